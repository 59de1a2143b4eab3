import { expect, test } from '../support/fixtures.ts';
import { HEADER } from '../support/project.ts';

test('from a pasted header, with no data, to a shown bug by clicks alone', async ({ page, playground }) => {
  await playground.open();
  await playground.paste(HEADER);
  const list = page.getByRole('list', { name: 'Types with a conversion' });
  await expect(list.getByRole('listitem', { name: 'Size' })).toContainText('no warning');
  await expect(list.getByRole('listitem', { name: 'Owner' })).toContainText('Uuid');
  await expect(page.locator('.squiggly-warning').first()).toBeVisible();
  await list
    .getByRole('listitem', { name: 'Place' })
    .getByRole('button', { name: 'Show it' })
    .first()
    .click();
  await expect(playground.type('Target')).toHaveValue('Place');
  await expect(page.getByRole('group', { name: 'Swapped: Place::lat' })).toContainText('/lat');
  await expect(playground.editor).toContainText('"lat"');
  await expect(playground.currentLineOfCode).toContainText('lat');
});

test('a click on a type keeps data that fits, and otherwise makes a sample', async ({ page, playground }) => {
  await playground.open({ json: '{"width": 1234}', source: 'json', target: 'json', declarations: HEADER });
  await playground.showPane('Audit');
  await playground.button('Size').click();
  await expect(playground.type('Source')).toHaveValue('Size');
  await expect(page.getByRole('tab', { name: 'Changes' })).toBeFocused();
  await expect(playground.editor).toContainText('1234');

  await playground.paste('{"other": 1234}');
  await playground.showPane('Audit');
  await playground.button('Size').click();
  await expect(playground.editor).toContainText('"height"');
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(playground.editor).toContainText('"other"');
});

test('a type without data gets a sample with a click', async ({ playground }) => {
  await playground.open({ json: '', source: 'json', target: 'vector<Size>', declarations: HEADER });
  await playground.button('Use a sample').click();
  await expect(playground.editor).toContainText('"width"');
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
});

test('the list follows an edit of the header', async ({ page, playground }) => {
  await playground.open({ json: '1', source: 'json', target: 'json' });
  await playground.showPane('Declarations');
  await playground.paste(HEADER, playground.codeEditor);
  const place = page.getByRole('listitem', { name: 'Place' });
  await expect(place).toContainText('Show it');
  await playground.paste(
    HEADER.replace('{{"lat", p.lon}, {"lon", p.lat}}', '{{"lat", p.lat}, {"lon", p.lon}}'),
    playground.codeEditor,
  );
  await expect(place).toContainText('no warning');
  await expect(page.locator('.squiggly-warning')).toHaveCount(0);
});

test('a long list is searched, and is found again as it was left', async ({ page, playground }) => {
  const struct = (index: number) =>
    `struct Row${index} { int n; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Row${index}, n)`;
  const declarations = Array.from({ length: 40 }, (_, index) => struct(index)).join('\n');
  await playground.open({ json: '1', source: 'json', target: 'json', declarations });
  await playground.showPane('Audit');
  await page.getByRole('searchbox', { name: 'Search the types' }).fill('row');
  await playground.button('Row39').click();
  await expect(playground.type('Target')).toHaveValue('Row39');
  await playground.showPane('Audit');
  await expect(playground.button('Row39')).toBeInViewport();
  await page.getByRole('searchbox', { name: 'Search the types' }).press('End');
  await page.keyboard.type('3');
  await expect(page.locator('.audited')).toHaveCount(11);
});
