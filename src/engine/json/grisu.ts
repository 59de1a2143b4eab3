// Grisu2, after Loitsch, "Printing Floating-Point Numbers Quickly and Accurately with Integers" (2010).
// Its digits always read back to the same double but are not always the shortest, so JavaScript's
// own number printing cannot stand in for it.
import { decompose } from './decimal.ts';

/** 10^decimal ≈ significand × 2^binary, with the significand rounded to 64 bits. */
interface PowerOfTen {
  significand: bigint;
  binary: number;
  decimal: number;
}

/** The scaled number's binary exponent must not fall below this (the paper's alpha). */
const MIN_EXPONENT = -60;
/** The library picks among every eighth power from this one. Another choice would give other digits. */
const FIRST_POWER = -300;
const POWER_STEP = 8;
const HALF = 1n << 63n;

const powers = new Map<number, PowerOfTen>();

const bitLength = (value: bigint): number => value.toString(2).length;

function computePower(decimal: number): PowerOfTen {
  const magnitude = 10n ** BigInt(Math.abs(decimal));
  const binary = decimal >= 0 ? bitLength(magnitude) - 64 : -(bitLength(magnitude) + 63);
  const doubled = decimal >= 0 ? (magnitude * 2n) >> BigInt(binary) : (2n << BigInt(-binary)) / magnitude;
  return { significand: (doubled + 1n) >> 1n, binary, decimal };
}

/** The power that scales a 64-bit significand with this binary exponent. */
export function powerFor(exponent: number): PowerOfTen {
  const least = Math.ceil((MIN_EXPONENT - exponent - 1) * Math.log10(2));
  const decimal = FIRST_POWER + Math.ceil((least - FIRST_POWER) / POWER_STEP) * POWER_STEP;
  let power = powers.get(decimal);
  if (!power) powers.set(decimal, (power = computePower(decimal)));
  return power;
}

/** The digits of a positive finite double, and the power of ten of the last one. */
export function grisu2(value: number): { digits: string; exponent: number } {
  const { mantissa, exponent } = decompose(value);
  const shift = 64 - (mantissa >> 52n ? 53 : bitLength(mantissa));
  const centre = mantissa << BigInt(shift);
  const halfGap = 1n << BigInt(shift - 1);
  const lowerIsCloser = mantissa === 1n << 52n && exponent > -1074;

  const power = powerFor(exponent - shift);
  const scale = (significand: bigint): bigint => (significand * power.significand + HALF) >> 64n;
  // Each product may be off by one, so the interval is narrowed by one at both ends.
  const upper = scale(centre + halfGap) - 1n;
  let width = upper - (scale(centre - (lowerIsCloser ? halfGap >> 1n : halfGap)) + 1n);
  let distance = upper - scale(centre);
  const one = 1n << BigInt(-(exponent - shift + power.binary + 64));

  // Cut the upper bound after ever more digits, until what is cut off lies within the interval.
  let places = 1 - String(upper / one).length;
  let unit = one * 10n ** BigInt(-places);
  let scaled = upper;
  let rest = scaled % unit;
  while (rest > width) {
    if (++places <= 0) unit /= 10n;
    else {
      scaled *= 10n;
      rest *= 10n;
      width *= 10n;
      distance *= 10n;
    }
    rest %= unit;
  }
  // Then walk the last digit down toward the value, while that gets closer.
  let digits = scaled / unit;
  while (rest < distance && width - rest >= unit && 2n * (distance - rest) > unit) {
    digits--;
    rest += unit;
  }
  return { digits: String(digits), exponent: -power.decimal - places };
}
