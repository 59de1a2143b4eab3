// <map>, <set> and their unordered forms. Each is a list: a sorted one in order, a hashed one as it was filled.
import { Mark } from '../../execute/tracing.ts';
import type { Callable, ClassType, Type } from '../../cpp/meaning/entities.ts';
import { libraryName, referenceTo, withConst } from '../../cpp/meaning/types.ts';
import { notModelled } from '../../cpp/rejection.ts';
import { creator, libraryFunction, memberType } from '../../execute/lifetime.ts';
import type { Machine } from '../../execute/machine.ts';
import { Pointer } from '../../execute/pointers.ts';
import { Instance, List, Scalar, type Text, type Value } from '../../execute/values.ts';
import { type ClassRow, type Family, type Row, doesNothing, typed } from '../rows.ts';
import { RANGE_COMPARISONS, begin, containerRows, insertAt } from './sequences.ts';

const isText = (type: Type): boolean =>
  /^std::basic_string(_view)?$/.test(libraryName(type) ?? '') && (type as ClassType).args[0].id === 'char';
const plainValue = (key: Value): string | number | bigint | undefined => (key as Scalar | Text).value;

/** Calls the comparator, hash or equality that a container type names. */
function policyOf(
  container: ClassType,
  name: string,
  count: number,
  machine: Machine,
): (policy: Value | undefined, ...keys: Value[]) => Scalar {
  const [policy, key] = [memberType(container, name) as Type, memberType(container, 'key_type') as Type];
  const types = [policy, ...Array.from({ length: count }, () => key)].map((type) =>
    referenceTo(withConst(type)),
  );
  const call = libraryFunction(machine, 'invoke', types);
  let made: Value | undefined;
  return (own, ...keys) => call(own ?? (made ??= creator(policy, machine)()), ...keys) as Scalar;
}

/** Whether the keys are numbers or strings that the standard's own policy compares. */
function isPlain(container: ClassType, policyName: string): boolean {
  const [policy, key] = [memberType(container, policyName), memberType(container, 'key_type')];
  const hasOwnOperators = key?.kind === 'enum' && policyName === 'key_compare';
  return (
    key !== undefined &&
    !hasOwnOperators &&
    (key.kind === 'integer' || key.kind === 'enum' || isText(key)) &&
    /^std::(less|equal_to)$/.test(libraryName(policy as Type) ?? '')
  );
}

export function keyOrder(
  container: ClassType,
  machine: Machine,
): (a: Value, b: Value, comparer?: Value) => boolean {
  if (isPlain(container, 'key_compare'))
    return (a, b) => (plainValue(a) as number) < (plainValue(b) as number);
  const less = policyOf(container, 'key_compare', 2, machine);
  return (a, b, comparer) => less(comparer, a, b).value !== 0;
}

/** Gives keys that are equal the same identity, and others different ones. */
export function keyIdentity(container: ClassType, machine: Machine): (key: Value) => unknown {
  if (isPlain(container, 'key_equal')) return plainValue;
  const [hash, equal] = [
    policyOf(container, 'hasher', 1, machine),
    policyOf(container, 'key_equal', 2, machine),
  ];
  const buckets = new Map<unknown, Value[]>();
  const copy = libraryFunction(machine, '__copy_of', [
    referenceTo(withConst(memberType(container, 'key_type') as Type)),
  ]);
  return (key) => {
    machine.isHashing = true;
    const code = hash(undefined, key).exact;
    machine.isHashing = false;
    const bucket = buckets.get(code) ?? [];
    buckets.set(code, bucket);
    return (
      bucket.find((other) => equal(undefined, other, key).value !== 0) ?? bucket[bucket.push(copy(key)) - 1]
    );
  };
}

interface Finder {
  /** The first element whose key is not below this one, or with `isAfter`, above it. */
  bound(list: List, key: Value, isAfter: boolean): number;
  find(list: List, key: Value): Pointer | undefined;
  insert(list: List, item: Value): Pointer;
}

function sortedFinder(container: ClassType, keyOf: (item: Value) => Value, machine: Machine): Finder {
  const less = keyOrder(container, machine);
  const bound: Finder['bound'] = ({ items, comparer }, key, isAfter) => {
    if (key instanceof Scalar && Number.isNaN(key.value))
      throw notModelled(
        'NaN has no place in the order of a set or map, so what it holds is not modelled.',
        machine.site,
      );
    let [low, high] = [0, items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isAfter ? !less(key, keyOf(items[middle]), comparer) : less(keyOf(items[middle]), key, comparer))
        low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return {
    bound,
    find(list, key) {
      const index = bound(list, key, false);
      return index < list.items.length && !less(key, keyOf(list.items[index]), list.comparer)
        ? Pointer.into(list, index)
        : undefined;
    },
    insert: (list, item) => insertAt(list, bound(list, keyOf(item), true), item, machine),
  };
}

function hashedFinder(
  container: ClassType,
  keyOf: (item: Value) => Value,
  isInOrder: boolean,
  machine: Machine,
): Finder {
  const identity = keyIdentity(container, machine);
  const indexOf = (list: List): Map<unknown, Value> =>
    (list.index ??= new Map(list.items.toReversed().map((item) => [identity(keyOf(item)), item])));
  const find: Finder['find'] = (list, key) => {
    const item = indexOf(list).get(identity(key));
    return item && new Pointer(list, 0, item);
  };
  return {
    bound(list, key, isAfter) {
      let index = find(list, key)?.position ?? list.items.length;
      while (isAfter && index < list.items.length && identity(keyOf(list.items[index])) === identity(key))
        index++;
      return index;
    },
    find,
    insert(list, item) {
      const index =
        find(list, keyOf(item))?.position ?? (machine.isOrderReversed && !isInOrder ? 0 : list.items.length);
      indexOf(list).set(identity(keyOf(item)), item);
      return insertAt(list, index, item, machine);
    },
  };
}

export interface Shape {
  isMap: boolean;
  isUnique: boolean;
  /** `kept` is a hashed container that keeps the order in which it was filled. */
  order: 'sorted' | 'hashed' | 'kept';
}

function finderRow(
  { isMap, order }: Shape,
  signature: string,
  use: (finder: Finder, list: List, ...args: never[]) => ReturnType<Finder[keyof Finder]>,
): Row {
  const make = (
    { self }: Callable,
    machine: Machine,
  ): ((list: List, ...args: never[]) => ReturnType<typeof use>) => {
    const keyOf = isMap ? (item: Value): Value => (item as Instance).parts[0] : (item: Value): Value => item;
    const container = self as ClassType;
    const finder = machine.memo(`finder ${container.id}`, () =>
      order === 'sorted'
        ? sortedFinder(container, keyOf, machine)
        : hashedFinder(container, keyOf, order === 'kept', machine),
    );
    return (list, ...args) => use(finder, list, ...args);
  };
  return [signature, typed(make)];
}

function find(finder: Finder, list: List, key: Value, machine: Machine): Pointer {
  const found = finder.find(list, key);
  machine.tracing.test(key.origin, found !== undefined);
  return found ?? Pointer.into(list, list.items.length);
}

function turnAway(item: Value, machine: Machine): void {
  machine.tracing.mark(item.origin, Mark.Repeated);
  if (item instanceof Instance) for (const part of item.parts) turnAway(part, machine);
}

function openBegin(list: List, machine: Machine): Pointer {
  if (list.items.length > 1) machine.store.sawOpenOrder = true;
  return begin(list);
}

function mapRows(missing: string): Row[] {
  return [
    'template <class... A> pair<iterator, bool> try_emplace(const K& key, A&&... args) { auto at = find(key); if (at != end()) return {at, false}; return {__insert(value_type(key, V(std::forward<A>(args)...))), true}; }',
    'template <class U> pair<iterator, bool> insert_or_assign(const K& key, U&& value) { auto at = find(key); if (at == end()) return try_emplace(key, std::forward<U>(value)); at->second = std::forward<U>(value); return {at, false}; }',
    'V& operator[](const K& key) { auto at = find(key); return (at != end() ? at : __insert(value_type(key, V())))->second; }',
    ...['', 'const'].map(
      (word) =>
        `${word} V& at(const K& key) ${word} { auto at = find(key); if (at == end()) throw out_of_range("${missing}"); return at->second; }`,
    ),
  ];
}

export function associativeRows(name: string, shape: Shape): Row[] {
  const { isMap, isUnique, order } = shape;
  const keyOf = isMap ? '.first' : '';
  const lookups = [
    ['iterator', ''],
    ['const_iterator', 'const'],
  ].flatMap(([iterator, word]): Row[] => [
    finderRow(shape, `${iterator} find(const K& key) ${word}`, find),
    finderRow(shape, `${iterator} lower_bound(const K& key) ${word}`, (finder, list, key: Value) =>
      Pointer.into(list, finder.bound(list, key, false)),
    ),
    finderRow(shape, `${iterator} upper_bound(const K& key) ${word}`, (finder, list, key: Value) =>
      Pointer.into(list, finder.bound(list, key, true)),
    ),
    `pair<${iterator}, ${iterator}> equal_range(const K& key) ${word} { return {lower_bound(key), upper_bound(key)}; }`,
    `${iterator} find(same_as<string_view> auto key) ${word} requires is_same_v<K, string> { return find(K(key)); }`,
  ]);
  return [
    isMap
      ? 'using key_type = K; using mapped_type = V; using value_type = pair<const K, V>; using iterator = value_type*'
      : 'using key_type = K; using value_type = K; using iterator = const K*',
    'using const_iterator = const value_type*',
    order === 'sorted' ? 'using key_compare = Compare' : 'using hasher = Hash; using key_equal = Equal',
    ...containerRows(name, order === 'hashed' ? openBegin : begin),
    ...lookups,
    `${name}() = default`,
    `template <class I> requires requires(I i) { *i; } ${name}(I first, I last) { insert(first, last); }`,
    `${name}(initializer_list<value_type> items) { insert(items); }`,
    ['static void __turn_away(const value_type&)', turnAway],
    finderRow(shape, 'iterator __insert(value_type item)', (finder, list, item: Value) =>
      finder.insert(list, item),
    ),
    isUnique
      ? `pair<iterator, bool> insert(value_type item) { auto at = find(item${keyOf}); if (at != end()) { __turn_away(item); return {at, false}; } return {__insert(std::move(item)), true}; }`
      : 'iterator insert(value_type item) { return __insert(std::move(item)); }',
    `iterator insert(const_iterator, value_type item) { return insert(std::move(item))${isUnique ? '.first' : ''}; }`,
    'template <class I> requires requires(I i) { value_type(*i); } void insert(I first, I last) { for (; first != last; ++first) insert(value_type(*first)); }',
    'void insert(initializer_list<value_type> items) { insert(items.begin(), items.end()); }',
    'template <class... A> auto emplace(A&&... args) { return insert(value_type(std::forward<A>(args)...)); }',
    'template <class... A> iterator emplace_hint(const_iterator at, A&&... args) { return insert(at, value_type(std::forward<A>(args)...)); }',
    'template <class U> bool contains(const U& key) const { return find(key) != end(); } bool contains(const K& key) const { return find(key) != end(); }',
    'size_t count(const K& key) const { return contains(key) ? upper_bound(key) - lower_bound(key) : 0; } size_t count(same_as<string_view> auto key) const { return count(K(key)); }',
    'size_t erase(const K& key) { size_t found = count(key); if (found > 0) erase(lower_bound(key), upper_bound(key)); return found; }',
    `struct node_type { optional<${isMap ? 'pair<K, V>' : 'K'}> __held; bool empty() const { return !__held; } explicit operator bool() const { return !empty(); }
  ${isMap ? 'K& key() { return __held->first; } V& mapped() { return __held->second; }' : 'K& value() { return *__held; }'} }`,
    'node_type extract(const_iterator at) { node_type node; node.__held.emplace(std::move(const_cast<value_type&>(*at))); erase(at); return node; }',
    'node_type extract(const K& key) { auto at = find(key); return at == end() ? node_type() : extract(at); }',
    ...(isUnique
      ? [
          'struct insert_return_type { iterator position; bool inserted; node_type node; }',
          `insert_return_type insert(same_as<node_type> auto&& node) { if (!node) return {end(), false}; auto at = find((*node.__held)${keyOf}); if (at != end()) return {at, false, std::exchange(node, {})};
    return {__insert(value_type(std::move(*std::exchange(node, {}).__held))), true}; }`,
        ]
      : []),
    `template <class O> void merge(O&& other) { other.__erase_if([&](auto& item) { if (${isUnique} && contains(item${keyOf})) return false; __insert(std::move(item)); return true; }); }`,
    ...(isMap && isUnique
      ? mapRows(order === 'sorted' ? 'map::at' : order === 'kept' ? 'key not found' : 'unordered_map::at')
      : []),
    ...(order === 'sorted'
      ? [
          ...RANGE_COMPARISONS(name),
          [
            'void __compare_with(Compare)',
            (list: List, comparer: Value) => void (list.comparer = comparer),
          ] as const,
          `explicit ${name}(const Compare& compare) { __compare_with(compare); }`,
        ]
      : [
          ['void reserve(size_t)', doesNothing] as const,
          `bool operator==(const ${name}& other) const { return size() == other.size() && std::all_of(begin(), end(), [&](const auto& item) { return std::count(begin(), end(), item) == std::count(other.begin(), other.end(), item); }); }`,
        ]),
  ];
}

export function associativeClass(name: string, shape: Shape, more: Row[] = []): ClassRow {
  const policies =
    shape.order === 'sorted'
      ? 'class Compare = std::less<K>'
      : 'class Hash = std::hash<K>, class Equal = std::equal_to<K>';
  const head = `template <class K, ${shape.isMap ? 'class V, ' : ''}${policies}, class Allocator = std::allocator<${shape.isMap ? 'std::pair<const K, V>' : 'K'}>> struct ${name}`;
  return { head, create: () => new List([], true), rows: [...associativeRows(name, shape), ...more] };
}

const NAMES = ['', 'unordered_'].flatMap((prefix) =>
  ['set', 'multiset', 'map', 'multimap'].map((name) => prefix + name),
);

export const ASSOCIATIVE: Family = {
  std: [
    'template <class T> T __copy_of(const T& value) { return value; }',
    ...NAMES.map((name) =>
      associativeClass(name, {
        isMap: name.endsWith('map'),
        isUnique: !name.includes('multi'),
        order: name.startsWith('un') ? 'hashed' : 'sorted',
      }),
    ),
    'template <class C, class F> auto erase_if(C& container, F holds) -> decltype(container.__erase_if(holds)) { return container.__erase_if(holds); }',
    'template <class C, class T> auto erase(C& container, const T& value) { return container.__erase_if([&](const auto& item) { return item == value; }); }',
  ],
};
