import { expect, test } from 'vitest';
import { copy } from '../../report.ts';
import { fixes, makeLossless } from './index.ts';

const macro = (members, names) => `struct S { ${members} };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, ${names})`;
const byHand = (members, reads, writes = 'j["a"] = x.a;') => `struct S { ${members} };
void to_json(nlohmann::json& j, const S& x) { ${writes} }
void from_json(const nlohmann::json& j, S& x) { ${reads} }`;
const COLOR =
  'enum class Color { Red, Green };\nNLOHMANN_JSON_SERIALIZE_ENUM(Color, {{Color::Red, "red"}, {Color::Green, "green"}})\n';
const request = (json, declarations, more = {}) => ({
  json,
  declarations,
  source: 'S',
  target: 'S',
  ...more,
});
const titles = (...args) => fixes(request(...args)).map(({ title }) => title);

function mended(...args) {
  const { changes, obstacle } = makeLossless(request(...args));
  expect(obstacle).toBeUndefined();
  return { ...request(...args), ...changes };
}

test.each([
  ['int a = 0;', '"a7"', 'std::string a = "0";'],
  ['int a{8080};', '"80"', 'std::string a = "8080";'],
  ['std::string a = "12";', '3', 'int a = 12;'],
  ['std::string a = "none";', '3', 'nlohmann::json a = "none";'],
  ['std::string a;', '3', 'int a{};'],
  ['float a = 0.1f;', '0.1', 'double a = 0.1;'],
  ['int a = 0;', '[1]', 'std::vector<int> a{};'],
  ['int a = 5;', 'null', 'std::optional<int> a = 5;'],
  ['int a = -1;', '18446744073709551615', 'nlohmann::json a = -1;'],
  ['std::array<int, 3> a{1, 2, 3};', '[1,2]', 'std::vector<int> a{1, 2, 3};'],
  ['int a; S() : a(0) {}', '"x"', 'std::string a; S() : a("0") {}'],
])('%s with %s becomes %s', (members, value, wanted) => {
  expect(mended(`{"a":${value}}`, macro(members, 'a')).declarations).toBe(macro(wanted, 'a'));
});

test.each([
  ['a method that would not compile', 'int a = 0; int odd() const { return a % 2; }', '2.5'],
  ['a method that would compile and misbehave', 'int a = 0; void reset() { a = 65; }', '"x"'],
  ['braces that would narrow', 'int a = 0; int half() const { int n{a}; return n / 2; }', '4294967296'],
  ['code that cannot be typed', 'int a = 0; void send() const { transmit(a); }', '"x"'],
  ['a constructor that takes the old type', 'int a = 0; S() = default; S(int n) : a(n) {}', '"x"'],
])('%s stands in the way', (_, members, value) => {
  const asked = request(`{"a":${value}}`, macro(members, 'a'));
  expect(fixes(asked)).toEqual([]);
  expect(makeLossless(asked)).toMatchObject({ changes: {}, isLossless: false, obstacle: { pointer: '/a' } });
});

test('a struct whose size is asserted is left as it is', () => {
  expect(titles('{"a":70000}', `${macro('short a;', 'a')}\nstatic_assert(sizeof(S) == 2);`)).toEqual([]);
});

test.each([
  ['x.a = j.at("a").get<short>();', 'x.a = j.at("a").get<int>();'],
  [
    'if (j.is_null()) return; x.a = j["a"].get<short>();',
    'if (j.is_null()) return; x.a = j["a"].get<int>();',
  ],
])('the type that %s names changes with its member', (reads, wanted) => {
  expect(mended('{"a":70000}', byHand('short a{};', reads)).declarations).toBe(byHand('int a{};', wanted));
});

test('the default of value() gets the type of its member', () => {
  expect(mended('{"a":2.5}', byHand('double a{};', 'x.a = j.value("a", 0);')).declarations).toContain(
    'j.value("a", 0.0)',
  );
});

test('an unknown name becomes an enumerator, or else the member a string', () => {
  const declarations = COLOR + macro('Color a = Color::Green;', 'a');
  expect(mended('{"a":"dark blue"}', declarations).declarations).toMatch(
    /Green, DarkBlue \}[^]*, \{Color::DarkBlue, "dark blue"\}\}\)/,
  );
  expect(mended('{"a":"#00f"}', declarations).declarations).toContain('std::string a = "green";');
});

test('a new member takes no name that a method has', () => {
  const fixed = mended('{"a":1,"size":2}', macro('int a; int size() const { return a; }', 'a'));
  expect(fixed.declarations).toContain('int size_{};');
  expect(copy(fixed).dump('target')).toBe('{"a":1,"size":2}');
});

test('a new member borrows no type that is declared after its struct', () => {
  const declarations = `struct T { int a; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(T, a)\nenum class E { A };\n${macro('int a; E e;', 'a, e')}`;
  expect(mended('{"a":1,"e":0}', declarations, { target: 'T' }).declarations).toContain(
    'struct T { int a; int e{}; };',
  );
});

test('a key that may be missing leaves no member uninitialised', () => {
  const declarations = byHand(
    'int a; int b; S() {}',
    'j.at("a").get_to(x.a); j.at("b").get_to(x.b);',
    'j = {{"a", x.a}, {"b", x.b}};',
  );
  expect(copy(mended('{"a":1}', declarations)).dump('target')).toBe('{"a":1,"b":0}');
});

test.each([
  macro('std::string m_class; int m_userId;', 'm_class, m_userId'),
  macro('std::string m_class; int m_userId;', 'm_class, m_userId').replace('SIVE', 'SIVE_WITH_DEFAULT'),
  'class S { std::string m_class; int m_userId; NLOHMANN_DEFINE_TYPE_INTRUSIVE(S, m_class, m_userId) };',
  byHand(
    'std::string c; int u;',
    'j.at("Class").get_to(x.c); x.u = j.value("userId", 0);',
    'j = {{"Class", x.c}, {"userId", x.u}};',
  ),
])('the key that is there is read: %#', (declarations) => {
  const json = '{"class":"a","user_id":7}';
  expect(titles(json, declarations)).toEqual(
    expect.arrayContaining([expect.stringMatching(/^Read "class" instead of/)]),
  );
  expect(titles(json, declarations)).not.toContain('Use WITH_DEFAULT');
  expect(copy(mended(json, declarations)).dump('target')).toBe(json);
});

test('a key that only looks alike is not taken for another', () => {
  expect(titles('{"id":1,"line2":"x"}', macro('int id; std::string line1;', 'id, line1'))).toEqual([
    'Use WITH_DEFAULT',
  ]);
});

test.each([
  'json toJson() const { return {{"v", a}}; } static S fromJson(const json& j) { S s; s.a = j.at("v"); return s; }',
  'void toJson(json& j) const { j["v"] = a; } bool fromJson(const json& j) { a = j.at("v"); return true; }',
  'explicit S(int n) : a(n) {} json to_json() const { return {{"v", a}}; } static S from_json(const json& j) { return S(j.at("v").get<int>()); }',
])('a class is converted by its own methods: %#', (methods) => {
  const fixed = mended(
    '{"v":3}',
    `using json = nlohmann::json;\nclass S {\n  int a = 0;\npublic:\n  ${methods}\n};`,
  );
  expect(fixed.declarations).not.toContain('NLOHMANN_DEFINE');
  expect(copy(fixed).dump('target')).toBe('{"v":3}');
});

test.each([
  [macro('int a;', 'a').replace('SIVE', 'SIVE_ONLY_SERIALIZE'), 'Let the macro read S too'],
  [
    'struct S { int v; };\nvoid to_json(nlohmann::json& j, const S& x) { j["a"] = x.v; }',
    'Add a from_json that mirrors the to_json of S',
  ],
  [
    'struct S { int v; };\nvoid to_json(nlohmann::json& j, const S& x) { j["a"] = x.v + 1; }',
    'Take the data as what S wrote',
  ],
])('a source that can only be written: %#', (declarations, title) => {
  const more = { target: 'std::map<std::string, int>' };
  expect(titles('{"a":1}', declarations, more)).toEqual([title]);
  expect(copy(mended('{"a":1}', declarations, more)).dump('target')).toBe('{"a":1}');
});

test('a macro is added where it compiles, with those that its members need', () => {
  expect(mended('{"a":1}', 'typedef struct { int a; } S;').declarations).toMatch(
    /\} S;\s*NLOHMANN|INTRUSIVE\(S, a\)\s*\} S;/,
  );
  expect(titles('{"i":{"a":1}}', 'struct I { int a; };\nstruct S { I i; };')).toEqual([
    'Add the macro to S, and 1 more',
  ]);
  expect(titles('{"id":1,"n":2}', 'class B { int id = 0; };\nclass S : public B { int n = 0; };')).toEqual(
    [],
  );
});

test('a type within a macro of the user’s changes, and the macro is not swallowed', () => {
  const listed = `#define FIELD(type, name) type name{};\n${macro('FIELD(short, a)', 'a')}`;
  expect(mended('{"a":70000}', listed).declarations).toContain('FIELD(int, a)');
  expect(titles('{"a":70000}', `#define FIELDS short a; short b;\n${macro('FIELDS', 'a')}`)).toEqual([]);
});

test('a wrapper of the library’s macro is left alone, since other structs use it', () => {
  const declarations =
    '#define CONVERT(...) NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(__VA_ARGS__)\nstruct S { int a, b; };\nCONVERT(S, a, b)';
  expect(titles('{"a":1}', declarations)).toEqual([]);
});

const HEADER = `#pragma once\r\n#include <nlohmann/json.hpp>\r\n\r\n${macro('short a = 0;', 'a').replace('\n', '\r\n')}\r\n`;
const inProject = (json, others = {}) => [
  json,
  '#include "src/s.hpp"',
  { files: { 'src/s.hpp': HEADER, ...others } },
];

test('a file of a project is edited, with its includes and its own line ends', () => {
  expect(mended(...inProject('{"a":4294967296}')).files['src/s.hpp']).toBe(
    HEADER.replace('short', 'std::int64_t').replace('hpp>', 'hpp>\r\n#include <cstdint>'),
  );
});

test('a project gets the optional adapter as text', () => {
  const fixed = mended(...inProject('{"a":null}'));
  expect([fixed.optionalAdapter, fixed.files['src/s.hpp']]).toEqual([
    undefined,
    expect.stringContaining('adl_serializer'),
  ]);
});

test('a file that the copy does not reach must still compile', () => {
  const user = (code) => ({ 'src/main.cpp': `#include "s.hpp"\nint odd(const S& s) { return ${code}; }` });
  expect(titles(...inProject('{"a":2.5}', user('s.a % 2')))).toEqual([]);
  expect(titles(...inProject('{"a":2.5}', user('s.a > 2')))).toEqual(['Use double']);
});

test('a key is not renamed where the data has both spellings', () => {
  const more = { source: 'std::vector<S>', target: 'std::vector<S>' };
  expect(titles('[{"a":1},{"A":2}]', macro('int a;', 'a'), more)).toEqual([]);
});

test('the parameter of a setter keeps its type', () => {
  const members = 'std::string a; void set(const std::string& text) { a = text; }';
  expect(titles('{"a":2.5}', byHand(members, 'x.set(j.at("a"));'))).toEqual([]);
});

test('a specialisation of the library’s templates counts as code that uses a member', () => {
  const hash =
    'template <> struct std::hash<S> { std::size_t operator()(const S& s) const { return s.a; } };';
  expect(titles('{"a":"x"}', `${macro('int a;', 'a')}\n${hash}`)).toEqual([]);
});

test('code is not made lossless by a stand-in that does nothing', () => {
  const declarations = byHand('int a;', 'j.at("a").get_to(x.a); normalise(x);');
  expect(makeLossless(request('{"a":1}', declarations))).toMatchObject({ changes: {}, isLossless: false });
});
