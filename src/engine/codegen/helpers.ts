// The C++ that exported programs are put together from.

/** The program's own global names. */
export interface Names {
  json: string;
  from: string;
  to: string;
  fresh(wanted: string): string;
}

export const OPTIONAL_ADAPTER = `// The usual adapter: null is nullopt.
namespace nlohmann {
template <class T>
struct adl_serializer<std::optional<T>> {
  template <class Json>
  static void to_json(Json& j, const std::optional<T>& value) {
    if (value) j = *value;
    else j = nullptr;
  }
  template <class Json>
  static void from_json(const Json& j, std::optional<T>& value) {
    if (j.is_null()) value.reset();
    else value.emplace(j.template get<T>());
  }
};
}  // namespace nlohmann`;

export function deserialiseFunction({ json, fresh }: Names): string {
  const [name, isPair, isContainer] = ['deserialise', 'is_pair', 'is_container'].map(fresh);
  return `template <class T> constexpr bool ${isPair} = false;
template <class A, class B> constexpr bool ${isPair}<std::pair<A, B>> = true;

template <class T>
concept ${isContainer} = std::ranges::range<T> && !std::same_as<T, std::string> &&
    !std::same_as<T, nlohmann::json> && !std::same_as<T, nlohmann::ordered_json>;

// Fills any container by push_back(v) or insert(v). Elements need no default constructor.
template <class T>
T ${name}(const ${json}& j) {
  if constexpr (${isPair}<T>) {
    return T{${name}<std::remove_const_t<typename T::first_type>>(j.at(0)),
             ${name}<std::remove_const_t<typename T::second_type>>(j.at(1))};
  } else if constexpr (${isContainer}<T>) {
    using Element = std::ranges::range_value_t<T>;
    constexpr bool pushes = requires(T& c, Element v) { c.push_back(v); };
    constexpr bool inserts = requires(T& c, Element v) { c.insert(v); };
    static_assert(pushes != inserts, "a container needs exactly one of push_back(v) and insert(v)");
    T out;
    for (const auto& item : j) {
      if constexpr (pushes) out.push_back(${name}<Element>(item));
      else out.insert(${name}<Element>(item));
    }
    return out;
  } else {
    return j.template get<T>();
  }
}`;
}

export function withoutOrderFunction(name: string, depths: number[]): string {
  return `// C++ leaves the order of unordered containers open, so their levels are sorted before comparing.
std::string ${name}(const nlohmann::ordered_json& j, int depth = 0) {
  if (!j.is_structured()) return j.dump();
  std::vector<std::string> parts;
  for (const auto& item : j.items()) {
    parts.push_back((j.is_object() ? nlohmann::json(item.key()).dump() : "") + ${name}(item.value(), depth + 1));
  }
  if (${depths.map((depth) => `depth == ${depth}`).join(' || ')}) std::sort(parts.begin(), parts.end());
  std::string text = j.is_object() ? "{" : "[";
  for (const auto& part : parts) text += part + ",";
  return text + ")";
}`;
}
