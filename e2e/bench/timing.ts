// Times what a user waits for on the page.
import type { Browser, Page } from '@playwright/test';
import { Playground } from '../support/playground.ts';
import { ROUNDS, ms } from './measure.ts';

export async function freshPlayground(browser: Browser, url: string): Promise<Playground> {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(900_000);
  return new Playground(await context.newPage(), url);
}

/** Gives the longest task of the main thread since the page loaded, or since it was last asked. Browsers report only those over 50 ms. */
export async function watchTasks(page: Page, sinceLoad = false): Promise<() => Promise<string>> {
  const tasks = await page.evaluateHandle((buffered) => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask', buffered });
    return durations;
  }, sinceLoad);
  return async () => {
    await page.waitForTimeout(1500);
    const durations = await tasks.evaluate((all) => all.splice(0));
    return durations.length > 0 ? ms(Math.max(...durations)) : 'under 50 ms';
  };
}

export async function longestTask(page: Page, work: () => Promise<unknown>): Promise<string> {
  const longest = await watchTasks(page);
  await work();
  return longest();
}

/**
 * From each key going down to the frame after the verdict has settled. The keys are digits, so that no text comes twice.
 * They come in bursts, and each pause lets the advice and the audit begin.
 */
export async function keystrokes(page: Page): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const timing = await page.evaluateHandle(() => ({
      done: new Promise<number>((resolve) => {
        addEventListener(
          'keydown',
          ({ timeStamp }) => {
            const status = document.querySelector('.verdict [role=status]')!;
            new MutationObserver((_, observer) => {
              if (status.ariaBusy === 'true') return;
              observer.disconnect();
              requestAnimationFrame(() => resolve(performance.now() - timeStamp));
            }).observe(status, { attributeFilter: ['aria-busy'] });
          },
          { once: true, capture: true },
        );
      }),
    }));
    await page.keyboard.press(String(1 + (round % 9)));
    times.push(await timing.evaluate(({ done }) => done));
    await page.waitForTimeout(round % 5 === 4 ? 1000 : 200);
  }
  return times;
}
