// Writing numbers as text: to_string, snprintf, to_chars and format.
import type { Type } from '../../cpp/meaning/entities.ts';
import { bare } from '../../cpp/meaning/types.ts';
import { notModelled } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { Undefined } from '../../execute/signals.ts';
import { cString, storeBytes } from '../../execute/strings.ts';
import { Pointer } from '../../execute/pointers.ts';
import { Scalar, Text, type Value } from '../../execute/values.ts';
import { NONE } from '../../json/kinds.ts';
import { type Family, type Row, doesNothing, typed } from '../rows.ts';
import { formatMagnitude, isNegative, shortest } from './decimal.ts';
import { type Piece, originOf, textOf } from './strings.ts';

const MOST_DIGITS = 2000;

export interface Padding {
  width: number;
  fill: string;
  /** `=` pads between the sign and the digits. */
  align: '<' | '>' | '^' | '=';
}

export function padded(
  sign: string,
  body: string,
  { width, fill, align }: Padding,
  machine: Machine,
): string {
  machine.checkSize(width);
  const room = Math.max(0, width - sign.length - body.length);
  const before = align === '<' ? 0 : align === '^' ? room >> 1 : room;
  return (
    (align === '=' ? sign + fill.repeat(before) : fill.repeat(before) + sign) +
    body +
    fill.repeat(room - before)
  );
}

export function checkedPrecision(precision: number): number {
  if (precision > MOST_DIGITS) throw notModelled(`More than ${MOST_DIGITS} digits are not modelled.`);
  return precision;
}

const RADIX: Record<string, number> = { x: 16, X: 16, o: 8, b: 2 };
const inCase = (letter: string, text: string): string => (/[A-Z]/.test(letter) ? text.toUpperCase() : text);

function printf(format: string, args: Value[], types: Type[], machine: Machine): string {
  let next = 0;
  return format.replace(
    /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(hh?|ll?|[zjtL])?([^])/g,
    (
      whole,
      flags: string,
      widthText: string,
      precisionText: string | undefined,
      size: string | undefined,
      letter: string,
    ) => {
      if (letter === '%') return '%';
      const width = widthText === '*' ? (args[next++] as Scalar).number : Number(widthText);
      const precision =
        precisionText === undefined
          ? undefined
          : precisionText === '*'
            ? (args[next++] as Scalar).number
            : Number(precisionText);
      const [value, type] = [args[next], types[next++]];
      const wanted =
        letter === 's'
          ? /pointer/
          : /[feg]/i.test(letter)
            ? /float/
            : /[diuxXoc]/.test(letter)
              ? /integer|bool|enum/
              : undefined;
      if (!wanted) throw notModelled(`${whole} is not modelled.`, machine.site);
      const bits =
        { hh: 8, h: 16, l: machine.unit.platform.longBits, z: machine.unit.platform.pointerBits }[
          size ?? ''
        ] ?? (size ? 64 : 32);
      const isTooNarrow =
        wanted.test('integer') &&
        bits === 64 &&
        type?.kind === 'integer' &&
        type.bits < 64 &&
        (value as Scalar).number < 0;
      if (!type || !wanted.test(type.kind) || isTooNarrow)
        throw new Undefined(
          `${whole} is given ${type?.name ?? 'no argument'}, which is undefined behaviour.`,
        );
      const hasZeros =
        flags.includes('0') && !/[sc]/.test(letter) && (precision === undefined || type.kind === 'float');
      const padding: Padding = {
        width: Math.abs(width),
        fill: hasZeros && !flags.includes('-') ? '0' : ' ',
        align: flags.includes('-') || width < 0 ? '<' : hasZeros ? '=' : '>',
      };
      const signOf = (isBelowZero: boolean): string =>
        isBelowZero ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
      if (letter === 's' || letter === 'c')
        return padded(
          '',
          value instanceof Pointer ? cString(value, precision) : textOf(value as Scalar),
          padding,
          machine,
        );
      const { number, exact } = value as Scalar;
      if (type.kind === 'float')
        return padded(
          signOf(isNegative(number)),
          inCase(
            letter,
            formatMagnitude(
              number,
              letter.toLowerCase(),
              checkedPrecision(precision ?? 6),
              flags.includes('#'),
            ),
          ),
          padding,
          machine,
        );
      const isSigned = /[di]/.test(letter);
      const integer = isSigned ? BigInt.asIntN(bits, BigInt(exact)) : BigInt.asUintN(bits, BigInt(exact));
      const digits = (integer < 0n ? -integer : integer)
        .toString(RADIX[letter] ?? 10)
        .padStart(checkedPrecision(precision ?? 0), '0');
      const prefix =
        flags.includes('#') && integer !== 0n ? ({ x: '0x', X: '0X', o: '0' }[letter] ?? '') : '';
      return padded(isSigned ? signOf(integer < 0n) : prefix, inCase(letter, digits), padding, machine);
    },
  );
}

const snprintf = typed(
  ({ parameters }, machine) =>
    (out: Pointer, size: Scalar, format: Pointer, args: Value[]) => {
      const text = printf(cString(format), args, parameters.slice(3), machine);
      const origin = args.reduce(
        (merged, each) => machine.tracing.merge(merged, originOf(each as Piece)),
        NONE,
      );
      if (size.number > 0) storeBytes(out, `${text.slice(0, size.number - 1)}\0`, origin);
      return text.length;
    },
);

function formatField(
  value: Value,
  type: Type,
  specification: string,
  isFmt: boolean,
  machine: Machine,
): string {
  const [, fill, align, plus, hash, zero, width, precision, letter] =
    /^(?:([^{}])?([<>^]))?([+ ]?)(#?)(0?)(\d*)(?:\.(\d+))?([a-zA-Z]?)$/.exec(specification) ?? [];
  const isText = value instanceof Text || value instanceof Pointer || (type.id === 'char' && !letter);
  if (letter === undefined || !(isText || (value instanceof Scalar && type.kind !== 'enum')))
    throw notModelled(
      `Formatting ${type.name} as {${specification && ':'}${specification}} is not modelled.`,
      machine.site,
    );
  const isWord = isText || (type.kind === 'bool' && !letter);
  const padding = {
    width: Number(width),
    fill: fill ?? (zero && !align ? '0' : ' '),
    align: (align ?? (zero ? '=' : isWord ? '<' : '>')) as Padding['align'],
  };
  if (isText)
    return padded(
      '',
      textOf(value as Piece)
        .replace(/\0$/, '')
        .slice(0, Number(precision ?? Infinity)),
      padding,
      machine,
    );
  const { number, exact } = value as Scalar;
  if (isWord) return padded('', String(number !== 0), padding, machine);
  const sign = isNegative(number) ? '-' : plus;
  if (type.kind !== 'float')
    return padded(
      sign + (hash ? `0${letter}` : ''),
      inCase(
        letter,
        BigInt(exact)
          .toString(RADIX[letter] ?? 10)
          .replace('-', ''),
      ),
      padding,
      machine,
    );
  const digits =
    letter || precision
      ? formatMagnitude(number, letter.toLowerCase() || 'g', checkedPrecision(Number(precision ?? 6)))
      : shortest(number, type.bits === 32, (plain, scientific, power) =>
          isFmt ? power < -4 || power >= 16 : scientific.length < plain.length,
        );
  return padded(sign, inCase(letter, digits), padding, machine);
}

export function formatRow(isFmt: boolean): Row {
  const format = typed(({ parameters }, machine) => (text: Text, args: Value[]) => {
    let next = 0;
    return text.value.replace(
      /\{\{|\}\}|\{(\d*)(?::([^{}]*))?\}|[{}]/g,
      (whole, position: string | undefined, specification: string = '') => {
        if (whole.length === 2 && position === undefined) return whole[0];
        const index = position ? Number(position) : next++;
        if (position === undefined || !args[index])
          throw notModelled('This format string is not modelled.', machine.site);
        const type = bare(parameters[index + 1]);
        return formatField(
          type.kind === 'array' ? new Pointer(args[index] as Text) : args[index],
          type,
          specification,
          isFmt,
          machine,
        );
      },
    );
  });
  return ['template <class... A> std::string format(std::string_view, const A&... args)', format];
}

const toChars = typed((callee) => (value: Scalar, base: Scalar) => {
  const [type] = callee.parameters;
  if (type.kind !== 'float') return value.exact.toString(base.number);
  return (
    (isNegative(value.number) ? '-' : '') +
    shortest(value.number, type.bits === 32, (plain, scientific) => scientific.length < plain.length)
  );
});

export const PRINTING: Family = {
  std: [
    ...['int', 'long', 'long long']
      .flatMap((type) => [type, `unsigned ${type}`])
      .map((type): Row => [`string to_string(${type})`, (value: Scalar) => String(value.exact)]),
    ...['float', 'double'].map((type): Row => [
      `string to_string(${type})`,
      ({ number }: Scalar) => (isNegative(number) ? '-' : '') + formatMagnitude(number, 'f', 6),
    ]),
    ['template <class... A> int snprintf(char*, size_t, const char* format, A... args)', snprintf],
    'template <class... A> int sprintf(char* out, const char* format, A... args) { return std::snprintf(out, size_t(-1), format, args...); }',
    'struct to_chars_result { char* ptr; errc ec; }',
    ['template <class T> string __to_chars(T, int base)', toChars],
    `template <class T> to_chars_result to_chars(char* first, char* last, T value, int base = 10) { string text = std::__to_chars(value, base);
      if (text.size() > size_t(last - first)) return {last, errc::value_too_large}; return {std::copy(text.begin(), text.end(), first), errc()}; }`,
    formatRow(false),
    'template <class O, class... A> O format_to(O out, string_view text, const A&... args) { for (char c : std::format(text, args...)) *out++ = c; return out; }',
    'struct FILE',
    ...['stdout', 'stderr'].map((name) => `constexpr FILE* ${name} = nullptr`),
    ...['printf', 'fprintf', 'puts', 'fputs', 'putchar', 'fflush', 'perror', 'print', 'println'].map(
      (name): Row => [`template <class... A> void ${name}(const A&...)`, doesNothing],
    ),
  ],
};
