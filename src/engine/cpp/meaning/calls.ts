// From a chosen function to the code that calls it.
import { libraryName } from './types.ts';
import { checkTemporary } from './destructors.ts';
import { label } from '../numbers.ts';
import {
  IllFormed,
  type Place,
  type Rejection,
  attempt,
  compileError,
  illFormed,
  notModelled,
} from '../rejection.ts';
import type { Access } from '../syntax/tree.ts';
import { type Call, type Code, type Operand, isCode, resultOf } from './code.ts';
import type { Callable, ClassType, Entity, Scope, Unit } from './entities.ts';
import { isVirtual, returnTypeOf } from './functions.ts';
import { findByArguments, findIn, layoutOf, pathToBase } from './lookup.ts';
import { type Candidate, type Request, choose, describeArguments, gather } from './overloads.ts';
import { innerScope, routineOf } from './scopes.ts';

/** A call that fails because the library has no conversion for a type. Whoever reports it can say why. */
export class Unconvertible extends IllFormed {
  constructor(
    readonly need: NonNullable<Unit['unconvertible']>,
    at: Place,
  ) {
    super(
      'refused',
      `The library cannot ${need.direction === 'reading' ? 'read' : 'write'} ${label(need.type)}.`,
      at,
    );
  }
}

export function checkAccess(owner: ClassType, access: Access, name: string, scope: Scope, at: Place): void {
  if (access === 'public') return;
  // Friends are not followed one by one: a class that has any is taken to have the right ones.
  const trusts = (type: ClassType): boolean =>
    layoutOf(type).hasOutsideFriends || layoutOf(type).unread.length > 0;
  for (let around: Scope | undefined = scope; around; around = around.parent) {
    const own = around.layout?.type;
    if (own && (own.id === owner.id || (access === 'protected' && pathToBase(own, owner)))) return;
  }
  if (trusts(owner) || (access === 'protected' && scope.unit.probing === 0 && at.text !== 'library')) return;
  throw compileError(
    `${name} is not public in ${owner.name}; use an INTRUSIVE macro or a friend function.`,
    at,
  );
}

function checkUsable(callee: Callable, scope: Scope, at: Place): void {
  const { syntax, entity, name } = callee;
  const what = syntax.role === 'constructor' ? `This constructor of ${entity.owner?.name}` : name;
  if (syntax.special === 'delete') throw illFormed(`${what} is deleted.`, at);
  if (entity.owner) checkAccess(entity.owner, syntax.access, what, scope, at);
  if (
    syntax.special !== 'default' ||
    entity.scope.layout?.syntax.native !== undefined ||
    entity.owner?.info.captures
  )
    return;
  const body = attempt(() => scope.unit.rules.body(callee));
  const error = body instanceof Error ? undefined : body.routine.errors[0];
  if (error) throw illFormed(`${what} is deleted. ${error.message}`, at);
}

export function callOf(
  callee: Callable,
  object: Code | undefined,
  args: Code[],
  scope: Scope,
  at: Place,
): Call {
  checkUsable(callee, scope, at);
  if (scope.unit.probing === 0) (object ? [object, ...args] : args).forEach(checkTemporary);
  routineOf(scope).calls.push({ callee, at });
  return { op: 'call', callee, object, args, ...resultOf(returnTypeOf(callee), at) };
}

function defaultArgument(callable: Callable, index: number, scope: Scope): Code {
  const { fallback, at } = callable.written[index];
  const inner = innerScope(callable.scope, 'block', scope.routine);
  if (!fallback) throw illFormed('An argument is missing.', at);
  return scope.unit.rules.convert(
    scope.unit.rules.operand(fallback, inner),
    callable.parameters[index],
    inner,
  );
}

export function callCandidate(
  { callable, conversions, request }: Candidate,
  dispatches: boolean = true,
): Call {
  const { scope, at, object } = request;
  if (callable.self && !object && callable.syntax.role !== 'constructor')
    throw illFormed(`${callable.name} needs an object.`, at);
  const applied = conversions.map((each) => each?.apply());
  const args = applied.slice(object ? 1 : 0).filter((each) => each !== undefined);
  while (args.length < callable.parameters.length) args.push(defaultArgument(callable, args.length, scope));
  const call = callOf(callable, object && applied[0], args, scope, at);
  return dispatches && isVirtual(callable) ? { ...call, isVirtual: true } : call;
}

export function noMatch(
  name: string,
  sets: readonly (readonly Entity[])[],
  { args, at, scope: { unit } }: Request,
): Rejection {
  if (unit.unconvertible) return new Unconvertible(unit.unconvertible, at);
  const isLibrary = sets.some(([first]) => first?.is === 'function' && first.syntax.at.text === 'library');
  if (isLibrary && unit.probing === 0)
    return notModelled(`${name} with (${describeArguments(args)}) is not modelled, or does not compile.`, at);
  return illFormed(`No ${name} takes (${describeArguments(args)}).`, at);
}

export function resolveCall(name: string, sets: readonly (readonly Entity[])[], request: Request): Candidate {
  request.scope.unit.unconvertible = undefined;
  const candidate = choose(gather(sets, request), name, request.at);
  if (!candidate) throw noMatch(name, sets, request);
  return candidate;
}

export function argumentSets(name: string, args: readonly Operand[]): (readonly Entity[])[] {
  return findByArguments(
    name,
    args.filter(isCode).map(({ type }) => type),
  );
}

/** Calls a function of namespace std. */
export function callLibrary(
  name: string,
  args: Operand[],
  scope: Scope,
  at: Place,
  explicit?: Request['explicit'],
): Call {
  return callCandidate(resolveCall(name, [findIn(scope.unit.std, name)], { args, explicit, scope, at }));
}

/** Says why a conversion of a json fails, where the build is the reason. */
export function checkExplicitJson([first]: readonly Operand[], { unit }: Scope): void {
  if (!unit.convertsImplicitly && isCode(first) && libraryName(first.type) === 'nlohmann::basic_json')
    throw compileError(
      'With JSON_USE_IMPLICIT_CONVERSIONS=0, a json converts to nothing by itself; use get<T>().',
      first.at,
    );
}
