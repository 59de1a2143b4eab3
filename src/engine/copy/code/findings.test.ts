import { expect, test } from 'vitest';
import { copyOf } from '../../testing/short.ts';

function findings(members, reading, writing, json) {
  const declarations = `struct S { ${members} };
void from_json(const json& j, S& s) { ${reading} }
void to_json(json& j, const S& s) { ${writing} }`;
  return Array.from(
    copyOf(json, 'S', 'json', { declarations }).findings,
    ({ kind, pointer, isLoss, place }) => ({
      what: `${kind} ${pointer}`,
      isLoss,
      code: place && declarations.slice(place.start, place.end),
    }),
  );
}

test('a cast is a finding at its own line, though the value went through a local', () => {
  const reading = 'long n = j.at("a"); s.a = static_cast<short>(n);';
  expect(findings('short a;', reading, 'j["a"] = s.a;', '{"a":70000}')).toEqual([
    { what: 'wrapped /a', isLoss: true, code: 's.a = static_cast<short>(n)' },
  ]);
});

test('a value that a catch takes is swallowed', () => {
  const reading = 'try { s.a = j.at("a"); } catch (...) {}';
  expect(findings('int a = 0;', reading, 'j["a"] = s.a;', '{"a":"x"}')).toEqual([
    { what: 'swallowed /a', isLoss: true, code: 'catch (...)' },
  ]);
});

test.each([
  ['j["a"] = s.b; j["b"] = s.a;', ['moved /b', 'moved /a'], true],
  ['j["a"] = s.a; j["c"] = s.b;', ['moved /b'], false],
  ['j["a"] = s.a; j["b"] = 2 * s.b;', ['computed /b'], false],
  ['j["a"] = s.a + 0;', ['member-dropped /b'], true],
])('%s finds %j', (writing, expected, isLoss) => {
  const found = findings('int a, b;', 's.a = j.at("a"); s.b = j.at("b");', writing, '{"a":1,"b":2}');
  expect(found).toMatchObject(expected.map((what) => ({ what, isLoss })));
});

test('an element that a set turns away is a duplicate', () => {
  const found = findings('std::set<int> a;', 'for (int n : j) s.a.insert(n);', 'j = s.a;', '[1,1]');
  expect(found).toMatchObject([{ what: 'duplicate-dropped /1' }]);
});

test('an empty object whose keys were asked for is not dropped', () => {
  const reading = 'for (auto& row : j) s.a.push_back(row.contains("a"));';
  expect(
    findings('std::vector<int> a;', reading, 'for (int has : s.a) j += json::object();', '[{}]'),
  ).toEqual([]);
});
