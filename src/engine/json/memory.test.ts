import { expect, test } from 'vitest';
import { fixes } from '../advice/fixes/index.ts';
import type { Run } from '../copy/run.ts';
import { copy, runRequest } from '../report.ts';
import { allocate, recycle } from './memory.ts';

const records = (count: number, factor: number) =>
  JSON.stringify(Array.from({ length: count }, (_, index) => [index * factor, 1, index]));
const requestOf = (json: string) => ({ json, source: 'vector<vector<int>>', target: 'vector<set<short>>' });

const buffersOf = ({ tree }: Run) => [tree.origins.buffer, tree.links.data.buffer, tree.bytes.data.buffer];

function contentOf(report: ReturnType<typeof copy>) {
  return [report.dump('input'), report.dump('target'), JSON.stringify([...report.findings])];
}

test('a recycled buffer is handed out once more, as zeros', () => {
  const buffer = allocate(1_000_000);
  recycle(new Uint8Array(buffer, 0, 500).fill(7));
  expect(allocate(10) === buffer).toBe(false);
  expect(allocate(1_000_000) === buffer).toBe(true);
  expect(new Uint8Array(buffer).some((byte) => byte !== 0)).toBe(false);
  expect(allocate(1_000_000) === buffer).toBe(false);
});

test('a run in the memory of a released one gives what it gives in fresh memory', () => {
  const request = requestOf(records(6000, 11));
  const expected = contentOf(copy(request));
  const other = runRequest(requestOf(records(6000, -13)));
  const released = new Set(buffersOf(other));
  other.release();
  other.release();
  const next = runRequest(request);
  expect(buffersOf(next).filter((buffer) => released.has(buffer)).length).toBeGreaterThan(0);
  next.release();
  expect(contentOf(copy(request))).toEqual(expected);
});

test('a report that is still held does not change with later copies and fixes', () => {
  const request = requestOf(records(6000, 11));
  const expected = contentOf(copy(request));
  const held = copy(request);
  expect(fixes(requestOf(records(6000, 17))).length).toBeGreaterThan(0);
  copy(requestOf(records(6000, 19)));
  expect(contentOf(held)).toEqual(expected);
});
