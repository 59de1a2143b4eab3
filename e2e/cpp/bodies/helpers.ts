// Declarations that random bodies may call on.

/** By the names that call for each. */
const HELPERS: Record<string, string> = {
  Color: `enum class Color { red, green = 5, blue };
NLOHMANN_JSON_SERIALIZE_ENUM(Color, {{Color::red, "red"}, {Color::green, "green"}, {Color::blue, "blue"}})`,
  'Level|low': 'enum Level : std::uint8_t { low = 1, high = 200 };',
  Point: `struct Point {
  int x = 0;
  float y = 0.5f;
  auto operator<=>(const Point&) const = default;
  Point operator+(const Point& other) const { return {x + other.x, y + other.y}; }
  Point& shift(int by = 1) { x += by; return *this; }
};
inline void to_json(json& j, const Point& p) { j = json{{"x", p.x}, {"y", p.y}}; }
inline void from_json(const json& j, Point& p) { j.at("x").get_to(p.x); p.y = j.value("y", p.y); }`,
  Flags: `struct Flags { unsigned a : 3 = 0; int b : 4 = 0; bool c : 1 = false; };
inline void to_json(json& j, const Flags& f) { j = {+f.a, +f.b, bool(f.c)}; }`,
  Meter: `class Meter {
 public:
  Meter() = default;
  explicit Meter(double value, std::string unit = "m") : value_(static_cast<float>(value)), unit_(std::move(unit)) {}
  float value() const { return value_; }
  const std::string& unit() const { return unit_; }
  std::string& unit() { return unit_; }
  void set(float value) { if (value < 0) throw std::domain_error("negative"); value_ = value; }
  explicit operator bool() const { return value_ != 0; }
  Meter& operator*=(int by) { value_ *= by; return *this; }
  static Meter one() { return Meter(1); }
  friend void to_json(json& j, const Meter& m) { j = json::array({m.value_, m.unit_}); }
 private:
  float value_{};
  std::string unit_{"none"};
};`,
  Problem: `struct Problem : std::runtime_error {
  int code;
  Problem(const std::string& text, int code) : std::runtime_error("problem: " + text), code(code) {}
};`,
  Quiet: 'struct Quiet : std::exception { const char* what() const noexcept override { return "quiet"; } };',
  'Shape|Polygon': `struct Shape { virtual ~Shape() = default; virtual int sides() const { return 0; } int twice() const { return 2 * sides(); } };
struct Polygon : Shape { short count; explicit Polygon(short count) : count(count) {} int sides() const override { return count; } };`,
  Guard: 'struct Guard { json& log; const char* word; ~Guard() { log.push_back(word); } };',
  'Settings|Extended': `struct Settings { int n = 5; std::string s = "none"; };
inline void to_json(json& j, const Settings& s) { j["n"] = s.n; if (s.s != Settings().s) j["s"] = s.s; }
inline void from_json(const json& j, Settings& s) { const Settings defaults; s.n = j.value("n", defaults.n); s.s = j.value("s", s.s); }`,
  Extended: `struct Extended : Settings { std::vector<int> v{1}; };
inline void to_json(json& j, const Extended& e) { j = static_cast<const Settings&>(e); j["v"] = e.v; }
inline void from_json(const json& j, Extended& e) { from_json(j, static_cast<Settings&>(e)); j.at("v").get_to(e.v); }`,
  Id: `struct Id { explicit Id(short value) : value(value) {} operator long() const { return value; } short value; };
namespace nlohmann {
template <> struct adl_serializer<Id> {
  static Id from_json(const ::json& j) { return Id(j.get<int>()); }
  static void to_json(::json& j, Id id) { j = "#" + std::to_string(id); }
};
}`,
  Box: `template <class T> struct Box { T held; };
template <class T> Box(T) -> Box<T>;
template <class Json, class T> void to_json(Json& j, const Box<T>& box) { j = Json::array({box.held}); }
template <class Json, class T> void from_json(const Json& j, Box<T>& box) { box.held = (j.is_array() ? j.at(0) : j).template get<T>(); }`,
  Tracked: `struct Tracked {
  Tracked(json& log, int id) : log(&log), id(id) {}
  Tracked(const Tracked& other) : log(other.log), id(other.id / 2) { log->push_back("copy"); }
  Tracked(Tracked&& other) noexcept : log(other.log), id(std::exchange(other.id, -1)) {}
  Tracked& operator=(const Tracked& other) { id ^= other.id; return *this; }
  ~Tracked() { log->push_back(id); }
  json* log;
  int id;
};`,
  Chain: `struct Chain { int value; std::unique_ptr<Chain> next; };
inline void to_json(json& j, const Chain& c) { j["value"] = c.value; if (c.next) j["next"] = *c.next; }`,
  Overloaded: `template <class... Fs> struct Overloaded : Fs... { using Fs::operator()...; };
template <class... Fs> Overloaded(Fs...) -> Overloaded<Fs...>;`,
  read_or: `template <class T> T read_or(const json& j, const char* key, T fallback = T{}) {
  auto it = j.find(key);
  return it == j.end() || it->is_null() ? fallback : it->template get<T>();
}`,
  read_into: `template <class T> bool read_into(const json& j, const std::string& key, T& out) {
  if (!j.contains(key)) return false;
  out = j[key].get<T>();
  return true;
}
template <class T> bool read_into(const json& j, const std::string& key, std::optional<T>& out) {
  out = j.contains(key) && !j[key].is_null() ? std::optional<T>(j[key].get<T>()) : std::nullopt;
  return out.has_value();
}`,
  narrow: `template <class To, class From> To narrow(From value) {
  const To result = static_cast<To>(value);
  if (static_cast<From>(result) != value || (result < To{}) != (value < From{})) throw std::range_error("narrowed " + std::to_string(value));
  return result;
}`,
  describe: `template <class T> std::string describe(const T& value) {
  if constexpr (std::is_same_v<T, bool>) return value ? "yes" : "no";
  else if constexpr (std::is_integral_v<T>) return (std::is_signed_v<T> ? "i" : "u") + std::to_string(8 * sizeof(T));
  else if constexpr (std::is_floating_point_v<T>) return "f" + std::to_string(8 * sizeof value);
  else if constexpr (std::is_enum_v<T>) return "enum " + std::to_string(static_cast<std::underlying_type_t<T>>(value));
  else if constexpr (requires { value.size(); }) return "size " + std::to_string(value.size());
  else return "other";
}`,
  which: `inline int which(int) { return 1; }
inline int which(long) { return 2; }
inline int which(unsigned) { return 3; }
inline int which(double) { return 4; }
template <class T, std::enable_if_t<(sizeof(T) == 8 && !std::is_floating_point_v<T>), int> = 0> int which(T) { return 5; }`,
  sum_of: 'template <class... Ts> auto sum_of(Ts... values) { return (values + ... + 0); }',
  list_of:
    'template <class... Ts> json list_of(Ts&&... values) { json out = json::array(); (out.push_back(std::forward<Ts>(values)), ...); return out; }',
  Width: `template <class T> struct Width { static constexpr int value = sizeof(T); };
template <class T> struct Width<std::vector<T>> { static constexpr int value = -Width<T>::value; };`,
  depth_of: `inline int depth_of(const json& j) {
  int deepest = 0;
  if (j.is_structured()) for (const auto& item : j) deepest = std::max(deepest, depth_of(item));
  return deepest + 1;
}`,
  split: `inline std::vector<std::string> split(const std::string& text, char mark) {
  std::vector<std::string> parts;
  std::istringstream in(text);
  for (std::string part; std::getline(in, part, mark);) parts.push_back(part);
  return parts;
}`,
  TWICE: '#define TWICE(x) x + x',
  PUT: '#define PUT(object, name) object[#name] = name',
};

export function helpersFor(code: string): string[] {
  return Object.entries(HELPERS).flatMap(([names, text]) =>
    new RegExp(`\\b(${names})\\b`).test(code) ? [text] : [],
  );
}
