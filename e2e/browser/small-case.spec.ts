import { AxeBuilder } from '@axe-core/playwright';
import { WRAPS, expect, test } from '../support/fixtures.ts';

const rows = (count: number) =>
  JSON.stringify(
    Array.from({ length: count }, (_, index) => ({
      id: 50 * index,
      name: `Client ${index}`,
      note: 'private',
    })),
  );
const TYPES = {
  source: 'std::vector<Wide>',
  target: 'std::vector<Row>',
  declarations: `// Confidential
struct Wide { long id; std::string name, note; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Wide, id, name, note)
struct Row { short id; std::string name; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Row, id, name)`,
};

test('a small case is shown before it is shared, and the work stays as it is', async ({
  page,
  playground,
}) => {
  await playground.open({ ...TYPES, json: rows(3000) });
  const verdict = await playground.verdict.innerText();
  await playground.button('Share').click();
  await expect(page.getByRole('alert').filter({ hasText: 'Past 8,000' })).toBeVisible();
  await playground.button('Make a small case').click();
  const dialog = page.getByRole('dialog');
  const data = page.getByRole('region', { name: 'Data of the small case' });
  await expect(data).toHaveText('[{"id": 32800, "note": "a"}]', { timeout: 30_000 });
  await expect(dialog).toContainText(/The link has \d{3} characters, down from/);
  await expect(dialog).not.toContainText(/Confidential|private|Client/);
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);

  await playground.button('Copy Markdown summary').click();
  await expect.poll(() => playground.clipboard()).toContain('"note": "a"');
  expect(String(await playground.download('Save as a file'))).not.toContain('private');
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  await expect(playground.verdict).toHaveText(verdict);
  await expect(playground.editor).toContainText('Client 0');
  await page.goto(link);
  await expect(playground.editor).toHaveText('[{"id": 32800, "note": "a"}]');
});

test('making a small case can be cancelled, and done again without scrubbing', async ({
  page,
  playground,
}) => {
  await playground.open({ ...TYPES, json: rows(700) });
  await playground.button('Share').click();
  // Its code does not arrive, so the work cannot end before it is cancelled.
  await page.context().route('**/assets/shrink-*.js', () => undefined, { times: 1 });
  await playground.button('Make a small case').click();
  await expect(page.getByRole('progressbar', { name: 'Progress' })).toBeVisible();
  await playground.button('Cancel').click();
  await page.context().unrouteAll();
  await page.getByRole('checkbox', { name: 'Scrub strings and keys' }).uncheck();
  await playground.button('Make a small case').click();
  await expect(page.getByRole('region', { name: 'Data of the small case' })).toContainText('private', {
    timeout: 30_000,
  });
});

test('Share says that a link to this computer is of no use to a colleague', async ({ page, playground }) => {
  await playground.open(WRAPS);
  await playground.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText(
    /127\.0\.0\.1 is of no use to a colleague.*Send the file/,
  );
  await page.getByRole('link', { name: 'How to host it' }).click();
  await expect(page.getByRole('heading', { name: 'On GitHub Pages' })).toBeVisible();
});
