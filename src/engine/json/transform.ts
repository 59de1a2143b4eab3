// Making one value from another, sharing whatever stays the same.
import { MADE_UP, type Node, OPEN_ORDER, ValueKind, isStructured } from './kinds.ts';
import { type ParseOptions, parseText } from './parse.ts';
import { compareBytes, sortedIndices } from './sort.ts';
import type { Tree } from './tree.ts';

export type Convert = (node: Node) => Node;

export const unchanged: Convert = (node) => node;

/** Converts an array's items or an object's values in order. Returns `container` if none changed. */
export function mapChildren(tree: Tree, container: Node, convert: Convert): Node {
  const { links } = tree;
  const stride = tree.kind(container) === ValueKind.Object ? 2 : 1;
  const start = tree.start(container);
  const length = tree.size(container) * stride;
  let copy = -1;
  for (let at = stride - 1; at < length; at += stride) {
    const child = links.data[start + at];
    const converted = convert(child);
    if (converted === child) continue;
    if (copy < 0) {
      copy = links.extend(length);
      const { data } = links;
      for (let index = 0; index < length; index++) data[copy + index] = data[start + index];
    }
    links.data[copy + at] = converted;
  }
  return copy < 0
    ? container
    : tree.setSpan(tree.derive(tree.tags[container], container), copy, tree.size(container));
}

/** Made from a container whose order is open, its order is open too. */
export function makeArray(tree: Tree, items: ArrayLike<Node>, from: Node): Node {
  return tree.setLinks(tree.derive(ValueKind.Array | (tree.tags[from] & OPEN_ORDER), from), items);
}

/** `links` are interned key, value, key, value. */
export function makeObject(tree: Tree, links: ArrayLike<Node>, from: Node): Node {
  return tree.setLinks(tree.derive(ValueKind.Object, from), links);
}

/** The container with only the children at `indices`, in that order. */
export function pickChildren(
  tree: Tree,
  container: Node,
  indices: readonly number[],
  flags: number = 0,
): Node {
  const kind = tree.kind(container);
  const stride = kind === ValueKind.Object ? 2 : 1;
  const from = tree.start(container);
  const start = tree.links.extend(indices.length * stride);
  const { data } = tree.links;
  for (let index = 0; index < indices.length; index++) {
    for (let word = 0; word < stride; word++)
      data[start + index * stride + word] = data[from + indices[index] * stride + word];
  }
  return tree.setSpan(tree.derive(kind | flags, container), start, indices.length);
}

/** The object in nlohmann::json's key order. Returns `object` if it is in that order already. */
export function sortKeys(tree: Tree, object: Node): Node {
  const order = sortedIndices(tree.size(object), (a, b) =>
    compareBytes(tree, tree.key(object, a), tree.key(object, b)),
  );
  return order.every((from, to) => from === to) ? object : pickChildren(tree, object, order);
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
