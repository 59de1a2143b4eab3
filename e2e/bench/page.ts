// The page itself: its first load, a keystroke, and large input.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import { formatSize } from '../../src/engine/limits.ts';
import { WORK } from '../cpp/compiler.ts';
import { serveSite } from '../support/site.ts';
import { median, ms, printTable } from './measure.ts';
import { benchHeaderScale } from './header-scale.ts';
import { benchProjects } from './projects.ts';
import { freshPlayground, keystrokes, longestTask } from './timing.ts';
import { GENERATED } from './workloads.ts';

export async function benchPage(browser: Browser): Promise<void> {
  const site = await serveSite();
  const playground = await freshPlayground(browser, site.url);
  const { page } = playground;
  const firstBytes = await playground.openWithOnlyFirstScripts();
  await page.context().unrouteAll();
  await playground.open();
  await page.waitForTimeout(2000);
  await playground.editor
    .getByText(/\d\.\d/)
    .first()
    .dblclick();
  await page.keyboard.press('ArrowRight');
  const rows = [
    ['JavaScript that the first verdict needs, gzipped', formatSize(firstBytes)],
    ['A keystroke to its verdict on the first example, median', ms(median(await keystrokes(page)))],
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
    await page.locator('header input[type=file]:not([webkitdirectory])').setInputFiles(path);
    await page.getByRole('heading', { name: 'large.json' }).waitFor();
    await playground.settled();
    rows.push([
      `Opening ${formatSize(readFileSync(path).length)}: time to the verdict`,
      ms(performance.now() - start),
    ]);
    for (const pane of ['Result', 'Tree', 'Diff', 'Changes']) {
      await playground.showPane(pane);
      await page.locator('.paged-row, .headline').first().waitFor();
    }
  });
  rows.push(['Opening it and its Result, Tree, Diff and Changes: longest task', longest]);
  printTable('The page', ['measure', 'result'], rows);
  await page.context().close();
  await benchProjects(browser, site.url);
  site.close();
  benchHeaderScale();
}
