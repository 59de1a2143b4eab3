// What C++ asks of a class and its conversions, and where the model refuses to say.
import { expect, test } from 'vitest';
import { resultOf } from '../testing/short.ts';

const macro = (args) => `NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(${args})`;
const load = (declarations, library = '3.11.2') => resultOf('{}', 'S', 'json', { declarations, library });

test.each(['I', 'std::vector<I>', 'std::map<std::string, I>', 'std::pair<int, I>'])(
  'a plain function cannot use the conversion of %s before it is declared, but a template can',
  (type) => {
    const declarations = `struct I { int n = 1; }; struct S { ${type} a; }; ${macro('S, a')} ${macro('I, n')}`;
    expect(load(declarations)).toMatch(/^compile-error: .* of I is used before it is declared/);
    expect(load(declarations, '3.12.0')).toMatch(/^\{"a":/);
  },
);

test.each([
  ['struct S { I a; }; struct I {};', /I must be defined before/],
  ['struct S { int a; int a; };', /a is declared twice/],
  ['struct S { int a; virtual void f() = 0; };', /no default constructor/],
  ['struct B { virtual void f() = 0; }; struct S : B { int a; };', /no default constructor/],
  ['struct S { int a; const int c; };', /no default constructor/],
  ['struct S { int a; int& r; };', /no default constructor/],
])('%s does not compile', (struct, reason) => {
  expect(load(`${struct} ${macro('S, a')}`)).toMatch(new RegExp(`^compile-error: .*${reason.source}`));
});

test.each([
  'struct B { virtual void f() = 0; }; struct S : B { int a = 5; void f() override {} };',
  'class B { protected: B() = default; }; struct S : B { int a = 5; };',
  'const int v = 9; struct S { int a; S(int v = 5) : a(v) {} };',
])('%s constructs with 5', (struct) => {
  expect(load(`${struct} ${macro('S, a')}`)).toBe('{"a":5}');
});

test.each([
  [`const int x = 9; struct S { int x = 1; int a = x; }; ${macro('S, a')}`, /^{"a":1}$/],
  [
    `struct S { int a = 1; std::mutex lock; }; ${macro('S, a')}`,
    /^compile-error: .*neither copied nor moved/,
  ],
  [
    'struct S { int a = 4; }; void to_json(json& j, S s) { j = s.a; } void from_json(json j, S s) { s.a = 1; }',
    /^4$/,
  ],
  [`struct S { int a = 0; S() { throw std::runtime_error("no"); } }; ${macro('S, a')}`, /^throws: no$/],
])('%s ends as it does in C++', (declarations, result) => {
  expect(load(declarations)).toMatch(result);
});

const CONVERSIONS =
  'void to_json(json& j, const S& s) { j = s.a; }\nvoid from_json(const json& j, S& s) { s.a = j.value("a", 5); }';

test.each([
  `struct S { int a; }; namespace nlohmann { ${CONVERSIONS} }`,
  `struct S { int a; }; NLOHMANN_JSON_NAMESPACE_BEGIN template <> struct adl_serializer<S> { ${CONVERSIONS.replaceAll('void', 'static void')} }; NLOHMANN_JSON_NAMESPACE_END`,
  `struct B { using type = uint; }; struct D : B {}; struct S { D::type a; }; ${CONVERSIONS}`,
  `#if __has_include(<optional>)\nstruct S { int a; };\n#endif\n${CONVERSIONS}`,
])('the conversions are found in %s', (declarations) => {
  expect(load(declarations)).toBe('5');
});

test.each([
  [`struct S { union { int a = 3; float f; }; }; ${macro('S, a')}`, '{"a":3}'],
  [`#define MEMBER(type, name) type name = 3;\nstruct S { MEMBER(int, a) }; ${macro('S, a')}`, '{"a":3}'],
  [`#define JS(...) ${macro('__VA_ARGS__')}\nstruct S { int a = 3; }; JS(S, a)`, '{"a":3}'],
  [
    'struct S { int a = 3; }; void to_json(json& j, const S& s) { j = s.a; } void from_json(const json& j, S& s) try { j.get_to(s.a); } catch (...) {}',
    '3',
  ],
])('%s gives %s', (declarations, result) => {
  expect(load(declarations)).toBe(result);
});

test('a set needs an ordering that it can call', () => {
  const inSet = (ordering, type) =>
    resultOf('[]', type, 'json', {
      declarations: `struct S { int a; bool operator<(const S& o) ${ordering} { return a < o.a; } }; ${macro('S, a')}`,
    });
  expect(inSet('const', 'set<S>')).toBe('[]');
  expect(inSet('', 'set<S>')).toMatch(/^compile-error: .*must be const/);
});

test('a member hides a global in a constructor', () => {
  const withBody = (body) =>
    load(`const int b = 9; struct S { int a, b; S() { ${body} } }; ${macro('S, a')}`);
  expect(withBody('b = 1; a = 2; b = 3;')).toBe('{"a":2}');
  expect(withBody('b = 1; a = 5 + b;')).toBe('{"a":6}');
});
