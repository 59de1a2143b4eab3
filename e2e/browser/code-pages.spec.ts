import { encodeIn } from '../../src/engine/testing/code-pages.ts';
import { expect, test } from '../support/fixtures.ts';

const ANY = { json: '1', source: 'json', target: 'json' };

test('a file in another code page is detected, and the user may choose another', async ({
  page,
  playground,
}) => {
  const scripts: string[] = [];
  page.context().on('request', (request) => scripts.push(request.url()));
  await playground.open(ANY);
  await playground.openFile('plain.json', '"Москва"');
  await expect(playground.editor).toContainText('Москва');
  expect(scripts.join()).not.toContain('/guess-');

  await playground.openFile('cities.json', encodeIn('Windows-1251', '{"city": "Новосибирск"}'));
  await expect(playground.editor).toContainText('Новосибирск');
  await expect(page.getByText('it was read as Windows-1251')).toBeVisible();
  expect(scripts.join()).toContain('/guess-');
  await page.getByRole('combobox', { name: 'Code page' }).selectOption('KOI8-R');
  await expect(playground.editor).toContainText('мНБНЯХАХПЯЙ');
  await expect(page.getByText('it was read as KOI8-R')).toBeVisible();
});

test('so are a header and the files of a project', async ({ page, playground }) => {
  const header = (name: string) =>
    encodeIn(
      'Shift-JIS',
      `struct ${name} { std::string text = "ユーザーの表示"; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(${name}, text)\n`,
    );
  await playground.open({ ...ANY, json: '{}' });
  await playground.openFile('label.h', header('Label'));
  await expect(playground.codeEditor).toContainText('ユーザーの表示');

  await playground.openFiles({ 'a.h': header('A'), 'b.h': header('B'), 'c.h': '// é' });
  await expect(page.getByText('Read a.h and 1 other file as Shift-JIS.')).toBeVisible();
  await page.getByRole('combobox', { name: 'Code page' }).selectOption('GBK');
  await expect(page.getByText('Read a.h and 1 other file as GBK.')).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Files 3' })).toBeVisible();
});

test('an empty file is explained', async ({ page, playground }) => {
  await playground.open(ANY);
  await playground.openFile('empty.json', '');
  await expect(page.getByText('JSON has no empty document')).toBeVisible();
});
