import { expect, test } from 'vitest';
import { toCpp } from '../../codegen/program.ts';
import { resultOf } from '../../testing/short.ts';

const [source, target] = ['vector<unordered_set<int>>', 'set<vector<int>>'];

test('a key is never taken from an open order', () => {
  const through = (json) => resultOf(json, 'vector<unordered_multiset<string>>', 'tuple<array<string, 2>>');
  expect(through('[["a","b"]]')).toMatch(/^refused: .*becomes a key/);
  expect(through('[["a","a"]]')).toBe('{"a":"a"}');
});

test('a set of values in open order is in open order itself', () => {
  expect(toCpp({ json: '[[1,4],[2,3]]', source, target })).toContain('depth == 0 || depth == 1');
});

test('a set never guesses whether two values in open order are equal', () => {
  expect(resultOf('[[1,2],[2,1]]', source, target)).toMatch(/^refused: .*whether two are equal/);
  expect(resultOf('[[1,2],[2,1]]', 'vector<vector<int>>', target)).toBe('[[1,2],[2,1]]');
});
