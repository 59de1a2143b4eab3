import { expect, test } from 'vitest';
import { copy } from '../../report.ts';
import { forAll } from '../../testing/random.ts';
import { randomRequest } from '../../testing/requests.ts';
import { randomStructRequest } from '../testing/structs.ts';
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

test('a fix does not trade one value for another', () => {
  const request = { json: '[1, 2.5, 18446744073709551615]', source: 'json', target: 'vector<double>' };
  expect(makeLossless(request)).toEqual({
    changes: { target: 'vector<nlohmann::json>' },
    applied: ['Use nlohmann::json'],
    isLossless: true,
  });
});

test('what no type can mend is named', () => {
  expect(makeLossless({ json: '{"a":1,"a":2}', source: 'json', target: 'json' })).toMatchObject({
    isLossless: false,
    obstacle: { pointer: '/a' },
  });
});

const count = (report, fix) =>
  [...report.findings, ...report.problems].filter(
    ({ kind, stage, pointer }) => kind === fix.kind && stage === fix.stage && pointer === fix.pointer,
  ).length;
const lossesOf = (report) =>
  [...report.findings].filter(({ isLoss, before }) => isLoss && before !== undefined);

function expectRuleHolds(request) {
  const before = copy(request);
  const offered = fixes(request);
  for (const fix of offered) {
    const after = copy({ ...request, ...fix.changes });
    const story = JSON.stringify([request, fix]);
    if (fix.kind === 'compile-error') {
      expect(after.error, story).not.toEqual(before.error);
      continue;
    }
    expect(after.outcome, story).not.toMatch(/compile-error|refused/);
    expect(count(after, fix), story).toBeLessThan(count(before, fix));
    if (before.outcome !== 'ok') continue;
    expect(after.outcome, story).toBe('ok');
    const wasLost = ({ pointer }) =>
      lossesOf(before).some((loss) => `${pointer}/`.startsWith(`${loss.pointer}/`));
    // A default has the pointer of its object.
    const isPasted = ({ pointer }) => before.kindAt('input', pointer) !== 'object';
    expect(
      lossesOf(after).filter((loss) => isPasted(loss) && !wasLost(loss)),
      story,
    ).toEqual([]);
  }
  return offered.length;
}

test.each([
  ['types', randomRequest, 300],
  ['structs', randomStructRequest, 120],
])('each fix of random %s compiles, removes its finding and loses nothing that was kept', (_, make, runs) => {
  let offered = 0;
  forAll(runs, (random) => {
    offered += expectRuleHolds(make(random));
  });
  expect(offered).toBeGreaterThan(runs / 3);
});

/** Each scalar with its path. The order of an array may change, so its indices are left out. */
const leavesOf = (value, path = '') =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, child]) =>
        leavesOf(child, Array.isArray(value) ? path : `${path}/${key}`),
      )
    : [`${path} ${JSON.stringify(value)}`];

test('all fixes together bring every value through, or say what stands in the way', () => {
  let reached = 0;
  forAll(100, (random) => {
    const request = randomStructRequest(random);
    const { changes, applied, isLossless, obstacle } = makeLossless(request);
    const story = JSON.stringify([request, changes]);
    expect(applied.length, story).toBeLessThan(15);
    expect(isLossless, story).toBe(obstacle === undefined);
    if (!isLossless) return;
    reached += Number(applied.length > 0);
    const arrived = JSON.parse(copy({ ...request, ...changes }).dump('target'));
    expect(leavesOf(arrived), story).toEqual(expect.arrayContaining(leavesOf(JSON.parse(request.json))));
  });
  expect(reached).toBeGreaterThan(30);
});
