import { frozen } from '../../src/state/frozen-samples.ts';
import { Random } from '../../src/engine/testing/random.ts';
import { WRAPS, expect, test } from '../support/fixtures.ts';
import { Playground } from '../support/playground.ts';

test('a shared link restores everything', async ({ page, playground }) => {
  await playground.open({
    ...WRAPS,
    source: 'Row',
    declarations: 'using Row = std::list<int>;',
    library: '3.11.2',
    steps: [{ op: 'msgpack' }],
  });
  await playground.showPane('Patch');
  await playground.button('Share').click();
  await playground.button('Copy Markdown summary').click();
  await expect.poll(() => playground.clipboard()).toContain('**The copy changes 1 of 3 values.**');
  await playground.button('Copy link').click();
  await expect.poll(() => playground.clipboard()).toMatch(/^http.*#v1=[\w-]+$/);
  const link = await playground.clipboard();
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByRole('region', { name: 'The patch' })).toContainText('44');
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText('MessagePack');
  await playground.button('Options').click();
  await expect(page.getByRole('combobox', { name: 'nlohmann/json version' })).toHaveValue('3.11.2');
});

test('a damaged link and a newer one say so', async ({ page, playground }) => {
  await page.goto(`${playground.url}#v1=eJwLyU`);
  await expect(page.getByText('This link is damaged or cut short.')).toBeVisible();
  await page.goto(`${playground.url}#v9=abc`);
  await expect(page.getByText('made by a newer version')).toBeVisible();
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
});

test('a draft survives a reload, a link, and an edit of that link; Back and Forward lead through them', async ({
  page,
  playground,
}) => {
  await playground.open();
  await playground.type('Target').fill('json');
  await page.reload();
  await expect(playground.type('Target')).toHaveValue('json');
  await playground.button('Examples').click();
  await page.getByRole('searchbox').fill('70000');
  await page.getByRole('dialog').getByRole('link').click();
  await expect(playground.type('Target')).toHaveValue('std::vector<short>');
  await playground.type('Target').fill('list<long>');
  for (const [move, target] of [
    ['goBack', 'std::vector<short>'],
    ['goBack', 'json'],
    ['goForward', 'std::vector<short>'],
    ['goForward', 'list<long>'],
  ] as const) {
    await page[move]();
    await expect(playground.type('Target')).toHaveValue(target);
  }
  await playground.button('Drafts').click();
  await playground.button(/→ json$/).click();
  await expect(playground.type('Target')).toHaveValue('json');
});

test('a draft of the first release opens', async ({ page, playground }) => {
  await page.addInitScript(
    (items) => Object.assign(localStorage, items),
    JSON.parse(frozen('drafts-v1.json')),
  );
  await playground.open();
  await expect(playground.type('Source')).toHaveValue('Row');
  await expect(playground.editor).toContainText('naïve');
  await expect(playground.build).toContainText('3.11.2 · Linux x86-64');
});

test('a long link warns, and the state saved as a file opens again', async ({ page, playground }) => {
  const random = new Random(1);
  await playground.open({ ...WRAPS, json: `[${random.times(3000, () => 256 + random.below(1e9)).join()}]` });
  await playground.button('Share').click();
  await expect(page.getByRole('alert').filter({ hasText: 'Past 8,000' })).toBeVisible();
  const saved = await playground.download('Save as a file');
  await page.goto('about:blank');
  await playground.open();
  await playground.openFile('playground.ucopy', saved);
  await expect(playground.verdict).toHaveText('The copy changes 3,000 of 3,000 values.');
});

test('two tabs on one draft both keep their work', async ({ page, playground, context }) => {
  await playground.open();
  await playground.type('Target').fill('json');
  await page.reload();
  const other = new Playground(await context.newPage(), playground.url);
  await other.open();
  await other.type('Target').fill('ordered_json');
  await other.page.reload();
  await playground.type('Target').fill('list<json>');
  await expect(page.getByText('Another tab changed this draft')).toBeVisible();
  for (const [tab, target] of [
    [playground, 'list<json>'],
    [other, 'ordered_json'],
  ] as const) {
    await tab.page.reload();
    await expect(tab.type('Target')).toHaveValue(target);
  }
});

for (const trouble of ['full', 'blocked']) {
  test(`${trouble} storage says so, and Back still leads to the draft`, async ({ page, playground }) => {
    await page.addInitScript((isFull) => {
      const refuse = () => {
        throw new DOMException('no');
      };
      if (isFull) Storage.prototype.setItem = refuse;
      else Object.defineProperty(window, 'localStorage', { get: refuse });
    }, trouble === 'full');
    await playground.open();
    await playground.type('Target').fill('json');
    await expect(page.getByText('This draft is not being saved')).toBeVisible();
    await playground.open(WRAPS);
    await expect(playground.type('Target')).toHaveValue(WRAPS.target);
    await page.goBack();
    await expect(playground.type('Target')).toHaveValue('json');
  });
}
