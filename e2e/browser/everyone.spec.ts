import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { WRAPS, expect, test } from '../support/fixtures.ts';
import { HEADER } from '../support/project.ts';

async function expectNoViolations(page: Page, where: string) {
  await page.waitForTimeout(400);
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect
    .soft(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${where}: ${id}: ${html.slice(0, 160)} ${failureSummary}`),
      ),
    )
    .toEqual([]);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ page, playground }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await playground.open({
      json: '[3, 300, 3, 1]',
      source: 'vector<int>',
      target: 'set<uint8_t>',
      steps: [{ op: 'cbor' }],
      declarations: 'struct A {}; // mine',
    });
    for (const pane of ['Tree', 'Diff', 'Patch', 'Types', 'C++', 'Changes']) {
      await playground.showPane(pane);
      if (pane === 'Tree' || pane === 'Diff') await page.getByRole('treeitem').nth(2).click();
      await expectNoViolations(page, pane);
    }
    await playground.type('Target').fill('vect');
    await expectNoViolations(page, 'a half-typed type');
    for (const name of ['Examples', 'Drafts', 'Options', 'Share', 'Add a step']) {
      await playground.button(name).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      await expectNoViolations(page, name);
      await page.keyboard.press('Escape');
    }
  });

  test(`axe finds nothing in a project in the ${colorScheme} theme, at 390 px`, async ({
    page,
    playground,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 390, height: 800 });
    await playground.open({
      json: '1',
      source: 'json',
      target: 'json',
      steps: [{ op: 'code', code: 'j = x;' }],
    });
    await playground.openFiles({ 'place.h': HEADER, 'empty.h': '' });
    await expect(playground.button('Place')).toBeVisible();
    await expectNoViolations(page, 'the files and the audit');
    await page.getByRole('button', { name: 'Show it' }).click();
    await expect(playground.peek).toBeVisible();
    await expectNoViolations(page, 'a warning');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await playground.button('Share').click();
    await expect(page.getByRole('region', { name: 'Shared files' })).toBeVisible();
    await expectNoViolations(page, 'Share');
  });
}

test('the theme is switched and remembered, and the panes resize', async ({ page, playground }) => {
  await playground.open();
  await playground.button('Switch to the dark theme').click();
  await page.reload();
  await expect(page.locator('.monaco-editor.vs-dark').first()).toBeVisible();
  const width = async () =>
    (await page.getByRole('region', { name: 'Data', exact: true }).boundingBox())!.width;
  const before = await width();
  await page.getByRole('separator', { name: 'Resize the panes' }).press('ArrowRight');
  await expect.poll(width).toBeGreaterThan(before);
});

test('the keyboard alone edits, inspects, fixes and opens a menu', async ({ page, playground }) => {
  const tabTo = async (selector: string) => {
    for (let presses = 0; presses < 80 && (await page.locator(`${selector}:focus`).count()) === 0; presses++)
      await page.keyboard.press('Tab');
    await expect(page.locator(`${selector}:focus`)).toHaveCount(1);
  };
  await playground.open(WRAPS);
  await tabTo('button:has-text("Add a step")');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(playground.button('Add a step')).toBeFocused();
  await tabTo('[aria-label="JSON input"]');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.type('99');
  await expect(playground.verdict).toHaveText('The copy changes 2 of 3 values.');
  await tabTo('[role=listbox]');
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('option', { name: /991/ })).toHaveAttribute('aria-selected', 'true');
  await tabTo('button.fix[aria-disabled=false]');
  await page.keyboard.press('Enter');
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});

test('at 390 px a link is readable and editable', async ({ page, playground }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await playground.open({ ...WRAPS, steps: [{ op: 'set', pointer: '/0', json: '2' }] });
  await expect(playground.verdict).toBeInViewport();
  await playground.paste('[1, 2]');
  await expect(playground.verdict).toContainText('loses nothing');
  for (const pane of ['Tree', 'Diff', 'Patch', 'Types', 'C++', 'Changes']) {
    await playground.showPane(pane);
    await expectNoViolations(page, pane);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  }
});
