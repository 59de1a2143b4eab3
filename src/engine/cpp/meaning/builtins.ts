// The built-in operators.
import { BOOL, INT, LONG_LONG, label } from '../numbers.ts';
import { type Place, type Rejection, compileError, illFormed, notModelled } from '../rejection.ts';
import { Unconvertible, callLibrary, checkExplicitJson } from './calls.ts';
import { type Code, type Operand, constantCode, isCode, seenAs } from './code.ts';
import { decay, implicitConversion, isNullPointer, load, nullPointer, numericCast } from './conversions.ts';
import type { Local, Scope, Type } from './entities.ts';
import { headOf, plainCallable, returnTypeOf } from './functions.ts';
import { contextualBool, convert, isExplicit, narrowed } from './initialise.ts';
import { layoutOf, lineage } from './lookup.ts';
import { describeArguments } from './overloads.ts';
import { newLocal } from './scopes.ts';
import {
  bare,
  commonArithmetic,
  fundamental,
  isIntegral,
  isNumeric,
  isScalar,
  pointerTo,
  promoted,
  unqualified,
} from './types.ts';

export const COMPARISON = /^([<>]=?|[=!]=)$/;

export function localCode(local: Local, at: Place, hops: number = 0): Code {
  return {
    op: 'local',
    local,
    hops,
    type: local.type.kind === 'reference' ? local.type.to : local.type,
    category: 'lvalue',
    at,
  };
}

function noOperator(operator: string, operands: Operand[], scope: Scope, at: Place): Rejection {
  const { unit } = scope;
  if (unit.unconvertible?.direction === 'writing') return new Unconvertible(unit.unconvertible, at);
  if (operator === '=') checkExplicitJson(operands.slice(1), scope);
  const isLibrary = operands.some(
    (each) =>
      isCode(each) && each.type.kind === 'class' && each.type.info.entity.syntax.at.text === 'library',
  );
  const message = `No operator ${operator} is known for (${describeArguments(operands)}).`;
  return isLibrary && unit.probing === 0 ? notModelled(message, at) : illFormed(message, at);
}

/** A bit-field is promoted by its width, whatever its type. */
function fitsInt(code: Code): boolean {
  const field = code.op === 'part' && code.type.kind === 'integer' ? code.field : undefined;
  const width = field?.syntax.bitWidth && field.scope.unit.rules.constant(field.syntax.bitWidth, field.scope);
  return width !== undefined && Number(width.id) < 32;
}

/** A class takes part in a built-in operation through its one conversion to a scalar. */
export function asScalar(code: Code, scope: Scope): Code {
  if (code.type.kind !== 'class') return fitsInt(code) ? numericCast(code, INT, true) : decay(code);
  const callables = Array.from(lineage(code.type), (type) => layoutOf(type).conversions)
    .flat()
    .flatMap((entity) => (headOf(entity) ? [] : (plainCallable(entity) ?? [])));
  const types = callables
    .filter((each) => !isExplicit(each))
    .map((each) => bare(returnTypeOf(each)))
    .filter(isScalar);
  return new Set(types.map(({ id }) => id)).size === 1 ? convert(code, types[0], scope) : code;
}

function checkModifiable(target: Code, at: Place): void {
  if (target.category !== 'lvalue') throw illFormed('This is no variable, so it cannot be assigned to.', at);
  if (!target.type.isConst) return;
  const isOwnConst = target.op === 'part' && target.field?.type().isConst;
  throw isOwnConst
    ? compileError(`${target.field?.name} is const, so nothing can assign to it.`, at)
    : illFormed('This is const, so it cannot be assigned to.', at);
}

function store(target: Code, value: Code, at: Place, field: Code = target): Code {
  return {
    op: 'assign',
    target,
    value: narrowed(value, field.op === 'part' ? field.field : undefined),
    type: target.type,
    category: 'lvalue',
    at,
  };
}

export function assignment(target: Code, value: Operand, scope: Scope, at: Place): Code {
  if (!isScalar(target.type)) throw noOperator('=', [target, value], scope, at);
  checkModifiable(target, at);
  const converted = convert(value, unqualified(target.type), scope);
  return store(target, converted.op === 'cast' ? { ...converted, at } : converted, at);
}

/** Evaluates `value` once, for use in several places. */
export function letting(value: Code, scope: Scope, body: (held: Code) => Code): Code {
  if (value.op === 'local') return body(value);
  const local = newLocal(scope, '(held)', value.type);
  const code = body(localCode(local, value.at));
  return { op: 'let', local, value, body: code, type: code.type, category: code.category, at: code.at };
}

/** `a += b`, and with it `++a`. */
export function compoundAssignment(
  operator: string,
  target: Code,
  value: Code,
  scope: Scope,
  at: Place,
): Code {
  if (!isScalar(target.type)) throw noOperator(`${operator}=`, [target, value], scope, at);
  checkModifiable(target, at);
  const change = (right: Code): Code =>
    letting(target, scope, (left) =>
      store(
        left,
        convert(binary(operator, left, right, scope, at), unqualified(target.type), scope),
        at,
        target,
      ),
    );
  const right = load(asScalar(value, scope));
  return right.op === 'constant' ? change(right) : letting(right, scope, change);
}

export function increment(operator: string, target: Code, isPostfix: boolean, scope: Scope, at: Place): Code {
  const step = (variable: Code): Code =>
    compoundAssignment(operator[0], variable, constantCode(INT, 1, at), scope, at);
  if (!isPostfix) return step(target);
  // A bit-field cannot be held by reference.
  if (target.op === 'part' && target.field?.syntax.bitWidth)
    return letting(load(target), scope, (old) => comma(step(target), load(old), at));
  return letting(target, scope, (variable) =>
    letting(load(variable), scope, (old) => comma(step(variable), load(old), at)),
  );
}

export function comma(left: Code, right: Code, at: Place): Code {
  return { op: 'comma', operator: ',', left, right, type: right.type, category: right.category, at };
}

export function dereference(pointer: Code, at: Place): Code | undefined {
  const { type } = pointer;
  if (type.kind !== 'pointer' || type.to.kind === 'void') return undefined;
  return type.to.kind === 'function'
    ? seenAs(pointer, type.to, 'lvalue')
    : { op: 'dereference', operand: pointer, type: type.to, category: 'lvalue', at };
}

export function addressOf(operand: Code, at: Place): Code {
  const type = pointerTo(operand.type);
  if (operand.type.kind === 'function') return seenAs(load(operand), type);
  if (operand.op === 'dereference') return seenAs(load(operand.operand), type);
  return { op: 'address', operand, type, category: 'prvalue', at };
}

export function unary(operator: string, given: Code, scope: Scope, at: Place): Code {
  if (operator === '&' && given.category === 'lvalue') return addressOf(given, at);
  if (operator === '!')
    return {
      op: 'unary',
      operator,
      operand: contextualBool(given, scope),
      type: BOOL,
      category: 'prvalue',
      at,
    };
  const operand = asScalar(given, scope);
  const pointee = operator === '*' ? dereference(operand, at) : undefined;
  if (pointee) return pointee;
  if (operator === '+' && operand.type.kind === 'pointer') return load(operand);
  if (!/^[-+~]$/.test(operator) || !(operator === '~' ? isIntegral : isNumeric)(operand.type))
    throw noOperator(operator, [given], scope, at);
  const type = unqualified(promoted(operand.type));
  const widened = numericCast(operand, type, true);
  return operator === '+'
    ? load(widened)
    : { op: 'unary', operator, operand: widened, type, category: 'prvalue', at };
}

function onPointers(operator: string, left: Code, right: Code, scope: Scope, at: Place): Code | undefined {
  const made = (type: Type, a: Code, b: Code): Code => ({
    op: 'pointers',
    operator,
    left: a,
    right: b,
    type: unqualified(type),
    category: 'prvalue',
    at,
  });
  const isPointer = ({ type }: Code): boolean => /pointer|nullptr/.test(type.kind);
  if (/^[-+]$/.test(operator) && left.type.kind === 'pointer' && isIntegral(right.type))
    return made(left.type, left, numericCast(right, LONG_LONG, true));
  if (operator === '+' && right.type.kind === 'pointer' && isIntegral(left.type))
    return onPointers(operator, right, left, scope, at);
  if (!(isPointer(left) || isPointer(right)) || !(COMPARISON.test(operator) || operator === '-'))
    return undefined;
  const type = operator === '-' ? fundamental(scope.unit, 'ptrdiff_t') : BOOL;
  if (isNullPointer(left) && isPointer(right)) return made(type, nullPointer(right.type, left), right);
  const [asLeft, asRight] = [
    implicitConversion(right, unqualified(left.type), scope),
    implicitConversion(left, unqualified(right.type), scope),
  ];
  if (asLeft && isPointer(left))
    return made(type, left, right.type.id === left.type.id ? right : asLeft.apply());
  return asRight && isPointer(right) ? made(type, asRight.apply(), right) : undefined;
}

export function binary(operator: string, first: Code, second: Code, scope: Scope, at: Place): Code {
  if (operator === '&&' || operator === '||')
    return {
      op: 'logical',
      operator,
      left: contextualBool(first, scope),
      right: contextualBool(second, scope),
      type: BOOL,
      category: 'prvalue',
      at,
    };
  const [left, right] = [asScalar(first, scope), asScalar(second, scope)];
  const isComparison = COMPARISON.test(operator) || operator === '<=>';
  const areEnums = isComparison && left.type.kind === 'enum' && left.type.id === right.type.id;
  const takes = /^([%&|^]|<<|>>)$/.test(operator) ? isIntegral : isNumeric;
  if (!areEnums && !(takes(left.type) && takes(right.type))) {
    const code = onPointers(operator, left, right, scope, at);
    if (code) return code;
    throw noOperator(operator, [first, second], scope, at);
  }
  const isShift = operator === '<<' || operator === '>>';
  const type = isShift
    ? unqualified(promoted(left.type))
    : commonArithmetic(scope.unit, left.type, right.type);
  const [a, b] = [
    numericCast(left, type, true),
    numericCast(right, isShift ? promoted(right.type) : type, true),
  ];
  if (operator === '<=>') return callLibrary('__three_way', [a, b], scope, at);
  if (isComparison)
    return { op: 'compare', operator, left: a, right: b, type: BOOL, category: 'prvalue', at };
  if (type.kind === 'float' && type.bits > 64)
    throw notModelled(`Arithmetic in ${label(type)} is not modelled.`, at);
  return { op: 'binary', operator, left: a, right: b, type, category: 'prvalue', at };
}
