// `abs` and `sqrt` without `std::`. Where nothing has brought the overloads in, g++ finds only C's own function.
import { DOUBLE, INT } from '../numbers.ts';
import { type Operand, isCode } from './code.ts';
import { numericCast } from './conversions.ts';
import type { Scope } from './entities.ts';
import type { Functions } from './identifiers.ts';
import { findAround } from './lookup.ts';
import { assume } from './scopes.ts';
import { isNumeric, promoted } from './types.ts';

const MATH =
  /^(f?abs|floor|ceil|trunc|round|rint|nearbyint|sqrt|cbrt|fmod|remainder|fmin|fmax|copysign|exp|log(2|10)?|pow|hypot|a?(sin|cos|tan)|atan2)$/;

/** The arguments of a call, converted as C's function would take them if that is the one found. */
export function asForC(
  { name, isQualified, object, at }: Functions,
  args: Operand[],
  scope: Scope,
): Operand[] {
  const { unit, routine } = scope;
  if (isQualified || object || at.text === 'library' || !MATH.test(name)) return args;
  const header = name === 'abs' && unit.preprocessor.modelled.has('stdlib.h') ? 'stdlib.h' : 'math.h';
  const hasOverloads = unit.platform.name === 'windows-x64' || unit.preprocessor.modelled.has(header);
  if (hasOverloads || findAround(scope, name, Infinity).length > 0) return args;
  return args.map((arg) => {
    if (!isCode(arg) || !isNumeric(arg.type)) return arg;
    if (name === 'abs' ? promoted(arg.type).id === 'int' : arg.type.id !== 'float') return arg;
    const type = name === 'abs' ? INT : DOUBLE;
    const assumption = `${name} without std:: is taken to be C's, for ${type.name}, as it is with g++ unless <math.h> or a using brings in more.`;
    assume(unit, routine?.callable ?? unit, assumption);
    return numericCast(arg, type);
  });
}
