// Generated C++ that reads as a real project's does: guards, comments, templates, classes, and both kinds of conversion.

const NOUNS = 'Order Track Sensor Layer Route Asset Frame Ticket Device Shader Account Channel'.split(' ');
const FIELDS = [
  ['int', 'id', ' = 0'],
  ['std::string', 'name', ''],
  ['double', 'weight', ' = 1.0'],
  ['std::vector<int>', 'samples', ''],
  ['bool', 'enabled', ' = false'],
  ['std::uint16_t', 'port', ' = kDefaultPort'],
];

export const recordName = (index: number): string => `${NOUNS[index % NOUNS.length]}${index}`;

/** What every record reads. */
export const RECORD =
  '{"id": 1, "name": "first", "weight": 2.5, "samples": [1, 2, 3], "enabled": true, "port": 8080}';

const COMMON = `#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>
#include <nlohmann/json.hpp>

#ifdef _WIN32
#define ACME_API __declspec(dllexport)
#else
#define ACME_API
#endif
#define ACME_NO_COPY(Type) Type(const Type&) = delete; Type& operator=(const Type&) = delete
#define ACME_CHECK(test) do { if (!(test)) throw std::runtime_error("Failed: " #test); } while (false)

namespace acme {
using json = nlohmann::json;
constexpr std::uint16_t kDefaultPort = 443;
}  // namespace acme
`;

function plainStruct(name: string): string {
  const members = FIELDS.map(([type, field, start]) => `  ${type} ${field}${start};  ///< Its ${field}.\n`);
  return `/// One ${name}, as it is stored and sent.\nstruct ${name} {\n${members.join('')}};\n`;
}

export function macroStruct(name: string): string {
  const fields = FIELDS.map(([, field]) => field).join(', ');
  return `${plainStruct(name)}NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(${name}, ${fields})\n\n`;
}

function conversions(name: string, start: string): string {
  const pairs = FIELDS.map(([, field]) => `{"${field}", value.${field}}`).join(', ');
  const reads = FIELDS.map(([, field], index) =>
    index < 3
      ? `  j.at("${field}").get_to(value.${field});\n`
      : `  if (j.contains("${field}")) j.at("${field}").get_to(value.${field});\n`,
  );
  return `${start}void to_json(json& j, const ${name}& value) {\n  j = json{${pairs}};\n}

${start}void from_json(const json& j, ${name}& value) {\n${reads.join('')}}\n\n`;
}

export const handWrittenStruct = (name: string): string => plainStruct(name) + conversions(name, 'inline ');

/** Its conversions stand in a source file. */
function declaredStruct(name: string): string {
  return `${plainStruct(name)}ACME_API void to_json(json& j, const ${name}& value);
ACME_API void from_json(const json& j, ${name}& value);\n\n`;
}

function service(name: string): string {
  return `enum class ${name}State { Idle, Loading, Ready, Failed };

/**
 * Keeps the entries that were used last, and drops the others once it is full.
 * It isn't safe to share one between threads.
 */
template <typename Key, typename Value = std::string>
class ${name}Cache {
 public:
  explicit ${name}Cache(std::size_t capacity) : capacity_(capacity) {}

  const Value* find(const Key& key) const {
    const auto found = entries_.find(key);
    return found == entries_.end() ? nullptr : &found->second;
  }

 private:
  std::size_t capacity_;
  std::map<Key, std::vector<Value>> entries_;
};

// Loads entries on demand, and tells its listeners of each change.
class ACME_API ${name}Service {
 public:
  ${name}Service() = default;
  ACME_NO_COPY(${name}Service);
  virtual ~${name}Service();

  /// Returns how many entries changed.
  int refresh(const std::vector<std::string>& paths, double timeout = 2.5);
  [[nodiscard]] bool isReady() const noexcept { return state_ == ${name}State::Ready; }

 private:
  ${name}State state_ = ${name}State::Idle;
  std::unique_ptr<${name}Cache<int>> cache_;
};

using ${name}Handle = std::shared_ptr<${name}Service>;

inline double clamp${name}(double value, double low, double high) {
  ACME_CHECK(low <= high);
  return value < low ? low : value > high ? high : value;
}

`;
}

function method(name: string, index: number): string {
  return `// Walks the paths once, and counts those that are newer than what is held.
static int count${name}Changes${index}(const std::vector<std::string>& paths, double timeout) {
  int changed = 0;
  for (const auto& path : paths) {
    ACME_CHECK(!path.empty());
    if (path.size() > ${index + 8} && timeout > 0.25) changed += static_cast<int>(path.find('/'));
  }
  return changed;
}

`;
}

export const times = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join('');

export const inNamespace = (text: string): string => `namespace acme {\n\n${text}}  // namespace acme\n`;

/** Three records and two services: 5 kB. The records are `recordName(3 * index)` and the two after it. */
function module(index: number, third: (name: string) => string): string {
  const [a, b, c] = [0, 1, 2].map((offset) => recordName(3 * index + offset));
  return inNamespace(macroStruct(a) + service(a) + handWrittenStruct(b) + service(b) + third(c));
}

/** One text of nearly `bytes`. */
export function pastedHeader(bytes: number): string {
  let text = COMMON;
  for (let index = 0; text.length < bytes - 6000; index++) text += module(index, macroStruct);
  return text;
}

export const withCommon = (text: string): string => COMMON + inNamespace(text);
export const headerPath = (index: number): string => `acme/part${index % 20}/module${index}.h`;

/** A header and a source file for each module, 20 kB together. A header includes two earlier ones. */
export function project(modules: number): Record<string, string> {
  const files: Record<string, string> = { 'include/acme/common.h': `#pragma once\n${COMMON}` };
  for (let index = 0; index < modules; index++) {
    const earlier = index === 0 ? [] : [index >> 1, Math.floor(index / 3)].map(headerPath);
    const includes = ['acme/common.h', ...new Set(earlier)].map((path) => `#include "${path}"\n`).join('');
    const text = `${includes}\n${module(index, declaredStruct)}`;
    const guard = `ACME_MODULE${index}_H`;
    files[`include/${headerPath(index)}`] =
      index % 2 === 0 ? `#pragma once\n${text}` : `#ifndef ${guard}\n#define ${guard}\n${text}#endif\n`;
    const name = recordName(3 * index + 2);
    const code = conversions(name, '') + times(40, (each) => method(name, each));
    files[`src/part${index % 20}/module${index}.cpp`] =
      `#include "${headerPath(index)}"\n\n${inNamespace(code)}`;
  }
  return files;
}

export const includesOf = (modules: number): string =>
  times(modules, (index) => `#include "${headerPath(index)}"\n`);
