import { expect, test } from 'vitest';
import { isLoss } from '../../copy/kinds.ts';
import { LIBRARIES } from '../../json/library.ts';
import { copy } from '../../report.ts';
import { randomDocument } from '../../testing/documents.ts';
import { forAll } from '../../testing/random.ts';
import { headerOf, infer } from './index.ts';

test.each([
  ['[1, 2]', 'std::vector<int>'],
  ['[1, 4294967296]', 'std::vector<std::int64_t>'],
  ['[18446744073709551615]', 'std::vector<std::uint64_t>'],
  ['[1, 2.5]', 'std::vector<double>'],
  ['[0.5, 9007199254740993]', 'std::vector<nlohmann::json>'],
  ['[[1], ["a"]]', 'std::vector<std::vector<nlohmann::json>>'],
  ['[["a", 1], ["b", 2]]', 'std::vector<std::pair<std::string, int>>'],
  ['[true, null]', 'std::vector<std::optional<bool>>'],
  ['{"101": "a", "102": "b"}', 'std::map<std::string, std::string>'],
])('%s is a %s', (json, type) => {
  expect(infer(json).type).toBe(type);
});

test('the narrowest types come on request', () => {
  expect(['[200]', '[-1, 200]', '[0.5]'].map((json) => infer(json, { narrowest: true }).type)).toEqual([
    'std::vector<std::uint8_t>',
    'std::vector<std::int16_t>',
    'std::vector<float>',
  ]);
});

test('structs are named after their keys, with optional for what may be absent', () => {
  expect(infer('{"entries": [{"id": 1, "note": "a"}, {"id": 2}]}')).toEqual({
    type: 'Root',
    declarations: `struct Entry {
  int id{};
  std::optional<std::string> note;
};
inline void to_json(nlohmann::json& j, const Entry& x) {
  j["id"] = x.id;
  if (x.note) j["note"] = *x.note;
}
inline void from_json(const nlohmann::json& j, Entry& x) {
  j.at("id").get_to(x.id);
  if (j.contains("note")) j.at("note").get_to(x.note.emplace());
}

struct Root {
  std::vector<Entry> entries;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Root, entries)
`,
  });
});

test('keys that are no C++ names get functions, and trees become recursive', () => {
  expect(infer('{"class": 1, "user-id": 2}').declarations).toContain('j.at("user-id").get_to(x.user_id);');
  expect(infer('{"children": [{"children": [{"children": []}]}]}').declarations).toContain(
    'std::vector<Node> children;',
  );
});

test('text that is no JSON gives the library’s error', () => {
  expect(infer('[1,').error).toContain('parse_error.101');
});

const structsOf = (json) =>
  Array.from(infer(json).declarations.matchAll(/^struct (\w+)/gm), ([, name]) => name);

test.each([
  '{"devDependencies": {"vite": "8"}}',
  '{"scripts": {"build": "make", "test": "make check"}}',
  '{"labels": {"app": "web", "tier": "front"}}',
  '{"title": {"en": "Hall", "de": "Saal"}}',
  '{"needs": {"left": "^1.2.0", "right": "~2.0"}}',
  '{"stockByTown": {"Leeds": 1, "York": 2}}',
])('the keys within %s are data', (json) => {
  expect(structsOf(json)).toEqual(['Root']);
});

test.each([
  ['{"address": {"street": "a", "city": "b"}}', ['Address', 'Root']],
  ['{"labels": [{"name": "bug", "color": "red"}]}', ['Label', 'Root']],
  ['{"services": {"web": {"image": "a"}, "db": {"image": "b", "port": 1}}}', ['Service', 'Root']],
  ['{"billing_address": {"line": "a"}, "shippingAddress": {"line": "b"}}', ['Address', 'Root']],
  ['{"start": {"x": 1, "y": 2}, "end": {"x": 3, "y": 4}}', ['Point', 'Root']],
  ['{"owner": {"login": "a"}, "assignees": [{"login": "b"}]}', ['User', 'Root']],
  ['{"base": {"ref": "a", "sha": "b"}, "head": {"ref": "c", "sha": "d"}}', ['BaseOrHead', 'Root']],
])('%s has the structs %j', (json, names) => {
  expect(structsOf(json)).toEqual(names);
});

test('signs and marks tell members apart', () => {
  const { declarations } = infer('{"+1": 1, "-1": 2, "@type": "a", "type": "b", "$ref": "c"}');
  expect(declarations.match(/\w+(?=(\{\})?;$)/gm)).toEqual([
    'plus_1',
    'minus_1',
    'at_type',
    'type',
    'ref',
    'plus_1',
    'minus_1',
    'at_type',
    'type',
    'ref',
  ]);
});

test('an absent key stays absent, and a null stays null', () => {
  const json = '[{"a":1,"b":2},{"a":null},{}]';
  const { type, ...rest } = infer(json);
  expect(copy({ json, ...rest, source: type, target: type }).dump('target')).toBe(json);
});

test('the header has its includes, its adapter and a name for the whole', () => {
  const header = headerOf(infer('[{"a": 4294967296}, {"a": null}]'));
  expect(header.match(/(?<=#include <).*(?=>)/g)).toEqual([
    'cstdint',
    'optional',
    'vector',
    'nlohmann/json.hpp',
  ]);
  expect(header).toMatch(/adl_serializer<std::optional<T>>[^]*using Root = std::vector<Item>;\n$/);
});

test('data comes back from its inferred types as it was, and from their header with no option set', () => {
  forAll(500, (random) => {
    const json = randomDocument(random, 4);
    const tree = random.chance(0.2) ? 'ordered_json' : 'json';
    const inferred = infer(json, { narrowest: random.chance(0.3), tree });
    const { type, ...rest } = inferred;
    const types = random.chance(0.5) ? rest : { declarations: headerOf(inferred) };
    const report = copy({
      json,
      ...types,
      tree,
      source: type,
      target: type,
      library: random.pick(LIBRARIES),
    });
    expect(report.error, json).toBeUndefined();
    expect(
      [...report.findings].filter(({ stage, kind }) => stage !== 'parse' && isLoss(kind)),
      json,
    ).toEqual([]);
  });
});
