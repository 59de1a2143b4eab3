// Finding what a simple name refers to: in one scope, in the scopes around, and by its arguments.
import { unlessRejected } from '../rejection.ts';
import { outlineOf } from '../syntax/outlines.ts';
import type { Argument, ClassType, Entity, Layout, Scope } from './entities.ts';
import { namespaceAround } from './scopes.ts';

export type Found = readonly Entity[];
const NOTHING: Found = [];

export function layoutOf(type: ClassType): Layout {
  return type.info.entity.scope.unit.rules.layout(type);
}

function isDeclaredBy(entity: Entity, order: number): boolean {
  return !('order' in entity) || (entity.order ?? 0) <= order;
}

function ownNames(scope: Scope, name: string, order: number): Found {
  scope.pending?.(name);
  const own = scope.names.get(name) ?? NOTHING;
  return scope.kind !== 'namespace' || own.some((entity) => isDeclaredBy(entity, order)) ? own : NOTHING;
}

/** A name of a namespace or block, or of the namespaces that are opened in it. */
export function findIn(scope: Scope, name: string, order: number = Infinity, seen?: Set<Scope>): Found {
  let found = ownNames(scope, name, order);
  if (!scope.opened || (found.length > 0 && found[0].is !== 'function')) return found;
  const visited = (seen ?? new Set()).add(scope);
  for (const opened of scope.opened) {
    const more = visited.has(opened) ? NOTHING : findIn(opened, name, order, visited);
    if (more.length > 0) found = found.length > 0 ? [...found, ...more] : more;
  }
  return found;
}

export function findMember(layout: Layout, name: string): Found {
  const own = layout.scope.names.get(name);
  const unread = layout.unread.find(
    ({ words, macro }) => words.has(name) && (!own || (!macro && own[0].is === 'function')),
  );
  if (own && !unread) return own;
  if (unread && !unread.macro) return [{ is: 'unknown', rejection: unread.rejection }];
  for (const base of layout.bases) {
    const inherited = findMember(layoutOf(base.type), name);
    if (inherited.length > 0) return inherited;
  }
  return NOTHING;
}

/** Unqualified look-up. `accepts` passes over what cannot be meant, such as a variable before `::`. */
export function findAround(
  scope: Scope,
  name: string,
  order: number,
  accepts?: (entity: Entity) => boolean,
): Found {
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    const all = at.layout ? findMember(at.layout, name) : findIn(at, name, order);
    const found = accepts && all.length > 0 ? all.filter(accepts) : all;
    if (found.length > 0) return found;
  }
  return NOTHING;
}

export interface Associated {
  namespaces: Set<Scope>;
  classes: Set<Layout>;
}

function addNamespace({ namespaces }: Associated, scope: Scope): void {
  const around = namespaceAround(scope);
  if (namespaces.has(around)) return;
  namespaces.add(around);
  if (around.isInline && around.parent) addNamespace({ namespaces, classes: new Set() }, around.parent);
  for (const inner of around.opened ?? [])
    if (inner.isInline && inner.parent === around) namespaces.add(inner);
}

function associate(into: Associated, type: Argument, seen: Set<string>): void {
  if (type.kind === 'pointer' || type.kind === 'reference') return associate(into, type.to, seen);
  if (type.kind === 'array') return associate(into, type.element, seen);
  if ((type.kind !== 'class' && type.kind !== 'enum') || seen.has(type.id)) return;
  seen.add(type.id);
  const { scope, syntax } = type.kind === 'class' ? type.info.entity : type.entity;
  addNamespace(into, scope);
  if (scope.layout) into.classes.add(scope.layout);
  if (type.kind === 'enum') return;
  for (const argument of type.args) associate(into, argument, seen);
  // The library's classes have no friends, and completing one costs time.
  const layout = syntax.at.text === 'library' ? undefined : unlessRejected(() => layoutOf(type));
  if (layout) into.classes.add(layout);
  for (const base of layout?.bases ?? []) associate(into, base.type, seen);
}

export function associatedWith(types: readonly Argument[]): Associated {
  const associated: Associated = { namespaces: new Set(), classes: new Set() };
  const seen = new Set<string>();
  for (const type of types) associate(associated, type, seen);
  return associated;
}

/** Argument-dependent look-up. The sets stay apart, so that a large one is never copied. */
export function findByArguments(name: string, types: readonly Argument[]): Found[] {
  const { namespaces, classes } = associatedWith(types);
  const sets = [
    ...Array.from(namespaces, (scope) => ownNames(scope, name, Infinity)),
    ...Array.from(classes, ({ friends }) => friends.get(name) ?? NOTHING),
  ];
  return sets.filter((set) => set.length > 0);
}

/** The slots that lead from a class to one of its bases; undefined if that is no base of it. */
export function pathToBase(derived: Argument, base: Argument): number[] | undefined {
  if (derived.kind !== 'class' || base.kind !== 'class') return undefined;
  if (derived.id === base.id) return [];
  const { syntax, specialisations } = derived.info.entity;
  if (syntax.bases.length === 0 && specialisations.every((each) => each.syntax.bases.length === 0))
    return undefined;
  for (const { type, slot } of layoutOf(derived).bases) {
    const rest = pathToBase(type, base);
    if (rest) return [slot, ...rest];
  }
  return undefined;
}

/** A class and all its bases, nearest first. */
export function* lineage(type: ClassType): Generator<ClassType> {
  yield type;
  for (const base of layoutOf(type).bases) yield* lineage(base.type);
}

/** The classes, enums and aliases that the user declared, with their full names. */
export function* declaredTypes(
  scope: Scope,
  prefix: string = '',
): Generator<{ name: string; entity: Entity }> {
  for (const [name, entities] of scope.names) {
    const entity = entities.find(({ is }) => is !== 'function' && is !== 'variable');
    if (entity?.is === 'namespace' && entity.scope.parent === scope)
      yield* declaredTypes(entity.scope, name ? `${prefix}${name}::` : prefix);
    if (entity?.is !== 'class' && entity?.is !== 'enum' && (entity?.is !== 'alias' || scope.layout)) continue;
    const outline = outlineOf(entity.syntax);
    if (name.startsWith('(') || outline.isLibrary) continue;
    yield { name: prefix + name, entity };
    if (entity.is !== 'class' || outline.hasHead || !outline.mayHoldTypes) continue;
    const { body } = entity.syntax;
    const holdsTypes = unlessRejected(() =>
      body?.members().some(({ form }) => form === 'class' || form === 'enum'),
    );
    const info = holdsTypes ? entity.instances.get('') : undefined;
    const layout = info && unlessRejected(() => layoutOf(info.type));
    if (layout) yield* declaredTypes(layout.scope, `${prefix}${name}::`);
  }
}
