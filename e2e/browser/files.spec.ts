import { existsSync, readFileSync } from 'node:fs';
import { WRAPS, expect, test } from '../support/fixtures.ts';

test('a CBOR file opens and stays in the draft, and a cut one gets the library’s error', async ({
  page,
  playground,
}) => {
  await playground.open(WRAPS);
  await playground.openFile('list.cbor', Uint8Array.of(0x82, 0x01, 0x19, 0x01, 0x2c));
  await expect(page.getByRole('option', { name: /300.*44/ })).toContainText('82 01 19');
  await playground.draftIsStored('list.cbor');
  await page.reload();
  await expect(page.getByRole('heading', { name: 'list.cbor' })).toBeVisible();
  await playground.openFile('cut.cbor', Uint8Array.of(0x82, 0x01));
  await expect(page.getByText('parse error at byte 3: syntax error while parsing CBOR value')).toBeVisible();
});

test('a UTF-16 file opens with a note, and a dropped header becomes the declarations', async ({
  page,
  playground,
}) => {
  await playground.open({ ...WRAPS, source: 'Row' });
  await playground.openFile('list.json', Buffer.from('\ufeff[256]\r\n', 'utf16le'));
  await expect(page.getByText(/UTF-16LE.*json::parse would reject/)).toBeVisible();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['using Row = std::list<int>;'], 'row.hpp'));
    return transfer;
  });
  await playground.editor.dispatchEvent('drop', { dataTransfer });
  await expect(playground.verdict).toHaveText('The copy changes 1 of 1 value.');
});

test('near-JSON keeps the library’s error, and is repaired and formatted with a click', async ({
  page,
  playground,
}) => {
  await playground.open({ json: "{'a':1.10,'b':[True,],}", source: 'json', target: 'json' });
  await expect(page.getByText('[json.exception.parse_error.101]')).toBeVisible();
  await expect(page.getByText(/JSON has no single quotes.*Python.*trailing commas/)).toBeVisible();
  await playground.button('Repair the JSON').click();
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
  await playground.button('Format the JSON').click();
  await expect(playground.editor).toHaveText('{"a": 1.10, "b": [true]}');
});

test('2 MB on one line is pasted into the editor, and the page goes on', async ({ page, playground }) => {
  await playground.open(WRAPS);
  await playground.paste(`[${'300,'.repeat(500_000)}1]`);
  await expect(playground.verdict).toHaveText('The copy changes 500,000 of 500,001 values.');
  await playground.button('Look for fixes').click();
  await playground.button('Use uint16_t').click();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
  await expect(page.locator('.attachment')).toHaveCount(0);
});

test('large text bypasses the editor, and the last of millions of rows can be reached', async ({
  page,
  playground,
}) => {
  await playground.open(WRAPS);
  await playground.openFile('large.json', `[${'300,'.repeat(2_999_999)}777]`);
  await expect(page.getByText('bypasses the editor')).toBeVisible();
  await expect(playground.verdict).toHaveText('The copy changes 3,000,000 of 3,000,000 values.');
  await playground.button('3,000,000 places').click();
  for (const [pane, last] of [
    ['Changes', /\/2999999.*300,777\]/],
    ['Tree', /2999999777/],
    ['Diff', /777.*9/],
  ] as const) {
    await playground.showPane(pane);
    await page.locator('.paged-row').first().click();
    await page.keyboard.press('End');
    await expect(page.locator('.paged-row[aria-selected=true]')).toHaveText(last);
    await expect(page.locator('.paged-row[aria-selected=true]')).toBeInViewport();
  }
  await page.getByRole('tree').evaluate((list) => list.scrollTo({ top: list.scrollHeight / 2 }));
  await expect(page.getByRole('treeitem').first()).toContainText(/1(49|50)\d{4}/);
});

test('a file of several megabytes survives a reload', async ({ page, playground }) => {
  await playground.open(WRAPS);
  await playground.openFile('large.json', `[300,${' '.repeat(6_000_000)}1]`);
  await expect(playground.verdict).toHaveText('The copy changes 1 of 2 values.');
  await playground.draftIsStored('large.json');
  await page.reload();
  await expect(page.getByRole('heading', { name: 'large.json' })).toBeVisible();
  await expect(playground.verdict).toHaveText('The copy changes 1 of 2 values.');
});

test('slow work shows its stage, and can be cancelled and run again', async ({ page, playground }) => {
  await playground.open(WRAPS);
  // The engine is held at its next job, so that the test does not race it.
  await page
    .workers()
    .find((worker) => worker.url().includes('/main-'))!
    .evaluate(() => {
      Blob.prototype.arrayBuffer = () => new Promise(() => undefined);
    });
  await playground.openFile('list.json', '[1]');
  await expect(playground.verdict).toHaveText('Reading the file…');
  await playground.button('Cancel').click();
  await playground.button('Run again').click();
  await expect(playground.verdict).toHaveText('The copy changes 1 of 3 values.');
});

test('the page says when its worker dies, keeps the input and recovers', async ({ page, playground }) => {
  await playground.open(WRAPS);
  await page
    .workers()
    .find((worker) => worker.url().includes('/main-'))!
    .evaluate(() => void setTimeout(() => close()));
  await expect(playground.verdict).toContainText('The engine stopped. Your input is kept.');
  await expect(playground.editor).toHaveText(WRAPS.json);
  await playground.button('Run again').click();
  await expect(playground.verdict).toHaveText('The copy changes 1 of 3 values.');
});

test('canada.json, pasted and copied as nlohmann::json, gives its result', async ({ page, playground }) => {
  const path = '../shared/data/canada.json';
  test.skip(!existsSync(path), 'The public test data is not beside this checkout.');
  await playground.open({ json: '1', source: 'nlohmann::json', target: 'nlohmann::json' });
  await playground.paste(readFileSync(path, 'utf8'));
  await playground.showPane('Tree');
  await expect(page.getByRole('treeitem', { name: /"features"/ })).toBeVisible();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});
