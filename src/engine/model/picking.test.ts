import { expect, test } from 'vitest';
import { STANDARD_CHOICES, choose, completions, pickerLevels } from './picking.ts';

const pick = (text, path, name) =>
  choose(
    text,
    path.reduce((level, index) => level.args[index], pickerLevels(text)),
    STANDARD_CHOICES.find((choice) => choice.name === name)!,
  );

test.each([
  ['list< vector<int> >', [0], 'std::set', 'list< std::set<int> >'],
  ['vector<int>', [0], 'std::array', 'vector<std::array<int, 3>>'],
  ['map<int, Row, greater<>>', [], 'std::unordered_map', 'std::unordered_map<int, Row>'],
  ['array<float, N>', [], 'std::map', 'std::map<std::string, float>'],
  ['vector<set<int>>', [0], 'double', 'vector<double>'],
])('in %s, level %j becomes %s', (text, path, name, result) => {
  expect(pick(text, path, name)).toBe(result);
});

test('the word at the caret is completed, with or without its namespace', () => {
  const { start, matches } = completions('list<unordered_mu>', 17, STANDARD_CHOICES);
  expect([start, matches.map(({ name }) => name)]).toEqual([
    5,
    ['std::unordered_multiset', 'std::unordered_multimap'],
  ]);
});
