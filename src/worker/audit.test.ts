import { afterEach, expect, test, vi } from 'vitest';
import { withDefaults } from '../engine/copy/request.ts';
import { auditOf } from './audit.ts';

afterEach(() => void vi.restoreAllMocks());

const files = Object.fromEntries(
  ['A', 'B', 'C', 'D'].map((name) => [
    `${name}.h`,
    `\nstruct ${name} { int n; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(${name}, n)`,
  ]),
);
const settings = withDefaults({ source: '', target: '', files });

test('an audit lists the types at once, and then what it has checked, but not after every file', async () => {
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
  const listed: (string | undefined)[] = [];
  const { types } = await auditOf(settings, (_done, _total, soFar) => {
    listed.push(soFar?.types.map((type) => (type.isPending ? `${type.name}?` : type.name)).join(' '));
  });
  const lists = listed.filter((each) => each !== undefined);
  expect(lists[0]).toBe('A? B? C? D?');
  expect(lists[1]).toMatch(/^A B.* D\?$/);
  expect(lists.length).toBeLessThan(4);
  expect(types.map(({ code }) => `${code?.file}:${code?.range.start.line}`)).toEqual([
    'A.h:2',
    'B.h:2',
    'C.h:2',
    'D.h:2',
  ]);
});

test('a later audit ends the one before it', async () => {
  const [stale, fresh] = await Promise.all([auditOf(settings), auditOf(settings)]);
  expect([stale.types.length, fresh.types.length]).toEqual([0, 4]);
});
