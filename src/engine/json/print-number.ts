// Numbers as dump() prints them, straight into bytes.
import type { ByteBuffer } from './buffers.ts';
import { SMALLEST_NORMAL } from './decimal.ts';
import { grisu2 } from './grisu.ts';
import { digitCount, putDigits, putGrisuDigits } from './quick-grisu.ts';
import { Char } from './scan.ts';

/** More than any number takes. */
const ROOM = 32;
const BILLION = 1e9;

/** An integer that a double holds exactly. */
export function printInteger(out: ByteBuffer, value: number): void {
  out.reserve(ROOM);
  if (value < 0) out.byte(Char.Minus);
  const magnitude = Math.abs(value);
  if (magnitude < BILLION) return putDigits(out, magnitude, digitCount(magnitude));
  const billions = Math.floor(magnitude / BILLION);
  putDigits(out, billions, digitCount(billions));
  putDigits(out, magnitude - billions * BILLION, 9);
}

/** Returns the power of ten of the last digit. */
function putSignificand(out: ByteBuffer, magnitude: number): number {
  if (magnitude >= SMALLEST_NORMAL) return putGrisuDigits(out, magnitude);
  const { digits, exponent } = grisu2(magnitude);
  out.ascii(digits);
  return exponent;
}

/** Opens a gap of zeros at `at`. */
function insertZeros(out: ByteBuffer, at: number, count: number): void {
  const { data } = out;
  for (let from = out.length - 1; from >= at; from--) data[from + count] = data[from];
  for (let index = 0; index < count; index++) data[at + index] = Char.Zero;
  out.length += count;
}

/** Moves `count` digits into the free byte at `start`, and puts the point after them. */
function placePoint({ data }: ByteBuffer, start: number, count: number): void {
  for (let at = start; at < start + count; at++) data[at] = data[at + 1];
  data[start + count] = Char.Dot;
}

/** A finite double. */
export function printDouble(out: ByteBuffer, value: number): void {
  out.reserve(ROOM);
  if (value < 0 || Object.is(value, -0)) out.byte(Char.Minus);
  const magnitude = Math.abs(value);
  if (Number.isInteger(magnitude) && magnitude < 1e15) {
    printInteger(out, magnitude);
    return out.ascii('.0');
  }
  const start = out.length++;
  const exponent = putSignificand(out, magnitude);
  const count = out.length - start - 1;
  const point = count + exponent;
  if (point > -4 && point <= 15) {
    if (point <= 0) insertZeros(out, start + 1, 1 - point);
    else if (exponent >= 0) out.repeat(Char.Zero, exponent + 1);
    return placePoint(out, start, Math.max(point, 1));
  }
  placePoint(out, start, 1);
  if (count === 1) out.length--;
  out.ascii(point > 0 ? 'e+' : 'e-');
  const power = Math.abs(point - 1);
  putDigits(out, power, Math.max(digitCount(power), 2));
}
