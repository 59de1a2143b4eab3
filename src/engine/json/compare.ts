import { type Node, ValueKind, WIDE, isNumber, isStructured } from './kinds.ts';
import { compareBytes } from './sort.ts';
import type { Tree } from './tree.ts';

/** How the library ranks values of different kinds, by `ValueKind`. */
const RANKS = [0, 3, 4, 5, 1, 2, 2, 2, 6, 7];

/** Negative, zero or positive; NaN if either is NaN. */
export function compareScalars(left: number | bigint, right: number | bigint): number {
  return left < right ? -1 : left > right ? 1 : left >= right ? 0 : NaN;
}

/** A number without loss: JavaScript compares a bigint with a double exactly. */
export function exactNumber(tree: Tree, node: Node): number | bigint {
  return tree.has(node, WIDE) ? tree.integer(node) : tree.narrowNumber(node);
}

function compareNumbers(tree: Tree, left: Node, right: Node): number {
  const [leftKind, rightKind] = [tree.kind(left), tree.kind(right)];
  if (leftKind === rightKind) return compareScalars(exactNumber(tree, left), exactNumber(tree, right));
  if (leftKind === ValueKind.Float || rightKind === ValueKind.Float) {
    return compareScalars(tree.number(left), tree.number(right));
  }
  // The library casts the unsigned side to signed, so 2^64 - 1 equals -1.
  return compareScalars(BigInt.asIntN(64, tree.integer(left)), BigInt.asIntN(64, tree.integer(right)));
}

/** The library's `<` and `==` in one. Objects compare member by member, in the order they hold. */
export function compareJson(tree: Tree, left: Node, right: Node): number {
  const kind = tree.kind(left);
  if (isNumber(kind) && isNumber(tree.kind(right))) return compareNumbers(tree, left, right);
  if (kind !== tree.kind(right)) return RANKS[kind] - RANKS[tree.kind(right)];
  if (kind === ValueKind.Boolean) return tree.number(left) - tree.number(right);
  if (kind === ValueKind.String) return compareBytes(tree, left, right);
  if (kind === ValueKind.Binary) {
    return (
      compareBytes(tree, left, right) || compareScalars(tree.subtype(left) ?? -1n, tree.subtype(right) ?? -1n)
    );
  }
  if (!isStructured(kind)) return 0;
  const shared = Math.min(tree.size(left), tree.size(right));
  for (let index = 0; index < shared; index++) {
    const byKey =
      kind === ValueKind.Object ? compareBytes(tree, tree.key(left, index), tree.key(right, index)) : 0;
    const order = byKey || compareJson(tree, tree.child(left, index), tree.child(right, index));
    if (order !== 0) return order;
  }
  return tree.size(left) - tree.size(right);
}

/** Whether two values print alike. Unlike `==`, this tells 1 from 1.0. */
export function printsAlike(tree: Tree, left: Node, right: Node): boolean {
  if (left === right) return true;
  const [kind, otherKind] = [tree.kind(left), tree.kind(right)];
  if (isNumber(kind) && isNumber(otherKind)) {
    const sameFamily = (kind === ValueKind.Float) === (otherKind === ValueKind.Float);
    return sameFamily && Object.is(exactNumber(tree, left), exactNumber(tree, right));
  }
  if (kind !== otherKind) return false;
  if (!isStructured(kind)) return compareJson(tree, left, right) === 0;
  if (tree.size(left) !== tree.size(right)) return false;
  for (let index = 0; index < tree.size(left); index++) {
    if (kind === ValueKind.Object && tree.key(left, index) !== tree.key(right, index)) return false;
    if (!printsAlike(tree, tree.child(left, index), tree.child(right, index))) return false;
  }
  return true;
}
