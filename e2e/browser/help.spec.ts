import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { WRAPS, expect, test } from '../support/fixtures.ts';
import { Playground } from '../support/playground.ts';
import { serveSite } from '../support/site.ts';

const helpOf = (page: Page) => page.getByRole('dialog', { name: 'Help' });
const heading = (page: Page, name: string) => helpOf(page).getByRole('heading', { name, exact: true });
const link = (page: Page, name: string | RegExp) => helpOf(page).getByRole('link', { name, exact: true });

test('Help loads with one click, and its links lead between pages and back without touching the work', async ({
  page,
  playground,
}) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await playground.open(WRAPS);
  const address = page.url();
  expect(requests.join()).not.toContain('/Help-');
  await playground.button('Help').click();
  await expect(heading(page, 'Using the playground')).toBeInViewport();
  expect(requests.join()).toContain('/Help-');

  await link(page, 'Findings').click();
  await link(page, 'Outcomes').click();
  await expect(heading(page, 'Outcomes')).toBeInViewport();
  await link(page, 'not modelled').click();
  await expect(heading(page, 'What is not modelled')).toBeInViewport();
  await expect(link(page, 'Supported C++')).toHaveAttribute('aria-current', 'page');
  await playground.button('Go back').click();
  await expect(link(page, 'not modelled')).toBeInViewport();

  await page.keyboard.press('Escape');
  await expect(playground.button('Help')).toBeFocused();
  expect(page.url()).toBe(address);
  await expect(playground.type('Target')).toHaveValue(WRAPS.target);
});

test('Help is searched', async ({ page, playground }) => {
  await playground.open();
  await playground.button('Help').click();
  const field = page.getByRole('searchbox', { name: 'Search Help' });
  await field.fill('no such words as zzz');
  await expect(helpOf(page)).toContainText('No part of Help has those words.');
  await field.fill('mingw int_fast16_t');
  await link(page, /Platforms and versions.*MSVC and MinGW disagree/).click();
  await expect(heading(page, 'Platforms and versions')).toBeInViewport();
  expect(await page.evaluate(() => CSS.highlights.get('found')?.size)).toBeGreaterThan(1);
  await field.press('Escape');
  await expect(field).toHaveValue('');
});

test('an address opens Help, beside the work or in a new tab', async ({ page, playground }) => {
  await page.goto(`${playground.url}#/help/projects/defines`);
  await expect(heading(page, 'Defines')).toBeInViewport();
  await page.keyboard.press('Escape');
  await playground.type('Target').fill('std::vector<bool>');
  await page.goto(`${playground.url}#/help/limits`);
  await expect(heading(page, 'Limits')).toBeInViewport();
  await page.keyboard.press('Escape');
  await expect(playground.type('Target')).toHaveValue('std::vector<bool>');
});

const REFUSALS = {
  Limits: { json: '['.repeat(1001) },
  'What is not modelled': { steps: [{ op: 'code', code: 'std::regex r("a");' }] },
  'Files and includes': { target: 'Id', declarations: '#include "id.h"' },
  'Platforms and versions': {
    platform: 'windows-x64' as const,
    steps: [{ op: 'code', code: 'j = sizeof(long double);' }],
  },
  Routes: { target: 'vector<int>', route: 'ranges-to' as const },
};

test('each kind of refusal links to the part of Help that explains it', async ({ page, playground }) => {
  for (const [title, request] of Object.entries(REFUSALS)) {
    await page.goto('about:blank');
    await playground.open({ json: '[1]', source: 'json', target: 'json', ...request });
    await expect(playground.verdict).toHaveAttribute('data-outcome', 'refused');
    await page.getByRole('region', { name: 'Verdict' }).getByRole('link').click();
    await expect(heading(page, title)).toBeInViewport();
  }
});

test('so do a file that is too large, and a type that the audit cannot check', async ({
  page,
  playground,
}) => {
  await playground.open({
    ...WRAPS,
    declarations: '#include "id.h"\nstruct S { Id a; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, a)',
  });
  await playground.openFile('large.h', `struct A {};${' '.repeat(1_000_000)}`);
  await page.getByRole('alert').getByRole('link').click();
  await expect(heading(page, 'Limits')).toBeInViewport();
  await page.keyboard.press('Escape');
  await playground.showPane('Audit');
  await page.getByRole('listitem', { name: 'S', exact: true }).getByRole('link').click();
  await expect(heading(page, 'Files and includes')).toBeInViewport();
});

for (const [width, colorScheme] of [
  [390, 'dark'],
  [1440, 'light'],
] as const)
  test(`Help is whole at ${width} px, and axe finds nothing`, async ({ page, playground }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await playground.open();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    await playground.button('Help').click();
    if (width === 390) await playground.button('Contents').click();
    await link(page, 'Projects').first().click();
    await expect(heading(page, 'Projects')).toBeInViewport();
    const overflows = await page
      .locator('.help-article, .help-article :is(table, pre)')
      .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
    expect(overflows).toBe(0);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    await page.getByRole('searchbox').fill('float');
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  });

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('Help opens offline, though it was never opened before', async ({ page }) => {
    const site = await serveSite();
    const playground = new Playground(page, site.url);
    await playground.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    site.close();
    await page.reload();
    await playground.button('Help').click();
    await link(page, 'Limits').click();
    await expect(heading(page, 'Where the page does less')).toBeVisible();
  });
});
