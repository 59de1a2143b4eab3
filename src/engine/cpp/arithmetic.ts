// C++'s conversions between arithmetic types, on exact values.
import { type Arithmetic, type IntegerType, integerRange } from './types.ts';

/** An integer's nearest float, in one rounding. Going through a double would round twice. */
function integerToFloat(value: bigint): number {
  const magnitude = value < 0n ? -value : value;
  if (magnitude < 2n ** 53n) return Math.fround(Number(value));
  // Dropping low bits, but keeping one set if any was, fits a double and rounds to the same float.
  const sticky = magnitude & 0x7ffn ? 1n : 0n;
  return Math.fround(Number((magnitude >> 11n) | sticky) * 2048) * (value < 0n ? -1 : 1);
}

function wrap(value: bigint, { bits, signed }: IntegerType): bigint {
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** `static_cast`; undefined where C++ leaves the result undefined. */
export function cast(value: number | bigint, to: Arithmetic): number | bigint | undefined {
  if (to.kind === 'bool') return Number(value) === 0 ? 0n : 1n;
  if (to.kind === 'float') {
    if (to.bits > 32) return Number(value);
    return typeof value === 'bigint' ? integerToFloat(value) : Math.fround(value);
  }
  if (typeof value === 'bigint') return wrap(value, to);
  if (!Number.isFinite(value)) return undefined;
  const whole = BigInt(Math.trunc(value));
  const { min, max } = integerRange(to);
  return whole >= min && whole <= max ? whole : undefined;
}
