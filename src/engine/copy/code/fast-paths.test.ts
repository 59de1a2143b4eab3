import { expect, test } from 'vitest';
import { copy } from '../../report.ts';
import { forAll } from '../../testing/random.ts';
import { resultOf } from '../../testing/short.ts';

/** Each macro has a meaning that takes a fast path, and one that cannot. Neither changes a result. */
const SWITCHES = {
  'writing ahead': ['TOUCH=', 'TOUCH=++calls'],
  'literal keys': ['KEY(text)=text', 'KEY(text)=std::string(text)'],
  'plain vectors': ['LIST=std::vector', 'LIST=std::deque'],
};

const declarations = `
  int calls = 0;
  struct Part { float weight; LIST<LIST<short>> rows; };
  void from_json(const json& j, Part& p) { TOUCH; p.weight = j.value(KEY("weight"), 0.5); j.at(KEY("rows")).get_to(p.rows); }
  void to_json(json& j, const Part& p) { j = {{KEY("weight"), p.weight}, {KEY("rows"), p.rows}, {KEY("weight"), 0}}; }
  struct Item { long id; std::string name; LIST<std::string> tags; LIST<Part> parts; json extra; };
  void from_json(const json& j, Item& item) {
    TOUCH;
    item.id = j[KEY("id")];
    item.name = j.value(KEY("name"), "none");
    if (j.contains(KEY("tags"))) item.tags = j.at(KEY("tags")).get<LIST<std::string>>();
    if (auto at = j.find(KEY("parts")); at != j.end()) at->get_to(item.parts);
    item.extra = j.value(KEY("extra"), json());
  }
  void to_json(json& j, const Item& item) {
    if (item.id == 13) throw std::runtime_error("unlucky");
    j[KEY("name")] = item.name;
    j[KEY("id")] = item.id;
    if (item.id % 3 == 0) j[KEY("more")][KEY("short")] = short(item.id);
    if (item.id % 5 == 0) j[KEY("name")] = item.tags;
    j[KEY("tags")] = item.tags;
    j[KEY("parts")] = item.parts;
    if (item.id == 7) j[KEY("id")][KEY("oops")] = 1;
    if (!item.extra.is_null()) j[KEY("extra")] = item.extra;
  }`;

function randomItems(random) {
  const number = () => random.pick([0, 1, -2, 6, 15, 2.5, 0.1, 70_002, random.below(14)]);
  const text = () => random.pick(['', 'a', 'é', 'a longer name than most']);
  const odd = (value) => (random.chance(0.01) ? random.pick([null, 'x', [], true]) : value);
  const maybe = (value) => (random.chance(0.8) ? odd(value) : undefined);
  const some = (make) => random.times(random.below(4), () => odd(make()));
  const part = () => ({ weight: maybe(number()), rows: some(() => some(number)) });
  const item = () => ({
    id: odd(number()),
    name: maybe(text()),
    tags: maybe(some(text)),
    parts: maybe(some(part)),
    extra: maybe([text()]),
  });
  return JSON.stringify(some(item));
}

function gist(request) {
  const report = copy(request);
  const told = [...report.findings, ...report.problems].map(
    ({ kind, stage, pointer, before, after, place }) => [
      kind,
      stage,
      pointer,
      before,
      after,
      place && declarations.slice(0, place.start).split('\n').length,
    ],
  );
  return {
    outcome: report.outcome,
    message: report.error?.message,
    tree: report.dump('tree'),
    target: report.dump('target'),
    told,
  };
}

test.each(Object.entries(SWITCHES))('%s gives what the plain way gives', (_, [fast, plain]) => {
  const others = Object.values(SWITCHES).flatMap(([each]) => (each === fast ? [] : each));
  const outcomes = new Set();
  forAll(60, (random) => {
    const type = 'std::vector<Item>';
    const request = { json: randomItems(random), source: type, target: type, declarations };
    const result = gist({ ...request, defines: [...others, fast] });
    expect(result).toEqual(gist({ ...request, defines: [...others, plain] }));
    outcomes.add(result.outcome);
  });
  expect([...outcomes]).toEqual(expect.arrayContaining(['ok', 'throws']));
});

test.each([
  [
    'a global',
    'int last; void from_json(const json& j, S& s) { last = s.n = j; } void to_json(json& j, const S& s) { j = last; }',
    '[3,3,3]',
  ],
  [
    'a counter',
    'void from_json(const json& j, S& s) { s.n = j; } void to_json(json& j, const S& s) { static int calls; j = ++calls; }',
    '[1,2,3]',
  ],
  [
    'whoever comes first',
    `int first(int n) { static const int kept = n; return kept; }
     void from_json(const json& j, S& s) { s.n = j; if (s.n == 3) first(3); } void to_json(json& j, const S& s) { j = first(s.n); }`,
    '[3,3,3]',
  ],
])('all is read before anything is written, as %s shows', (_, code, result) => {
  expect(
    resultOf('[1,2,3]', 'std::vector<S>', 'json', { declarations: `struct S { int n; }; ${code}` }),
  ).toBe(result);
});
