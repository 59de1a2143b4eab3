import { expect, test } from 'vitest';
import { runRequest } from '../report.ts';
import { resultOf } from '../testing/short.ts';

test('casting nested numbers alike makes no new node', () => {
  const { tree, ledger } = runRequest({
    json: '[[0.1,2],[3.5]]',
    source: 'vector<vector<float>>',
    target: 'list<list<double>>',
  });
  expect([tree.count, ledger.findings.length]).toEqual([tree.inputCount, 1]);
});

test.each([
  ['[[1],[],[16777217]]', 'vector<vector<int>>', 'vector<vector<float>>', '[[1.0],[],[16777216.0]]'],
  ['[1,2.5,3]', 'vector<double>', 'vector<int>', '[1,2,3]'],
  ['[1,70000,-3]', 'vector<int>', 'vector<short>', '[1,4464,-3]'],
  ['[16777217,1]', 'vector<float>', 'set<long>', '[1,16777216]'],
  [
    '{"b":0.1,"a":1}',
    'map<string, float>',
    'map<string, double, greater<>>',
    '{"a":1.0,"b":0.10000000149011612}',
  ],
  [
    '[[1,2],[9007199254740993]]',
    'vector<vector<long>>',
    'vector<vector<double>>',
    '[[1.0,2.0],[9.007199254740992e+15]]',
  ],
])('%s keeps each cast apart from %s to %s', (json, source, target, result) => {
  expect(resultOf(json, source, target)).toBe(result);
});
