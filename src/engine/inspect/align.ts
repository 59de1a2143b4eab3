// Pairs the children of two containers: objects by key, arrays by where their items came from.
import { MADE_UP, type Node, ValueKind } from '../json/kinds.ts';
import type { Tree } from '../json/tree.ts';

export interface Alignment {
  /** For each child on the right, the index of its partner on the left, or -1. */
  partners: Int32Array;
  /** For each child on the left, whether it has a partner. */
  matched: Uint8Array;
}

export function areSameContainerKind(tree: Tree, left: Node, right: Node): boolean {
  return (
    tree.kind(left) === tree.kind(right) &&
    (tree.kind(left) === ValueKind.Array || tree.kind(left) === ValueKind.Object)
  );
}

export function align(tree: Tree, left: Node, right: Node): Alignment {
  const isObject = tree.kind(left) === ValueKind.Object;
  const identity = (container: Node, index: number): number => {
    if (isObject) return tree.key(container, index);
    const item = tree.child(container, index);
    // Made-up items have no origin of their own, so only their position can pair them.
    return tree.has(item, MADE_UP) ? ~index : tree.origin(item);
  };
  const partners = new Int32Array(tree.size(right)).fill(-1);
  const matched = new Uint8Array(tree.size(left));
  let settled = 0;
  for (
    ;
    settled < Math.min(partners.length, matched.length) &&
    identity(left, settled) === identity(right, settled);
    settled++
  ) {
    partners[settled] = settled;
    matched[settled] = 1;
  }
  if (settled === partners.length || settled === matched.length) return { partners, matched };

  // Sorted lists rather than a Map, which holds too few entries for the largest inputs.
  const [lefts, rights] = [left, right].map((container) =>
    Int32Array.from({ length: tree.size(container) - settled }, (_, index) => settled + index).sort(
      (a, b) => identity(container, a) - identity(container, b) || a - b,
    ),
  );
  for (let l = 0, r = 0; l < lefts.length && r < rights.length;) {
    const order = identity(left, lefts[l]) - identity(right, rights[r]);
    if (order === 0) {
      partners[rights[r]] = lefts[l];
      matched[lefts[l]] = 1;
    }
    if (order <= 0) l++;
    if (order >= 0) r++;
  }
  return { partners, matched };
}
