import { expect, test } from '../support/fixtures.ts';

test('the gallery is grouped by topic, and an example opens on the pane that makes its point', async ({
  page,
  playground,
}) => {
  await playground.open();
  await playground.button('Examples').click();
  const topics = page.getByRole('dialog').getByRole('heading', { level: 3 });
  await expect(topics).toContainText([
    'Containers',
    'One line of code',
    'Hand-written',
    'The audit',
    'Platforms',
  ]);
  await playground.button('The audit').click();
  await expect(topics).toHaveText(['The audit']);
  await page.getByRole('link', { name: /drifted apart/ }).click();
  await expect(page.getByRole('tabpanel', { name: 'Audit' })).toContainText('3 warnings');

  await playground.button('Examples').click();
  await page.getByRole('searchbox').fill('error_handler_t');
  await expect(topics).toHaveText(['One line of code']);
  await page.getByRole('link', { name: /dump\(\)/ }).click();
  const code = page.getByRole('textbox', { name: 'Code of step 1' });
  await code.fill((await code.inputValue()).replace('::replace', '::strict'));
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('type_error.316');
});

test('the example that is open can be chosen again', async ({ page, playground }) => {
  await playground.open();
  for (let time = 0; time < 2; time++) {
    await playground.button('Examples').click();
    await page.getByRole('link', { name: /char is unsigned on ARM/ }).click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(playground.build).toContainText('ARM');
  }
});
