import { describe, expect, it } from 'vitest';
import { copy } from '../report.ts';
import { declarationsWith, survey } from './index.ts';

const type = (members, writing, reading) => `using nlohmann::json;
struct S { ${members} };
${writing === undefined ? '' : `void to_json(json& j, const S& s) { ${writing} }`}
${reading === undefined ? '' : `void from_json(const json& j, S& s) { ${reading} }`}`;
const WRITE = 'j["a"] = s.a; j["b"] = s.b;';
const READ = 'j.at("a").get_to(s.a); j.at("b").get_to(s.b);';
const pair = (writing, reading) => type('int a = 0, b = 0;', writing, reading);
const named = (enumerators, table) =>
  `enum class E { ${enumerators} }; NLOHMANN_JSON_SERIALIZE_ENUM(E, {${table}})`;
const byHand = (writing, reading) => `enum class E { A, B, C };
  void to_json(nlohmann::json& j, const E& e) { switch (e) { case E::A: j = "a"; break; case E::B: j = "b"; break; ${writing} } }
  void from_json(const nlohmann::json& j, E& e) { e = j == "b" ? E::B : j == "${reading}" ? E::C : E::A; }`;

/** Each: the kind, the text at its place, and the C++. */
const MISTAKES = [
  ['unreadable-output', 'get_to(s.b)', pair('j["a"] = s.a; j["b"] = std::to_string(s.b);', READ)],
  ['unwritable', 'push_back', pair('j["a"] = s.a; j.push_back(s.b);', 'j.at("a").get_to(s.a); s.b = 1;')],
  ['never-written', 's.b', pair('j["a"] = s.a;', READ)],
  [
    'never-written',
    's.on',
    type('int a; bool on = true;', 'j["a"] = s.a;', 's.a = j.at("a"); s.on = j.value("on", true);'),
  ],
  ['never-read', 's.b', pair(WRITE, 'j.at("a").get_to(s.a);')],
  ['key-mismatch', 's.b', pair('j = {{"a", s.a}, {"B", s.b}};', READ)],
  ['key-mismatch', 'contains', pair(undefined, 'if (j.contains("colour")) s.a = j.at("color");')],
  ['swapped', 's.a', pair('j["a"] = s.b; j["b"] = s.a;', READ)],
  ['swapped', 's.a', pair('j = {s.b, s.a};', 's.a = j.at(0); s.b = j.at(1);')],
  ['swapped', 's.b', pair(undefined, 's.b = j.at("a"); s.a = j.at("b");')],
  ['read-twice', 's.b', pair(WRITE, 's.a = j.at("a"); s.b = j.at("a");')],
  ['read-twice', '"b"', pair(WRITE, 's.a = j.at("a"); s.a = j.at("b");')],
  ['read-twice', '"b"', pair(undefined, 'j.at("a").get_to(s.a); j.at("b").get_to(s.a);')],
  ['written-twice', 's.a', pair('j["a"] = s.a; j["b"] = s.a;', READ)],
  ['written-twice', 's.b', pair('j["a"] = s.a; j["a"] = s.b;', undefined)],
  ['narrow-default', 'value("x", 0)', type('double x;', undefined, 's.x = j.value("x", 0);')],
  ['narrow-default', 'value("x", 0)', type('std::optional<int64_t> x;', undefined, 's.x = j.value("x", 0);')],
  ['braces-wrap', '{s.a}', type('int a;', 'j = json{s.a};', 's.a = j.get<int>();')],
  ['braces-wrap', '{"a", s.a}', type('int a;', 'j = json{"a", s.a};', 's.a = j.at("a");')],
  ['braces-wrap', '{"a", s.a}', type('int a;', 'j = json{"a", s.a};', undefined)],
  ['braces-wrap', 'j.at("in")', type('int a;', undefined, 'json in{j.at("in")}; s.a = in.at("a");')],
  ['unchecked-key', 'j["a"]', pair(WRITE, 's.a = j["a"]; s.b = j["b"];')],
  ['unnamed-enumerator', 'B', named('A, B', '{E::A, "a"}')],
  ['unnamed-enumerator', 'Discount', named('A, Discount', '{E::A, "a"}')],
  ['unnamed-enumerator', 'C', byHand('', 'c')],
  ['shared-name', 'SERIALIZE_ENUM', named('A, B', '{E::A, "a"}, {E::B, "a"}')],
  ['shared-name', 'to_json', byHand('default: j = "b";', 'c')],
  ['unreadable-output', 'C', byHand('default: j = "c";', 'C')],
  [
    'empty-lost',
    'at("v")',
    type(
      'int a; std::vector<int> v;',
      'j["a"] = s.a; for (int n : s.v) j["v"].push_back(n);',
      's.a = j.at("a"); j.at("v").get_to(s.v);',
    ),
  ],
  [
    'empty-lost',
    'at("o")',
    type(
      'int a; std::optional<int> o;',
      'j["a"] = s.a; if (s.o) j["o"] = *s.o;',
      's.a = j.at("a"); s.o = j.at("o").get<int>();',
    ),
  ],
  [
    'empty-lost',
    's.v',
    type(
      'std::vector<int> v{1};',
      'j = json::object(); if (!s.v.empty()) j["v"] = s.v;',
      's.v = j.value("v", s.v);',
    ),
  ],
  [
    'uninitialised',
    's.b',
    type('S() {} int a, b;', WRITE, 's.a = j.at("a"); if (j.contains("b")) s.b = j.at("b");'),
  ],
  ['uninitialised', 'b', type('S() {} int a, b;', WRITE, 's.a = j.at("a");')],
  ['swallowed', 'catch', pair(WRITE, `try { ${READ} } catch (...) {}`)],
];

const SOUND = {
  'a computed key and a constant': pair(`${WRITE} j["sum"] = s.a + s.b; j["type"] = "pair";`, READ),
  'an older key': pair(WRITE, 's.a = j.at("a"); s.b = j.contains("b") ? j.at("b") : j.at("old");'),
  'a member that is worked out': type(
    'int a, twice;',
    'j["a"] = s.a;',
    's.a = j.at("a"); s.twice = 2 * s.a;',
  ),
  'a tag': type('std::string type = "s"; int a;', 'j = {{"type", s.type}, {"a", s.a}};', 's.a = j.at("a");'),
  'a tag that is written as a constant': type(
    'std::string type;',
    'j["type"] = "s";',
    's.type = j.at("type");',
  ),
  'a checked key': pair(
    WRITE,
    'if (j.contains("a")) s.a = j["a"]; if (j.count("b") == 0) return; s.b = j["b"];',
  ),
  'a flag for an absent member': type(
    'S() {} bool has; int a;',
    undefined,
    's.has = j.contains("a"); if (s.has) s.a = j["a"];',
  ),
  'a catch that reports': pair(
    WRITE,
    `try { ${READ} } catch (const std::exception& e) { std::cerr << e.what(); }`,
  ),
  'getters and a constructor': type(
    'S() = default; S(int a) : a_(a) {} int a() const { return a_; } private: int a_ = 0;',
    'j["a"] = s.a();',
    's = S(j.at("a").get<int>());',
  ),
  'a list of one': type('int a;', 'j["a"] = {s.a};', 's.a = j.at("a").at(0);'),
  'a count of enumerators': named('A, B, Also = B, Count', '{E::A, "a"}, {E::B, "b"}, {E::B, "old"}'),
  'enumerators that stand for no value': named('UNKNOWN, A, RESERVED_1, kNumValues', '{E::A, "a"}'),
  'an enum by hand': byHand('default: j = "c";', 'c'),
};

describe('survey', () => {
  it.each(MISTAKES)('finds %s at %s (%#)', (kind, text, declarations) => {
    const [{ warnings, obstacles }] = survey({ declarations }).types;
    expect([...obstacles, ...warnings].map((each) => each.kind)).toEqual([kind]);
    const [{ place, witness, copy: types }] = warnings;
    expect(declarations.slice(place.start, place.end)).toContain(text);
    if (witness !== undefined)
      expect(copy({ declarations, json: witness, ...types }).outcome).toMatch(/ok|throws|undefined/);
  });

  it.each(Object.entries(SOUND))('is silent on %s', (_, declarations) => {
    expect(survey({ declarations }).types).toMatchObject([{ warnings: [], obstacles: [] }]);
  });

  it('blames the type whose code is wrong, not those that hold it', () => {
    const declarations = `${pair('j["a"] = s.a;', READ)} struct Outer { std::vector<S> all; S one; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Outer, all, one)`;
    expect(survey({ declarations }).types.map(({ warnings }) => warnings.length)).toEqual([1, 0]);
  });

  it('lists templates, serialisers and ordered types, and no type without a conversion', () => {
    const declarations = `struct Plain {}; namespace n { template <class T> struct Box { T v; NLOHMANN_DEFINE_TYPE_INTRUSIVE(Box, v) }; }
      struct O { int a; }; void to_json(nlohmann::ordered_json& j, const O& o) { j["a"] = o.a; }
      template <> struct nlohmann::adl_serializer<std::chrono::seconds> { static void from_json(const json& j, std::chrono::seconds& s) { s = std::chrono::seconds(j.get<int>()); } };`;
    expect(survey({ declarations }).types).toMatchObject([
      { name: 'n::Box<int>', reads: true, writes: true, obstacles: [] },
      { name: 'O', tree: 'ordered_json', reads: false, obstacles: [] },
      { name: expect.stringContaining('std::chrono::'), writes: false, obstacles: [] },
    ]);
  });

  it('finds the types of a project, with the include that selects each', () => {
    const files = {
      'macros.h':
        '#pragma once\n#include <nlohmann/json.hpp>\n#define FIELDS(...) NLOHMANN_DEFINE_TYPE_INTRUSIVE(__VA_ARGS__)',
      'p.h': '#include "macros.h"\nstruct P { int x; FIELDS(P, x) };',
      's.h':
        '#pragma once\nusing nlohmann::json;\nstruct S { int a, b; }; void to_json(json&, const S&); void from_json(const json&, S&);',
      's.cpp': `#include "s.h"\nvoid to_json(json& j, const S& s) { j["a"] = s.a; } void from_json(const json& j, S& s) { ${READ} }`,
    };
    const seen = [];
    const { types } = survey({ files }, (_done, _total, file, soFar) =>
      seen.push(`${file} ${soFar().types.length}`),
    );
    expect(types).toMatchObject([
      { name: 'P', include: 'p.h', warnings: [] },
      { name: 'S', include: 's.h', warnings: [{ kind: 'never-written', place: { file: 's.cpp' } }] },
    ]);
    expect(seen).toEqual(['macros.h 0', 'p.h 0', 's.h 1', 's.cpp 2']);
    const [{ witness, copy: shown }] = types[1].warnings;
    const report = copy({ files, declarations: declarationsWith('', 's.h'), json: witness, ...shown });
    expect(report.error.message).toContain("key 'b' not found");
  });

  it('does not call a template broken because it takes no int', () => {
    const declarations =
      'template <class T> struct Box { typename T::Id id; }; template <class T> void to_json(nlohmann::json& j, const Box<T>& box) { j = box.id; }';
    expect(survey({ declarations }).types).toMatchObject([
      { obstacles: [{ kind: 'refused', message: expect.stringContaining('alias') }] },
    ]);
  });

  it('points at the call of a helper that several types share', () => {
    const one = (name) =>
      `struct ${name} { int a; }; void from_json(const json&, ${name}&) {} void to_json(json& j, const ${name}& s) { put(j, "a", s.a); }`;
    const declarations = `using nlohmann::json; void put(json& j, const char* key, int value) { j[key] = value; } ${one('A')} ${one('B')}`;
    const places = survey({ declarations }).types.flatMap(({ warnings }) =>
      warnings.map(({ place }) => place),
    );
    expect(places.map(({ start, end }) => declarations.slice(start, end))).toEqual(
      Array(2).fill('put(j, "a", s.a)'),
    );
  });

  it('does not pass over a conversion that it cannot read', () => {
    const { types, obstacles } = survey({
      declarations: 'struct A { int a; }\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(A, a)',
    });
    expect([...obstacles, ...types.flatMap((each) => each.obstacles)]).toMatchObject([
      { place: { text: 'declarations' } },
    ]);
  });

  it('names every member that is lost, though reading stops at the first', () => {
    const [{ warnings }] = survey({ declarations: pair('j = json::object();', READ) }).types;
    expect(warnings.map(({ message }) => message[0])).toEqual(['a', 'b']);
  });

  it('leaves alone a derived type that is only meant to be read', () => {
    const declarations = `${pair(WRITE, READ)} struct D : S { int c; }; void from_json(const json& j, D& d) { from_json(j, static_cast<S&>(d)); d.c = j.at("c"); }`;
    expect(survey({ declarations }).types).toMatchObject([{ warnings: [] }, { name: 'D', warnings: [] }]);
  });

  it('says what stands in the way', () => {
    const [{ obstacles }] = survey({
      declarations: `int parse(int); ${pair(undefined, 's.a = parse(j.at("a"));')}`,
    }).types;
    expect(obstacles).toMatchObject([{ kind: 'refused', message: expect.stringContaining('parse') }]);
    expect(survey({ declarations: pair(undefined, 'throw 1;') }).types[0].obstacles).toMatchObject([
      { kind: 'no-sample' },
    ]);
    expect(survey({ files: 3 })).toMatchObject({
      types: [],
      obstacles: [{ message: expect.stringContaining('files') }],
    });
  });
});
