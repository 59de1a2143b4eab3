import { expect, test } from 'vitest';
import { includingNamed, includingOnly } from './includes.ts';

const TYPES = [
  { name: 'app::Order', include: 'order.h' },
  { name: 'app::OrderLine', include: 'line.h' },
  { name: 'Local' },
];

test.each([
  ['', '#include "line.h"\n'],
  ['#include "order.h"\n', '#include "line.h"\n'],
  ['using Uuid = int;', 'using Uuid = int;\n#include "line.h"\n'],
  ['#include "line.h"\nusing A = int;', '#include "line.h"\nusing A = int;'],
])('picking a type turns %j into %j', (before, after) => {
  expect(includingOnly(before, TYPES[1])).toBe(after);
});

test.each([
  ['#include "order.h"\n', 'vector<app::OrderLine>', '#include "line.h"\n'],
  ['#include "mine.h"\n', 'app::OrderLine', '#include "mine.h"\n#include "line.h"\n'],
  ['#include "order.h"\n', 'app::Ord', '#include "order.h"\n'],
  ['struct Local {};', 'Local', 'struct Local {};'],
])('with %j, typing %s gives %j', (declarations, target, wanted) => {
  const before = { declarations, source: 'json', target: 'app::Order' };
  expect(includingNamed(before, { ...before, target }, TYPES)).toBe(wanted);
});
