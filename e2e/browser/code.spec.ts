import { expect, test } from '../support/fixtures.ts';

test('a click on a finding shows the data and its line of C++, which opens in the editor', async ({
  page,
  playground,
}) => {
  await playground.open();
  await playground.button('Examples').click();
  await page.getByRole('link', { name: /A hand-written from_json/ }).click();
  await page.getByRole('option', { name: /\/0\/time_ms/ }).click();
  await expect(playground.editor).toContainText('1718000000000');
  await expect(playground.editor.locator('..').locator('.selected-text').first()).toBeVisible();
  await expect(playground.currentLineOfCode).toContainText('j.value("time_ms", 0)');
  await page.getByRole('group').filter({ hasText: 'Swallowed' }).getByRole('option').click();
  await expect(playground.currentLineOfCode).toContainText(/speed|catch/);
  await playground.peek.getByRole('button', { name: /Declarations, line/ }).click();
  await expect(playground.codeEditor).toContainText('Old trackers');
  await expect(page.locator('.squiggly-warning').first()).toBeVisible();
});

test('a swap is a loss, and a computed value is a note', async ({ page, playground }) => {
  await playground.open({
    json: '{"lat": 1, "lon": 2, "km": 3}',
    source: 'json',
    target: 'P',
    declarations: `struct P { int lat, lon, metres; };
void from_json(const nlohmann::json& j, P& p) { p = {j.at("lat"), j.at("lon"), 1000 * j.at("km").get<int>()}; }
void to_json(nlohmann::json& j, const P& p) { j = {{"lat", p.lon}, {"lon", p.lat}, {"km", p.metres}}; }`,
  });
  for (const [title, tone] of [
    ['Swapped', 'loss'],
    ['Computed', 'note'],
  ])
    await expect(page.getByRole('group', { name: title }).first()).toHaveAttribute('data-tone', tone);
});

test('what an answer leans on is said', async ({ page, playground }) => {
  await playground.open({
    json: '[1, 2]',
    source: 'vector<int>',
    target: 'Bag',
    declarations: `struct Bag {
  using value_type = int;
  using iterator = int*;
  iterator begin() const;
  iterator end() const;
  iterator insert(iterator at, const int& value);
};`,
  });
  await expect(page.locator('.assumption')).toContainText(/Assumed:.*Bag/);
});

test('a code step runs, and its error is underlined and selected', async ({ page, playground }) => {
  await playground.open({ json: '{"a": 1}', source: 'json', target: 'map<string, int>' });
  await playground.button('Add a step').click();
  await page.getByRole('menuitem', { name: /^code/ }).click();
  const code = page.getByRole('textbox', { name: 'Code of step 1' });
  await code.fill('j["b"] = 2;\nj["c"] = missing;');
  await expect(page.locator('.step-code u')).toHaveText('missing');
  await playground.button('Step 1, line 2').click();
  await page.keyboard.insertText('3');
  await expect(code).toHaveValue('j["b"] = 2;\nj["c"] = 3;');
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
  await playground.showPane('Patch');
  await expect(page.getByRole('region', { name: 'The patch' })).toContainText('"/c"');
});

test('the value step says what its json default hides, and one click shows it', async ({
  page,
  playground,
}) => {
  await playground.open({
    json: '{"id": 5000000000}',
    source: 'json',
    target: 'std::int64_t',
    steps: [{ op: 'value', pointer: '/id', json: '0' }],
  });
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText('This default is a json');
  await playground.button('Run it as typed code').click();
  await expect(page.getByRole('textbox', { name: 'Code of step 1' })).toHaveValue('j = j.value("id", 0);');
  await expect(page.getByRole('tabpanel', { name: 'Changes' })).toContainText('705032704');
  await playground.button('Undo').click();
  await expect(page.getByRole('textbox', { name: 'Pointer of step 1' })).toHaveValue('/id');
});
