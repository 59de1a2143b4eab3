import { describe, expect, it } from 'vitest';
import { copy } from '../report.ts';
import { sample } from './index.ts';

const reading = (members, body, before = '') =>
  `using nlohmann::json; ${before} struct S { ${members} }; void from_json(const json& j, S& s) { ${body} }`;

/** The sample of S, which must be read with no loss. */
function sampleOf(declarations) {
  const json = sample({ declarations, type: 'S' });
  const report = copy({ declarations, json, source: 'nlohmann::json', target: 'S' });
  expect(report.error).toBeUndefined();
  expect([...report.findings].filter(({ isLoss }) => isLoss)).toEqual([]);
  return JSON.parse(json);
}

describe('sample', () => {
  it('fills every member of a macro with a value that suits its name', () => {
    const data = sampleOf(`enum class E { A, B }; NLOHMANN_JSON_SERIALIZE_ENUM(E, {{E::A, "a"}, {E::B, "b"}})
      struct S { std::string email; uint16_t port; uint8_t year; E e; std::map<int, float> m; std::array<bool, 3> a; };
      NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, email, port, year, e, m, a)`);
    expect(data).toMatchObject({ email: 'user@example.com', port: 8080, e: 'b', a: [true, true, true] });
    expect(data.m).toHaveLength(1);
  });

  it('ends a type that holds itself', () => {
    const data = sampleOf(
      'struct S { int n; std::vector<S> kids; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, n, kids)',
    );
    expect(data.kids[0].kids).toEqual([]);
  });

  it('follows helpers, iterators and pointers to optional keys', () => {
    const helper =
      'template <class T> void opt(const json& j, const char* key, T& out) { if (auto it = j.find(key); it != j.end()) it->get_to(out); }';
    const body = `opt(j, "a", s.a); s.b = j.value("/in/b"_json_pointer, 0.0);
      if (j.contains("list")) for (const auto& item : j["list"]) s.list.push_back(item.value("n", 0));
      for (auto& [key, value] : j.at("map").items()) s.map[key] = value.get<bool>();`;
    expect(
      sampleOf(
        reading('int a; double b; std::vector<int> list; std::map<std::string, bool> map;', body, helper),
      ),
    ).toEqual({
      a: expect.any(Number),
      in: { b: expect.any(Number) },
      list: [{ n: expect.any(Number) }],
      map: { first: true },
    });
  });

  it('takes one branch of a tagged type, and leaves out the keys of the others', () => {
    const body = `const std::string kind = j.at("kind");
      if (kind == "circle") s.r = j.at("r"); else if (kind == "box") s.w = j.at("w"); else throw std::runtime_error(kind);`;
    expect(sampleOf(reading('double r, w;', body))).toEqual({ kind: 'circle', r: expect.any(Number) });
  });

  it('finds names in a table', () => {
    const table = 'static const std::map<std::string, int> LEVELS = {{"low", 1}, {"high", 2}};';
    expect(
      sampleOf(reading('int level;', 's.level = LEVELS.at(j.at("level").get<std::string>());', table)),
    ).toEqual({ level: 'low' });
  });

  it('gets past the checks of the code', () => {
    const body = `s.n = j.at("n"); s.v = j.at("v").get<std::vector<int>>(); s.id = std::stoi(j.at("text").get<std::string>());
      if (s.n < 5000) throw std::runtime_error("small"); if (s.v.size() != 3) throw std::runtime_error("three");`;
    const data = sampleOf(reading('int n, id; std::vector<int> v;', body));
    expect(data.n).toBeGreaterThanOrEqual(5000);
    expect(data.v).toHaveLength(3);
  });

  it('learns a computed key from the failure', () => {
    const body = 'for (int i = 0; i < 2; i++) s.v.push_back(j.at("k" + std::to_string(i)).get<int>());';
    expect(Object.keys(sampleOf(reading('std::vector<int> v;', body)))).toEqual(['k0', 'k1']);
  });

  it('makes a list as long as the code needs it', () => {
    const body = 'auto v = j.at("v").get<std::vector<float>>(); s.sum = v[0] + v[1] + v[2];';
    expect(sampleOf(reading('float sum;', body)).v).toHaveLength(3);
  });

  it('keeps clear of a function that has no body, if an empty list does that', () => {
    const body = 's.n = j.at("n"); for (int key : j.at("keys")) s.n += code(key);';
    expect(sampleOf(reading('int n;', body, 'int code(int);'))).toEqual({ n: expect.any(Number), keys: [] });
  });

  it('gives nothing that has not been read', () => {
    expect(sample({ declarations: reading('', 'throw 1;'), type: 'S' })).toBeUndefined();
    expect(sample({ declarations: 'struct S {};', type: 'S' })).toBeUndefined();
    expect(sample({ type: 7 })).toBeUndefined();
  });
});
