// What a type can do, and what keeps it from existing at all.
import { compileError, notModelled } from '../cpp/rejection.ts';
import { typesTooDeep } from '../cpp/syntax/names.ts';
import { LIMITS } from '../limits.ts';
import { C_ARRAY } from './containers.ts';
import {
  type MapType,
  type Member,
  type RangeType,
  type Struct,
  type StructType,
  type Type,
  label,
  partsOf,
  readsOf,
  writesOf,
} from './types.ts';

export function isDefaultConstructible(type: Type): boolean {
  switch (type.kind) {
    case 'struct':
      return type.definition.isDefaultConstructible();
    case 'tuple':
      return type.items.every(isDefaultConstructible);
    case 'range':
      return type.custom?.defaultConstructible ?? (!type.size || isDefaultConstructible(type.element));
    case 'map':
      return type.custom?.defaultConstructible ?? true;
    default:
      return true;
  }
}

export function isAssignable(type: Type): boolean {
  if (type.isConst) return false;
  if (type.kind === 'struct') return type.definition.isAssignable();
  const holdsInline =
    type.kind === 'tuple' || type.kind === 'optional' || (type.kind === 'range' && type.container.fixed);
  return !holdsInline || partsOf(type).every(isAssignable);
}

/** The innermost part that keeps a type from having `operator<`. */
function partWithoutOrder(type: Type): Type | undefined {
  if (type.kind === 'opaque') throw type.rejection;
  if (type.kind === 'null') return type;
  if ((type.kind === 'range' || type.kind === 'map') && !type.container.comparable && !type.custom?.runsCode)
    return type;
  if (type.kind === 'struct') return type.definition.hasOrder() ? undefined : type;
  return partsOf(type).map(partWithoutOrder).find(Boolean);
}

function isHashable(type: Type): boolean {
  switch (type.kind) {
    case 'struct':
      return type.definition.hasHash();
    case 'range':
      return type.container.hashable === true || type.id === 'std::vector<bool>';
    case 'optional':
      return isHashable(type.value);
    case 'map':
    case 'tuple':
    case 'binary':
      return false;
    default:
      return true;
  }
}

export function keyOf(type: RangeType | MapType): Type {
  return type.kind === 'map' ? type.key : type.element;
}

/** Whether the library writes this map as an object, rather than as an array of pairs. */
export function hasStringKeys(type: MapType): boolean {
  return type.key.kind === 'string';
}

function checkContainer(type: RangeType | MapType): void {
  const key = keyOf(type);
  const { name, order, fixed } = type.container;
  if (key.isConst && type.kind === 'range' && !fixed)
    throw compileError(`A ${name} cannot hold const elements.`, key.at);
  if (
    type.container !== C_ARRAY &&
    partsOf(type).some((part) => part.kind === 'range' && part.container === C_ARRAY)
  ) {
    throw notModelled('A C array inside a container is not modelled; use std::array.', type.at);
  }
  if (type.kind === 'map' && (key.kind === 'json' || key.kind === 'null')) {
    throw notModelled(
      `A map keyed by ${label(key)} is not modelled: the library takes such keys for strings.`,
      key.at,
    );
  }
  if (order === 'hashed' && !type.hasOwnPolicy && !isHashable(key)) {
    const sorted = name.replace('unordered_', '');
    throw compileError(
      `${label(key)} has no std::hash, so it cannot be the key of an ${name}; use std::${sorted}.`,
      key.at,
    );
  }
  const lacking = order === 'sorted' && !type.hasOwnPolicy ? partWithoutOrder(key) : undefined;
  if (lacking) {
    throw compileError(
      `${label(lacking)} has no operator< that gives a bool, so a ${name} cannot sort it. As a member it must be const; or use std::vector.`,
      lacking.at,
    );
  }
}

/** Code that runs is checked as it is analysed, so only the members of a table are followed here. */
function convertedMembers(type: StructType): Member[] {
  const used = new Set([...readsOf(type), ...writesOf(type)].map(({ member }) => member));
  return used.size === 0 ? [] : type.definition.members().filter((_, index) => used.has(index));
}

/** Rejects a type that cannot be instantiated, whatever the library makes of it. */
export function checkWellFormed(root: Type): void {
  const depths = new Map<Struct, number>();
  /** `enclosing` are the structs that hold this type by value. Returns how deep the type is nested. */
  const visit = (type: Type, enclosing: readonly Struct[], above: number): number => {
    if (above > LIMITS.typeDepth) throw typesTooDeep(type.at);
    if (type.kind !== 'struct') {
      const isInline =
        type.kind === 'tuple' || type.kind === 'optional' || (type.kind === 'range' && type.container.fixed);
      const depth = partsOf(type).reduce(
        (most, part) => Math.max(most, 1 + visit(part, isInline ? enclosing : [], above + 1)),
        0,
      );
      if (type.kind === 'range' || type.kind === 'map') checkContainer(type);
      return depth;
    }
    const { definition } = type;
    if (enclosing.includes(definition))
      throw compileError(`${label(type)} contains itself; hold it in a std::vector.`, type.at);
    if (!depths.has(definition)) {
      depths.set(definition, 0);
      const inside = [...enclosing, definition];
      depths.set(
        definition,
        convertedMembers(type).reduce(
          (most, member) => Math.max(most, 1 + visit(member.type, inside, above + 1)),
          0,
        ),
      );
    }
    return depths.get(definition) ?? 0;
  };
  if (visit(root, [], 0) > LIMITS.typeDepth) throw typesTooDeep(root.at);
}

/** Every type within `root`, itself included. Each struct is entered once. */
export function* typesWithin(root: Type): Generator<Type> {
  const entered = new Set<Struct>();
  const pending = [root];
  for (let type = pending.pop(); type; type = pending.pop()) {
    yield type;
    for (const part of partsOf(type)) pending.push(part);
    if (type.kind !== 'struct' || entered.has(type.definition)) continue;
    entered.add(type.definition);
    for (const member of convertedMembers(type)) pending.push(member.type);
  }
}
