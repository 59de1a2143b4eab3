import { expect, test } from '../support/fixtures.ts';

test('the version and the platform are shown, and one click goes where the copy ends otherwise', async ({
  page,
  playground,
}) => {
  await playground.open({
    json: '[1, 3000000000, 4000000000]',
    source: 'vector<int64_t>',
    target: 'vector<long>',
  });
  await expect(playground.build).toContainText('nlohmann/json 3.12.0 · Linux x86-64');
  await playground.button('On Windows x64, 2 more values wrap').click();
  await expect(playground.verdict).toHaveText('The copy changes 2 of 3 values.');
  await page.reload();
  await playground.button('nlohmann/json 3.12.0 · Windows x64').click();
  await page.getByRole('combobox', { name: 'Platform' }).selectOption('linux-arm64');
  await page.keyboard.press('Escape');
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
});

test('a type behind an #ifdef is defined with a click, and defines are typed in Options', async ({
  page,
  playground,
}) => {
  await playground.open({
    json: '[300]',
    source: 'json',
    target: 'Row',
    declarations:
      '#ifndef CELL\n#define CELL int\n#endif\n#ifdef WITH_ROWS\nusing Row = std::vector<CELL>;\n#endif',
  });
  await playground.button('Define WITH_ROWS').click();
  await expect(playground.verdict).toHaveText('The copy keeps every value.');
  await playground.button('Options').click();
  const defines = page.getByRole('textbox', { name: 'Defines' });
  await expect(defines).toHaveValue('WITH_ROWS');
  await defines.fill('-DWITH_ROWS -DCELL=uint8_t');
  await page.keyboard.press('Escape');
  await expect(playground.verdict).toHaveText('The copy changes 1 of 1 value.');
  await expect(playground.build).toContainText('-DWITH_ROWS -DCELL=uint8_t');
});

const WITH_UUID = {
  json: '{"id": 7, "age": 300}',
  source: 'json',
  target: 'User',
  declarations:
    '#include "ids/uuid.h"\nstruct User { Uuid id; uint8_t age; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(User, id, age)',
};

test('an unknown type gets a stand-in with a click, which is written into the declarations', async ({
  playground,
}) => {
  await playground.open(WITH_UUID);
  await playground.button('Hold Uuid as plain JSON').click();
  await expect(playground.verdict).toHaveText('The copy changes 1 of 2 values.');
  await playground.showPane('Declarations');
  await expect(playground.codeEditor).toContainText(/using.Uuid/);
});

test('an include that is not found is named, and opening that file supplies it', async ({
  page,
  playground,
}) => {
  await playground.open(WITH_UUID);
  await expect(page.getByText('Includes not found')).toContainText('ids/uuid.h');
  await playground.openFile('uuid.h', 'using Uuid = unsigned;');
  await expect(playground.verdict).toHaveText('The copy changes 1 of 2 values.');
  await expect(page.getByRole('list', { name: 'Used by these types' })).toHaveText('uuid.h');
});
