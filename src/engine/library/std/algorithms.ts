// <algorithm> and <numeric>.
import { referenceTo } from '../../cpp/meaning/types.ts';
import { notModelled } from '../../cpp/rejection.ts';
import { libraryFunction } from '../../execute/lifetime.ts';
import { type List, Scalar, Text, type Value } from '../../execute/values.ts';
import { type Family, ownType, typed } from '../rows.ts';

/** Up to this many, std::sort is an insertion sort, and so keeps equal elements in their order. */
const STABLE_UP_TO = 16;

const sort = typed((callee, machine) => {
  const [item, comparator] = [referenceTo(ownType(callee, 0)), referenceTo(ownType(callee, 1))];
  const call = libraryFunction(machine, '__holds', [comparator, item, item]);
  return ({ items }: List, isLess: Value, isStable: Scalar) => {
    const less = (a: Value, b: Value): boolean => (call(isLess, a, b) as Scalar).value !== 0;
    items.sort((a, b) => (less(a, b) ? -1 : Number(less(b, a))));
    const areAlike = (a: Value, b: Value): boolean =>
      (a instanceof Scalar || a instanceof Text) && a.value === (b as Text).value;
    const hasTies =
      !isStable.value &&
      items.length > STABLE_UP_TO &&
      items.some(
        (each, index) => index > 0 && !areAlike(each, items[index - 1]) && !less(items[index - 1], each),
      );
    if (hasTies)
      throw notModelled(
        'The order in which std::sort leaves equal elements is open; std::stable_sort would keep theirs.',
        machine.site,
      );
  };
});

const EACH = 'for (; first != last; ++first)';
const RANGE = 'std::begin(r), std::end(r)';
const PROJECTED = '[&](auto&& item) -> decltype(auto) { return std::invoke(f, std::invoke(p, item)); }';
const COMPARING =
  '[&](const auto& a, const auto& b) -> bool { return std::invoke(f, std::invoke(p, a), std::invoke(p, b)); }';
const EQUALS = '[&](const auto& item) -> bool { return std::invoke(p, item) == value; }';
const ordering = (head: string): string => `template <${head}, class F = less<>>`;

export const ALGORITHMS: Family = {
  std: [
    'template <class T, class F = less<>> constexpr const T& min(const T& a, const T& b, F f = {}) { return f(b, a) ? b : a; }',
    'template <class T, class F = less<>> constexpr const T& max(const T& a, const T& b, F f = {}) { return f(a, b) ? b : a; }',
    ...['min', 'max'].map(
      (name) =>
        `template <class T> constexpr T ${name}(initializer_list<T> items) { return *std::${name}_element(items.begin(), items.end()); }`,
    ),
    'template <class T> pair<const T&, const T&> minmax(const T& a, const T& b) { if (b < a) return {b, a}; return {a, b}; }',
    'template <class T> constexpr const T& clamp(const T& value, const T& low, const T& high) { if (high < low) __assertion_fails("!(high < low) in std::clamp"); return value < low ? low : high < value ? high : value; }',
    `template <class I, class F> F for_each(I first, I last, F f) { ${EACH} f(*first); return f; }`,
    `template <class I, class F> I find_if(I first, I last, F f) { ${EACH} if (f(*first)) break; return first; }`,
    `template <class I, class F> I find_if_not(I first, I last, F f) { ${EACH} if (!f(*first)) break; return first; }`,
    `template <class I, class T> I find(I first, I last, const T& value) { ${EACH} if (*first == value) break; return first; }`,
    'template <class I, class F> bool all_of(I first, I last, F f) { return std::find_if_not(first, last, f) == last; }',
    'template <class I, class F> bool any_of(I first, I last, F f) { return std::find_if(first, last, f) != last; }',
    'template <class I, class F> bool none_of(I first, I last, F f) { return std::find_if(first, last, f) == last; }',
    `template <class I, class F> ptrdiff_t count_if(I first, I last, F f) { ptrdiff_t n = 0; ${EACH} if (f(*first)) ++n; return n; }`,
    `template <class I, class T> ptrdiff_t count(I first, I last, const T& value) { ptrdiff_t n = 0; ${EACH} if (*first == value) ++n; return n; }`,
    `template <class I, class J, class F = equal_to<>> requires (!is_same_v<J, F>) bool equal(I first, I last, J other, F f = {}) { for (; first != last; ++first, ++other) if (!f(*first, *other)) return false; return true; }`,
    'template <class I, class J, class F = equal_to<>> bool equal(I first, I last, J other, J end, F f = {}) { return std::distance(first, last) == std::distance(other, end) && std::equal(first, last, other, f); }',
    'template <class I, class J> pair<I, J> mismatch(I first, I last, J other) { for (; first != last && *first == *other; ++first) ++other; return {first, other}; }',
    `${ordering('class I, class J')} bool lexicographical_compare(I first, I last, J other, J end, F f = {}) {
      for (; first != last && other != end; ++first, ++other) { if (f(*first, *other)) return true; if (f(*other, *first)) return false; } return other != end; }`,
    'template <class R> bool __less_ranges(const R& a, const R& b) { return std::lexicographical_compare(std::begin(a), std::end(a), std::begin(b), std::end(b)); }',
    `template <class I, class J, class F = equal_to<>> I search(I first, I last, J start, J end, F f = {}) { ${EACH} if (std::distance(first, last) >= std::distance(start, end) && std::equal(std::next(first, 0), std::next(first, std::distance(start, end)), start, f)) break; return first; }`,
    `template <class I, class F = equal_to<>> I adjacent_find(I first, I last, F f = {}) { ${EACH} if (std::next(first) != last && f(*first, *std::next(first))) break; return first; }`,
    `template <class I, class O> O copy(I first, I last, O out) { ${EACH} { *out = *first; ++out; } return out; }`,
    `template <class I, class O> O move(I first, I last, O out) { ${EACH} { *out = std::move(*first); ++out; } return out; }`,
    'template <class I, class N, class O> O copy_n(I first, N count, O out) { for (; count > 0; --count, ++first) { *out = *first; ++out; } return out; }',
    `template <class I, class O, class F> O copy_if(I first, I last, O out, F f) { ${EACH} if (f(*first)) { *out = *first; ++out; } return out; }`,
    `template <class I, class O, class F> O remove_copy_if(I first, I last, O out, F f) { ${EACH} if (!f(*first)) { *out = *first; ++out; } return out; }`,
    'template <class I, class O> O reverse_copy(I first, I last, O out) { while (first != last) { *out = *--last; ++out; } return out; }',
    `template <class I, class O, class F> O transform(I first, I last, O out, F f) { ${EACH} { *out = f(*first); ++out; } return out; }`,
    `template <class I, class J, class O, class F> O transform(I first, I last, J other, O out, F f) { ${EACH} { *out = f(*first, *other); ++other; ++out; } return out; }`,
    `template <class I, class T> void fill(I first, I last, const T& value) { ${EACH} *first = value; }`,
    'template <class O, class N, class T> O fill_n(O out, N count, const T& value) { for (; count > 0; --count) { *out = value; ++out; } return out; }',
    `template <class I, class F> void generate(I first, I last, F f) { ${EACH} *first = f(); }`,
    'template <class O, class N, class F> O generate_n(O out, N count, F f) { for (; count > 0; --count) { *out = f(); ++out; } return out; }',
    `template <class I, class T> void replace(I first, I last, const T& old, const T& value) { ${EACH} if (*first == old) *first = value; }`,
    `template <class I, class F, class T> void replace_if(I first, I last, F f, const T& value) { ${EACH} if (f(*first)) *first = value; }`,
    `template <class I, class F> I remove_if(I first, I last, F f) { I out = first = std::find_if(first, last, f); if (first != last) for (++first; first != last; ++first) if (!f(*first)) { *out = std::move(*first); ++out; } return out; }`,
    'template <class I, class T> I remove(I first, I last, const T& value) { return std::remove_if(first, last, [&](const auto& item) { return item == value; }); }',
    'template <class I, class F = equal_to<>> I unique(I first, I last, F f = {}) { if (first == last) return last; I out = first; while (++first != last) if (!f(*out, *first) && ++out != first) *out = std::move(*first); return ++out; }',
    'template <class I, class J> void iter_swap(I a, J b) { std::swap(*a, *b); }',
    'template <class I> void reverse(I first, I last) { for (; first != last && first != --last; ++first) std::iter_swap(first, last); }',
    'template <class I> I rotate(I first, I middle, I last) { std::reverse(first, middle); std::reverse(middle, last); std::reverse(first, last); return std::next(first, std::distance(middle, last)); }',
    'template <class I, class F> I stable_partition(I first, I last, F f) { std::stable_sort(first, last, [&](auto& a, auto& b) { return f(a) && !f(b); }); return std::find_if_not(first, last, f); }',
    `template <class I, class F> I partition(I first, I last, F f) { for (;; ++first) { first = std::find_if_not(first, last, f);
      do { if (first == last || first == --last) return first; } while (!f(*last)); std::iter_swap(first, last); } }`,
    'template <class F, class T> bool __holds(F& f, T& a, T& b) { return bool(f(a, b)); }',
    ['template <class T, class F> void __sort(vector<T>& items, F& isLess, bool isStable)', sort],
    ...['sort', 'stable_sort'].map(
      (name) =>
        `${ordering('class I')} void ${name}(I first, I last, F f = {}) { if (first != last) (void)(last - first); vector<iter_value_t<I>> items(std::make_move_iterator(first), std::make_move_iterator(last)); std::__sort(items, f, ${name !== 'sort'}); std::move(items.begin(), items.end(), first); }`,
    ),
    `${ordering('class I')} bool is_sorted(I first, I last, F f = {}) { return std::adjacent_find(first, last, [&](const auto& a, const auto& b) { return f(b, a); }) == last; }`,
    `${ordering('class I')} I min_element(I first, I last, F f = {}) { I best = first; ${EACH} if (f(*first, *best)) best = first; return best; }`,
    `${ordering('class I')} I max_element(I first, I last, F f = {}) { I best = first; ${EACH} if (f(*best, *first)) best = first; return best; }`,
    `${ordering('class I')} pair<I, I> minmax_element(I first, I last, F f = {}) { return {std::min_element(first, last, f), std::max_element(first, last, [&](const auto& a, const auto& b) { return !f(b, a); })}; }`,
    'template <class I, class F> I partition_point(I first, I last, F f) { for (auto n = std::distance(first, last); n > 0;) { I middle = std::next(first, n / 2); if (f(*middle)) { first = ++middle; n -= n / 2 + 1; } else n /= 2; } return first; }',
    `${ordering('class I, class T')} I lower_bound(I first, I last, const T& value, F f = {}) { return std::partition_point(first, last, [&](const auto& item) { return f(item, value); }); }`,
    `${ordering('class I, class T')} I upper_bound(I first, I last, const T& value, F f = {}) { return std::partition_point(first, last, [&](const auto& item) { return !f(value, item); }); }`,
    `${ordering('class I, class T')} bool binary_search(I first, I last, const T& value, F f = {}) { first = std::lower_bound(first, last, value, f); return first != last && !f(value, *first); }`,
    ...Object.entries({
      set_union: [1, 1, 1],
      set_intersection: [0, 1, 0],
      set_difference: [1, 0, 0],
      set_symmetric_difference: [1, 0, 1],
    }).map(
      ([
        name,
        [left, both, right],
      ]) => `${ordering('class I, class J, class O')} O ${name}(I a, I last, J b, J end, O out, F f = {}) { while (a != last || b != end) {
        if (b == end || (a != last && f(*a, *b))) { if (${left}) *out++ = *a; ++a; } else if (a == last || f(*b, *a)) { if (${right}) *out++ = *b; ++b; } else { if (${both}) *out++ = *a; ++a; ++b; } } return out; }`,
    ),
    `${ordering('class I, class J')} bool includes(I a, I last, J b, J end, F f = {}) { for (; b != end; ++a) { if (a == last || f(*b, *a)) return false; if (!f(*a, *b)) ++b; } return true; }`,
    `template <class I, class T, class F = plus<>> T accumulate(I first, I last, T sum, F f = {}) { ${EACH} sum = f(std::move(sum), *first); return sum; }`,
    'template <class I, class T = iter_value_t<I>, class F = plus<>> requires (is_integral_v<T>) T reduce(I first, I last, T sum = T(), F f = {}) { return std::accumulate(first, last, sum, f); }',
    'template <class T> requires (is_integral_v<T>) constexpr T midpoint(T a, T b) { using U = make_unsigned_t<T>; return a > b ? T(a - U(U(a) - U(b)) / 2) : T(a + U(U(b) - U(a)) / 2); }',
    `template <class I, class J, class T> T inner_product(I first, I last, J other, T sum) { ${EACH} { sum = sum + *first * *other; ++other; } return sum; }`,
    `template <class I, class T> void iota(I first, I last, T value) { ${EACH} *first = value++; }`,
    'template <class I, class O, class F = plus<>> O partial_sum(I first, I last, O out, F f = {}) { if (first == last) return out; iter_value_t<I> sum = *first; for (*out++ = sum; ++first != last; *out++ = sum) sum = f(sum, *first); return out; }',
    'template <class I, class O, class F = minus<>> O adjacent_difference(I first, I last, O out, F f = {}) { if (first == last) return out; iter_value_t<I> old = *first; for (*out++ = old; ++first != last;) { iter_value_t<I> now = *first; *out++ = f(now, old); old = now; } return out; }',
    'template <class A, class B> constexpr common_type_t<A, B> gcd(A a, B b) { common_type_t<A, B> x = a < 0 ? -a : a, y = b < 0 ? -b : b; while (y != 0) y = std::exchange(x, y) % y; return x; }',
    'template <class A, class B> constexpr common_type_t<A, B> lcm(A a, B b) { return a == 0 || b == 0 ? 0 : (a < 0 ? -a : a) / std::gcd(a, b) * (b < 0 ? -b : b); }',
  ],
  'std::ranges': [
    ...['for_each', 'find_if', 'find_if_not', 'all_of', 'any_of', 'none_of', 'count_if'].map(
      (name) =>
        `template <range R, class F, class P = identity> auto ${name}(R&& r, F f, P p = {}) { return std::${name}(${RANGE}, ${PROJECTED}); }`,
    ),
    ...['find', 'count'].map(
      (name) =>
        `template <range R, class T, class P = identity> auto ${name}(R&& r, const T& value, P p = {}) { return std::${name}_if(${RANGE}, ${EQUALS}); }`,
    ),
    ...['sort', 'stable_sort', 'is_sorted', 'min_element', 'max_element'].map(
      (name) =>
        `template <range R, class F = less, class P = identity> auto ${name}(R&& r, F f = {}, P p = {}) { return std::${name}(${RANGE}, ${COMPARING}); }`,
    ),
    ...['min', 'max'].map(
      (name) =>
        `template <range R, class F = less, class P = identity> auto ${name}(R&& r, F f = {}, P p = {}) { return *ranges::${name}_element(r, f, p); }`,
    ),
    `template <range R, class F = equal_to, class P = identity> auto adjacent_find(R&& r, F f = {}, P p = {}) { return std::adjacent_find(${RANGE}, ${COMPARING}); }`,
    `template <range R, class F = equal_to, class P = identity> auto unique(R&& r, F f = {}, P p = {}) { return subrange{std::unique(${RANGE}, ${COMPARING}), std::end(r)}; }`,
    `template <range R, class F, class P = identity> auto remove_if(R&& r, F f, P p = {}) { return subrange{std::remove_if(${RANGE}, ${PROJECTED}), std::end(r)}; }`,
    `template <range R, class O, class F, class P = identity> void transform(R&& r, O out, F f, P p = {}) { std::transform(${RANGE}, out, ${PROJECTED}); }`,
    `template <range R, class O, class F, class P = identity> void copy_if(R&& r, O out, F f, P p = {}) { std::copy_if(${RANGE}, out, ${PROJECTED}); }`,
    `template <range R, class T, class F = less, class P = identity> auto lower_bound(R&& r, const T& value, F f = {}, P p = {}) { return std::partition_point(${RANGE}, [&](const auto& item) { return f(std::invoke(p, item), value); }); }`,
    `template <range R, range S, class F = equal_to> bool equal(R&& r, S&& s, F f = {}) { return std::equal(${RANGE}, std::begin(s), std::end(s), f); }`,
    ...['copy', 'move', 'fill', 'reverse', 'replace', 'binary_search'].map(
      (name) =>
        `template <range R, class... A> auto ${name}(R&& r, A... args) { return std::${name}(${RANGE}, args...); }`,
    ),
  ],
};
