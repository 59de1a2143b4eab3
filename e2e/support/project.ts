// C++ for the tests: a small project, whose Order stands in three headers and a source file, and one header.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const SHOP: Record<string, string | Uint8Array> = {
  'include/shop/order.h': `#pragma once
#include <vector>
#include "shop/item.h"

namespace shop {
struct Order {
  int id = 0;
  std::vector<Item> items;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Order, id, items)
}
`,
  // As Visual Studio saves "Unicode".
  'include/shop/item.h': Buffer.from(
    `\ufeff#pragma once\r
#include "money.h"\r
\r
namespace shop {\r
struct Item {\r
  std::string name;\r
  Money price;\r
};\r
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Item, name, price)\r
}\r
`,
    'utf16le',
  ),
  'include/shop/money.h': Buffer.from(
    `#pragma once
#include <nlohmann/json.hpp>

namespace shop {
// Beträge in Cent
struct Money {
  std::int64_t cents = 0;
};
void from_json(const nlohmann::json& j, Money& money);
void to_json(nlohmann::json& j, const Money& money);
}
`,
    'latin1',
  ),
  'src/money.cpp': `#include "shop/money.h"

namespace shop {
void from_json(const nlohmann::json& j, Money& money) {
  money.cents = j.value("cents", 0);
}

void to_json(nlohmann::json& j, const Money& money) {
  j = {{"cents", money.cents}};
}
}
`,
  'src/licence.h': 'inline const char* secret = "not-for-sharing";\n',
  'third_party/json.hpp': '// JSON for Modern C++\n// version 3.11.3\n#error This copy is never read.\n',
  'build/generated.h': 'struct Generated {};\n',
  '.git/hook.c': 'int main() {}\n',
  'README.md': '# Shop\n',
};

export const ORDER = '{"id": 1, "items": [{"name": "yacht", "price": {"cents": 5000000000}}]}';

/** Returns the folder. */
export function writeProject(folder: string, files: Record<string, string | Uint8Array> = SHOP): string {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** One sound type, one with a bug, and one that cannot be checked. */
export const HEADER = `#include "uuid.h"
using nlohmann::json;

struct Size {
  int width = 0;
  int height = 0;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Size, width, height)

struct Place {
  double lat = 0;
  double lon = 0;
};
void from_json(const json& j, Place& p) {
  p.lat = j.at("lat");
  p.lon = j.at("lon");
}
void to_json(json& j, const Place& p) {
  j = {{"lat", p.lon}, {"lon", p.lat}};
}

struct Owner {
  Uuid id;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Owner, id)
`;
