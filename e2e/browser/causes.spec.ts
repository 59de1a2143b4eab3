import { expect, test } from '../support/fixtures.ts';

test('a string that holds JSON is said to be encoded twice', async ({ page, playground }) => {
  await playground.open({
    json: JSON.stringify('{"id": 1}'),
    source: 'json',
    target: 'std::map<std::string, int>',
  });
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('so it is encoded twice');
});

test('a loss that the default of value() brings about names it', async ({ page, playground }) => {
  const declarations = `struct Row { std::int64_t id; };
void from_json(const json& j, Row& row) { row.id = j.value("id", 0); }`;
  await playground.open({ json: '{"id": 5000000000}', source: 'json', target: 'Row', declarations });
  await playground.showPane('Changes');
  await expect(page.getByRole('tabpanel', { name: 'Changes' })).toContainText(
    'value() reads an int because 0 is its default',
  );
});

test('an enum macro in the wrong namespace is named, whether or not anything throws', async ({
  page,
  playground,
}) => {
  const declarations = `namespace ui { enum class Colour { Red }; }
NLOHMANN_JSON_SERIALIZE_ENUM(ui::Colour, {{ui::Colour::Red, "red"}})`;
  const cause = /has no effect in the global namespace.*move it to namespace ui/;
  await playground.open({ json: '"red"', source: 'ui::Colour', target: 'json', declarations });
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(cause);
  await playground.paste('0');
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
  await expect(page.getByText(cause)).toBeVisible();
});
