// <utility>, <tuple>, <compare>, <functional>, <typeinfo> and <initializer_list>.
import { instantiateClass } from '../../cpp/meaning/templates.ts';
import type { Argument, ClassEntity, ClassType, Scope } from '../../cpp/meaning/entities.ts';
import { findIn, layoutOf } from '../../cpp/meaning/lookup.ts';
import { constantOf } from '../../cpp/meaning/types.ts';
import { type Place, notModelled } from '../../cpp/rejection.ts';
import { LIMITS } from '../../limits.ts';
import { Pointer } from '../../execute/pointers.ts';
import { Instance, List, Scalar, type Text, Trace, type Value } from '../../execute/values.ts';
import { type Family, type Row, typed, unknowable } from '../rows.ts';
import { itself } from '../../execute/operands.ts';

export const COMPARISON_SIGNS = ['==', '!=', '<', '>', '<=', '>='];

/** All six comparisons, from `==` and `<`, and `<=>` too. */
export function comparisons(type: string, equal: string, less: string): Row[] {
  const member = (returns: string, sign: string, result: string): string =>
    `${returns} operator${sign}(const ${type}& b) const { const auto& a = *this; return ${result}; }`;
  return [
    member('bool', '==', equal),
    member('bool', '<', less),
    member('bool', '>', 'b < a'),
    member('bool', '<=', '!(b < a)'),
    member('bool', '>=', '!(a < b)'),
    member('strong_ordering', '<=>', 'std::__three_way(a, b)'),
  ];
}

function integerSequence([type, count]: readonly Argument[], { unit }: Scope, at: Place): Argument {
  if (Number(count.id) > LIMITS.typeNodes) throw notModelled('This sequence is too long.', at);
  const values = Array.from({ length: Number(count.id) }, (_, index) =>
    constantOf(type as Argument & { kind: 'integer' }, index),
  );
  return instantiateClass(findIn(unit.std, 'integer_sequence')[0] as ClassEntity, [type, ...values], at);
}

const ORDERINGS = ['strong_ordering', 'weak_ordering', 'partial_ordering'];
const FUNCTORS = {
  less: '<',
  greater: '>',
  less_equal: '<=',
  greater_equal: '>=',
  equal_to: '==',
  not_equal_to: '!=',
  plus: '+',
  minus: '-',
  multiplies: '*',
  bit_or: '|',
};
const part = (tuple: Instance, index: Scalar): Value => tuple.parts[index.number];

function hashOf({ value, origin }: Scalar | Text): Scalar {
  let hash = 0;
  for (const letter of String(value)) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0;
  return new Scalar(hash, origin, Trace.Piece);
}

export const UTILITY: Family = {
  std: [
    ['template <class T> remove_reference_t<T>&& move(T&& value)', itself],
    ['template <class T> T&& forward(remove_reference_t<T>& value)', itself],
    ['template <class T> T&& forward(remove_reference_t<T>&& value)', itself],
    'template <class T> const T& as_const(T& value) { return value; }',
    'template <class T> T* addressof(T& value) { return &value; }',
    'template <class T> void swap(T& a, T& b) { T held(std::move(a)); a = std::move(b); b = std::move(held); }',
    'template <class T, size_t N> void swap(T (&a)[N], T (&b)[N]) { for (size_t i = 0; i < N; ++i) std::swap(a[i], b[i]); }',
    'template <class T, class U = T> T exchange(T& a, U&& b) { T old(std::move(a)); a = std::forward<U>(b); return old; }',
    'template <class E> constexpr underlying_type_t<E> to_underlying(E e) { return static_cast<underlying_type_t<E>>(e); }',
    'template <class T, T... I> struct integer_sequence { using value_type = T; static constexpr size_t size() { return sizeof...(I); } }',
    'template <size_t... I> using index_sequence = integer_sequence<size_t, I...>',
    { name: 'make_integer_sequence', resolve: integerSequence },
    'template <size_t N> using make_index_sequence = make_integer_sequence<size_t, N>',
    'template <class... T> using index_sequence_for = make_index_sequence<sizeof...(T)>',
    'struct piecewise_construct_t {}',
    'constexpr piecewise_construct_t piecewise_construct{}',
    'struct in_place_t {}',
    'constexpr in_place_t in_place{}',
    'template <class T> struct in_place_type_t {}',
    'template <class T> constexpr in_place_type_t<T> in_place_type{}',
    'template <size_t I> struct in_place_index_t {}',
    'template <size_t I> constexpr in_place_index_t<I> in_place_index{}',
    {
      head: 'template <class T> struct initializer_list',
      create: () => new List(),
      rows: [
        'using value_type = T; using iterator = const T*; using const_iterator = const T*',
        ['size_t size() const', (list: List) => list.items.length],
        ['const T* begin() const', (list: List) => new Pointer(list)],
        ['const T* end() const', (list: List) => new Pointer(list, list.items.length)],
      ],
    },

    {
      head: 'template <class A, class B> struct pair',
      rows: [
        'using first_type = A; using second_type = B',
        'A first',
        'B second',
        'pair() requires is_default_constructible_v<A> && is_default_constructible_v<B> : first(), second() {}',
        'template <class X = A, class Y = B> requires is_constructible_v<A, X> && is_constructible_v<B, Y> pair(X&& a, Y&& b) : first(std::forward<X>(a)), second(std::forward<Y>(b)) {}',
        'pair(const A& a, const B& b) : first(a), second(b) {}',
        'template <class X, class Y> requires is_constructible_v<A, const X&> && is_constructible_v<B, const Y&> pair(const pair<X, Y>& other) : first(other.first), second(other.second) {}',
        'template <class X, class Y> requires is_constructible_v<A, X> && is_constructible_v<B, Y> pair(pair<X, Y>&& other) : first(std::forward<X>(other.first)), second(std::forward<Y>(other.second)) {}',
        'template <class X, class Y> pair(piecewise_construct_t, X a, Y b) : first(std::make_from_tuple<A>(std::move(a))), second(std::make_from_tuple<B>(std::move(b))) {}',
        'void swap(pair& other) { std::swap(*this, other); }',
        ...comparisons(
          'pair',
          'a.first == b.first && a.second == b.second',
          'a.first < b.first || (!(b.first < a.first) && a.second < b.second)',
        ),
      ],
    },
    'template <class A, class B> pair(A, B) -> pair<A, B>',
    'template <class A, class B> pair<__unwrapped<A>, __unwrapped<B>> make_pair(A&& a, B&& b) { return {std::forward<A>(a), std::forward<B>(b)}; }',
    {
      head: 'template <class... T> struct tuple',
      rows: [
        'T... __items',
        'tuple() : tuple(in_place, T()...) {}',
        [
          'tuple(in_place_t, T... items)',
          typed(
            ({ self }) =>
              (_: Value, items: Value[]) =>
                Object.assign(new Instance(layoutOf(self as ClassType)), { parts: items }),
          ),
        ],
        'tuple(const T&... items) requires (sizeof...(T) > 0) : tuple(in_place, items...) {}',
        'template <class... U> requires (sizeof...(U) == sizeof...(T) && sizeof...(T) > 0) && (is_constructible_v<T, U> && ...) && (!is_same_v<remove_cvref_t<U>, tuple> && ...) tuple(U&&... items) : tuple(in_place, static_cast<T>(std::forward<U>(items))...) {}',
        'template <class... U> requires (sizeof...(U) == sizeof...(T)) tuple(const tuple<U...>& other) : tuple(std::make_from_tuple<tuple>(other)) {}',
        'template <class A, class B> requires (sizeof...(T) == 2) tuple(const pair<A, B>& other) : tuple(other.first, other.second) {}',
        'tuple(const tuple&) = default; tuple(tuple&&) = default',
        'tuple& operator=(const tuple& other) { std::__assign_each(*this, other, index_sequence_for<T...>{}); return *this; }',
        'tuple& operator=(tuple&& other) { std::__assign_each(*this, std::move(other), index_sequence_for<T...>{}); return *this; }',
        'template <class... U> tuple& operator=(const tuple<U...>& other) { std::__assign_each(*this, other, index_sequence_for<T...>{}); return *this; }',
        'template <class A, class B> tuple& operator=(const pair<A, B>& other) { std::__assign_each(*this, other, index_sequence_for<T...>{}); return *this; }',
        'template <class... U> bool operator==(const tuple<U...>& other) const { return std::__equal_each(*this, other, index_sequence_for<T...>{}); }',
        'template <class... U> strong_ordering operator<=>(const tuple<U...>& other) const { return std::__order_each(*this, other, index_sequence_for<T...>{}); }',
      ],
    },
    'template <class... T> tuple(T...) -> tuple<T...>',
    'template <class A, class B, size_t... I> void __assign_each(A& a, B&& b, index_sequence<I...>) { ((std::get<I>(a) = std::get<I>(std::forward<B>(b))), ...); }',
    'template <class A, class B, size_t... I> bool __equal_each(const A& a, const B& b, index_sequence<I...>) { return ((std::get<I>(a) == std::get<I>(b)) && ...); }',
    'template <class A, class B, size_t... I> strong_ordering __order_each(const A& a, const B& b, index_sequence<I...>) { int sign = 0; ((sign = sign != 0 ? sign : std::__three_way(std::get<I>(a), std::get<I>(b)).__sign), ...); return {sign}; }',
    ['template <class R, class T> R __part(T& whole, size_t index)', part],
    'template <class T> struct tuple_size',
    'template <class T> requires (requires { tuple_size<T>::value; }) struct tuple_size<const T> : tuple_size<T> {}',
    'template <class... T> struct tuple_size<tuple<T...>> : integral_constant<size_t, sizeof...(T)> {}',
    'template <class A, class B> struct tuple_size<pair<A, B>> : integral_constant<size_t, 2> {}',
    'template <class T> constexpr size_t tuple_size_v = tuple_size<T>::value',
    'template <size_t I, class T> struct tuple_element',
    'template <size_t I, class T> struct tuple_element<I, const T> { using type = const typename tuple_element<I, T>::type; }',
    'template <size_t I, class... T> struct tuple_element<I, tuple<T...>> { using type = __pack_element<I, T...>; }',
    'template <size_t I, class A, class B> struct tuple_element<I, pair<A, B>> { using type = __pack_element<I, A, B>; }',
    'template <size_t I, class T> using tuple_element_t = typename tuple_element<I, T>::type',
    ...[
      ['class... T', 'tuple<T...>', 'T...'],
      ['class A, class B', 'pair<A, B>', 'A, B'],
    ].flatMap(([head, whole, items]) =>
      [
        ['', '&'],
        ['const ', '&'],
        ['', '&&'],
      ].flatMap(([word, sign]) => [
        `template <size_t I, ${head}> ${word}__pack_element<I, ${items}>${sign} get(${word}${whole}${sign} t) { return std::__part<${word}__pack_element<I, ${items}>${sign}>(t, I); }`,
        `template <class W, ${head}> ${word}W${sign} get(${word}${whole}${sign} t) { return std::__part<${word}W${sign}>(t, __pack_index<W, ${items}>); }`,
      ]),
    ),
    'template <class T> struct __unwrap { using type = T; }',
    'template <class T> struct __unwrap<reference_wrapper<T>> { using type = T&; }',
    'template <class T> using __unwrapped = typename __unwrap<decay_t<T>>::type',
    'template <class... T> tuple<__unwrapped<T>...> make_tuple(T&&... items) { return tuple<__unwrapped<T>...>(in_place, std::forward<T>(items)...); }',
    'template <class... T> tuple<T&...> tie(T&... items) { return tuple<T&...>(in_place, items...); }',
    'template <class... T> tuple<T&&...> forward_as_tuple(T&&... items) { return tuple<T&&...>(in_place, std::forward<T>(items)...); }',
    'struct __ignore { template <class T> const __ignore& operator=(const T&) const { return *this; } }',
    'constexpr __ignore ignore{}',
    'template <class F, class T, size_t... I> decltype(auto) __apply(F&& f, T&& t, index_sequence<I...>) { return std::invoke(std::forward<F>(f), std::get<I>(std::forward<T>(t))...); }',
    'template <class F, class T> decltype(auto) apply(F&& f, T&& t) { return std::__apply(std::forward<F>(f), std::forward<T>(t), make_index_sequence<tuple_size_v<remove_cvref_t<T>>>{}); }',
    'template <class R, class T> R make_from_tuple(T&& t) { return std::apply([](auto&&... items) { return R(std::forward<decltype(items)>(items)...); }, std::forward<T>(t)); }',
    'template <class... A> tuple<A...> __as_tuple(tuple<A...> a) { return a; }',
    'template <class A, class B> tuple<A, B> __as_tuple(pair<A, B> a) { return a; }',
    'template <class T, size_t N> auto __as_tuple(array<T, N> a) { return std::apply([](auto&... x) { return std::make_tuple(x...); }, a); }',
    'template <class... T> auto tuple_cat(T&&... parts) { return std::__joined(std::__as_tuple(std::forward<T>(parts))...); }',
    'template <class... A> tuple<A...> __joined(tuple<A...> a) { return a; }',
    `template <class... A, class... B, class... R> auto __joined(tuple<A...> a, tuple<B...> b, R... rest) {
      return std::__joined(std::apply([&](auto&... x) { return std::apply([&](auto&... y) { return tuple<A..., B...>(in_place, x..., y...); }, b); }, a), rest...); }`,

    {
      head: 'struct strong_ordering',
      rows: [
        '/* 2 where the two are unordered. */ int __sign',
        ...Object.entries({ less: -1, equal: 0, equivalent: 0, greater: 1, unordered: 2 }).map(
          ([name, sign]) => `static constexpr strong_ordering ${name}{${sign}}`,
        ),
        'bool operator==(const strong_ordering&) const = default',
        'bool operator==(int) const { return __sign == 0; }',
        ...['<', '>', '<=', '>='].map(
          (sign) => `bool operator${sign}(int) const { return __sign != 2 && __sign ${sign} 0; }`,
        ),
      ],
    },
    ...ORDERINGS.slice(1).map((name) => `using ${name} = strong_ordering`),
    'template <class A, class B> strong_ordering __three_way(const A& a, const B& b) { if constexpr (is_floating_point_v<A>) { if (a != a || b != b) return {2}; } return {a < b ? -1 : b < a ? 1 : 0}; }',
    'template <class T> bool __equal_arrays(const T& a, const T& b) { return std::equal(std::begin(a), std::end(a), std::begin(b)); }',
    'template <class T> strong_ordering __order_arrays(const T& a, const T& b) { return {std::__less_ranges(a, b) ? -1 : int(std::__less_ranges(b, a))}; }',

    ...Object.entries(FUNCTORS).flatMap(([name, sign]) => [
      `template <class T = void> struct ${name} { ${COMPARISON_SIGNS.includes(sign) ? 'bool' : 'T'} operator()(const T& a, const T& b) const { return a ${sign} b; } }`,
      `template <> struct ${name}<void> { using is_transparent = void; template <class A, class B> auto operator()(const A& a, const B& b) const { return a ${sign} b; } }`,
    ]),
    'struct identity { template <class T> T&& operator()(T&& value) const { return std::forward<T>(value); } }',
    {
      head: 'template <class T> struct hash',
      rows: [
        [
          'size_t operator()(const T&) const',
          {
            make: (callee, machine) => {
              const unknown = unknowable('What std::hash gives').make(callee, machine) as () => Value;
              return (_: Value, value: Scalar | Text) => (machine.isHashing ? hashOf(value) : unknown());
            },
          },
        ],
      ],
    },
    'template <class F, class... A> auto invoke(F&& f, A&&... args) -> decltype(std::forward<F>(f)(std::forward<A>(args)...)) { return std::forward<F>(f)(std::forward<A>(args)...); }',
    'template <class C, class T> decltype(auto) __object_of(T&& t) { if constexpr (is_base_of_v<C, remove_cvref_t<T>>) return std::forward<T>(t); else return *t; }',
    `template <class M, class C, class T, class... A> decltype(auto) invoke(M C::*member, T&& object, A&&... args) {
      if constexpr (is_function_v<M>) return (std::__object_of<C>(object).*member)(std::forward<A>(args)...);
      else return (std::__object_of<C>(object).*member); }`,
    'template <class M> auto mem_fn(M member) { return [member](auto&&... args) -> decltype(auto) { return std::invoke(member, args...); }; }',
    {
      head: 'template <class T> struct reference_wrapper',
      rows: [
        'using type = T; T* __target',
        'reference_wrapper(T& target) : __target(&target) {}',
        'operator T&() const { return *__target; }',
        'T& get() const { return *__target; }',
        'template <class... A> decltype(auto) operator()(A&&... args) const { return std::invoke(*__target, std::forward<A>(args)...); }',
      ],
    },
    'template <class T> reference_wrapper<T> ref(T& target) { return target; }',
    'template <class T> reference_wrapper<const T> cref(const T& target) { return target; }',
    'template <class Signature> class function',
    {
      head: 'template <class R, class... A> struct function<R(A...)>',
      rows: [
        'using result_type = R',
        'struct __callable { virtual R call(A... args) = 0; virtual __callable* copy() const = 0; }',
        `template <class F> struct __holder : __callable { F held; __holder(F f) : held(std::move(f)) {}
          R call(A... args) override { return static_cast<R>(std::invoke(held, std::forward<A>(args)...)); }
          __callable* copy() const override { return new __holder(held); } }`,
        '__callable* __target = nullptr',
        'function() {} function(nullptr_t) {}',
        'function(const function& other) : __target(other ? other.__target->copy() : nullptr) {}',
        'template <class F> requires (!is_same_v<F, function>) && invocable<F&, A...> function(F f) : __target(new __holder<F>(std::move(f))) {}',
        'function(R (*f)(A...)) : __target(f ? new __holder<R (*)(A...)>(f) : nullptr) {}',
        'function& operator=(function other) { __target = other.__target; return *this; }',
        'explicit operator bool() const { return __target != nullptr; }',
        'bool operator==(nullptr_t) const { return !__target; }',
        'R operator()(A... args) const { if (!__target) throw bad_function_call(); return __target->call(std::forward<A>(args)...); }',
      ],
    },
    {
      head: 'struct type_info',
      rows: [
        'string __identity',
        'bool operator==(const type_info&) const = default',
        ['const char* name() const', unknowable('The name that typeid gives')],
      ],
    },
    'type_info __type_info(const char* identity) { return {identity}; }',
    'struct type_index : type_info { type_index(const type_info& info) : type_info(info) {} bool operator<(const type_index& other) const { return __identity < other.__identity; } }',
    'template <> struct hash<type_index> { size_t operator()(const type_index& index) const { return hash<string>()(index.__identity); } }',
  ],
};
