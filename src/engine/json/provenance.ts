// An input value as it was written: its bytes, and its children.
import { Header } from './builder.ts';
import { NONE, type Node, ValueKind, isStructured } from './kinds.ts';
import { Char, LITERALS, scanNumber, scanString } from './scan.ts';
import type { KeyList, Tree } from './tree.ts';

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

export const writtenKeys = (tree: Tree, object: Node): KeyList =>
  tree.links.data[tree.start(object) - Header.writtenKeys];

export function writtenCount(tree: Tree, container: Node): number {
  return tree.kind(container) === ValueKind.Array
    ? tree.size(container)
    : tree.keyCount(writtenKeys(tree, container));
}

/** NONE in an array. */
export function writtenKey(tree: Tree, container: Node, index: number): Node {
  return tree.kind(container) === ValueKind.Array ? NONE : tree.keyAt(writtenKeys(tree, container), index);
}

export function writtenValue(tree: Tree, container: Node, index: number): Node {
  if (tree.kind(container) === ValueKind.Array) return tree.child(container, index);
  const links = tree.links.data;
  const keys = writtenKeys(tree, container);
  return links[tree.start(container) + links[keys + tree.keyCount(keys) + index]];
}

export function asWritten(tree: Tree, container: Node): Written {
  return {
    size: writtenCount(tree, container),
    key: (index) => writtenKey(tree, container, index),
    value: (index) => writtenValue(tree, container, index),
  };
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
  if (bytes[start] >= Char.F && bytes[start] in LITERALS)
    return { start, end: start + LITERALS[bytes[start]].length };
  const end = bytes[start] === Char.Quote ? scanString(bytes, start, bytes.length) : scanNumber(bytes, start);
  return { start, end: typeof end === 'number' ? end : start + 1 };
}
