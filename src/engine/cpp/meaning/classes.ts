// Completing a class: its bases, its members, and those that the compiler adds.
import { label } from '../numbers.ts';
import { tokenize } from '../preprocess/tokens.ts';
import { Rejection, attempt, compileError, illFormed, lazy, notModelled } from '../rejection.ts';
import { parseTranslationUnit } from '../syntax/index.ts';
import {
  type ClassSyntax,
  type Declaration,
  type FunctionSyntax,
  type TypeSyntax,
  type VariableSyntax,
  lastPart,
  pathOf,
} from '../syntax/tree.ts';
import { declare, newFunction, noteDefinition } from './declare.ts';
import type { ClassType, Field, FunctionEntity, Layout, Scope, Type } from './entities.ts';
import { layoutOf, lineage } from './lookup.ts';
import { suspectInclude } from './missing.ts';
import { resolveName } from './names.ts';
import { resolveType } from './resolve.ts';
import {
  addEntity,
  assume,
  assumeUndefined,
  bind,
  expandPacks,
  innerScope,
  instantiating,
  probing,
} from './scopes.ts';
import { chooseSpecialisation } from './specialisations.ts';
import { referred } from './types.ts';

export type Special = 'default' | 'copy' | 'move' | 'copy-assign' | 'move-assign';

const IMPLICIT = lazy(() => {
  const text = `Own() = default; Own(const $own&) = default; Own($own&&) = default;
    $own& operator=(const $own&) = default; $own& operator=($own&&) = default; bool operator==(const $own&) const = default;`;
  const declarations = parseTranslationUnit(tokenize(text, { text: 'library' }), 0, new Set(), 'Own');
  return declarations.filter((each) => each.form === 'function');
});

/** Which special member a function is, if it is one. */
export function specialKind({ syntax, scope, owner }: FunctionEntity): Special | undefined {
  const { role, type, heads, name } = syntax;
  const isAssignment = lastPart(name).name === 'operator=';
  if ((role !== 'constructor' && !isAssignment) || heads.length > 0) return undefined;
  const [first, ...rest] = type.parameters;
  if (!isAssignment && type.parameters.every(({ fallback }) => fallback)) return 'default';
  if (!first || first.isPack || rest.some(({ fallback }) => !fallback)) return undefined;
  const named = first.type.form === 'reference' ? first.type.to : first.type;
  const parameter = named.form === 'named' ? attempt(() => resolveType(first.type, scope)) : undefined;
  if (!parameter || parameter instanceof Rejection || referred(parameter).id !== owner?.id) return undefined;
  return `${parameter.kind === 'reference' && parameter.isRvalue ? 'move' : 'copy'}${isAssignment ? '-assign' : ''}`;
}

function addFunction(layout: Layout, syntax: FunctionSyntax, isImplicit: boolean = false): void {
  const { scope } = layout;
  const { name } = lastPart(syntax.name);
  if (syntax.specifiers.has('friend')) {
    layout.hasOutsideFriends ||= !syntax.body;
    if (syntax.body && !scope.isTemplated) noteDefinition(syntax, scope);
    if (syntax.name.parts.length === 1 && !syntax.name.parts[0].args)
      addEntity(layout.friends, name, newFunction(syntax, scope));
    return;
  }
  if (syntax.heads.at(-1)?.parameters.length === 0) return noteDefinition(syntax, scope);
  const entity = newFunction(syntax, scope);
  entity.owner = layout.type;
  entity.isImplicit = isImplicit;
  if (syntax.role === 'constructor') layout.constructors.push(entity);
  else if (syntax.role === 'destructor') layout.destructor = entity;
  else if (syntax.role === 'conversion') layout.conversions.push(entity);
  else addEntity(scope.names, name, entity);
}

function completeFieldType(layout: Layout, syntax: VariableSyntax, scope: Scope): Type {
  const type = resolveType(syntax.type, scope);
  if (type.kind !== 'class' || layout.scope.isTemplated || type.args.length > 0) return type;
  if (type.id === layout.type.id)
    throw compileError(`${label(type)} contains itself; hold it in a std::vector.`, type.at);
  return type;
}

function addField(layout: Layout, syntax: VariableSyntax): Field[] {
  const { name } = lastPart(syntax.name);
  if (layout.scope.names.has(name) && layout.fields.some((field) => field.name === name))
    throw compileError(`${name} is declared twice.`, syntax.at);
  const scopes = syntax.isPack ? expandPacks(syntax.type, layout.scope, syntax.at).scopes : [layout.scope];
  const fields = scopes.map((scope, index): Field => {
    const type = lazy(() =>
      instantiating(scope.unit, syntax.at, () =>
        probing(scope.unit, () => completeFieldType(layout, syntax, scope), false),
      ),
    );
    return {
      is: 'field',
      name,
      syntax,
      scope: layout.scope,
      owner: layout.type,
      slot: layout.bases.length + layout.fields.length + index,
      type,
    };
  });
  for (const field of fields) layout.fields.push(field);
  layout.scope.names.set(name, syntax.isPack ? [{ is: 'pack', items: fields }] : fields);
  return fields;
}

function addAnonymous(layout: Layout, syntax: ClassSyntax): void {
  const name = { ...syntax.name, order: Infinity };
  const variable: VariableSyntax = {
    ...syntax,
    form: 'variable',
    type: { form: 'named', name, at: syntax.at },
    name: { ...name, parts: [{ name: `(member ${syntax.order})`, at: syntax.at }] },
  };
  const [through] = addField(layout, variable);
  const type = through.type();
  if (type.kind !== 'class') return;
  const reach = (field: Field): Field => ({
    ...field,
    through: field.through ? reach(field.through) : through,
  });
  for (const [member, [entity]] of layoutOf(type).scope.names)
    if (entity?.is === 'field') layout.scope.names.set(member, [reach(entity)]);
}

function addUsing(layout: Layout, syntax: Declaration & { form: `using${string}` }): void {
  const [last, before] = syntax.name.parts.toReversed();
  const scopes = syntax.isExpansion
    ? expandPacks(syntax.name, layout.scope, syntax.at).scopes
    : [layout.scope];
  const namesBase = (): boolean => {
    const { within } = resolveName(syntax.name, layout.scope);
    return within?.kind === 'class' && lastPart(within.info.entity.syntax.name).name === last.name;
  };
  if (!syntax.isExpansion && before && (last.name === before.name || namesBase()))
    layout.inheritsConstructors = true;
  else
    for (const scope of scopes)
      addEntity(layout.scope.names, last.name, {
        is: 'import',
        name: syntax.name,
        scope,
        order: syntax.order,
      });
}

/** In a row, `using r = x` gives the field x a second name, as a union of the two would. */
function addSecondName({ scope }: Layout, syntax: Declaration): boolean {
  if (syntax.form !== 'alias' || syntax.at.text !== 'library' || syntax.type.form !== 'named') return false;
  const field =
    syntax.type.name.parts.length === 1 ? scope.names.get(lastPart(syntax.type.name).name) : undefined;
  if (field?.[0].is !== 'field') return false;
  scope.names.set(lastPart(syntax.name).name, field);
  return true;
}

function addMember(layout: Layout, syntax: Declaration): void {
  if (addSecondName(layout, syntax)) return;
  if (syntax.form === 'function') addFunction(layout, syntax);
  else if (syntax.form === 'friend') layout.hasOutsideFriends = true;
  else if (syntax.form === 'variable' && !syntax.specifiers.has('static')) addField(layout, syntax);
  else if (syntax.form === 'using') addUsing(layout, syntax);
  else if (syntax.form === 'unread') {
    const mayConstruct = !syntax.macro && syntax.words.has(lastPart(layout.syntax.name).name);
    if (syntax.rejection.outcome === 'compile-error' || mayConstruct) throw syntax.rejection;
    if (syntax.macro)
      assume(
        layout.scope.unit,
        layout,
        `${syntax.macro} in ${layout.type.name} is a macro that is not among the files; it is taken to change nothing that is used here.`,
      );
    layout.unread.push(syntax);
  } else {
    declare(syntax, layout.scope);
    if (syntax.form === 'class' && syntax.isAnonymous) addAnonymous(layout, syntax);
  }
}

function addImplicitMembers(layout: Layout): void {
  const functions = (name: string): FunctionEntity[] =>
    (layout.scope.names.get(name) ?? []).filter((entity) => entity.is === 'function');
  const has = new Set([...layout.constructors, ...functions('operator=')].map(specialKind));
  const declaresMove = has.has('move') || has.has('move-assign');
  const movesImplicitly = !declaresMove && !has.has('copy') && !has.has('copy-assign') && !layout.destructor;
  const wanted = [
    layout.constructors.length === 0,
    !has.has('copy') && !declaresMove,
    movesImplicitly,
    !has.has('copy-assign') && !declaresMove,
    movesImplicitly,
    functions('operator==').length === 0 &&
      [...functions('operator<=>'), ...(layout.friends.get('operator<=>') ?? [])].some(
        (each) => each.is === 'function' && each.syntax.special === 'default',
      ),
  ];
  for (const [index, syntax] of IMPLICIT().entries()) if (wanted[index]) addFunction(layout, syntax, true);
}

/** A base from an include that is not among the files matters only to code that needs one of its members. */
function knownBase(layout: Layout, written: TypeSyntax, scope: Scope): Type | undefined {
  const type = attempt(() => resolveType(written, scope));
  if (!(type instanceof Rejection)) return type;
  const isUnseen = type.remedy?.action === 'stand-in' && scope.unit.preprocessor.unseen.length > 0;
  if (!isUnseen || written.form !== 'named' || /^(std|nlohmann)::/.test(pathOf(written.name))) throw type;
  const name = pathOf(written.name);
  (layout.unknownBases ??= []).push(lastPart(written.name).name);
  layout.unread.push({
    ...layout.syntax,
    form: 'unread',
    words: new Set(),
    rejection: notModelled(type.message, type.place),
    macro: name,
  });
  assume(
    scope.unit,
    layout,
    `${name}, a base of ${layout.type.name}, is not among the files; it is taken to change nothing that is used here.`,
  );
  return undefined;
}

function addBases(layout: Layout, outer: Scope): void {
  for (const { type: written, access, isVirtual, isExpansion } of layout.syntax.bases) {
    for (const scope of isExpansion ? expandPacks(written, outer, written.at).scopes : [outer]) {
      const type = knownBase(layout, written, scope);
      if (!type) continue;
      if (type.kind !== 'class') throw illFormed(`${type.name} cannot be a base.`, written.at);
      if (type.info.layout === layout || [...lineage(type)].some(({ id }) => id === layout.type.id))
        throw illFormed(`${type.name} cannot be a base of itself.`, written.at);
      layout.bases.push({ type: { ...type, isConst: false }, access, isVirtual, slot: layout.bases.length });
    }
  }
}

/** Such a class may still be named, and its nested types used. */
export function checkBasesAreApart(layout: Layout): void {
  if (layout.bases.length < 2) return;
  const virtuals = Array.from(lineage(layout.type), (each) =>
    layoutOf(each).bases.filter(({ isVirtual }) => isVirtual),
  ).flat();
  if (new Set(virtuals.map(({ type }) => type.id)).size < virtuals.length)
    throw notModelled(
      `${layout.type.name} shares a virtual base between its bases, which is not modelled.`,
      layout.syntax.at,
    );
}

function complete({ info, args }: ClassType): Layout {
  const { entity, type } = info;
  if (!entity.syntax.body && entity.syntax.at.text === 'file')
    entity.scope.unit.seekDeclaration(lastPart(entity.syntax.name).name);
  const { syntax, scope: outer } =
    entity.syntax.heads.length > 0 ? chooseSpecialisation(entity, args, entity.syntax.at) : entity;
  const { unit } = outer;
  if (!syntax.body) {
    const suspect = suspectInclude(unit, type.name);
    const message = `${type.name} is declared, and its definition is not among the files${suspect ? `; ${suspect}` : ''}.`;
    throw (entity.syntax.heads.length > 0 ? illFormed : notModelled)(message, syntax.at);
  }
  const scope = { ...innerScope(outer, 'class'), prefix: `${type.name}::`, routine: undefined };
  const layout: Layout = {
    type,
    syntax,
    scope,
    bases: [],
    fields: [],
    constructors: [],
    conversions: [],
    friends: new Map(),
    hasOutsideFriends: false,
    inheritsConstructors: false,
    unread: [],
  };
  info.layout = Object.assign(scope, { layout }).layout;
  bind(scope, lastPart(syntax.name).name, type);
  bind(scope, '$own', type);
  addBases(layout, outer);
  for (const member of unit.membersOf(syntax)) addMember(layout, member);
  addImplicitMembers(layout);
  if (syntax.at.text !== 'library') assumeUndefined(unit, layout, syntax.order, syntax.body.lastOrder);
  return layout;
}

export function completeClass(type: ClassType): Layout {
  const { info } = type;
  const { unit } = info.entity.scope;
  const result =
    info.layout ??
    attempt(() =>
      instantiating(unit, type.at ?? info.entity.syntax.at, () =>
        probing(unit, () => complete(info.type), false),
      ),
    );
  if (!(result instanceof Rejection)) return result;
  // A file that is read later may still define it.
  info.layout = info.entity.syntax.body ? result : undefined;
  throw result;
}

export function isAggregate(layout: Layout): boolean {
  return (
    layout.syntax.native === undefined &&
    !layout.type.info.captures &&
    !layout.inheritsConstructors &&
    !layout.unknownBases &&
    // C++17 allows `T() = default;` in an aggregate, and code that leans on that has no other meaning.
    layout.constructors.every(
      ({ isImplicit, syntax }) =>
        isImplicit ||
        (syntax.special === 'default' && !syntax.specifiers.has('explicit') && syntax.at.text !== 'library'),
    ) &&
    layout.fields.every(({ syntax }) => syntax.access === 'public') &&
    !isPolymorphic(layout)
  );
}

export function memberFunctions({ scope }: Layout): FunctionEntity[] {
  return [...scope.names.values()].flat().filter((entity) => entity.is === 'function');
}

const polymorphic = new WeakMap<Layout, boolean>();

export function isPolymorphic(layout: Layout): boolean {
  const known =
    polymorphic.get(layout) ??
    ([layout.destructor, ...memberFunctions(layout)].some((entity) =>
      entity?.syntax.specifiers.has('virtual'),
    ) ||
      layout.bases.some(({ type }) => isPolymorphic(layoutOf(type))));
  polymorphic.set(layout, known);
  return known;
}

/** The names of the pure virtual functions that a class declares or inherits, and does not override. */
export function pureFunctions(layout: Layout): string[] {
  if (!isPolymorphic(layout)) return [];
  const inherited = layout.bases.flatMap(({ type }) => pureFunctions(layoutOf(type)));
  const own = memberFunctions(layout).filter(({ syntax }) => syntax.special === 'pure');
  return [
    ...inherited.filter((name) => !layout.scope.names.has(name) && layout.unread.length === 0),
    ...own.map(({ syntax }) => lastPart(syntax.name).name),
  ];
}
