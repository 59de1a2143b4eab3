// <optional>, <variant>, <any>, <memory>, and the classes for threads, which here hold nothing.
import type { Argument, Scope, Type } from '../../cpp/meaning/entities.ts';
import { placeholder } from '../../cpp/meaning/code.ts';
import { compareConversions, implicitConversion } from '../../cpp/meaning/conversions.ts';
import { scratchScope } from '../../cpp/meaning/scopes.ts';
import { bare, constantOf, referenceTo, sizeType } from '../../cpp/meaning/types.ts';
import { integerRange, isArithmetic } from '../../cpp/numbers.ts';
import { type Place, illFormed } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { Undefined, standardError } from '../../execute/signals.ts';
import { List, type Scalar, type Value, truth } from '../../execute/values.ts';
import { type Family, type Row, unknowable, withConstTwin } from '../rows.ts';
import { COMPARISON_SIGNS } from './utility.ts';

function held({ items, origin }: List): Value {
  if (items.length === 0)
    throw new Undefined('An empty optional is dereferenced, which is undefined behaviour.', origin);
  return items[0];
}

function hold(holder: List, value: Value): Value {
  holder.items = [value];
  return value;
}

function checked(holder: List): Value {
  if (holder.items.length === 0)
    throw standardError('bad_optional_access', 'bad optional access', holder.origin);
  return holder.items[0];
}

export function optionalRows(name: string, none: string): Row[] {
  const isValue = `(!is_same_v<remove_cvref_t<U>, ${name}>) && (!is_same_v<remove_cvref_t<U>, ${none}>) && is_constructible_v<T, U>`;
  return [
    'using value_type = T',
    `${name}() = default; ${name}(${none}) {}`,
    `template <class U = T> requires ${isValue} explicit(!is_convertible_v<U, T>) ${name}(U&& value) { __hold(T(std::forward<U>(value))); }`,
    `template <class U> requires (!is_same_v<U, T>) && is_constructible_v<T, const U&> && (!is_constructible_v<T, const ${name}<U>&>) ${name}(const ${name}<U>& other) { if (other) __hold(T(*other)); }`,
    `template <class... A> explicit ${name}(in_place_t, A&&... args) { __hold(T(std::forward<A>(args)...)); }`,
    `${name}& operator=(${none}) { reset(); return *this; }`,
    `template <class U = T> requires ${isValue} && (!(is_scalar_v<T> && is_same_v<decay_t<U>, T>)) && is_assignable_v<T&, U>
      ${name}& operator=(U&& value) { if (has_value()) **this = std::forward<U>(value); else __hold(T(std::forward<U>(value))); return *this; }`,
    ['T& __hold(T value)', hold],
    'template <class... A> T& emplace(A&&... args) { return __hold(T(std::forward<A>(args)...)); }',
    ['void reset()', (holder: List) => void (holder.items = [])],
    ['bool has_value() const', (holder: List) => truth(holder.items.length > 0)],
    ['explicit operator bool() const', (holder: List) => truth(holder.items.length > 0)],
    ...withConstTwin('$T& operator*() $', held),
    ...withConstTwin('$T* operator->() $ { return &**this; }'),
    ...withConstTwin('$T& value() $', checked),
    'template <class U = T> T value_or(U&& other) const { return has_value() ? T(**this) : static_cast<T>(std::forward<U>(other)); }',
    `void swap(${name}& other) { std::swap(*this, other); }`,
    `bool operator==(${none}) const { return !has_value(); }`,
    ...COMPARISON_SIGNS.flatMap((sign) => [
      `template <class U> auto operator${sign}(const ${name}<U>& other) const -> decltype(bool(declval<const T&>() ${sign} *other)) { return has_value() && other.has_value() ? **this ${sign} *other : has_value() ${sign} other.has_value(); }`,
      `template <class U> auto operator${sign}(const U& other) const -> decltype(bool(declval<const T&>() ${sign} other)) { return has_value() ? **this ${sign} other : 0 ${sign} 1; }`,
    ]),
    `strong_ordering operator<=>(const ${name}& other) const { return std::__three_way(*this, other); }`,
    'strong_ordering operator<=>(const T& other) const { return std::__three_way(*this, other); }',
  ];
}

function narrows(from: Type, to: Type): boolean {
  if (!isArithmetic(to) || from.id === to.id || from.kind === 'class') return false;
  const plain = from.kind === 'enum' ? from.underlying : from;
  if (plain.kind === 'float' && to.kind === 'float') return plain.bits > to.bits;
  if (plain.kind !== 'integer' || to.kind !== 'integer')
    return plain.kind !== 'bool' || to.kind !== 'integer';
  return integerRange(plain).min < integerRange(to).min || integerRange(plain).max > integerRange(to).max;
}

/** The alternative that a variant picks for a value: the best of those that it does not narrow to. */
function chooseAlternative([from, ...types]: readonly Argument[], scope: Scope, at: Place): Argument {
  const value = placeholder(referenceTo(from as Type, true), at);
  const conversions = (types as Type[]).map((type) =>
    narrows(bare(value.type), type) ? undefined : implicitConversion(value, type, scratchScope(scope)),
  );
  const index = conversions.findIndex(
    (a) => a && conversions.every((b) => !b || a === b || compareConversions(a, b) < 0),
  );
  if (index < 0) throw illFormed(`No one alternative of this variant takes ${from.name}.`, at);
  return constantOf(sizeType(scope.unit), index);
}

function alternative(variant: List, index: Scalar): Value {
  if (variant.tag !== index.number)
    throw standardError('bad_variant_access', 'std::get: wrong index for variant', variant.items[0].origin);
  return variant.items[0];
}

function variantIndex(variant: List, machine: Machine): number {
  machine.charge(1);
  return variant.tag;
}

function smartPointerRows(name: string): Row[] {
  return [
    'using element_type = remove_extent_t<T>; using pointer = element_type*',
    'pointer __target = nullptr',
    `${name}() {} ${name}(nullptr_t) {}`,
    `explicit ${name}(pointer target) : __target(target) {}`,
    `template <class U, class... O> requires is_convertible_v<U*, T*> ${name}(unique_ptr<U, O...>&& other) : __target(other.release()) {}`,
    `${name}(${name}&& other) : __target(other.__target) { other.__target = nullptr; }`,
    `${name}& operator=(${name}&& other) { pointer target = other.__target; other.__target = nullptr; __target = target; return *this; }`,
    'pointer get() const { return __target; }',
    'add_lvalue_reference_t<element_type> operator*() const { return *__target; }',
    'pointer operator->() const { return __target; }',
    'add_lvalue_reference_t<element_type> operator[](size_t index) const { return __target[index]; }',
    'explicit operator bool() const { return __target != nullptr; }',
    'void reset(pointer target = nullptr) { __target = target; }',
    `void swap(${name}& other) { std::swap(__target, other.__target); }`,
    'bool operator==(nullptr_t) const { return !__target; }',
    `template <class... U> bool operator==(const ${name}<U...>& other) const { return __target == other.__target; }`,
  ];
}

export const WRAPPERS: Family = {
  std: [
    'struct nullopt_t { explicit constexpr nullopt_t(int) {} }',
    'constexpr nullopt_t nullopt{0}',
    {
      head: 'template <class T> struct optional',
      create: () => new List(),
      rows: optionalRows('optional', 'nullopt_t'),
    },
    'template <class T> optional(T) -> optional<T>',
    'template <int = 0, class T> optional<decay_t<T>> make_optional(T&& value) { return optional<decay_t<T>>(in_place, std::forward<T>(value)); }',
    'template <class T, class... A> optional<T> make_optional(A&&... args) { return optional<T>(in_place, std::forward<A>(args)...); }',

    'struct monostate { bool operator==(const monostate&) const { return true; } strong_ordering operator<=>(const monostate&) const { return {0}; } }',
    { name: '__alternative_for', resolve: chooseAlternative },
    {
      head: 'template <class... T> struct variant',
      create: () => new List(),
      rows: [
        'variant() requires is_default_constructible_v<__pack_element<0, T...>> { emplace<0>(); }',
        'template <class U> requires (!is_same_v<remove_cvref_t<U>, variant>) && (__alternative_for<U, T...> >= 0) variant(U&& value) { emplace<__alternative_for<U, T...>>(std::forward<U>(value)); }',
        'template <class W, class... A> explicit variant(in_place_type_t<W>, A&&... args) { emplace<W>(std::forward<A>(args)...); }',
        'template <size_t I, class... A> explicit variant(in_place_index_t<I>, A&&... args) { emplace<I>(std::forward<A>(args)...); }',
        'template <class U> requires (!is_same_v<remove_cvref_t<U>, variant>) && (__alternative_for<U, T...> >= 0) variant& operator=(U&& value) { emplace<__alternative_for<U, T...>>(std::forward<U>(value)); return *this; }',
        [
          'template <class W> W& __hold(W value, size_t index)',
          (variant: List, value: Value, index: Scalar) =>
            hold(Object.assign(variant, { tag: index.number }), value),
        ],
        ['template <class R> R __at(size_t index) const', alternative],
        'template <size_t I, class... A> __pack_element<I, T...>& emplace(A&&... args) { return __hold(__pack_element<I, T...>(std::forward<A>(args)...), I); }',
        'template <class W, class... A> W& emplace(A&&... args) { return emplace<__pack_index<W, T...>>(std::forward<A>(args)...); }',
        ['size_t index() const', variantIndex],
        'bool valueless_by_exception() const { return false; }',
        'bool operator==(const variant& other) const { return index() == other.index() && std::visit([&](const auto& a) -> bool { return a == other.template __at<decltype(a)>(index()); }, *this); }',
        'strong_ordering operator<=>(const variant& other) const { return index() != other.index() ? index() <=> other.index() : std::visit([&](const auto& a) { return std::__three_way(a, other.template __at<decltype(a)>(index())); }, *this); }',
      ],
    },
    'template <class V> struct variant_size',
    'template <class V> struct variant_size<const V> : variant_size<V> {}',
    'template <class... T> struct variant_size<variant<T...>> : integral_constant<size_t, sizeof...(T)> {}',
    'template <class V> constexpr size_t variant_size_v = variant_size<V>::value',
    'template <size_t I, class V> struct variant_alternative',
    'template <size_t I, class... T> struct variant_alternative<I, variant<T...>> { using type = __pack_element<I, T...>; }',
    'template <size_t I, class V> using variant_alternative_t = typename variant_alternative<I, V>::type',
    'constexpr size_t variant_npos = -1',
    'template <class W, class... T> bool holds_alternative(const variant<T...>& v) { return v.index() == __pack_index<W, T...>; }',
    ...[
      ['', '&'],
      ['const ', '&'],
      ['', '&&'],
    ].flatMap(([word, sign]) => [
      `template <size_t I, class... T> ${word}__pack_element<I, T...>${sign} get(${word}variant<T...>${sign} v) { return v.template __at<${word}__pack_element<I, T...>${sign}>(I); }`,
      `template <class W, class... T> ${word}W${sign} get(${word}variant<T...>${sign} v) { return v.template __at<${word}W${sign}>(__pack_index<W, T...>); }`,
    ]),
    ...withConstTwin(
      'template <size_t I, class... T> $__pack_element<I, T...>* get_if($variant<T...>* v) { return v && v->index() == I ? &std::get<I>(*v) : nullptr; }',
    ),
    ...withConstTwin(
      'template <class W, class... T> $W* get_if($variant<T...>* v) { return std::get_if<__pack_index<W, T...>>(v); }',
    ),
    'template <class... T> integral_constant<size_t, sizeof...(T)> __alternatives(const variant<T...>&)',
    `template <size_t I, class F, class V> decltype(auto) __visit(F&& f, V&& v) {
      if constexpr (I + 1 < decltype(std::__alternatives(v))::value) { if (v.index() == I) return f(std::get<I>(std::forward<V>(v))); return std::__visit<I + 1>(f, std::forward<V>(v)); }
      else return f(std::get<I>(std::forward<V>(v))); }`,
    'template <class F, class V> decltype(auto) visit(F&& f, V&& v) { return std::__visit<0>(f, std::forward<V>(v)); }',
    'template <class F, class V, class W> decltype(auto) visit(F&& f, V&& v, W&& w) { return std::visit([&](auto&& a) { return std::visit([&](auto&& b) { return f(a, b); }, w); }, v); }',

    {
      head: 'struct any',
      rows: [
        'struct __base { virtual __base* copy() const = 0; virtual type_info type() const = 0; }',
        'template <class T> struct __holder : __base { T held; __holder(T value) : held(std::move(value)) {} __base* copy() const override { return new __holder(held); } type_info type() const override { return typeid(T); } }',
        '__base* __target = nullptr',
        'any() {} any(const any& other) : __target(other.__target ? other.__target->copy() : nullptr) {}',
        'template <class T> requires (!is_same_v<decay_t<T>, any>) any(T&& value) : __target(new __holder<decay_t<T>>(std::forward<T>(value))) {}',
        'any& operator=(any other) { __target = other.__target; return *this; }',
        'bool has_value() const { return __target != nullptr; }',
        'void reset() { __target = nullptr; }',
        'type_info type() const { return __target ? __target->type() : typeid(void); }',
      ],
    },
    ...withConstTwin(
      'template <class T> $T* any_cast($any* a) { auto* holder = dynamic_cast<any::__holder<remove_const_t<T>>*>(a->__target); return holder ? &holder->held : nullptr; }',
    ),
    ...withConstTwin(
      'template <class T> T any_cast($any& a) { auto* held = std::any_cast<remove_cvref_t<T>>(&a); if (!held) throw bad_any_cast(); return *held; }',
    ),

    'template <class T> struct allocator { using value_type = T; }',
    'template <class T> struct default_delete {}',
    {
      head: 'template <class T, class D = default_delete<T>> struct unique_ptr',
      rows: [
        ...smartPointerRows('unique_ptr'),
        'pointer release() { return std::exchange(__target, nullptr); }',
      ],
    },
    {
      head: 'template <class T> struct shared_ptr',
      rows: [
        ...smartPointerRows('shared_ptr'),
        'shared_ptr(const shared_ptr&) = default; shared_ptr& operator=(const shared_ptr&) = default',
        'template <class U> requires is_convertible_v<U*, T*> shared_ptr(const shared_ptr<U>& other) : __target(other.__target) {}',
      ],
    },
    {
      head: 'template <class T> struct weak_ptr',
      rows: [
        'T* __target = nullptr',
        'weak_ptr() {} template <class U> weak_ptr(const shared_ptr<U>& other) : __target(other.__target) {}',
        'void reset() { __target = nullptr; }',
        [
          'static void __assume_alive()',
          (machine: Machine) => machine.assume('What a std::weak_ptr points to is taken to be still alive.'),
        ],
        'shared_ptr<T> lock() const { if (__target) __assume_alive(); return shared_ptr<T>(__target); }',
        'bool expired() const { return !lock(); }',
      ],
    },
    `template <class T> struct enable_shared_from_this {
      shared_ptr<T> shared_from_this() { return shared_ptr<T>(static_cast<T*>(this)); }
      shared_ptr<const T> shared_from_this() const { return shared_ptr<const T>(static_cast<const T*>(this)); }
      weak_ptr<T> weak_from_this() { return shared_from_this(); } }`,
    ...['unique', 'shared'].map(
      (kind) => `template <class T, class... A> ${kind}_ptr<T> make_${kind}(A&&... args) {
        if constexpr (is_array_v<T>) return ${kind}_ptr<T>(new remove_extent_t<T>[(args, ...)]()); else return ${kind}_ptr<T>(new T(std::forward<A>(args)...)); }`,
    ),
    ...['static', 'dynamic', 'const'].map(
      (kind) =>
        `template <class T, class U> shared_ptr<T> ${kind}_pointer_cast(const shared_ptr<U>& from) { return shared_ptr<T>(${kind}_cast<T*>(from.get())); }`,
    ),

    ...['mutex', 'recursive_mutex', 'shared_mutex', 'timed_mutex', 'condition_variable'].map(
      (name) =>
        `struct ${name} { ${name}() {} ${name}(const ${name}&) = delete; ${name}& operator=(const ${name}&) = delete; void lock() {} void unlock() {} }`,
    ),
    ...['lock_guard', 'unique_lock', 'shared_lock', 'scoped_lock'].map(
      (name) =>
        `template <class... M> struct ${name} { explicit ${name}(M&...) {} void lock() {} void unlock() {} }`,
    ),
    'struct once_flag { bool __is_done = false; }',
    'template <class F, class... A> void call_once(once_flag& flag, F&& f, A&&... args) { if (!flag.__is_done) std::invoke(f, args...); flag.__is_done = true; }',
    'enum class memory_order { relaxed, consume, acquire, release, acq_rel, seq_cst }',
    ...'relaxed acquire release acq_rel seq_cst'
      .split(' ')
      .map((name) => `constexpr memory_order memory_order_${name} = memory_order::${name}`),
    {
      head: 'template <class T> struct atomic',
      rows: [
        'using value_type = T; T __value{}',
        'atomic() {} atomic(T value) : __value(value) {} atomic(const atomic&) = delete; atomic& operator=(const atomic&) = delete',
        'T operator=(T value) { return __value = value; }',
        'operator T() const { return __value; }',
        'T load(memory_order = {}) const { return __value; }',
        'void store(T value, memory_order = {}) { __value = value; }',
        'T exchange(T value, memory_order = {}) { return std::exchange(__value, value); }',
        'T fetch_add(T by, memory_order = {}) { return exchange(__value + by); }',
        'T operator++() { return ++__value; } T operator++(int) { return __value++; } T operator--() { return --__value; }',
        'T operator+=(T by) { return __value += by; } T operator-=(T by) { return __value -= by; }',
      ],
    },
    ...Object.entries({ bool: 'bool', int: 'int', uint: 'unsigned', size_t: 'size_t' }).map(
      ([name, type]) => `using atomic_${name} = atomic<${type}>`,
    ),
    ['int rand()', unknowable('What rand() gives')],
    ['char* getenv(const char*)', unknowable('The environment')],
  ],
};
