import { afterEach, expect, test, vi } from 'vitest';
import { withDefaults } from '../engine/copy/request.ts';
import { auditOf } from './audit.ts';

afterEach(() => void vi.useRealTimers());

test('a slow audit lists what it has so far, but not after every file', () => {
  vi.useFakeTimers();
  const files = Object.fromEntries(
    ['A', 'B', 'C', 'D'].map((name) => [
      `${name}.h`,
      `\nstruct ${name} { int n; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(${name}, n)`,
    ]),
  );
  const listed: (number | undefined)[] = [];
  const { types } = auditOf(withDefaults({ source: '', target: '', files }), (_done, _total, soFar) => {
    listed.push(soFar?.types.length);
    vi.advanceTimersByTime(1000);
  });
  expect(listed).toEqual([undefined, 1, undefined, 3]);
  expect(types.map(({ code }) => `${code?.file}:${code?.range.start.line}`)).toEqual([
    'A.h:2',
    'B.h:2',
    'C.h:2',
    'D.h:2',
  ]);
});
