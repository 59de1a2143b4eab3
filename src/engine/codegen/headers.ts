// Which header declares each name that pasted code may use without including it.
import { type Token, tokenize } from '../cpp/preprocess/tokens.ts';

/** Names in std, by header. One that ends in ( counts only where it is called; * stands for any ending. */
const STANDARD: Record<string, string> = {
  algorithm: `all_of( any_of( binary_search( clamp( copy( copy_if( copy_n( count( count_if( equal( fill( fill_n( find( find_if(
    find_if_not( for_each( is_sorted( lower_bound( max( max_element( min( min_element( minmax( minmax_element( none_of( remove_if(
    replace( replace_if( reverse( rotate( sort( stable_sort( transform( unique( upper_bound( ranges`,
  any: 'any any_cast(',
  array: 'array to_array(',
  atomic: 'atomic atomic_*',
  bit: 'bit_cast( popcount(',
  bitset: 'bitset',
  charconv: 'from_chars( to_chars( errc',
  chrono: 'chrono',
  compare: 'strong_ordering weak_ordering partial_ordering',
  complex: 'complex',
  concepts: 'same_as convertible_to derived_from integral signed_integral unsigned_integral floating_point',
  cstddef: 'byte nullptr_t to_integer(',
  deque: 'deque',
  exception: 'exception exception_ptr current_exception( rethrow_exception( throw_with_nested(',
  filesystem: 'filesystem',
  forward_list: 'forward_list',
  fstream: 'ifstream ofstream fstream',
  functional:
    'less less_equal greater greater_equal hash equal_to plus function reference_wrapper ref( cref( invoke(',
  initializer_list: 'initializer_list',
  iomanip: 'setw( setfill( setprecision( quoted( put_time( get_time(',
  iostream: 'cout cerr clog endl ostream istream boolalpha hex dec fixed scientific uppercase',
  iterator: 'advance( back_inserter( begin( distance( end( inserter( next( prev( size( ssize(',
  limits: 'numeric_limits',
  list: 'list',
  map: 'map multimap',
  memory:
    'allocator unique_ptr shared_ptr weak_ptr make_unique( make_shared( dynamic_pointer_cast( static_pointer_cast(',
  mutex: 'mutex recursive_mutex lock_guard scoped_lock unique_lock',
  numbers: 'numbers',
  numeric: 'accumulate( iota( gcd( lcm( reduce(',
  optional: 'optional nullopt nullopt_t make_optional( bad_optional_access',
  queue: 'queue priority_queue',
  ranges: 'ranges views',
  regex: 'regex smatch regex_*',
  set: 'set multiset',
  shared_mutex: 'shared_mutex shared_lock',
  span: 'span',
  sstream: 'stringstream istringstream ostringstream',
  stack: 'stack',
  stdexcept: `runtime_error logic_error invalid_argument out_of_range domain_error length_error range_error overflow_error
    underflow_error`,
  string: `string basic_string wstring u8string u16string u32string to_string( getline( stoi( stol( stoll( stoul( stoull( stof(
    stod( stold(`,
  string_view: 'string_view',
  system_error: 'system_error error_code',
  thread: 'thread',
  tuple: 'tuple make_tuple( tie( apply( tuple_size* tuple_element*',
  type_traits: `is_same* is_enum* is_integral* is_floating_point* is_arithmetic* is_base_of* is_convertible* is_signed* is_unsigned*
    is_class* is_pointer* enable_if* conditional* decay* remove_cv* remove_const* remove_reference* underlying_type* void_t
    true_type false_type integral_constant bool_constant`,
  typeindex: 'type_index',
  typeinfo: 'bad_cast type_info',
  unordered_map: 'unordered_map unordered_multimap',
  unordered_set: 'unordered_set unordered_multiset',
  utility:
    'pair make_pair( move( forward( swap( exchange( declval( get( as_const( index_sequence* make_index_sequence',
  valarray: 'valarray',
  variant: 'variant variant_* monostate visit( holds_alternative( get_if( bad_variant_access',
  vector: 'vector',
};

/** Names that need no `using`: C's, macros, and other libraries'. */
const GLOBAL: Record<string, RegExp> = {
  cassert: /^assert$/,
  cctype: /^(to(lower|upper)|is(alnum|alpha|x?digit|lower|upper|space|punct|print))$/,
  cerrno: /^(errno|ERANGE)$/,
  cfloat: /^(FLT|L?DBL)_[A-Z]+$/,
  cinttypes: /^(PRI|SCN)[diuxX]\d+$/,
  climits: /^([US]?(CHAR|SHRT|INT|L?LONG)_M(IN|AX)|CHAR_BIT)$/,
  cmath:
    /^(NAN|INFINITY|HUGE_VAL|M_PI\w*|is(nan|inf|finite)|signbit|f?absf?|(l{0,2}round|floor|ceil|trunc|sqrt|pow|fmod|fmin|fmax|hypot|exp|log(2|10)?|a?sin|a?cos|a?tan2?)f?)$/,
  cstddef: /^(size_t|ptrdiff_t|offsetof)$/,
  cstdio: /^((f|s|sn)?printf|sscanf|f?puts)$/,
  cstdlib: /^(l{0,2}abs|ato(i|f|ll?)|strto(d|f|u?ll?)|abort|exit|getenv)$/,
  cstring: /^(str(len|n?cmp|n?cpy|n?cat|r?chr|str|nlen)|mem(cpy|set|cmp|move))$/,
  ctime: /^(time_t|tm|strftime|mktime|gmtime|localtime)$/,
  'sys/types.h': /^(ssize_t|ushort|uint|ulong|off_t|pid_t|mode_t|uid_t|gid_t)$/,
};

/** By the whole qualified name. */
const THIRD_PARTY: [name: RegExp, header: string][] = [
  [/\bglm::\w+/g, 'glm/glm.hpp'],
  [/\bglm::\w?qua/g, 'glm/gtc/quaternion.hpp'],
  [/\bEigen::/g, 'Eigen/Dense'],
  [/\b(Q(?:String|StringList|List|Vector|Map|Hash|Set))\b/g, '$1'],
  [/\bboost::optional\b/g, 'boost/optional.hpp'],
  [/\bboost::container::(flat_map|flat_set|small_vector|static_vector)\b/g, 'boost/container/$1.hpp'],
  [/\babsl::InlinedVector\b/g, 'absl/container/inlined_vector.h'],
  [/\babsl::((?:flat|node)_hash_(?:map|set))\b/g, 'absl/container/$1.h'],
  [/\bfmt::format\b/g, 'fmt/format.h'],
  [/\bstd::format\b/g, 'format'],
  [/\bmagic_enum::/g, 'magic_enum.hpp'],
  [/\bmagic_enum::/g, 'magic_enum/magic_enum.hpp'],
];

const ALWAYS_INCLUDED = ['cstdint', 'iostream', 'string'];

const ENTRIES = Object.entries(STANDARD).flatMap(([header, names]) =>
  names.split(/\s+/).map((name) => ({ header, name })),
);
const STEMS = ENTRIES.filter(({ name }) => name.endsWith('*'));
const HEADERS_OF = new Map<string, string[]>();
for (const { header, name } of ENTRIES) HEADERS_OF.set(name, [...(HEADERS_OF.get(name) ?? []), header]);

/** The headers for the word at `index`, if it can be a name in std as it stands there. */
export function standardHeadersAt(tokens: Token[], index: number): string[] {
  const [before, { kind, text }, after] = [tokens[index - 1]?.text, tokens[index], tokens[index + 1]?.text];
  if (kind !== 'word' || before === '.' || before === '->') return [];
  const isUsed = before === '::' || after === '(' || after === '<';
  return (
    HEADERS_OF.get(text) ??
    (isUsed ? HEADERS_OF.get(`${text}(`) : undefined) ??
    STEMS.filter(({ name }) => text.startsWith(name.slice(0, -1))).map(({ header }) => header)
  );
}

/** For a header that this machine may lack, though the user's has it. */
export function optionalInclude(header: string): string {
  return `#if __has_include(<${header}>)\n#include <${header}>\n#endif`;
}

export function includesFor(code: string): string {
  const tokens = tokenize(code, { text: 'declarations' });
  const words = [...new Set(tokens.map(({ text }) => text))];
  const standard = new Set([
    ...ALWAYS_INCLUDED,
    ...tokens.flatMap((_, index) => standardHeadersAt(tokens, index)),
    ...Object.keys(GLOBAL).filter((header) => words.some((word) => GLOBAL[header].test(word))),
  ]);
  const others = new Set(
    THIRD_PARTY.flatMap(([name, header]) =>
      [...code.matchAll(name)].map((match) => header.replace('$1', match[1])),
    ),
  );
  return [
    ...[...standard].sort().map((header) => `#include <${header}>`),
    '',
    ...[...others].map(optionalInclude),
    '#include <nlohmann/json.hpp>',
  ].join('\n');
}
