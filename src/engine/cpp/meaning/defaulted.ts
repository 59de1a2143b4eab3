// The bodies that the compiler writes: copying, moving, assigning and comparing member by member.
import { BOOL, INT } from '../numbers.ts';
import { type Place, Rejection, attempt, illFormed } from '../rejection.ts';
import { unary } from './builtins.ts';
import { callLibrary } from './calls.ts';
import { type Code, type Step, constantCode, seenAs } from './code.ts';
import { subobject } from './conversions.ts';
import type { Layout, Scope, Type } from './entities.ts';
import { fieldCode } from './identifiers.ts';
import { constructClass, convert } from './initialise.ts';
import { binaryOperation } from './operators.ts';
import { unqualified } from './types.ts';

/** A base or field of two objects. One of an unknown type is only passed along. */
interface Pair {
  left: Code;
  right: Code;
  isReference?: boolean;
  unknown?: Rejection;
}

function pairs(layout: Layout, left: Code, right: Code, at: Place): Pair[] {
  const bases = layout.bases.map(({ slot }) => ({
    left: subobject(left, [slot]),
    right: subobject(right, [slot]),
  }));
  const fields = layout.fields.map((field): Pair => {
    const type = attempt(field.type);
    if (!(type instanceof Rejection))
      return {
        left: fieldCode(left, field, at),
        right: fieldCode(right, field, at),
        isReference: type.kind === 'reference',
      };
    const part = (object: Code): Code => ({
      op: 'part',
      object,
      slot: field.slot,
      type: INT,
      category: 'lvalue',
      at,
    });
    return { left: part(left), right: part(right), unknown: type };
  });
  return [...bases, ...fields];
}

/** A scalar is copied without being read, since a class may be copied with some of them unset. */
const copied = (operand: Code): Code => ({
  op: 'copy',
  operand,
  type: unqualified(operand.type),
  category: 'prvalue',
  at: operand.at,
});

export function copiedParts(layout: Layout, other: Code, scope: Scope, at: Place): Code[] {
  return pairs(layout, other, other, at).map(({ right, isReference, unknown }) => {
    if (isReference || unknown) return right;
    return right.type.kind === 'class' ? constructClass(right.type, [right], scope, at) : copied(right);
  });
}

export function assignedParts(layout: Layout, self: Code, other: Code, scope: Scope, at: Place): Step[] {
  const steps = pairs(layout, self, other, at).flatMap(({ left, right, isReference, unknown }): Step[] => {
    if (unknown) return [];
    if (isReference || left.type.isConst)
      throw illFormed(
        `${layout.type.name} has a const or reference member, so it cannot be assigned to.`,
        at,
      );
    const code: Code =
      left.type.kind !== 'class'
        ? { ...left, op: 'assign', target: left, value: copied(right) }
        : binaryOperation('=', left, right, scope, at);
    return [{ op: 'evaluate', code, at }];
  });
  return [...steps, { op: 'return', code: self, at }];
}

/** `==` and `<=>` stop at the first parts that differ. */
export function comparedParts(
  layout: Layout,
  operator: string,
  a: Code,
  b: Code,
  returns: Type,
  scope: Scope,
  at: Place,
): Step[] {
  const zero: Code = { op: 'constant', value: 0, isLiteral: true, type: INT, category: 'prvalue', at };
  const steps = pairs(layout, a, b, at).map(({ left, right, unknown }): Step => {
    if (unknown) throw unknown;
    const compare = (): Code =>
      left.type.kind === 'array'
        ? callLibrary(operator === '==' ? '__equal_arrays' : '__order_arrays', [left, right], scope, at)
        : binaryOperation(operator, left, right, scope, at);
    const test =
      operator === '=='
        ? unary('!', compare(), scope, at)
        : binaryOperation('!=', compare(), zero, scope, at);
    const code = operator === '==' ? constantCode(BOOL, 0, at) : convert(compare(), returns, scope);
    return { op: 'if', test, chosen: { op: 'return', code, at }, at };
  });
  const equal =
    operator === '=='
      ? constantCode(BOOL, 1, at)
      : convert(binaryOperation('<=>', zero, zero, scope, at), returns, scope);
  return [...steps, { op: 'return', code: seenAs(equal, returns), at }];
}
