import { readFileSync } from 'node:fs';
import { WRAPS, expect, test } from '../support/fixtures.ts';

test('from pasted JSON to a lossless pair of types with clicks alone', async ({ page, playground }) => {
  await playground.open();
  await playground.paste(
    '{"orders": [{"id": 70000, "price": 0.1, "note": null}, {"id": 2, "price": 3, "note": "x"}]}',
  );
  await playground.button('Use types inferred from this data').click();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
  await expect(page.locator('[data-verdict=lossless]')).toBeVisible();
  await playground.showPane('Declarations');
  await expect(playground.codeEditor).toContainText('struct Order');
});

test('inferred types are copied and downloaded as a whole header', async ({ page, playground }) => {
  await playground.open({ json: '{"orders": [{"id": 1}, {"id": null}]}', source: 'json', target: 'json' });
  await playground.button('Infer types').click();
  await page.getByRole('menuitem', { name: 'Copy as a header' }).click();
  await expect
    .poll(() => playground.clipboard())
    .toMatch(/^#pragma once[^]*#include <optional>[^]*struct Order/);
  await playground.button('Infer types').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'Download as a header' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(await playground.clipboard());
});

test('a witness is tried with a click, and undone', async ({ page, playground }) => {
  await playground.open({ json: '[5]', source: 'vector<int>', target: 'vector<short>' });
  await expect(page.getByRole('region', { name: 'For any data' })).toContainText(
    /This data survives.*an int above 32767 wraps/,
  );
  await playground.button('Try it').click();
  await expect(playground.verdict).toHaveText('The copy changes 1 of 1 value.');
  await playground.button('Undo').click();
  await expect(playground.editor).toHaveText('[5]');
});

test('a fix is offered on its row and as a quick fix', async ({ page, playground }) => {
  await playground.open(WRAPS);
  await playground.button('Use uint16_t').click();
  await expect(playground.type('Target')).toHaveValue('std::vector<std::uint16_t>');
  await playground.button('Undo').click();
  await expect(playground.button('Use uint16_t')).toBeEnabled();
  await playground.editor.getByText('300').click();
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.locator('.action-widget').first()).toContainText('Use uint16_t');
  await page.keyboard.press('Enter');
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});

test('every place that would throw is listed, and all are mended at once', async ({ page, playground }) => {
  await playground.open({
    json: '[[1, null], [2.5, 2.5], [null]]',
    source: 'json',
    target: 'vector<set<int>>',
  });
  await expect(page.getByRole('region', { name: 'Where it fails' }).getByRole('option')).toHaveText([
    /\/0\/1/,
    /\/2\/0/,
  ]);
  await playground.button('Make it lossless').click();
  await expect(playground.type('Target')).toHaveValue('vector<std::vector<std::optional<double>>>');
});

test('where no fix keeps everything, the page says what stands in the way', async ({ page, playground }) => {
  await playground.open({
    json: '[{"small": 300, "small": 301}]',
    source: 'json',
    target: 'vector<map<string, uint8_t>>',
  });
  await expect(playground.button('Use uint16_t')).toBeVisible();
  await expect(page.getByText('No fix was found that keeps all of this data.')).toBeVisible();
  await expect(playground.button('Make it lossless')).toHaveCount(0);
});
