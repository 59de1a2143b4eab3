import { expect, test } from 'vitest';
import { infer } from './advice/infer/index.ts';
import { FORMAT_NAMES } from './formats/format.ts';
import { encodeUtf8 } from './json/buffers.ts';
import { LIMITS } from './limits.ts';
import { copyOf } from './testing/short.ts';

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const vectors = (depth) => `${'vector<'.repeat(depth)}int${'>'.repeat(depth)}`;
const padded = (size) => new Uint8Array(size).fill(0x20).fill(0x31, 0, 1);
const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const step = (code, json = '1') => copyOf(json, 'json', 'json', { steps: [{ op: 'code', code }] });
const includes = (depth) => ({
  declarations: '#include "0.h"',
  files: Object.fromEntries(
    numbers(depth).map((index) => [`${index}.h`, index + 1 < depth ? `#include "${index + 1}.h"` : '']),
  ),
});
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
  [
    'the number of files',
    (extra) =>
      copyOf('1', 'int', 'int', {
        files: Object.fromEntries(numbers(LIMITS.projectFiles + extra).map((index) => [`${index}.h`, ''])),
      }),
    '20,000 files',
  ],
  [
    'the size of a project',
    (extra) => copyOf('1', 'int', 'int', { files: { 'a.h': ' '.repeat(LIMITS.projectBytes + extra) } }),
    '100 MB',
  ],
  [
    'the nesting of includes',
    (extra) => copyOf('1', 'int', 'int', includes(LIMITS.includeDepth + extra)),
    '200 deep',
  ],
  [
    'the nesting of aliases',
    (extra) =>
      copyOf('1', `T${LIMITS.instantiationDepth - 1 + extra}`, 'int', {
        declarations: `using T0 = int; ${numbers(300 + extra)
          .map((index) => `using T${index + 1} = T${index};`)
          .join('')}`,
      }),
    '200 deep',
  ],
  [
    'the nesting of syntax',
    (extra) =>
      step(
        `j = ${'('.repeat(LIMITS.syntaxDepth - 2 + extra)}1${')'.repeat(LIMITS.syntaxDepth - 2 + extra)};`,
      ),
    '256 deep',
  ],
  [
    'a string that code grows',
    (extra) => step(`std::string text(${LIMITS.madeUpValues + 1 + extra}, 'a');`),
    '10,000,000',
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

test('code may do its operations, and more for each value of the input', () => {
  const spin = (turns, json) => step(`int left = ${turns}; while (left) left -= 1;`, json).error?.message;
  const turns = Math.round(LIMITS.operations / 3);
  expect(spin(turns / 2)).toBeUndefined();
  expect(spin(turns)).toMatch(/does not end within 10,001,000 operations/);
  expect(spin(turns, `[${numbers(LIMITS.operations / LIMITS.operationsPerValue).join()}]`)).toBeUndefined();
});

test('macros may make tokens up to the limits, in one use and in all', () => {
  // Each use of MANY makes half a million tokens, of which none is left.
  const macros = `#define DROP(...)\n#define SOME DROP(${'; '.repeat(5000)})\n#define MANY ${'SOME '.repeat(100)}\n`;
  const refusal = (text) => copyOf('1', 'int', 'int', { declarations: macros + text }).error?.message;
  expect(refusal('MANY '.repeat(18))).toBeUndefined();
  expect(refusal('MANY '.repeat(20))).toContain('10,000,000 tokens');
  expect(refusal('#define MORE MANY MANY\nMORE')).toContain('1,000,000 tokens');
});

test.each([
  'for (;;) {}',
  'while (true) j.push_back(1);',
  'for (int i = 0;; i++) j[std::to_string(i)] = i;',
  'for (;;) j = {j, j};',
  'std::string s = "a"; for (;;) s += s;',
  'std::function<int(int)> f = [&](int n) { return f(n + 1); }; f(0);',
  'for (;;) try { j.at("x"); } catch (...) {}',
])('code that never ends is refused: %s', (code) => {
  expect(step(code, 'null').outcome).toBe('refused');
});

test('a conversion that calls itself goes through data at the deepest nesting', () => {
  const declarations = `struct Tree { std::vector<Tree> children; };
    void to_json(json& j, const Tree& t) { j = json::array(); for (auto& child : t.children) j.push_back(child); }
    void from_json(const json& j, Tree& t) { for (auto& child : j) t.children.push_back(child.get<Tree>()); }`;
  const json = nested(LIMITS.dataDepth);
  expect(copyOf(json, 'Tree', 'Tree', { declarations }).dump('target')).toBe(json);
});
