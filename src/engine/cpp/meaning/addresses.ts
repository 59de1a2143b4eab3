// Functions as values: picking one overload by the type that is wanted.
import { illFormed } from '../rejection.ts';
import { type Code, type Conversion, type Overloads, Rank } from './code.ts';
import { implicitConversion } from './conversions.ts';
import { Deduction } from './deduction.ts';
import type { Callable, FunctionEntity, Scope, Type } from './entities.ts';
import {
  headOf,
  instantiateFunction,
  patternOf,
  plainCallable,
  signatureKey,
  typeOfCallable,
} from './functions.ts';
import { routineOf } from './scopes.ts';
import { memberPointerTo } from './types.ts';

export function functionCode(callee: Callable, scope: Scope, at: Code['at']): Code {
  const type = typeOfCallable(callee);
  routineOf(scope).calls.push({ callee, at });
  return callee.self
    ? { op: 'function', callee, type: memberPointerTo(type, callee.self), category: 'prvalue', at }
    : { op: 'function', callee, type, category: 'lvalue', at };
}

function instanceFor(
  entity: FunctionEntity,
  { explicit, at }: Overloads,
  wanted?: Type,
): Callable | undefined {
  const head = headOf(entity);
  if (!head) return explicit ? undefined : plainCallable(entity);
  const deduction = new Deduction(head.parameters, entity.scope);
  const fits =
    deduction.give(explicit ?? []) &&
    (wanted?.kind === 'function'
      ? deduction.matchAll(patternOf(entity), wanted.parameters)
      : explicit !== undefined);
  return fits ? instantiateFunction(entity, deduction, at) : undefined;
}

function instances(overloads: Overloads, wanted?: Type): Callable[] {
  const all = overloads.sets
    .flat()
    .flatMap((entity) => (entity.is === 'function' && instanceFor(entity, overloads, wanted)) || []);
  return [
    ...new Map(all.toReversed().map((each) => [signatureKey(each.parameters, each.syntax), each])).values(),
  ];
}

/** Undefined if the name has several meanings. */
export function soleFunction(overloads: Overloads, scope: Scope): Code | undefined {
  const isGeneric =
    !overloads.explicit && overloads.sets.flat().some((entity) => entity.is === 'function' && headOf(entity));
  const all = isGeneric ? [] : instances(overloads);
  return all.length === 1 ? functionCode(all[0], scope, overloads.at) : undefined;
}

export function onlyFunction(overloads: Overloads, scope: Scope): Code {
  const code = soleFunction(overloads, scope);
  if (!code)
    throw illFormed(`${overloads.name} has several overloads, and nothing here picks one.`, overloads.at);
  return code;
}

export function functionConversion(overloads: Overloads, to: Type, scope: Scope): Conversion | undefined {
  const wanted = to.kind === 'pointer' || to.kind === 'member-pointer' ? to.to : to;
  if (wanted.kind !== 'function') return undefined;
  const callee = instances(overloads, wanted).find((each) => typeOfCallable(each).id === wanted.id);
  const apply = (chosen: Callable): Code => {
    const code = functionCode(chosen, scope, overloads.at);
    return implicitConversion(code, to, scope)?.apply() ?? code;
  };
  return callee && { rank: Rank.Exact, apply: () => apply(callee) };
}
