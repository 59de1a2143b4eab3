import { expect, test } from 'vitest';
import { harmsData } from '../../copy/kinds.ts';
import { LIBRARIES } from '../../json/library.ts';
import { copy } from '../../report.ts';
import { randomDocument } from '../../testing/documents.ts';
import { forAll } from '../../testing/random.ts';
import { infer } from './index.ts';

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
    optionalAdapter: true,
    declarations: `struct Entry {
  int id{};
  std::optional<std::string> note;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Entry, id, note)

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

test('loading data into its inferred types loses no value', () => {
  forAll(2500, (random) => {
    const json = randomDocument(random, 4);
    const { type, ...rest } = infer(json, { narrowest: random.chance(0.3) });
    const report = copy({ json, ...rest, source: type, target: type, library: random.pick(LIBRARIES) });
    expect(report.error, json).toBeUndefined();
    expect(
      [...report.findings].filter(({ stage, kind }) => stage !== 'parse' && harmsData(kind)),
      json,
    ).toEqual([]);
  });
});
