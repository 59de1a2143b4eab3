// A table of rows and a struct that is too narrow for them: many findings, and few causes.
import type { Request } from '../copy/request.ts';

const DECLARATIONS = `struct Wide { long id; double price; std::string name; std::string note; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Wide, id, price, name, note)

struct Row { short id; float price; std::string name; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Row, id, price, name)
`;

/** Row n stands on line n + 2. Its id is 50 n, which wraps from row 656 on, and every other price is no float. */
export function narrowedRows(count: number): Request & { json: string } {
  const rows = Array.from({ length: count }, (_, row) =>
    JSON.stringify({ id: 50 * row, price: row + (row % 2 ? 0.1 : 0.5), name: `Row ${row}`, note: 'checked' }),
  );
  return {
    json: `[\n  ${rows.join(',\n  ')}\n]\n`,
    source: 'std::vector<Wide>',
    target: 'std::vector<Row>',
    declarations: DECLARATIONS,
  };
}
