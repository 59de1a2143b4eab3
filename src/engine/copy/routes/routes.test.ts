import { expect, test } from 'vitest';
import { resultOf } from '../../testing/short.ts';
import { ROUTES } from '../request.ts';

const byRoute = (json, source, target) =>
  ROUTES.map((route) => resultOf(json, source, target, { route }).replace(/: .*/, ''));

test.each([
  [
    '[["b",2],["a",1]]',
    'vector<pair<string,int>>',
    'map<string,int>',
    ['throws', '{"a":1,"b":2}', '{"a":1,"b":2}'],
  ],
  ['[[1,2]]', 'vector<vector<int>>', 'array<array<int,2>,1>', ['[[1,2]]', 'compile-error', 'compile-error']],
  ['[[2,1]]', 'list<vector<int>>', 'vector<set<double>>', ['[[1.0,2.0]]', '[[1.0,2.0]]', '[[1.0,2.0]]']],
  ['{"a":1}', 'map<string,int>', 'vector<int>', ['throws', 'compile-error', '[1]']],
  ['"hi"', 'string', 'vector<int>', ['throws', '[104,105]', 'throws']],
  ['[1]', 'vector<int>', 'forward_list<int>', ['[1]', '[1]', 'compile-error']],
  ['null', 'json', 'vector<int>', ['throws', 'refused', '[]']],
])('%s from %s to %s, by each route', (json, source, target, results) => {
  expect(byRoute(json, source, target)).toEqual(results);
});

test('what is refused alone is refused as a member too', () => {
  const declarations =
    'struct S { std::map<std::string, ordered_json> m; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, m)';
  expect(resultOf('{"m":{}}', 'S', 'S', { declarations })).toMatch(/^refused: A map of the other JSON type/);
});
