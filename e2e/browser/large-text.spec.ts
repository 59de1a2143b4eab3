import { WRAPS, expect, test } from '../support/fixtures.ts';

test('a large paste goes where the caret is, can be typed on, and is undone and redone', async ({
  page,
  playground,
}) => {
  await playground.open(WRAPS);
  await playground.editor.getByText('300').dblclick();
  await page.keyboard.type('400');
  await page.keyboard.press('ArrowRight');
  await page.evaluate(() => navigator.clipboard.writeText('\n777,'.repeat(60_000)));
  await page.keyboard.press('ControlOrMeta+v');
  await expect(playground.verdict).toHaveText('The copy changes 60,001 of 60,003 values.');
  await expect(playground.editor).toContainText('777');
  await page.keyboard.type('5,');
  await expect(playground.verdict).toHaveText('The copy changes 60,001 of 60,004 values.');

  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(playground.editor).toHaveText('[1, 400, 3]');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(playground.editor).toHaveText(WRAPS.json);
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(playground.verdict).toHaveText('The copy changes 60,001 of 60,003 values.');
  await expect(playground.editor).toContainText('777');
});

test('a large header is pasted and kept, and one that is far too large leaves it alone', async ({
  page,
  playground,
}) => {
  await playground.open({ ...WRAPS, target: 'vector<Id>' });
  await playground.paste(`using Id = int;\n${'// A comment.\n'.repeat(30_000)}`, playground.codeEditor);
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
  await expect(playground.codeEditor).toContainText('comment');
  await playground.paste(' '.repeat(3_000_001), playground.codeEditor);
  await expect(page.getByRole('alert').filter({ hasText: 'larger than the limit' })).toBeVisible();
  await playground.draftIsStored('using Id');
  await page.reload();
  await expect(playground.codeEditor).toContainText(/using.Id/);
});

test('a huge file of a project opens only when asked to', async ({ playground }) => {
  await playground.open(WRAPS);
  await playground.openFiles({ 'huge.h': `// generated\n${' '.repeat(3_000_000)}`, 'small.h': '' });
  await playground.button('huge.h').click();
  await playground.button('Open it anyway').click();
  await expect(playground.codeEditor).toContainText('generated');
});
