import { expect, test } from 'vitest';
import { formatLosses } from '../engine/inspect/counts.ts';
import { routeVerdictOf, verdictOf } from '../engine/inspect/verdict.ts';
import { formatCount } from '../engine/limits.ts';
import { copy, runRequest } from '../engine/report.ts';
import { forAll } from '../engine/testing/random.ts';
import { randomRequest } from '../engine/testing/requests.ts';
import { narrowedRows } from '../engine/testing/rows.ts';
import { outlookOf } from './outlook.ts';
import { resultOf } from './summary.ts';

test('the verdict, the route, the pipeline and the report agree on the number of losses', () => {
  let lossy = 0;
  forAll(120, (random) => {
    const request = randomRequest(random);
    const run = runRequest(request);
    if (run.failure) return;
    const findings = [...copy(request).findings];
    const losses = findings.filter(({ isLoss }) => isLoss).length;
    const { counts, legs } = resultOf(0, run);
    expect(counts).toEqual({ losses, notes: findings.length - losses });
    expect(Object.values(legs).reduce((sum, leg) => sum + leg.losses, 0)).toBe(losses);
    expect(routeVerdictOf(run).brief).toContain(formatLosses(losses));
    if (losses === 0) return;
    lossy++;
    expect(/\d[\d,]*/.exec(verdictOf(run).sentence)?.[0]).toBe(formatCount(losses));
  });
  expect(lossy).toBeGreaterThan(5);
});

test('losses are listed before notes, though keys are sorted first', () => {
  expect(resultOf(0, runRequest(narrowedRows(1))).findings.map(({ kind }) => kind)).toEqual([
    'member-dropped',
    'reordered',
  ]);
});

test('a route that is not meant for the types is quiet, and a mistake that stops every route is not', () => {
  const routesOf = (changes) => outlookOf(runRequest({ ...narrowedRows(2), ...changes })).routes;
  expect(routesOf({})['ranges-to']).toEqual({
    tone: 'unknown',
    brief: 'does not apply',
    whyNot: expect.stringContaining('ranges::to needs'),
  });
  expect(routesOf({ target: 'vectr<Row>' })['ranges-to']).toEqual({
    tone: 'fails',
    brief: 'does not compile',
  });
  expect(routesOf({ route: 'ranges-to' })['ranges-to']?.tone).toBe('fails');
});
