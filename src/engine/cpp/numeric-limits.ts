// std::numeric_limits, and the C macros for the same values.
import { DOUBLE, FLOAT, INT, SCALARS_BY_NAME } from './scalars.ts';
import { type Constant, type Type, integerRange } from './types.ts';

const FLOAT_LIMITS: Record<string, Record<number, number>> = {
  max: { 32: (2 - 2 ** -23) * 2 ** 127, 64: Number.MAX_VALUE },
  lowest: { 32: -(2 - 2 ** -23) * 2 ** 127, 64: -Number.MAX_VALUE },
  min: { 32: 2 ** -126, 64: 2 ** -1022 },
  epsilon: { 32: 2 ** -23, 64: 2 ** -52 },
  infinity: { 32: Infinity, 64: Infinity },
  quiet_NaN: { 32: NaN, 64: NaN },
};

export function numericLimit(type: Type, which: string): Constant | undefined {
  if (type.kind === 'float') {
    const value = FLOAT_LIMITS[which]?.[type.bits];
    return value === undefined ? undefined : { type, value };
  }
  if (type.kind !== 'integer' || !/^(min|max|lowest)$/.test(which)) return undefined;
  return { type, value: integerRange(type)[which === 'max' ? 'max' : 'min'] };
}

const TYPES_BY_PREFIX: Record<string, string> = {
  CHAR: 'char',
  SCHAR: 'signed char',
  UCHAR: 'unsigned char',
  SHRT: 'short',
  USHRT: 'unsigned short',
  INT: 'int',
  UINT: 'unsigned int',
  LONG: 'long',
  ULONG: 'unsigned long',
  LLONG: 'long long',
  ULLONG: 'unsigned long long',
  FLT: 'float',
  DBL: 'double',
};

const OTHER_MACROS = new Map<string, Constant>([
  ['NAN', { type: FLOAT, value: NaN }],
  ['INFINITY', { type: FLOAT, value: Infinity }],
  ['M_PI', { type: DOUBLE, value: Math.PI }],
]);

/** `INT_MAX`, `UINT64_MAX`, `DBL_EPSILON` and their kin. */
export function limitMacro(name: string): Constant | undefined {
  const [, prefix, which] = /^([A-Z\d]+)_(MIN|MAX|EPSILON)$/.exec(name) ?? [];
  if (!prefix) return OTHER_MACROS.get(name);
  const type = SCALARS_BY_NAME.get(TYPES_BY_PREFIX[prefix] ?? `${prefix.toLowerCase()}_t`);
  if (!type || (type.kind === 'integer' && !type.signed && which === 'MIN')) return undefined;
  const limit = numericLimit(type, which.toLowerCase());
  // A macro is a plain literal, so those of narrow types are ints.
  return limit && type.kind === 'integer' && type.bits < 32 ? { ...limit, type: INT } : limit;
}
