// Enters declarations into scopes. Nothing in them is resolved until it is needed.
import { Rejection, attempt, notModelled, unlessRejected } from '../rejection.ts';
import { type Outline, outlineOf } from '../syntax/outlines.ts';
import {
  type ClassSyntax,
  type Declaration,
  type EnumSyntax,
  type FunctionSyntax,
  type Name,
  type VariableSyntax,
  lastPart,
} from '../syntax/tree.ts';
import type { ClassEntity, Entity, EnumEntity, FunctionEntity, Scope, VariableEntity } from './entities.ts';
import { findIn } from './lookup.ts';
import { argumentNamed, resolveName } from './names.ts';
import { addEntity, innerScope } from './scopes.ts';
import { plainClass } from './templates.ts';

export function openNamespace(outer: Scope, name: string, isInline: boolean = false): Scope {
  outer.pending?.(name);
  const known = outer.names.get(name)?.find((entity) => entity.is === 'namespace');
  if (known) return known.scope;
  const scope = innerScope(outer, 'namespace');
  scope.prefix = name ? `${outer.prefix}${name}::` : outer.prefix;
  scope.isInline = isInline;
  addEntity(outer.names, name, { is: 'namespace', scope });
  if (isInline || !name) (outer.opened ??= []).push(scope);
  return scope;
}

/** What an earlier declaration made of a name that is being declared again, specialised, or defined elsewhere. */
function earlier(syntax: { name: Name }, outline: Outline, scope: Scope): readonly Entity[] {
  const { name, isQualified, hasArguments } = outline;
  if (isQualified)
    return unlessRejected(() => resolveName({ ...syntax.name, order: Infinity }, scope).entities) ?? [];
  if (hasArguments) return findIn(scope, name);
  scope.pending?.(name);
  return scope.names.get(name) ?? [];
}

export function newClass(syntax: ClassSyntax, scope: Scope): ClassEntity {
  const { order } = syntax;
  return {
    is: 'class',
    id: scope.unit.nextId++,
    syntax,
    first: syntax,
    scope,
    order,
    specialisations: [],
    guides: [],
    instances: new Map(),
  };
}

function declareClass(syntax: ClassSyntax, outline: Outline, scope: Scope): void {
  const { name, isQualified, hasArguments, hasHead, isDefinition } = outline;
  const known = earlier(syntax, outline, scope).find((entity) => entity.is === 'class');
  if (hasArguments)
    known?.specialisations.push({ syntax, scope: isQualified ? bridged(scope, known.scope) : scope });
  else if (known)
    known.syntax = isDefinition && !outlineOf(known.syntax).isDefinition ? syntax : known.syntax;
  else if (!isQualified) {
    const entity = newClass(syntax, scope);
    addEntity(scope.names, name, entity);
    if (!hasHead) plainClass(entity);
  }
}

/** For `struct a::B<C> {…}`: C is looked up where that stands, and the body's names in `a` too. */
function bridged(standing: Scope, home: Scope): Scope {
  return { ...innerScope(standing, 'block'), opened: [standing, home] };
}

function declareEnum(syntax: EnumSyntax, outline: Outline, scope: Scope): void {
  const known = earlier(syntax, outline, scope).find((entity) => entity.is === 'enum');
  const owner: EnumEntity = known ?? { is: 'enum', syntax, scope, order: syntax.order };
  if (!known) addEntity(scope.names, outline.name, owner);
  if (outline.isDefinition) owner.syntax = syntax;
  for (const name of outline.enumerators)
    addEntity(owner.scope.names, name, { is: 'enumerator', owner, name, order: syntax.order });
}

export function noteDefinition(syntax: FunctionSyntax | VariableSyntax, scope: Scope): void {
  const { name, isConstructor } = outlineOf(syntax);
  const key = isConstructor ? '(constructor)' : name;
  if (!scope.unit.definitions.get(key)?.push({ syntax, scope }))
    scope.unit.definitions.set(key, [{ syntax, scope }]);
}

export function declareVariable(syntax: VariableSyntax, scope: Scope): VariableEntity | undefined {
  const outline = outlineOf(syntax);
  const { name, isQualified, hasArguments, hasHead, isLibrary } = outline;
  const known =
    scope.kind === 'block'
      ? undefined
      : earlier(syntax, outline, scope).find((entity) => entity.is === 'variable');
  if (hasArguments) return void known?.specialisations.push({ syntax, scope });
  if (known || isQualified) {
    if (known && !hasHead) scope.unit.globals.push(known);
    noteDefinition(syntax, scope);
    return undefined;
  }
  const entity: VariableEntity = {
    is: 'variable',
    syntax,
    scope,
    order: syntax.order,
    specialisations: [],
    instances: new Map(),
  };
  addEntity(scope.names, name, entity);
  if (scope.kind === 'namespace' && !hasHead && !isLibrary) scope.unit.globals.push(entity);
  return entity;
}

export function newFunction(syntax: FunctionSyntax, scope: Scope): FunctionEntity {
  return { is: 'function', syntax, scope, order: syntax.order, instances: new Map() };
}

function namesValues({ initialiser }: VariableSyntax, scope: Scope): boolean {
  const [first] = initialiser?.args ?? [];
  const entity =
    first?.form === 'name' ? unlessRejected(() => resolveName(first, scope).entities[0]) : undefined;
  return entity?.is === 'variable' || entity?.is === 'enumerator' || entity?.is === 'function';
}

function declareFunction(syntax: FunctionSyntax, outline: Outline, scope: Scope): void {
  const { name, isQualified, hasArguments, hasHead, isTemplate } = outline;
  if (outline.mayBeVariable && syntax.asVariable && namesValues(syntax.asVariable, scope))
    return void declareVariable(syntax.asVariable, scope);
  const isSpecialisation = hasArguments || (hasHead && !isTemplate);
  if (outline.isDefinition && !outline.isLibrary) noteDefinition(syntax, scope);
  if (isQualified || isSpecialisation) return;
  scope.pending?.(name);
  addEntity(scope.names, name, newFunction(syntax, scope));
}

function namespaceNamed(name: Name, scope: Scope): Scope | undefined {
  const entity = unlessRejected(() => resolveName(name, scope, true).entities[0]);
  return entity?.is === 'namespace' ? entity.scope : undefined;
}

function declareUsing(syntax: Declaration & { form: `using${string}` }, scope: Scope): void {
  const { name, order } = syntax;
  if (syntax.form === 'using')
    return addEntity(scope.names, lastPart(name).name, { is: 'import', name, scope, order });
  if (syntax.form === 'using-namespace') {
    const opened = namespaceNamed(name, scope);
    if (opened && !scope.opened?.includes(opened)) (scope.opened ??= []).push(opened);
    return;
  }
  const type = attempt(() => argumentNamed(name, scope, true));
  if (type instanceof Rejection || type?.kind !== 'enum') return;
  for (const each of type.enumerators.keys())
    addEntity(scope.names, each, { is: 'enumerator', owner: type.entity, name: each, order });
}

/** Users who define a third party's type themselves mean their own. */
function displaceStandIn(outline: Outline, scope: Scope): void {
  const { form, name, isLibrary, isQualified, hasArguments, isDefinition } = outline;
  if (form !== 'alias' && form !== 'enum' && !(form === 'class' && isDefinition)) return;
  if (isLibrary || isQualified || hasArguments || scope.kind !== 'namespace') return;
  scope.pending?.(name);
  const known = scope.names.get(name)?.[0];
  const isStandIn = (known?.is === 'class' || known?.is === 'alias') && outlineOf(known.syntax).isLibrary;
  if (isStandIn && !/^(std|nlohmann)::/.test(scope.prefix)) scope.names.delete(name);
}

export function declare(syntax: Declaration, scope: Scope): void {
  const outline = outlineOf(syntax);
  displaceStandIn(outline, scope);
  switch (syntax.form) {
    case 'namespace': {
      const { names, isInline } = syntax;
      const inner = (names.length > 0 ? names : ['']).reduce(
        (outer, name) => openNamespace(outer, name, isInline),
        scope,
      );
      return syntax.members.forEach((member) => declare(member, inner));
    }
    case 'namespace-alias': {
      const inner = namespaceNamed(syntax.name, scope);
      const rejection = notModelled(
        `The namespace that ${syntax.alias} stands for is not known.`,
        syntax.name.at,
      );
      return addEntity(
        scope.names,
        syntax.alias,
        inner ? { is: 'namespace', scope: inner } : { is: 'unknown', rejection },
      );
    }
    case 'using':
    case 'using-namespace':
    case 'using-enum':
      return declareUsing(syntax, scope);
    case 'class':
      return declareClass(syntax, outline, scope);
    case 'enum':
      return declareEnum(syntax, outline, scope);
    case 'alias':
      // `typedef struct S S;` adds nothing.
      return outline.namesItself && scope.kind === 'namespace' && !outline.hasHead
        ? undefined
        : addEntity(scope.names, outline.name, { is: 'alias', syntax, scope, order: syntax.order });
    case 'concept':
      return addEntity(scope.names, lastPart(syntax.name).name, {
        is: 'concept',
        syntax,
        scope,
        order: syntax.order,
      });
    case 'variable':
      return void declareVariable(syntax, scope);
    case 'function':
      return declareFunction(syntax, outline, scope);
    case 'guide':
      return void earlier(syntax, outline, scope)
        .find((entity) => entity.is === 'class')
        ?.guides.push({ syntax, scope });
    case 'unread':
      return void scope.unit.unread.push(syntax);
    default:
  }
}
