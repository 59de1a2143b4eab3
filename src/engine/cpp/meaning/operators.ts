// Operators on classes and enums: those that are overloaded, those that C++20 rewrites, and then the built-in ones.
import { INT } from '../numbers.ts';
import { type Place, illFormed } from '../rejection.ts';
import { simpleName } from '../syntax/tree.ts';
import {
  COMPARISON,
  assignment,
  binary,
  comma,
  compoundAssignment,
  dereference,
  increment,
  unary,
} from './builtins.ts';
import { argumentSets, callCandidate } from './calls.ts';
import { type Code, type Operand, Rank, isCode, seenAs } from './code.ts';
import { decay, implicitConversion, numericCast } from './conversions.ts';
import type { Entity, Scope, Type } from './entities.ts';
import { contextualBool, convert } from './initialise.ts';
import { findAround, layoutOf } from './lookup.ts';
import { resolveName } from './names.ts';
import { type Candidate, type Gathered, choose, describeArguments, gather } from './overloads.ts';
import { innerScope, namespaceAround } from './scopes.ts';
import { commonArithmetic, decayed, isNumeric, unqualified, withConst } from './types.ts';

/** The members of a class by a name, with its using-declarations followed. */
export function membersNamed(type: Type, name: string, at: Place): readonly Entity[] {
  if (type.kind !== 'class') return [];
  const { scope } = layoutOf(type);
  const qualified = {
    ...simpleName('$own', at),
    parts: [
      { name: '$own', at },
      { name, at },
    ],
  };
  return resolveName(qualified, innerScope(scope, 'block')).entities;
}

function gatherOperator(operator: string, operands: Operand[], scope: Scope, at: Place): Gathered {
  const name = `operator${operator}`;
  const [first, ...rest] = operands;
  const object = isCode(first) && first.type.kind === 'class' ? first : undefined;
  const members = object
    ? gather([membersNamed(object.type, name, at)], { args: rest, object, scope, at })
    : { candidates: [] };
  if (/^(=|\[\]|->|\(\))$/.test(operator)) return members;
  const isFree = (entity: Entity): boolean => entity.is === 'function' && !entity.owner;
  const around =
    scope.routine?.callable?.syntax.at.text === 'library'
      ? []
      : findAround(namespaceAround(scope), name, Infinity, isFree);
  const free = gather([around, ...argumentSets(name, operands)], { args: operands, scope, at });
  // With no class among the operands, only a function for that very enum counts.
  const hasClass = operands.some((each) => !isCode(each) || each.type.kind === 'class');
  const counts = ({ conversions }: Candidate): boolean =>
    hasClass ||
    conversions.some(
      (each, index) => each?.rank === Rank.Exact && (operands[index] as Code).type.kind === 'enum',
    );
  return {
    candidates: [...members.candidates, ...free.candidates.filter(counts)],
    doubt: members.doubt ?? (hasClass ? free.doubt : undefined),
  };
}

function overloaded(operator: string, operands: Operand[], scope: Scope, at: Place): Candidate | undefined {
  scope.unit.unconvertible = undefined;
  if (!operands.some((each) => isCode(each) && (each.type.kind === 'class' || each.type.kind === 'enum')))
    return undefined;
  const gathered = gatherOperator(operator, operands, scope, at);
  // An operator for some unknown type, as a header full of operator<< has, is not for these.
  return choose(
    gathered.candidates.length > 0 || scope.unit.probing > 0 ? { candidates: gathered.candidates } : gathered,
    `operator${operator}`,
    at,
  );
}

const ZERO = { op: 'constant', value: 0, isLiteral: true, type: INT, category: 'prvalue' } as const;
const MIRRORED: Record<string, string> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' };
const convertsByUser = ({ conversions }: Candidate): boolean =>
  conversions.some((each) => each?.rank === Rank.User);

/** `a != b` through `==`, and `a < b` through `<=>`, either way round. */
function rewritten(
  operator: string,
  left: Code,
  right: Code,
  scope: Scope,
  at: Place,
  mustBeDirect: boolean,
): Code | undefined {
  const base = operator in MIRRORED ? '<=>' : '==';
  const usable = (candidate: Candidate | undefined): Candidate | undefined =>
    mustBeDirect && candidate && convertsByUser(candidate) ? undefined : candidate;
  const straight = operator === base ? undefined : usable(overloaded(base, [left, right], scope, at));
  const candidate =
    straight ??
    (left.type.id === right.type.id ? undefined : usable(overloaded(base, [right, left], scope, at)));
  const call = candidate && callCandidate(candidate);
  if (!call || operator === '==') return call;
  return base === '=='
    ? unary('!', call, scope, at)
    : binaryOperation(straight ? operator : MIRRORED[operator], call, { ...ZERO, at }, scope, at);
}

export function binaryOperation(operator: string, left: Code, right: Operand, scope: Scope, at: Place): Code {
  const candidate = overloaded(operator, [left, right], scope, at);
  const { unconvertible } = scope.unit;
  if (COMPARISON.test(operator) && isCode(right) && (!candidate || convertsByUser(candidate))) {
    const other = rewritten(operator, left, right, scope, at, candidate !== undefined);
    if (other) return other;
  }
  if (candidate)
    return {
      ...callCandidate(candidate),
      isLeftToRight: !operator.endsWith('=') && !/^[-+*/%<>]$/.test(operator),
    };
  scope.unit.unconvertible = unconvertible;
  if (operator === '=') return assignment(left, right, scope, at);
  if (!isCode(right))
    throw illFormed(`No operator ${operator} takes (${describeArguments([left, right])}).`, at);
  if (operator === ',') return comma(left, right, at);
  if (operator === '[]') return unary('*', binary('+', left, right, scope, at), scope, at);
  return operator.endsWith('=') && !COMPARISON.test(operator)
    ? compoundAssignment(operator.slice(0, -1), left, right, scope, at)
    : binary(operator, left, right, scope, at);
}

export function unaryOperation(
  operator: string,
  operand: Code,
  isPostfix: boolean,
  scope: Scope,
  at: Place,
): Code {
  const candidate = overloaded(operator, isPostfix ? [operand, { ...ZERO, at }] : [operand], scope, at);
  if (candidate) return callCandidate(candidate);
  return operator === '++' || operator === '--'
    ? increment(operator, operand, isPostfix, scope, at)
    : unary(operator, operand, scope, at);
}

/** The object that `->` reaches. */
export function throughArrow(operand: Code, scope: Scope, at: Place): Code {
  let pointer = decay(operand);
  for (let hops = 0; pointer.type.kind === 'class' && hops < 16; hops++) {
    const candidate = overloaded('->', [pointer], scope, at);
    if (!candidate) break;
    pointer = callCandidate(candidate);
  }
  const object = dereference(pointer, at);
  if (!object) throw illFormed(`${describeArguments([operand])} has no ->.`, at);
  return object;
}

export function conditional(condition: Code, first: Code, second: Code, scope: Scope, at: Place): Code {
  const test = contextualBool(condition, scope);
  const made = (chosen: Code, otherwise: Code, { type, category }: Code = chosen): Code => ({
    op: 'conditional',
    test,
    chosen,
    otherwise,
    type,
    category,
    at,
  });
  if (first.op === 'throw' || second.op === 'throw' || first.type.kind === 'void')
    return made(first, second, first.op === 'throw' ? second : first);
  if (first.type.id === second.type.id && first.category === second.category && first.category !== 'prvalue')
    return made(
      seenAs(first, withConst(first.type, Boolean(first.type.isConst || second.type.isConst))),
      second,
    );
  const [a, b] = [decayed(first.type), decayed(second.type)];
  if (a.id !== b.id && isNumeric(a) && isNumeric(b)) {
    const type = commonArithmetic(scope.unit, a, b);
    return made(numericCast(first, type), numericCast(second, type));
  }
  const [towardSecond, towardFirst] = [
    implicitConversion(first, b, scope),
    implicitConversion(second, a, scope),
  ];
  if (!towardFirst && !towardSecond)
    throw illFormed(`${describeArguments([first, second])} have no common type.`, at);
  if (towardFirst && towardSecond && a.id !== b.id && (a.kind === 'class' || b.kind === 'class'))
    throw illFormed(`${describeArguments([first, second])} each convert to the other.`, at);
  const type = unqualified(towardFirst ? a : b);
  const [chosen, otherwise] = [first, second].map((each) => convert(each, type, scope));
  return made(seenAs(chosen, type), otherwise);
}
