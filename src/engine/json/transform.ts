// Making one value from another, sharing whatever stays the same.
import {
  KIND_BITS,
  Lens,
  MADE_UP,
  type Node,
  OPEN_ORDER,
  ValueKind,
  isStructured,
  lensOf,
  through,
} from './kinds.ts';
import { type ParseOptions, parseText } from './parse.ts';
import { keyOrder } from './sort.ts';
import { type KeyList, PROGRESS_STEP, type Tree } from './tree.ts';

export type Convert = (node: Node) => Node;

export const unchanged: Convert = (node) => node;

/**
 * Converts an array's items or an object's values in order. Makes nothing new if none changed, or if
 * all took on one lens.
 */
export function mapChildren(tree: Tree, container: Node, convert: Convert): Node {
  const { links } = tree;
  const tag = tree.tag(container);
  const start = tree.start(container);
  const size = tree.size(container);
  let shared = lensOf(container);
  let copy = -1;
  for (let index = 0; index < size; index++) {
    const link = links.data[start + index];
    if ((index & (PROGRESS_STEP - 1)) === PROGRESS_STEP - 1) tree.tellProgress(link);
    const converted = convert(link | lensOf(container));
    if (copy < 0) {
      const isPlain = lensOf(link) === Lens.None;
      if (index === 0 && isPlain) shared = lensOf(converted);
      if (converted === (link | shared) && (isPlain || shared === Lens.None)) continue;
      const isObject = (tag & KIND_BITS) === ValueKind.Object;
      copy = isObject ? tree.reserveValues(tree.keysOf(container)) : links.extend(size);
      for (let earlier = 0; earlier < index; earlier++)
        links.data[copy + earlier] = links.data[start + earlier] | shared;
    }
    links.data[copy + index] = converted;
  }
  return copy < 0 ? through(shared, container) : tree.setSpan(tree.derive(tag, container), copy, size);
}

/** Made from a container whose order is open, its order is open too. */
export function makeArray(tree: Tree, items: ArrayLike<Node>, from: Node): Node {
  return tree.setLinks(tree.derive(ValueKind.Array | (tree.tag(from) & OPEN_ORDER), from), items);
}

/** `links` are interned key, value, key, value. */
export function makeObject(tree: Tree, links: ArrayLike<Node>, from: Node): Node {
  return tree.setLinks(tree.derive(ValueKind.Object, from), links);
}

function pickKeys(tree: Tree, object: Node, indices: ArrayLike<number>): KeyList {
  return tree.addKeyList(indices.length, (index) => tree.key(object, indices[index]));
}

/** The container with only the children at `indices`, in that order. */
export function pickChildren(
  tree: Tree,
  container: Node,
  indices: ArrayLike<number>,
  flags: number = 0,
): Node {
  const kind = tree.kind(container);
  const { length } = indices;
  const start =
    kind === ValueKind.Object
      ? tree.reserveValues(pickKeys(tree, container, indices))
      : tree.links.extend(length);
  const { data } = tree.links;
  for (let index = 0; index < length; index++) data[start + index] = tree.child(container, indices[index]);
  return tree.setSpan(tree.derive(kind | flags, container), start, length);
}

/** The object in nlohmann::json's key order. Returns `object` if it is in that order already. */
export function sortKeys(tree: Tree, object: Node): Node {
  const order = keyOrder(tree, tree.keysOf(object));
  return order.every((from: number, to: number) => from === to) ? object : pickChildren(tree, object, order);
}

/** A copy of a value that does not come from the input, placed at `anchor`. */
export function graft(tree: Tree, value: Node, anchor: Node): Node {
  tree.chargeMadeUp(1, anchor);
  const filled = isStructured(tree.kind(value))
    ? mapChildren(tree, value, (child) => graft(tree, child, anchor))
    : value;
  if (filled === value) return tree.restate(value, anchor, MADE_UP);
  tree.tags[filled] |= MADE_UP;
  tree.origins[filled] = tree.origin(anchor);
  return filled;
}

/** Runs a reader over bytes other than the input. What it reads is placed at `anchor`. */
export function readAside(tree: Tree, anchor: Node, read: () => Node): Node {
  const first = tree.count;
  const root = read();
  tree.origins.fill(tree.origin(anchor), first, tree.count);
  for (let node = first; node < tree.count; node++) tree.tags[node] |= MADE_UP;
  return root;
}

export function parseAside(tree: Tree, text: string, anchor: Node, options: ParseOptions): Node {
  const start = tree.bytes.length;
  tree.bytes.utf8(text);
  return readAside(tree, anchor, () => parseText(tree, start, options));
}

/** How many values a value holds, itself included. */
export function countValues(tree: Tree, node: Node): number {
  if (!isStructured(tree.kind(node))) return 1;
  let count = 1;
  for (let index = 0; index < tree.size(node); index++) count += countValues(tree, tree.child(node, index));
  return count;
}
