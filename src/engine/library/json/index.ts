// Namespace nlohmann: what stands around basic_json.
import { notModelled } from '../../cpp/rejection.ts';
import { nextValue } from './text.ts';
import type { Argument, Callable, ClassType, Scope, Type } from '../../cpp/meaning/entities.ts';
import { defaultValue } from '../../cpp/meaning/initialise.ts';
import { bare, libraryName, truthOf } from '../../cpp/meaning/types.ts';
import type { Json } from '../../execute/json-value.ts';
import { NOWHERE } from '../../execute/lifetime.ts';
import type { Machine } from '../../execute/machine.ts';
import { encoded, readable } from '../../execute/strings.ts';
import { poison } from '../../execute/unknown.ts';
import { List, type Scalar, Text, type Value } from '../../execute/values.ts';
import { VALUE_T_NAMES } from '../../json/kinds.ts';
import { escapeToken, parsePointer } from '../../json/pointer.ts';
import { type Family, type IntrinsicRow, ownType, typed } from '../rows.ts';
import { associativeClass } from '../std/associative.ts';
import { compiles } from '../std/traits.ts';
import { BASIC_JSON, ERROR_NAMES } from './basic-json.ts';
import { type Direction, converts, findConversion, isJson, libraryConverts } from './conversions.ts';
import { libraryReader, libraryWriter, overwrite } from './converters.ts';
import { ITERATOR_CLASSES } from './iterators.ts';

/** A question about a JSON type and another. A no is remembered, so that a call that then fails can say why. */
function question(
  name: string,
  direction: Direction | undefined,
  holds: (type: Type, json: ClassType, scope: Scope) => boolean,
): IntrinsicRow {
  return {
    name,
    resolve([given, subject]: readonly Argument[], scope: Scope): Argument {
      const [json, type] = [given as ClassType, bare(subject as Type)];
      const isSo = isJson(json) && holds(type, json, scope);
      if (!isSo && direction && isJson(json)) scope.unit.unconvertible = { direction, type, json };
      return truthOf(isSo);
    },
  };
}

function isReturned(type: Type, json: ClassType, scope: Scope): boolean {
  const found = isJson(type) ? undefined : findConversion('reading', type, json, scope);
  return typeof found === 'object' && found.returnsValue === true;
}

function reads(type: Type, json: ClassType, scope: Scope): boolean {
  if (type.kind === 'array' || !converts('reading', type, json, scope)) return false;
  const isUsers = type.kind === 'class' && type.info.entity.syntax.at.text !== 'library';
  return (
    !isUsers ||
    isReturned(type, json, scope) ||
    compiles(scope, (inner) => defaultValue(type, inner, NOWHERE, true))
  );
}

const NEVER_IMPLICIT = /^(std::(basic_string_view|any|initializer_list)|nlohmann::basic_json)$/;

function convertsImplicitly(type: Type, json: ClassType, scope: Scope): boolean {
  return (
    !/pointer|nullptr/.test(type.kind) &&
    type.id !== 'char' &&
    !NEVER_IMPLICIT.test(libraryName(type) ?? '') &&
    reads(type, json, scope)
  );
}

const withTypes =
  <T>(make: (type: Type, json: ClassType, machine: Machine) => T) =>
  (callee: Callable, machine: Machine): T =>
    make(bare(ownType(callee, 1)), ownType(callee) as ClassType, machine);

const ownToJson = typed(
  withTypes((type, json, machine) => {
    const write = libraryWriter(type, json, machine);
    return (into: Json, value: Value) => into.become(write(value));
  }),
);

const ownFromJson = typed(
  withTypes((type, json, machine) => {
    const read = libraryReader(type, json, machine);
    return (value: Json, into: Value) => overwrite(into, read(value), type);
  }),
);

const POINTER = {
  head: 'template <class String> struct json_pointer',
  rows: [
    'std::vector<std::string> __tokens',
    [
      'static std::vector<std::string> __split(const std::string&)',
      (text: Text) => new List(parsePointer(readable(text.value)).map((token) => new Text(encoded(token)))),
    ] as const,
    ['static std::string __escape(const std::string&)', (token: Text) => escapeToken(token.value)] as const,
    'json_pointer() {} explicit json_pointer(const std::string& text) : __tokens(__split(text)) {}',
    'std::string to_string() const { std::string text; for (auto& token : __tokens) text += "/" + __escape(token); return text; }',
    'json_pointer& operator/=(const json_pointer& more) { __tokens.insert(__tokens.end(), more.__tokens.begin(), more.__tokens.end()); return *this; }',
    'json_pointer& operator/=(std::string token) { push_back(token); return *this; }',
    'json_pointer& operator/=(std::size_t index) { return *this /= std::to_string(index); }',
    ...['const json_pointer&', 'std::string', 'std::size_t'].map(
      (type) => `json_pointer operator/(${type} more) const { return json_pointer(*this) /= more; }`,
    ),
    'json_pointer parent_pointer() const { json_pointer parent = *this; if (!empty()) parent.pop_back(); return parent; }',
    'void push_back(std::string token) { __tokens.push_back(token); }',
    'void pop_back() { back(); __tokens.pop_back(); }',
    'const std::string& back() const { if (empty()) throw detail::out_of_range::create(405, "JSON pointer has no parent", nullptr); return __tokens.back(); }',
    'bool empty() const { return __tokens.empty(); }',
    'auto operator<=>(const json_pointer&) const = default',
  ],
};

function errorClass(name: string): string {
  const position = name === 'parse_error' ? 'std::size_t byte' : '';
  const text = position
    ? '"parse error" + (byte ? " at byte " + std::to_string(byte) : std::string()) + ": " + text'
    : 'text';
  return `struct ${name} : exception { ${position && `${position};`}
    template <class J> static ${name} create(int id, ${position && `${position},`} const std::string& text, J context) {
      ${name} error; error.id = id; ${position && 'error.byte = byte;'} std::string path;
      if constexpr (std::is_pointer_v<J>) if (context) path = detail::__path_of(*context);
      error.__message = __what(id, "${name}", ${text}, path); return error; } }`;
}

export const NLOHMANN: Family = {
  nlohmann: [
    BASIC_JSON,
    'using json = basic_json<>',
    'using ordered_json = basic_json<ordered_map>',
    associativeClass('ordered_map', { isMap: true, isUnique: true, order: 'kept' }),
    POINTER,
    `template <class T, class Enable = void> struct adl_serializer {
      template <class J, class V = T> static auto to_json(J& json, const V& value) -> decltype(::nlohmann::to_json(json, value)) { ::nlohmann::to_json(json, value); }
      template <class J, class V = T> static auto from_json(const J& json, V& value) -> decltype(::nlohmann::from_json(json, value)) { ::nlohmann::from_json(json, value); } }`,
    'constexpr detail::__to_json_function to_json{}',
    'constexpr detail::__from_json_function from_json{}',
    `template <class Bytes> struct byte_container_with_subtype : Bytes { using container_type = Bytes; using subtype_type = std::uint64_t;
      std::uint64_t __subtype = 0; bool __has_subtype = false;
      byte_container_with_subtype() {} byte_container_with_subtype(const Bytes& bytes) : Bytes(bytes) {}
      byte_container_with_subtype(const Bytes& bytes, std::uint64_t subtype) : Bytes(bytes), __subtype(subtype), __has_subtype(true) {}
      void set_subtype(std::uint64_t subtype) { __subtype = subtype; __has_subtype = true; } void clear_subtype() { __subtype = 0; __has_subtype = false; }
      std::uint64_t subtype() const { return __has_subtype ? __subtype : std::uint64_t(-1); } bool has_subtype() const { return __has_subtype; } }`,
    'template <template <class...> class O> std::string to_string(const basic_json<O>& json) { return json.dump(); }',
    'template <template <class...> class O> std::ostream& operator<<(std::ostream& s, const basic_json<O>& json) { int indent = s.width(0); return s << json.dump(indent > 0 ? indent : -1, s.fill()); }',
    'template <template <class...> class O> std::istream& operator>>(std::istream& s, basic_json<O>& json) { detail::__half_read(json); json = basic_json<O>::parse(detail::__next_value(s)); return s; }',
    'template <class S> std::ostream& operator<<(std::ostream& s, const json_pointer<S>& pointer) { return s << pointer.to_string(); }',
  ],
  'nlohmann::literals': [],
  'nlohmann::literals::json_literals': [],
  'nlohmann::json_literals': [],
  'nlohmann::detail': [
    // Through its template arguments, argument-dependent look-up on a json reaches std, and from 3.11.3 this namespace.
    'template <class... T> struct __detail {}',
    { name: '__has_base', resolve: (_, { unit }) => truthOf(unit.library !== '3.11.2') },
    'template <class... T> using __associated = std::conditional_t<__has_base<T...>, __detail<std::string>, std::string>',
    `enum class value_t : std::uint8_t { ${VALUE_T_NAMES.join(', ')} }`,
    'enum class error_handler_t { strict, replace, ignore }',
    'struct exception : std::exception { int id = 0; }',
    ...ERROR_NAMES.slice(1).map(errorClass),
    [
      'std::string __what(int id, const std::string& family, const std::string& text, const std::string& path)',
      (id: Scalar, family: Text, text: Text, path: Text) =>
        `[json.exception.${family.value}.${id.number}] ${path.value && `(${path.value}) `}${text.value}`,
    ],
    [
      'template <class J> std::string __path_of(const J&)',
      (json: Json, machine: Machine) => new Text(machine.unit.hasDiagnostics ? encoded(json.path()) : ''),
    ],
    ...ITERATOR_CLASSES,
    [
      'template <class J> void __half_read(J&)',
      (json: Json, machine: Machine) =>
        void poison(
          json,
          notModelled('What >> leaves in a json when it throws is not modelled.', machine.site),
        ),
    ],
    ['std::string __next_value(std::ios&)', nextValue],
    question(
      '__writes',
      'writing',
      (type, json, scope) => isJson(type) || findConversion('writing', type, json, scope) !== undefined,
    ),
    question('__reads', 'reading', reads),
    question(
      '__fills',
      'reading',
      (type, json, scope) => converts('reading', type, json, scope) && !isReturned(type, json, scope),
    ),
    question('__converts_to', undefined, convertsImplicitly),
    question('__own_write', undefined, (type, json, scope) => libraryConverts('writing', type, json, scope)),
    question('__own_read', undefined, (type, json, scope) => libraryConverts('reading', type, json, scope)),
    { name: '__is_explicit', resolve: (_, { unit }) => truthOf(!unit.convertsImplicitly) },
    ['template <class J, class T> requires (__own_write<J, T>) void to_json(J&, const T&)', ownToJson],
    ['template <class J, class T> requires (__own_read<J, T>) void from_json(const J&, T&)', ownFromJson],
    'struct __to_json_function { template <class J, class T> auto operator()(J& json, const T& value) const -> decltype(to_json(json, value)) { to_json(json, value); } }',
    'struct __from_json_function { template <class J, class T> auto operator()(const J& json, T& value) const -> decltype(from_json(json, value)) { from_json(json, value); } }',
    `template <class I> std::string __text_of(I& input) {
      if constexpr (std::is_same_v<I, std::ios>) { std::string text; std::getline(input, text, char(0)); return text; }
      else if constexpr (std::is_constructible_v<std::string_view, I&> && !requires { input.dump(); }) return std::string(std::string_view(input));
      else return std::string(std::begin(input), std::end(input)); }`,
    { name: '__is_json', resolve: ([type]) => truthOf(isJson(bare(type as Type))) },
    'template <class T> struct is_basic_json : std::bool_constant<__is_json<T>> {}',
    'template <bool B, class T = void> using enable_if_t = std::enable_if_t<B, T>',
    'template <class T> using uncvref_t = std::remove_cvref_t<T>',
    'template <class... A> std::string concat(const A&... parts) { std::string text; ((text += parts), ...); return text; }',
    [
      'template <class T> void __fell_back(const T&)',
      ({ origin }: Value, machine: Machine) => machine.host.noteFallback(origin),
    ],
    'template <class J, class A> void __fill_each(const J& json, A& items) { std::size_t index = 0; for (auto& item : items) item = json.at(index++).template get<std::remove_cvref_t<decltype(item)>>(); }',
    'template <class C> auto __items_of(C& container) { std::vector<std::ranges::range_value_t<C>> items; for (auto&& item : container) items.push_back(item); return items; }',
    'template <class C, class T> C __fill_by_inserter(std::vector<T>& items) { C made{}; if constexpr (requires { made.reserve(items.size()); }) made.reserve(items.size()); std::move(items.begin(), items.end(), std::inserter(made, made.end())); return made; }',
    'template <class C, class T> C __fill_by_adding(std::vector<T>& items) { C made; for (T& item : items) { if constexpr (requires { made.push_back(item); }) made.push_back(std::move(item)); else made.insert(std::move(item)); } return made; }',
    `template <class C, class T> C __fill_as_range(std::vector<T>& items) { if constexpr (std::is_constructible_v<C, T*, T*>) return C(items.begin(), items.end()); else {
      C made; for (T& item : items) { if constexpr (requires { made.push_back(item); }) made.push_back(std::move(item)); else made.insert(made.end(), std::move(item)); } return made; } }`,
    ...['write', 'read'].map((verb) => {
      const [parameters, match, take] =
        verb === 'write'
          ? ['J& json, const E& value', 'each.first == value', 'json = $.second']
          : ['const J& json, E& value', 'each.second == json', 'value = $.first'];
      return `template <class J, class E, std::size_t N> void __${verb}_enum(${parameters}, const std::pair<E, J> (&names)[N]) {
        for (auto& each : names) if (${match}) { ${take.replace('$', 'each')}; return; } detail::__fell_back(${verb === 'write' ? 'value' : 'json'}); ${take.replace('$', 'names[0]')}; }`;
    }),
  ],
  std: [
    'nlohmann::json operator""_json(const char* text, size_t count) { return nlohmann::json::parse(string(text, count)); }',
    'nlohmann::json::json_pointer operator""_json_pointer(const char* text, size_t count) { return nlohmann::json::json_pointer(string(text, count)); }',
    'template <class J> struct tuple_size<nlohmann::detail::iteration_proxy_value<J>> : integral_constant<size_t, 2> {}',
    'template <class R> auto __first_of(R& range) -> decltype(*range.begin())',
  ],
};
