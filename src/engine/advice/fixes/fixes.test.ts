import { expect, test } from 'vitest';
import { copy } from '../../report.ts';
import { forAll } from '../../testing/random.ts';
import { randomRequest } from '../../testing/requests.ts';
import { fixes, makeLossless } from './index.ts';

const STRUCT = 'struct S {\n  int a = 0;  // first\n};\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, a)';
const BY_HAND = 'struct S { int a = 0; };\nvoid from_json(const json& j, S& s) { j.at("a").get_to(s.a); }';

test.each([
  ['[0.1]', 'list< float >', '', { target: 'list< double >' }],
  ['[300]', 'vector<int8_t>', '', { target: 'vector<std::int16_t>' }],
  ['[1,1]', 'set<int>', '', { target: 'std::vector<int>' }],
  ['[[1,2,3]]', 'vector<array<int, 2>>', '', { target: 'vector<array<int, 3>>' }],
  ['[null]', 'vector<int>', '', { target: 'vector<std::optional<int>>', optionalAdapter: true }],
  ['[]', 'vector<optional<int>>', '', { optionalAdapter: true }],
  ['[]', 'vectr<int>', '', { target: 'std::vector<int>' }],
  ['{}', 'S', STRUCT, { declarations: STRUCT.replace('INTRUSIVE', 'INTRUSIVE_WITH_DEFAULT') }],
  [
    '{"a":1,"b":"x"}',
    'S',
    STRUCT,
    { declarations: STRUCT.replace('first', 'first\n  std::string b{};').replace('a)', 'a, b)') },
  ],
  [
    '{"a":1}',
    'S',
    'struct S { int a; };',
    { declarations: 'struct S { int a; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, a)' },
  ],
  ['{}', 'S', BY_HAND, { declarations: BY_HAND.replace('j.at', 'if (j.contains("a")) j.at') }],
])('%s into %s is mended in just one place', (json, target, declarations, changes) => {
  expect(fixes({ json, source: 'json', target, declarations }).map((fix) => fix.changes)).toEqual([changes]);
});

test('a longer array is not offered where it would make a shorter row throw', () => {
  expect(
    fixes({ json: '[[1,2],[1,2,3]]', source: 'json', target: 'vector<array<int, 2>>' }).map(
      ({ title }) => title,
    ),
  ).toEqual(['Use vector']);
});

test('all fixes together make the copy lossless', () => {
  const request = { json: '[[0.1, 0.1, 1e39]]', source: 'list<array<float, 2>>', target: 'vector<set<int>>' };
  const { changes, isLossless } = makeLossless(request);
  expect([isLossless, copy({ ...request, ...changes }).dump('target')]).toEqual([true, '[[0.1,0.1,1e+39]]']);
});

test('each fix removes its finding', () => {
  let count = 0;
  const at = (report, fix) =>
    [...report.findings, ...report.problems].filter(
      ({ kind, stage, pointer }) => kind === fix.kind && stage === fix.stage && pointer === fix.pointer,
    );
  forAll(1000, (random) => {
    const request = randomRequest(random);
    const before = copy(request);
    for (const fix of fixes(request)) {
      const after = copy({ ...request, ...fix.changes });
      count++;
      if (fix.kind === 'compile-error') expect(after.error).not.toEqual(before.error);
      else {
        expect(after.outcome).not.toMatch(/compile-error|refused/);
        expect(at(after, fix).length, JSON.stringify([request, fix])).toBeLessThan(at(before, fix).length);
      }
    }
  });
  expect(count).toBeGreaterThan(500);
});
