import { expect, test } from 'vitest';
import { resultOf } from '../testing/short.ts';

const through = (declarations, json, type, rest = {}) =>
  resultOf(json, type, type, { declarations, ...rest });

const HEADER = `#pragma once
#include <vector>
namespace geo {
constexpr int kAxes = 1 + 1;
template <class T> using Row = std::array<T, kAxes>;
typedef short Small;
enum class Unit : std::uint8_t { metre, foot = 5 };
NLOHMANN_JSON_SERIALIZE_ENUM(Unit, {{Unit::metre, "m"}, {Unit::foot, "ft"}})
struct Named { std::string name = "?"; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Named, name)
class [[nodiscard]] Shape : public Named {
  Row<Small> at{}; /* a comment */
  int low = 1, high = 2;
 public:
  Unit unit = Unit::foot;
  std::vector<Shape> parts;
  double area() const { return low * high; }
  NLOHMANN_DEFINE_DERIVED_TYPE_INTRUSIVE_WITH_DEFAULT(Shape, Named, at, low, high, unit, parts)
};
}`;

test('a header of the usual things is understood', () => {
  expect(through(HEADER, '{"at":[1,70000],"unit":"yd","parts":[{"low":9}]}', 'geo::Shape')).toBe(
    '{"at":[1,4464],"high":2,"low":1,"name":"?","parts":[{"at":[0,0],"high":2,"low":9,"name":"?","parts":[],"unit":"ft"}],"unit":"m"}',
  );
});

test('3.11.2 has no macro for derived types', () => {
  expect(through(HEADER, '{}', 'geo::Shape', { library: '3.11.2' })).toMatch(
    /^compile-error: .*3\.11\.2 has no/,
  );
});

test('hand-written conversions are followed', () => {
  const declarations = `struct P { int x = 0, y = 0, z = 3, w[2] = {}; };
    void to_json(json& j, const P& p) { j = json{{"X", p.x}, {"y", p.y}}; j["z"] = p.z; j["w"] = p.w; }
    void from_json(const json& j, P& p) {
      j.at("X").get_to(p.x); p.y = j.value("y", 7); j.at("w").get_to(p.w);
      if (j.contains("z")) p.z = j.at("z").get<int>();
    }`;
  expect(through(declarations, '{"X":1,"w":[4,5]}', 'P')).toBe('{"X":1,"w":[4,5],"y":7,"z":3}');
});

test('an adl_serializer needs no default constructor', () => {
  const declarations = `struct Id { explicit Id(int v) : value(v) {} int value; };
    namespace nlohmann { template <> struct adl_serializer<Id> {
      static Id from_json(const json& j) { return Id{j.get<int>()}; }
      static void to_json(json& j, const Id& id) { j = id.value; }
    }; }`;
  expect(through(declarations, '[1,2]', 'vector<Id>')).toBe('[1,2]');
});

test('a function with no body is refused by its name, and only by a run that reaches it', () => {
  const declarations = `int parse_id(std::string); struct S { int a = 0; };
    void from_json(const json& j, S& s) { if (j.is_string()) s.a = parse_id(j); }`;
  expect(resultOf('"x"', 'json', 'S', { declarations })).toMatch(/^refused: parse_id is declared here/);
  expect(resultOf('1', 'json', 'S', { declarations })).toBe('{"a":0}');
});

test('no value is invented for an uninitialised member', () => {
  const declarations = 'struct S { int a; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, a)';
  expect(through(declarations, '{}', 'S', { library: '3.11.2' })).toMatch(/^undefined: .*uninitialised/);
});

test('a container is known by its members or its base, not by its name', () => {
  const declarations = `struct Bag : std::set<int> {};
    struct Set { using value_type = int; using iterator = std::vector<int>::iterator; std::vector<int> items;
      iterator insert(iterator at, int v); auto begin() const; auto end() const; };`;
  expect([through(declarations, '[2,1,2]', 'Bag'), through(declarations, '[2,1,2]', 'Set')]).toEqual([
    '[1,2]',
    '[2,1,2]',
  ]);
});

test('a plain function must compile even if no chosen type uses it', () => {
  const declarations =
    'struct S { std::unordered_set<std::vector<int>> a; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, a)';
  expect(through(declarations, '1', 'int', { library: '3.11.2' })).toMatch(/^compile-error: .*std::hash/);
});

const PLAIN = 'struct S { int a = 7; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, a)';

test.each([
  'struct Packed { char c; } __attribute__((packed));',
  'typedef struct { int x; } __attribute__((packed)) Named;',
  'typedef int Callback(void* context);',
  'typedef union Bits Bits;',
  'union Bits { int i; }; struct Holder { union Bits bits; };',
  '__BEGIN_DECLS\nextern int f(int) __THROW;',
  'static __inline__ int twice(int n) { return 2 * n; }',
  'MY_API void MY_CALL\nstart(void);',
  'maybe_unused api_call int stop(void);',
  'enum Kind { first, MORE_KINDS(MAKE_KIND) };',
  '#define LEVEL 3 /* runs on,\n with a "quote */',
  '#if __cplusplus >= 201703L\n#else\n#error too old\n#endif',
  '#if defined(__clang__) && __has_attribute(x)\n#error no\n#endif',
])('valid C++ is no compile error, and hides nothing after it: %s', (before) => {
  expect(through(`${before}\n${PLAIN}`, '{}', 'S')).toBe('{"a":7}');
});

test.each([
  'struct T { int a int b; };',
  'struct T { std::string a\n int b; };',
  'struct T { int a = 1\n int b; };',
  'struct T { int a };',
  'struct T { int a; }',
  'typedef int Count',
])('a missing semicolon is an obstacle only to the type that lacks it: %s', (before) => {
  const declarations = `${before}\n${PLAIN}`;
  expect(through(declarations, '{}', /Count/.test(before) ? 'Count' : 'T')).toMatch(/Expected ';'/);
  expect(through(declarations, '{"a":1}', 'S')).toBe('{"a":1}');
});

test.each([
  ['const static int N = 2; int a = N;', '', '2'],
  ['static int constexpr N = 2; int a = N;', '', '2'],
  ['long a = INT_MIN;', '', '-2147483648'],
  ['long a = UINT8_MAX + 1;', '', '256'],
  ['unsigned long a = SIZE_MAX;', '', '18446744073709551615'],
  ['double a = FLT_MAX;', '', '3.4028234663852886e+38'],
  ['S(); int a;', 'inline S::S() : a(9) {}', '9'],
])('the default in %s %s is %s', (members, after, value) => {
  const declarations = `struct S { ${members} };\n${after}\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, a)`;
  expect(through(declarations, '{}', 'S')).toBe(`{"a":${value}}`);
});

test('an optional that the functions open themselves needs no adapter', () => {
  const declarations = `struct S { std::optional<int> a, b; };
    void to_json(json& j, const S& s) {
      if (s.a) j["a"] = *s.a; else j["a"] = nullptr;
      if (s.b.has_value()) j["b"] = s.b.value();
    }
    void from_json(const json& j, S& s) {
      if (j.contains("a") && !j["a"].is_null()) s.a = j["a"].get<int>();
      if (j.contains("b")) s.b = j["b"].get<int>();
    }`;
  expect(through(declarations, '[{"a":1,"b":2},{}]', 'vector<S>', { library: '3.11.2' })).toBe(
    '[{"a":1,"b":2},{"a":null}]',
  );
});

test('a semicolon that is missing before one of the library’s macros is named', () => {
  const declarations = 'struct S { int a; }\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, a)';
  expect(through(declarations, '{}', 'S')).toBe("compile-error: Expected ';' after '}'.");
});

test.each([
  ['void to_json(json& j, const E& e) { j = int(e) + 10; }', '11'],
  ['void from_json(const json& j, E& e) { e = E(j.get<int>() + 1); }', '2'],
])('the library converts an enum in the direction that %s leaves out', (conversion, result) => {
  expect(resultOf('1', 'E', 'json', { declarations: `enum class E { a, b, c }; ${conversion}` })).toBe(
    result,
  );
});
