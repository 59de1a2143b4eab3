// Implicit conversion sequences, and which of two is the better.
import { BOOL, isArithmetic } from '../numbers.ts';
import { compileError } from '../rejection.ts';
import { type Code, type Conversion, type Operand, Rank, isCode, seenAs } from './code.ts';
import type { Scope, Type } from './entities.ts';
import { layoutOf, pathToBase } from './lookup.ts';
import { decayed, fullId, isNumeric, isScalar, promoted, unqualified, withConst } from './types.ts';

/** The base or member of an object that a path of slots leads to. */
export function subobject(object: Code, slots: readonly number[]): Code {
  return slots.reduce((outer, slot): Code => {
    const base = outer.type.kind === 'class' ? layoutOf(outer.type).bases[slot].type : outer.type;
    const category = outer.category === 'lvalue' ? 'lvalue' : 'xvalue';
    return {
      op: 'part',
      object: outer,
      slot,
      type: withConst(base, outer.type.isConst === true),
      category,
      at: outer.at,
    };
  }, object);
}

/** Arrays and functions become pointers. A scalar stays where it is, to be read by what takes it. */
export function decay(code: Code): Code {
  if (code.type.kind === 'array')
    return { op: 'decay', operand: code, type: decayed(code.type), category: 'prvalue', at: code.at };
  return code.type.kind === 'function' ? seenAs(code, decayed(code.type), 'lvalue') : code;
}

/** A new scalar with the value of this one. */
export function load(code: Code): Code {
  const operand = decay(code);
  return operand.category === 'prvalue'
    ? operand
    : { op: 'load', operand, type: unqualified(operand.type), category: 'prvalue', at: code.at };
}

/** Between arithmetic and enum types. A quiet one is no finding: it only prepares a comparison or a sum. */
export function numericCast(code: Code, to: Type, isQuiet: boolean = false): Code {
  if (code.type.id === to.id) return isQuiet ? code : load(code);
  return { op: 'cast', operand: code, isQuiet, type: unqualified(to), category: 'prvalue', at: code.at };
}

export function truth(code: Code): Code {
  return code.type.kind === 'bool'
    ? code
    : { op: 'truth', operand: decay(code), type: BOOL, category: 'prvalue', at: code.at };
}

export function isNullPointer(code: Code): boolean {
  return (
    code.type.kind === 'nullptr' ||
    (code.op === 'constant' &&
      code.type.kind === 'integer' &&
      Number(code.value) === 0 &&
      code.isLiteral === true)
  );
}

export function nullPointer(type: Type, { at }: Pick<Code, 'at'>): Code {
  return { op: 'blank', isZeroed: true, type: unqualified(type), category: 'prvalue', at };
}

function addsOnlyConst(from: Type, to: Type): boolean {
  if (from.isConst && !to.isConst) return false;
  return (
    from.id === to.id || (from.kind === 'pointer' && to.kind === 'pointer' && addsOnlyConst(from.to, to.to))
  );
}

function pointerConversion(code: Code, from: Type, to: Type): Conversion | undefined {
  const retyped = (): Code => seenAs(load(code), unqualified(to));
  if (from.kind === 'member-pointer' && to.kind === 'member-pointer') {
    const slots = addsOnlyConst(from.to, to.to) ? pathToBase(to.owner, from.owner) : undefined;
    return slots && { rank: slots.length > 0 ? Rank.Conversion : Rank.Exact, apply: retyped };
  }
  if (from.kind !== 'pointer' || to.kind !== 'pointer' || (from.to.isConst && !to.to.isConst))
    return undefined;
  if (addsOnlyConst(from.to, to.to)) return { rank: Rank.Exact, penalty: 1, apply: retyped };
  if (to.to.kind === 'void')
    return {
      rank: Rank.Conversion,
      penalty: 100,
      apply: () => ({
        op: 'erase',
        operand: load(code),
        type: unqualified(to),
        category: 'prvalue',
        at: code.at,
      }),
    };
  const slots = pathToBase(from.to, to.to);
  const upcast = (): Code => ({
    op: 'upcast',
    operand: decay(code),
    slots: slots ?? [],
    type: unqualified(to),
    category: 'prvalue',
    at: code.at,
  });
  return slots && { rank: Rank.Conversion, penalty: slots.length, apply: upcast };
}

function standardConversion(code: Code, to: Type): Conversion | undefined {
  const from = decayed(code.type);
  if (!isScalar(from)) return undefined;
  if (from.id === to.id) return { rank: Rank.Exact, apply: () => load(code) };
  if (isArithmetic(to) && isNumeric(from)) {
    const isFixed =
      from.kind === 'enum' && from.entity.syntax.underlying !== undefined && from.underlying.id === to.id;
    const isPromotion =
      from.kind === 'float'
        ? from.id === 'float' && to.id === 'double'
        : isFixed || promoted(from).id === to.id;
    return {
      rank: isPromotion ? Rank.Promotion : Rank.Conversion,
      penalty: Number(isPromotion && !isFixed),
      apply: () => numericCast(code, to),
    };
  }
  if (to.kind === 'bool' && (from.kind === 'pointer' || from.kind === 'member-pointer'))
    return { rank: Rank.Conversion, penalty: 200, apply: () => truth(code) };
  if (/pointer|nullptr/.test(to.kind) && isNullPointer(code))
    return { rank: Rank.Conversion, penalty: 1, apply: () => nullPointer(to, code) };
  return pointerConversion(code, from, to);
}

function valueConversion(code: Code, to: Type, scope: Scope, allowsUser: boolean): Conversion | undefined {
  const { rules } = scope.unit;
  if (to.kind !== 'class' && code.type.kind !== 'class') return standardConversion(code, to);
  const slots = pathToBase(code.type, to);
  if (!slots) return allowsUser ? rules.userConversion(code, to, scope) : undefined;
  const apply = (): Code =>
    slots.length === 0 && code.category === 'prvalue'
      ? code
      : rules.construct(unqualified(to), [code], scope, code.at);
  return { rank: slots.length === 0 ? Rank.Exact : Rank.Conversion, penalty: slots.length, apply };
}

function checkBindable(code: Code, to: Type): Code {
  const field = code.op === 'part' ? code.field : undefined;
  if (!field || to.isConst) return field?.syntax.bitWidth ? load(code) : code;
  if (field.syntax.bitWidth)
    throw compileError(
      `${field.name} is a bit-field, so no reference can bind to it; assign get<T>() instead.`,
      code.at,
    );
  if (layoutOf(field.owner).syntax.isPacked && isArithmetic(to) && to.kind !== 'bool' && to.bits > 8)
    throw compileError(
      `${field.name} is packed, so g++ binds no reference to it; assign get<T>() instead.`,
      code.at,
    );
  return code;
}

function referenceBinding(
  from: Operand,
  reference: Type & { kind: 'reference' },
  scope: Scope,
  allowsUser: boolean,
): Conversion | undefined {
  const { to, isRvalue } = reference;
  const binding = { to, isRvalueReference: isRvalue };
  const takesTemporary = isRvalue || to.isConst === true || to.kind === 'function';
  const [only] = from.op === 'braces' && from.items.length === 1 && !from.designators ? from.items : [];
  // Braces around an object that the reference could bind to change nothing, unless a constructor takes the list.
  if (only && isCode(only) && only.type.id === to.id && to.kind !== 'class')
    return referenceBinding(only, reference, scope, allowsUser);
  if (isCode(from)) {
    const slots = from.type.id === to.id ? [] : pathToBase(from.type, to);
    if (slots) {
      const fits =
        (to.isConst || !from.type.isConst) &&
        (from.category === 'lvalue' ? !isRvalue || to.kind === 'function' : takesTemporary);
      const apply = (): Code => checkBindable(subobject(from, slots), to);
      return fits
        ? { rank: slots.length === 0 ? Rank.Exact : Rank.Conversion, penalty: slots.length, binding, apply }
        : undefined;
    }
    if (from.type.kind === 'class' && allowsUser) {
      const user = scope.unit.rules.userConversion(from, reference, scope);
      return user && { ...user, after: { rank: Rank.Exact, ...user.after, binding, apply: user.apply } };
    }
  }
  const conversion = takesTemporary
    ? implicitConversion(from, unqualified(to), scope, allowsUser)
    : undefined;
  if (conversion?.rank !== Rank.User) return conversion && { ...conversion, binding };
  return {
    ...conversion,
    after: { rank: Rank.Exact, ...conversion.after, binding, apply: conversion.apply },
  };
}

export function implicitConversion(
  from: Operand,
  to: Type,
  scope: Scope,
  allowsUser: boolean = true,
): Conversion | undefined {
  if (to.kind === 'reference') return referenceBinding(from, to, scope, allowsUser);
  if (from.op === 'braces') return scope.unit.rules.listConversion(from, to, scope, allowsUser);
  if (from.op === 'overloads') return scope.unit.rules.functionConversion(from, to, scope);
  return valueConversion(from, to, scope, allowsUser);
}

/** Negative if `a` is the better. */
export function compareConversions(a: Conversion, b: Conversion): number {
  if (a.isToInitializerList !== b.isToInitializerList) return a.isToInitializerList ? -1 : 1;
  if (a.rank !== b.rank) return a.rank - b.rank;
  if (a.rank === Rank.User) {
    const exact: Conversion = { rank: Rank.Exact, apply: a.apply };
    return a.user === b.user ? compareConversions(a.after ?? exact, b.after ?? exact) : 0;
  }
  if ((a.penalty ?? 0) !== (b.penalty ?? 0)) return (a.penalty ?? 0) - (b.penalty ?? 0);
  if (!a.binding || !b.binding) return 0;
  if (a.binding.isRvalueReference !== b.binding.isRvalueReference)
    return a.binding.isRvalueReference ? -1 : 1;
  const [left, right] = [a.binding.to, b.binding.to];
  return left.id === right.id && fullId(left) !== fullId(right) ? (left.isConst ? 1 : -1) : 0;
}
