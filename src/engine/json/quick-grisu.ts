// The digits of grisu.ts for a normal double, without bigints. Every number here is held exactly by a
// double: the 64-bit ones in several parts.
import type { ByteBuffer } from './buffers.ts';
import { POWERS_OF_TEN } from './decimal.ts';
import { powerFor } from './grisu.ts';
import { Char } from './scan.ts';

/** What scales the doubles of one binary exponent. */
interface Scale {
  /** The power's significand, in limbs of 24, 24 and 16 bits. */
  low: number;
  middle: number;
  high: number;
  decimal: number;
  /** What the last bit of a scaled number is worth. */
  unit: number;
  /** Decimal places that are all coarser than the interval. */
  places: number;
}

const LIMB = 2 ** 24;
const WORD = 2 ** 32;
/** Half the gap between two doubles, once their significands are shifted up to 64 bits. */
const HALF_GAP = 1024;
/** Decimal places that can be taken from a fraction at once, without a rounding. */
const STRIDE = 8;

const scales: (Scale | undefined)[] = Array.from({ length: 2047 });
const bitsView = new DataView(new ArrayBuffer(8));

function scaleFor(biasedExponent: number): Scale {
  const exponent = biasedExponent - 1075 - 11;
  const { significand, binary, decimal } = powerFor(exponent);
  const [low, middle, high] = [0n, 24n, 48n].map((shift) => Number((significand >> shift) % BigInt(LIMB)));
  const unit = 1 / Number(1n << BigInt(-(exponent + binary + 64)));
  return { low, middle, high, decimal, unit, places: Math.floor(-Math.log10(2 * HALF_GAP * unit)) };
}

/** What the three lowest columns of a long multiplication carry past bit 64, rounded. */
function carried(first: number, second: number, third: number): number {
  return Math.floor((Math.floor((Math.floor(first / LIMB) + second) / LIMB) + third + 2 ** 15) / 2 ** 16);
}

/** Writes a 32-bit unsigned number as `count` digits, into room that is reserved. */
export function putDigits(out: ByteBuffer, value: number, count: number): void {
  const { data, length } = out;
  let rest = value >>> 0;
  for (let at = length + count - 1; at >= length; at--) {
    const tens = (rest / 10) >>> 0;
    data[at] = Char.Zero + rest - tens * 10;
    rest = tens;
  }
  out.length = length + count;
}

export function digitCount(value: number): number {
  let count = 1;
  while (value >= POWERS_OF_TEN[count]) count++;
  return count;
}

/** Writes the digits of a positive normal double into room that is reserved. Returns the power of ten of the last. */
export function putGrisuDigits(out: ByteBuffer, value: number): number {
  bitsView.setFloat64(0, value);
  const top = bitsView.getInt32(0);
  const bottom = bitsView.getInt32(4);
  const biased = top >>> 20;
  const scale = (scales[biased] ??= scaleFor(biased));
  const low = (bottom & 0x1fff) << 11;
  const middle = (bottom >>> 13) | ((top & 0x1f) << 19);
  const high = ((top & 0xfffff) >>> 5) | 0x8000;
  const gapBelow = bottom === 0 && (top & 0xfffff) === 0 && biased > 1 ? HALF_GAP / 2 : HALF_GAP;

  // The value and its two bounds differ in their lowest limb only, and so share the two highest columns.
  const first = low * scale.low;
  const second = low * scale.middle + middle * scale.low;
  const third = low * scale.high + middle * scale.middle + high * scale.low;
  const centre = carried(first, second, third);
  const upper =
    carried(first + HALF_GAP * scale.low, second + HALF_GAP * scale.middle, third + HALF_GAP * scale.high) -
    1;
  const lower =
    carried(first - gapBelow * scale.low, second - gapBelow * scale.middle, third - gapBelow * scale.high) +
    1;
  const sum = (middle * scale.high + high * scale.middle) * 2 ** 8 + upper;
  const carry = Math.floor(sum / WORD);

  // The upper bound is `whole + rest + tail`.
  let rest = (high * scale.high + carry) * WORD * scale.unit;
  let tail = (sum - carry * WORD) * scale.unit;
  const whole = Math.floor(rest);
  rest -= whole;
  putDigits(out, whole, digitCount(whole));

  // Take at once all places that are coarser than the interval.
  const width = (upper - lower) * scale.unit;
  let { places } = scale;
  while (width * POWERS_OF_TEN[places + 1] < 1) places++;
  for (let left = places; left > 0; left -= STRIDE) {
    const count = left < STRIDE ? left : STRIDE;
    rest *= POWERS_OF_TEN[count];
    tail *= POWERS_OF_TEN[count];
    const fractions = rest - Math.floor(rest) + (tail - Math.floor(tail));
    putDigits(out, Math.floor(rest) + Math.floor(tail) + Math.floor(fractions), count);
    const fraction = fractions - Math.floor(fractions);
    rest = Math.fround(fraction);
    tail = fraction - rest;
  }
  rest += tail;

  // If the cut lies within the interval, only zeros can be spared.
  if (rest <= width * POWERS_OF_TEN[places]) {
    for (; out.data[out.length - 1] === Char.Zero; places--) out.length--;
    return -scale.decimal - places;
  }
  // Otherwise one more digit does it, walked down toward the value while that gets closer.
  const room = width * POWERS_OF_TEN[++places];
  const distance = (upper - centre) * scale.unit * POWERS_OF_TEN[places];
  let digit = Math.floor(rest * 10);
  for (rest = rest * 10 - digit; room - rest >= 1 && 2 * (distance - rest) > 1; rest++) digit--;
  out.data[out.length++] = Char.Zero + digit;
  return -scale.decimal - places;
}
