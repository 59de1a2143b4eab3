import { expect, test } from 'vitest';
import { withDefaults } from '../copy/request.ts';
import { readUnit } from '../library/unit.ts';
import { copy } from '../report.ts';
import { type Random, forAll } from '../testing/random.ts';
import { forgetStretches } from './preprocess/stretches.ts';
import { Rejection, attempt } from './rejection.ts';

const COMMON = `#pragma once
#define API
#define FIELD(type, name) type name{};
#define CONVERT(Type, ...) NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Type, __VA_ARGS__)
using nlohmann::json;
typedef short Count;
constexpr int LIMIT = (Count) -3 >> 1;
`;

const MODEL = `namespace shop {
/* A price; not a { block. */
struct API Money {
  FIELD(Count, cents)
};
CONVERT(Money, cents)

enum Kind { Plain, Gift };
NLOHMANN_JSON_SERIALIZE_ENUM(Kind, {{Plain, "plain"}, {Gift, R"(gift)"}})
typedef struct {
  int n;
}
Old;
template <class T, class = void> struct Box { std::vector<std::vector<T>> rows; };
struct Item {
  Money price;
#ifdef WIDE
  long count = LIMIT;
#else
  char count = LIMIT;
#endif
  Kind kind;
};
UNKNOWN_MACRO(Item);
void to_json(json& j, const Item& item);
inline void from_json(const json& j, Item& item) {
  item.price = j.at("price");
  item.count = (Count) - j.value("count", 1'000);
}
extern "C" {
int first(__COUNTER__);
}
void to_json(json& j, const Item& item) { j = {{"price", item.price}, {"count", item.count}}; }
}
`;

const SLIPS = [
  ...'; { } ( ) [ < > , " \' \\ # /* */ // R"( )" Count Money FIELD API CONVERT( struct namespace template'.split(
    ' ',
  ),
  ...[
    '\n',
    '\n\n',
    ' ',
    '\n#define WIDE\n',
    '\n#define cents pence\n',
    '\n#undef FIELD\n',
    '\n#if 0\n',
    '\n#endif\n',
  ],
  ...[
    '\nusing API = int;\n',
    '\nstruct LIMIT;\n',
    '\n#define Money Cash\n',
    '\n#include "gone.h"\n',
    '\nint a = b;\n',
  ],
];

function edited(text: string, random: Random): string {
  const lines = text.split(/(?<=\n)/);
  const line = random.below(lines.length);
  if (random.chance(0.3))
    return lines
      .toSpliced(line, 1, ...(random.chance(0.5) ? [random.pick(lines), lines[line]] : []))
      .join('');
  const at = random.chance(0.5) ? random.below(text.length) : lines.slice(0, line).join('').length;
  return (
    text.slice(0, at) + (random.chance(0.8) ? random.pick(SLIPS) : '') + text.slice(at + random.below(2))
  );
}

/** Each request of a session of edits, which stay or are taken back. */
function* edits(random: Random) {
  const isPasted = random.chance(0.5);
  let texts = [COMMON, MODEL];
  for (let count = 0; count < 6; count++) {
    const which = Number(random.chance(0.75));
    const [common, model] = texts.with(which, edited(texts[which], random));
    if (random.chance(0.3)) texts = [common, model];
    yield {
      source: 'shop::Item',
      target: 'shop::Item',
      json: '{"price": {"cents": 70000}, "count": 300}',
      library: random.pick(['3.12.0', '3.12.0', '3.11.2'] as const),
      ...(isPasted
        ? { declarations: common + model }
        : {
            declarations: '#include "common.h"\n#include "model.h"\n',
            files: { 'common.h': common, 'model.h': model },
          }),
    };
  }
}

/** Every declaration of a unit, with all its places and orders, and its body parsed. */
function everythingIn(request, neverFolds: boolean): string {
  const unit = attempt(() => readUnit(withDefaults(request), neverFolds));
  if (unit instanceof Rejection) return unit.message;
  const namesIn = (scope) =>
    Array.from(scope.names, ([name, entities]) => [
      name,
      entities.map((each) =>
        each.is === 'namespace' && each.scope.parent === scope
          ? namesIn(each.scope)
          : each.syntax?.at.text === 'library'
            ? each.is
            : [each.is, each.order, each.syntax],
      ),
    ]);
  const { global, unread, definitions, preprocessor } = unit;
  const defined = Array.from(definitions.values(), (all) => all.map(({ syntax }) => syntax));
  return JSON.stringify(
    [namesIn(global), unread, defined, preprocessor.choices, preprocessor.output],
    (_, value) => {
      if (value instanceof Rejection) return [value.message, value.place];
      return typeof value === 'function' ? attempt(value) : value instanceof Set ? [...value] : value;
    },
  );
}

test('after any edits, folded stretches declare what their tokens do', () => {
  forAll(40, (random) => {
    for (const request of edits(random))
      expect(everythingIn(request, false)).toBe(everythingIn(request, true));
  });
}, 60_000);

test('after any edits, a copy ends as it does when nothing is remembered', () => {
  const outcomes = new Set<string>();
  const ending = (request, define: string) => {
    // Another define makes another unit.
    const { outcome, error, findings, assumptions } = copy({ ...request, defines: [define] });
    outcomes.add(outcome);
    return JSON.stringify([outcome, error, [...findings], assumptions]);
  };
  forAll(10, (random) => {
    const requests = [...edits(random)];
    const remembered = requests.map((request) => ending(request, 'WARM'));
    const fresh = requests.map((request) => (forgetStretches(), ending(request, 'COLD')));
    expect(remembered).toEqual(fresh);
  });
  expect([...outcomes]).toEqual(expect.arrayContaining(['ok', 'refused']));
}, 60_000);

test('an edit parses only the declaration that it touches', () => {
  const structs = Array.from({ length: 20 }, (_, index) => `struct S${index} { int n; };\n`).join('');
  const parsedIn = (declarations: string): string[] => {
    const { global } = readUnit(withDefaults({ source: '', target: '', declarations }));
    return [...global.names].flatMap(([name, [entity]]) =>
      entity.is === 'class' && !Reflect.get(entity.syntax, 'outline') ? name : [],
    );
  };
  expect(parsedIn(structs)).toHaveLength(20);
  expect(parsedIn(structs.replace('S3 { int', 'S3 { long'))).toEqual(['S3']);
});
