import { expect, test } from 'vitest';
import { runRequest } from '../report.ts';

test('a long copy tells of its progress within each stage, and never goes back', () => {
  const told: [string, number][] = [];
  const json = `[${'1,'.repeat(200_000)}1]`;
  runRequest({ json, source: 'vector<int>', target: 'vector<double>' }, (...news) => told.push(news));
  const shares = told.map(([, done]) => done);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0], shares.at(-1) > 0.9, shares.at(-1) <= 1]).toEqual([0, true, true]);
  for (const stage of ['parse', 'load', 'copy'])
    expect(new Set(told.filter(([each]) => each === stage).map(([, done]) => done)).size).toBeGreaterThan(3);
});
