// Functions: their signatures, their instances, and where their definitions are.
import { type Place, Rejection, attempt, illFormed, substituting } from '../rejection.ts';
import { type FunctionSyntax, type TemplateHead, lastPart } from '../syntax/tree.ts';
import { declareParameters } from './constraints.ts';
import type { Deduction } from './deduction.ts';
import type { Binding, Callable, FunctionEntity, Scope, Type } from './entities.ts';
import { findMember, layoutOf } from './lookup.ts';
import { parameterTypes, placeholderIn, resolveType } from './resolve.ts';
import { declareLocal, instantiating, patternScope, probing, scratchScope } from './scopes.ts';
import { VOID, fullId, functionOf, withConst } from './types.ts';

export function headOf({ syntax }: { syntax: FunctionSyntax }): TemplateHead | undefined {
  const head = syntax.heads.at(-1);
  return head?.parameters.length ? head : undefined;
}

const patterns = new WeakMap<FunctionEntity, Type[] | Rejection>();

/** The parameters' types, with a template's own parameters standing for themselves. */
export function patternOf(entity: FunctionEntity): Type[] {
  let pattern = patterns.get(entity);
  if (!pattern) {
    const head = headOf(entity);
    const scope = head ? patternScope(entity.scope, head.parameters) : entity.scope;
    pattern = attempt(() => parameterTypes(entity.syntax.type.parameters, scope).map(([type]) => type));
    patterns.set(entity, pattern);
  }
  if (pattern instanceof Rejection) throw pattern;
  return pattern;
}

export function returnPatternOf(entity: FunctionEntity): Type {
  return resolveType(
    entity.syntax.type.returns,
    patternScope(entity.scope, headOf(entity)?.parameters ?? []),
  );
}

/** Where a trailing return type or a constraint can name the parameters. */
function signatureScope(callable: Callable): Scope {
  const scope = scratchScope(callable.scope);
  const { self, syntax, parameters, written } = callable;
  if (self && !self.info.captures) declareLocal(scope, 'this', withConst(self, syntax.type.isConstMember));
  declareParameters(
    scope,
    syntax.type.parameters,
    parameters.map((type, index) => [type, written[index]]),
  );
  return scope;
}

export function isDeducedReturn({ syntax }: Pick<Callable, 'syntax'>): boolean {
  return placeholderIn(syntax.type.returns) !== undefined;
}

export function returnTypeOf(callable: Callable): Type {
  if (callable.returns) return callable.returns;
  const { syntax, scope } = callable;
  if (syntax.role === 'constructor') return callable.self ?? VOID;
  if (!isDeducedReturn(callable)) {
    const { returns } = syntax.type;
    return (callable.returns = resolveType(
      returns,
      returns.form === 'fundamental' ? scope : signatureScope(callable),
    ));
  }
  const { routine } = scope.unit.rules.body(callable);
  const obstacle = routine.errors[0] ?? routine.obstacles[0];
  if (
    !routine.returns &&
    obstacle &&
    syntax.body?.tokens.some(({ text }, index, all) => text === 'return' && all[index + 1].text !== ';')
  )
    throw obstacle;
  return routine.returns ?? VOID;
}

export function typeOfCallable(callable: Callable): Type {
  return functionOf(
    returnTypeOf(callable),
    callable.parameters,
    callable.self && callable.syntax.type.isConstMember,
  );
}

function instanceIn(entity: FunctionEntity, scope: Scope, args: readonly Binding[]): Callable | undefined {
  const { syntax, owner } = entity;
  const head = headOf(entity);
  const { rules } = scope.unit;
  const self = syntax.specifiers.has('static') ? undefined : owner;
  if (head && !rules.satisfies(head, undefined, scratchScope(scope))) return undefined;
  const typed = parameterTypes(syntax.type.parameters, scope);
  if (typed.some(([type]) => type.kind === 'void')) throw illFormed('A parameter cannot be void.', syntax.at);
  const [parameters, written] = [typed.map(([type]) => type), typed.map(([, parameter]) => parameter)];
  const callable: Callable = {
    entity,
    syntax,
    name: lastPart(syntax.name).name,
    scope,
    args,
    parameters,
    written,
    self,
  };
  if (syntax.requires && !rules.satisfies(undefined, syntax.requires, signatureScope(callable)))
    return undefined;
  if (head && !isDeducedReturn(callable)) returnTypeOf(callable);
  return callable;
}

/** A function that is no template. Undefined if its constraints do not hold. */
export function plainCallable(entity: FunctionEntity): Callable | undefined {
  const callable = entity.instances.get('') ?? instanceIn(entity, entity.scope, []);
  if (callable) entity.instances.set('', callable);
  return callable;
}

/** Undefined where substitution fails. */
export function instantiateFunction(
  entity: FunctionEntity,
  deduction: Deduction,
  at: Place,
): Callable | undefined {
  const { unit } = entity.scope;
  const key = deduction.parameters.map((parameter) => fullId(deduction.bindings.get(parameter) ?? [])).join();
  const known = entity.instances.get(key);
  if (known) return known;
  const substitute = (): Callable | undefined => {
    const bound = deduction.finish();
    return bound && instanceIn(entity, bound.scope, bound.bindings);
  };
  const callable = instantiating(unit, at, () => probing(unit, () => substituting(substitute)));
  if (callable) entity.instances.set(key, callable);
  return callable;
}

export function signatureKey(parameters: readonly Type[], { type }: FunctionSyntax): string {
  return `(${parameters.map(fullId).join()})${type.isConstMember ? 'const' : ''}${type.referenceQualifier ?? ''}`;
}

/** The function of a class, or of its bases, that has this one's name and parameters. */
export function sameMemberIn(
  owner: Type & { kind: 'class' },
  callable: Callable,
  onlyOwn: boolean,
): Callable | undefined {
  const layout = layoutOf(owner);
  const key = signatureKey(callable.parameters, callable.syntax);
  const named =
    callable.syntax.role === 'conversion'
      ? layout.conversions
      : onlyOwn
        ? layout.scope.names.get(callable.name)
        : findMember(layout, callable.name);
  for (const entity of named ?? []) {
    const other =
      entity.is === 'function' && !headOf(entity) ? attempt(() => plainCallable(entity)) : undefined;
    if (other && !(other instanceof Rejection) && signatureKey(other.parameters, other.syntax) === key)
      return other;
  }
  return undefined;
}

export function isVirtual(callable: Callable): boolean {
  if (!callable.self || callable.args.length > 0 || callable.syntax.role === 'constructor') return false;
  if (callable.syntax.specifiers.has('virtual')) return true;
  return layoutOf(callable.self).bases.some(({ type }) => {
    const inherited = sameMemberIn(type, callable, false);
    return inherited !== undefined && isVirtual(inherited);
  });
}
