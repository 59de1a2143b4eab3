import type { Node } from './kinds.ts';
import type { Tree } from './tree.ts';

export type Compare = (left: number, right: number) => number;

const SHORT_RUN = 12;

/** Orders strings as std::string does: by unsigned bytes, not by UTF-16 units. */
export function compareBytes(tree: Tree, left: Node, right: Node): number {
  const bytes = tree.bytes.data;
  const leftStart = tree.start(left);
  const rightStart = tree.start(right);
  const shared = Math.min(tree.size(left), tree.size(right));
  for (let at = 0; at < shared; at++) {
    const difference = bytes[leftStart + at] - bytes[rightStart + at];
    if (difference !== 0) return difference;
  }
  return tree.size(left) - tree.size(right);
}

/** The indices 0 to count - 1 in the stable order of `compare`, which is given indices. */
export function sortedIndices(count: number, compare: Compare): number[] {
  const order: number[] = [];
  if (count > SHORT_RUN) {
    for (let index = 0; index < count; index++) order.push(index);
    return order.sort(compare);
  }
  // Most objects and sets are tiny, and the built-in sort takes longer to start than this to finish.
  for (let index = 0; index < count; index++) {
    let at = index;
    for (; at > 0 && compare(order[at - 1], index) > 0; at--) order[at] = order[at - 1];
    order[at] = index;
  }
  return order;
}
