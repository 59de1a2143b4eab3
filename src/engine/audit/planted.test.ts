import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { copy } from '../report.ts';
import { sample, survey } from './index.ts';

const PRELUDE = `using nlohmann::json;
struct Inner { int n = 0; std::string text; NLOHMANN_DEFINE_TYPE_INTRUSIVE(Inner, n, text) };
template <class T> void take(const json& from, const char* key, T& into) { if (auto it = from.find(key); it != from.end()) it->get_to(into); }`;
const NAMES = ['id', 'title', 'width', 'owner', 'score', 'tags', 'limit', 'parent'];
const TYPES = [
  'int',
  'bool',
  'double',
  'int64_t',
  'std::string',
  'std::vector<int>',
  'std::map<std::string, float>',
  'Inner',
  'std::vector<Inner>',
  'Mode',
];

/** Each reads a key into a member soundly. The first three need the key. */
const READS = [
  (key, member) => `j.at("${key}").get_to(${member});`,
  (key, member, type) => `${member} = j.at("${key}").get<${type}>();`,
  (key, member, type) =>
    `{ const json& part = j.at("${key}"); auto value = part.get<${type}>(); ${member} = std::move(value); }`,
  (key, member) => `${member} = j.value("${key}", ${member});`,
  (key, member) => `if (j.contains("${key}")) j["${key}"].get_to(${member});`,
  (key, member) => `take(j, "${key}", ${member});`,
];
const WRITES = [
  (pairs) => pairs.map(([key, value]) => `j["${key}"] = ${value};`).join('\n'),
  (pairs) => `j = json{${pairs.map(([key, value]) => `{"${key}", ${value}}`).join(',\n')}};`,
  (pairs) =>
    `json out; ${pairs.map(([key, value]) => `out.emplace("${key}", ${value});`).join('\n')} j = out;`,
];

const plans = fc
  .record({
    names: fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 6 }),
    types: fc.array(fc.constantFrom(...TYPES), { minLength: 6, maxLength: 6 }),
    reads: fc.array(fc.constantFrom(...READS), { minLength: 6, maxLength: 6 }),
    write: fc.constantFrom(...WRITES),
    prefix: fc.constantFrom('', 'm_'),
    turn: fc.nat(5),
  })
  .map(({ names, types, reads, write, prefix, turn }) => ({
    write,
    turn,
    table: '{Mode::Off, "off"}, {Mode::Low, "low"}, {Mode::High, "high"}',
    // The first two are of one type, so that they can be mixed up.
    members: names.map((key, index) => ({
      key,
      name: prefix + key,
      type: types[Math.max(index, 1)],
      read: reads[index],
    })),
  }));

function textOf({ members: given, write, turn, table, maker = '' }) {
  const members = given.map((_, index) => given[(index + turn) % given.length]);
  const pairs = members.flatMap(({ key, name, writtenAs = key, value = `s.${name}` }) =>
    value ? [[writtenAs, value]] : [],
  );
  return `${PRELUDE}
enum class Mode { Off, Low, High }; NLOHMANN_JSON_SERIALIZE_ENUM(Mode, {${table}})
struct S { ${maker} ${members.map(({ type, name, start = '{}' }) => `${type} ${name}${start};`).join(' ')} };
void to_json(json& j, const S& s) { ${write(pairs)} ${members.map(({ after = '' }) => after).join('')} }
void from_json(const json& j, S& s) {\n${members.map(({ key, name, type, read }) => read(key, `s.${name}`, type)).join('\n')} }`;
}

/** Changes the first member, and maybe the second. */
const change = (edit) => (plan) => {
  const [first, second, ...rest] = plan.members;
  const [one, two] = [edit(first, second)].flat();
  return { ...plan, members: [{ ...first, ...one }, { ...second, ...two }, ...rest] };
};

const MISTAKES = [
  ['never-written', change(() => ({ value: '' }))],
  ['never-read', change(() => ({ read: () => '' }))],
  ['key-mismatch', change(({ key }) => ({ writtenAs: `${key}_` }))],
  ['swapped', change((a, b) => [{ value: `s.${b.name}` }, { value: `s.${a.name}` }])],
  ['read-twice', change((a, b) => ({ read: (_, member, type) => a.read(b.key, member, type) }))],
  ['read-twice', change((a, b) => ({ read: (key, _, type) => a.read(key, `s.${b.name}`, type) }))],
  ['written-twice', change((_, b) => ({ value: `s.${b.name}` }))],
  ['unreadable-output', change(({ name }) => ({ type: 'int', value: `std::to_string(s.${name})` }))],
  [
    'narrow-default',
    change(() => ({ type: 'double', read: (key, member) => `${member} = j.value("${key}", 0);` })),
  ],
  ['braces-wrap', change(({ name }) => ({ value: `json{s.${name}}` }))],
  ['unchecked-key', change(() => ({ read: (key, member) => `j["${key}"].get_to(${member});` }))],
  [
    'swallowed',
    change((a) => ({
      type: 'int',
      read: (...args) => `try { ${a.read(...args)} } catch (const json::exception&) {}`,
    })),
  ],
  [
    'empty-lost',
    change(({ key, name }) => ({
      type: 'std::vector<int>',
      read: READS[0],
      value: '',
      after: `for (int n : s.${name}) j["${key}"].push_back(n);`,
    })),
  ],
  [
    'uninitialised',
    (plan) => ({ ...change(() => ({ type: 'int', start: '', read: READS[5] }))(plan), maker: 'S() {}' }),
  ],
  ['unnamed-enumerator', (plan) => ({ ...plan, table: plan.table.replace('{Mode::Low, "low"},', '') })],
  ['shared-name', (plan) => ({ ...plan, table: plan.table.replace('"low"', '"high"') })],
];

const notesOf = (declarations) =>
  survey({ declarations }).types.flatMap(({ obstacles, warnings }) => [...obstacles, ...warnings]);

/** Whether a copy shows a user that something is wrong. */
const showsTrouble = (report) =>
  report.outcome !== 'ok' || [...report.findings].some(({ kind }) => kind !== 'reordered');

describe('a generated conversion', () => {
  it('gets no warning while it is sound, and a sample with every key that comes back whole', () => {
    const holds = (plan) => {
      const declarations = textOf(plan);
      expect(notesOf(declarations)).toEqual([]);
      const json = sample({ declarations, type: 'S' });
      expect(Object.keys(JSON.parse(json)).toSorted()).toEqual(plan.members.map(({ key }) => key).toSorted());
      expect(showsTrouble(copy({ declarations, json, source: 'S', target: 'S' }))).toBe(false);
    };
    fc.assert(fc.property(plans, holds), { seed: 1, numRuns: 40 });
  });

  it.each(MISTAKES.map(([kind, plant], index) => [kind, index, plant]))(
    'gets one warning when %s is planted (%d)',
    (kind, seed, plant) => {
      const holds = (plan) => {
        const declarations = textOf(plant(plan));
        const notes = notesOf(declarations);
        expect(
          notes.map((note) => note.kind),
          declarations,
        ).toEqual([kind]);
        const report = copy({ declarations, json: notes[0].witness, ...notes[0].copy });
        if (notes[0].copy.steps.length > 0)
          expect(report.dump('target')).toMatch(kind === 'shared-name' ? 'high' : 'off');
        else expect(showsTrouble(report), declarations).toBe(true);
      };
      fc.assert(fc.property(plans, holds), { seed, numRuns: 8, endOnFailure: true });
    },
  );
});
