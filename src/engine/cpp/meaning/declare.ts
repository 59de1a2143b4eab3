// Enters declarations into scopes. Nothing in them is resolved until it is needed.
import { Rejection, attempt, notModelled, unlessRejected } from '../rejection.ts';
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
function earlier(name: Name, scope: Scope): readonly Entity[] {
  const last = lastPart(name);
  if (name.parts.length > 1)
    return unlessRejected(() => resolveName({ ...name, order: Infinity }, scope).entities) ?? [];
  if (last.args) return findIn(scope, last.name);
  scope.pending?.(last.name);
  return scope.names.get(last.name) ?? [];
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

function declareClass(syntax: ClassSyntax, scope: Scope): void {
  const { name, args } = lastPart(syntax.name);
  const known = earlier(syntax.name, scope).find((entity) => entity.is === 'class');
  if (args)
    known?.specialisations.push({
      syntax,
      scope: syntax.name.parts.length > 1 ? bridged(scope, known.scope) : scope,
    });
  else if (known) known.syntax = syntax.body && !known.syntax.body ? syntax : known.syntax;
  else if (syntax.name.parts.length === 1) {
    const entity = newClass(syntax, scope);
    addEntity(scope.names, name, entity);
    if (syntax.heads.length === 0) plainClass(entity);
  }
}

/** For `struct a::B<C> {…}`: C is looked up where that stands, and the body's names in `a` too. */
function bridged(standing: Scope, home: Scope): Scope {
  return { ...innerScope(standing, 'block'), opened: [standing, home] };
}

function declareEnum(syntax: EnumSyntax, scope: Scope): void {
  const known = earlier(syntax.name, scope).find((entity) => entity.is === 'enum');
  const owner: EnumEntity = known ?? { is: 'enum', syntax, scope, order: syntax.order };
  if (!known) addEntity(scope.names, lastPart(syntax.name).name, owner);
  if (syntax.enumerators) owner.syntax = syntax;
  for (const { name } of syntax.isScoped ? [] : (syntax.enumerators ?? []))
    addEntity(owner.scope.names, name, { is: 'enumerator', owner, name, order: syntax.order });
}

export function noteDefinition(syntax: FunctionSyntax | VariableSyntax, scope: Scope): void {
  const { name } = lastPart(syntax.name);
  const key = syntax.form === 'function' && syntax.role === 'constructor' ? '(constructor)' : name;
  if (!scope.unit.definitions.get(key)?.push({ syntax, scope }))
    scope.unit.definitions.set(key, [{ syntax, scope }]);
}

export function declareVariable(syntax: VariableSyntax, scope: Scope): VariableEntity | undefined {
  const { name, args } = lastPart(syntax.name);
  const known =
    scope.kind === 'block'
      ? undefined
      : earlier(syntax.name, scope).find((entity) => entity.is === 'variable');
  if (args) return void known?.specialisations.push({ syntax, scope });
  if (known || syntax.name.parts.length > 1) {
    if (known && syntax.heads.length === 0) scope.unit.globals.push(known);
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
  if (scope.kind === 'namespace' && syntax.heads.length === 0 && syntax.at.text !== 'library')
    scope.unit.globals.push(entity);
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

function declareFunction(syntax: FunctionSyntax, scope: Scope): void {
  if (syntax.asVariable && namesValues(syntax.asVariable, scope))
    return void declareVariable(syntax.asVariable, scope);
  const { name, args } = lastPart(syntax.name);
  const isSpecialisation = args !== undefined || syntax.heads.at(-1)?.parameters.length === 0;
  if ((syntax.body || syntax.special) && syntax.at.text !== 'library') noteDefinition(syntax, scope);
  if (syntax.name.parts.length > 1 || isSpecialisation) return;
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
function displaceStandIn(syntax: Declaration, scope: Scope): void {
  if (syntax.at.text === 'library' || scope.kind !== 'namespace' || /^(std|nlohmann)::/.test(scope.prefix))
    return;
  if (syntax.form !== 'alias' && syntax.form !== 'enum' && !(syntax.form === 'class' && syntax.body)) return;
  const { name, args } = lastPart(syntax.name);
  const [known] = args || syntax.name.parts.length > 1 ? [] : earlier(syntax.name, scope);
  if ((known?.is === 'class' || known?.is === 'alias') && known.syntax.at.text === 'library')
    scope.names.delete(name);
}

export function declare(syntax: Declaration, scope: Scope): void {
  displaceStandIn(syntax, scope);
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
      return declareClass(syntax, scope);
    case 'enum':
      return declareEnum(syntax, scope);
    case 'alias': {
      const { name } = lastPart(syntax.name);
      // `typedef struct S S;` adds nothing.
      const isOwnName =
        syntax.type.form === 'named' &&
        syntax.type.name.parts.length === 1 &&
        syntax.type.name.parts[0].name === name;
      return isOwnName && scope.kind === 'namespace' && !syntax.heads.length
        ? undefined
        : addEntity(scope.names, name, { is: 'alias', syntax, scope, order: syntax.order });
    }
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
      return declareFunction(syntax, scope);
    case 'guide':
      return void earlier(syntax.name, scope)
        .find((entity) => entity.is === 'class')
        ?.guides.push({ syntax, scope });
    case 'unread':
      return void scope.unit.unread.push(syntax);
    default:
  }
}
