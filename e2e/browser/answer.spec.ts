import { AxeBuilder } from '@axe-core/playwright';
import { copy } from '../../src/engine/report.ts';
import { narrowedRows } from '../../src/engine/testing/rows.ts';
import { WRAPS, expect, test } from '../support/fixtures.ts';

const ROWS = narrowedRows(3000);

test('the first screen tells one story, and says what is about the data and what about the types', async ({
  page,
  playground,
}) => {
  await playground.open();
  await expect(playground.verdict).toHaveText('The copy changes 3 of 10 values.');
  await expect(page.getByRole('heading', { name: 'This data has 3 losses' })).toBeVisible();
  await expect(playground.button('Make it lossless')).toBeVisible();
  await expect(page.getByRole('region', { name: 'For any data' })).toContainText(
    /The types, for any data.*can lose/,
  );
  await expect(
    page.getByText('no loss').filter({ visible: true }).and(page.locator(':not(.for-readers)')),
  ).toHaveCount(0);
  await playground.button('Make it lossless').click();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});

test('a loss on the way in leads the verdict, and counts on every route', async ({ page, playground }) => {
  await playground.open({ json: '[0.1, 2]', source: 'vector<float>', target: 'vector<double>' });
  await expect(playground.verdict).toHaveText(
    'Loading the source changes 1 of 2 values. The copy loses nothing more.',
  );
  await expect(page.getByRole('radiogroup').locator('label')).toHaveText([/1 loss/, /1 loss/, /1 loss/]);
  await expect(page.getByRole('region', { name: 'For any data' })).toContainText(
    'keeps whatever the source type can hold',
  );
});

test('3,000 rows have one count of losses everywhere, and their notes are counted apart', async ({
  page,
  playground,
}) => {
  await playground.open(ROWS);
  await expect(playground.verdict).toHaveText('The copy changes 6,844 of 12,000 values.');
  await expect(page.getByRole('radio', { name: /nlohmann::json.*6,844 losses/ })).toBeChecked();
  await expect(page.locator('.arrow-mark').filter({ hasText: /\d/ })).toHaveText(['6,844']);
  await expect(page.getByRole('tab', { name: 'Changes' })).toHaveText('Changes6,844');
  await expect(page.getByRole('heading', { name: /This data/ })).toHaveText(
    'This data has 6,844 losses · 3,000 notes',
  );
});

test('losses come first, one row a member, with their places and the sorted keys folded', async ({
  page,
  playground,
}) => {
  await playground.open(ROWS);
  await expect(page.locator('.headline')).toHaveText([
    'Row::id /*/id 2,344 of 3,000 wrap, from 32,800 to 149,950',
    'Row /*/note the key "note" is dropped 3,000 times',
    /^Row::price/,
    'Keys are sorted in 3,000 objects',
  ]);
  await expect(
    page.getByRole('img', { name: 'short holds -32,768 to 32,767. The values run from 0 to 149,950.' }),
  ).toBeVisible();
  await expect(page.getByRole('listbox')).toHaveCount(0);
  await playground.button('2,344 places').click();
  await page.getByRole('option', { name: /\/656\/id.*32800.*-32736/ }).click();
  await expect(playground.editor).toContainText('"id":32800');
  await playground.button('Keys are sorted in 3,000 objects').click();
  await expect(page.getByRole('region', { name: 'Notes' }).getByRole('option').first()).toContainText('/0');
});

test('the keys that a struct drops are named in one row', async ({ page, playground }) => {
  await playground.open({
    ...ROWS,
    source: 'json',
    json: '[{"id": 1, "price": 2, "name": "", "email": "", "tags": []}]',
  });
  await expect(page.getByRole('list', { name: 'Dropped keys' }).getByRole('listitem')).toHaveText([
    '"email"',
    '"tags"',
  ]);
});

test('a loss far down is underlined once it is scrolled to, and sorted keys never are', async ({
  page,
  playground,
}) => {
  await playground.open(ROWS);
  await playground.editor.click({ position: { x: 4, y: 4 } });
  await page.keyboard.press('ControlOrMeta+End');
  await expect(async () => {
    await page.mouse.move(0, 0);
    await playground.editor.getByText('149900').hover();
    await expect(page.locator('.monaco-hover').filter({ hasText: 'Wrapped to 18828' })).toBeVisible({
      timeout: 3000,
    });
  }).toPass();
  await expect(page.locator('.squiggly-info')).toHaveCount(0);
});

test('a route that cannot apply is quiet until it is chosen', async ({ page, playground }) => {
  await playground.open(narrowedRows(2));
  const route = page.getByRole('radiogroup').locator('label', { hasText: 'ranges::to' });
  await expect(route).toContainText('does not apply');
  await expect(route.locator('.tone-icon')).toHaveCount(0);
  await route.click();
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'compile-error');
});

test('the diff tells 1.0 from a lost digit', async ({ page, playground }) => {
  await playground.open({ json: '[1, 16777217]', source: 'vector<int>', target: 'vector<float>' });
  await playground.showPane('Diff');
  await expect(page.getByRole('treeitem')).toHaveText([
    /input/,
    /1=same value.*1\.0/,
    /16777217≠changed.*16777216\.0/,
  ]);
  await page.getByLabel('Changes only').check();
  await expect(page.getByRole('treeitem')).toHaveText([/input/, /16777217/]);
});

test('at 390 px the diff cuts no key and no value', async ({ page, playground }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  const json = '{"temperature": 0.1, "a_key_so_long_that_it_is_wider_than_the_whole_screen": 1}';
  await playground.open({ json, source: 'json', target: 'map<string, float>' });
  await playground.showPane('Diff');
  await expect(page.getByRole('treeitem')).toHaveText([
    /target/,
    /screen"1 → 1\.0/,
    /−.*"temperature"0\.1$/,
    /\+.*"temperature"0\.10000000149011612/,
  ]);
  const cut = await page
    .locator('.value-row, .value-key, .value-text')
    .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
  expect(cut).toBe(0);
  await page.getByText('1 → 1.0').scrollIntoViewIfNeeded();
  await expect(page.getByText('1 → 1.0')).toBeInViewport({ ratio: 0.9 });
});

test.describe('the Result tab', () => {
  test('shows dump() with its changes marked, and copies and downloads it to the byte', async ({
    page,
    playground,
  }) => {
    await playground.open(WRAPS);
    await playground.showPane('Result');
    const rows = page.getByRole('listbox', { name: 'The result' }).getByRole('option');
    await expect
      .poll(async () => (await rows.allTextContents()).join('\n'))
      .toBe(copy(WRAPS).dump('target', 2));
    await expect(rows.locator('mark')).toHaveText(['44']);
    expect(String(await playground.download('Download the result'))).toBe('[\n  1,\n  44,\n  3\n]');
    await page.getByRole('combobox', { name: 'Form' }).selectOption('Compact: dump()');
    await expect(rows).toHaveText(['[1,44,3]']);
    await playground.button('Copy the result').click();
    await expect.poll(() => playground.clipboard()).toBe('[1,44,3]');
    await page.getByTitle('was 300').click();
    await expect(page.getByRole('region', { name: 'Trace' })).toContainText('uint8_t holds 0 to 255');
  });

  test('leads to the one change at the end of a huge line', async ({ page, playground }) => {
    await playground.open(WRAPS);
    await playground.openFile('long.json', `[${'7,'.repeat(4_000_000)}300]`);
    await expect(playground.verdict).toHaveText('The copy changes 1 of 4,000,001 values.', {
      timeout: 100_000,
    });
    await playground.showPane('Result');
    for (const form of ['Compact: dump()', 'Indented: dump(2)']) {
      await page.getByRole('combobox', { name: 'Form' }).selectOption(form);
      await expect(page.getByRole('listbox', { name: 'The result' })).toContainText('[');
      await playground.button('Next change').click();
      await expect(page.getByTitle('was 300')).toBeInViewport();
    }
  });

  test('says why there is no result, and when no program could print it', async ({ page, playground }) => {
    const declarations =
      'struct S { int n; }; void from_json(const nlohmann::json& j, S& s) { j.at("key").get_to(s.n); }';
    await playground.open({ json: '{}', source: 'json', target: 'S', declarations });
    await playground.showPane('Result');
    const pane = page.getByRole('tabpanel', { name: 'Result' });
    await expect(pane).toContainText('There is no result, since an exception is thrown first.');
    await playground.paste('{"key": 1}');
    await expect(pane).toContainText(/json\(target\) does not compile.*"n": 1/);
  });
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 390],
] as const) {
  test(`axe finds nothing in the changes by member and the result, ${colorScheme} at ${width} px`, async ({
    page,
    playground,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    const violations = async () =>
      (await new AxeBuilder({ page }).include('.result-panel').analyze()).violations;
    await playground.open(narrowedRows(700));
    await playground.button('44 places').click();
    await page.getByRole('option', { name: /32800/ }).waitFor();
    expect(await violations()).toEqual([]);
    await playground.showPane('Result');
    await playground.button('Next change').click();
    await page.getByRole('listbox').getByRole('option', { selected: true }).waitFor();
    expect(await violations()).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}
