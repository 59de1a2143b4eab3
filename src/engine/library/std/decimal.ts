// Numbers as C prints them: exactly rounded, ties to even.
import { decompose } from '../../json/decimal.ts';

/** The magnitude times 10^scale, rounded to a whole number. */
function scaled(magnitude: number, scale: number): bigint {
  if (magnitude === 0) return 0n;
  const { mantissa, exponent } = decompose(magnitude);
  const top = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(scale, 0));
  const bottom = (1n << BigInt(Math.max(-exponent, 0))) * 10n ** BigInt(Math.max(-scale, 0));
  const [whole, twice] = [top / bottom, 2n * (top % bottom)];
  return whole + BigInt(twice > bottom || (twice === bottom && whole % 2n === 1n));
}

function fixed(magnitude: number, decimals: number): string {
  const digits = String(scaled(magnitude, decimals)).padStart(decimals + 1, '0');
  return decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
}

function significant(magnitude: number, decimals: number): { digits: string; power: number } {
  const guess = Number(magnitude.toExponential(25).split('e')[1]);
  const digits = String(scaled(magnitude, decimals - guess)).padStart(decimals + 1, '0');
  return { digits: digits.slice(0, decimals + 1), power: guess + digits.length - decimals - 1 };
}

function scientific(digits: string, power: number): string {
  return `${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
}

export const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

/** %f, %e or %g, without the sign. */
export function formatMagnitude(
  value: number,
  style: string,
  precision: number,
  keepsZeros: boolean = false,
): string {
  const magnitude = Math.abs(value);
  if (!Number.isFinite(magnitude)) return Number.isNaN(magnitude) ? 'nan' : 'inf';
  if (style === 'f') return fixed(magnitude, precision);
  const decimals = style === 'e' ? precision : Math.max(precision, 1) - 1;
  const { digits, power } = significant(magnitude, decimals);
  if (style === 'e') return scientific(digits, power);
  if (power < -4 || power > decimals)
    return scientific(keepsZeros ? digits : digits.replace(/0+$/, ''), power);
  const text = fixed(magnitude, decimals - power);
  return keepsZeros || !text.includes('.') ? text : text.replace(/\.?0*$/, '');
}

/** The fewest digits that read back as the same number, without the sign. `usesExponent` picks the form. */
export function shortest(
  value: number,
  isSingle: boolean,
  usesExponent: (plain: string, scientific: string, power: number) => boolean,
): string {
  const magnitude = Math.abs(value);
  if (!Number.isFinite(magnitude)) return formatMagnitude(value, 'f', 0);
  let text = magnitude.toExponential();
  for (let count = 8; isSingle && count >= 0; count--)
    if (Math.fround(Number(magnitude.toExponential(count))) === magnitude)
      text = magnitude.toExponential(count);
  const [digits, power] = [text.split('e')[0].replace('.', ''), Number(text.split('e')[1])];
  const decimals = digits.length - 1 - power;
  const plain = decimals <= 0 ? digits + '0'.repeat(-decimals) : fixed(Number(text), decimals);
  return usesExponent(plain, scientific(digits, power), power) ? scientific(digits, power) : plain;
}
