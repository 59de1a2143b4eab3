import { expect, test } from 'vitest';
import { isOrderOnly } from '../copy/kinds.ts';
import { copy } from '../report.ts';
import { forAll } from '../testing/random.ts';
import { randomTypes } from '../testing/requests.ts';
import { analyse } from './analyse.ts';

test.each([
  ['vector<short>', 'list<int>', 'lossless', []],
  ['set<int>', 'unordered_set<double>', 'lossless', []],
  ['vector<int>', 'multiset<int>', 'lossless', []],
  ['array<float, 2>', 'pair<double, float>', 'lossless', []],
  ['map<string, vector<bool>>', 'json', 'lossless', []],
  ['int', 'short', 'lossy', ['wrapped']],
  ['int', 'float', 'lossy', ['rounded']],
  ['double', 'int', 'lossy', ['truncated', 'undefined']],
  ['vector<int>', 'array<int, 2>', 'lossy', ['throws', 'element-dropped']],
  ['set<vector<int>>', 'set<multiset<int>>', 'lossy', ['duplicate-dropped']],
  ['set<string>', 'set<filesystem::path>', 'lossy', ['duplicate-dropped']],
  ['long double', 'long double', 'lossy', ['rounded']],
  ['int', 'stack<int>', 'compile-error', []],
  ['int', 'std::any', 'unknown', []],
])('%s to %s is %s', (source, target, verdict, kinds) => {
  const analysis = analyse({ source, target });
  expect([analysis.verdict, analysis.risks.map(({ kind }) => kind)]).toEqual([verdict, kinds]);
});

test('a risk has its place in the type, and a sentence', () => {
  expect(analyse({ source: 'vector<int>', target: 'list<short>' }).risks).toMatchObject([
    { summary: 'an int above 32767 wraps', place: { text: 'target', start: 5, end: 10 }, witness: '[32768]' },
  ]);
});

test('a risk does not speak as if of the data at hand', () => {
  expect(analyse({ source: 'vector<int>', target: 'array<int, 2>' }).risks[0].summary).toBe(
    'it can throw: array<int, 2> needs 2 elements, and may meet fewer',
  );
});

const byHand = (members, writes, reads) => `struct S { ${members} };
  void to_json(json& j, const S& x) { ${writes} }
  void from_json(const json& j, S& x) { ${reads} }`;
const READS = 'j.at("lat").get_to(x.lat); j.at("lon").get_to(x.lon);';
const WRITES = 'j = {{"lat", x.lat}, {"lon", x.lon}};';
const withEnum = (enumerators, names, member) => `enum class E { ${enumerators} };
  NLOHMANN_JSON_SERIALIZE_ENUM(E, {${names}})
  struct S { ${member}; };
  NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, e)`;
const analysed = (declarations) => analyse({ source: 'S', target: 'S', declarations, optionalAdapter: true });

test.each([
  byHand('int lat, lon;', WRITES, READS),
  withEnum('A, B', '{E::A, "a"}, {E::B, "b"}', 'E e{}'),
  withEnum('A = 1, B', '{E::A, "a"}, {E::B, "b"}', 'E e = E::B'),
])('sound conversions are proved: %#', (declarations) => {
  expect(analysed(declarations).verdict).toBe('lossless');
});

test.each([
  ['swapped members', byHand('int lat, lon;', 'j = {{"lat", x.lon}, {"lon", x.lat}};', READS), 'moved'],
  ['a default without a name', withEnum('A = 1, B', '{E::A, "a"}, {E::B, "b"}', 'E e{}'), 'enum-fallback'],
  [
    'code that leaves a member out',
    byHand('int lat, lon;', 'j["lat"] = x.lat;', `if (j.is_null()) return; ${READS}`),
    'member-dropped',
  ],
])('%s: lossy, with a witness', (_, declarations, kind) => {
  const { verdict, risks } = analysed(declarations);
  const { witness } = risks.find((risk) => risk.kind === kind);
  expect(verdict).toBe('lossy');
  expect(harmsAtCopy(copy({ source: 'S', target: 'S', declarations, json: witness }))).toContain(kind);
});

test.each([
  ['two enumerators with one name', withEnum('A, B', '{E::A, "a"}, {E::B, "a"}', 'E e = E::B')],
  ['an enumerator without a name', withEnum('A, B', '{E::A, "a"}', 'E e{}')],
  ['an optional of a null name', withEnum('A, B', '{E::A, nullptr}, {E::B, "b"}', 'std::optional<E> e')],
  ['a rare branch', byHand('int lat, lon;', `${WRITES} if (x.lat == 77) j["lon"] = 0;`, READS)],
  ['a constructor that throws', byHand('int lat = 0, lon = 0; S() { throw 1; }', WRITES, READS)],
])('%s is not lossless', (_, declarations) => {
  expect(['lossy', 'unknown']).toContain(analysed(declarations).verdict);
});

test('a value that code adds is no risk, and no proof', () => {
  expect(
    analysed(byHand('int lat, lon;', `${WRITES} j["v"] = 1;`, `${READS} j.value("v", 0);`)),
  ).toMatchObject({
    verdict: expect.not.stringMatching('lossless'),
    risks: expect.not.arrayContaining([expect.objectContaining({ kind: 'computed' })]),
  });
});

const harmsAtCopy = (report) => [
  ...[...report.findings]
    .filter(({ stage, kind }) => stage === 'copy' && !isOrderOnly(kind))
    .map(({ kind }) => kind),
  ...(report.outcome === 'throws' && report.error.stage === 'copy' ? ['throws'] : []),
];

test('no value contradicts a lossless verdict, and every witness shows its risk', () => {
  const verdicts = { lossless: 0, lossy: 0, unknown: 0, 'compile-error': 0 };
  forAll(500, (random) => {
    const { types, data } = randomTypes(random);
    const { verdict, risks } = analyse(types);
    verdicts[verdict]++;
    for (const { kind, witness } of risks)
      expect(harmsAtCopy(copy({ ...types, json: witness }))).toContain(kind);
    for (const json of verdict === 'lossless' ? random.times(10, data) : [])
      expect(harmsAtCopy(copy({ ...types, json })), JSON.stringify({ ...types, json })).toEqual([]);
  });
  expect(Math.min(verdicts.lossless, verdicts.lossy)).toBeGreaterThan(70);
  expect(verdicts.unknown).toBeLessThan(20);
});
