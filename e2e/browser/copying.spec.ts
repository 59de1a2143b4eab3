import { WRAPS, expect, test } from '../support/fixtures.ts';

test('paste, and follow a finding to its place, its reason and its trace', async ({ page, playground }) => {
  await playground.open(WRAPS);
  await playground.paste('[\n  7,\n  1000\n]');
  await expect(playground.verdict).toHaveText('The copy changes 1 of 2 values.');
  await page.getByRole('option', { name: /1000.*232/ }).click();
  await expect(page.locator('.selected-text')).toHaveCount(1);
  await expect(page.locator('.active-line-number').first()).toHaveText('3');
  await expect(page.locator('.squiggly-warning')).toHaveCount(1);
  await playground.editor.getByText('1000').hover();
  await expect(page.locator('.monaco-hover').first()).toContainText('uint8_t holds 0 to 255');

  await playground.showPane('Tree');
  await page.getByRole('combobox', { name: 'View' }).selectOption('Target');
  await page.getByLabel('C++ types').check();
  await page.getByRole('treeitem', { name: /232.*uint8_t/ }).click();
  await expect(page.getByRole('region', { name: 'Trace' })).toContainText(/Input1000.*Target232.*Back232/);
});

test('menus, typing with completion, and swapping stay in step', async ({ page, playground }) => {
  await playground.open(WRAPS);
  await page.getByLabel('Target type, level 1').selectOption('std::array');
  await page.getByLabel('Target type, level 3, size').fill('2');
  await expect(playground.type('Target')).toHaveValue('std::array<std::uint8_t, 2>');
  await playground.type('Target').fill('');
  await playground.type('Target').pressSequentially('deq\nshor\n');
  await expect(playground.type('Target')).toHaveValue('std::deque<short>');
  await expect(page.getByLabel('Target type, level 2')).toHaveValue('short');
  await playground.button('Swap source and target').click();
  await expect(playground.type('Source')).toHaveValue('std::deque<short>');
});

test('the diff and the patch show the change, and results can be copied and downloaded', async ({
  page,
  playground,
}) => {
  await playground.open(WRAPS);
  await playground.showPane('Diff');
  await page.getByLabel('Changes only').check();
  await expect(page.getByRole('treeitem')).toHaveText([/input/, /300.*changed.*44/]);
  await playground.showPane('Patch');
  expect(JSON.parse(String(await playground.download('Download the patch')))).toEqual([
    { op: 'replace', path: '/1', value: 44 },
  ]);
  await playground.showPane('Tree');
  await playground.button('Copy the dump() of the tree').click();
  await expect.poll(() => playground.clipboard()).toBe('[1,300,3]');
});

test('half-typed text keeps the last good result, dimmed, under the library’s error', async ({
  page,
  playground,
}) => {
  await playground.open(WRAPS);
  await playground.paste('[1, 300,');
  await expect(
    page.getByText('[json.exception.parse_error.101] parse error at line 1, column 9'),
  ).toBeVisible();
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await expect(page.locator('.pane[data-stale=true]')).toContainText('44');
});

test('a typo in a type is mended with a click', async ({ page, playground }) => {
  await playground.open({ ...WRAPS, target: 'vectr<int>' });
  await expect(page.getByText('Did you mean std::vector?')).toBeVisible();
  await playground.button('Use std::vector').click();
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
});

test('a header with two versions of a struct shows the dropped member', async ({ page, playground }) => {
  await playground.open({ json: '{"id": 1, "email": "a@example.org"}', source: 'V1', target: 'json' });
  await playground.showPane('Declarations');
  const header =
    'struct V1 { int id; std::string email; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(V1, id, email)\nstruct V2 { int id; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(V2, id)';
  await playground.paste(header.replace('};', '}'), playground.codeEditor);
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await playground.paste(header, playground.codeEditor);
  await page.getByLabel('Target type, level 1').selectOption('V2');
  await playground.showPane('Changes');
  await expect(page.getByRole('group').filter({ hasText: 'Member dropped' })).toContainText('/email');
  await playground.showPane('C++');
  expect(String(await playground.download('Download the program'))).toContain(header);
  await expect(page.getByRole('link', { name: 'Send to Compiler Explorer' })).toHaveAttribute(
    'href',
    /^https:\/\/godbolt\.org\/clientstate\//,
  );
});

test('the routes are compared at once, and the Types pane says what fails', async ({ page, playground }) => {
  await playground.open({
    json: '[["a", 1]]',
    source: 'vector<pair<string, int>>',
    target: 'map<string, int>',
  });
  await expect(page.getByRole('radiogroup').locator('label')).toHaveText([/throws/, /1 loss/, /1 loss/]);
  await page.getByRole('radio', { name: 'ranges::to' }).check();
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
  await playground.type('Target').fill('array<pair<string, int>, 1>');
  await playground.showPane('Types');
  await expect(page.getByRole('tabpanel', { name: 'Types' })).toContainText('ranges::to cannot build');
  await playground.showPane('C++');
  await page.getByRole('combobox', { name: 'Program' }).selectOption('Plain nested loops');
  await expect(page.getByRole('region', { name: 'The program' })).toContainText('copy_by_hand');
});

test('steps are added, edited, reordered and removed, and show their bytes', async ({ page, playground }) => {
  await playground.open(WRAPS);
  for (const step of ['CBOR', 'push_back']) {
    await playground.button('Add a step').click();
    await page.getByRole('menuitem', { name: step }).click();
  }
  await page.getByLabel('JSON of step 2').fill('9');
  await expect(page.getByText('83 01 19 01 2C 03', { exact: true })).toBeVisible();
  await playground.button('Move step 2 up').click();
  expect((await playground.download('Download the bytes of step 2')).toString('hex')).toBe('840119012c0309');
  await playground.button('Remove step 1').click();
  await expect(page.getByRole('list', { name: 'Steps' }).getByRole('listitem')).toHaveCount(1);
});

test('discarded keys and SAX events show in the tree', async ({ page, playground }) => {
  await playground.open({ json: '{"secret": 1, "b": 2}', source: 'json', target: 'json' });
  await playground.button('Options').click();
  await page.getByLabel('Keys that a parser callback discards').fill('secret');
  await page.keyboard.press('Escape');
  await playground.button('Input').click();
  await expect(page.getByRole('treeitem', { name: /secret/ })).toContainText('discarded');
  await page.getByRole('combobox', { name: 'View' }).selectOption('Input as SAX events');
  await expect(page.getByRole('listbox', { name: 'SAX events' })).toContainText('start_object');
});
