import type { Locator } from '@playwright/test';
import { WRAPS, expect, test } from '../support/fixtures.ts';

const NAMES = Array.from({ length: 30 }, (_, index) => `member${index}`);
const LONG_LINES = {
  json: '{"last": 300}',
  source: 'json',
  target: 'Wide',
  declarations: `struct Wide { int ${NAMES.join(' = 0, ')} = 0; std::uint8_t last; };
void from_json(const nlohmann::json& j, Wide& w) { ${NAMES.map((name) => `w.${name} = 0;`).join(' ')} w.last = j.at("last"); /* the_end */ }`,
  steps: [{ op: 'code', code: `${NAMES.map((name) => `int ${name} = 0;`).join(' ')} // the_end` }],
};

const box = async (locator: Locator) => (await locator.boundingBox())!;

/** How far any text in it reaches past its right edge. */
const overhang = (locator: Locator) =>
  locator.evaluate((element) => {
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    let right = 0;
    while (texts.nextNode()) {
      const range = new Range();
      for (const { index, 0: word } of texts.currentNode.textContent!.matchAll(/\S+/g)) {
        range.setStart(texts.currentNode, index);
        range.setEnd(texts.currentNode, index + word.length);
        right = Math.max(right, range.getBoundingClientRect().right);
      }
    }
    return right - Math.min(element.getBoundingClientRect().right, innerWidth);
  });

test('the data and the C++ are edited side by side, and their heights can be changed', async ({
  page,
  playground,
}) => {
  await playground.open({ json: '[300]', source: 'json', target: 'vector<int>' });
  const code = page.getByRole('region', { name: 'Your C++' });
  const whileEmpty = (await box(code)).height;
  await playground.paste('using Id = std::uint8_t;', playground.codeEditor);
  await playground.type('Target').fill('vector<Id>');
  await expect(playground.verdict).toContainText('changes');
  await playground.paste('[3]');
  await expect(playground.verdict).toContainText('keeps every value');
  await expect(playground.editor.getByText('3')).toBeInViewport();
  await expect(playground.codeEditor.getByText('using')).toBeInViewport();
  await expect(page.locator('[class*=bracket-highlighting]')).toHaveCount(0);
  const filled = (await box(code)).height;
  expect(filled).toBeGreaterThan(whileEmpty);
  await page.getByRole('separator', { name: 'Resize the data and the C++' }).press('ArrowUp');
  await expect.poll(async () => (await box(code)).height).toBeGreaterThan(filled);
});

test('a small screen has tabs for the data and the C++, which the arrow keys switch', async ({
  page,
  playground,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await playground.open({ ...WRAPS, declarations: 'struct Mine {};' });
  await expect(playground.codeEditor).toHaveCount(0);
  await page.getByRole('tab', { name: 'JSON' }).press('ArrowRight');
  await expect(page.getByRole('tabpanel', { name: 'Declarations' })).toContainText('Mine');
  await expect(playground.editor).toHaveCount(0);
});

for (const width of [1440, 390]) {
  test(`long lines of C++ are not cut off at ${width} px`, async ({ page, playground }) => {
    await page.setViewportSize({ width, height: 900 });
    await playground.open(LONG_LINES);
    const expectWhole = async (locator: Locator, text = 'the_end') => {
      await expect(locator).toContainText(text);
      await expect.poll(() => overhang(locator)).toBeLessThan(1);
    };
    await expectWhole(page.locator('.step-code pre'));
    await page.getByRole('option', { name: /\/last/ }).click();
    if (width === 390) await expectWhole(playground.peek);
    await playground.showPane('Declarations');
    await expectWhole(page.locator('.editor[data-language=cpp]'), 'member');
    await playground.showPane('C++');
    await expectWhole(page.getByRole('region', { name: 'The program' }));
    await playground.type('Target').fill(`vector<${NAMES.join('_')}>`);
    await expectWhole(page.locator('.failure'), 'member29');
  });

  test(`a notice is in view and covers no editor at ${width} px`, async ({ page, playground }) => {
    await page.setViewportSize({ width, height: 800 });
    await playground.open({ ...WRAPS, steps: [{ op: 'text' }] });
    for (const button of ['Format the JSON', 'Remove step 1']) {
      await playground.button(button).click();
      await expect(page.locator('.notice')).toContainText(
        button === 'Remove step 1' ? 'Removed' : 'Formatted',
      );
      await expect(playground.button('Undo')).toBeInViewport();
      const notice = await box(page.locator('.notice'));
      for (const each of await page.locator('.editor').all()) {
        const { x, y, width: across, height } = await box(each);
        expect(notice.x >= x + across || notice.y >= y + height || notice.y + notice.height <= y).toBe(true);
      }
    }
  });
}

test('the word at the caret is completed inside a type, while the verdict stays in sight', async ({
  page,
  playground,
}) => {
  await playground.open({ ...WRAPS, json: '{"a": 1}', source: 'json', target: 'std::map<, int>' });
  const target = playground.type('Target');
  await target.press('End');
  for (let left = 0; left < ', int>'.length; left++) await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('std::str');
  await expect(target).toHaveAttribute('aria-expanded', 'true');
  await expect(playground.verdict).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(target).toHaveValue('std::map<std::string, int>');
  await expect(target).toHaveAttribute('aria-expanded', 'false');

  await target.fill('');
  await page.keyboard.type('uint');
  const completions = page.getByRole('listbox', { name: /Completions/ }).getByRole('option');
  const second = await completions.nth(1).locator('code').innerText();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(target).toHaveValue(second);

  await target.fill('');
  await page.keyboard.type('vec');
  await completions.first().click();
  await page.keyboard.type('in');
  await page.keyboard.press('Home');
  await expect(completions).toHaveCount(0);
  await page.keyboard.type(' ');
  await expect(target).toHaveValue(' std::vector<in>');
});

test('a type can be typed before completion has loaded, and the caret stays when it comes', async ({
  page,
  playground,
}) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/assets/widgets-*.js', (route) => released.then(() => route.continue()));
  await playground.open(WRAPS);
  await playground.type('Target').fill('std::vector<>');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('dou');
  await expect(page.locator('.failure')).toContainText('dou');
  release();
  await expect(page.getByLabel('Target type, level 1')).toBeAttached();
  await page.keyboard.type('b\n');
  await expect(playground.type('Target')).toHaveValue('std::vector<double>');
});
