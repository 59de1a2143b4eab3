// basic_json, for json and ordered_json.
import type { ClassType, Type } from '../../cpp/meaning/entities.ts';
import { bare, libraryName } from '../../cpp/meaning/types.ts';
import { notModelled } from '../../cpp/rejection.ts';
import { COMPARISONS } from '../../execute/arithmetic.ts';
import { Json } from '../../execute/json-value.ts';
import { copier } from '../../execute/lifetime.ts';
import type { Machine } from '../../execute/machine.ts';
import { Pointer } from '../../execute/pointers.ts';
import { type Instance, Scalar, Text, type Value, truth, uninitialised } from '../../execute/values.ts';
import { compareJson } from '../../json/compare.ts';
import { type Node, VALUE_T_NAMES, ValueKind, isNumber, isStructured, typeName } from '../../json/kinds.ts';
import { type ClassRow, type Row, ownType, typed, withConstTwin } from '../rows.ts';
import { type Piece, fromCString } from '../std/strings.ts';
import {
  atIndex,
  cannotUse,
  constItem,
  containsPointer,
  failure,
  follow,
  keyOf,
  looked,
  makeItem,
  optionalMember,
} from './access.ts';
import { isOrderedJson } from './conversions.ts';
import { fillerFor, libraryReader, libraryWriter, readerFor } from './converters.ts';
import { JsonIterator, beginOf, endOf, sizeOf } from './iterators.ts';
import { KEY_TYPES, MODIFIER_ROWS, emptied } from './modifiers.ts';
import { TEXT_ROWS } from './text.ts';
import { listRow } from './braces.ts';
import { returnTypeOf } from '../../cpp/meaning/functions.ts';
import { pointeeOrigin } from '../../execute/strings.ts';
import { ASSIGN, MAKE_MEMBER, accessRow, byKey, typedByKey } from './keyed.ts';
import { FROM_VALUE, GET, jsonOf } from './converting.ts';

const empty = (type: ClassType, machine: Machine): Json => new Json(machine.store, isOrderedJson(type));

const KINDS: Record<string, (kind: ValueKind) => boolean> = {
  ...Object.fromEntries(VALUE_T_NAMES.map((name, index) => [name, (kind: number) => kind === index])),
  number: isNumber,
  number_integer: (kind) => kind === ValueKind.Integer || kind === ValueKind.Unsigned,
  structured: isStructured,
  primitive: (kind) => !isStructured(kind) && kind !== ValueKind.Discarded,
};

/** A null, or an empty container, has told all that it holds once it is known to be one. */
function noticed(json: Json, machine: Machine): Json {
  if (sizeOf(json) === 0) machine.tracing.test(json.origin, true);
  return looked(json, machine);
}

const find = byKey((json, key, machine) =>
  optionalMember(json, key, machine) ? new JsonIterator(json, json.seek(key)) : endOf(json),
);

const contains = byKey((json, key, machine) => truth(optionalMember(json, key, machine) !== undefined));

function memberForValue(json: Json, key: Node, machine: Machine): Json | undefined {
  if (!json.isObject) throw cannotUse(json, 306, 'value()', machine);
  return optionalMember(json, key, machine);
}

const value = typedByKey((callee, machine) => {
  const [read, copy] = [
    readerFor(ownType(callee), jsonOf(callee), machine),
    copier(ownType(callee), machine),
  ];
  return (json, key, _, fallback) => {
    const member = memberForValue(json, key, machine);
    if (member) return read(looked(member, machine));
    // An unset default is read here, where a copy of a class would pass it over.
    if (fallback instanceof Scalar && fallback.value === undefined) throw uninitialised();
    return copy(fallback);
  };
});

const textValue = typedByKey((callee, machine) => {
  const read = readerFor(returnTypeOf(callee), jsonOf(callee), machine);
  return (json, key, _, fallback) => {
    const member = memberForValue(json, key, machine);
    return member
      ? read(looked(member, machine))
      : new Text(fromCString(fallback as Pointer), pointeeOrigin(fallback as Pointer));
  };
});

const REFERENCE_KINDS: Record<string, ValueKind> = {
  'std::basic_string': ValueKind.String,
  'std::vector': ValueKind.Array,
  'std::map': ValueKind.Object,
  'nlohmann::ordered_map': ValueKind.Object,
  'nlohmann::byte_container_with_subtype': ValueKind.Binary,
  bool: ValueKind.Boolean,
  double: ValueKind.Float,
};

/** What the value holds, as a C++ object. One that may be changed takes the value's place. */
const held = typed((callee, machine) => {
  const given = ownType(callee);
  const type: Type = bare(given);
  const kind =
    type.kind === 'integer'
      ? type.signed
        ? ValueKind.Integer
        : ValueKind.Unsigned
      : REFERENCE_KINDS[libraryName(type) ?? type.id];
  const [read, write] = [
    libraryReader(type, jsonOf(callee), machine),
    libraryWriter(type, jsonOf(callee), machine),
  ];
  return (json: Json) => {
    // Until 3.12.0, a pointer to the signed type is given for an unsigned number too.
    const isLenient =
      kind === ValueKind.Integer && json.kind === ValueKind.Unsigned && machine.unit.library !== '3.12.0';
    if (json.kind !== kind && !isLenient) return undefined;
    if (!given.isConst && isStructured(kind))
      throw notModelled(
        'Changing an array or object through get_ref or get_ptr is not modelled.',
        machine.site,
      );
    const object = json.mirror?.value ?? read(json);
    const node = json.toNode();
    json.mirror = {
      value: object,
      toNode: given.isConst && !json.mirror ? () => node : () => write(object).toNode(),
    };
    return new Pointer(undefined, 0, object);
  };
});

function comparison(sign: string): Row {
  const holds = COMPARISONS[sign];
  const compare = (a: Json, b: Json, machine: Machine): Scalar => {
    const isDiscarded = a.kind === ValueKind.Discarded || b.kind === ValueKind.Discarded;
    const order = isDiscarded ? NaN : compareJson(machine.tree, a.toNode(), b.toNode());
    machine.tracing.test(a.origin, order === 0);
    machine.tracing.test(b.origin, order === 0);
    return truth(holds(order, 0));
  };
  return [`bool operator${sign}(const basic_json&) const`, compare];
}

export const ERROR_NAMES = [
  'exception',
  'parse_error',
  'invalid_iterator',
  'type_error',
  'out_of_range',
  'other_error',
];

const ROWS: Row[] = [
  'using value_type = basic_json; using reference = basic_json&; using const_reference = const basic_json&; using size_type = std::size_t; using difference_type = std::ptrdiff_t',
  'using iterator = detail::iter_impl<basic_json>; using const_iterator = detail::iter_impl<const basic_json>',
  'using reverse_iterator = std::reverse_iterator<iterator>; using const_reverse_iterator = std::reverse_iterator<const_iterator>',
  'using object_t = Object<std::string, basic_json>; using array_t = std::vector<basic_json>; using string_t = std::string; using boolean_t = bool',
  'using number_integer_t = std::int64_t; using number_unsigned_t = std::uint64_t; using number_float_t = double; using binary_t = byte_container_with_subtype<std::vector<std::uint8_t>>',
  'using value_t = detail::value_t; using error_handler_t = detail::error_handler_t; using json_pointer = nlohmann::json_pointer<std::string>',
  'using initializer_list_t = std::initializer_list<basic_json>',
  ...ERROR_NAMES.map((name) => `using ${name} = detail::${name}`),

  'basic_json() = default',
  ['basic_json(std::nullptr_t)', typed((callee, machine) => () => empty(jsonOf(callee), machine))],
  [
    'basic_json(value_t)',
    typed(
      (callee, machine) => (kind: Scalar) => emptied(empty(jsonOf(callee), machine), kind.number, machine),
    ),
  ],
  [
    'template <class T> requires (!std::is_same_v<T, basic_json>) && (!std::is_same_v<T, initializer_list_t>) && detail::__writes<basic_json, T> basic_json(const T&)',
    FROM_VALUE,
  ],
  listRow('basic_json(initializer_list_t)'),
  'basic_json(initializer_list_t items, bool deduces, value_t kind = value_t::array) : basic_json(deduces ? basic_json(items) : kind == value_t::object ? object(items) : array(items)) {}',
  'basic_json(size_type count, const basic_json& value) : basic_json(array_t(count, value)) {}',
  'template <class J> basic_json(detail::iter_impl<J> first, detail::iter_impl<J> last) { *this = array(); for (; first != last; ++first) push_back(*first); }',
  'basic_json(const basic_json&) = default; basic_json(basic_json&&) = default',
  ['basic_json& operator=(basic_json)', ASSIGN],
  listRow('static basic_json array(initializer_list_t = {})', ValueKind.Array),
  listRow('static basic_json object(initializer_list_t = {})', ValueKind.Object),
  'static basic_json binary(const std::vector<std::uint8_t>& bytes) { return binary_t(bytes); }',
  'static basic_json binary(const std::vector<std::uint8_t>& bytes, std::uint64_t subtype) { return binary_t(bytes, subtype); }',

  ['value_t type() const', (json: Json, machine: Machine) => new Scalar(noticed(json, machine).kind)],
  ['const char* type_name() const', (json: Json) => typeName(json.kind)],
  ...Object.entries(KINDS).map(([name, holds]): Row => [
    `bool is_${name}() const`,
    (json: Json, machine: Machine) => truth(holds(noticed(json, machine).kind)),
  ]),
  ['size_type size() const', (json: Json, machine: Machine) => new Scalar(sizeOf(noticed(json, machine)))],
  ['bool empty() const', (json: Json, machine: Machine) => sizeOf(noticed(json, machine)) === 0],

  [
    `template <class T> requires (!std::is_pointer_v<T>) && detail::__reads<basic_json, T> std::remove_cvref_t<T> get() const`,
    GET,
  ],
  'template <class T> requires std::is_pointer_v<T> T get() const { return get_ptr<T>(); }',
  [
    `template <class T> requires detail::__fills<basic_json, T> T& get_to(T&) const`,
    typed((callee, machine) => {
      const fill = fillerFor(ownType(callee), jsonOf(callee), machine);
      return (json: Json, into: Value) => (fill(json, into), into);
    }),
  ],
  [
    'template <class T> requires detail::__converts_to<basic_json, T> explicit(detail::__is_explicit<T>) operator T() const',
    GET,
  ],
  ['template <class T> T* __held() const', held],
  'template <class T> T get_ptr() const { return __held<std::remove_pointer_t<T>>(); }',
  [
    'void __refuse(int id, const char* text) const',
    (json: Json, id: Scalar, text: Piece, machine: Machine) => {
      throw failure(
        json,
        id.number,
        `${machine.tree.text(keyOf(text, machine))} ${typeName(json.kind)}`,
        machine,
      );
    },
  ],
  'template <class T> T get_ref() const { auto* value = __held<std::remove_reference_t<T>>(); if (!value) __refuse(303, "incompatible ReferenceType for get_ref, actual type is"); return *value; }',
  ...withConstTwin(
    '$binary_t& get_binary() $ { if (!is_binary()) __refuse(302, "type must be binary, but is"); return get_ref<$binary_t&>(); }',
  ),

  ...withConstTwin('$basic_json& at(size_type) $', atIndex),
  [
    'basic_json& operator[](size_type)',
    (json: Json, index: Scalar, machine: Machine) => makeItem(json, index.number, machine),
  ],
  [
    'const basic_json& operator[](size_type) const',
    (json: Json, index: Scalar, machine: Machine) => constItem(json, index.number, machine),
  ],
  ...KEY_TYPES.flatMap((type): Row[] => [
    ...withConstTwin(`$basic_json& at(${type}) $`, accessRow('checked')),
    [`basic_json& operator[](${type})`, MAKE_MEMBER],
    [`const basic_json& operator[](${type}) const`, accessRow('const')],
    [`iterator find(${type})`, find],
    [`const_iterator find(${type}) const`, find],
    [`bool contains(${type}) const`, contains],
    [`size_type count(${type}) const`, contains],
    [
      `template <class T> requires (!std::is_array_v<T>) && (!std::is_pointer_v<T>) && detail::__reads<basic_json, T> T value(${type}, const T& fallback) const`,
      value,
    ],
    [`std::string value(${type}, const char* fallback) const`, textValue],
  ]),
  ...withConstTwin(
    '$basic_json& at(const json_pointer&) $',
    (json: Json, pointer: Instance, machine: Machine) => follow(json, pointer, 'checked', machine),
  ),
  [
    'basic_json& operator[](const json_pointer&)',
    (json: Json, pointer: Instance, machine: Machine) => follow(json, pointer, 'making', machine),
  ],
  [
    'const basic_json& operator[](const json_pointer&) const',
    (json: Json, pointer: Instance, machine: Machine) => follow(json, pointer, 'const', machine),
  ],
  ['bool contains(const json_pointer&) const', containsPointer],
  `template <class T> requires (!std::is_array_v<T>) && (!std::is_pointer_v<T>) && detail::__reads<basic_json, T> T value(const json_pointer& where, const T& fallback) const {
    if (!is_object()) __refuse(306, "cannot use value() with"); try { return at(where).template get<T>(); } catch (const out_of_range&) { return fallback; } }`,
  'std::string value(const json_pointer& where, const char* fallback) const { return value(where, std::string(fallback)); }',
  ...withConstTwin('$basic_json& front() $ { return *begin(); }'),
  ...withConstTwin('$basic_json& back() $ { return *std::prev(end()); }'),

  ...['iterator begin()', 'const_iterator begin() const', 'const_iterator cbegin() const'].map(
    (signature): Row => [signature, (json: Json, machine: Machine) => beginOf(noticed(json, machine))],
  ),
  ...['iterator end()', 'const_iterator end() const', 'const_iterator cend() const'].map((signature): Row => [
    signature,
    endOf,
  ]),
  ...withConstTwin(
    'auto rbegin() $ { return std::make_reverse_iterator(end()); } auto rend() $ { return std::make_reverse_iterator(begin()); }',
  ),
  'auto crbegin() const { return rbegin(); } auto crend() const { return rend(); }',
  ...withConstTwin('detail::iteration_proxy<$basic_json> items() $ { return {this}; }'),

  ...Object.keys(COMPARISONS).flatMap((sign): Row[] => [
    comparison(sign),
    `template <class T> requires std::is_scalar_v<T> bool operator${sign}(T other) const { return *this ${sign} basic_json(other); }`,
  ]),
  'std::strong_ordering operator<=>(const basic_json& other) const { return {*this < other ? -1 : other < *this ? 1 : *this == other ? 0 : 2}; }',
  ...MODIFIER_ROWS,
  ...TEXT_ROWS,
];

export const BASIC_JSON: ClassRow = {
  head: 'template <template <class...> class Object = std::map, class Associated = detail::__associated<>> struct basic_json',
  create: empty,
  rows: ROWS,
};
