// Reading numbers from text: strtol and strtod, and what is built on them.
import { readNumber } from '../../cpp/preprocess/literals.ts';
import type { Callable } from '../../cpp/meaning/entities.ts';
import { returnTypeOf } from '../../cpp/meaning/functions.ts';
import { type Arithmetic, type IntegerType, integerRange, wrap } from '../../cpp/numbers.ts';
import { notModelled } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { arithmeticOf } from '../../execute/operators.ts';
import { standardError } from '../../execute/signals.ts';
import { bytesAt, cString, pointeeOrigin, storeBytes } from '../../execute/strings.ts';
import type { Pointer } from '../../execute/pointers.ts';
import { type Numeric, Scalar, type Text, Trace, type Value, normalised } from '../../execute/values.ts';
import type { Node } from '../../json/kinds.ts';
import { type Family, type Row, typed } from '../rows.ts';

export interface Scanned {
  value: Numeric;
  /** Zero if there is no number. */
  length: number;
  isOutOfRange: boolean;
}

const ERANGE = 34;
const NO_NUMBER: Scanned = { value: 0, length: 0, isOutOfRange: false };

/** Out of range, it gives the nearest limit. A minus sign wraps an unsigned number round. */
export function scanInteger(text: string, base: number, type: IntegerType): Scanned {
  const [start, sign, prefix] = /^[ \t-\r]*([-+]?)(0x(?=[\da-f]))?/i.exec(text) ?? ['', '', ''];
  const isHex = prefix && (base === 0 || base === 16);
  let at = isHex || !prefix ? start.length : start.length - 2;
  const radix = isHex ? 16 : base || (text[at] === '0' ? 8 : 10);
  const first = at;
  let magnitude = 0n;
  for (; parseInt(text[at] ?? '', 36) < radix; at++)
    if (magnitude < 2n ** 70n) magnitude = magnitude * BigInt(radix) + BigInt(parseInt(text[at], 36));
  if (at === first) return NO_NUMBER;
  const { min, max } = integerRange(type);
  const value = sign === '-' ? -magnitude : magnitude;
  const isOutOfRange = type.signed ? value < min || value > max : magnitude > max;
  return {
    value: normalised(isOutOfRange ? (type.signed && value < 0n ? min : max) : wrap(value, type)),
    length: at,
    isOutOfRange,
  };
}

function floatOf(digits: string): number {
  if (!/^0x/i.test(digits)) return Number(digits);
  const hex = readNumber(/p/i.test(digits) ? digits : `${digits}p0`);
  if (!hex) throw notModelled('This hexadecimal fraction is too long to be modelled.');
  return Number(hex.value);
}

export function scanFloat(text: string, bits: number): Scanned {
  if (bits > 64) throw notModelled('Reading a long double is not modelled.');
  const [whole, sign, digits, word] =
    /^[ \t-\r]*([-+]?)(?:(0x(?:[\da-f]+\.?[\da-f]*|\.[\da-f]+)(?:p[-+]?\d+)?|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|(inf(?:inity)?|nan))/i.exec(
      text,
    ) ?? [];
  if (!whole) return NO_NUMBER;
  const exact = word ? (/^n/i.test(word) ? NaN : Infinity) : floatOf(digits);
  const magnitude = bits === 32 ? Math.fround(exact) : exact;
  const isTiny = magnitude < (bits === 32 ? 2 ** -126 : 2 ** -1022) && /^[\d.]*[1-9]/.test(digits ?? '');
  return {
    value: sign === '-' ? -magnitude : magnitude,
    length: whole.length,
    isOutOfRange: !word && (magnitude === Infinity || isTiny),
  };
}

export function scanNumber(text: string, base: number, type: Arithmetic): Scanned {
  return type.kind === 'integer'
    ? scanInteger(text, base, type)
    : scanFloat(text, type.kind === 'float' ? type.bits : 64);
}

export const computed = (value: Numeric, origin: Node): Scalar => new Scalar(value, origin, Trace.Computed);
const returned = (callee: Callable): Arithmetic => arithmeticOf(returnTypeOf(callee));
const baseOf = (given: Scalar | Machine): number => (given instanceof Scalar ? given.number : 10);

const fromString = typed((callee) => (text: Text, used: Pointer, base: Scalar | Machine) => {
  const { value, length, isOutOfRange } = scanNumber(text.value, baseOf(base), returned(callee));
  if (length === 0 || isOutOfRange)
    throw standardError(length === 0 ? 'invalid_argument' : 'out_of_range', callee.name, text.origin);
  if (!used.isNull) used.pointee().become(new Scalar(length));
  return computed(value, text.origin);
});

const fromCString = typed((callee, machine) => (text: Pointer, end: Pointer, base: Scalar | Machine) => {
  const { value, length, isOutOfRange } = scanNumber(cString(text), baseOf(base), returned(callee));
  if (isOutOfRange) machine.memo('errno', () => new Scalar(0)).value = ERANGE;
  if (!end.isNull) end.pointee().become(text.moved(length));
  return computed(value, pointeeOrigin(text));
});

/** Gives how many characters were used, negative if the number is out of range. */
const fromChars = typed((callee) => (first: Pointer, last: Pointer, out: Scalar, base: Scalar) => {
  const type = arithmeticOf(callee.args[0] as Arithmetic);
  const text = bytesAt(first, last.distanceFrom(first)).replace(/^(-?0)x[^]*/i, '$1');
  const isRefused = /^[\s+]/.test(text) || (text.startsWith('-') && type.kind === 'integer' && !type.signed);
  const { value, length, isOutOfRange } = isRefused ? NO_NUMBER : scanNumber(text, base.number, type);
  if (length > 0 && !isOutOfRange) out.become(computed(value, pointeeOrigin(first)));
  return isOutOfRange ? -length : length;
});

/** What one conversion of sscanf takes from the start of `rest`. */
function scanField(
  rest: string,
  letter: string,
  width: number,
  type: Arithmetic | undefined,
): { length: number; value: Numeric | string } {
  const skipped = /^[c[]/.test(letter) ? 0 : rest.length - rest.trimStart().length;
  const field = rest.slice(skipped, skipped + (width || (letter === 'c' ? 1 : Infinity)));
  if (/^[sc[]/.test(letter)) {
    const set =
      letter === 's' ? '\\S' : letter === 'c' ? '[^]' : `[${letter.slice(1, -1).replace(/[\\\]]/g, '\\$&')}]`;
    const value = new RegExp(`^${set}*`).exec(field)?.[0] ?? '';
    return { length: value ? skipped + value.length : 0, value: letter === 'c' ? value : `${value}\0` };
  }
  const wide: IntegerType = { kind: 'integer', name: '', id: '', bits: 64, signed: /[di]/.test(letter) };
  const isFloat = /[feg]/i.test(letter);
  const { value, length } = isFloat
    ? scanFloat(field, type?.kind === 'float' ? type.bits : 64)
    : scanInteger(field, { x: 16, X: 16, o: 8, i: 0 }[letter] ?? 10, wide);
  return {
    length: length && skipped + length,
    value: type?.kind === 'integer' && !isFloat ? normalised(wrap(BigInt(value), type)) : value,
  };
}

const sscanf = typed((callee) => (input: Pointer, format: Pointer, outs: Pointer[]) => {
  const [text, origin] = [cString(input), pointeeOrigin(input)];
  let [at, used, assigned] = [0, 0, 0];
  for (const [piece, skips, width, letter] of cString(format).matchAll(
    /%(\*?)(\d*)[hlLzjt]*(\[\^?\]?[^\]]*\]|[^%])|\s+|%%|[^]/g,
  )) {
    const pointed = callee.parameters[2 + used];
    if (/^\s/.test(piece)) at = text.length - text.slice(at).trimStart().length;
    else if (letter === 'n') outs[used++].pointee().become(new Scalar(at));
    else if (!letter) {
      if (text[at++] !== piece[0]) return at > text.length && assigned === 0 ? -1 : assigned;
    } else {
      const { length, value } = scanField(
        text.slice(at),
        letter,
        Number(width),
        pointed?.kind === 'pointer' ? arithmeticOf(pointed.to) : undefined,
      );
      if (length === 0) return text.slice(at).trim() === '' && assigned === 0 ? -1 : assigned;
      at += length;
      if (skips) continue;
      if (typeof value === 'string') storeBytes(outs[used++], value, origin);
      else (outs[used++].pointee() as Value).become(computed(value, origin));
      assigned++;
    }
  }
  return assigned;
});

const INTEGERS = { l: 'long', ll: 'long long', ul: 'unsigned long', ull: 'unsigned long long' };
const FLOATS = { f: 'float', d: 'double', ld: 'long double' };

export const SCANNING: Family = {
  std: [
    ...Object.entries({ i: 'int', ...INTEGERS }).map(([suffix, type]): Row => [
      `${type} sto${suffix}(const string&, size_t* used = nullptr, int base = 10)`,
      fromString,
    ]),
    ...Object.entries(FLOATS).map(([suffix, type]): Row => [
      `${type} sto${suffix}(const string&, size_t* used = nullptr)`,
      fromString,
    ]),
    ...Object.entries(INTEGERS).map(([suffix, type]): Row => [
      `${type} strto${suffix}(const char*, char** end, int base)`,
      fromCString,
    ]),
    ...Object.entries(FLOATS).map(([suffix, type]): Row => [
      `${type} strto${suffix}(const char*, char** end)`,
      fromCString,
    ]),
    ...Object.entries({ i: 'int', l: 'long', ll: 'long long' }).map(
      ([suffix, type]) => `${type} ato${suffix}(const char* text) { return strtoll(text, nullptr, 10); }`,
    ),
    'double atof(const char* text) { return strtod(text, nullptr); }',
    'struct from_chars_result { const char* ptr; errc ec; }',
    ['template <class T> int __from_chars(const char*, const char*, T&, int base)', fromChars],
    `template <class T> from_chars_result from_chars(const char* first, const char* last, T& value, int base = 10) {
      int used = std::__from_chars(first, last, value, base);
      return {first + (used < 0 ? -used : used), used > 0 ? errc() : used == 0 ? errc::invalid_argument : errc::result_out_of_range}; }`,
    ['template <class... A> int sscanf(const char*, const char* format, A... outs)', sscanf],
  ],
};
