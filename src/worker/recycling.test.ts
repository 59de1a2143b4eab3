import { expect, test } from 'vitest';
import { withDefaults } from '../engine/copy/request.ts';
import type { Job } from './protocol.ts';
import { Session } from './session.ts';

const settings = withDefaults({ source: 'vector<int>', target: 'vector<double>' });
const numbers = (value: number) => Array.from({ length: 20_000 }, () => value);
const jobOf = (id: number, input: string): Job => ({ id, settings, input });

test('the result on show stays whole while later runs use the memory of earlier ones', async () => {
  const session = new Session();
  const shown = async () => JSON.parse(await (await session.output({ of: 'view', view: 'target' })).text());
  let lastGood: Job | undefined;
  for (let value = 1; value <= 3; value++) {
    const job = jobOf(10 * value, JSON.stringify(numbers(value)));
    await session.run(job, lastGood);
    lastGood = job;
    for (const slip of [1, 2]) {
      await session.outlook();
      const halfTyped = jobOf(job.id + slip, JSON.stringify(numbers(9)).slice(0, -slip));
      expect((await session.run(halfTyped, lastGood)).isStale).toBe(true);
      expect(await shown()).toEqual(numbers(value));
    }
  }
});
