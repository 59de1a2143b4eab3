import { expect, test } from 'vitest';
import { VIEWS, withDefaults } from '../copy/request.ts';
import { runRequest } from '../report.ts';
import { forAll } from '../testing/random.ts';
import { randomRequest } from '../testing/requests.ts';
import { diffRows } from './diff-rows.ts';
import { levelsOf } from './levels.ts';
import type { Rows } from './outline.ts';
import { InputPositions } from './positions.ts';
import { saxRows } from './sax-rows.ts';
import { trace } from './trace.ts';
import { treeRows } from './tree-rows.ts';
import { verdictOf } from './verdict.ts';

const runOf = (json, source = 'json', target = source, rest = {}) =>
  runRequest({ json, source, target, ...rest });
const all = <Row>(rows?: Rows<Row>) => Array.from({ length: rows!.count }, (_, index) => rows!.row(index));

test('rows open and close, and carry value_t tags or C++ types', () => {
  const run = runOf('[[1],[2,3]]', 'vector<set<int>>');
  const rows = treeRows(run, 'source', true)!;
  expect(all(rows).map(({ tag }) => tag)).toEqual([
    'vector<set<int>>',
    'set<int>',
    'int',
    'set<int>',
    'int',
    'int',
  ]);
  rows.toggle(1);
  expect(all(rows).map(({ text, depth }) => `${depth} ${text}`)).toEqual([
    '0 [2]',
    '1 [1]',
    '1 [2]',
    '2 2',
    '2 3',
  ]);
  expect(all(treeRows(run, 'input', false))[2].tag).toBe('number_unsigned');
});

test('the input shows what the callback discarded, and its SAX events', () => {
  const run = runOf('{"x":[],"a":1}', 'json', 'json', { dropKeys: ['x'] });
  expect(all(treeRows(run, 'input', false)).at(-1)).toMatchObject({ key: '"x"', tag: 'discarded' });
  expect(all(saxRows(run)).map(({ key }) => key)).toEqual([
    'start_object',
    'key',
    'start_array',
    'end_array',
    'key',
    'number_unsigned',
    'end_object',
  ]);
});

test('a diff pairs values by where they came from', () => {
  const run = runOf('[2,300,2,1]', 'vector<int>', 'set<uint8_t>');
  const lines = (onlyChanges) =>
    all(diffRows(run, ['source', 'target'], { onlyChanges }))
      .slice(1)
      .map(({ left, right, change }) => `${left?.text} ${change} ${right?.text}`);
  expect(lines(false).sort()).toEqual(['1 same 1', '2 moved 2', '2 removed undefined', '300 changed 44']);
  expect(lines(true)).toHaveLength(3);
});

test('a diff tells another spelling from another value, and stacks only the latter', () => {
  const run = runOf('[[1],[16777217]]', 'vector<vector<int>>', 'vector<vector<float>>');
  const lines = (options) =>
    all(diffRows(run, ['source', 'target'], options))
      .slice(1)
      .map(({ left, right, change }) => [left?.text, change, right?.text].join(' ').trim());
  expect(lines({})).toEqual([
    '[1] respelled [1]',
    '1 respelled 1.0',
    '[1] inside [1]',
    '16777217 changed 16777216.0',
  ]);
  expect(lines({ onlyChanges: true, isStacked: true })).toEqual([
    '[1] inside [1]',
    '16777217 changed',
    'changed 16777216.0',
  ]);
});

test('a value is traced to where it has moved', () => {
  const run = runOf('[300,1]', 'vector<int>', 'set<uint8_t>');
  const { stops } = trace(run, run.tree.child(run.views.input!, 0));
  expect(stops.map(({ found }) => `${found?.pointer} ${found?.text}`)).toEqual([
    '/0 300',
    '/0 300',
    '/0 300',
    '/1 44',
    '/1 44',
  ]);
});

test.each([
  ['[1,300,3]', 'vector<int>', 'vector<uint8_t>', 'The copy changes 1 of 3 values.'],
  [
    '[0.1]',
    'vector<float>',
    'vector<double>',
    'Loading the source changes 1 of 1 value. The copy loses nothing more.',
  ],
  ['{"a":1,"a":2}', 'json', 'json', 'Parsing the input changes 1 of 2 values. The copy loses nothing more.'],
  [
    '[1.5,300]',
    'vector<int>',
    'vector<uint8_t>',
    'This data has 2 losses: 1 on the way in, and 1 in the copy.',
  ],
  ['[44,300]', 'vector<int>', 'set<uint8_t>', 'The copy causes 2 losses in 1 of 2 values.'],
  ['[[1],[2,3]]', 'json', 'array<vector<int>, 1>', 'The copy causes 1 loss.'],
  ['[1.5,"b"]', 'json', 'vector<int>', 'The copy throws. Before that, this data has 1 loss.'],
  ['[2,1]', 'vector<int>', 'set<int>', 'The copy keeps every value, but not their order.'],
  ['["a","b"]', 'json', 'vector<int>', 'The copy throws, and would fail in 1 more place.'],
])('the verdict on %s from %s to %s', (json, source, target, sentence) => {
  expect(verdictOf(runOf(json, source, target)).sentence).toBe(sentence);
});

test('levels say how each route fills the target, or what it lacks', () => {
  const { target } = levelsOf(withDefaults({ source: 'vector<vector<int>>', target: 'list<array<int, 2>>' }));
  expect(target[0]).toMatchObject({
    capabilities: expect.arrayContaining(['push_back(v)']),
    routes: { json: { text: 'std::inserter' } },
  });
  expect(target[1].routes.deserialise).toEqual({ fails: true, text: expect.stringContaining('has neither') });
});

test('positions count UTF-16 units, as editors do', () => {
  const positions = new InputPositions(runOf('[\n"😀é",1]'));
  expect(positions.at(11)).toMatchObject({ line: 2, column: 7 });
  expect([1, 4, 5, 7, 99].map((column) => positions.byteAt({ line: 2, column }))).toEqual([2, 7, 9, 11, 13]);
});

test('every list of every run can be read to its end', () => {
  forAll(400, (random) => {
    const run = runRequest(randomRequest(random));
    const view = () => random.pick(VIEWS);
    for (const rows of [
      treeRows(run, view(), random.chance(0.5)),
      diffRows(run, [view(), view()], { onlyChanges: random.chance(0.5), isStacked: random.chance(0.5) }),
      saxRows(run),
    ]) {
      rows?.toggle(random.below(rows.count));
      for (const { origin } of rows ? all<{ origin: number }>(rows) : [])
        expect(trace(run, origin).span.end).toBeLessThanOrEqual(run.inputSize);
    }
  });
});
