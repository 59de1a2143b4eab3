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

const harmsAtCopy = (report) => [
  ...[...report.findings]
    .filter(({ stage, kind }) => stage === 'copy' && !isOrderOnly(kind))
    .map(({ kind }) => kind),
  ...(report.outcome === 'throws' && report.error.stage === 'copy' ? ['throws'] : []),
];

test('no value contradicts a lossless verdict, and every witness shows its risk', () => {
  const verdicts = { lossless: 0, lossy: 0, unknown: 0, 'compile-error': 0 };
  forAll(1500, (random) => {
    const { types, data } = randomTypes(random);
    const { verdict, risks } = analyse(types);
    verdicts[verdict]++;
    for (const { kind, witness } of risks)
      expect(harmsAtCopy(copy({ ...types, json: witness }))).toContain(kind);
    for (const json of verdict === 'lossless' ? random.times(20, data) : [])
      expect(harmsAtCopy(copy({ ...types, json })), JSON.stringify({ ...types, json })).toEqual([]);
  });
  expect(Math.min(verdicts.lossless, verdicts.lossy)).toBeGreaterThan(200);
  expect(verdicts.unknown).toBeLessThan(40);
});
