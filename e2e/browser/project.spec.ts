import { expect, test } from '../support/fixtures.ts';
import { Playground } from '../support/playground.ts';
import { ORDER, SHOP, writeProject } from '../support/project.ts';

const NEEDED = [
  'shop/include/shop/item.h',
  'shop/include/shop/money.h',
  'shop/include/shop/order.h',
  'shop/src/money.cpp',
];

const shopFolder = () => writeProject(test.info().outputPath('shop'));

async function openOrder(playground: Playground) {
  await playground.open({ json: ORDER, source: 'json', target: 'json' });
  await playground.drop(shopFolder());
  await playground.button('shop::Order').click();
  await expect(playground.verdict).toContainText('Loading the source changes 1 of 3 values');
}

test('a folder is dropped, a type from three files loses a value, and its link opens in a fresh profile', async ({
  page,
  playground,
  browser,
}) => {
  await openOrder(playground);
  await page.getByRole('option', { name: /\/items\/0\/price\/cents/ }).click();
  await expect(playground.peek).toContainText('money.cpp, line 5');
  await expect(playground.currentLineOfCode).toContainText('j.value("cents", 0)');

  await playground.button('Share').click();
  await expect(page.getByRole('region', { name: 'Shared files' }).locator('code')).toHaveText(NEEDED);
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  const saved = String(await playground.download('Save as a file'));
  expect(Object.keys(JSON.parse(saved.split('\n')[0]).files)).toEqual(NEEDED);

  const profile = await browser.newContext();
  const other = new Playground(await profile.newPage(), playground.url);
  await other.page.goto(link);
  await expect(other.page.getByRole('option', { name: /5000000000.*705032704/ })).toBeVisible();
  await other.showPane('Files');
  await expect(other.page.locator('button.file-row')).toHaveCount(NEEDED.length);
  await profile.close();
});

test('the exported program has the needed files and no other', async ({ playground }) => {
  await openOrder(playground);
  await playground.showPane('C++');
  const program = String(await playground.download('Download the program'));
  expect(program).toContain('j.value("cents", 0)');
  expect(program).not.toContain('not-for-sharing');
});

test('a picked folder is listed without its build folders, read in its encodings, and offers its version', async ({
  page,
  playground,
}) => {
  await playground.open();
  await playground.pickFolder(shopFolder());
  await expect(page.getByRole('list', { name: 'All files' }).locator('code')).toHaveText([
    'item.h',
    'money.h',
    'order.h',
    'licence.h',
    'money.cpp',
    'json.hpp',
  ]);
  await expect(page.getByText('Read shop/include/shop/money.h as Windows-1252')).toBeVisible();
  await page.getByRole('searchbox', { name: 'Search the files' }).fill('money.h');
  await page.locator('button.file-row').click();
  await expect(playground.codeEditor).toContainText('Beträge');
  await playground.button('Use the project’s 3.11.3').click();
  await expect(playground.build).toContainText('nlohmann/json 3.11.3');
});

test('a file is edited, its error is shown in it, and the project survives a reload', async ({
  page,
  playground,
}) => {
  const source = String(SHOP['src/money.cpp']);
  await openOrder(playground);
  await playground.button('money.cpp, line 5').click();
  await expect(playground.codeEditor).toContainText('money.cents');
  await playground.paste(source.replace('money.cents =', 'money.cent ='), playground.codeEditor);
  await expect(playground.verdict).not.toHaveAttribute('data-outcome', 'ok');
  await page
    .getByRole('region', { name: 'Verdict' })
    .getByRole('button', { name: 'money.cpp, line 5' })
    .click();
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await playground.paste(source.replace('"cents", 0', '"cents", 0LL'), playground.codeEditor);
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
  await page.reload();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
  await expect(page.getByRole('tab', { name: 'Files' })).toContainText('6');
});

test('a fix edits the file that holds the type, and says so', async ({ page, playground }) => {
  await playground.open({
    json: '{"n": 300}',
    source: 'json',
    target: 'Cell',
    declarations: '#include "cell.h"',
    files: {
      'cell.h': 'struct Cell { std::uint8_t n; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Cell, n)',
      'other.h': '',
    },
  });
  await playground.button('Make it lossless').click();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
  await expect(page.getByText('Edited here, and not on your disk: cell.h.')).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Files' })).toContainText('2');
});

test('several files make a project, whose types can be typed, and which can be closed', async ({
  page,
  playground,
}) => {
  await playground.open({ json: '[{"n": 300}]', source: 'json', target: 'json' });
  await playground.openFiles({
    'cell.h': '#include "small.h"\nstruct Cell { Small n; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Cell, n)',
    'small.h': 'using Small = std::uint8_t;',
  });
  await expect(playground.button('Cell')).toBeVisible();
  await playground.type('Target').fill('vector<Cell>');
  await expect(playground.verdict).toHaveText('The copy changes 1 of 1 value.');
  await playground.button('Close the project').click();
  await expect(page.getByRole('tab', { name: 'Files' })).toHaveCount(0);
  await playground.button('Undo').click();
  await expect(playground.verdict).toHaveText('The copy changes 1 of 1 value.');
});

test('a folder without C++ says so, and changes nothing', async ({ page, playground }) => {
  await playground.open({ json: '[1]', source: 'json', target: 'json' });
  await playground.drop(writeProject(test.info().outputPath('notes'), { 'a.md': '# A' }));
  await expect(page.getByText('There is no C++ file in that folder.')).toBeVisible();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});
