// C++'s implicit conversions between the types of the model.
import { notModelled } from '../../cpp/rejection.ts';
import { type Arithmetic, type JsonType, type Type, isArithmetic, label } from '../../model/types.ts';

/** How one C++ value becomes another without JSON. */
export type Plan = { from: Type } & (
  | { how: 'same'; to: Type }
  | { how: 'cast'; to: Arithmetic }
  | { how: 'to-json'; to: JsonType }
  | { how: 'optional'; to: Type; value: Plan }
  | { how: 'each'; to: Type; items: Plan[] }
  | { how: 'range'; to: Type; element: Plan; fill: string }
);

/** Conversions that may exist, by rules or by code that the model does not follow. */
function mayConvertSomehow(from: Type, to: Type): boolean {
  if (from.kind === 'json' || from.kind === 'binary' || to.kind === 'binary') return true;
  if (from.kind === 'struct' || to.kind === 'struct') {
    const isPlain = (type: Type): boolean => type.kind !== 'struct' || type.definition.isAggregate();
    return !isPlain(from) || !isPlain(to);
  }
  if ((from.kind === 'range' || from.kind === 'map') && from.custom && !from.custom.isStandalone) return true;
  if (to.kind === 'tuple')
    return to.items.length === 1 || (from.kind === 'range' && from.size === to.items.length);
  if (to.kind === 'string' && to.isPath) return from.kind === 'range' && from.container.hashable === true;
  return (
    from.kind === 'null' && (to.kind === 'string' || (to.kind === 'range' && to.container.hashable === true))
  );
}

/** Undefined if `from` does not convert to `to` implicitly. */
export function planImplicit(from: Type, to: Type): Plan | undefined {
  for (const type of [from, to]) if (type.kind === 'opaque') throw type.rejection;
  if (from.id === to.id || (from.kind === 'string' && to.kind === 'string')) return { how: 'same', from, to };
  if (isArithmetic(to) && (isArithmetic(from) || (from.kind === 'enum' && !from.scoped)))
    return { how: 'cast', from, to };
  if (to.kind === 'json') return { how: 'to-json', from, to };
  if (to.kind === 'optional' && from.kind !== 'json') {
    const value = planImplicit(from.kind === 'optional' ? from.value : from, to.value);
    return value && { how: 'optional', from, to, value };
  }
  if (from.kind === 'tuple' && to.kind === 'tuple' && from.items.length === to.items.length) {
    const items = from.items.map((item, index) => planImplicit(item, to.items[index]));
    return items.every((item) => item !== undefined) ? { how: 'each', from, to, items } : undefined;
  }
  if (mayConvertSomehow(from, to))
    throw notModelled(`Whether and how C++ converts ${label(from)} to ${label(to)} is not modelled.`, to.at);
  return undefined;
}
