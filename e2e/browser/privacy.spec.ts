import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WRAPS, expect, test } from '../support/fixtures.ts';
import { Playground } from '../support/playground.ts';
import { serveSite } from '../support/site.ts';

const PANE_NAMES = ['Tree', 'Diff', 'Patch', 'Types', 'C++', 'Changes'];

test('no request leaves the origin, and the policy forbids even a connection to it', async ({
  page,
  playground,
  context,
}) => {
  const requests: string[] = [];
  context.on('request', (request) => requests.push(request.url()));
  await playground.open(WRAPS);
  for (const pane of PANE_NAMES) await playground.showPane(pane);
  await playground.button('Share').click();
  await expect(page.getByRole('textbox', { name: 'Link' })).toBeVisible();
  expect(requests.filter((url) => !url.startsWith(playground.url))).toEqual([]);
  expect(requests.length).toBeGreaterThan(5);
  await expect(page.evaluate(() => fetch('./favicon.svg'))).rejects.toThrow('Failed to fetch');
  await expect(page.getByText('Your data never leaves this browser')).toBeVisible();
});

test('markup in keys, values, types and links stays text', async ({ page, playground }) => {
  const markup = '<img src=x class=planted>';
  await playground.open({
    json: `{"${markup}": "${markup}", "${markup}": "[a](b) ${markup}"}`,
    source: 'json',
    target: 'json',
    steps: [{ op: 'text' }],
  });
  for (const pane of ['Tree', 'Diff', 'C++', 'Changes']) {
    await playground.showPane(pane);
    await expect(page.getByRole('tabpanel', { name: pane })).toContainText(markup);
    await expect(page.locator('.planted')).toHaveCount(0);
  }
  await playground.type('Target').fill(markup);
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'compile-error');
  await page.goto(`${playground.url}#json=1&route=${encodeURIComponent(markup)}`);
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText(markup);
  await expect(page.locator('.planted')).toHaveCount(0);
});

test('the first verdict needs at most 350 kB of JavaScript, and text can be edited before Monaco comes', async ({
  page,
  playground,
}) => {
  expect(await playground.openWithOnlyFirstScripts()).toBeLessThanOrEqual(350_000);
  await page.getByRole('textbox', { name: 'JSON input' }).fill('[]');
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit the page works offline, and an update replaces it', async ({ page }) => {
    const folder = test.info().outputPath('site');
    cpSync('dist/page', folder, { recursive: true });
    const site = await serveSite(folder);
    const playground = new Playground(page, site.url);
    await playground.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    await playground.type('Target').fill('json');

    const rewrite = (file: string, from: RegExp, to: string) =>
      writeFileSync(join(folder, file), readFileSync(join(folder, file), 'utf8').replace(from, to));
    rewrite('index.html', /<title>[^<]*/, '<title>The next version');
    rewrite('sw.js', /","url":"index.html"/, 'next$&');
    // The browser merges a check with one that is under way, which may have fetched the old version.
    await expect(async () => {
      await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
      await expect(playground.button('Reload')).toBeVisible({ timeout: 3000 });
    }).toPass();
    await playground.button('Reload').click();
    await expect(page).toHaveTitle('The next version');
    await expect(playground.type('Target')).toHaveValue('json');

    site.close();
    await page.reload();
    await expect(playground.editor).toContainText('16777217');
    await playground.showPane('C++');
    await expect(page.getByRole('region', { name: 'The program' })).toContainText('int main()');
  });
});
