import { describe, expect, test } from 'vitest';
import { copyOf } from '../../testing/short.ts';

const reasonsOf = (...args: Parameters<typeof copyOf>) => {
  const { problems, findings } = copyOf(...args);
  return [...problems, ...findings].map(({ reason }) => reason);
};
const inStep = (json: string, code: string) =>
  reasonsOf(json, 'json', 'json', { steps: [{ op: 'code', code }] })[0];

describe('JSON within a string', () => {
  const twice = JSON.stringify('{"id": 1}');
  const row = (macro: string) => ({ declarations: `struct Row { int id; }; ${macro}(Row, id)` });

  test.each([
    [twice, 'Row', row('NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE')],
    [twice, 'Row', row('NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT')],
    [twice, 'map<string, int>', {}],
    ['" [1, 2]"', 'vector<int>', {}],
    ['"[1, 2]"', 'pair<int, int>', {}],
    [twice, 'json', { steps: [{ op: 'code', code: 'j = j["id"];' }] }],
    [twice, 'json', { steps: [{ op: 'at', pointer: '/id' }] }],
  ])('%s is encoded twice for %s', (json, target, rest) => {
    expect(copyOf(json, 'json', target, rest).error?.reason).toContain('encoded twice');
  });

  test('only the strings that hold it are blamed', () => {
    const json = JSON.stringify(['plain', '[1]', '[not json]', JSON.stringify('[1]')]);
    expect(
      reasonsOf(json, 'json', 'vector<vector<int>>').map((reason) => /encoded [^:]*/.exec(reason)?.[0]),
    ).toEqual([undefined, 'encoded twice', undefined, 'encoded 3 times']);
    expect(copyOf(twice, 'json', 'int').error?.reason).not.toContain('encoded');
  });
});

describe('the default of value()', () => {
  test.each([
    ['5000000000', 'long id = j.value("id", 0);', 'reads an int because 0 is'],
    ['2.5', 'double id = j.value("id", -1);', 'reads an int because -1 is'],
    ['1e10', 'double id = j.value("id", 0);', 'reads an int because 0 is'],
    ['0.1', 'double id = j.value("id", 0.f);', 'reads a float because 0.f is'],
    ['7', 'auto id = j.value("id", "");', 'because "" is'],
    ['2.5', 'double id = j.value("/id"_json_pointer, 0);', 'reads an int because 0 is'],
  ])('is named where %s meets %s', (value, code, cause) => {
    expect(inStep(`{"id": ${value}}`, `${code} j["id"] = id;`)).toContain(cause);
  });

  test.each([
    'short id = j.value("id", 0);',
    'long id = j.value<short>("id", 0);',
    'long id = j.value("id", short{0});',
  ])('is not blamed for %s', (code) =>
    expect(inStep('{"id": 70000}', `${code} j["id"] = id;`)).toMatch(/wraps around\.$/),
  );

  test('is named for a wider member, and not for one of its own type', () => {
    const reasonFor = (type: string) =>
      reasonsOf('{"id": 5000000000}', 'json', 'Row', {
        declarations: `struct Row { ${type} id; }; void from_json(const json& j, Row& r) { r.id = j.value("id", 0); }`,
      })[0];
    expect(reasonFor('std::int64_t')).toContain('The default chose that type');
    expect(reasonFor('int')).toMatch(/wraps around\.$/);
  });
});

describe('the enum macro', () => {
  const colour = 'enum class Colour { Red, Green };';
  const macro = (name = 'Colour') =>
    `NLOHMANN_JSON_SERIALIZE_ENUM(${name}, {{${name}::Red, "red"}, {${name}::Green, "green"}})`;

  test.each([
    [
      'ui::Colour',
      `namespace ui { ${colour} } ${macro('ui::Colour')}`,
      /in the global namespace.*to namespace ui,/,
    ],
    ['Colour', `${colour} namespace io { ${macro()} }`, /in namespace io.*to the global namespace/],
    ['Colour', `${colour} namespace { ${macro()} }`, /in an unnamed namespace/],
    ['Pen::Colour', `struct Pen { ${colour} ${macro()} };`, /in the class Pen.*out of the class/],
  ])('has no effect for %s in %s', (type, declarations, cause) => {
    expect(copyOf('"green"', 'json', type, { declarations }).error?.reason).toMatch(cause);
    const { outcome, warnings } = copyOf('1', type, 'json', { declarations });
    expect([outcome, warnings]).toEqual(['ok', [expect.stringMatching(cause)]]);
  });

  test('nor in a file that is not included', () => {
    const files = { 'colour.h': colour, 'names.h': `#include "colour.h"\n${macro()}` };
    const { error } = copyOf('"green"', 'json', 'Colour', { declarations: '#include "colour.h"', files });
    expect(error?.reason).toContain('no effect in names.h, which is not included');
  });

  test('it does work after its use', () => {
    const declarations = `${colour} struct Pen { Colour c; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Pen, c) ${macro()}`;
    const { outcome, warnings } = copyOf('{"c": "green"}', 'Pen', 'Pen', { declarations });
    expect([outcome, warnings]).toEqual(['ok', []]);
  });
});
