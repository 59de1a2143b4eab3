// <iterator>, and the vocabulary of <ranges>.
import type { Family } from '../rows.ts';

function inserter(name: string, maker: string, add: string, hasPosition: boolean = false): string[] {
  return [
    `template <class C> struct ${name} { C* container; ${hasPosition ? 'typename C::iterator at;' : `explicit ${name}(C& into) : container(&into) {}`}
      ${name}& operator=(typename C::value_type value) { ${add}; return *this; }
      ${name}& operator*() { return *this; } ${name}& operator++() { return *this; } ${name}& operator++(int) { return *this; } }`,
    `template <class C> ${name}<C> ${maker}(C& container${hasPosition ? ', typename C::iterator at' : ''}) { return ${name}<C>{${hasPosition ? '&container, at' : 'container'}}; }`,
  ];
}

const ACCESS = ['begin', 'end', 'cbegin', 'cend', 'rbegin', 'rend', 'size', 'empty', 'data'];

export const ITERATORS: Family = {
  std: [
    ...ACCESS.map(
      (name) =>
        `template <class C> auto ${name}(C&& container) -> decltype(container.${name}()) { return container.${name}(); }`,
    ),
    ...['begin', 'cbegin', 'data'].map(
      (name) => `template <class T, size_t N> T* ${name}(T (&items)[N]) { return items; }`,
    ),
    ...['end', 'cend'].map(
      (name) => `template <class T, size_t N> T* ${name}(T (&items)[N]) { return items + N; }`,
    ),
    'template <class T, size_t N> constexpr size_t size(const T (&)[N]) { return N; }',
    'template <class C> ptrdiff_t ssize(const C& container) { return std::size(container); }',
    ...['input', 'output', 'forward', 'bidirectional', 'random_access'].map(
      (name) => `struct ${name}_iterator_tag {}`,
    ),
    'template <class I> using iter_reference_t = decltype(*declval<I&>())',
    'template <class I> using iter_value_t = remove_cvref_t<iter_reference_t<I>>',
    'template <class I> struct iterator_traits { using value_type = iter_value_t<I>; using reference = iter_reference_t<I>; using difference_type = ptrdiff_t; }',
    'template <class I> void advance(I& at, ptrdiff_t by) { if constexpr (is_pointer_v<I>) at += by; else { for (; by > 0; --by) ++at; if constexpr (requires { --at; }) for (; by < 0; ++by) --at; } }',
    'template <class I> I next(I at, ptrdiff_t by = 1) { std::advance(at, by); return at; }',
    'template <class I> I prev(I at, ptrdiff_t by = 1) { std::advance(at, -by); return at; }',
    'template <class I> ptrdiff_t distance(I first, I last) { if constexpr (is_pointer_v<I>) return last - first; else { ptrdiff_t count = 0; for (; first != last; ++first) ++count; return count; } }',
    {
      head: 'template <class I> struct reverse_iterator',
      rows: [
        'I __base',
        'reverse_iterator() {} explicit reverse_iterator(I base) : __base(base) {}',
        'template <class J> reverse_iterator(const reverse_iterator<J>& other) : __base(other.__base) {}',
        'I base() const { return __base; }',
        'decltype(auto) operator*() const { return *std::prev(__base); }',
        'auto operator->() const { return &**this; }',
        'auto key() const { return std::prev(__base).key(); }',
        'decltype(auto) value() const { return **this; }',
        'reverse_iterator& operator++() { --__base; return *this; } reverse_iterator operator++(int) { return reverse_iterator(__base--); }',
        'reverse_iterator& operator--() { ++__base; return *this; } reverse_iterator operator--(int) { return reverse_iterator(__base++); }',
        'reverse_iterator operator+(ptrdiff_t by) const { return reverse_iterator(__base - by); } reverse_iterator operator-(ptrdiff_t by) const { return reverse_iterator(__base + by); }',
        'ptrdiff_t operator-(const reverse_iterator& other) const { return other.__base - __base; }',
        'template <class J> bool operator==(const reverse_iterator<J>& other) const { return __base == other.__base; }',
        'bool operator<(const reverse_iterator& other) const { return other.__base < __base; }',
      ],
    },
    'template <class I> reverse_iterator<I> make_reverse_iterator(I base) { return reverse_iterator<I>(base); }',
    `template <class I> struct move_iterator { I __base;
      decltype(auto) operator*() const { return std::move(*__base); } move_iterator& operator++() { ++__base; return *this; }
      bool operator==(const move_iterator& other) const { return __base == other.__base; } }`,
    'template <class I> move_iterator<I> make_move_iterator(I base) { return {base}; }',
    ...inserter('back_insert_iterator', 'back_inserter', 'container->push_back(std::move(value))'),
    ...inserter('front_insert_iterator', 'front_inserter', 'container->push_front(std::move(value))'),
    ...inserter('insert_iterator', 'inserter', 'at = container->insert(at, std::move(value)); ++at', true),
  ],
  'std::ranges': [
    ...ACCESS.map(
      (name) =>
        `template <class R> auto ${name}(R&& range) -> decltype(std::${name}(range)) { return std::${name}(range); }`,
    ),
    'template <class R> concept range = requires(R& r) { std::begin(r); std::end(r); }',
    ...['input', 'forward'].map((name) => `template <class R> concept ${name}_range = range<R>`),
    'template <class R> concept sized_range = range<R> && requires(R& r) { std::size(r); }',
    'template <class R> using iterator_t = decltype(std::begin(declval<R&>()))',
    'template <class R> using range_reference_t = iter_reference_t<iterator_t<R>>',
    'template <class R> using range_value_t = iter_value_t<iterator_t<R>>',
    ...['less', 'greater', 'equal_to'].map((name) => `using ${name} = std::${name}<>`),
    'template <class I> struct subrange { I __first, __last; I begin() const { return __first; } I end() const { return __last; } bool empty() const { return __first == __last; } size_t size() const { return std::distance(__first, __last); } }',
    'template <class R> ptrdiff_t distance(R&& r) { return std::distance(std::begin(r), std::end(r)); }',
  ],
  'std::views': [
    `template <class R, class F, class P> struct __view { R __range; F __function; P __keeps;
      struct iterator { decltype(std::begin(declval<R&>())) at; __view* view;
        iterator& settle() { while (at != std::end(view->__range) && !std::invoke(view->__keeps, *at)) ++at; return *this; }
        decltype(auto) operator*() const { return std::invoke(view->__function, *at); }
        iterator& operator++() { ++at; return settle(); }
        bool operator==(const iterator& other) const { return at == other.at; } };
      iterator begin() { return iterator{std::begin(__range), this}.settle(); } iterator end() { return {std::end(__range), this}; } bool empty() { return begin() == end(); } }`,
    'struct __always { template <class T> bool operator()(const T&) const { return true; } }',
    'template <class F> struct __adaptor { F apply; template <class R> auto operator()(R&& range) const { return apply(std::forward<R>(range)); } }',
    'template <class R, class F> auto operator|(R&& range, const __adaptor<F>& adaptor) { return adaptor(std::forward<R>(range)); }',
    'template <class F> auto transform(F f) { return __adaptor{[f]<class R>(R&& range) { return __view<R, F, __always>{std::forward<R>(range), f, {}}; }}; }',
    'template <class P> auto filter(P keeps) { return __adaptor{[keeps]<class R>(R&& range) { return __view<R, identity, P>{std::forward<R>(range), {}, keeps}; }}; }',
    'constexpr auto keys = transform([](auto&& item) -> decltype(auto) { return std::get<0>(item); })',
    'constexpr auto values = transform([](auto&& item) -> decltype(auto) { return std::get<1>(item); })',
    'constexpr auto reverse = __adaptor{[](auto&& range) { return ranges::subrange{std::rbegin(range), std::rend(range)}; }}',
    'auto take(ptrdiff_t count) { return __adaptor{[count]<class R>(R&& range) { return std::forward<R>(range) | filter([left = count](const auto&) mutable { return left-- > 0; }); }}; }',
    'auto drop(ptrdiff_t count) { return __adaptor{[count]<class R>(R&& range) { return std::forward<R>(range) | filter([left = count](const auto&) mutable { return left-- <= 0; }); }}; }',
    'template <class T, class U> vector<T> iota(T first, U last) { vector<T> items; for (; first < last; ++first) items.push_back(first); return items; }',
  ],
};
