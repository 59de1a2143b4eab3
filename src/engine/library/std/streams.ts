// <sstream>, <iostream> and <iomanip>. One class stands for every stream; what goes to the console is dropped.
import type { Arithmetic } from '../../cpp/numbers.ts';
import type { Machine } from '../../execute/machine.ts';
import { Scalar, Text, Trace, Value } from '../../execute/values.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import { type Family, type Row, ownType, typed } from '../rows.ts';
import { formatMagnitude, isNegative } from './decimal.ts';
import { checkedPrecision, padded } from './printing.ts';
import { computed, scanNumber } from './scanning.ts';
import { type Piece, originOf, textOf } from './strings.ts';

const FLAGS = {
  boolalpha: 1,
  dec: 2,
  fixed: 4,
  hex: 8,
  internal: 16,
  left: 32,
  oct: 64,
  right: 128,
  scientific: 256,
  showbase: 512,
  showpoint: 1024,
  showpos: 2048,
  skipws: 4096,
  uppercase: 16384,
};
const FIELDS = {
  basefield: FLAGS.dec | FLAGS.hex | FLAGS.oct,
  floatfield: FLAGS.fixed | FLAGS.scientific,
  adjustfield: FLAGS.left | FLAGS.right | FLAGS.internal,
};
const STATES = { goodbit: 0, badbit: 1, eofbit: 2, failbit: 4 };

export class Stream extends Value {
  origin: Node = NONE;
  text = '';
  readAt = 0;
  writeAt = 0;
  flags = FLAGS.dec | FLAGS.skipws;
  precision = 6;
  width = 0;
  fill = ' ';
  state = 0;
  isConsole = false;

  get rest(): string {
    return this.text.slice(this.readAt);
  }

  get radix(): number {
    return this.flags & FLAGS.hex ? 16 : this.flags & FLAGS.oct ? 8 : 10;
  }

  become(other: Stream): void {
    Object.assign(this, other);
  }

  clone(): Stream {
    return Object.assign(new Stream(), this);
  }

  write(sign: string, body: string, from: Piece, machine: Machine): undefined {
    const { flags, text, writeAt } = this;
    const align = flags & FLAGS.left ? '<' : flags & FLAGS.internal ? '=' : '>';
    const piece = padded(sign, body, { width: this.width, fill: this.fill, align }, machine);
    this.width = 0;
    if (this.isConsole || this.state !== 0) return;
    machine.checkSize(writeAt + piece.length);
    machine.charge(piece.length >> 6);
    this.text =
      writeAt === text.length
        ? text + piece
        : text.slice(0, writeAt) + piece + text.slice(writeAt + piece.length);
    this.writeAt += piece.length;
    this.origin = machine.tracing.merge(this.origin, originOf(from));
  }

  /** Whether there is something to read, once any white space is passed. */
  isReady(skips: boolean = (this.flags & FLAGS.skipws) !== 0): boolean {
    while (skips && this.state === 0 && /[ \t-\r]/.test(this.text[this.readAt] ?? '')) this.readAt++;
    if (this.state === 0 && this.readAt < this.text.length) return true;
    this.state |= STATES.failbit | (this.state === 0 ? STATES.eofbit : 0);
    return false;
  }

  /** Takes a field that ends where the text does not fit it, or at the end. */
  consume(length: number): string {
    const field = this.text.slice(this.readAt, (this.readAt += length));
    if (this.readAt >= this.text.length) this.state |= STATES.eofbit;
    return field;
  }
}

function writeNumber(stream: Stream, value: Scalar, type: Arithmetic, machine: Machine): undefined {
  const { flags, radix } = stream;
  const inCase = (text: string): string => (flags & FLAGS.uppercase ? text.toUpperCase() : text);
  const plus = flags & FLAGS.showpos ? '+' : '';
  if (type.kind === 'bool' && flags & FLAGS.boolalpha)
    return stream.write('', String(value.number !== 0), value, machine);
  if (type.kind === 'float') {
    const style = flags & FLAGS.fixed ? 'f' : flags & FLAGS.scientific ? 'e' : 'g';
    const digits = formatMagnitude(
      value.number,
      style,
      checkedPrecision(stream.precision),
      (flags & FLAGS.showpoint) !== 0,
    );
    return stream.write(isNegative(value.number) ? '-' : plus, inCase(digits), value, machine);
  }
  if (radix === 10)
    return stream.write(
      value.number < 0 ? '-' : type.kind === 'integer' && type.signed ? plus : '',
      String(value.exact).replace('-', ''),
      value,
      machine,
    );
  const prefix = flags & FLAGS.showbase && value.number !== 0 ? (radix === 16 ? '0x' : '0') : '';
  return stream.write(
    inCase(prefix),
    inCase(BigInt.asUintN(type.kind === 'integer' ? type.bits : 8, BigInt(value.exact)).toString(radix)),
    value,
    machine,
  );
}

const FLOAT_FIELD = /^[-+]?\d*\.?\d*(?:(?<=\d\.?)e[-+]?\d*)?/i;

function readNumber(stream: Stream, out: Scalar, type: Arithmetic): undefined {
  if (!stream.isReady()) return;
  const word =
    type.kind === 'bool' && stream.flags & FLAGS.boolalpha
      ? (/^(true|false)/.exec(stream.rest)?.[0] ?? '')
      : undefined;
  const held: Arithmetic = type.kind === 'bool' ? { ...type, kind: 'integer', bits: 64, signed: true } : type;
  const field =
    type.kind === 'float' ? (FLOAT_FIELD.exec(stream.rest)?.[0] ?? '') : stream.rest.slice(0, 400);
  const { value, length, isOutOfRange } =
    word === undefined
      ? scanNumber(/^\s/.test(field) ? '' : field, stream.radix, held)
      : { value: Number(word === 'true'), length: word.length, isOutOfRange: false };
  const isBroken = length === 0 || (type.kind === 'float' && length < field.length);
  const isTooLarge =
    type.kind === 'float'
      ? Math.abs(Number(value)) === Infinity
      : isOutOfRange || (type.kind === 'bool' && value !== 0 && value !== 1);
  const largest =
    type.kind !== 'float'
      ? type.kind === 'bool'
        ? 1
        : value
      : Math.sign(Number(value)) * (type.bits === 32 ? (2 - 2 ** -23) * 2 ** 127 : Number.MAX_VALUE);
  stream.consume(type.kind === 'float' ? field.length : length || Number(/^[-+]/.test(field)));
  if (isBroken || isTooLarge) stream.state |= STATES.failbit;
  out.become(computed(isBroken ? 0 : isTooLarge ? largest : value, stream.origin));
}

function getline(stream: Stream, out: Text, delimiter: Scalar): Stream {
  if (stream.state === 0) out.value = '';
  if (!stream.isReady(false)) return stream;
  const end = stream.text.indexOf(textOf(delimiter), stream.readAt);
  out.become(
    new Text(end < 0 ? stream.consume(Infinity) : stream.text.slice(stream.readAt, end), stream.origin),
  );
  stream.readAt = end < 0 ? stream.text.length : end + 1;
  return stream;
}

function peek(stream: Stream): Scalar {
  if (stream.state === 0 && stream.readAt < stream.text.length)
    return new Scalar(stream.text.charCodeAt(stream.readAt), stream.origin, Trace.Piece);
  stream.state |= stream.state === 0 ? STATES.eofbit : STATES.failbit;
  return new Scalar(-1);
}

function fill(stream: Stream, { value, origin }: Text, mode: number = 0): Stream {
  return Object.assign(stream, { text: value, origin, readAt: 0, writeAt: mode & 3 ? value.length : 0 });
}

function setting(name: 'precision' | 'width' | 'flags'): Row[] {
  const exchange = (stream: Stream, { number }: Scalar): number => [stream[name], (stream[name] = number)][0];
  return [
    [`int ${name}() const`, (stream: Stream) => stream[name]],
    [`int ${name}(streamsize)`, exchange],
  ];
}

const NUMBERS = [
  'bool',
  'float',
  'double',
  ...['short', 'int', 'long', 'long long'].flatMap((type) => [type, `unsigned ${type}`]),
];
const CHARACTERS = ['char', 'signed char', 'unsigned char'];

const STREAM_ROWS: Row[] = [
  'using fmtflags = int; using iostate = int; using openmode = int',
  ...Object.entries({ ...FLAGS, ...FIELDS, ...STATES, app: 1, ate: 2, binary: 4, in: 8, out: 16 }).map(
    ([name, bit]) => `static constexpr int ${name} = ${bit}`,
  ),
  'ios() = default',
  [
    'explicit ios(const string&, int mode = 0)',
    (text: Text, mode: Scalar) => fill(new Stream(), text, mode.number),
  ],
  ['string str() const', (stream: Stream) => stream.text],
  ['void str(const string&)', (stream: Stream, text: Text) => void fill(stream, text)],
  [
    'int rdstate() const',
    (stream: Stream, machine: Machine) => (machine.tracing.test(stream.origin, true), stream.state),
  ],
  ['void clear(int state = 0)', (stream: Stream, state: Scalar) => void (stream.state = state.number)],
  'void setstate(int state) { clear(rdstate() | state); }',
  'bool good() const { return rdstate() == 0; } bool eof() const { return (rdstate() & eofbit) != 0; } bool bad() const { return (rdstate() & badbit) != 0; }',
  'bool fail() const { return (rdstate() & (failbit | badbit)) != 0; } explicit operator bool() const { return !fail(); } bool operator!() const { return fail(); }',
  ...setting('precision'),
  ...setting('width'),
  ...setting('flags'),
  'int setf(int bits, int field = 0) { return flags((flags() & ~field) | bits); } void unsetf(int bits) { flags(flags() & ~bits); }',
  ['char fill() const', (stream: Stream) => stream.fill.charCodeAt(0)],
  [
    'char fill(char)',
    (stream: Stream, letter: Scalar) =>
      [stream.fill.charCodeAt(0), (stream.fill = textOf(letter))][0] as number,
  ],
  'void imbue(const locale&) {} ios& flush() { return *this; }',
  ...NUMBERS.flatMap((type): Row[] => [
    [
      `ios& operator<<(${type})`,
      typed(
        ({ parameters: [held] }, machine) =>
          (stream: Stream, value: Scalar) =>
            writeNumber(stream, value, held as Arithmetic, machine),
      ),
    ],
    `ios& operator>>(${type}& out) { return __read(out); }`,
  ]),
  [
    'template <class T> ios& __read(T&)',
    typed(
      (callee) => (stream: Stream, out: Scalar) => readNumber(stream, out, ownType(callee) as Arithmetic),
    ),
  ],
  ...[...CHARACTERS, 'const char*', 'const string&', 'string_view'].map((type): Row => [
    `ios& operator<<(${type})`,
    (stream: Stream, piece: Piece, machine: Machine) => stream.write('', textOf(piece), piece, machine),
  ]),
  ['bool __is_ready()', (stream: Stream) => stream.isReady()],
  ...CHARACTERS.map(
    (type) => `ios& operator>>(${type}& out) { if (__is_ready()) out = get(); return *this; }`,
  ),
  [
    'ios& operator>>(string&)',
    (stream: Stream, out: Text) => {
      if (stream.isReady())
        out.become(new Text(stream.consume(/^[^ \t-\r]*/.exec(stream.rest)?.[0].length ?? 0), stream.origin));
    },
  ],
  ...['<<', '>>'].map(
    (sign) =>
      `ios& operator${sign}(ios& (*manipulator)(ios&)) { return manipulator(*this); } template <class F> ios& operator${sign}(const __manipulator<F>& m) { m.apply(*this); return *this; }`,
  ),
  'ios& put(char c) { width(0); return *this << c; } ios& write(const char* text, streamsize count) { width(0); return *this << string_view(text, count); }',
  ['int peek()', peek],
  ['void __move(int by)', (stream: Stream, by: Scalar) => void (stream.readAt += by.number)],
  'int get() { int c = peek(); if (c < 0) setstate(failbit); else __move(1); return c; } ios& get(char& out) { int c = get(); if (c >= 0) out = c; return *this; }',
  'ios& unget() { clear(rdstate() & ~eofbit); if (good()) __move(-1); return *this; } ios& putback(char) { return unget(); }',
  'ios& ignore(streamsize count = 1, int last = -1) { for (; count > 0 && peek() >= 0; --count) if (get() == last) break; return *this; }',
  ['streamsize tellp()', (stream: Stream) => stream.writeAt],
  ['streamsize tellg()', (stream: Stream) => (stream.state === 0 ? stream.readAt : -1)],
];

const MANIPULATORS = {
  ...Object.fromEntries(['dec', 'hex', 'oct'].map((name) => [name, `s.setf(ios::${name}, ios::basefield)`])),
  ...Object.fromEntries(
    ['fixed', 'scientific'].map((name) => [name, `s.setf(ios::${name}, ios::floatfield)`]),
  ),
  ...Object.fromEntries(
    ['left', 'right', 'internal'].map((name) => [name, `s.setf(ios::${name}, ios::adjustfield)`]),
  ),
  ...Object.fromEntries(
    ['boolalpha', 'showbase', 'showpoint', 'showpos', 'skipws', 'uppercase'].flatMap((name) => [
      [name, `s.setf(ios::${name})`],
      [`no${name}`, `s.unsetf(ios::${name})`],
    ]),
  ),
  defaultfloat: 's.unsetf(ios::floatfield)',
  endl: "s.put('\\n')",
  flush: '',
  ws: 'while (isspace(s.peek())) s.get()',
};

export const STREAMS: Family = {
  std: [
    { head: 'struct ios', create: () => new Stream(), rows: STREAM_ROWS },
    ...'ios_base ostream istream iostream ostringstream istringstream stringstream'
      .split(' ')
      .map((name) => `using ${name} = ios`),
    'struct locale { static locale classic() { return {}; } }',
    ['ios __console()', () => Object.assign(new Stream(), { isConsole: true, origin: NONE })],
    ...['cout', 'cerr', 'clog'].map((name) => `ios ${name} = __console()`),
    ...Object.entries(MANIPULATORS).map(([name, effect]) => `ios& ${name}(ios& s) { ${effect}; return s; }`),
    'template <class F> struct __manipulator { F apply; }',
    ...Object.entries({
      setw: ['int', 'width'],
      setprecision: ['int', 'precision'],
      setfill: ['char', 'fill'],
    }).map(
      ([name, [type, member]]) =>
        `auto ${name}(${type} value) { return __manipulator{[value](ios& s) { s.${member}(value); }}; }`,
    ),
    'template <class S> struct __quoted { S text; char quote, escape; }',
    `template <class S> __quoted<S> quoted(S&& text, char quote = '"', char escape = '\\\\') { return {text, quote, escape}; }`,
    'template <class S> ios& operator<<(ios& s, const __quoted<S>& q) { string out(1, q.quote); for (char c : string(q.text)) { if (c == q.quote || c == q.escape) out += q.escape; out += c; } return s << out + q.quote; }',
    `ios& operator>>(ios& s, const __quoted<string&>& q) { if (!s.__is_ready() || s.peek() != q.quote) return s >> q.text; s.get(); q.text.clear();
      for (char c; s.get(c) && c != q.quote; q.text += c) if (c == q.escape && !s.get(c)) break; return s; }`,
    'template <class S, class T> requires (is_same_v<S, ios> && !requires(ios& s, const T& t) { s.operator<<(t); }) auto operator<<(S&& s, const T& value) -> decltype(s << value) { return s << value; }',
    'template <size_t N> ios& operator<<(ios& s, const bitset<N>& bits) { return s << bits.to_string(); }',
    ["ios& getline(ios&, string&, char delimiter = '\\n')", getline],
    ["ios& getline(ios&&, string&, char delimiter = '\\n')", getline],
    `template <class T> struct ostream_iterator { ios* stream; const char* between; ostream_iterator(ios& s, const char* text = "") : stream(&s), between(text) {}
      ostream_iterator& operator=(const T& value) { *stream << value << between; return *this; }
      ostream_iterator& operator*() { return *this; } ostream_iterator& operator++() { return *this; } ostream_iterator& operator++(int) { return *this; } }`,
    `template <class T> struct istream_iterator { ios* stream = nullptr; T value{}; istream_iterator() {} istream_iterator(ios& s) : stream(&s) { ++*this; }
      const T& operator*() const { return value; } istream_iterator& operator++() { if (!(*stream >> value)) stream = nullptr; return *this; }
      bool operator==(const istream_iterator& other) const { return stream == other.stream; } }`,
  ],
};
