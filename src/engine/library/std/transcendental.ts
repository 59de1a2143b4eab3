// exp, log, sin and their kin, correctly rounded. JavaScript's own differ from a C library's in the last digit too often.
import { decompose } from '../../json/decimal.ts';

const BITS = 320n;
const ONE = 1n << BITS;
const times = (a: bigint, b: bigint): bigint => (a * b) / ONE;
const over = (a: bigint, b: bigint): bigint => (a << BITS) / b;

function fixed(value: number): bigint {
  if (value === 0) return 0n;
  const { mantissa, exponent } = decompose(Math.abs(value));
  return (value < 0 ? -1n : 1n) * (mantissa << (BITS + BigInt(exponent)));
}

/** The last few bits are noise, and would otherwise tip an exact result over. */
const rounded = (value: bigint): number => Number((value + (1n << 39n)) >> 40n) / 2 ** Number(BITS - 40n);

/** first + first·x·f(1) + first·x²·f(1)·f(2) + …, where `step` multiplies by f(n). */
function series(first: bigint, x: bigint, step: (term: bigint, n: bigint) => bigint): bigint {
  let sum = 0n;
  for (let [term, n] = [first, 1n]; term !== 0n; term = step(times(term, x), n++)) sum += term;
  return sum;
}

function root(value: bigint): bigint {
  let guess = fixed(Math.sqrt(rounded(value)));
  for (let turn = 0; turn < 4 && guess > 0n; turn++) guess = (guess + over(value, guess)) / 2n;
  return guess;
}

/** artanh for a positive `sign`, arctan for a negative one. */
const odd = (x: bigint, sign: bigint): bigint =>
  series(x, sign * times(x, x), (term, n) => (term * (2n * n - 1n)) / (2n * n + 1n));
const LN2 = 2n * odd(ONE / 3n, 1n);
const PI = 16n * odd(ONE / 5n, -1n) - 4n * odd(ONE / 239n, -1n);

function ln(value: number): bigint {
  const power = Math.round(Math.log2(value));
  const near = fixed(value / 2 ** power);
  return 2n * odd(over(near - ONE, near + ONE), 1n) + BigInt(power) * LN2;
}

function exp(x: bigint): number {
  const power = x / LN2;
  return rounded(series(ONE, x - power * LN2, (term, n) => term / n)) * 2 ** Number(power);
}

function sine(angle: bigint): bigint {
  const x = angle % (2n * PI);
  return series(x, -times(x, x), (term, n) => term / (2n * n * (2n * n + 1n)));
}

function angle(y: bigint, x: bigint): bigint {
  if (x < 0n) return (y < 0n ? -PI : PI) - angle(y, -x);
  let [across, halvings] = [x, 0n];
  for (; halvings < 3n; halvings++) across += root(times(across, across) + times(y, y));
  return odd(over(y, across), -1n) << halvings;
}

const cosine = (x: bigint): bigint => sine(x + PI / 2n);
const otherSide = (x: number): bigint => root(ONE - times(fixed(x), fixed(x)));

const EXACT: Record<string, (x: number, y: number) => number> = {
  exp: (x) => exp(fixed(x)),
  log: (x) => rounded(ln(x)),
  log2: (x) => rounded(over(ln(x), LN2)),
  log10: (x) => rounded(over(ln(x), ln(10))),
  pow: (x, y) => exp(times(ln(Math.abs(x)), fixed(y))) * (x < 0 && y % 2 !== 0 ? -1 : 1),
  cbrt: (x) => exp(ln(Math.abs(x)) / 3n) * Math.sign(x),
  hypot: (x, y) => rounded(root(times(fixed(x), fixed(x)) + times(fixed(y), fixed(y)))),
  sin: (x) => rounded(sine(fixed(x))),
  cos: (x) => rounded(cosine(fixed(x))),
  tan: (x) => rounded(over(sine(fixed(x)), cosine(fixed(x)))),
  asin: (x) => rounded(angle(fixed(x), otherSide(x))),
  acos: (x) => rounded(angle(otherSide(x), fixed(x))),
  atan: (x) => rounded(angle(fixed(x), ONE)),
  atan2: (y, x) => rounded(angle(fixed(y), fixed(x))),
};

export const TRANSCENDENTAL_NAMES: readonly string[] = Object.keys(EXACT);

/** Zeros, infinities and the far ends of the range need no more than JavaScript's own answer. */
export function transcendental(name: string, ...args: number[]): number {
  const rough = (Math[name as 'pow'] as (...values: number[]) => number)(...args);
  const isWithin = (value: number, limit: number): boolean =>
    Math.abs(value) > 1 / limit && Math.abs(value) < limit;
  const isOrdinary =
    isWithin(rough, /pow|exp/.test(name) ? 1e300 : 1e40) && args.every((value) => isWithin(value, 1e40));
  return isOrdinary ? EXACT[name](args[0], args[1]) : rough;
}
