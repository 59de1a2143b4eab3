import { expect, test } from 'vitest';
import { snapshotOf } from '../cpp/snapshot.ts';
import { forAll } from '../testing/random.ts';
import { SurveyMemory, sightingsIn, survey, surveying } from './index.ts';

const conversions = (
  key: string,
): string => `void from_json(const nlohmann::json& j, Money& m) { m.cents = j.at("cents"); }
void to_json(nlohmann::json& j, const Money& m) { j["${key}"] = m.cents; }\n`;

/** The texts that each file may have. Undefined takes it away. */
const VERSIONS: Record<string, (string | undefined)[]> = {
  'money.h': ['int', 'Id'].map(
    (type) => `#pragma once\nstruct Money { ${type} cents = 0; };
void from_json(const nlohmann::json& j, Money& m);\nvoid to_json(nlohmann::json& j, const Money& m);\n`,
  ),
  'item.h': ['', '\n\n'].map(
    (start) =>
      `${start}#include "money.h"\nstruct Item { Money price; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Item, price)\n`,
  ),
  'tag.h': [
    'struct Tag { Id id{}; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Tag, id)\n',
    'struct Tag { int id{}; };\nWRAP(Tag, id)\n',
  ],
  'ids.h': [
    'using Id = int;\n',
    'using Key = int;\n',
    '#define WRAP(...) NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(__VA_ARGS__)\n',
    undefined,
  ],
  'money.cpp': [`#include "money.h"\n${conversions('cents')}`, '', undefined],
  'other.cpp': ['', `#include "money.h"\n${conversions('pence')}`],
};
const FIRST = Object.fromEntries(Object.entries(VERSIONS).map(([path, [text]]) => [path, text ?? '']));

/** The survey, and the files in which it examined a type. */
function surveyWith(files, memory: SurveyMemory) {
  const examined = new Set<string>();
  for (const steps = surveying({ files }, memory); ;) {
    const step = steps.next();
    if (step.done) return { result: step.value, examined: [...examined] };
    if (step.value.types) examined.add(step.value.files[step.value.done]);
  }
}

test('after any edits, a survey with a memory gives what a fresh one does', () => {
  forAll(3, (random) => {
    let files = FIRST;
    const projects = random.times(8, () => {
      const path = random.pick(Object.keys(VERSIONS));
      const { [path]: _, ...others } = files;
      const text = random.pick(VERSIONS[path]);
      return (files = text === undefined ? others : { ...files, [path]: text });
    });
    const memory = new SurveyMemory();
    const remembered = projects.map((each) => surveyWith(each, memory).result);
    // Under other paths, nothing at all is known of the files.
    const fresh = projects.map((each, index) => {
      const moved = Object.entries(each).map(([path, text]) => [`${index}/${path}`, text]);
      return JSON.parse(
        JSON.stringify(survey({ files: Object.fromEntries(moved) })).replaceAll(`${index}/`, ''),
      );
    });
    expect(remembered).toEqual(fresh);
  });
}, 60_000);

test('an edit is followed only into the files that lead to it', () => {
  const memory = new SurveyMemory();
  expect(surveyWith(FIRST, memory).examined).toEqual(['item.h', 'money.h', 'tag.h']);
  expect(surveyWith({ ...FIRST, 'item.h': VERSIONS['item.h'][1] }, memory).examined).toEqual(['item.h']);
});

test('types are sighted with their namespaces, and not in comments or templates', () => {
  const project = snapshotOf({
    'a.h': `namespace a::b { // struct Not {
struct API_X Outer : Base { enum class Kind : int { One }; NLOHMANN_DEFINE_TYPE_INTRUSIVE_ONLY_SERIALIZE(Outer, n) };
NLOHMANN_JSON_SERIALIZE_ENUM(Outer::Kind, {{One, "}"}})
template <class T> struct Box { NLOHMANN_DEFINE_TYPE_INTRUSIVE(Box, n) };
/* NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Old, n) */ struct Old {};
}
void from_json(const nlohmann::ordered_json& j, c::Far& far);`,
    'far.h': 'namespace c { struct Far {}; }',
  });
  expect(sightingsIn(project, 'a.h')).toMatchObject([
    { name: 'a::b::Outer', reads: false, writes: true },
    { name: 'a::b::Outer::Kind', reads: true, writes: true },
    { name: 'c::Far', tree: 'ordered_json', writes: false, place: { file: 'far.h', start: 21, end: 24 } },
  ]);
});
