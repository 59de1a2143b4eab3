// The typed body of a function, worked out when it is first needed.
import { DOUBLE } from '../numbers.ts';
import { Rejection, attempt, notModelled } from '../rejection.ts';
import { type FunctionBodySyntax, type FunctionSyntax, lastPart } from '../syntax/tree.ts';
import { localCode } from './builtins.ts';
import { callLibrary } from './calls.ts';
import { checkBasesAreApart, specialKind } from './classes.ts';
import { type Body, type BracedList, type Code, type Step, constantCode, seenAs } from './code.ts';
import { declareParameters } from './constraints.ts';
import { assignedParts, comparedParts, copiedParts } from './defaulted.ts';
import { definitionOf, missingBody } from './definitions.ts';
import type { Callable, Field, Layout, Local, Scope } from './entities.ts';
import { isDeducedReturn, returnTypeOf } from './functions.ts';
import {
  constructClass,
  defaultValue,
  fieldDefault,
  initialiseFrom,
  narrowed,
  operandsOf,
} from './initialise.ts';
import { listInitialise, outermost } from './lists.ts';
import { layoutOf } from './lookup.ts';
import { argumentNamed } from './names.ts';
import {
  assumeUndefined,
  expandPacks,
  innerScope,
  instantiating,
  newRoutine,
  probing,
  routineOf,
} from './scopes.ts';
import { obstacle, stepOf } from './statements.ts';
import { withConst } from './types.ts';

/** What each base and field starts as, or the constructor that the work is handed to. */
function constructorParts(
  layout: Layout,
  written: FunctionBodySyntax['initialisers'],
  scope: Scope,
  { at }: FunctionSyntax,
): Pick<Body, 'parts' | 'delegate'> {
  checkBasesAreApart(layout);
  const given = new Map<number, () => Code>();
  const unnamed = new Map<Field, Required<BracedList>>();
  for (const { name, initialiser, isExpansion } of written) {
    const [member] = name.parts.length === 1 ? (layout.scope.names.get(lastPart(name).name) ?? []) : [];
    if (member?.is === 'field' && member.through) {
      // The members of an unnamed union or struct initialise it as designators would.
      const holder = outermost(member);
      const list = unnamed.get(holder) ?? { op: 'braces', items: [], designators: [], at };
      list.designators.push(member.name);
      list.items.push(initialiseFrom(member.type(), initialiser, scope));
      unnamed.set(holder, list);
      given.set(holder.slot, () => listInitialise(list, holder.type(), scope, true));
      continue;
    }
    const field =
      name.parts.length === 1 ? layout.fields.find((each) => each.name === lastPart(name).name) : undefined;
    if (field) {
      given.set(field.slot, () => {
        const code = attempt(() => narrowed(initialiseFrom(field.type(), initialiser, scope), field));
        const type = attempt(field.type);
        if (!(code instanceof Rejection)) return code;
        const isOpaque = type instanceof Rejection;
        return {
          op: 'unknown',
          rejection: code,
          isOpaque,
          type: isOpaque ? layout.type : type,
          category: 'prvalue',
          at,
        };
      });
      continue;
    }
    if (layout.unknownBases?.includes(lastPart(name).name)) continue;
    for (const inner of isExpansion ? expandPacks(name, scope, name.at).scopes : [scope]) {
      const type = argumentNamed(name, inner, true);
      const base = layout.bases.find((each) => each.type.id === type?.id);
      const construct = (): Code => {
        const args = operandsOf(initialiser.args, inner);
        const target = base?.type ?? layout.type;
        if (args[0]?.op === 'braces' && initialiser.style === 'direct' && args[0].items.length > 0)
          return listInitialise(args[0], target, inner, true);
        return args.length === 0 || initialiser.style === 'direct'
          ? defaultValue(target, inner, name.at, true)
          : constructClass(target, args, inner, name.at);
      };
      if (type?.id === layout.type.id) return { delegate: construct() };
      if (!base) throw notModelled(`This initialiser of ${layout.type.name} is not modelled.`, name.at);
      given.set(base.slot, construct);
    }
  }
  const bases = layout.bases.map(
    ({ type, slot }) => given.get(slot)?.() ?? defaultValue(type, scope, at, false),
  );
  return {
    parts: [
      ...bases,
      ...layout.fields.map((field) => given.get(field.slot)?.() ?? fieldDefault(field, scope, false)),
    ],
  };
}

function defaultedBody(
  callable: Callable,
  syntax: FunctionSyntax,
  self: Local | undefined,
  scope: Scope,
): Omit<Body, 'routine'> {
  const { at } = syntax;
  const layout = callable.entity.scope.layout;
  const block = (steps: Step[]): Step => ({ op: 'block', steps, at });
  if (!layout || syntax.role === 'destructor') return { step: block([]) };
  const routine = routineOf(scope);
  const parameters = callable.parameters.map((type, index) =>
    localCode({ is: 'local', name: '', type, routine, slot: index + 1 }, at),
  );
  const [first, second] = self ? [localCode(self, at), ...parameters] : parameters;
  const kind = specialKind(callable.entity);
  const other = second && kind?.startsWith('move') ? seenAs(second, second.type, 'xvalue') : second;
  if (kind === 'default') return { ...constructorParts(layout, [], scope, syntax), step: block([]) };
  if (kind === 'copy' || kind === 'move')
    return { parts: copiedParts(layout, other, scope, at), step: block([]) };
  if (kind) return { step: block(assignedParts(layout, first, other, scope, at)) };
  if (!/^operator(==|<=>)$/.test(callable.name))
    throw notModelled(`A defaulted ${callable.name} is not modelled.`, at);
  // The weakest ordering will do for `auto`: only its sign is ever looked at.
  const zero = constantCode(DOUBLE, 0, at);
  routine.returns = isDeducedReturn(callable)
    ? callLibrary('__three_way', [zero, zero], scope, at).type
    : returnTypeOf(callable);
  return {
    step: block(
      comparedParts(
        layout,
        callable.name.slice('operator'.length),
        first,
        second,
        routine.returns,
        scope,
        at,
      ),
    ),
  };
}

function analyse(callable: Callable, body: Body): void {
  const definition = definitionOf(callable);
  if (!definition)
    throw missingBody(
      callable.syntax.role === 'plain' ? callable.name : `${callable.self?.name}'s ${callable.syntax.role}`,
      callable.syntax.at,
    );
  const { syntax } = definition;
  const { unit } = definition.scope;
  const scope = innerScope(definition.scope, 'block', body.routine);
  const { self: owner, parameters, written } = callable;
  const self: Local | undefined = owner && {
    is: 'local',
    name: 'this',
    type: withConst(owner, syntax.type.isConstMember),
    routine: body.routine,
    slot: 0,
  };
  // Within a lambda, `this` is still that of the function around it.
  if (self && !owner?.info.captures) scope.names.set('this', [self]);
  const declared = callable.syntax.type.parameters;
  declareParameters(
    scope,
    syntax.type.parameters,
    parameters.map((type, index) => [type, syntax.type.parameters[declared.indexOf(written[index])]]),
  );
  if (!syntax.body) return void Object.assign(body, defaultedBody(callable, syntax, self, scope));
  const { initialisers, block } = syntax.body.parse();
  if (owner && syntax.role === 'constructor')
    Object.assign(body, constructorParts(layoutOf(owner), initialisers, scope, syntax));
  body.step = stepOf(block, scope);
  if (syntax.at.text !== 'library') assumeUndefined(unit, callable, syntax.order, syntax.lastOrder);
}

const bodies = new WeakMap<Callable, Body>();

/** While it is being analysed, a body is there already: a function may call itself once it has returned something. */
export function bodyOf(callable: Callable): Body {
  const known = bodies.get(callable);
  if (known) return known;
  const {
    scope,
    syntax: { at },
    self,
  } = callable;
  const routine = { ...newRoutine(), callable, outer: self?.info.routine };
  const body: Body = { routine, step: { op: 'block', steps: [], at } };
  bodies.set(callable, body);
  // A copy that the compiler cannot write is deleted, which is no error.
  const mayBeDeleted =
    callable.syntax.special === 'default' && /copy|move/.test(specialKind(callable.entity) ?? '');
  const failure = attempt(() =>
    instantiating(scope.unit, at, () => probing(scope.unit, () => analyse(callable, body), mayBeDeleted)),
  );
  if (failure instanceof Rejection) {
    const code = obstacle(failure, innerScope(scope, 'block', routine), at);
    Object.assign(body, { step: { op: 'evaluate', code, at }, parts: undefined, delegate: undefined });
  }
  return body;
}
