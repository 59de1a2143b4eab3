// Statements on a null `json& j`, each with what g++ and the real library leave in it.
export type Snippet = [code: string, result: string, declarations?: string];

export const LANGUAGE: Snippet[] = [
  [
    'B b; A* const __restrict a = &b; j = a->f();',
    '2',
    'struct A { virtual int f() { return 1; } }; struct B : A { int f() override final { return 2; } };',
  ],
  [
    'j = Id(5).whole;',
    '5',
    'struct Id { union { struct { int low, high; }; long whole; }; Id(long n) : whole(n) {} };',
  ],
  [
    'Config c; c.home = "h"; j = c.home;',
    '"h"',
    'struct Config { std::string home = std::getenv("PATH"); };',
  ],
  ['{ const auto& kept = Note{&j}; j += 1; }', '[1,2]', 'struct Note { json* log; ~Note() { *log += 2; } };'],
  ['unsigned char a = 200, b = 100; j = {a + b, (unsigned char)(a + b), -1 < 1u};', '[300,44,false]'],
  ['j = {7 / -2, 7 % -2, 1 << 4, ~0u, 9007199254740993LL + 1};', '[-3,1,16,4294967295,9007199254740994]'],
  [
    'B b{}; b.low = 9; b.high = -1; j = {+b.low, b.low - 2, +b.high, sizeof b};',
    '[1,-1,-1,4]',
    'struct B { unsigned low : 3; unsigned : 2; int high : 4; };',
  ],
  [
    'int total = 0; for (int i = 0; i < 9; ++i) { if (i % 2) continue; if (i > 5) break; total += i; } j = total;',
    '6',
  ],
  [
    'for (int n : {1, 2, 3}) switch (n) { case 1: j += "a"; case 2: j += "b"; break; default: j += "c"; }',
    '["a","b","b","c"]',
  ],
  ['int end = 0, items[] = {1, 2}; for (int item : items) end += item; j = end;', '3'],
  [
    'auto [a, b] = std::pair{1, "x"}; auto f = [a = a](int n) mutable { return a += n; }; f(2); j = {f(3), a, b};',
    '[6,1,"x"]',
  ],
  ['P p{.y = 2}; int P::*m = &P::y; p.*m += 1; j = {p.x, p.y};', '[7,3]', 'struct P { int x = 7; int y; };'],
  [
    'V v{.kind = 1, .real = 2.5f}; j = v.real;',
    '2.5',
    'struct V { int kind; union { int whole; float real; }; };',
  ],
  [
    'try { throw E{}; } catch (const std::logic_error&) { j = 1; } catch (const std::exception& e) { j = e.what(); }',
    '"mine"',
    'struct E : std::exception { const char* what() const noexcept override { return "mine"; } };',
  ],
  [
    'std::unique_ptr<A> p = std::make_unique<B>(); j = {p->f(), dynamic_cast<B*>(p.get()) != nullptr};',
    '[2,true]',
    'struct A { virtual ~A() = default; virtual int f() { return 1; } }; struct B : A { int f() override { return 2; } };',
  ],
  [
    'j = {f(1), f(1.f), f("a"), f(\'c\')};',
    '[1,2,3,1]',
    'int f(int) { return 1; } int f(double) { return 2; } int f(const std::string&) { return 3; }',
  ],
  [
    'j = {sum(1, 2, 3), depth<int**>::value};',
    '[6,2]',
    'template <class... T> auto sum(T... n) { return (n + ...); } template <class T> struct depth { static constexpr int value = 0; }; template <class T> struct depth<T*> { static constexpr int value = 1 + depth<T>::value; };',
  ],
  [
    'j = {kind(1), kind(1u)};',
    '["signed","whole"]',
    'template <std::integral T> auto kind(T) { return "whole"; } template <std::signed_integral T> auto kind(T) { return "signed"; }',
  ],
  [
    'j = {sized<std::string>(0), sized<int>(0)};',
    '[true,false]',
    'template <class T> auto sized(int) -> decltype(std::declval<T>().size(), true) { return true; } template <class T> bool sized(...) { return false; }',
  ],
  [
    'j = {std::is_same_v<Id<struct Left>, Id<struct Right>>, Named<"key">::get()};',
    '[false,"key"]',
    'template <class> struct Id {}; template <std::size_t N> struct Text { char letters[N]; constexpr Text(const char (&s)[N]) { std::copy_n(s, N, letters); } }; template <Text T> struct Named { static std::string get() { return T.letters; } };',
  ],
  [
    'Archive out{j}; out & field(1) & field(2);',
    '[1,2]',
    'int field(int n) { return n; } struct Archive { json& j; Archive& operator&(int n) { j += n; return *this; } };',
  ],
  [
    "std::string log; { Guard a{log, 'a'}, b{log, 'b'}; } j = log;",
    '"ba"',
    'struct Guard { std::string& log; char mark; ~Guard() { log += mark; } };',
  ],
  [
    'std::vector<R> rows{{1, 1}, {2, 2}}; rows.erase(rows.begin()); j = {rows[0].a, rows[0].b};',
    '[2,1]',
    'struct R { int a, b; R& operator=(const R& other) { a = other.a; return *this; } };',
  ],
  ['j = {abs(-1.5), std::abs(-1.5)};', '[1,1.5]'],
];

export const JSON_API: Snippet[] = [
  ['j = {json({}, true), json({{"a", 1}}, false), json(2, 7)};', '[{},[["a",1]],[7,7]]'],
  [
    'json one{1}, pairs{{"a", 1}}, list = json::array({{"a", 1}}); j = {one, pairs, list};',
    '[[1],{"a":1},[["a",1]]]',
  ],
  ['j["b"]["c"] = 1; j["a"][2] = true;', '{"a":[null,null,true],"b":{"c":1}}'],
  [
    'json o = {{"n", 2.9}}; j = {o.value("n", 0), o.value("n", 0.0), o.value("m", "none")};',
    '[2,2.9,"none"]',
  ],
  [
    'nlohmann::ordered_json o{{"z", 1}, {"a", 2}}; json sorted = o; j = {o.dump(), sorted.dump()};',
    '["{\\"z\\":1,\\"a\\":2}","{\\"a\\":2,\\"z\\":1}"]',
  ],
  [
    'json o{{"a", 1}, {"b", 2}}; for (auto& [key, value] : o.items()) j[key + key] = value;',
    '{"aa":1,"bb":2}',
  ],
  ['j["/a/0/b"_json_pointer] = 1; j["flat"] = j.flatten();', '{"a":[{"b":1}],"flat":{"/a/0/b":1}}'],
  ['try { json(1) += 1; } catch (const json::type_error& e) { j = e.id; }', '308'],
  ['std::array<int, 3> a{9, 9, 9}; try { json{1, 2}.get_to(a); } catch (...) {} j = a;', '[1,2,9]'],
  [
    'std::stringstream s("{\\"a\\":1} [2]"), out; json a, b; s >> a >> b; out << b << a; j = out.str();',
    '"[2]{\\"a\\":1}"',
  ],
  ['json::array_t fresh{1}; j = {2, 3}; j.swap(fresh); j += fresh;', '[1,[2,3]]'],
];

export const STANDARD_LIBRARY: Snippet[] = [
  ['int n = 1; void* field = &n; *static_cast<int*>(field) += 1; j = n;', '2'],
  [
    "std::map<int, std::string> m; m.emplace(std::piecewise_construct, std::forward_as_tuple(1), std::forward_as_tuple(2, 'a')); j = m;",
    '[[1,"aa"]]',
  ],
  ['std::once_flag once; for (int n : {1, 2}) std::call_once(once, [&] { j += n; });', '[1]'],
  ['std::string s = "Ab"; std::transform(s.begin(), s.end(), s.begin(), ::tolower); j = s;', '"ab"'],
  [
    'std::string s = "a,b"; j = {s.substr(s.find(\',\') + 1), std::stoi(" 12px"), std::to_string(0.5), std::stod("0x1.8p1")};',
    '["b",12,"0.500000",3.0]',
  ],
  ['char text[6]; std::snprintf(text, sizeof text, "%04x|%s", 255, "long"); j = text;', '"00ff|"'],
  [
    'std::ostringstream s; s << std::setw(5) << std::fixed << std::setprecision(1) << 2.25; j = s.str();',
    '"  2.2"',
  ],
  [
    'std::map<int, int> m{{1, 1}}; m.insert({1, 2}); auto node = m.extract(1); node.key() = 5; m.insert(std::move(node)); j = m;',
    '[[5,1]]',
  ],
  ['std::list<int> l{1, 2, 3}; l.splice(l.begin(), l, std::prev(l.end())); j = l;', '[3,1,2]'],
  ['std::variant<int, std::string> v = "x"; std::visit([&](auto& held) { j = held; }, v);', '"x"'],
  ['std::optional<int> o; j = {o.value_or(4), o < 1};', '[4,true]'],
  ['std::function<int(int)> twice = [](int n) { return 2 * n; }; j = twice(4);', '8'],
  ['j = std::tuple_cat(std::tuple{1}, std::pair{2, 3});', '[1,2,3]'],
  [
    'using namespace std::chrono; j = duration_cast<seconds>(1999ms).count() + unsigned((year(2024) / 1 / 31 + months(1)).month());',
    '3',
  ],
  ['std::filesystem::path p = "a/b.tar.gz"; j = {p.stem(), p.parent_path() / "c", 0};', '["b.tar","a/c",0]'],
  [
    'const int items[] = {3, 1, 3}; std::vector<int> v(std::begin(items), std::end(items)); std::sort(v.begin(), v.end()); v.erase(std::unique(v.begin(), v.end()), v.end()); j = v;',
    '[1,3]',
  ],
  [
    'j = {std::lround(-2.5), std::pow(2, 10), std::lerp(1.0, 3.0, 0.25), std::rotl(std::uint8_t(129), 1)};',
    '[-3,1024.0,1.5,3]',
  ],
];
