// The page itself: its first load, a keystroke, and large input.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { formatSize } from '../../src/engine/limits.ts';
import { WORK } from '../cpp/compiler.ts';
import { Playground } from '../support/playground.ts';
import { serveSite } from '../support/site.ts';
import { ROUNDS, median, ms, printTable } from './measure.ts';
import { GENERATED } from './workloads.ts';

/** The longest task of the main thread while `work` runs. Browsers report only those over 50 ms. */
async function longestTask(page: Page, work: () => Promise<unknown>): Promise<string> {
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
    return durations;
  });
  await work();
  await page.waitForTimeout(1500);
  const durations = await tasks.jsonValue();
  return durations.length > 0 ? ms(Math.max(...durations)) : 'under 50 ms';
}

/** From the key going down to the frame after the verdict has settled. */
async function keystrokes(playground: Playground): Promise<number[]> {
  const { page } = playground;
  await page.locator('.view-lines').getByText('2.5').dblclick();
  await page.keyboard.press('ArrowRight');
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
    await page.keyboard.press(round % 2 === 0 ? '1' : 'Backspace');
    times.push(await timing.evaluate(({ done }) => done));
    await page.waitForTimeout(250);
  }
  return times;
}

export async function benchPage(browser: Browser): Promise<void> {
  const site = await serveSite();
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const playground = new Playground(await context.newPage(), site.url);
  const { page } = playground;
  const firstBytes = await playground.openWithOnlyFirstScripts();
  await context.unrouteAll();
  await playground.open();
  await page.waitForTimeout(2000);
  const rows = [
    ['JavaScript that the first verdict needs, gzipped', formatSize(firstBytes)],
    ['A keystroke to its verdict on the first example, median', ms(median(await keystrokes(playground)))],
  ];
  const [floats] = GENERATED;
  await page.evaluate((text) => navigator.clipboard.writeText(text), floats.json(0.75));
  rows.push([
    'Pasting 2 MB on one line: longest task',
    await longestTask(page, () => playground.pasteClipboard()),
  ]);

  const path = join(WORK, 'large.json');
  writeFileSync(path, floats.json(36.5));
  const start = performance.now();
  const longest = await longestTask(page, async () => {
    await page.locator('input[type=file]').setInputFiles(path);
    await page.getByRole('heading', { name: 'large.json' }).waitFor();
    await playground.settled();
    rows.push([
      `Opening ${formatSize(readFileSync(path).length)}: time to the verdict`,
      ms(performance.now() - start),
    ]);
    for (const pane of ['Tree', 'Diff', 'Changes']) {
      await playground.showPane(pane);
      await page.locator('.paged-row').first().waitFor();
    }
  });
  rows.push(['Opening it and its Tree, Diff and Changes: longest task', longest]);
  printTable('The page', ['measure', 'result'], rows);
  site.close();
}
