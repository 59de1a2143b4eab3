// Numbers and strings of running code as nodes. One that is still as it was pasted needs no new node.
import type { Arithmetic } from '../../cpp/numbers.ts';
import { NOWHERE } from '../../execute/lifetime.ts';
import type { Machine } from '../../execute/machine.ts';
import { valueOf } from '../../execute/operators.ts';
import { cString, literalAt, pointeeOrigin } from '../../execute/strings.ts';
import { Pointer } from '../../execute/pointers.ts';
import { type Numeric, type Scalar, Text, type Value } from '../../execute/values.ts';
import { Lens, NONE, type Node, ValueKind, through } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';

const IN_LIBRARY = { at: NOWHERE };

function kindFor(type: Arithmetic, value: Numeric): ValueKind {
  if (type.kind === 'integer') return type.signed ? ValueKind.Integer : ValueKind.Unsigned;
  if (type.kind === 'bool') return ValueKind.Boolean;
  return typeof value === 'number' ? ValueKind.Float : value > 0n ? ValueKind.Unsigned : ValueKind.Integer;
}

/** A number's node with the kind that `type` is written as, or NONE if that takes a new node. */
export function seenAs(node: Node, type: Arithmetic, tree: Tree): Node {
  const held: ValueKind = tree.tag(node);
  const kind = kindFor(type, 0);
  if (held === kind) return node;
  if (kind === ValueKind.Float)
    return held === ValueKind.Unsigned || held === ValueKind.Integer ? through(Lens.Double, node) : NONE;
  return held === ValueKind.Unsigned && kind === ValueKind.Integer ? through(Lens.Signed, node) : NONE;
}

/** The pasted node that a number can be shown by, or NONE. */
export function pastedNumber({ value, origin }: Scalar, type: Arithmetic, tree: Tree): Node {
  const isAsPasted =
    origin !== NONE && typeof value === 'number' && Object.is(tree.narrowNumber(origin), value);
  return isAsPasted ? seenAs(origin, type, tree) : NONE;
}

export function newNumber(scalar: Scalar, type: Arithmetic, machine: Machine): Node {
  const { store, tree } = machine;
  const value = valueOf(scalar, IN_LIBRARY, machine);
  const node = store.add(kindFor(type, value), scalar.origin);
  return typeof value === 'number' ? tree.setNumber(node, value) : tree.setInteger(node, value);
}

export function numberNode(scalar: Scalar, type: Arithmetic, machine: Machine): Node {
  const pasted = pastedNumber(scalar, type, machine.tree);
  return pasted !== NONE && machine.tracing.claim(scalar.origin) ? pasted : newNumber(scalar, type, machine);
}

export function stringNode(value: Value, { store, tracing }: Machine): Node {
  if (value instanceof Text && !value.isArray) {
    const { value: text, origin } = value;
    return store.isPasted(origin, text) && tracing.claim(origin) ? origin : store.string(text, origin);
  }
  const literal = literalAt(value);
  if (literal) return store.literalString(literal);
  const pointer = value instanceof Text ? new Pointer(value) : (value as Pointer);
  return store.string(cString(pointer), pointeeOrigin(pointer));
}
