import { expect, test } from 'vitest';
import { type Random, forAll } from '../testing/random.ts';
import { ByteBuffer } from './buffers.ts';
import { SMALLEST_NORMAL } from './decimal.ts';
import { grisu2 } from './grisu.ts';
import { printDouble, printInteger } from './print-number.ts';
import { putGrisuDigits } from './quick-grisu.ts';

function printed(print: typeof printDouble, value: number) {
  const out = new ByteBuffer(1);
  print(out, value);
  return out.text();
}

function quickDigits(value: number) {
  const out = new ByteBuffer();
  const exponent = putGrisuDigits(out, value);
  return { digits: out.text(), exponent };
}

const fromWords = (high: number, low: number) => new Float64Array(Uint32Array.of(low, high).buffer)[0];

function normalDouble(random: Random) {
  const anyBits = fromWords(2 ** 20 + random.below(2046 * 2 ** 20), random.below(2 ** 32));
  const everyday = (1 + random.below(10 ** (1 + random.below(16)))) / 10 ** random.below(20);
  const short = Number(anyBits.toPrecision(1 + random.below(16)));
  const value = random.pick([anyBits, everyday, Math.fround(everyday), short]);
  return value >= SMALLEST_NORMAL && Number.isFinite(value) ? value : anyBits;
}

test('the quick Grisu2 gives the digits of the plain one', () => {
  forAll(100, (random) => {
    const values = random.times(400, () => normalDouble(random));
    expect(values.map(quickDigits)).toEqual(values.map(grisu2));
  });
});

test('so it does at both ends of every binary exponent', () => {
  const values = Array.from({ length: 2046 }, (_, index) => (index + 1) * 2 ** 20).flatMap((high) => [
    fromWords(high, 0),
    fromWords(high, 1),
    fromWords(high + 2 ** 20 - 1, 2 ** 32 - 1),
  ]);
  expect(values.map(quickDigits)).toEqual(values.map(grisu2));
});

test.each([
  '0.0',
  '-0.0',
  '12.5',
  '-0.25',
  '0.0001',
  '0.00012345',
  '1e-05',
  '1.5e-05',
  '999999999999999.0',
  '100000000000000.5',
  '1e+15',
  '1.7976931348623157e+308',
  '-2.2250738585072014e-308',
  '2.225073858507201e-308',
  '5e-324',
])('the double %s is laid out as the library does', (text) => {
  expect(printed(printDouble, Number(text))).toBe(text);
});

test('integers print as JavaScript prints them', () => {
  const edges = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`)).flatMap((ten) => [
    ten - 1,
    ten,
  ]);
  const values = [...edges, 2 ** 32, 9_007_198_999_999_999, Number.MAX_SAFE_INTEGER].flatMap((each) => [
    each,
    -each,
  ]);
  expect(values.map((value) => printed(printInteger, value))).toEqual(values.map(String));
});
