// Explicit conversions.
import { isArithmetic, label } from '../numbers.ts';
import { type Place, illFormed, notModelled, substituting } from '../rejection.ts';
import type { CastStyle } from '../syntax/tree.ts';
import { type Code, type Operand, isCode, resultOf, seenAs } from './code.ts';
import { isNullPointer, load, nullPointer, numericCast } from './conversions.ts';
import type { Scope, Type } from './entities.ts';
import { construct } from './initialise.ts';
import { pathToBase } from './lookup.ts';
import { decayed, pointerTo, referenceTo, withConst } from './types.ts';

const isNumberOrEnum = (type: Type): boolean => isArithmetic(type) || type.kind === 'enum';

/** The two types that a cast between pointers or references is about. */
function pointees(code: Code, to: Type): [from: Type, to: Type] | undefined {
  const from = decayed(code.type);
  if (to.kind === 'reference') return [code.type, to.to];
  return to.kind === 'pointer' && from.kind === 'pointer' ? [from.to, to.to] : undefined;
}

function retyped(code: Code, to: Type, at: Place): Code {
  const { type, category } = resultOf(to, at);
  return seenAs(to.kind === 'reference' ? code : load(code), type, category);
}

function downcast(code: Code, to: Type, target: Type, isChecked: boolean, at: Place): Code {
  return {
    op: 'downcast',
    operand: to.kind === 'reference' ? code : load(code),
    to: target,
    isChecked,
    ...resultOf(to, at),
  };
}

function staticCast(operand: Operand, to: Type, scope: Scope, at: Place): Code {
  if (!isCode(operand)) return construct(to, [operand], scope, at);
  if (to.kind === 'void') return seenAs(operand, to, 'prvalue');
  if (isNumberOrEnum(to) && isNumberOrEnum(operand.type)) return { ...numericCast(operand, to), at };
  const [from, target] = pointees(operand, to) ?? [];
  if (from && target && from.id !== target.id && pathToBase(target, from))
    return downcast(operand, to, target, false, at);
  const source =
    to.kind === 'reference' && to.isRvalue && operand.category === 'lvalue'
      ? seenAs(operand, operand.type, 'xvalue')
      : operand;
  if (from?.kind === 'void' && target?.kind !== 'void')
    return { op: 'restore', operand: load(operand), ...resultOf(to, at) };
  const code = construct(to, [source], scope, at);
  return to.kind === 'reference' ? retyped(code, to, at) : code;
}

const isByte = (type: Type): boolean =>
  (type.kind === 'integer' && type.bits === 8) || type.name === 'std::byte';

function reinterpret(code: Code, to: Type, at: Place): Code {
  if (to.kind === 'pointer' && isNullPointer(code)) return nullPointer(to, code);
  const [from, target] = pointees(code, to) ?? [];
  if (from && target && from.id === target.id) return retyped(code, to, at);
  if (from?.kind === 'void') return { op: 'restore', operand: load(code), ...resultOf(to, at) };
  if (from && target && to.kind === 'pointer' && isByte(from) && isByte(target))
    return { op: 'bytes', operand: load(code), ...resultOf(to, at) };
  throw notModelled(`Reinterpreting ${label(code.type)} as ${label(to)} is not modelled.`, at);
}

export function castCode(style: CastStyle, operand: Operand, to: Type, scope: Scope, at: Place): Code {
  if (style === 'static_cast' || !isCode(operand)) return staticCast(operand, to, scope, at);
  if (style === 'const_cast' || style === 'reinterpret_cast') return reinterpret(operand, to, at);
  const [from, target] = pointees(operand, to) ?? [];
  if (style === 'dynamic_cast') {
    if (from?.kind !== 'class' || target?.kind !== 'class')
      throw illFormed('dynamic_cast needs classes.', at);
    return pathToBase(from, target)
      ? staticCast(operand, to, scope, at)
      : downcast(operand, to, target, true, at);
  }
  if (!target) return staticCast(operand, to, scope, at);
  // A C-style cast may drop const along with whatever else it does.
  const keepingConst = from?.isConst
    ? to.kind === 'reference'
      ? referenceTo(withConst(target), to.isRvalue)
      : pointerTo(withConst(target))
    : to;
  const code = substituting(() => staticCast(operand, keepingConst, scope, at));
  return code ? retyped(code, to, at) : reinterpret(operand, to, at);
}
