// Qualified names: from their parts to the entities, types and constants that they stand for.
import { type Rejection, compileError, illFormed, notModelled, substituting } from '../rejection.ts';
import { type Name, type NamePart, lastPart } from '../syntax/tree.ts';
import type { Argument, Entity, Scope, Type, Unit } from './entities.ts';
import { enumType } from './enums.ts';
import { type Found, findAround, findIn, findMember, layoutOf } from './lookup.ts';
import { missingMember, missingType } from './missing.ts';
import { instantiating, probing, scratchScope } from './scopes.ts';
import {
  bindArguments,
  classTemplateArgument,
  instantiateClass,
  plainClass,
  specialisationOf,
  templateName,
} from './templates.ts';
import { DEPENDENT, fullId, isType, truthOf } from './types.ts';

export interface Resolved {
  entities: Found;
  /** The type before the last `::`. */
  within?: Type;
  /** The part that nothing declares, if there is no entity. */
  missing?: NamePart;
}

export function mayBeQualifier(entity: Entity): boolean {
  return !/^(function|variable|local|field|enumerator)$/.test(entity.is);
}

/** People may leave out `std::` and `nlohmann::`, since their paste often lacks its using-directives. */
function findFirst(
  { parts: [{ name }], isGlobal, order }: Name,
  scope: Scope,
  accepts?: (entity: Entity) => boolean,
): Found {
  const { unit } = scope;
  const found = findAround(isGlobal ? unit.global : scope, name, order, accepts);
  if (found.length > 0) return found;
  const standard = findIn(unit.std, name);
  const [library] = findIn(unit.global, 'nlohmann');
  return standard.length > 0 || library?.is !== 'namespace'
    ? standard
    : findIn(library.scope, name).filter(({ is }) => is !== 'variable');
}

function followImports(found: Found): Found {
  if (!found.some(({ is }) => is === 'import')) return found;
  return found.flatMap((entity) => {
    if (entity.is !== 'import') return entity;
    const { name, scope } = entity;
    const { entities, missing } = instantiating(scope.unit, name.at, () => resolveName(name, scope));
    return missing
      ? [{ is: 'unknown' as const, rejection: typeNotFound(scope.unit, name, missing) }]
      : entities;
  });
}

function findWithin(outer: Scope | Type, part: NamePart, order: number): Found {
  if ('names' in outer) return findIn(outer, part.name, order);
  if (outer.isDependent) return [{ is: 'argument', argument: DEPENDENT }];
  if (outer.kind === 'class') return findMember(layoutOf(outer), part.name);
  if (outer.kind !== 'enum') throw illFormed(`${outer.name} has no members.`, part.at);
  if (outer.enumerators.has(part.name))
    return [{ is: 'enumerator', owner: outer.entity, name: part.name, order }];
  throw compileError(`${outer.name}::${part.name} is not known.`, part.at);
}

export function resolveName(name: Name, scope: Scope, wantsType: boolean = false): Resolved {
  const { parts, order } = name;
  const first = parts[0].name === 'decltype' && parts[0].type;
  let entities: Found = first
    ? [{ is: 'argument', argument: scope.unit.rules.type(first, scope) }]
    : findFirst(name, scope, wantsType || parts.length > 1 ? mayBeQualifier : undefined);
  let within: Type | undefined;
  for (let index = 0; ; index++) {
    entities = followImports(entities);
    if (entities.length === 0) return { entities, within, missing: parts[index] };
    if (index + 1 === parts.length) return { entities, within };
    const entity = entities.find(mayBeQualifier) ?? entities[0];
    const argument = entity.is === 'namespace' ? undefined : applyEntity(entity, parts[index], scope);
    within = argument && isType(argument) ? argument : undefined;
    const outer = entity.is === 'namespace' ? entity.scope : within;
    if (!outer) throw illFormed(`${parts[index].name} has no members.`, parts[index].at);
    entities = findWithin(outer, parts[index + 1], order);
  }
}

/** A project's header may lean on what another has included before it, such as a precompiled one. */
export function resolveInProject(name: Name, scope: Scope, wantsType: boolean = false): Resolved {
  const { unit } = scope;
  const resolved = resolveName(name, scope, wantsType);
  if (!resolved.missing || resolved.within || name.at.text !== 'file') return resolved;
  const anywhere = { ...name, order: Infinity };
  let again = resolveName(anywhere, scope, wantsType);
  for (const part of name.parts)
    if (again.missing && !again.within && unit.seekDeclaration(part.name))
      again = resolveName(anywhere, scope, wantsType);
  return again;
}

export function typeNotFound(unit: Unit, name: Name, missing: NamePart, within?: Type): Rejection {
  if (within?.kind === 'class') return missingMember(unit, within, missing.name, missing.at);
  return missingType(unit, name, missing.name);
}

function applyAlias(
  entity: Entity & { is: 'alias' },
  args: readonly Argument[] | undefined,
  part: NamePart,
): Argument {
  const { syntax, scope } = entity;
  const { unit } = scope;
  const name = templateName(entity);
  if (syntax.heads.length > 0 && !args) return { kind: 'template', entity, name, id: `alias ${name}` };
  if (args?.some(({ kind }) => kind === 'expansion') && !syntax.heads[0]?.parameters[0].isPack)
    return DEPENDENT;
  if (syntax.heads.length === 0 && args)
    throw compileError(`${part.name} takes no template arguments.`, part.at);
  return instantiating(unit, part.at, () => {
    if (args)
      return unit.rules.type(syntax.type, bindArguments(name, syntax.heads, args, scope, part.at).scope);
    const type = (entity.type ??= unit.rules.type(syntax.type, scope));
    // People know the library's types by their aliases, such as std::string and std::int64_t.
    return syntax.at.text === 'library' && scope.kind === 'namespace'
      ? { ...type, name, depth: 0, parts: 1 }
      : type;
  });
}

const satisfied = new WeakMap<Entity, Map<string, boolean>>();

export function holdsConcept(
  entity: Entity & { is: 'concept' },
  args: readonly Argument[],
  part: NamePart,
): boolean {
  const { syntax, scope } = entity;
  const { unit } = scope;
  const known = satisfied.get(entity) ?? new Map<string, boolean>();
  const key = args.map(fullId).join();
  const holds =
    known.get(key) ??
    instantiating(unit, part.at, () => {
      const bound = bindArguments(part.name, syntax.heads, args, scope, part.at).scope;
      return (
        probing(unit, () =>
          substituting(() => unit.rules.satisfies(undefined, syntax.value, scratchScope(bound))),
        ) === true
      );
    });
  satisfied.set(entity, known.set(key, holds));
  return holds;
}

/** What an entity stands for as a template argument, once it is given its own. Undefined for what is only an expression. */
export function applyEntity(
  entity: Entity,
  part: NamePart,
  scope: Scope,
  given?: readonly Argument[],
): Argument | undefined {
  if (entity.is === 'unknown') throw entity.rejection;
  if (!mayBeQualifier(entity) || entity.is === 'namespace') return undefined;
  const args = given ?? (part.args && scope.unit.rules.templateArguments(part.args, scope));
  const isDependent = args?.some((each) => each.isDependent);
  switch (entity.is) {
    case 'argument': {
      const { argument } = entity;
      if (!args) return argument;
      // Within a class template, its own name stands for the template too.
      if (argument.kind === 'class') return instantiateClass(argument.info.entity, args, part.at);
      return argument.kind === 'parameter' ? specialisationOf(argument, args) : DEPENDENT;
    }
    case 'class':
      if (templateName(entity) === 'nlohmann::basic_json' && args?.[1] && !args[1].isDependent)
        throw notModelled(
          'A basic_json with its own containers or numbers is not modelled; use json or ordered_json.',
          part.at,
        );
      if (entity.syntax.heads.length > 0)
        return args ? instantiateClass(entity, args, part.at) : classTemplateArgument(entity);
      if (args) throw compileError(`${part.name} takes no template arguments.`, part.at);
      return plainClass(entity);
    case 'enum':
      return enumType(entity);
    case 'alias':
      return applyAlias(entity, args, part);
    case 'concept':
      return isDependent ? DEPENDENT : truthOf(holdsConcept(entity, args ?? [], part));
    case 'intrinsic':
      if (!args) return { kind: 'template', entity, name: entity.name, id: entity.name };
      return isDependent ? DEPENDENT : entity.resolve(args, scope, part.at);
    default:
      throw illFormed(`The pack ${part.name} is not expanded.`, part.at);
  }
}

/** The type, template or constant that a name stands for. Undefined if it is a variable, a function or an enumerator. */
export function argumentNamed(name: Name, scope: Scope, wantsType: boolean): Argument | undefined {
  const { entities, within, missing } = resolveInProject(name, scope, wantsType);
  if (missing) throw typeNotFound(scope.unit, name, missing, within);
  return applyEntity((wantsType && entities.find(mayBeQualifier)) || entities[0], lastPart(name), scope);
}
