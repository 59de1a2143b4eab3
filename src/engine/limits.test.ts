import { expect, test } from 'vitest';
import { infer } from './advice/infer/index.ts';
import { FORMAT_NAMES } from './formats/format.ts';
import { encodeUtf8 } from './json/buffers.ts';
import { LIMITS } from './limits.ts';
import { copyOf } from './testing/short.ts';

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const vectors = (depth) => `${'vector<'.repeat(depth)}int${'>'.repeat(depth)}`;
const padded = (size) => new Uint8Array(size).fill(0x20).fill(0x31, 0, 1);
const wide = (count) => `tuple<${Array.from({ length: count }, () => 'int').join()}>`;

test.each([
  ['the size of the input', (extra) => copyOf(padded(LIMITS.inputBytes + extra)), '100 MB'],
  ['the nesting of data', (extra) => copyOf(nested(LIMITS.dataDepth + extra)), '1,000 levels'],
  [
    'the nesting of a binary file',
    (extra) =>
      copyOf(new Uint8Array(LIMITS.dataDepth + extra + 1).fill(0x81).fill(0, -1), 'json', 'json', {
        format: 'cbor',
      }),
    '1,000 levels',
  ],
  [
    'padding by an index',
    (extra) =>
      copyOf('[]', 'json', 'json', {
        steps: [{ op: 'set', pointer: `/${LIMITS.madeUpValues - 1 + extra}`, json: '1' }],
      }),
    '10,000,000',
  ],
  [
    'the size of the declarations',
    (extra) => copyOf('1', 'int', 'int', { declarations: ' '.repeat(LIMITS.declarationBytes + extra) }),
    '1 MB',
  ],
  ['the nesting of types', (extra) => copyOf('[]', vectors(LIMITS.typeDepth + extra)), '64 deep'],
  [
    'the parts of a type',
    (extra) => copyOf('[]', `vector<${wide(LIMITS.typeNodes - 2 + extra)}>`, 'json'),
    '100,000 parts',
  ],
])('%s is taken at its limit and refused past it', (_, run, words) => {
  expect(run(0).error).toBeUndefined();
  const { outcome, error } = run(1);
  expect([outcome, error?.message]).toEqual(['refused', expect.stringContaining(words)]);
});

test('a short text cannot ask for a huge result', () => {
  const aliases = Array.from(
    { length: 40 },
    (_, index) => `using T${index + 1} = std::pair<T${index}, T${index}>;`,
  );
  const declarations =
    'struct S { std::array<int, 2000000000> a{}; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, a)';
  const reports = [
    copyOf('[]', 'T40', 'json', { declarations: `using T0 = int; ${aliases.join('')}` }),
    copyOf('{}', 'S', 'json', { declarations }),
    copyOf(encodeUtf8('[$Z#l\x7f\x7f\x7f\x7f'), 'json', 'json', { format: 'ubjson' }),
  ];
  expect(reports.map(({ outcome }) => outcome)).toEqual(['refused', 'refused', 'refused']);
});

test('data at the deepest nesting goes through every step and view', () => {
  const steps = [...FORMAT_NAMES, 'text', 'flatten', 'unflatten'].map((op) => ({ op }));
  const json = `{"a":${'['.repeat(999)}1${']'.repeat(999)}}`;
  const report = copyOf(json, 'json', 'json', { steps });
  expect([
    report.dump('back'),
    report.patch(),
    copyOf(json, infer(json).type, 'json', infer(json)).outcome,
  ]).toEqual([json, '[]', 'ok']);
});
