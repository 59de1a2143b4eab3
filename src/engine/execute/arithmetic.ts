// C++'s arithmetic on numbers that are exact: doubles wherever they are, and bigints elsewhere.
import { type Arithmetic, type IntegerType, cast, integerRange, label, wrap } from '../cpp/numbers.ts';
import { Undefined } from './signals.ts';
import { type Numeric, normalised } from './values.ts';

export type Operation = (a: Numeric, b: Numeric) => Numeric;

const ON_BIGINTS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

const ON_DOUBLES: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const isSmall = (a: number, b: number): boolean => (a | 0) === a && (b | 0) === b;

/** Each gives NaN, or a number out of range, where it cannot be sure. Adding zero turns -0 into 0. */
const ON_SAFE_INTEGERS: Record<string, (a: number, b: number) => number> = {
  ...ON_DOUBLES,
  '*': (a, b) => a * b + 0,
  '/': (a, b) => (a - (a % b)) / b + 0,
  '%': (a, b) => (b === -1 ? NaN : (a % b) + 0),
  '&': (a, b) => (isSmall(a, b) ? a & b : NaN),
  '|': (a, b) => (isSmall(a, b) ? a | b : NaN),
  '^': (a, b) => (isSmall(a, b) ? a ^ b : NaN),
  '<<': (a, b) => (b >= 0 && b < 32 ? a * 2 ** b : NaN),
  '>>': (a, b) => (b >= 0 && b < 32 ? Math.floor(a / 2 ** b) : NaN),
};

export function safeRange(type: IntegerType): [min: number, max: number] {
  const { min, max } = integerRange(type);
  return [Math.max(Number(min), Number.MIN_SAFE_INTEGER), Math.min(Number(max), Number.MAX_SAFE_INTEGER)];
}

function integerOperation(operator: string, type: IntegerType): Operation {
  const [min, max] = safeRange(type);
  const quick = ON_SAFE_INTEGERS[operator];
  const exactly = (a: bigint, b: bigint): Numeric => {
    if (b === 0n && (operator === '/' || operator === '%'))
      throw new Undefined('An integer is divided by zero, which is undefined behaviour.');
    const isShift = operator === '<<' || operator === '>>';
    if (isShift && (b < 0n || b >= type.bits))
      throw new Undefined(`Shifting ${label(type)} by ${b} bits is undefined behaviour.`);
    const whole = ON_BIGINTS[operator](a, b);
    const checked = operator === '%' ? a / b : whole;
    if (type.signed && !isShift && wrap(checked, type) !== checked)
      throw new Undefined(`${label(type)} overflows in ${a} ${operator} ${b}, which is undefined behaviour.`);
    return normalised(wrap(whole, type));
  };
  return (a, b) => {
    const result = typeof a === 'number' && typeof b === 'number' ? quick(a, b) : NaN;
    return result >= min && result <= max ? result : exactly(BigInt(a), BigInt(b));
  };
}

export function operation(operator: string, type: Arithmetic): Operation {
  if (type.kind === 'integer') return integerOperation(operator, type);
  const plain = ON_DOUBLES[operator] as Operation;
  return type.kind === 'float' && type.bits === 32 ? (a, b) => Math.fround(plain(a, b) as number) : plain;
}

export const COMPARISONS: Record<string, <T extends Numeric | string>(a: T, b: T) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

/** Whether a cast leaves every value as it is. */
export function holdsAllOf(to: Arithmetic, from: Arithmetic): boolean {
  if (from.kind === 'bool' || to.kind === 'bool') return false;
  if (to.kind === 'float') return to.bits === 64 && from.bits <= 32;
  return (
    from.kind === 'integer' &&
    (from.signed === to.signed ? from.bits <= to.bits : to.signed && from.bits < to.bits)
  );
}

/** `static_cast`. It gives undefined where C++ leaves the result undefined. */
export function caster(from: Arithmetic, to: Arithmetic): (value: Numeric) => Numeric | undefined {
  if (to.kind === 'bool') return (value) => Number(Number(value) !== 0);
  // A long double holds every 64-bit integer, and so stays a bigint where a double could not.
  if (to.kind === 'float') return to.bits > 64 ? (value) => value : (value) => Number(cast(value, to));
  const [min, max] = safeRange(to);
  const isFloat = from.kind === 'float';
  return (value) => {
    const whole = typeof value === 'number' ? Math.trunc(value) + 0 : NaN;
    if (whole >= min && whole <= max) return whole;
    const result = cast(isFloat ? value : BigInt(value), to);
    return result === undefined || (isFloat && typeof value === 'bigint' && result !== value)
      ? undefined
      : normalised(result);
  };
}
