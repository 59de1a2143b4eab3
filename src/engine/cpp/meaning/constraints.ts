// Concepts and requires-clauses.
import { BOOL } from '../numbers.ts';
import { substituting } from '../rejection.ts';
import {
  type Expression,
  type Name,
  type Parameter,
  type Requirement,
  type TemplateHead,
  type TemplateParameter,
  lastPart,
} from '../syntax/tree.ts';
import type { Argument, Entity, Scope, Type } from './entities.ts';
import { holdsConcept, resolveName, typeNotFound } from './names.ts';
import { parameterTypes, resolveArguments, resolveType } from './resolve.ts';
import { boundEntity, newLocal, probing, scratchScope } from './scopes.ts';

function conceptNamed(name: Name, scope: Scope): (Entity & { is: 'concept' }) | undefined {
  const { entities, missing } = resolveName(name, scope, true);
  if (missing) throw typeNotFound(scope.unit, name, missing);
  return entities[0].is === 'concept' ? entities[0] : undefined;
}

/** Whether `Concept<Args…>` holds with the subject as its first argument. */
export function meetsConcept(name: Name, subject: Argument, scope: Scope): boolean {
  const concept = conceptNamed(name, scope);
  const part = lastPart(name);
  return !concept || holdsConcept(concept, [subject, ...resolveArguments(part.args ?? [], scope)], part);
}

function constraintOn({ constraint, valueType }: TemplateParameter, scope: Scope): Name | undefined {
  return (
    constraint ??
    (valueType?.form === 'named' && scope.unit.rules.namesConcept(valueType, scope)
      ? valueType.name
      : undefined)
  );
}

/** Each atom fails by itself, so `A || B` holds even where A is ill-formed. */
function holds(constraint: Expression, scope: Scope): boolean {
  if (constraint.form === 'parenthesised') return holds(constraint.operand, scope);
  if (constraint.form === 'binary' && constraint.operator === '&&')
    return holds(constraint.left, scope) && holds(constraint.right, scope);
  if (constraint.form === 'binary' && constraint.operator === '||')
    return holds(constraint.left, scope) || holds(constraint.right, scope);
  const { unit } = scope;
  return probing(unit, () => substituting(() => unit.rules.constant(constraint, scope, BOOL)))?.id === '1';
}

export function satisfies(
  head: TemplateHead | undefined,
  trailing: Expression | undefined,
  scope: Scope,
): boolean {
  const meets = (parameter: TemplateParameter): boolean => {
    const name = constraintOn(parameter, scope);
    const bound = name && boundEntity(scope, parameter.name);
    const subjects = bound?.is === 'pack' ? bound.items : [bound];
    return (
      !name || subjects.every((each) => each?.is !== 'argument' || meetsConcept(name, each.argument, scope))
    );
  };
  return (
    (head?.parameters.every(meets) ?? true) &&
    [head?.requires, trailing].every((each) => !each || holds(each, scope))
  );
}

/** The concepts that constraints are made of, followed down. One that includes another's is the more constrained. */
export function constraintsOf(
  head: TemplateHead | undefined,
  trailing: Expression | undefined,
  scope: Scope,
): Set<object> {
  const atoms = new Set<object>();
  const visit = (constraint: Expression | undefined, within: Scope): void => {
    if (constraint?.form === 'parenthesised') return visit(constraint.operand, within);
    if (constraint?.form === 'binary' && constraint.operator === '&&')
      return [constraint.left, constraint.right].forEach((side) => visit(side, within));
    const entity =
      constraint?.form === 'name' && constraint.parts.slice(0, -1).every(({ args }) => !args)
        ? resolveName(constraint, within, true).entities[0]
        : undefined;
    if (constraint && entity?.is !== 'concept') atoms.add(constraint);
    if (entity?.is === 'concept' && !atoms.has(entity.syntax)) {
      atoms.add(entity.syntax);
      visit(entity.syntax.value, entity.scope);
    }
  };
  for (const parameter of head?.parameters ?? []) visit(constraintOn(parameter, scope), scope);
  visit(head?.requires, scope);
  visit(trailing, scope);
  return atoms;
}

/** Declares parameters as locals of a scope; those of a pack become a pack. */
export function declareParameters(
  scope: Scope,
  written: readonly Parameter[],
  typed: readonly [Type, Parameter][],
): void {
  const locals = typed.map(([type, parameter]) => ({
    parameter,
    local: { ...newLocal(scope, parameter.name ?? '', type), isParameter: true },
  }));
  for (const parameter of written) {
    const items = locals.filter((each) => each.parameter === parameter).map(({ local }) => local);
    if (parameter.name) scope.names.set(parameter.name, parameter.isPack ? [{ is: 'pack', items }] : items);
  }
}

function isMet(requirement: Requirement, scope: Scope): boolean {
  if (requirement.form === 'nested') return holds(requirement.value, scope);
  if (requirement.form === 'type') return Boolean(resolveType(requirement.type, scope));
  const { value, returns } = requirement;
  const type = scope.unit.rules.declaredType({ form: 'parenthesised', operand: value, at: value.at }, scope);
  return !returns || meetsConcept(returns, type, scope);
}

export function meetsRequirements(
  { parameters, requirements }: Expression & { form: 'requires' },
  outer: Scope,
): boolean {
  const check = (): boolean => {
    const scope = scratchScope(outer);
    declareParameters(scope, parameters, parameterTypes(parameters, outer));
    return requirements.every((requirement) => isMet(requirement, scope));
  };
  return probing(outer.unit, () => substituting(check)) === true;
}
