// Random structs with initialisers, constructors and methods, and data that does not quite fit them.
import type { Request } from '../../copy/request.ts';
import type { Random } from '../../testing/random.ts';

interface MemberKind {
  type: string;
  initial: string[];
  /** Methods, with @ for the member and % for a name of their own. */
  methods: string[];
  fitting: string[];
  awkward: string[];
}

const WHOLE = {
  initial: ['0', '7', '80'],
  methods: [
    'int %() const { return @ % 2; }',
    'bool %() const { return @ == 0; }',
    'int %() { @ = 65; return 1; }',
    'int %() const { int n{@}; return n; }',
    'int %() const { return @; }',
  ],
  fitting: ['0', '3', '100'],
  awkward: [
    '70000',
    '-1',
    '4294967296',
    '18446744073709551615',
    '2.5',
    '1e30',
    '"a7"',
    'null',
    'true',
    '[1]',
  ],
};
const LIST = {
  initial: ['{1, 2, 3}', '{}'],
  fitting: ['[1,2,3]'],
  awkward: ['[1,1,2]', '[1,2]', '[1,2,3,4]', '[1,2.5,3]', '["a","b","c"]', '[1,null,3]', '5'],
};
const KINDS: MemberKind[] = [
  { type: 'int', ...WHOLE },
  { type: 'short', ...WHOLE },
  { type: 'std::uint8_t', ...WHOLE },
  { type: 'Id', ...WHOLE },
  {
    type: 'float',
    initial: ['0', '0.5f', '0.1f'],
    methods: ['int %() const { return std::max(@, 1.0f) > 1; }', 'bool %() const { return @ > 0; }'],
    fitting: ['0.5', '2'],
    awkward: ['0.1', '16777217', '1e39', '"1.5"', 'null'],
  },
  {
    type: 'bool',
    initial: ['true', 'false'],
    methods: ['bool %() const { return !@; }'],
    fitting: ['true', 'false'],
    awkward: ['1', '"yes"', 'null'],
  },
  {
    type: 'std::string',
    initial: ['"none"', '"12"', '""'],
    methods: ['bool %() const { return @.empty(); }', 'bool %() { @ += "x"; return true; }'],
    fitting: ['"a"', '""'],
    awkward: ['3', '2.5', 'null', 'false', '["a"]', '{"k":1}'],
  },
  {
    type: 'Color',
    initial: ['Color::Green'],
    methods: ['bool %() const { return @ == Color::Red; }'],
    fitting: ['"red"', '"green"'],
    awkward: ['"blue"', '"dark blue"', '"#fff"', '4'],
  },
  { type: 'std::array<int, 3>', ...LIST, methods: ['int %() const { return @.at(2); }'] },
  { type: 'std::vector<int>', ...LIST, methods: ['int %() { @.push_back(0); return @.back(); }'] },
  { type: 'std::set<int>', ...LIST, methods: ['bool %() const { return @.count(1) > 0; }'] },
];
const PRELUDE = `using Id = int;
enum class Color { Red, Green };
NLOHMANN_JSON_SERIALIZE_ENUM(Color, {{Color::Red, "red"}, {Color::Green, "green"}})
`;

interface Member extends MemberKind {
  name: string;
  key: string;
}

function conversions(random: Random, members: Member[]): { inside: string; outside: string } {
  const names = members.map(({ name }) => name).join(', ');
  const writes = members.map(({ name }) => `  j["${name}"] = x.${name};\n`).join('');
  const reads = members
    .map(({ name, type, initial }) => {
      const isScalar = !/</.test(type);
      const forms = [`j.at("${name}").get_to(x.${name});`, `x.${name} = j.at("${name}").get<${type}>();`];
      return `  ${random.pick([...forms, ...(isScalar ? [`x.${name} = j.value("${name}", ${random.pick(initial)});`] : [])])}\n`;
    })
    .join('');
  const writer = `inline void to_json(nlohmann::json& j, const S& x) {\n${writes}}\n`;
  const reader = (start: string): string =>
    `inline void from_json(const nlohmann::json& j, S& x) {\n${start}${reads}}\n`;
  const methods = `  nlohmann::json toJson() const { const S& x = *this; nlohmann::json j;\n${writes}  return j; }
  static S fromJson(const nlohmann::json& j) { S x{};\n${reads}  return x; }\n`;
  return random.pick([
    { inside: '', outside: `NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, ${names})\n` },
    { inside: '', outside: `NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, ${names})\n` },
    { inside: `  NLOHMANN_DEFINE_TYPE_INTRUSIVE(S, ${names})\n`, outside: '' },
    {
      inside: '',
      outside: `#define CONVERT(...) NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(__VA_ARGS__)\nCONVERT(S, ${names})\n#undef CONVERT\n`,
    },
    { inside: '', outside: writer + reader('') },
    { inside: '', outside: writer + reader('') },
    { inside: '', outside: writer + reader('  if (j.is_null()) return;\n') },
    random.pick([
      { inside: methods, outside: '' },
      { inside: '', outside: writer },
      { inside: '', outside: '' },
    ]),
  ]);
}

function declaration(random: Random, { type, name, initial }: Member): string {
  const value = random.pick(initial);
  const braced = value.startsWith('{') ? value : `{${value}}`;
  return `  ${type} ${name}${random.pick(['', '{}', ` = ${value}`, ` = ${value}`, braced])};\n`;
}

function header(random: Random, members: Member[]): string {
  const methods = members.flatMap(({ name, methods: forms }, index) =>
    random.chance(0.3)
      ? { name: `use${index}`, text: random.pick(forms).replace('%', `use${index}`).replaceAll('@', name) }
      : [],
  );
  const starts = members.map(
    ({ name, initial }) => `${name}${random.pick(initial).replace(/^[^{].*/, '($&)')}`,
  );
  const constructor = random.chance(0.2) ? `  S() : ${starts.join(', ')} {}\n` : '';
  const { inside, outside } = conversions(random, members);
  return `${PRELUDE}struct S {
${members.map((member) => declaration(random, member)).join('')}${constructor}${methods.map(({ text }) => `  ${text}\n`).join('')}  int size() const { return 1; }
${inside}};
${outside}inline void exercise() { S s{}; ${methods.map(({ name }) => `s.${name}(); `).join('')}}
`;
}

function record(random: Random, members: Member[], extra: string[]): string {
  const entries = members
    .filter(() => random.chance(0.92))
    .map(({ key, fitting, awkward }) => `"${key}":${random.pick(random.chance(0.3) ? awkward : fitting)}`);
  return `{${[...entries, ...extra.filter(() => random.chance(0.8))].join()}}`;
}

/** The header has a struct `S`, and a function `exercise` that calls its methods on a new one. */
export function randomStructRequest(random: Random): Request & { json: string } {
  const hasPrefix = random.chance(0.15);
  const members = ['id', 'count', 'label']
    .slice(0, 1 + random.below(3))
    .map((key) => ({ ...random.pick(KINDS), key, name: hasPrefix ? `m_${key}` : key }));
  const extra = random.chance(0.25)
    ? [random.pick(['"size":2', '"class":"a"', '"note":null', '"tags":["a"]'])]
    : [];
  const text = header(random, members);
  const texts = random.chance(0.25)
    ? { declarations: '#include "s.hpp"\n', files: { 's.hpp': `#include <nlohmann/json.hpp>\n\n${text}` } }
    : { declarations: text };
  return {
    ...texts,
    json: `[${random.times(1 + random.below(2), () => record(random, members, extra)).join()}]`,
    source: random.pick(['std::vector<S>', 'nlohmann::json']),
    target: 'std::vector<S>',
  };
}
