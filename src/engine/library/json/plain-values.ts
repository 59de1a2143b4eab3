// The commonest conversions, in which nothing can change: numbers that fit, strings, and vectors of those.
// Everything else is left to the host, which gives the same results for these.
import type { ClassType, Type } from '../../cpp/meaning/entities.ts';
import { libraryName, typeArgument } from '../../cpp/meaning/types.ts';
import { isArithmetic } from '../../cpp/numbers.ts';
import { safeRange } from '../../execute/arithmetic.ts';
import type { Machine } from '../../execute/machine.ts';
import { List, Scalar, Text, type Value } from '../../execute/values.ts';
import { type Node, OPEN_ORDER, ValueKind, WIDE } from '../../json/kinds.ts';
import { findConversion, isCString, isNarrowString } from './conversions.ts';
import { numberNode, stringNode } from './scalars.ts';

type Read = (node: Node) => Value | undefined;
type Write = (value: Value) => Node;

/** The element of a vector, unless the user converts it. */
function elementOf(
  type: Type,
  direction: 'reading' | 'writing',
  json: ClassType,
  { unit }: Machine,
): Type | undefined {
  if (libraryName(type) !== 'std::vector') return undefined;
  const element = typeArgument(type as ClassType);
  const isPlain = isArithmetic(element) || /^std::(vector|basic_string)$/.test(libraryName(element) ?? '');
  return isPlain && findConversion(direction, element, json, unit.std) === 'library' ? element : undefined;
}

function vectorReader(read: Read, { tree, store }: Machine): Read {
  return (node) => {
    if (tree.kind(node) !== ValueKind.Array || tree.has(node, OPEN_ORDER)) return undefined;
    const items = new Array<Value>(tree.size(node));
    for (let index = 0; index < items.length; index++) {
      const item = read(tree.child(node, index));
      if (item === undefined) return undefined;
      items[index] = item;
    }
    const list = new List(items);
    list.origin = store.originOf(node);
    return list;
  };
}

/** What it gives is undefined for a value that would change or throw. */
export function quickReader(type: Type, json: ClassType, machine: Machine): Read | undefined {
  const { tree, store } = machine;
  if (isNarrowString(type))
    return (node) =>
      tree.kind(node) === ValueKind.String ? new Text(store.textOf(node), store.originOf(node)) : undefined;
  const element = elementOf(type, 'reading', json, machine);
  const readElement = element && quickReader(element, json, machine);
  if (readElement) return vectorReader(readElement, machine);
  if (!isArithmetic(type)) return undefined;
  const isSingle = type.kind === 'float' && type.bits === 32;
  const [min, max] = type.kind === 'integer' ? safeRange(type) : [-Infinity, Infinity];
  const [first, last] =
    type.kind === 'bool'
      ? [ValueKind.Boolean, ValueKind.Boolean]
      : [ValueKind.Integer, type.kind === 'float' ? ValueKind.Float : ValueKind.Unsigned];
  return (node) => {
    const kind = tree.kind(node);
    if (kind < first || kind > last || tree.has(node, WIDE)) return undefined;
    const value = tree.narrowNumber(node);
    if (!(value >= min && value <= max) || (isSingle && Math.fround(value) !== value)) return undefined;
    // A small integer that is known to be one needs no memory of its own.
    const small = value | 0;
    return new Scalar(small === value && small !== 0 ? small : value, store.originOf(node));
  };
}

export function quickWriter(type: Type, json: ClassType, machine: Machine): Write | undefined {
  if (isArithmetic(type))
    return type.id === 'long double' ? undefined : (value) => numberNode(value as Scalar, type, machine);
  if (isNarrowString(type) || isCString(type)) return (value) => stringNode(value, machine);
  const element = elementOf(type, 'writing', json, machine);
  const write = element && quickWriter(element, json, machine);
  if (!write) return undefined;
  const { store } = machine;
  return (value) => {
    const { items, origin } = value as List;
    machine.charge(items.length);
    const mark = store.open();
    for (let index = 0; index < items.length; index++) store.push(write(items[index]));
    return store.close(store.add(ValueKind.Array, origin), mark);
  };
}
