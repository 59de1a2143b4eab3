// Finding what a name refers to among the user's declarations.
import { LIMITS } from '../limits.ts';
import type { Entity, Name, Scope } from './outline/ast.ts';
import type { Constant, Type } from './types.ts';

export type Bindings = ReadonlyMap<string, Type | Constant>;

/** Where a name is looked up, and what the template parameters stand for there. */
export interface Context {
  scope: Scope;
  bindings: Bindings;
}

const NO_BINDINGS: Bindings = new Map();

export function contextOf(scope: Scope): Context {
  return { scope, bindings: NO_BINDINGS };
}

export function globalScope(scope: Scope): Scope {
  return scope.parent ? globalScope(scope.parent) : scope;
}

/** A name declared in this very scope, or made visible in it. */
export function findIn(scope: Scope, name: string, seen: Set<Scope> = new Set()): Entity | undefined {
  const own = scope.symbols.get(name);
  if (own || scope.opened.length === 0 || seen.has(scope) || seen.size > LIMITS.typeDepth) return own;
  seen.add(scope);
  for (const opened of scope.opened) {
    const inner = 'symbols' in opened ? opened : namespaceNamed(opened, scope);
    const found = inner && findIn(inner, name, seen);
    if (found) return found;
  }
  return undefined;
}

function namespaceNamed(name: Name, from: Scope): Scope | undefined {
  for (let start: Scope | undefined = from; start; start = start.parent) {
    let scope: Scope | undefined = start;
    for (const part of name.parts) {
      const entity: Entity | undefined = scope?.symbols.get(part.name);
      scope = entity?.is === 'namespace' ? entity.scope : undefined;
    }
    if (scope) return scope;
  }
  return undefined;
}

/** The full names of the types declared in a scope and in the scopes within it. */
export function* declaredTypes(
  scope: Scope,
  prefix: string = '',
): Generator<{ name: string; entity: Entity }> {
  for (const [name, entity] of scope.symbols) {
    if (name.startsWith('(')) continue;
    if (entity.is === 'alias' || entity.is === 'record' || entity.is === 'enum') {
      if (!scope.record || entity.is !== 'alias') yield { name: prefix + name, entity };
    }
    if (entity.is === 'namespace' || (entity.is === 'record' && !entity.parameters)) {
      yield* declaredTypes(entity.scope, name ? `${prefix}${name}::` : prefix);
    }
  }
}
