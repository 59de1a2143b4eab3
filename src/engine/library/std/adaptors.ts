// <span>, <queue>, <stack>, <bitset> and <complex>: classes over a sequence, written in C++.
import type { Machine } from '../../execute/machine.ts';
import { type Family, type Row, withConstTwin } from '../rows.ts';
import { ITERATOR_ROWS } from './sequences.ts';

function adaptor(name: string, container: string, rows: Row[]): { head: string; rows: Row[] } {
  return {
    head: `template <class T, class C = ${container}<T>${name === 'priority_queue' ? ', class L = less<T>' : ''}> struct ${name}`,
    rows: [
      'using value_type = T; using container_type = C; C c',
      `${name}() {} explicit ${name}(C items) { for (T& item : items) push(std::move(item)); }`,
      'bool empty() const { return c.empty(); } size_t size() const { return c.size(); }',
      'template <class... A> void emplace(A&&... args) { push(T(std::forward<A>(args)...)); }',
      ...rows,
    ],
  };
}

const PUSH = 'void push(T value) { c.push_back(std::move(value)); }';

export const ADAPTORS: Family = {
  std: [
    'constexpr size_t dynamic_extent = -1',
    {
      head: 'template <class T, size_t N = dynamic_extent> struct span',
      rows: [
        'using element_type = T; using value_type = remove_cv_t<T>; using iterator = T*; using const_iterator = T*',
        'T* __first = nullptr; size_t __count = 0',
        ...ITERATOR_ROWS,
        'span() {} span(T* first, size_t count) : __first(first), __count(count) {} span(T* first, T* last) : span(first, size_t(last - first)) {}',
        'template <class R> requires requires(R& r, T* p) { p = std::data(r); } span(R&& range) : span(std::data(range), std::size(range)) {}',
        'T* begin() const { return __first; } T* end() const { return __first + __count; } T* data() const { return __first; }',
        'size_t size() const { return __count; } bool empty() const { return __count == 0; }',
        'T& operator[](size_t index) const { return __first[index]; } T& front() const { return *__first; } T& back() const { return __first[__count - 1]; }',
        'span<T> subspan(size_t start, size_t count = dynamic_extent) const { return {__first + start, count == dynamic_extent ? __count - start : count}; }',
        'span<T> first(size_t count) const { return subspan(0, count); } span<T> last(size_t count) const { return subspan(__count - count); }',
      ],
    },
    'template <class R> span(R&&) -> span<remove_pointer_t<decltype(std::data(declval<R&>()))>>',
    'template <class T> span(T*, size_t) -> span<T>',
    adaptor('queue', 'deque', [
      PUSH,
      'void pop() { c.pop_front(); }',
      ...withConstTwin('$T& front() $ { return c.front(); }'),
      ...withConstTwin('$T& back() $ { return c.back(); }'),
    ]),
    adaptor('stack', 'deque', [
      PUSH,
      'void pop() { c.pop_back(); }',
      ...withConstTwin('$T& top() $ { return c.back(); }'),
    ]),
    adaptor('priority_queue', 'vector', [
      [
        'static void __tie()',
        (machine: Machine) =>
          machine.assume(
            'Equal elements of a std::priority_queue are taken to come out in the order that they went in.',
          ),
      ],
      'void push(T value) { auto at = std::lower_bound(c.begin(), c.end(), value, L()); if (is_class_v<T> && at != c.end() && !L()(value, *at)) __tie(); c.insert(at, std::move(value)); }',
      'void pop() { c.pop_back(); }',
      'const T& top() const { return c.back(); }',
    ]),
    {
      head: 'template <size_t N> struct bitset',
      rows: [
        'bool __bits[N] = {}',
        'bitset() {} bitset(unsigned long long value) { for (size_t i = 0; i < N && i < 64; ++i) __bits[i] = ((value >> i) & 1) != 0; }',
        `explicit bitset(const string& text) { size_t n = std::min(N, text.size()); for (size_t i = 0; i < n; ++i) { char c = text[n - 1 - i];
          if (c != '0' && c != '1') throw invalid_argument("bitset::_M_copy_from_ptr"); __bits[i] = c == '1'; } }`,
        'void __check(size_t i, const string& who) const { if (i >= N) throw out_of_range("bitset::" + who + ": __position (which is " + std::to_string(i) + ") >= _Nb (which is " + std::to_string(N) + ")"); }',
        'bool operator[](size_t i) const { return __bits[i]; } bool& operator[](size_t i) { return __bits[i]; }',
        'bool test(size_t i) const { __check(i, "test"); return __bits[i]; }',
        'bitset& set(size_t i, bool value = true) { __check(i, "set"); __bits[i] = value; return *this; }',
        'bitset& reset(size_t i) { __check(i, "reset"); __bits[i] = false; return *this; }',
        'bitset& flip(size_t i) { __check(i, "flip"); __bits[i] = !__bits[i]; return *this; }',
        'bitset& reset() { return *this = bitset(); } bitset& set() { return *this = ~bitset(); } bitset& flip() { return *this = ~*this; }',
        'static constexpr size_t size() { return N; } size_t count() const { return std::count(__bits, __bits + N, true); }',
        'bool any() const { return count() > 0; } bool none() const { return count() == 0; } bool all() const { return count() == N; }',
        'unsigned long long to_ullong() const { unsigned long long value = 0; for (size_t i = 0; i < N; ++i) if (__bits[i]) { if (i >= 64) throw overflow_error("_Base_bitset::_M_do_to_ullong"); value |= 1ull << i; } return value; }',
        'unsigned long to_ulong() const { return to_ullong(); }',
        `string to_string(char zero = '0', char one = '1') const { string text; for (size_t i = N; i-- > 0;) text += __bits[i] ? one : zero; return text; }`,
        'bitset operator~() const { bitset other; for (size_t i = 0; i < N; ++i) other[i] = !__bits[i]; return other; }',
        ...['&', '|', '^'].map(
          (sign) =>
            `bitset& operator${sign}=(const bitset& other) { for (size_t i = 0; i < N; ++i) __bits[i] = (__bits[i] ${sign} other[i]) != 0; return *this; } bitset operator${sign}(const bitset& other) const { return bitset(*this) ${sign}= other; }`,
        ),
        ...Object.entries({ '<<': 'i >= by && __bits[i - by]', '>>': 'by < N - i && __bits[i + by]' }).map(
          ([sign, bit]) =>
            `bitset operator${sign}(size_t by) const { bitset other; for (size_t i = 0; i < N; ++i) other[i] = ${bit}; return other; } bitset& operator${sign}=(size_t by) { return *this = *this ${sign} by; }`,
        ),
        'bool operator==(const bitset&) const = default',
      ],
    },
    `template <class T> struct complex { using value_type = T; T __real, __imaginary;
      complex(const T& re = T(), const T& im = T()) : __real(re), __imaginary(im) {}
      T real() const { return __real; } T imag() const { return __imaginary; } void real(T re) { __real = re; } void imag(T im) { __imaginary = im; }
      bool operator==(const complex&) const = default; }`,
  ],
};
