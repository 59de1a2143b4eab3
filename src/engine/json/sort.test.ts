import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copy } from '../report.ts';
import { resultOf } from '../testing/short.ts';
import { encodeUtf8 } from './buffers.ts';

// Long enough for the radix sort, with long shared prefixes and many repeats.
const many = (item) => fc.array(item, { minLength: 400, maxLength: 900 });
const options = { seed: 1, numRuns: 25 };
const words = fc
  .tuple(
    fc.constantFrom('', 'key_', 'é'.repeat(20)),
    fc.string({ unit: fc.constantFrom('\0', 'a', 'b', '😀', '\uffff') }),
  )
  .map((parts) => parts.join(''));
const byBytes = (a, b) => Buffer.compare(encodeUtf8(a), encodeUtf8(b));

test('a large set of numbers is sorted and unique, either way up', () => {
  const number = fc.oneof(
    fc.integer({ min: -50, max: 50 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  fc.assert(
    fc.property(many(number), (numbers) => {
      const json = JSON.stringify(numbers);
      const sorted = [...new Set<number>(JSON.parse(json))].sort((a, b) => a - b);
      expect(JSON.parse(resultOf(json, 'vector<double>', 'set<double>'))).toEqual(sorted);
      expect(JSON.parse(resultOf(json, 'vector<double>', 'set<double, greater<>>'))).toEqual(
        sorted.reverse(),
      );
    }),
    options,
  );
});

test('a small set is sorted the same with and without repeats', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 14 }), (numbers) => {
      const sorted = [...new Set(numbers)].sort((a, b) => b - a);
      expect(resultOf(JSON.stringify([numbers, numbers]), 'json', 'vector<set<int, greater<>>>')).toBe(
        JSON.stringify([sorted, sorted]),
      );
    }),
    { seed: 1 },
  );
});

test('long strings that differ only near their end are told apart', () => {
  const texts = ['b', 'ab', '', 'a', 'aaaab'].map((end) => 'x'.repeat(301) + end);
  expect(JSON.parse(resultOf(JSON.stringify(texts), 'json', 'set<string>'))).toEqual(texts.toSorted());
});

test.each([
  ['int', -(2 ** 31), 2 ** 31 - 1],
  ['unsigned', 0, 2 ** 32 - 1],
])('a large set of %s is sorted over its whole range', (type, min, max) => {
  fc.assert(
    fc.property(many(fc.bigInt(BigInt(min), BigInt(max)).map(Number)), (numbers) => {
      expect(JSON.parse(resultOf(JSON.stringify(numbers), 'json', `set<${type}>`))).toEqual(
        [...new Set<number>(numbers)].sort((a, b) => a - b),
      );
    }),
    options,
  );
});

test('integers that one double stands for are still told apart', () => {
  const integers = Array.from({ length: 500 }, (_, index) => 2n ** 62n + BigInt((index * 7) % 250));
  expect(resultOf(`[${integers.join()}]`, 'vector<long>', 'set<long>')).toBe(
    `[${[...new Set(integers)].map(String).sort().join()}]`,
  );
});

test('a large object keeps the last value of each key: sorted by bytes, or where it first stood', () => {
  fc.assert(
    fc.property(many(words), (keys) => {
      const print = (entries) =>
        `{${entries.map(([key, value]) => `${JSON.stringify(key)}:${value}`).join()}}`;
      const written = keys.map((key, index) => [key, index]);
      const kept = [...new Map<string, number>(written)];
      const json = print(written);
      const ordered = { source: 'ordered_json', target: 'ordered_json', tree: 'ordered_json' } as const;
      expect(copy({ json, ...ordered }).dump('target')).toBe(print(kept));
      expect(resultOf(json, 'json', 'json')).toBe(print(kept.sort(([a], [b]) => byBytes(a, b))));
    }),
    options,
  );
});
