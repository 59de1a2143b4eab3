// Runs in Firefox too.
import { expect, test } from '../support/fixtures.ts';

test('the page opens, follows an edit, shows every pane and shares a link', async ({ page, playground }) => {
  await playground.open();
  await expect(playground.verdict).toHaveText('The copy changes 3 of 10 values.');
  // Real keys: in Firefox, fill() does not reach React.
  await playground.type('Target').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('vector<vector<set<int>>>');
  await expect(page.getByRole('group', { name: 'Truncated' })).toContainText('2.5');
  for (const [pane, text] of [
    ['Result', '16777217'],
    ['Tree', 'number_float'],
    ['Diff', '2.5'],
    ['Patch', '"op"'],
    ['Types', 'unique keys'],
    ['C++', 'int main()'],
  ]) {
    await playground.showPane(pane);
    await expect(page.getByRole('tabpanel', { name: pane })).toContainText(text);
  }
  await playground.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await expect(playground.type('Target')).toHaveValue('vector<vector<set<int>>>');
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
});
