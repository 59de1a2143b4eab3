import { describe, expect, test } from 'vitest';
import { forAll } from '../engine/testing/random.ts';
import { randomRequest } from '../engine/testing/requests.ts';
import { narrowedRows } from '../engine/testing/rows.ts';
import { changesOf, placesOf } from './changes.ts';
import { allOf, heldOf } from './testing.ts';

const struct = (name, members, names) =>
  `struct ${name} { ${members} }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(${name}, ${names})\n`;
const changes = (json, target, declarations = '', rest = {}) =>
  changesOf(
    heldOf({
      json: typeof json === 'string' ? json : JSON.stringify(json),
      source: 'json',
      target,
      declarations,
      ...rest,
    }),
    99,
  );
const lines = ({ rows }) =>
  rows.map(({ member, patterns, sentence }) => [member, ...patterns, sentence].filter(Boolean).join(' '));
const losses = (...args: Parameters<typeof changes>) => lines(changes(...args).losses);
const keyed = (count, value) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, value(index)]));
const ROW = struct('Row', 'short id;', 'id');

test('3,000 rows into a narrower struct are three rows of losses, and one note', () => {
  const { losses: lost, notes } = changesOf(heldOf(narrowedRows(3000)), 99);
  expect(lines(lost)).toEqual([
    'Row::id /*/id 2,344 of 3,000 wrap, from 32,800 to 149,950',
    'Row /*/note the key "note" is dropped 3,000 times',
    'Row::price /*/price 1,500 of 3,000 are rounded, between 1.1 and 2,999.1',
  ]);
  expect(lost.rows.map(({ ranges }) => ranges)).toEqual([
    {
      type: 'short',
      holds: { from: -32768, to: 32767, text: '-32,768 to 32,767' },
      values: { from: 0, to: 149950, text: '0 to 149,950' },
    },
    undefined,
    undefined,
  ]);
  expect(lines(notes)).toEqual(['Keys are sorted in 3,000 objects']);
});

test('the keys of a map are data', () => {
  expect(losses({ a: { id: 1 }, b: { id: 40000 } }, 'map<string, Row>', ROW)).toEqual([
    'Row::id /*/id 1 of 2 wraps',
  ]);
  expect(
    losses(
      [
        [7, { id: 1 }],
        [8, { id: 40000 }],
      ],
      'map<int, Row>',
      ROW,
    ),
  ).toEqual(['Row::id /*/1/id 1 of 2 wraps']);
});

test('where no type tells, many different keys are data, and a few are names', () => {
  const text = (count) => JSON.stringify(keyed(count, () => 'X')).replaceAll('"X"', '1e-999');
  expect(losses(text(2), 'json')).toEqual(['/k0 1 value is rounded', '/k1 1 value is rounded']);
  expect(losses(text(200), 'json')).toEqual(['/* 200 of 200 are rounded']);
});

test('a member has one row, wherever its struct is used', () => {
  const declarations = ROW + struct('Line', 'Row from, to;', 'from, to');
  expect(losses([{ from: { id: 40000 }, to: { id: 50000 } }], 'vector<Line>', declarations)).toEqual([
    'Row::id /*/from/id /*/to/id 2 of 2 wrap, from 40,000 to 50,000',
  ]);
  const wide = ROW + struct('Many', 'Row k0, k1, k2, k3;', 'k0, k1, k2, k3');
  expect(
    losses(
      keyed(4, () => ({ id: 40000 })),
      'Many',
      wide,
    ),
  ).toEqual(['Row::id /*/id 4 of 4 wrap, each 40,000']);
});

test('a recursive type has one row for all its levels', () => {
  const node = (depth) => ({ id: 20000 * depth, kids: depth < 4 ? [node(depth + 1), node(depth + 1)] : [] });
  expect(losses(node(0), 'Node', struct('Node', 'short id; std::vector<Node> kids;', 'id, kids'))).toEqual([
    'Node::id /**/id 28 of 31 wrap, from 40,000 to 80,000',
  ]);
});

test('the keys that a struct drops share a row, which names them', () => {
  const { rows } = changes(
    [
      { id: 1, a: 1, b: 2 },
      { id: 2, b: 3 },
    ],
    'vector<Row>',
    ROW,
  ).losses;
  expect(lines({ rows })).toEqual(['Row /* 2 keys are dropped, with 3 values']);
  expect(rows[0].keys).toEqual([
    { name: '"a"', count: 1 },
    { name: '"b"', count: 2 },
  ]);
  expect(losses({ ...keyed(600, () => 0), id: 40000 }, 'Row', ROW)).toEqual([
    'Row::id /id 1 value wraps',
    'Row many keys are dropped, with 600 values',
  ]);
});

test('a loss on the way in names the member of the source', () => {
  expect(losses([{ id: 40000 }], 'json', ROW, { source: 'vector<Row>' })).toEqual([
    'Row::id /*/id 1 value wraps',
  ]);
});

test('a step that moves the data does not mislead the names', () => {
  expect(
    losses({ id: [{ id: 40000 }] }, 'vector<Row>', ROW, { steps: [{ op: 'at', pointer: '/id' }] }),
  ).toEqual(['Row::id /id/*/id 1 value wraps']);
});

test('places that throw, and defaults, are grouped too', () => {
  expect(lines(changes([{ id: null }, { id: 1 }, {}, { id: null }], 'vector<Row>', ROW).problems)).toEqual([
    'Row::id /*/id 2 of 3 throw',
    'Row /* 1 of 4 throws',
  ]);
  const lenient = 'struct Row { int id = 0; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Row, id)';
  expect(lines(changes([{}, { id: 1 }, {}], 'vector<Row>', lenient).notes)).toEqual([
    'Row::id /* is left at its default in 2 of 3',
  ]);
});

test('64-bit bounds are exact', () => {
  expect(losses('[18446744073709551615, 18446744073709551614, 1]', 'vector<int>')).toEqual([
    'int /* 2 of 3 wrap, from 18,446,744,073,709,551,614 to 18,446,744,073,709,551,615',
  ]);
});

test('what was found in a text that then fails to parse still has a row', () => {
  expect(losses('[1e-999, ', 'json')).toEqual(['/** 1 value is rounded']);
});

describe('hand-written conversions', () => {
  const declarations = `
    struct Player { long wide; short level; std::map<std::string, unsigned char> scores; std::vector<short> laps; };
    void from_json(const nlohmann::json& j, Player& p) {
      const auto& stats = j.at("stats");
      p.wide = stats.at("lvl").get<long>();
      p.level = stats.at("lvl").get<long>();
      for (auto& [game, score] : j.at("best").items()) p.scores[game] = score.get<int>();
      for (auto& lap : j.at("times")) p.laps.push_back(lap.get<int>());
    }`;
  const player = (lvl, best) => ({ best, stats: { lvl, unread: 0 }, times: [1, lvl] });

  test('members are found by where the values end up, under any key', () => {
    const data = [player(1, { go: 1, chess: 300 }), player(40000, { darts: 501 })];
    expect(losses(data, 'vector<Player>', declarations).sort()).toEqual([
      'Player /*/stats/unread the key "unread" is dropped 2 times',
      'Player::laps /*/times/* 1 of 4 wraps',
      'Player::level /*/stats/lvl 1 of 2 wraps',
      'Player::scores /*/best/* 2 of 3 wrap, from 300 to 501',
    ]);
  });
});

test('each finding is in one row, at a place that the row’s patterns match', () => {
  const asRegExp = (pattern) =>
    pattern
      .split('/')
      .slice(1)
      .map((token) =>
        token === '**' ? '(/[^/]*)*' : token === '*' ? '/[^/]*' : `/${token.replace(/[^\w~]/g, '\\$&')}`,
      )
      .join('');
  forAll(120, (random) => {
    const held = heldOf(randomRequest(random));
    const { problems, losses: lost, notes } = changesOf(held, Infinity);
    const sum = ({ rows }) => rows.reduce((total, { count }) => total + count, 0);
    expect({ losses: sum(lost), notes: sum(notes) }).toEqual(held.result.counts);
    expect(sum(problems)).toBe(held.run.ledger.problems.length);
    for (const { list, count, patterns, keys = [], places: few } of [...problems.rows, ...lost.rows]) {
      const places = allOf('group' in list ? placesOf(held, list.of, list.group) : undefined);
      const matcher = new RegExp(`^(${patterns.map(asRegExp).join('|')})${keys.length > 1 ? '/[^/]*' : ''}$`);
      expect(places).toHaveLength(count);
      expect(few).toEqual(count <= 3 ? places : undefined);
      for (const { pointer } of held.run.views.input === undefined ? [] : places)
        expect(pointer).toMatch(matcher);
    }
  });
});
