// Decimal text to the nearest double, and whether that changed the number.

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SPLITTER = 2 ** 27 + 1;
export const SMALLEST_NORMAL = 2 ** -1022;
const ROUND_TRIP_DIGITS = 17;

/** What `a * b` lost to rounding, exactly (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aScaled = SPLITTER * a;
  const aHigh = aScaled - (aScaled - a);
  const bScaled = SPLITTER * b;
  const bHigh = bScaled - (bScaled - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The digits of a number are gathered in two 32-bit integers: this many in its head, the rest in its tail. */
export const HEAD_DIGITS = 9;
/** Digits that always fit a double exactly. */
export const EXACT_DIGITS = 15;

/** The double nearest to (head × 10^tailDigits + tail) × 10^exponent. NaN when this quick method cannot be sure. */
export function quickDecimal(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (exponent < -22 || exponent > 22 || HEAD_DIGITS + tailDigits > ROUND_TRIP_DIGITS) return NaN;
  const shifted = head * POWERS_OF_TEN[tailDigits];
  const high = shifted + tail;
  // Two exact operands and one rounding (Clinger 1990).
  if (HEAD_DIGITS + tailDigits <= EXACT_DIGITS)
    return exponent < 0 ? high / POWERS_OF_TEN[-exponent] : high * POWERS_OF_TEN[exponent];
  if (exponent > 0) return NaN;

  // The digits as an exact sum of two doubles, then a division corrected by its exact remainder.
  const low = shifted - high + tail;
  const divisor = POWERS_OF_TEN[-exponent];
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const nearest = quotient + correction * (1 + 1e-9);
  return nearest === quotient + correction * (1 - 1e-9) ? nearest : NaN;
}

/** The significant digits of a number's text, and the power of ten of the last one. */
function significand(text: string): { digits: string; exponent: number } {
  const [mantissa, power = '0'] = text.replace('-', (sign, at: number) => (at === 0 ? '' : sign)).split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const all = (whole + fraction).replace(/^0+/, '');
  let end = all.length;
  while (end > 0 && all[end - 1] === '0') end--;
  return { digits: all.slice(0, end), exponent: Number(power) - fraction.length + all.length - end };
}

const bitsView = new DataView(new ArrayBuffer(8));

/** A finite double's magnitude as mantissa × 2^exponent. */
export function decompose(value: number): { mantissa: bigint; exponent: number } {
  bitsView.setFloat64(0, Math.abs(value));
  const biased = bitsView.getUint16(0) >> 4;
  const fraction = bitsView.getBigUint64(0) & ((1n << 52n) - 1n);
  return biased === 0
    ? { mantissa: fraction, exponent: -1074 }
    : { mantissa: fraction | (1n << 52n), exponent: biased - 1075 };
}

/**
 * Whether parsing is said to round: the text holds more than a double can, and `value` is another
 * number. Everyday decimals such as 0.1 are not counted, since they print back as they were written.
 */
export function parsingRounds(text: string, value: number): boolean {
  const { digits, exponent } = significand(text);
  if (digits === '') return false;
  if (value === 0) return true;
  const isInteger = /^-?\d+$/.test(text);
  if (!isInteger && digits.length <= ROUND_TRIP_DIGITS) {
    const underflows = Math.abs(value) < SMALLEST_NORMAL;
    return underflows && significand(value.toExponential(digits.length - 1)).digits !== digits;
  }
  // No double has more significant digits than this.
  if (digits.length > 767) return true;
  const binary = decompose(value);
  const written =
    (BigInt(digits) * 10n ** BigInt(Math.max(exponent, 0))) << BigInt(Math.max(-binary.exponent, 0));
  const held =
    (binary.mantissa * 10n ** BigInt(Math.max(-exponent, 0))) << BigInt(Math.max(binary.exponent, 0));
  return written !== held;
}
