// The members that change a basic_json.
import type { Json } from '../../execute/json-value.ts';
import type { Machine } from '../../execute/machine.ts';
import type { List, Scalar } from '../../execute/values.ts';
import { NONE, ValueKind, isStructured } from '../../json/kinds.ts';
import { type Piece } from '../std/strings.ts';
import type { Row } from '../rows.ts';
import { cannotUse, ensure, failure, keyOf, makeMember } from './access.ts';
import { JsonIterator } from './iterators.ts';
import { fromList, keyFrom } from './braces.ts';

export const KEY_TYPES = ['const char*', 'const std::string&', 'std::string_view'];

function pushBack(json: Json, value: Json, machine: Machine): undefined {
  machine.checkSize(ensure(json, ValueKind.Array, 308, 'push_back()', machine).length);
  json.insert(json.length, value);
}

function pushList(json: Json, list: List, machine: Machine): undefined {
  const [key, value] = list.items as Json[];
  if (json.isObject && list.items.length === 2 && key.kind === ValueKind.String)
    json.emplace(keyFrom(key, machine), value.clone());
  else pushBack(json, fromList(json.sibling(), list, undefined, machine), machine);
}

function insert(json: Json, at: JsonIterator, values: List, machine: Machine): JsonIterator {
  if (!json.isArray) throw cannotUse(json, 309, 'insert()', machine);
  if (at.json !== json) throw failure(json, 202, 'iterator does not fit current value', machine);
  for (const [offset, value] of (values.items as Json[]).entries()) json.insert(at.position + offset, value);
  machine.charge(json.length >> 6);
  return new JsonIterator(json, at.position);
}

function eraseRange(
  json: Json,
  first: JsonIterator,
  last: JsonIterator,
  isOne: Scalar,
  machine: Machine,
): JsonIterator {
  const [from, to] = [first.position, last.position + isOne.number];
  if (first.json !== json || last.json !== json)
    throw isOne.value
      ? failure(json, 202, 'iterator does not fit current value', machine)
      : failure(json, 203, 'iterators do not fit current value', machine);
  if (json.kind === ValueKind.Null || json.kind === ValueKind.Discarded)
    throw cannotUse(json, 307, 'erase()', machine);
  if (isStructured(json.kind)) json.remove(from, to - from);
  else if (from === 0 && to === 1) json.reset(ValueKind.Null);
  else
    throw isOne.value
      ? failure(json, 205, 'iterator out of range', machine)
      : failure(json, 204, 'iterators out of range', machine);
  return new JsonIterator(json, from);
}

function eraseKey(json: Json, key: Piece, machine: Machine): number {
  if (!json.isObject) throw cannotUse(json, 307, 'erase()', machine);
  const index = json.seek(keyOf(key, machine));
  if (index >= 0) json.remove(index);
  return Number(index >= 0);
}

function eraseIndex(json: Json, index: Scalar, machine: Machine): void {
  if (!json.isArray) throw cannotUse(json, 307, 'erase()', machine);
  if (index.number >= json.length)
    throw failure(json, 401, `array index ${index.exact} is out of range`, machine);
  json.remove(index.number);
}

function update(json: Json, other: Json, merges: boolean, machine: Machine): void {
  ensure(json, ValueKind.Object, 312, 'update()', machine);
  if (!other.isObject) throw cannotUse(other, 312, 'update()', machine);
  for (const [index, value] of [...other.items].entries()) {
    const key = other.keyAt(index);
    const held = json.member(key);
    if (merges && value.isObject && held) update(held, value, true, machine);
    else makeMember(json, key, machine).become(value.clone());
  }
}

function mergePatch(json: Json, patch: Json, machine: Machine): void {
  if (!patch.isObject) return json.become(patch.clone());
  if (!json.isObject) json.reset(ValueKind.Object);
  for (const [index, value] of patch.items.entries()) {
    const position = json.seek(patch.keyAt(index));
    if (value.kind !== ValueKind.Null)
      mergePatch(makeMember(json, patch.keyAt(index), machine), value, machine);
    else {
      machine.tracing.test(value.origin, true);
      if (position >= 0) json.remove(position);
    }
  }
}

/** An empty value of a kind, as clear() leaves it. */
export function emptied(json: Json, kind: ValueKind, { store, tree }: Machine): Json {
  const isText = kind === ValueKind.String || kind === ValueKind.Binary;
  const isScalar = kind >= ValueKind.Boolean && kind <= ValueKind.Float;
  json.become(
    json.sibling(
      isText ? store.string('', NONE, kind) : isScalar ? tree.setNumber(store.add(kind), 0) : NONE,
      kind,
    ),
  );
  return json;
}

function emplace(json: Json, key: Piece, value: Json, id: Scalar, machine: Machine): JsonIterator {
  ensure(json, ValueKind.Object, id.number, id.number === 311 ? 'emplace()' : 'push_back()', machine);
  return new JsonIterator(json, json.emplace(keyOf(key, machine), value));
}

export const MODIFIER_ROWS: Row[] = [
  ['void clear()', (json: Json, machine: Machine) => void emptied(json, json.kind, machine)],
  ...['void push_back', 'basic_json& operator+='].flatMap((head): Row[] => [
    [`${head}(basic_json)`, pushBack],
    [`${head}(initializer_list_t)`, pushList],
    `template <class K, class V> requires std::is_same_v<const K, const std::string> && std::is_same_v<V, basic_json> ${head}(const std::pair<K, V>& member) { __emplace(member.first, member.second, 308); ${head.startsWith('void') ? '' : 'return *this;'} }`,
  ]),
  [
    'void __for_emplace_back()',
    (json: Json, machine: Machine) => void ensure(json, ValueKind.Array, 311, 'emplace_back()', machine),
  ],
  'template <class... A> basic_json& emplace_back(A&&... args) { __for_emplace_back(); push_back(basic_json(std::forward<A>(args)...)); return back(); }',
  ['iterator __emplace(const std::string&, basic_json, int id)', emplace],
  'template <class K, class V> std::pair<iterator, bool> emplace(K&& key, V&& value) { auto before = size(); auto at = __emplace(std::string(key), basic_json(value), 311); return {at, size() > before}; }',
  ['iterator __insert(const_iterator, std::vector<basic_json>)', insert],
  'iterator insert(const_iterator at, const basic_json& value) { return insert(at, 1, value); }',
  'iterator insert(const_iterator at, size_type count, const basic_json& value) { return __insert(at, std::vector<basic_json>(count, value)); }',
  'iterator insert(const_iterator at, const_iterator first, const_iterator last) { return __insert(at, std::vector<basic_json>(first, last)); }',
  'iterator insert(const_iterator at, initializer_list_t values) { return __insert(at, std::vector<basic_json>(values.begin(), values.end())); }',
  [
    'void __for_insert(const_iterator) const',
    (json: Json, first: JsonIterator, machine: Machine) => {
      if (!json.isObject) throw cannotUse(json, 309, 'insert()', machine);
      if (!first.json.isObject)
        throw failure(json, 202, 'iterators first and last must point to objects', machine);
    },
  ],
  'void insert(const_iterator first, const_iterator last) { __for_insert(first); for (; first != last; ++first) __emplace(first.key(), *first, 311); }',
  ['iterator __erase(const_iterator, const_iterator, bool isOne)', eraseRange],
  'iterator erase(const_iterator at) { return __erase(at, at, true); }',
  'iterator erase(const_iterator first, const_iterator last) { return __erase(first, last, false); }',
  ['void erase(size_type)', eraseIndex],
  ...KEY_TYPES.map((type): Row => [`size_type erase(${type})`, eraseKey]),
  [
    'void update(const basic_json&, bool merges = false)',
    (json: Json, other: Json, merges: Scalar, machine: Machine) =>
      update(json, other, merges.value !== 0, machine),
  ],
  'void update(const_iterator first, const_iterator last, bool merges = false) { basic_json part = object(); for (; first != last; ++first) part[first.key()] = *first; update(part, merges); }',
  ['void merge_patch(const basic_json&)', mergePatch],
  'void swap(basic_json& other) { std::swap(*this, other); }',
  ...['array', 'object', 'string', 'binary'].map(
    (kind) =>
      `void swap(${kind}_t& other) { if (!is_${kind}()) __refuse(310, "cannot use swap(${kind}_t&) with"); basic_json old = std::exchange(*this, other); other = old.template get<${kind}_t>(); }`,
  ),
  ...['flatten', 'unflatten'].map((op): Row => [
    `basic_json ${op}() const`,
    (json: Json, machine: Machine) => json.sibling(machine.host.step(op, json)),
  ]),
  [
    'basic_json patch(const basic_json&) const',
    (json: Json, patch: Json, machine: Machine) => json.sibling(machine.host.step('patch', json, patch)),
  ],
  'void patch_inplace(const basic_json& changes) { *this = patch(changes); }',
  `static basic_json diff(const basic_json& from, const basic_json& to, const std::string& path = "") {
    basic_json out = array();
    auto below = [&](const std::string& key) { return path + (json_pointer() / key).to_string(); };
    auto include = [&](const basic_json& more) { out.insert(out.end(), more.begin(), more.end()); };
    if (from == to) return out;
    if (from.type() != to.type() || !from.is_structured()) out.push_back({{"op", "replace"}, {"path", path}, {"value", to}});
    else if (from.is_array()) {
      size_type shared = std::min(from.size(), to.size());
      for (size_type i = 0; i < shared; ++i) include(diff(from[i], to[i], below(std::to_string(i))));
      for (size_type i = from.size(); i-- > shared;) out.push_back({{"op", "remove"}, {"path", below(std::to_string(i))}});
      for (size_type i = shared; i < to.size(); ++i) out.push_back({{"op", "add"}, {"path", path + "/-"}, {"value", to[i]}});
    } else {
      for (auto& [key, value] : from.items()) { if (to.contains(key)) include(diff(value, to[key], below(key))); else out.push_back({{"op", "remove"}, {"path", below(key)}}); }
      for (auto& [key, value] : to.items()) if (!from.contains(key)) out.push_back({{"op", "add"}, {"path", below(key)}, {"value", value}});
    }
    return out; }`,
];
