// Making scopes, and binding template parameters and packs in them.
import { LIMITS, formatCount } from '../../limits.ts';
import { type Place, illFormed, notModelled } from '../rejection.ts';
import { type TemplateParameter, namesIn } from '../syntax/tree.ts';
import type { Argument, Binding, Entity, Local, Routine, Scope, Type, Unit } from './entities.ts';

export function innerScope(
  parent: Scope,
  kind: Scope['kind'],
  routine: Routine | undefined = parent.routine,
): Scope {
  const isTemplated = parent.isTemplated || kind === 'template';
  return { kind, unit: parent.unit, parent, prefix: parent.prefix, names: new Map(), routine, isTemplated };
}

export function newRoutine(): Routine {
  return { slotCount: 1, calls: [], statics: new Set(), errors: [], obstacles: [] };
}

/** A scope for code that stands in no function, or is never run. */
export function scratchScope(parent: Scope): Scope {
  return innerScope(parent, 'block', { ...newRoutine(), outer: parent.routine });
}

export function routineOf({ routine }: Scope): Routine {
  if (!routine) throw new Error('Code was analysed outside any routine.');
  return routine;
}

export function addEntity(names: Map<string, Entity[]>, name: string, entity: Entity): void {
  if (!names.get(name)?.push(entity)) names.set(name, [entity]);
}

export function newLocal(scope: Scope, name: string, type: Type): Local {
  const routine = routineOf(scope);
  return { is: 'local', name, type, routine, slot: routine.slotCount++ };
}

export function declareLocal(scope: Scope, name: string, type: Type): Local {
  const local = newLocal(scope, name, type);
  scope.names.set(name, [local]);
  return local;
}

export function namespaceAround(scope: Scope): Scope {
  return scope.kind === 'namespace' || !scope.parent ? scope : namespaceAround(scope.parent);
}

export function bind(scope: Scope, name: string, binding: Binding): void {
  const entityOf = (argument: Argument): Entity =>
    argument.kind === 'template' ? argument.entity : { is: 'argument', argument };
  if (!Array.isArray(binding)) return void scope.names.set(name, [entityOf(binding)]);
  const [first] = binding;
  const isOpen = first?.kind === 'expansion';
  scope.names.set(name, [{ is: 'pack', items: (isOpen ? [first.pattern] : binding).map(entityOf), isOpen }]);
}

export function boundScope(
  parent: Scope,
  parameters: readonly TemplateParameter[],
  bindings: readonly Binding[],
): Scope {
  const scope = innerScope(parent, 'template');
  for (const [index, binding] of bindings.entries())
    if (parameters[index]) bind(scope, parameters[index].name, binding);
  return scope;
}

export function expansionOf(pattern: Argument): Type {
  return {
    kind: 'expansion',
    pattern,
    name: `${pattern.name}...`,
    id: `${pattern.id}${pattern.isConst ? ' const' : ''}...`,
    isDependent: true,
  };
}

/** Each parameter stands for itself, so that a type written in terms of them becomes a pattern. */
export function patternScope(parent: Scope, parameters: readonly TemplateParameter[]): Scope {
  const bindings = parameters.map((parameter, index): Binding => {
    const type: Type = {
      kind: 'parameter',
      parameter,
      name: parameter.name,
      id: `$${index}`,
      isDependent: true,
    };
    return parameter.isPack ? [expansionOf(type)] : type;
  });
  return boundScope(parent, parameters, bindings);
}

/** What a name is bound to by a template or a function, without looking into any namespace. */
export function boundEntity(scope: Scope | undefined, name: string): Entity | undefined {
  for (let at = scope; at && at.kind !== 'namespace'; at = at.parent) {
    const found = at.names.get(name);
    if (found) return found[0];
  }
  return undefined;
}

export function isDependentSyntax(syntax: object, scope: Scope): boolean {
  if (!scope.isTemplated) return false;
  const isDependent = (entity: Entity | undefined): boolean =>
    entity?.is === 'pack'
      ? entity.items.some(isDependent)
      : entity?.is === 'argument' && entity.argument.isDependent === true;
  for (const name of namesIn(syntax)) if (isDependent(boundEntity(scope, name))) return true;
  return false;
}

/** One scope for each element of the packs that a pattern names. An open pack gives one, with itself in it. */
export function expandPacks(pattern: object, scope: Scope, at: Place): { scopes: Scope[]; isOpen: boolean } {
  const packs = [...namesIn(pattern)].flatMap((name) => {
    const entity = boundEntity(scope, name);
    return entity?.is === 'pack' ? [{ name, ...entity }] : [];
  });
  if (packs.length === 0) throw illFormed('This `...` has no pack to expand.', at);
  const open = packs.filter(({ isOpen }) => isOpen);
  const [{ items }] = open.length > 0 ? open : packs;
  if (open.length === 0 && packs.some((pack) => pack.items.length !== items.length))
    throw illFormed('These packs differ in length.', at);
  const scopes = items.map((_, index) => {
    const inner = innerScope(scope, 'block');
    for (const pack of packs) inner.names.set(pack.name, [pack.items[index] ?? items[index]]);
    return inner;
  });
  return { scopes, isOpen: open.length > 0 };
}

const MOST_EFFORT = 300_000;

/** Guards an instantiation, or anything else that could lead back to itself. */
export function instantiating<T>(unit: Unit, at: Place | undefined, work: () => T): T {
  if (unit.depth >= LIMITS.instantiationDepth)
    throw notModelled(`Templates and aliases are nested more than ${LIMITS.instantiationDepth} deep.`, at);
  if (unit.depth === 0) unit.effort = 0;
  if (++unit.effort > MOST_EFFORT)
    throw notModelled(`This needs more than ${formatCount(MOST_EFFORT)} instantiations.`, at);
  unit.depth++;
  try {
    return work();
  } finally {
    unit.depth--;
  }
}

/** Runs `work` as part of a template's signature, or with `isProbing` false, as code in its own right. */
export function probing<T>(unit: Unit, work: () => T, isProbing: boolean = true): T {
  const { probing: outer } = unit;
  unit.probing = Number(isProbing);
  try {
    return work();
  } finally {
    unit.probing = outer;
  }
}

export function assume(unit: Unit, subject: object, assumption: string): void {
  unit.assumptions.set(subject, (unit.assumptions.get(subject) ?? new Set()).add(assumption));
}

/** Notes each #if between two positions that took a macro for undefined while an include was unseen. */
export function assumeUndefined(unit: Unit, subject: object, first: number, last: number): void {
  for (const macro of unit.undecidedMacros(first, last))
    assume(
      unit,
      subject,
      `${macro} is taken to be undefined, though an include that is not among the files may define it.`,
    );
}
