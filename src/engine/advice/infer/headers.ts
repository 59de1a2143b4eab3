// What a piece of C++ that is written here needs before it.

/** Two headers that both hold it can be included together. */
export const GUARDED_ADAPTER = `#ifndef JSON_OPTIONAL_ADAPTER
#define JSON_OPTIONAL_ADAPTER
// Null is an empty optional. Leave this out if your project has such an adapter.
namespace nlohmann {
template <class T>
struct adl_serializer<std::optional<T>> {
  template <class Json>
  static void to_json(Json& j, const std::optional<T>& x) {
    j = x ? Json(*x) : Json(nullptr);
  }
  template <class Json>
  static void from_json(const Json& j, std::optional<T>& x) {
    if (j.is_null()) x.reset();
    else x.emplace(j.template get<T>());
  }
};
}  // namespace nlohmann
#endif`;

const HEADERS: [header: string, names: RegExp][] = [
  ...'array deque list map optional set string tuple vector'
    .split(' ')
    .map((name): [string, RegExp] => [name, new RegExp(`std::${name}\\b`)]),
  ['cstdint', /std::u?int\d+_t/],
  ['stdexcept', /std::invalid_argument/],
  ['utility', /std::pair\b/],
];

export function standardHeadersFor(code: string): string[] {
  return HEADERS.flatMap(([header, names]) => (names.test(code) ? header : [])).sort();
}
