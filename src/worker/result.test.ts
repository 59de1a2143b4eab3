import { expect, test } from 'vitest';
import { dump } from '../engine/json/dump.ts';
import { forAll } from '../engine/testing/random.ts';
import { randomRequest } from '../engine/testing/requests.ts';
import { narrowedRows } from '../engine/testing/rows.ts';
import { resultFactsOf, resultRowsOf } from './result.ts';
import { allOf, heldOf } from './testing.ts';

const rowsOf = (held, indent = 0, columns = 80) => resultRowsOf(held, { of: 'result', indent, columns });
const textOf = ({ pieces }) => pieces.map(({ text }) => text).join('');
const joined = (rows) =>
  allOf<{ line?: number; pieces }>(rows)
    .map((row) => ((row.line ?? 0) > 1 ? '\n' : '') + textOf(row))
    .join('');
const marksOf = (json, source, target, rest = {}) =>
  allOf(rowsOf(heldOf({ json, source, target, ...rest })))
    .flatMap(({ pieces }) => pieces)
    .flatMap(({ text, mark }) => (mark ? `${text} ${mark.tone}: ${mark.remark}` : []));

test('the rows are dump() to the byte, at any width, and each piece is of its value', () => {
  let texts = 0;
  forAll(120, (random) => {
    const held = heldOf(randomRequest(random));
    const [indent, root] = [random.pick([0, 2, 4]), held.run.jsonOf('target')];
    const rows = rowsOf(held, indent, 2 + random.below(60));
    expect(rows === undefined).toBe(root === undefined);
    if (root === undefined) return;
    texts++;
    expect(joined(rows)).toBe(dump(held.run.tree, root, { indent }));
    for (const { text, kind } of allOf(rowsOf(held, indent, 1e6)).flatMap(({ pieces }) => pieces)) {
      if (kind === 'key' || kind === 'string') expect(JSON.parse(text)).toBeTypeOf('string');
      else if (kind === undefined) expect(text).toMatch(/^[\s,:[\]{}]+$/);
      else if (kind === 'number') expect(text).toMatch(/^(-?\d[\d.e+-]*|null)$/);
    }
  });
  expect(texts).toBeGreaterThan(20);
});

test('changed, dropped and added values are marked, and another spelling is not', () => {
  expect(marksOf('[1, 0.1, 7]', 'vector<double>', 'array<float, 2>')).toEqual([
    '[ loss: dropped 7',
    '0.10000000149011612 loss: was 0.1',
  ]);
  expect(marksOf('[123456789012345678901]', 'json', 'json')).toEqual([
    '1.2345678901234568e+20 loss: was 123456789012345678901',
  ]);
  const declarations = 'struct S { int n = 5; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, n)';
  expect(marksOf('{"a":1,"b":2,"c":3,"d":4}', 'json', 'S', { declarations })).toEqual([
    '{ loss: dropped "a", "b", "c" and 1 more',
    '5 note: not from the input',
  ]);
  expect(marksOf('[300, 2]', 'vector<int>', 'set<uint8_t>')).toEqual(['44 loss: was 300']);
});

test('a row far down is found, with its line and its mark', () => {
  const rows = rowsOf(heldOf(narrowedRows(3000)), 2)!;
  const row = rows.row(2 + 5 * 2900);
  expect([rows.count, row.line, textOf(row)]).toEqual([15_002, 14_503, '    "id": 13928,']);
  expect(row.pieces.find(({ mark }) => mark)?.mark?.remark).toBe('was 145000');
});

test('one huge string is cut into rows between its characters', () => {
  const json = JSON.stringify(['é"😀\\'.repeat(5000), 1]);
  const rows = rowsOf(heldOf({ json, source: 'json', target: 'json' }), 0, 33)!;
  expect(joined(rows)).toBe(json);
  expect(rows.row(rows.count - 2).pieces[0].kind).toBe('string');
});

test('a long line breaks between numbers, and the marks are reached in both directions', () => {
  const numbers = Array.from({ length: 9000 }, (_, index) => (index % 4000 === 100 ? 300 : 255));
  const rows = rowsOf(
    heldOf({ json: JSON.stringify(numbers), source: 'json', target: 'vector<uint8_t>' }),
    0,
    50,
  )!;
  const all = allOf(rows);
  const marked = all.flatMap(({ pieces }, index) => (pieces.some(({ mark }) => mark) ? index : []));
  expect(all.every((row) => /[,\]]$/.test(textOf(row)))).toBe(true);
  expect(marked).toHaveLength(3);
  expect([-1, ...marked].map((row) => rows.markedRow(row, 1))).toEqual([...marked, undefined]);
  expect([...marked, Infinity].map((row) => rows.markedRow(row, -1))).toEqual([undefined, ...marked]);
});

test('a binary value is one piece', () => {
  const held = heldOf({
    json: Uint8Array.of(0x82, 0x42, 1, 2, 7),
    format: 'cbor',
    source: 'json',
    target: 'json',
  });
  expect(
    rowsOf(held)!
      .row(0)
      .pieces.map(({ text }) => text),
  ).toEqual(['[', '{"bytes":[1,2],"subtype":null}', ',', '7', ']']);
});

test('a text that indents would make too long is compact', () => {
  const request = { json: '[[1]]', source: 'json', target: 'json' };
  expect(resultFactsOf(heldOf(request), 2, 17)).toMatchObject({ indent: 2, size: 17 });
  expect(resultFactsOf(heldOf(request), 2, 16)).toMatchObject({ indent: 0, size: 5 });
});

test('it is said when the target has no to_json, and when dump() throws', () => {
  const declarations =
    'struct S { int n; }; void from_json(const nlohmann::json& j, S& s) { j.at("key").get_to(s.n); }';
  const held = heldOf({ json: '{"key":1}', source: 'json', target: 'S', declarations });
  expect([resultFactsOf(held, 0)?.unwritable, joined(rowsOf(held))]).toEqual([
    expect.stringContaining('to_json'),
    '{"n":1}',
  ]);
  const bad = heldOf({ json: Uint8Array.of(0x61, 0xff), format: 'cbor', source: 'json', target: 'json' });
  expect(resultFactsOf(bad, 0)?.what).toContain('type_error.316');
});
