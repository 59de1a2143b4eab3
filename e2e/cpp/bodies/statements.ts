// The grammar of statements. writer.ts explains the signs.

/** Plain `T name = value;` for every kind is added by the writer. */
export const DECLARATIONS = `
  auto %int = $int; ¦ const auto ^real = $real; ¦ $I %int = $num; ¦ $R %real = $num; ¦ $I %int{}; ¦ bool %bool = $num; ¦ char %int = $int; ¦ $I %int($int);
  constexpr $I ^int = 100 * $small + 27; ¦ static const std::string ^str = $literal; ¦ std::string %str{$char, $char}; ¦ std::string %str;
  json %json; ¦ json %json = $braces; ¦ json %json = $braces; ¦ json %json$braces; ¦ json %json = $any; ¦ json %json = {}; ¦ json %json({});
  json %json = {$any}; ¦ auto %json = #doc; ¦ auto %json = json::object(); ¦ auto %json = json::array({$any, $any, $any});
  ! $N %num = #doc.at($intkey); ¦ ! std::string %str = #doc.at("s"); ¦ ! std::vector<int> %ints = #doc.at("v"); ¦ ! Point %point = #doc.at("p");
  ! const auto& ^json = #doc.at($key); ¦ ! auto& %json = @json[$key]; ¦ auto& %int = @int; ¦ const $I& ^int = +$int; ¦ auto&& %str = @str;
  auto [%int, %str] = $pair; ¦ const auto& [^int, ^real] = #point; ¦ auto& [%int, %real] = @point; ¦ int& %int = @dict[$key];
  std::optional<int> %opt; ¦ std::vector<int> %ints{$i32, $small}; ¦ Point %point{$i32}; ¦ decltype(#int + 1) %int = $int;`;

export const SIMPLE = `
  LOG($any); ¦ LOG($any); ¦ LOG($int); ¦ LOG($int); ¦ LOG($real); ¦ LOG($bool); ¦ LOG($str); ¦ LOG($json); ¦ LOG($json); ¦ LOG($braces);
  @int = $num; ¦ @int = $int; ¦ @int $arithmetic= $int; ¦ @int $bitwise= $int; ¦ @int += $real; ¦ @int /= 3; ¦ @int %= 5; ¦ @int <<= $small; ¦ @int >>= $small;
  LOG(@int++); ¦ LOG(--@int); ¦ LOG((@int = $int, @int + 1)); ¦ LOG($bool && ++@int); ¦ LOG(std::exchange(@int, $int)); ¦ { auto* p = &@int; *p -= $small; }
  @real = $num; ¦ @real $arithmetic= $num; ¦ @real /= 3; ¦ @real++; ¦ @bool = $num; ¦ @bool |= $bool; ¦ @bool = !@bool;
  @str = $text; ¦ @str += $text; ¦ @str += $char; ¦ @str.push_back($char); ¦ @str.append($text).append(2, $char); ¦ ! @str.insert($small, $text);
  ! @str.erase($small, $small); ¦ ! @str.replace($small, 1, $text); ¦ @str.resize($small, '.'); ¦ @str.clear(); ¦ if (!@str.empty()) @str[0] = $char;
  std::transform(@str.begin(), @str.end(), @str.begin(), [](unsigned char c) { return std::toupper(c); }); ¦ std::reverse(@str.begin(), @str.end());
  @str.erase(std::remove(@str.begin(), @str.end(), $char), @str.end()); ¦ @str.erase(0, @str.find_first_not_of(" a"));
  { std::ostringstream out; out << $num << $char << $text << $bool; @str = out.str(); } ¦ { std::stringstream out; out << $json; LOG(out.str()); }
  { std::ostringstream out; out << std::hex << std::setw(4) << std::setfill('0') << $int << ' ' << $int; LOG(out.str()); }
  { std::ostringstream out; out << std::fixed << std::setprecision($small) << $real << std::boolalpha << $bool; LOG(out.str()); }
  { std::istringstream in($str); $N read{}; in >> read; LOG(read); LOG(in.fail()); LOG(in.eof()); }
  { char buffer[12]; LOG(std::snprintf(buffer, sizeof buffer, "%03d|%.2f|%s", $i32, double($real), $literal)); LOG(buffer); }
  { char buffer[40] = {}; std::snprintf(buffer, sizeof(buffer), "%#x %-4lld %g", unsigned($int), (long long)$int, double($real)); @str = buffer; }
  { int read = -1; auto [end, error] = std::from_chars(#str.data(), #str.data() + #str.size(), read); LOG(read); LOG(error == std::errc()); LOG(end - #str.data()); }
  { $N raw[3] = {}; raw[$small % 3] = $int; LOG(raw); } ¦ { char name[4] = {}; std::strncpy(name, $str.c_str(), 3); LOG(std::string(name)); }
  @ints = $ints; ¦ @ints.push_back($int); ¦ @ints.emplace_back($int); ¦ @ints.insert(@ints.begin(), $int); ¦ @ints.resize($small); ¦ @ints = {$i32, 4};
  @ints.assign(2u, $i32); ¦ if (!@ints.empty()) @ints.pop_back(); ¦ if (!@ints.empty()) @ints.erase(@ints.begin()); ¦ ! @ints.at($small) += 1;
  std::sort(@ints.begin(), @ints.end()); ¦ std::sort(@ints.begin(), @ints.end(), std::greater<>()); ¦ std::iota(@ints.begin(), @ints.end(), $small);
  @ints.erase(std::unique(@ints.begin(), @ints.end()), @ints.end()); ¦ LOG(std::erase_if(@ints, [](int e) { return e % 2; })); ¦ for (auto& e : @ints) e /= 2;
  std::copy(#set.begin(), #set.end(), std::back_inserter(@ints)); ¦ @ints.insert(@ints.end(), #trio.begin(), #trio.end()); ¦ for (auto e : @ints) e = 0;
  @strs.push_back($text); ¦ @strs.emplace_back($small, $char); ¦ @strs = $strs; ¦ std::ranges::sort(@strs);
  std::stable_sort(@strs.begin(), @strs.end(), [](const auto& a, const auto& b) { return a.size() < b.size(); });
  @dict[$text] = $int; ¦ ++@dict[$key]; ¦ LOG(@dict.emplace($key, $int).second); ¦ @dict.insert({$key, $i32}); ¦ @dict.insert_or_assign($key, $int);
  LOG(@dict.try_emplace($str, $int).first->second); ¦ LOG(@dict.erase($key)); ¦ @dict = $dict; ¦ LOG(@set.insert($i32).second); ¦ @set.erase($small); ¦ @set = $set;
  { std::deque<$N> q(#ints.begin(), #ints.end()); q.push_front($int); LOG(q); } ¦ { std::list<std::string> l{$str}; l.push_front($text); l.sort(); LOG(l); }
  { std::multimap<std::string, $N> m; m.emplace($key, $int); m.emplace("n", 1); LOG(m); } ¦ { std::vector<bool> bits(2); bits[1] = $num; LOG(bits); }
  @opt = $int; ¦ @opt = $opt; ¦ @opt.reset(); ¦ @opt = std::nullopt; ¦ @opt = {}; ¦ @opt.emplace($int); ¦ if (@opt) *@opt /= 2;
  @either = $i32; ¦ @either = $text; ¦ if (auto* held = std::get_if<std::string>(&@either)) *held += "!"; ¦ @pair = {$i32, $text}; ¦ @pair.first = $int;
  std::tie(@int, @str) = $pair; ¦ @trio[$small % 3] = $int; ¦ @trio.fill($int); ¦ @color = $color; ¦ @level = $level; ¦ @point = $point; ¦ @point = {};
  @point = {$i32, 1}; ¦ @point.y = $num; ¦ @point.shift($small); ¦ @ptr = std::make_shared<Point>($point); ¦ @ptr.reset(); ¦ @flags.a = $int; ¦ @flags.b = $int;
  @flags.a--; ¦ @flags.c = $num; ¦ ! @meter.set($num); ¦ @meter *= $small; ¦ @meter.unit() += $text; ¦ @meter = $meter;
  { auto a = std::make_shared<Point>($point); auto b = a; b->x = $int; LOG(*a); LOG(a == b); }
  { std::unique_ptr<Shape> s; if ($bool) s = std::make_unique<Polygon>($int); else s.reset(new Shape); LOG(s->twice()); LOG(dynamic_cast<Polygon*>(s.get()) != nullptr); }
  { auto add = [&, step = $small](auto by) { @int += by + step; }; add($small); add(true); } ¦ { auto before = [=] { return @int; }; @int = $int; LOG(before()); }
  { std::function<$N($I)> f = [](auto a) { return a / 2; }; LOG(f($int)); } ¦ { auto other = $str; std::swap(other, @str); LOG(other); }
  { auto other = std::move(@ints); @ints = {1}; LOG(other); } ¦ { const auto named = $int; json out; PUT(out, named); LOG(out); }`;

/** Each may be undefined, as careless code is. */
export const CARELESS = `
  LOG(#ints[$small]); ¦ LOG(*#opt); ¦ LOG($int / $int); ¦ LOG($i32 * 50000); ¦ LOG(1 << (#int & 63)); ¦ LOG(#str[$small]); ¦ LOG(#strs.front());
  ! LOG(#doc[$key]); ¦ ! LOG(#doc.at("v")[$small]); ¦ LOG(static_cast<$I>($real * 1e6)); ¦ assert(($bool || $bool));`;

export const ON_CLASSES = `
  ! LOG($json.get<Settings>()); ¦ ! LOG(#doc.get<Settings>()); ¦ ! LOG(#doc.get<Extended>()); ¦ ! { Extended e; e.n = $int; #doc.get_to<Settings>(e); LOG(e); }
  { Extended e{{$i32, $str}, $ints}; Settings sliced = e; LOG(sliced); LOG(e); } ¦ ! LOG(#doc.value("q", Settings{.s = $str}));
  ! LOG(#doc.at($intkey).get<Id>()); ¦ ! LOG(#doc.at("v").get<std::vector<Id>>()); ¦ LOG(std::map<Id, std::string>{{Id($int), $str}, {Id($int), "b"}});
  { Id id($int); long plain = id; LOG(plain + id); LOG(json::array({id, Id(id)})); } ¦ ! LOG(#doc.at($key).get<Box<$N>>()); ¦ LOG(Box<std::string>{$str});
  ! LOG(#doc.at("o").get<std::map<std::string, Box<$N>>>()); ¦ LOG(Box{$num}); ¦ LOG(std::map<Color, $N>{{$color, 1}, {$color, 2}});
  { Tracked a(LOGGED, $i32); Tracked b = a; Tracked c = std::move(a); b = c; } ¦ { auto made = [&] { return Tracked(LOGGED, $i32); }; const auto& kept = made(); LOG(kept.id); }
  { Chain head{$i32, nullptr}; for (int k : #ints) head = Chain{k, std::make_unique<Chain>(std::move(head))}; LOG(head); }
  { Point p = $point; for (auto member : {&Point::x}) p.*member /= 2; LOG(p); } ¦ std::apply([&](const auto&... each) { (LOG(each), ...); }, std::tuple($num, $str, $bool));
  std::visit(Overloaded{[&](int n) { LOG(n / 2); }, [&](const std::string& s) { LOG(s + "?"); }}, $either);
  { static const std::unordered_map<std::string, Color> names{{"abc", Color::blue}, {"", Color::green}}; auto it = names.find($str); LOG(it == names.end() ? Color::red : it->second); }
  { constexpr std::pair<const char*, int> table[] = {{"n", 1}, {"s", 2}}; for (auto& [name, code] : table) if (#json.contains(name)) LOG(code); }
  { enum Bits { one = 1 << 0, two = 1 << 1, top = 0x80000000 }; LOG(($int & two) | top); LOG(one - 2); } ¦ { struct Local { $N a = 1; bool b; } l{}; l.a += $small; LOG({l.a, l.b}); }
  { std::string_view view = #str; while (!view.empty() && view.front() != $char) view.remove_prefix(1); LOG(view); }
  { const char* p = #str.c_str(); int n = 0; while (*p) n += *p++ > 'a'; LOG(n); LOG(p - #str.data()); } ¦ { int a = -1; unsigned b = 0; LOG(std::sscanf($str.c_str(), "%d.%x", &a, &b)); LOG({a, b}); }
  { std::set<std::string, std::greater<>> s(#strs.begin(), #strs.end()); s.insert($text); LOG(s); } ¦ { std::bitset<8> b($int); b.flip($small); LOG(b.to_string()); LOG(b.count()); }
  { std::vector<Point> ps{$point, $point}; std::sort(ps.begin(), ps.end()); ps.emplace_back().x = $int; LOG(ps); }
  { std::vector<std::vector<$N>> grid(2, std::vector<$N>($small + 1)); grid[1][0] = $int; LOG(grid); } ¦ { std::chrono::minutes m($i32 % 1000); LOG((m + std::chrono::seconds($small)).count()); }
  ! { std::vector<$N> out; std::transform(#json.begin(), #json.end(), std::back_inserter(out), [](const json& e) { return e.get<$N>(); }); LOG(out); }
  { auto it = std::find_if(#json.begin(), #json.end(), [](const auto& e) { return e.$test(); }); if (it != #json.end()) LOG(*it); }
  { std::vector<json> all(#json.begin(), #json.end()); std::reverse(all.begin(), all.end()); LOG(all); } ¦ ! { json parsed = json::parse($str, nullptr, false); LOG(parsed.is_discarded()); }`;

export const ON_JSON = `
  @json = $any; ¦ @json = $braces; ¦ @json = {$any}; ¦ @json = {}; ¦ ! @json[$key] = $any; ¦ ! @json[$key] = $any; ¦ ! @json[$str] = $braces;
  ! @json[$key][$key] = $any; ¦ ! @json[$small] = $any; ¦ ! @json[$key][$small] = $any; ¦ ! @json[$pointer] = $any; ¦ ! @json.at($key) = $any; ¦ ! @json[$key];
  ! @json.push_back($any); ¦ ! @json.push_back($braces); ¦ ! @json[$key].push_back($any); ¦ ! @json += $any; ¦ ! @json += {$key, $any};
  ! @json.emplace_back($any); ¦ ! LOG(@json.emplace($key, $any).second); ¦ ! LOG(@json.erase($key)); ¦ ! @json.erase($index * 1u); ¦ @json.clear();
  ! @json.update($json); ¦ ! @json.update($json, true); ¦ @json.merge_patch($json); ¦ ! @json.insert(@json.begin(), json($any));
  ! if (!@json.empty()) @json.erase(@json.begin()); ¦ if (auto it = @json.find($key); it != @json.end()) *it = $any;
  ! @json = @json.patch(json::array({{{"op", "add"}, {"path", $path}, {"value", $any}}})); ¦ ! @json = @json.at($key); ¦ { json other = $any; @json.swap(other); LOG(other); }
  if (@json.is_structured()) for (auto& e : @json) e = json::array({e}); ¦ if (@json.is_structured()) for (auto& [key, e] : @json.items()) e = key; ¦ if (@json.is_array()) std::reverse(@json.begin(), @json.end());
  if (@json.is_structured()) for (auto it = @json.begin(); it != @json.end();) { if (it->$test()) it = @json.erase(it); else ++it; }
  ! @json.get_ref<std::string&>() += $text; ¦ if (auto* p = #json.get_ptr<const json::number_float_t*>()) LOG(*p); ¦ to_json(@json, $point);
  ! #doc.at($intkey).get_to(@int); ¦ ! #doc.at("r").get_to(@real); ¦ ! #doc.at("s").get_to(@str); ¦ ! #doc.at("v").get_to(@ints); ¦ ! #doc.at("o").get_to(@dict);
  ! #doc.at("p").get_to(@point); ¦ ! #doc.at("v").get_to(@trio); ¦ ! #doc.at("c").get_to(@color); ¦ ! $json.get_to(@set); ¦ ! $json.get_to(@strs); ¦ ! $json.get_to(@pair);
  ! @int = #doc.at($intkey); ¦ ! @real = #doc.at($key); ¦ ! @bool = #doc.at("b"); ¦ ! @str = #doc.at("s"); ¦ ! @point = #doc.at("p"); ¦ ! @color = $json;
  ! @ints.push_back(#doc.at("n")); ¦ ! @dict[$key] = $json; ¦ ! @point = {#doc.at("n"), #doc.at("r")}; ¦ ! @meter.set(#doc.at("r")); ¦ ! from_json($json, @point);
  if (#doc.contains("n")) @int = #doc["n"]; ¦ ! LOG(read_into(#doc, $intkey, @int)); ¦ ! read_into(#doc, $key, @opt); ¦ ! read_into(#doc, "s", @str);
  ! if (#doc.at("b")) LOG("set"); ¦ ! LOG($json.get<std::vector<$N>>()); ¦ ! LOG(#doc.at("v").get<std::tuple<$N, $N>>()); ¦ ! LOG(#doc.at("o").get<std::map<std::string, json>>());`;

export const THROWS = `
  throw std::runtime_error($text); ¦ throw std::invalid_argument("bad " + $str); ¦ throw std::out_of_range($literal); ¦ throw Problem($text, $i32);
  throw Quiet{}; ¦ throw $i32; ¦ throw json::type_error::create(302, $str, nullptr); ¦ throw json::other_error::create(501, $literal, &#json);`;

export const COMPOUND = `
  if ($bool) $block ¦ if ($bool) $block else $block ¦ if ($num) $block else if ($bool) $block ¦ if (auto %int = $int; %int > 2) $block else $block
  if (const auto ^opt = $opt) $block ¦ if constexpr (sizeof($N) > 4) $block else $block ¦ { Guard guard{LOGGED, $literal}; $block }
  if (auto it = #json.find($key); it != #json.end()) { const json& ^json = *it; $block } ¦ if (#doc.contains("v") && #doc["v"].is_array()) $block
  for (int ^int = 0; ^int < $small; ++^int) $loop ¦ for (std::size_t ^int = #ints.size(); ^int-- > 0;) { LOG(#ints[^int]); $loop }
  for (auto %int : #ints) $loop ¦ for (const auto& ^str : #strs) $loop ¦ for (char %int : #str.substr(0, 3)) $loop ¦ for (auto& %int : @trio) $loop
  for (const auto& [^str, ^int] : #dict) $loop ¦ for (auto it = #set.rbegin(); it != #set.rend(); ++it) { $I %int = *it; $loop } ¦ for ($R %real : {1.5, -2.25}) $loop
  for (const auto& ^json : #json) $loop ¦ for (const auto& [^str, ^json] : #json.items()) $loop ¦ ! for (const auto& ^json : #doc.at("v")) $loop
  ! for ($I %int : #doc.at("v")) $loop ¦ ! for (auto& item : #doc.at("o").items()) { const std::string ^str = item.key(); const auto& ^json = item.value(); $loop }
  ! for (auto it = #json.begin(); it != #json.end(); ++it) { LOG(it.key()); const json ^json = it.value(); $loop } ¦ if (@json.is_structured()) for (auto& %json : @json) $loop
  { int left = $small; while (left-- > 0) $loop } ¦ { unsigned left = $small; do $loop while (left-- > 1); } ¦ [&]() $function();
  switch ($i32 % 4) { case 0: $block break; case 1: case -1: $block [[fallthrough]]; case 2: $block break; default: $block }
  switch ($color) { default: $block case Color::red: $block break; case Color::blue: break; }
  switch ($json.type()) { case json::value_t::object: $block break; case json::value_t::number_integer: case json::value_t::null: $block }
  try $block catch (const json::type_error& e) { LOG(e.id); $block } catch (const json::exception& e) { LOG(e.what()); }
  try $block catch (const std::logic_error& e) { LOG(e.what()); } catch (...) $block
  try { if ($bool) $throw $block } catch (const Problem& e) { LOG(e.code); } catch (int code) { LOG(code); } catch (const std::exception& e) { LOG(e.what()); }
  try $block catch (const json::out_of_range&) { LOG("again"); throw; } ¦ try $block catch (const std::exception& e) { throw Problem(e.what(), 1); }
  if ($bool && $bool) $throw`;

export const IN_LOOP = 'if ($bool) break; ¦ if ($bool) continue;';
export const IN_FUNCTION = 'if ($bool && $bool) return;';
