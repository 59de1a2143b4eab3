// A lambda is an object of a class of its own. It keeps the locals around it, and copies of those that it captures by value.
import { substituting } from '../rejection.ts';
import { type ClassSyntax, type Expression, namesIn, simpleName } from '../syntax/tree.ts';
import { type Code, type Conversion, Rank } from './code.ts';
import { newClass } from './declare.ts';
import { Deduction } from './deduction.ts';
import type { Callable, ClassType, Local, Scope, Type } from './entities.ts';
import { headOf, instantiateFunction, patternOf, plainCallable, typeOfCallable } from './functions.ts';
import { localFrom } from './identifiers.ts';
import { construct } from './initialise.ts';
import { layoutOf } from './lookup.ts';
import { boundEntity, innerScope, newLocal, routineOf } from './scopes.ts';
import { plainClass } from './templates.ts';
import { referred, unqualified, withConst } from './types.ts';
import { initialiseVariable } from './variables.ts';

type Lambda = Expression & { form: 'lambda' };

function capturesOf(
  { captures, implicit, isMutable, call, at }: Lambda,
  scope: Scope,
  inner: Scope,
): { local: Local; value: Code }[] {
  const made: { local: Local; value: Code }[] = [];
  const hold = (name: string, type: Type, value: Code): Local => {
    const local = newLocal(scope, name, withConst(type, !isMutable || type.isConst === true));
    made.push({ local, value });
    return local;
  };
  const copy = (outer: Local): Local => {
    const type = referred(outer.type);
    const original = localFrom(outer, scope, at);
    const value: Code =
      type.kind === 'array'
        ? { op: 'copy', operand: original, type, category: 'prvalue', at }
        : construct(unqualified(type), [original], scope, at);
    return Object.assign(hold(outer.name, type, value), { initial: outer.initial });
  };
  const copyNamed = (name: string): void => {
    const entity = boundEntity(scope, name);
    if (entity?.is === 'local' && name !== 'this') inner.names.set(name, [copy(entity)]);
    if (entity?.is === 'pack' && entity.items.every((item) => item.is === 'local'))
      inner.names.set(name, [{ is: 'pack', items: entity.items.map(copy) }]);
  };
  for (const { name, isByReference, initialiser, at: own } of captures) {
    if (initialiser) {
      const auto = { form: 'auto' as const, at: own };
      const type = isByReference ? { form: 'reference' as const, to: auto, isRvalue: false, at: own } : auto;
      const variable = initialiseVariable(
        { ...call, form: 'variable', heads: [], name: simpleName(name, own), type, initialiser },
        scope,
        false,
      );
      inner.names.set(name, [hold(name, variable.type, variable.code)]);
    } else if (!isByReference) copyNamed(name);
  }
  // A word of the body may only look like a local, which then need not be one that can be copied.
  for (const name of implicit === '=' ? namesIn(call) : [])
    if (!captures.some((each) => each.name === name)) substituting(() => copyNamed(name));
  return made;
}

export function lambdaCode(lambda: Lambda, scope: Scope): Code {
  const { call, at } = lambda;
  const inner = innerScope(scope, 'block');
  const captures = capturesOf(lambda, scope, inner);
  const body = {
    mayHoldTypes: false,
    mayConstruct: true,
    members: () => [call],
    closingBrace: at,
    lastOrder: call.order,
    end: at,
  };
  const syntax: ClassSyntax = {
    form: 'class',
    key: 'struct',
    name: simpleName('(lambda)', at),
    bases: [],
    body,
    heads: [],
    access: 'public',
    specifiers: new Set(),
    order: call.order,
    at,
  };
  const type = plainClass(newClass(syntax, inner));
  type.info.captures = captures.map(({ local }) => local);
  type.info.routine = routineOf(scope);
  return { op: 'lambda', captures, type, category: 'prvalue', at };
}

function callOperator(closure: ClassType, wanted: Type): Callable | undefined {
  const [entity] = layoutOf(closure).scope.names.get('operator()') ?? [];
  if (entity?.is !== 'function' || wanted.kind !== 'function') return undefined;
  const head = headOf(entity);
  if (!head) return plainCallable(entity);
  const deduction = new Deduction(head.parameters, entity.scope);
  return deduction.matchAll(patternOf(entity), wanted.parameters)
    ? instantiateFunction(entity, deduction, entity.syntax.at)
    : undefined;
}

/** A lambda that captures nothing converts to a pointer to a function. */
export function closureConversion(from: Code, to: Type): Conversion | undefined {
  const target = unqualified(referred(to));
  if (from.type.kind !== 'class' || from.type.info.captures?.length !== 0 || target.kind !== 'pointer')
    return undefined;
  const callee = callOperator(from.type, target.to);
  if (!callee || typeOfCallable(callee).id !== `${target.to.id} const`) return undefined;
  return {
    rank: Rank.User,
    user: callee,
    apply: () => ({ op: 'function', callee, closure: from, type: target, category: 'prvalue', at: from.at }),
  };
}
