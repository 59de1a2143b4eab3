// The grammar of expressions: for each kind of value, one rule a line. writer.ts explains the signs.
// No expression has a side effect, and each can be followed by a dot.

/** Rules that hold no further expression, or only lesser ones; they end the recursion. */
export const LEAVES: Record<string, string> = {
  int: `0 ¦ 1 ¦ 2 ¦ 7 ¦ (-1) ¦ (-3) ¦ 100 ¦ 255 ¦ 300 ¦ 3u ¦ 40'000 ¦ 0xFFu ¦ 017 ¦ 0b101 ¦ 'a' ¦ 5L ¦ 9ULL ¦ 0x80000000 ¦ 5000000000`,
  real: '0.5 ¦ 0.1 ¦ 0.1f ¦ 2.5f ¦ (-1.5) ¦ 3.0 ¦ 1e3 ¦ 1.e-3f ¦ 99.999 ¦ 16777217.0',
  bool: 'true ¦ false',
  small: '0 ¦ 1 ¦ 2 ¦ 3',
  char: `'a' ¦ ',' ¦ ' ' ¦ '1' ¦ 'Z' ¦ '\\n'`,
  key: '"n" ¦ "n" ¦ "m" ¦ "r" ¦ "b" ¦ "s" ¦ "t" ¦ "v" ¦ "w" ¦ "o" ¦ "p" ¦ "c" ¦ "z" ¦ "x" ¦ "a"',
  intkey: '"n" ¦ "n" ¦ "n" ¦ "m" ¦ "r"',
  path: '"/n" ¦ "/v/0" ¦ "/v/5" ¦ "/v/-" ¦ "/o/a" ¦ "/p/x" ¦ "" ¦ "/s/0" ¦ "/q/1" ¦ "/0" ¦ "/v/01" ¦ "/a~1b"',
  literal: String.raw`"" ¦ "a" ¦ "abc" ¦ "a,b,,c" ¦ "12" ¦ " -7x" ¦ "3.50" ¦ "Hello World" ¦ "é" ¦ "q\"\t\x41" ¦ R"([1,"x"])" ¦ "ab" "cd"`,
  test: 'is_null ¦ is_boolean ¦ is_number ¦ is_number_integer ¦ is_number_unsigned ¦ is_number_float ¦ is_string ¦ is_array ¦ is_object ¦ is_primitive ¦ is_structured ¦ empty',
  compare: '== ¦ != ¦ < ¦ <= ¦ > ¦ >=',
  arithmetic: '+ ¦ - ¦ *',
  bitwise: '& ¦ | ¦ ^',
  str: 'std::string($literal)',
  json: 'json() ¦ json::array() ¦ json::object() ¦ json($literal) ¦ json($small) ¦ json{1, 2.5, "x"} ¦ json{{"a", 1}, {"n", -2}}',
  ints: 'std::vector<int>{3, 1, 2, 1} ¦ std::vector<int>(2, 7) ¦ std::vector<int>{2, 7} ¦ std::vector<int>()',
  strs: 'std::vector<std::string>{"b", "a", "b"} ¦ std::vector<std::string>(2)',
  dict: 'std::map<std::string, int>{{"b", 2}, {"a", 1}, {"b", 3}} ¦ std::map<std::string, int>()',
  set: 'std::set<int>{3, 1, 3} ¦ std::set<int>()',
  opt: 'std::optional<int>() ¦ std::optional<int>($small)',
  either: 'std::variant<int, std::string>() ¦ std::variant<int, std::string>($literal)',
  pair: 'std::pair<int, std::string>(1, "one") ¦ std::pair<int, std::string>()',
  trio: 'std::array<int, 3>{1, 2} ¦ std::array<int, 3>{{9, 8, 7}}',
  color: 'Color::red ¦ Color::green ¦ Color::blue ¦ Color{}',
  level: 'low ¦ Level::high',
  point: 'Point{} ¦ Point{1, 2.5f} ¦ Point{.y = 3} ¦ Point(4)',
  ptr: 'std::shared_ptr<Point>() ¦ std::make_shared<Point>()',
  flags: 'Flags{} ¦ Flags{5, -2, true}',
  meter: 'Meter() ¦ Meter::one() ¦ Meter{0.1, "km"}',
};

/** Rules that only choose among other kinds. They are used at any depth. */
export const CHOICES: Record<string, string> = {
  num: '$int ¦ $int ¦ $real',
  i32: 'static_cast<int>($int)',
  text: '$str ¦ $literal',
  index: '$small ¦ $small ¦ ($int & 3)',
  any: `$int ¦ $int ¦ $real ¦ $bool ¦ $str ¦ $literal ¦ $json ¦ $json ¦ nullptr ¦ $ints ¦ $strs ¦ $dict ¦ $set ¦ $pair ¦ $trio
    $color ¦ $level ¦ $point ¦ $meter ¦ $flags`,
  pointer: 'json::json_pointer($path)',
  braces: `{$any, $any} ¦ {$key, $any} ¦ {{$key, $any}} ¦ {{$key, $any}, {$key, $any}} ¦ {{$str, $any}, {$key, {$any, $any}}}
    {{$key, $any}, {$any, $any}} ¦ {{$key, $any}, $any} ¦ {{$key, {{$key, $any}}}} ¦ {{$key, {$num}}} ¦ {{$key, {}}} ¦ {$any, {}, {{}}}
    {{$key, $any, $any}} ¦ {$json, $json} ¦ {$strs, $pair} ¦ {{$num}, {$num}}`,
};

export const RULES: Record<string, string> = {
  int: `($int $arithmetic $int) ¦ ($int $arithmetic $int) ¦ ($int + $int * $small - $int) ¦ ($int / ($int | 1)) ¦ ($int % 7) ¦ ($int % ($int | 1))
    ($int $bitwise $int) ¦ ($int << $index) ¦ ($int >> $index) ¦ (~$int) ¦ (-$int) ¦ (+$char) ¦ ($bool + $bool) ¦ ($int & $int | $int ^ $small)
    static_cast<$I>($int) ¦ static_cast<$I>($int) ¦ static_cast<char>($int) ¦ (($I)$int) ¦ int($real) ¦ static_cast<long>($real * 100) ¦ ($bool ? $int : $int)
    std::max<$I>($int, $int) ¦ std::min($i32, $i32) ¦ std::clamp($i32, -5, 100) ¦ std::abs($i32) ¦ std::lround($real) ¦ std::gcd($i32 % 100, 12)
    std::numeric_limits<std::int16_t>::min() ¦ (std::numeric_limits<$I>::max() / 4) ¦ sizeof($num) ¦ (TWICE($int) * 2)
    $str.size() ¦ $str.find($text) ¦ $str.rfind($char) ¦ $str.find_first_of($literal) ¦ $str.find_last_not_of(" ab") ¦ ! $str.at($index)
    (#str.empty() ? '?' : #str.back()) ¦ std::toupper($char) ¦ std::strlen($str.c_str()) ¦ std::atoi($literal) ¦ std::strtol($str.c_str(), nullptr, 16)
    ! std::stoi($str) ¦ ! std::stoull($str, nullptr, 16) ¦ ! std::stol(#doc.at("t").get<std::string>()) ¦ std::count(#str.begin(), #str.end(), $char)
    $ints.size() ¦ ! $ints.at($index) ¦ (#ints.empty() ? -1 : #ints.front()) ¦ std::accumulate(#ints.begin(), #ints.end(), 0L)
    std::count_if(#ints.begin(), #ints.end(), [&](int e) { return e $compare $int; }) ¦ (std::find(#ints.begin(), #ints.end(), $small) - #ints.begin())
    (#ints.empty() ? 0 : *std::max_element(#ints.begin(), #ints.end())) ¦ std::distance(#set.begin(), #set.lower_bound($i32))
    ! $dict.at($key) ¦ $dict.count($key) ¦ $set.size() ¦ $opt.value_or($int) ¦ ! $opt.value() ¦ (#opt ? *#opt : $int)
    $either.index() ¦ ! std::get<int>($either) ¦ $pair.first ¦ std::get<1>($trio) ¦ #trio[$small % 3] ¦ ! $trio.at($index)
    static_cast<int>($color) ¦ ($level + 100) ¦ $point.x ¦ (#ptr ? #ptr->x : -1) ¦ (#flags.a - $small) ¦ (+$flags.b) ¦ (#point.*(&Point::x))
    $json.size() ¦ $json.count($key) ¦ ! $json.get<$I>() ¦ static_cast<int>($json.type()) ¦ depth_of($json) ¦ std::distance(#json.begin(), #json.end())
    ! #doc.at($intkey).get<$I>() ¦ ! #doc.at($intkey).get<$I>() ¦ ! #doc.value($intkey, $int) ¦ ! static_cast<int>(#doc.at($intkey))
    ! #doc.at("v").at($index).get<$I>() ¦ ! read_or<$I>(#doc, $intkey) ¦ ! read_or(#doc, $key, $int) ¦ ! #doc.value($pointer, $i32)
    ! narrow<$I>($int) ¦ which($num) ¦ sum_of($int, $int, $bool) ¦ Width<std::vector<$N>>::value ¦ [&] { return $int; }()
    [](auto a, $I b) { return a - b; }($int, $int) ¦ [k = $int]() mutable { return ++k; }() ¦ static_cast<const Shape&>(Polygon($int)).twice()
    std::chrono::duration_cast<std::chrono::seconds>(std::chrono::milliseconds($i32)).count() ¦ std::get<0>(std::make_tuple($int, $str))`,
  real: `($real $arithmetic $num) ¦ ($num $arithmetic $real) ¦ ($num / 3.0) ¦ ($num / 7.f) ¦ (-$real) ¦ static_cast<$R>($num) ¦ float($num)
    ($bool ? $real : $num) ¦ std::floor($num) ¦ std::ceil($real) ¦ std::round($real) ¦ std::trunc($real) ¦ std::fabs($real) ¦ std::abs($real)
    std::sqrt(std::fabs($real)) ¦ std::fmod($real, 2) ¦ std::pow(2, $small) ¦ std::min<$R>($num, $num) ¦ (std::round($real * 100) / 100)
    ! std::stod($str) ¦ ! std::stof($str) ¦ $point.y ¦ $meter.value() ¦ sum_of($real, $int) ¦ std::numeric_limits<$R>::epsilon()
    ! $json.get<$R>() ¦ ! #doc.at("r").get<$R>() ¦ ! #doc.at($intkey).get<$R>() ¦ ! #doc.value("r", $real) ¦ ! read_or(#doc, "r", $real)
    std::accumulate(#ints.begin(), #ints.end(), 0.5f) ¦ std::chrono::duration<double>(std::chrono::milliseconds($i32)).count()`,
  bool: `($num $compare $num) ¦ ($int $compare $int) ¦ ($str $compare $text) ¦ (!$bool) ¦ (!$num) ¦ ($bool && $bool) ¦ ($bool || $bool && $bool)
    static_cast<bool>($num) ¦ $str.empty() ¦ $str.starts_with($text) ¦ $str.ends_with($char) ¦ ($str.find($char) != std::string::npos)
    ($str.compare($text) < 0) ¦ (std::strcmp($str.c_str(), $literal) == 0) ¦ (std::isdigit($char) != 0) ¦ std::isfinite($real)
    ($ints $compare $ints) ¦ ($pair $compare $pair) ¦ ($point $compare $point) ¦ ($opt $compare $opt) ¦ ($opt == $i32) ¦ ($color $compare $color)
    $opt.has_value() ¦ ($ptr != nullptr) ¦ bool($meter) ¦ $set.contains($int) ¦ (#dict.find($key) == #dict.end()) ¦ std::holds_alternative<int>($either)
    std::all_of(#ints.begin(), #ints.end(), [](auto e) { return e > 1; }) ¦ std::is_same_v<decltype($num + $small), $N>
    $json.$test() ¦ $json.$test() ¦ $json.contains($key) ¦ #doc.contains($key) ¦ ! $json.contains($pointer) ¦ (#json.find($key) != #json.end())
    ($json $compare $json) ¦ ($json $compare $num) ¦ ($json == $literal) ¦ ($json != nullptr) ¦ ($json.type() == json::value_t::number_unsigned)
    ! #doc.at("b").get<bool>() ¦ ! #doc.value("b", $bool) ¦ ! #doc.at($key).$test() ¦ ! (#doc.at($key) $compare $num) ¦ json::accept($str)`,
  str: `($str + $text) ¦ ($literal + $str + $char) ¦ std::to_string($int) ¦ std::to_string($num) ¦ std::string($index, $char) ¦ ($bool ? $str : $text)
    ! $str.substr($index) ¦ $str.substr(0, $index) ¦ std::string(#str.rbegin(), #str.rend()) ¦ std::string(std::string_view(#str).substr(0, $small))
    std::string($str.c_str()) ¦ ! $strs.at($index) ¦ $pair.second ¦ ! std::get<1>($either) ¦ std::string($meter.unit()) ¦ describe($num) ¦ describe($any)
    ! $json.dump() ¦ ! $json.dump($small) ¦ ! $json.dump(-1, ' ', true) ¦ std::string($json.type_name()) ¦ ! $json.get<std::string>()
    ! #doc.at("s").get<std::string>() ¦ ! #doc.value("t", $literal) ¦ ! #doc.value($key, $str) ¦ ! #doc.at("s").get_ref<const std::string&>()
    ! read_or<std::string>(#doc, "s", $text) ¦ ($pointer / $key / $small).to_string() ¦ std::filesystem::path($str + "/a.b").stem().string()`,
  json: `json($any) ¦ json($any) ¦ json$braces ¦ json($braces) ¦ json::array($braces) ¦ ! json::object($braces) ¦ json{$num} ¦ json{$str} ¦ json::array({$any})
    json($index * 1u, json($any)) ¦ json(json::value_t::string) ¦ ($bool ? $json : $json) ¦ list_of($any, $any) ¦ json(std::make_tuple($text, $num))
    ! $json.at($key) ¦ ! $json.at($index) ¦ ! $json.at($pointer) ¦ ! #doc.at($key) ¦ ! #doc.at($key) ¦ ! #doc.at($pointer) ¦ ! #doc.value($key, $json)
    (#doc.contains("o") ? #doc["o"] : json()) ¦ (#json.empty() ? json() : #json.front()) ¦ (#json.empty() ? json() : #json.back())
    ! json::parse($str) ¦ ! json::parse($json.dump()) ¦ $json.flatten() ¦ ! $json.flatten().unflatten() ¦ json::diff($json, $json)
    ! json::from_cbor(json::to_cbor($json)) ¦ ! json::from_msgpack(json::to_msgpack($json)) ¦ json(std::map<int, bool>{{$i32, $bool}})`,
  ints: `std::vector<int>{$i32, $i32, $i32} ¦ std::vector<int>(static_cast<std::size_t>($index), $i32) ¦ std::vector<int>(#set.begin(), #set.end())
    std::vector<int>(#ints.rbegin(), #ints.rend()) ¦ ! #doc.at("v").get<std::vector<int>>() ¦ ! #doc.value("v", $ints) ¦ ! $json.get<std::vector<int>>()`,
  strs: `std::vector<std::string>{$str, $text, $text} ¦ split($str, $char) ¦ ! #doc.at("w").get<std::vector<std::string>>() ¦ ! read_or(#doc, "w", $strs)`,
  dict: `std::map<std::string, int>{{$str, $i32}, {$key, $i32}} ¦ ! #doc.at("o").get<std::map<std::string, int>>() ¦ ! #doc.value("o", $dict)`,
  set: 'std::set<int>(#ints.begin(), #ints.end()) ¦ std::set<int>{$i32, $i32} ¦ ! #doc.at("v").get<std::set<int>>()',
  opt: 'std::make_optional($i32) ¦ ($bool ? $opt : std::nullopt) ¦ std::optional<int>($int)',
  either: 'std::variant<int, std::string>($i32) ¦ std::variant<int, std::string>($str)',
  pair: 'std::make_pair($i32, $str) ¦ std::pair<int, std::string>($int, $text) ¦ ! $json.get<std::pair<int, std::string>>()',
  trio: 'std::array<int, 3>{$i32, $i32, $i32} ¦ ! #doc.at("v").get<std::array<int, 3>>()',
  color:
    'static_cast<Color>($i32) ¦ ($bool ? $color : $color) ¦ ! #doc.at("c").get<Color>() ¦ ! #doc.value("c", $color) ¦ $json.get<Color>()',
  level: 'static_cast<Level>($int) ¦ ! #doc.at("n").get<Level>()',
  point: `Point{$i32, static_cast<float>($num)} ¦ Point{.x = $i32} ¦ ($point + $point) ¦ Point(Point($point).shift().shift($small))
    ! #doc.at("p").get<Point>() ¦ ! #doc.value("p", $point) ¦ ! $json.get<Point>()`,
  ptr: 'std::make_shared<Point>($point) ¦ ($bool ? $ptr : nullptr) ¦ std::shared_ptr<Point>(new Point($point))',
  meter: 'Meter($num) ¦ Meter($real, $text)',
};
