// <string> and <string_view>.
import type { Machine } from '../../execute/machine.ts';
import { Undefined, standardError } from '../../execute/signals.ts';
import { bytesAt, cString, pointeeOrigin } from '../../execute/strings.ts';
import { Pointer } from '../../execute/pointers.ts';
import { List, Scalar, Text, type Value } from '../../execute/values.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import { type Family, type Row, doesNothing, withConstTwin } from '../rows.ts';
import { ITERATOR_ROWS, VECTOR_ROWS, sequenceRows } from './sequences.ts';
import { COMPARISON_SIGNS } from './utility.ts';
import { COMPARISONS } from '../../execute/arithmetic.ts';

/** A string, a view, a C string or a character. */
export type Piece = Text | Pointer | Scalar;

export function textOf(piece: Piece): string {
  return piece instanceof Text
    ? piece.value
    : piece instanceof Pointer
      ? cString(piece)
      : String.fromCharCode(piece.number & 0xff);
}

export const originOf = (piece: Piece): Node =>
  piece instanceof Pointer ? pointeeOrigin(piece) : piece.origin;

const VIEWS = ['const string&', 'const char*', 'string_view'];
const PIECES = [...VIEWS, 'char'];
/** One row for each way of passing text, which `@` stands for. */
const forEach = (types: string[], signature: string, native: Exclude<Row, string>[1]): Row[] =>
  types.map((type) => [signature.replace('@', type), native]);

function checkPosition({ value, origin }: Text, position: Scalar, who: string): number {
  if (position.number <= value.length) return position.number;
  const size = who.includes('_view') ? '__size' : 'this->size()';
  throw standardError(
    'out_of_range',
    `${who}: __pos (which is ${position.exact}) > ${size} (which is ${value.length})`,
    origin,
  );
}

function edit(
  text: Text,
  start: number,
  count: number,
  piece: string,
  origin: Node,
  machine: Machine,
): undefined {
  machine.checkSize(text.value.length + piece.length);
  machine.charge((start < text.value.length ? text.value.length + piece.length : piece.length) >> 6);
  text.origin = machine.tracing.merge(start === 0 && count >= text.value.length ? NONE : text.origin, origin);
  text.splice(start, count, piece);
}

const append = (text: Text, piece: Piece, machine: Machine): undefined =>
  edit(text, text.value.length, 0, textOf(piece), originOf(piece), machine);
const assign = (text: Text, piece: Piece): void => text.become(new Text(textOf(piece), originOf(piece)));

function repeated(count: Scalar, character: Scalar, machine: Machine): string {
  if (count.number >= 2 ** 62) throw standardError('length_error', 'basic_string::_M_create', count.origin);
  machine.checkSize(count.number);
  return textOf(character).repeat(count.number);
}

export function fromCString(pointer: Pointer): string {
  if (pointer.isNull) throw standardError('logic_error', 'basic_string: construction from null is not valid');
  return cString(pointer);
}

function searchSet(text: string, set: string, from: number, step: 1 | -1, isIn: boolean): number {
  for (
    let index = step > 0 ? from : Math.min(from, text.length - 1);
    index >= 0 && index < text.length;
    index += step
  )
    if (set.includes(text[index]) === isIn) return index;
  return -1;
}

const SEARCHES: Record<string, (text: string, wanted: string, from: number) => number> = {
  find: (text, wanted, from) => (from > text.length ? -1 : text.indexOf(wanted, from)),
  rfind: (text, wanted, from) => text.lastIndexOf(wanted, from),
  find_first_of: (text, set, from) => searchSet(text, set, from, 1, true),
  find_first_not_of: (text, set, from) => searchSet(text, set, from, 1, false),
  find_last_of: (text, set, from) => searchSet(text, set, from, -1, true),
  find_last_not_of: (text, set, from) => searchSet(text, set, from, -1, false),
};

export const order = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

function character(text: Text, index: number, machine: Machine): Value {
  if (index < 0 || index > text.value.length)
    throw new Undefined(
      `Index ${index} is outside a string of ${text.value.length}, which is undefined behaviour.`,
      text.origin,
    );
  return new Pointer(text, index).pointee(machine.unit.platform.isCharSigned);
}

function readingRows(
  who: string,
  twins: (signature: string, native: Exclude<Row, string>[1]) => Row[],
): Row[] {
  const at = (text: Text, index: Scalar, machine: Machine): Value => {
    if (index.number < text.value.length) return character(text, index.number, machine);
    const name = who.includes('_view') ? '__pos' : '__n';
    throw standardError(
      'out_of_range',
      `${who}::at: ${name} (which is ${index.exact}) >= this->size() (which is ${text.value.length})`,
      text.origin,
    );
  };
  return [
    'using value_type = char; using const_iterator = const char*; using traits_type = char_traits<char>',
    'static constexpr size_t npos = -1',
    ...ITERATOR_ROWS,
    ...['size', 'length'].map((name): Row => [`size_t ${name}() const`, (text: Text) => text.value.length]),
    ['bool empty() const', (text: Text) => text.value === ''],
    ...twins('$char* begin() $', (text: Text) => new Pointer(text)),
    ...twins('$char* data() $', (text: Text) => new Pointer(text)),
    ...twins('$char* end() $', (text: Text) => new Pointer(text, text.value.length)),
    ...twins('$char& operator[](size_t) $', (text: Text, index: Scalar, machine: Machine) =>
      character(text, index.number, machine),
    ),
    ...twins('$char& at(size_t) $', at),
    ...twins('$char& front() $', (text: Text, machine: Machine) =>
      character(text, text.value ? 0 : -1, machine),
    ),
    ...twins('$char& back() $', (text: Text, machine: Machine) =>
      character(text, text.value.length - 1, machine),
    ),
    ...Object.entries(SEARCHES).flatMap(([name, search]) =>
      forEach(
        PIECES,
        `size_t ${name}(@, size_t from = ${/^r|last/.test(name) ? 'npos' : '0'}) const`,
        (text: Text, wanted: Piece, from: Scalar) => search(text.value, textOf(wanted), from.number),
      ),
    ),
    ...Object.keys(SEARCHES).map(
      (name) =>
        `size_t ${name}(const char* text, size_t from, size_t count) const { return ${name}(string_view(text, count), from); }`,
    ),
    ...forEach(PIECES, 'bool starts_with(@) const', (text: Text, piece: Piece) =>
      text.value.startsWith(textOf(piece)),
    ),
    ...forEach(PIECES, 'bool ends_with(@) const', (text: Text, piece: Piece) =>
      text.value.endsWith(textOf(piece)),
    ),
    ...forEach(PIECES, 'bool contains(@) const', (text: Text, piece: Piece) =>
      text.value.includes(textOf(piece)),
    ),
    ...forEach(VIEWS, 'int compare(@) const', (text: Text, piece: Piece) => order(text.value, textOf(piece))),
    [
      'string_view __part(size_t start, size_t count, const char* who) const',
      (text: Text, start: Scalar, count: Scalar, name: Pointer) => {
        const from = checkPosition(text, start, cString(name));
        return Object.assign(new Text(text.value.slice(from, from + count.number), text.origin), {
          tail: text.value.slice(from + count.number) + (text.tail ?? ''),
        });
      },
    ],
    `int compare(size_t start, size_t count, string_view other, size_t from = 0, size_t most = npos) const { return __part(start, count, "${who}::compare").compare(other.substr(from, most)); }`,
    `${who} substr(size_t start = 0, size_t count = npos) const { return ${who}(__part(start, count, "${who}::substr")); }`,
    `size_t copy(char* out, size_t count, size_t start = 0) const { auto part = __part(start, count, "${who}::copy"); std::copy(part.begin(), part.end(), out); return part.size(); }`,
  ];
}

const STRING_ROWS: Row[] = [
  'using iterator = char*',
  ...readingRows('basic_string', withConstTwin),
  'basic_string() = default',
  ['basic_string(const char*)', fromCString],
  [
    'basic_string(const char*, size_t count)',
    (start: Pointer, count: Scalar) => bytesAt(start, count.number),
  ],
  ['basic_string(size_t count, char)', repeated],
  ['explicit basic_string(string_view)', textOf],
  'basic_string(const basic_string& other, size_t start, size_t count = npos) : basic_string(other.__part(start, count, "basic_string::basic_string")) {}',
  'template <class I> requires requires(I i) { char(*i); } basic_string(I first, I last) { for (; first != last; ++first) push_back(*first); }',
  'basic_string(initializer_list<char> items) : basic_string(items.begin(), items.end()) {}',
  ['operator string_view() const', textOf],
  ['const char* c_str() const', (text: Text) => new Pointer(text)],
  ...forEach(['const char*', 'char'], 'basic_string& operator=(@)', assign),
  ['template <class V> requires is_same_v<V, string_view> basic_string& operator=(const V&)', assign],
  ...forEach(PIECES, 'basic_string& operator+=(@)', append),
  ...forEach(VIEWS, 'basic_string& append(@)', append),
  ...forEach(VIEWS, 'basic_string& assign(@)', assign),
  ...['append', 'assign'].map(
    (name) =>
      `template <class A, class B, class... C> basic_string& ${name}(const A& a, const B& b, const C&... c) { return ${name}(basic_string(a, b, c...)); }`,
  ),
  ['void push_back(char)', append],
  [
    'basic_string& __edit(size_t start, size_t count, string_view, const char* who)',
    (text: Text, start: Scalar, count: Scalar, piece: Text, who: Pointer, machine: Machine) =>
      edit(
        text,
        checkPosition(text, start, `basic_string::${cString(who)}`),
        count.number,
        piece.value,
        piece.origin,
        machine,
      ),
  ],
  'void pop_back() { back(); erase(size() - 1); }',
  'void clear() { erase(); }',
  'basic_string& erase(size_t start = 0, size_t count = npos) { return __edit(start, count, {}, "erase"); }',
  'char* erase(const char* first, const char* last) { size_t start = first - data(); erase(start, last - first); return data() + start; }',
  'char* erase(const char* at) { return erase(at, at + 1); }',
  'basic_string& insert(size_t at, string_view text) { return replace(at, 0, text); }',
  'basic_string& insert(size_t at, size_t count, char c) { return __edit(at, 0, basic_string(count, c), "insert"); }',
  'char* insert(const char* at, char c) { return insert(at, 1, c); }',
  'char* insert(const char* at, size_t count, char c) { size_t start = at - data(); insert(start, count, c); return data() + start; }',
  'template <class I> requires requires(I i) { *i; } char* insert(const char* at, I first, I last) { size_t start = at - data(); insert(start, basic_string(first, last)); return data() + start; }',
  'basic_string& replace(size_t start, size_t count, string_view text) { return __edit(start, count, text, "replace"); }',
  'basic_string& replace(size_t start, size_t count, size_t times, char c) { return replace(start, count, basic_string(times, c)); }',
  'basic_string& replace(const char* first, const char* last, string_view text) { return replace(size_t(first - data()), size_t(last - first), text); }',
  'void resize(size_t count, char c = 0) { if (count < size()) erase(count); else append(basic_string(count - size(), c)); }',
  ['void reserve(size_t)', doesNothing],
  ['void shrink_to_fit()', doesNothing],
  'void swap(basic_string& other) { std::swap(*this, other); }',
  'template <class F> size_t __erase_if(F holds) { size_t before = size(); erase(std::remove_if(begin(), end(), holds), end()); return before - size(); }',
];

function viewAt(start: Pointer, count: Scalar): Text {
  const { base, index } = start;
  const tail = base instanceof Text ? base.value.slice(index + count.number) + (base.tail ?? '') : undefined;
  return Object.assign(new Text(bytesAt(start, count.number), pointeeOrigin(start)), { tail });
}

const VIEW_ROWS: Row[] = [
  'using iterator = const char*',
  ...readingRows('basic_string_view', (signature, native) => [
    [signature.replaceAll('$', ' const '), native],
  ]),
  'basic_string_view() = default',
  ['basic_string_view(const char*)', (start: Pointer) => cString(start)],
  ['basic_string_view(const char*, size_t count)', viewAt],
  'basic_string_view(const char* first, const char* last) : basic_string_view(first, size_t(last - first)) {}',
  'void remove_prefix(size_t count) { *this = substr(count); }',
  'void remove_suffix(size_t count) { *this = substr(0, size() - count); }',
];

function comparer(sign: string): (a: Piece, b: Piece) => boolean {
  const holds = COMPARISONS[sign];
  return (a, b) => holds(textOf(a), textOf(b));
}

/** The real operators are templates, so nothing converts to a string on their account. */
const STRING = 'const basic_string<C>&';
const VIEW = 'basic_string_view<C>';
const PAIRS = [
  [STRING, STRING],
  [STRING, 'const C*'],
  ['const C*', STRING],
  [VIEW, VIEW],
  [VIEW, `type_identity_t<${VIEW}>`],
  [`type_identity_t<${VIEW}>`, VIEW],
];
const NARROW = 'template <class C> requires (is_same_v<C, char>)';

export const STRINGS: Family = {
  std: [
    'template <class C> struct char_traits { static constexpr size_t length(const C* text) { size_t n = 0; while (text[n]) ++n; return n; } static constexpr int eof() { return -1; } }',
    {
      head: 'template <class T, class Traits = char_traits<T>, class Allocator = allocator<T>> struct basic_string',
      create: () => new List(),
      rows: [
        ...sequenceRows('basic_string'),
        ...VECTOR_ROWS,
        'basic_string(const T* text) { for (; *text; ++text) push_back(*text); }',
        'size_t length() const { return size(); }',
        'basic_string& operator+=(T c) { push_back(c); return *this; }',
        'basic_string& operator+=(const basic_string& other) { for (T c : basic_string(other)) push_back(c); return *this; }',
        'basic_string operator+(const basic_string& other) const { return basic_string(*this) += other; }',
      ],
    },
    { head: 'template <> struct basic_string<char>', create: () => new Text(''), rows: STRING_ROWS },
    'template <class T, class Traits = char_traits<T>> struct basic_string_view',
    { head: 'template <> struct basic_string_view<char>', create: () => new Text(''), rows: VIEW_ROWS },
    ...Object.entries({ '': 'char', w: 'wchar_t', u8: 'char8_t', u16: 'char16_t', u32: 'char32_t' }).map(
      ([prefix, type]) => `using ${prefix}string = basic_string<${type}>`,
    ),
    'using string_view = basic_string_view<char>',
    ...PAIRS.flatMap(([left, right]): Row[] => [
      ...COMPARISON_SIGNS.map((sign): Row => [
        `${NARROW} bool operator${sign}(${left}, ${right})`,
        comparer(sign),
      ]),
      `${NARROW} strong_ordering operator<=>(${left} a, ${right} b) { return {string_view(a).compare(b)}; }`,
    ]),
    ...[...PAIRS.slice(0, 3), [STRING, 'C'], ['C', STRING]].map(([left, right]): Row => [
      `${NARROW} string operator+(${left}, ${right})`,
      (a: Piece, b: Piece) => textOf(a) + textOf(b),
    ]),
    'string operator""s(const char* text, size_t count) { return string(text, count); }',
    'string_view operator""sv(const char* text, size_t count) { return string_view(text, count); }',
  ],
  'std::literals': [],
  'std::string_literals': [],
  'std::string_view_literals': [],
};
