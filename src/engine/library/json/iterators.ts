// The iterators of basic_json, and items().
import type { Json } from '../../execute/json-value.ts';
import type { Machine } from '../../execute/machine.ts';
import { Undefined } from '../../execute/signals.ts';
import { Pointer } from '../../execute/pointers.ts';
import { type Scalar, Text, Value, truth } from '../../execute/values.ts';
import { NONE, type Node, ValueKind, isStructured } from '../../json/kinds.ts';
import type { ClassRow, Row, TopRow } from '../rows.ts';
import { failure, looked } from './access.ts';

export function sizeOf(json: Json): number {
  return isStructured(json.kind) ? json.length : Number(json.kind !== ValueKind.Null);
}

export class JsonIterator extends Value {
  origin: Node = NONE;
  /** In an object, it stays with its member when others come and go. */
  private member?: Json;
  private isInContainer: boolean;

  constructor(
    private owner?: Json,
    private index: number = 0,
  ) {
    super();
    this.isInContainer = owner !== undefined && isStructured(owner.kind);
    this.moveTo(index);
  }

  get json(): Json {
    if (!this.owner)
      throw new Undefined('An iterator that points nowhere is used, which is undefined behaviour.');
    return this.owner;
  }

  get position(): number {
    const { json, member } = this;
    if (json.isArray && this.isInContainer) return this.index;
    if (isStructured(json.kind) !== this.isInContainer)
      throw new Undefined(
        'An iterator is used after its value changed its kind, which is undefined behaviour.',
        json.site,
      );
    if (!json.isObject) return this.index;
    if (!member) return json.length;
    if (json.items[this.index] !== member) this.index = json.items.indexOf(member);
    if (this.index < 0)
      throw new Undefined(
        'An iterator is used after its member was erased, which is undefined behaviour.',
        json.site,
      );
    return this.index;
  }

  moveTo(index: number): this {
    this.index = index;
    this.member = this.owner?.isObject ? this.owner.items[index] : undefined;
    return this;
  }

  become(other: JsonIterator): void {
    this.owner = other.owner;
    this.index = other.index;
    this.member = other.member;
    this.isInContainer = other.isInContainer;
  }

  clone(): JsonIterator {
    const copy = new JsonIterator();
    copy.become(this);
    return copy;
  }
}

function current({ json, position }: JsonIterator, machine: Machine): Json {
  if (!isStructured(json.kind)) {
    if (position !== 0 || json.kind === ValueKind.Null) throw failure(json, 214, 'cannot get value', machine);
    return json;
  }
  const item = json.items[position];
  if (!item)
    throw new Undefined(
      'An iterator past the end is dereferenced, which fails an assertion in the library.',
      json.site,
    );
  return looked(item, machine);
}

function key(iterator: JsonIterator, machine: Machine): Text {
  const { json, position } = iterator;
  if (!json.isObject) throw failure(json, 207, 'cannot use key() for non-object iterators', machine);
  current(iterator, machine);
  return new Text(machine.store.keyText(json.keyAt(position)));
}

function distance(a: JsonIterator, b: JsonIterator, machine: Machine): number {
  if (a.json !== b.json)
    throw failure(a.json, 212, 'cannot compare iterators of different containers', machine);
  return a.position - b.position;
}

function notForObjects(iterator: JsonIterator, id: Scalar, machine: Machine): void {
  const texts: Record<number, string> = {
    208: 'cannot use operator[] for object iterators',
    209: 'cannot use offsets with object iterators',
    213: 'cannot compare order of object iterators',
  };
  if (iterator.json.isObject) throw failure(iterator.json, id.number, texts[id.number], machine);
}

const step =
  (by: number) =>
  (iterator: JsonIterator): JsonIterator =>
    iterator.moveTo(iterator.position + by);
const create = (): Value => new JsonIterator();

const ITERATOR: ClassRow = {
  head: 'template <class J> struct iter_impl',
  create,
  rows: [
    'using value_type = std::remove_const_t<J>; using reference = J&; using pointer = J*; using difference_type = std::ptrdiff_t',
    'iter_impl() = default',
    [
      'template <class O> requires std::is_same_v<const O, J> iter_impl(const iter_impl<O>&)',
      (other: JsonIterator) => other.clone(),
    ],
    ['J& operator*() const', current],
    ['J& value() const', current],
    [
      'J* operator->() const',
      (iterator: JsonIterator, machine: Machine) => new Pointer(undefined, 0, current(iterator, machine)),
    ],
    ['const std::string& key() const', key],
    ['iter_impl& operator++()', step(1)],
    ['iter_impl& operator--()', step(-1)],
    ...['++', '--'].map(
      (sign) => `iter_impl operator${sign}(int) { auto old = *this; ${sign}*this; return old; }`,
    ),
    [
      'template <class O> bool operator==(const iter_impl<O>&) const',
      (a: JsonIterator, b: JsonIterator, machine: Machine) => truth(distance(a, b, machine) === 0),
    ],
    [
      'template <class O> bool operator!=(const iter_impl<O>&) const',
      (a: JsonIterator, b: JsonIterator, machine: Machine) => truth(distance(a, b, machine) !== 0),
    ],
    ['std::ptrdiff_t __distance(const iter_impl&) const', distance],
    ['void __not_for_objects(int id) const', notForObjects],
    ['void __move(std::ptrdiff_t)', (iterator: JsonIterator, by: Scalar) => step(by.number)(iterator)],
    ...['<', '>', '<=', '>='].map(
      (sign) =>
        `bool operator${sign}(const iter_impl& other) const { auto apart = __distance(other); __not_for_objects(213); return apart ${sign} 0; }`,
    ),
    ...['+', '-'].flatMap((sign): Row[] => [
      `iter_impl& operator${sign}=(std::ptrdiff_t by) { __not_for_objects(209); __move(${sign}by); return *this; }`,
      `iter_impl operator${sign}(std::ptrdiff_t by) const { return iter_impl(*this) ${sign}= by; }`,
    ]),
    'std::ptrdiff_t operator-(const iter_impl& other) const { __not_for_objects(209); return __distance(other); }',
    'J& operator[](std::ptrdiff_t by) const { __not_for_objects(208); return *(*this + by); }',
  ],
};

function itemKey(iterator: JsonIterator, machine: Machine): Text {
  const { json, position } = iterator;
  return json.isObject ? key(iterator, machine) : new Text(json.isArray ? String(position) : '');
}

const ITEM: ClassRow = {
  head: 'template <class J> struct iteration_proxy_value',
  create,
  rows: [
    ['explicit iteration_proxy_value(iter_impl<J>)', (iterator: JsonIterator) => iterator],
    ['iteration_proxy_value& operator*() const', (item: JsonIterator) => item],
    ['iteration_proxy_value& operator++()', step(1)],
    [
      'bool operator==(const iteration_proxy_value&) const',
      (a: JsonIterator, b: JsonIterator) => a.position === b.position,
    ],
    [
      'bool operator!=(const iteration_proxy_value&) const',
      (a: JsonIterator, b: JsonIterator) => a.position !== b.position,
    ],
    ['const std::string& key() const', itemKey],
    ['J& value() const', current],
    'template <std::size_t I> decltype(auto) get() const { if constexpr (I == 0) return key(); else return value(); }',
  ],
};

export const ITERATOR_CLASSES: TopRow[] = [
  ITERATOR,
  ITEM,
  `template <class J> struct iteration_proxy { J* json;
    auto begin() const { return iteration_proxy_value<J>(json->begin()); } auto end() const { return iteration_proxy_value<J>(json->end()); } }`,
  'template <class J> void to_json(std::remove_const_t<J>& json, const iteration_proxy_value<J>& item) { json = {{item.key(), item.value()}}; }',
];

export const beginOf = (json: Json): JsonIterator => new JsonIterator(json, 0);
export const endOf = (json: Json): JsonIterator => new JsonIterator(json, sizeOf(json));
