// Which part of what code wrote answers to which part of what it read.
import type { Machine } from '../../execute/machine.ts';
import {
  Lens,
  MADE_UP,
  NONE,
  type Node,
  ValueKind,
  isStructured,
  lensOf,
  through,
} from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';
import { childrenOf } from './accounting.ts';

const FEW_KEYS = 16;

/** Seen as signed, a number is still the same. */
export const isSameValue = (before: Node, after: Node): boolean =>
  before === after || (lensOf(before) === Lens.None && after === through(Lens.Signed, before));

/** The origin of the first pasted value within a node. */
export function firstOrigin(node: Node, machine: Machine): Node {
  const { tree, store } = machine;
  for (let index = 0; isStructured(tree.kind(node)) && index < tree.size(node); index++) {
    const origin = firstOrigin(tree.child(node, index), machine);
    if (origin !== NONE) return origin;
  }
  return store.originOf(node);
}

export function eachOrigin(node: Node, machine: Machine, visit: (origin: Node, node: Node) => void): void {
  const { tree, store } = machine;
  if (!tree.has(node, MADE_UP)) visit(store.originOf(node), node);
  for (const child of childrenOf(tree, node)) eachOrigin(child, machine, visit);
}

/** The key that each pasted value stands under. */
export function keysByOrigin(
  node: Node,
  machine: Machine,
  keys: Map<Node, Node> = new Map(),
): Map<Node, Node> {
  const { tree, store } = machine;
  for (const [index, child] of childrenOf(tree, node).entries()) {
    if (tree.kind(node) === ValueKind.Object) keys.set(store.originOf(child), tree.key(node, index));
    keysByOrigin(child, machine, keys);
  }
  return keys;
}

function partnersByKey(before: Node, after: Node, tree: Tree): number[] | undefined {
  const old = tree.keysOf(before);
  const keys = tree.keysOf(after);
  const size = tree.size(after);
  let isAligned = size === tree.size(before);
  for (let index = 0; isAligned && index < size; index++)
    isAligned = tree.keyAt(old, index) === tree.keyAt(keys, index);
  if (isAligned) return undefined;
  const positions =
    size > FEW_KEYS
      ? new Map(tree.children(before).map((_, index) => [tree.keyAt(old, index), index]))
      : undefined;
  const partners = new Array<number>(size);
  for (let index = 0; index < size; index++) {
    const key = tree.keyAt(keys, index);
    partners[index] = positions ? (positions.get(key) ?? -1) : tree.indexOfKey(old, key);
  }
  return partners;
}

function keepsPositions(before: Node, after: Node, machine: Machine): boolean {
  const { tree } = machine;
  if (tree.size(after) !== tree.size(before)) return false;
  // Values that change places between braces are members in the wrong order. In a container, they are sorted.
  if (machine.tracing.braced.has(after)) return true;
  for (let index = 0; index < tree.size(after); index++) {
    const was = tree.child(before, index);
    const item = tree.child(after, index);
    const first = isSameValue(was, item) ? NONE : firstOrigin(item, machine);
    if (first !== NONE && first !== firstOrigin(was, machine)) return false;
  }
  return true;
}

/** Elements are paired by where they came from, and those that came from nowhere by their position. */
function partnersByOrigin(before: Node, after: Node, machine: Machine): number[] {
  const old = machine.tree.children(before);
  const firsts = machine.tree.children(after).map((item) => firstOrigin(item, machine));
  const owners = new Map<Node, number>();
  for (let index = old.length - 1; index >= 0; index--)
    eachOrigin(old[index], machine, (origin) => owners.set(origin, index));
  const taken = new Set<number>();
  const claim = (index: number | undefined): number =>
    index === undefined || index >= old.length || taken.has(index) ? -1 : (taken.add(index), index);
  return firsts
    .map((first) => claim(owners.get(first)))
    .map((index, own) => (index < 0 && !owners.has(firsts[own]) ? claim(own) : index));
}

/** For each child of `after`, the index of its partner in `before`, or -1. Undefined if they pair up in order. */
export function partnersOf(before: Node, after: Node, machine: Machine): number[] | undefined {
  if (machine.tree.kind(after) === ValueKind.Object) return partnersByKey(before, after, machine.tree);
  return keepsPositions(before, after, machine) ? undefined : partnersByOrigin(before, after, machine);
}
