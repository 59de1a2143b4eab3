// Where an input value stands in the pasted document. Worked out on demand, from the fact that
// input nodes are numbered in document order.
import { Header } from './builder.ts';
import { type Node, ValueKind, isStructured } from './kinds.ts';
import { escapeToken } from './pointer.ts';
import { Char, LITERALS, scanNumber, scanString } from './scan.ts';
import type { Tree } from './tree.ts';

export interface ByteSpan {
  start: number;
  end: number;
}

/** The children of an input container as they were written, dropped and repeated members included. */
export interface Written {
  size: number;
  key(index: number): Node;
  value(index: number): Node;
}

export function asWritten(tree: Tree, container: Node): Written {
  if (tree.kind(container) === ValueKind.Array) {
    return { size: tree.size(container), key: () => -1, value: (index) => tree.child(container, index) };
  }
  const links = tree.links.data;
  const start = tree.start(container);
  const keys = links[start - Header.writtenKeys];
  const size = tree.keyCount(keys);
  return {
    size,
    key: (index) => tree.keyAt(keys, index),
    value: (index) => links[start + links[keys + size + index]],
  };
}

/** The index of the last child for which `isAtOrBefore` holds, or -1. */
function lastChild(children: Written, isAtOrBefore: (child: Node) => boolean): number {
  let low = -1;
  let high = children.size - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (isAtOrBefore(children.value(middle))) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The JSON Pointer, in the pasted document, of the value that `node` came from. */
export function inputPointer(tree: Tree, root: Node, node: Node): string {
  return inputPath(tree, root, node)
    .map(({ token }) => `/${escapeToken(token)}`)
    .join('');
}

/** The way down from the input's root to the value that `node` came from. */
export function inputPath(tree: Tree, root: Node, node: Node): { container: Node; token: string }[] {
  const wanted = tree.origin(node);
  const path: { container: Node; token: string }[] = [];
  for (let container = root; container < wanted && isStructured(tree.kind(container));) {
    const children = asWritten(tree, container);
    const index = lastChild(children, (child) => child <= wanted);
    if (index < 0) break;
    path.push({
      container,
      token: tree.kind(container) === ValueKind.Array ? String(index) : tree.text(children.key(index)),
    });
    container = children.value(index);
  }
  return path;
}

/** The bytes of the input that `node` came from. In a binary file, a scalar's span is its first byte. */
export function inputSpan(tree: Tree, node: Node, isText: boolean): ByteSpan {
  const input = tree.origin(node);
  const start = tree.origins[input];
  if (isStructured(tree.kind(input))) {
    const word = tree.kind(input) === ValueKind.Array ? Header.arrayEnd : Header.objectEnd;
    return { start, end: tree.links.data[tree.start(input) - word] };
  }
  if (!isText) return { start, end: start + 1 };
  const bytes = tree.bytes.data;
  if (bytes[start] in LITERALS) return { start, end: start + LITERALS[bytes[start]].length };
  const end = bytes[start] === Char.Quote ? scanString(bytes, start, bytes.length) : scanNumber(bytes, start);
  return { start, end: typeof end === 'number' ? end : start + 1 };
}
