import type { Page } from '@playwright/test';
import { RECORD, pastedHeader } from '../bench/headers.ts';
import { WRAPS, expect, test } from '../support/fixtures.ts';
import { HEADER, writeProject } from '../support/project.ts';

/** The worker's code for a task does not arrive, so the task cannot end before it is cancelled. */
const holdBack = (page: Page, chunk: string) =>
  page.context().route(`**/assets/${chunk}-*.js`, () => undefined);
const progressOn = (page: Page) => page.getByRole('group', { name: 'Work in progress' });

const ENDLESS = `struct Endless { int n = 0; };
void from_json(const nlohmann::json& j, Endless& e) { for (;;) e.n = j.size(); }
void to_json(nlohmann::json& j, const Endless& e) { j = e.n; }\n`;

test('code that runs on and on over pasted text shows its stage, and is cancelled', async ({
  playground,
}) => {
  // Each value allows the code a thousand more operations.
  const json = JSON.stringify(Array(500_000).fill(1));
  await playground.open({ json: '[]', source: 'json', target: 'json', declarations: ENDLESS });
  await playground.paste(json);
  await playground.type('Source').fill('Endless');
  await playground.page.keyboard.press('Escape');
  await expect(playground.verdict).toContainText('Loading the source…');
  await playground.button('Cancel').click();
  await expect(playground.verdict).toHaveText('Cancelled. Your input is kept.');
  await playground.type('Source').fill('std::vector<int>');
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});

test('slow advice is cancelled, and the verdict and the panes stay', async ({ page, playground }) => {
  await holdBack(page, 'advice');
  await playground.open(WRAPS);
  await expect(progressOn(page)).toContainText('Looking for risks and fixes…');
  await playground.button('Cancel this work').click();
  await expect(progressOn(page)).toBeHidden();
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
  await playground.showPane('Diff');
  await expect(page.getByRole('tabpanel', { name: 'Diff' })).toContainText('44');

  await page.context().unrouteAll();
  await playground.button('Run again').click();
  await expect(playground.button('Run again')).toBeHidden();
  await playground.button('Format the JSON').click();
  await expect(page.getByText('Formatted the JSON')).toBeVisible();
});

test('slow formatting is named and cancelled, and leaves the text as it was', async ({
  page,
  playground,
}) => {
  await holdBack(page, 'advice');
  await playground.open(WRAPS);
  await playground.button('Cancel this work').click();
  await playground.button('Format the JSON').click();
  await expect(progressOn(page)).toContainText('Formatting…');
  await playground.button('Cancel this work').click();
  await expect(progressOn(page)).toBeHidden();
  await expect(playground.editor).toHaveText(WRAPS.json);
});

test('with much C++, a verdict does not wait for the advice on the last one', async ({
  page,
  playground,
}) => {
  await holdBack(page, 'advice');
  await playground.open({
    json: RECORD,
    source: 'acme::Order0',
    target: 'acme::Track1',
    declarations: pastedHeader(50_000),
  });
  await expect(progressOn(page)).toContainText('Looking for risks and fixes…');
  const [first] = page.workers().filter((worker) => worker.url().includes('/main-'));
  await playground.paste('{}');
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'throws');
  expect(page.workers()).toContain(first);
});

test('the reading of a folder is cancelled, and the draft stays', async ({ page, playground }, info) => {
  await holdBack(page, 'advice');
  await playground.open(WRAPS);
  await playground.pickFolder(writeProject(info.outputPath('shop')));
  await expect(playground.verdict).toContainText('Reading the project');
  await playground.button('Cancel').click();
  await playground.button('Run again').click();
  await expect(playground.verdict).toHaveText('The copy changes 1 of 3 values.');
  await expect(page.getByRole('tab', { name: 'Files' })).toBeHidden();
});

test('a project’s types are listed before their audit, which is stopped, and one is picked', async ({
  page,
  playground,
}, info) => {
  const slow = Array.from({ length: 250 }, (_, index) => [
    `a${index}.h`,
    ENDLESS.replaceAll('Endless', `Endless${index}`),
  ]);
  await playground.open();
  await playground.pickFolder(
    writeProject(info.outputPath('slow'), { ...Object.fromEntries(slow), 'z.h': HEADER }),
  );
  await page.getByRole('searchbox', { name: 'Search the types' }).fill('Size');
  await expect(page.getByRole('listitem', { name: 'Size' })).toContainText('not checked yet');
  await expect(page.getByText(/Checking the conversions: \d+ of 251/)).toBeVisible();
  await playground.button('Stop the audit').click();
  await expect(page.getByText('The audit was stopped.')).toBeVisible();
  await playground.button('Size').click();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});
