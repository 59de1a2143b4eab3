// <vector>, <deque>, <list>, <forward_list>, <array> and <valarray>.
import type { Argument, Entity } from '../../cpp/meaning/entities.ts';
import { layoutOf } from '../../cpp/meaning/lookup.ts';
import { truthOf } from '../../cpp/meaning/types.ts';
import type { Machine } from '../../execute/machine.ts';
import { Undefined, standardError } from '../../execute/signals.ts';
import { Pointer } from '../../execute/pointers.ts';
import { ELEMENT_COST, List, type Scalar, type Value } from '../../execute/values.ts';
import { type Family, type Row, doesNothing, withConstTwin } from '../rows.ts';
import { comparisons } from './utility.ts';

function element({ items, origin }: List, index: number): Value {
  const item = items[index];
  if (!item)
    throw new Undefined(
      `Index ${index} is outside a container of ${items.length}, which is undefined behaviour.`,
      origin,
    );
  return item;
}

function indexed(list: List, index: Scalar, machine: Machine): Value {
  machine.tracing.test(index.origin, true);
  return element(list, index.number);
}

export function insertAt(list: List, index: number, value: Value, machine: Machine): Pointer {
  const { items } = list;
  machine.checkSize(items.length + 1);
  machine.charge(ELEMENT_COST + ((items.length - index) >> 6));
  if (index < 0 || index > items.length)
    throw new Undefined('An iterator is out of bounds, which is undefined behaviour.', list.origin);
  if (index === items.length) items.push(value);
  else items.splice(index, 0, value);
  return Pointer.into(list, index);
}

export function eraseRange(list: List, first: number, last: number, machine: Machine): Pointer {
  if (first < 0 || last > list.items.length || first > last)
    throw new Undefined('What is erased is not in the container, which is undefined behaviour.', list.origin);
  machine.charge((list.items.length - first) >> 6);
  list.items.splice(first, last - first);
  list.index = undefined;
  return Pointer.into(list, first);
}

export const RANGE_COMPARISONS = (name: string): Row[] =>
  comparisons(name, 'std::equal(a.begin(), a.end(), b.begin(), b.end())', 'std::__less_ranges(a, b)');

/** Its iterators are plain pointers, which the machine keeps within the container. */
export const ITERATOR_ROWS: Row[] = [
  'using size_type = size_t; using difference_type = ptrdiff_t; using reference = value_type&; using const_reference = const value_type&',
  'using reverse_iterator = std::reverse_iterator<iterator>; using const_reverse_iterator = std::reverse_iterator<const_iterator>',
  'const_iterator cbegin() const { return begin(); } const_iterator cend() const { return end(); }',
  'reverse_iterator rbegin() { return reverse_iterator(end()); } reverse_iterator rend() { return reverse_iterator(begin()); }',
  'const_reverse_iterator rbegin() const { return const_reverse_iterator(end()); } const_reverse_iterator rend() const { return const_reverse_iterator(begin()); }',
  'const_reverse_iterator crbegin() const { return rbegin(); } const_reverse_iterator crend() const { return rend(); }',
];

export const begin = (list: List): Pointer => Pointer.into(list, 0);
const end = (list: List): Pointer => Pointer.into(list, list.items.length);

export function containerRows(name: string, first: (list: List, machine: Machine) => Pointer = begin): Row[] {
  return [
    ...ITERATOR_ROWS,
    ['iterator begin()', first],
    ['const_iterator begin() const', first],
    ['iterator end()', end],
    ['const_iterator end() const', end],
    ['size_t size() const', (list: List) => list.items.length],
    ['bool empty() const', (list: List) => list.items.length === 0],
    ['void clear()', (list: List, machine: Machine) => void eraseRange(list, 0, list.items.length, machine)],
    [
      'iterator erase(const_iterator at)',
      (list: List, at: Pointer, machine: Machine) => eraseRange(list, at.position, at.position + 1, machine),
    ],
    [
      'iterator erase(const_iterator first, const_iterator last)',
      (list: List, from: Pointer, to: Pointer, machine: Machine) =>
        eraseRange(list, from.position, to.position, machine),
    ],
    `void swap(${name}& other) { std::swap(*this, other); }`,
    'template <class F> size_t __erase_if(F holds) { size_t before = size(); for (auto at = begin(); at != end();) at = holds(*at) ? erase(at) : std::next(at); return before - size(); }',
  ];
}

const IS_ITERATOR = 'template <class I> requires (!is_integral_v<I>) && requires(I i) { *i; }';

export function sequenceRows(name: string): Row[] {
  return [
    'using value_type = T; using iterator = T*; using const_iterator = const T*; using pointer = T*; using allocator_type = allocator<T>',
    ...containerRows(name),
    ...RANGE_COMPARISONS(name),
    `${name}() = default`,
    `explicit ${name}(size_t count) { resize(count); }`,
    `${name}(size_t count, const T& value) { resize(count, value); }`,
    `${IS_ITERATOR} ${name}(I first, I last) { insert(end(), first, last); }`,
    `${name}(initializer_list<T> items) { for (const T& item : items) push_back(item); }`,
    'void assign(size_t count, const T& value) { clear(); resize(count, value); }',
    `${IS_ITERATOR} void assign(I first, I last) { *this = ${name}(first, last); }`,
    `void assign(initializer_list<T> items) { *this = ${name}(items); }`,
    ...withConstTwin('$T& front() $', (list: List) => element(list, 0)),
    ...withConstTwin('$T& back() $', (list: List) => element(list, list.items.length - 1)),
    [
      'void push_back(T value)',
      (list: List, value: Value, machine: Machine) => {
        machine.charge(ELEMENT_COST);
        machine.checkSize(list.items.push(value));
      },
    ],
    'template <class... A> T& emplace_back(A&&... args) { push_back(T(std::forward<A>(args)...)); return back(); }',
    'void pop_back() { erase(end() - 1); }',
    [
      'iterator insert(const_iterator at, T value)',
      (list: List, at: Pointer, value: Value, machine: Machine) =>
        insertAt(list, at.position, value, machine),
    ],
    'iterator insert(const_iterator at, size_t count, const T& value) { auto index = at - begin(); while (count-- > 0) insert(begin() + index, value); return begin() + index; }',
    `${IS_ITERATOR} iterator insert(const_iterator at, I first, I last) { auto start = at - begin(), index = start; for (; first != last; ++first) insert(begin() + index++, T(*first)); return begin() + start; }`,
    'iterator insert(const_iterator at, initializer_list<T> items) { return insert(at, items.begin(), items.end()); }',
    'template <class... A> iterator emplace(const_iterator at, A&&... args) { return insert(at, T(std::forward<A>(args)...)); }',
    [
      'static void __check_size(size_t count)',
      (count: Scalar, machine: Machine) => machine.checkSize(count.number),
    ],
    'void resize(size_t count) { __check_size(count); if (count < size()) erase(begin() + count, end()); while (size() < count) push_back(T()); }',
    'void resize(size_t count, const T& value) { __check_size(count); if (count < size()) erase(begin() + count, end()); while (size() < count) push_back(value); }',
  ];
}

export function indexRows(message: string): Row[] {
  const at = (list: List, index: Scalar, machine: Machine): Value => {
    if (index.number < list.items.length) return indexed(list, index, machine);
    throw standardError(
      'out_of_range',
      message.replace('%', String(index.exact)).replace('%', String(list.items.length)),
      index.origin,
    );
  };
  return [
    ...withConstTwin('$T& operator[](size_t index) $', indexed),
    ...withConstTwin('$T& at(size_t index) $', at),
  ];
}

/** A vector closes a gap by assignment, which shows where that is written by hand. */
const SHIFTING_ROWS: Row[] = [
  'iterator erase(iterator first, iterator last) requires __assigns_by_hand<T> { erase(const_iterator(std::move(last, end(), first)), cend()); return first; }',
  'iterator erase(iterator at) requires __assigns_by_hand<T> { return erase(at, at + 1); }',
];

function assignsByHand([type]: readonly Argument[]): Argument {
  const isOwn = (each: Entity): boolean =>
    each.is === 'function' && !each.syntax.special && each.syntax.at.text !== 'library';
  return truthOf(type.kind === 'class' && (layoutOf(type).scope.names.get('operator=') ?? []).some(isOwn));
}

export const VECTOR_ROWS: Row[] = [
  ...indexRows('vector::_M_range_check: __n (which is %) >= this->size() (which is %)'),
  ...withConstTwin('$T* data() $', begin),
  'void reserve(size_t count) { __check_size(count); }',
  ['void shrink_to_fit()', doesNothing],
];

const FRONT_ROWS: Row[] = [
  'void push_front(T value) { insert(begin(), std::move(value)); }',
  'template <class... A> T& emplace_front(A&&... args) { return *emplace(begin(), std::forward<A>(args)...); }',
  'void pop_front() { erase(begin()); }',
];

/** The element itself goes over, so that iterators to it stay good within one list. */
function takeOver(list: List, at: Pointer, item: Pointer, machine: Machine): void {
  const value = item.pointee();
  if (at.target === value) return;
  eraseRange(item.base as List, item.position, item.position + 1, machine);
  insertAt(list, at.position, value, machine);
}

const LIST_ROWS: Row[] = [
  ...FRONT_ROWS,
  'template <class F = less<>> void sort(F isLess = {}) { std::stable_sort(begin(), end(), isLess); }',
  'void reverse() { std::reverse(begin(), end()); }',
  'template <class F = equal_to<>> void unique(F isEqual = {}) { erase(std::unique(begin(), end(), isEqual), end()); }',
  'template <class F> size_t remove_if(F holds) { return __erase_if(holds); }',
  'size_t remove(T value) { return __erase_if([&](const T& item) { return item == value; }); }',
  'template <class L> void splice(const_iterator at, L&& other) { for (T& item : other) insert(at, std::move(item)); other.clear(); }',
  ['void __take(const_iterator at, const_iterator item)', takeOver],
  'template <class L> void splice(const_iterator at, L&&, const_iterator item) { __take(at, item); }',
  'template <class L> void splice(const_iterator at, L&&, const_iterator first, const_iterator last) { while (first != last) __take(at, first++); }',
];

const without = (rows: Row[], pattern: RegExp): Row[] =>
  rows.map((row) =>
    typeof row === 'string' ? row.replace(pattern, '__$1') : [row[0].replace(pattern, '__$1'), row[1]],
  );

const SEQUENCE_HEAD = 'template <class T, class Allocator = allocator<T>> struct';

export const SEQUENCES: Family = {
  std: [
    {
      head: `${SEQUENCE_HEAD} vector`,
      create: () => new List(),
      rows: [...sequenceRows('vector'), ...VECTOR_ROWS, ...SHIFTING_ROWS],
    },
    { name: '__assigns_by_hand', resolve: assignsByHand },
    {
      head: `${SEQUENCE_HEAD} deque`,
      create: () => new List(),
      rows: [
        ...sequenceRows('deque'),
        ...FRONT_ROWS,
        ...indexRows('deque::_M_range_check: __n (which is %)>= this->size() (which is %)'),
      ],
    },
    {
      head: `${SEQUENCE_HEAD} list`,
      create: () => new List([], true),
      rows: [...sequenceRows('list'), ...LIST_ROWS],
    },
    {
      head: `${SEQUENCE_HEAD} forward_list`,
      create: () => new List([], true),
      rows: without(
        [...sequenceRows('forward_list'), ...LIST_ROWS],
        /\b(push_back|emplace_back|insert|size)\b/g,
      ),
    },
    {
      head: 'template <class T> struct valarray',
      create: () => new List(),
      rows: [
        ...without(sequenceRows('valarray'), /\b(push_back|emplace_back|insert)\b/g).filter(
          (row) => typeof row !== 'string' || !row.includes('valarray(size_t count, const T&'),
        ),
        ...indexRows(''),
        'valarray(const T& value, size_t count) { resize(count, value); }',
        'T sum() const { return std::accumulate(begin(), end(), T()); }',
      ],
    },
    ...['vector', 'deque', 'list', 'set'].flatMap((name) => [
      `template <class T> ${name}(initializer_list<T>) -> ${name}<T>`,
      `template <class I> ${name}(I, I) -> ${name}<iter_value_t<I>>`,
    ]),
    {
      head: 'template <class T, size_t N> struct array',
      rows: [
        'using value_type = T; using iterator = T*; using const_iterator = const T*',
        'T __items[N]',
        ...ITERATOR_ROWS,
        ...RANGE_COMPARISONS('array'),
        'static constexpr size_t size() { return N; } static constexpr size_t max_size() { return N; } static constexpr bool empty() { return N == 0; }',
        ...[
          '$T* begin() $ { return __items; }',
          '$T* end() $ { return __items + N; }',
          '$T* data() $ { return __items; }',
          '$T& operator[](size_t index) $ { return __items[index]; }',
          '$T& front() $ { return __items[0]; }',
          '$T& back() $ { return __items[N - 1]; }',
          '$T& at(size_t index) $ { if (index >= N) throw out_of_range("array::at: __n (which is " + to_string(index) + ") >= _Nm (which is " + to_string(N) + ")"); return __items[index]; }',
        ].flatMap((row) => withConstTwin(row)),
        'void fill(const T& value) { std::fill(begin(), end(), value); }',
      ],
    },
    'template <class T, class... U> array(T, U...) -> array<T, 1 + sizeof...(U)>',
    'template <class T, size_t N> array<remove_cv_t<T>, N> to_array(const T (&items)[N]) { return [&]<size_t... I>(index_sequence<I...>) { return array<remove_cv_t<T>, N>{{items[I]...}}; }(make_index_sequence<N>{}); }',
    'template <class T, size_t N> struct tuple_size<array<T, N>> : integral_constant<size_t, N> {}',
    'template <size_t I, class T, size_t N> struct tuple_element<I, array<T, N>> { using type = T; }',
    ...withConstTwin(
      'template <size_t I, class T, size_t N> $T& get($array<T, N>& items) { return items[I]; }',
    ),
  ],
};
