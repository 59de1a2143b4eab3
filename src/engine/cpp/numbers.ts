// The arithmetic types, and C++'s conversions between them, on exact values.
import type { Platform } from './platform.ts';
import type { Place } from './rejection.ts';

export interface Named {
  /** A full spelling that compiles at global scope. */
  name: string;
  /** The same for types that C++ takes to be the same, such as `long` and `std::int64_t`. It leaves out `const`. */
  id: string;
  /** Where it was written, behind any aliases. */
  at?: Place;
  isConst?: boolean;
}

export interface IntegerType extends Named {
  kind: 'integer';
  bits: number;
  signed: boolean;
}

export interface FloatType extends Named {
  kind: 'float';
  bits: 32 | 64 | 80;
}

export interface BoolType extends Named {
  kind: 'bool';
}

export type Arithmetic = IntegerType | FloatType | BoolType;

function integer(name: string, bits: number, signed: boolean): IntegerType {
  return { kind: 'integer', name, id: name, bits, signed };
}

function float(name: string, bits: FloatType['bits']): FloatType {
  return { kind: 'float', name, id: name, bits };
}

export const BOOL: BoolType = { kind: 'bool', name: 'bool', id: 'bool' };
export const INT = integer('int', 32, true);
export const UNSIGNED = integer('unsigned int', 32, false);
export const LONG_LONG = integer('long long', 64, true);
export const UNSIGNED_LONG_LONG = integer('unsigned long long', 64, false);
export const FLOAT = float('float', 32);
export const DOUBLE = float('double', 64);

export function arithmeticTypes({ isCharSigned, longBits, wchar, longDoubleBits }: Platform): Arithmetic[] {
  return [
    BOOL,
    integer('char', 8, isCharSigned),
    integer('signed char', 8, true),
    integer('unsigned char', 8, false),
    integer('short', 16, true),
    integer('unsigned short', 16, false),
    INT,
    UNSIGNED,
    integer('long', longBits, true),
    integer('unsigned long', longBits, false),
    LONG_LONG,
    UNSIGNED_LONG_LONG,
    integer('wchar_t', wchar.bits, wchar.signed),
    integer('char8_t', 8, false),
    integer('char16_t', 16, false),
    integer('char32_t', 32, false),
    FLOAT,
    DOUBLE,
    ...(longDoubleBits ? [float('long double', longDoubleBits)] : []),
  ];
}

export function isArithmetic<T extends { kind: string }>(type: T): type is T & Arithmetic {
  return type.kind === 'integer' || type.kind === 'float' || type.kind === 'bool';
}

export function integerRange({ bits, signed }: IntegerType): { min: bigint; max: bigint } {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return { min: signed ? -span : 0n, max: span - 1n };
}

/** An integer's nearest float, in one rounding. Going through a double would round twice. */
function integerToFloat(value: bigint): number {
  const magnitude = value < 0n ? -value : value;
  if (magnitude < 2n ** 53n) return Math.fround(Number(value));
  // Dropping low bits, but keeping one set if any was, fits a double and rounds to the same float.
  const sticky = magnitude & 0x7ffn ? 1n : 0n;
  return Math.fround(Number((magnitude >> 11n) | sticky) * 2048) * (value < 0n ? -1 : 1);
}

export function wrap(value: bigint, { bits, signed }: IntegerType): bigint {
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

/** A type as people say it: without `std::`, and cut short if it is long. */
export function label(type: Pick<Named, 'name'>): string {
  const short = type.name.slice(0, 400).replaceAll('std::', '');
  return short.length > 72 ? `${short.slice(0, 70)}…` : short;
}
