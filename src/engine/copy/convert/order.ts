// operator< on C++ values.
import { type Type, partsOf } from '../../model/types.ts';
import { compareJson, compareScalars, exactNumber } from '../../json/compare.ts';
import { type Node, ValueKind } from '../../json/kinds.ts';
import { type Compare, type Rank, compareBytes, rankOfBytes, rankOfNumber } from '../../json/sort.ts';
import type { Tree } from '../../json/tree.ts';

/** Paths compare piece by piece: a relative one comes first, and doubled slashes do not count. */
function comparePaths(tree: Tree, left: Node, right: Node): number {
  const [a, b] = [left, right].map((node) => {
    const text = Array.from(tree.bytesOf(node), (byte) => String.fromCharCode(byte + 1)).join('');
    // Bytes are raised by one above, so that a separator written as zero sorts before them all.
    return `${Number(text[0] === '0')}${text.replace(/^0+/, '').replace(/0+/g, '\0')}`;
  });
  return a < b ? -1 : Number(a > b);
}

function lexicographic(tree: Tree, compareAt: (left: Node, right: Node, index: number) => number): Compare {
  return (left, right) => {
    const shared = Math.min(tree.size(left), tree.size(right));
    for (let index = 0; index < shared; index++) {
      const order = compareAt(left, right, index);
      if (order !== 0) return order;
    }
    return tree.size(left) - tree.size(right);
  };
}

/** NaN where a NaN makes the two incomparable. */
export function comparator(tree: Tree, type: Type): Compare {
  const parts = partsOf(type).map((part) => comparator(tree, part));
  switch (type.kind) {
    case 'string':
      return type.isPath
        ? (left, right) => comparePaths(tree, left, right)
        : (left, right) => compareBytes(tree, left, right);
    case 'json':
    case 'null':
      return (left, right) => compareJson(tree, left, right);
    case 'binary':
      return (left, right) => compareBytes(tree, left, right);
    case 'range':
    case 'tuple':
      return lexicographic(tree, (a, b, index) =>
        parts[type.kind === 'tuple' ? index : 0](tree.child(a, index), tree.child(b, index)),
      );
    case 'map':
      return lexicographic(tree, (a, b, index) => {
        const [left, right] = [entryAt(tree, a, index), entryAt(tree, b, index)];
        const order = parts[0](left[0], right[0]);
        return order === 0 ? parts[1](left[1], right[1]) : order;
      });
    case 'optional':
      return (left, right) => {
        const [hasLeft, hasRight] = [left, right].map((node) => Number(tree.kind(node) !== ValueKind.Null));
        return hasLeft && hasRight ? parts[0](left, right) : hasLeft - hasRight;
      };
    default:
      return (left, right) => {
        const difference = tree.number(left) - tree.number(right);
        return difference || compareScalars(exactNumber(tree, left), exactNumber(tree, right));
      };
  }
}

/** For the types whose order a rank can foretell. NaN for a NaN. */
export function ranker(tree: Tree, type: Type): Rank | undefined {
  if (type.kind === 'string' && !type.isPath) return (node, level) => rankOfBytes(tree, node, level);
  if (type.kind !== 'integer' && type.kind !== 'float') return undefined;
  if (type.kind === 'integer' && type.bits <= 32) {
    const lowest = type.signed ? -(2 ** 31) : 0;
    return (node, level) => (level === 0 ? tree.number(node) - lowest : 0);
  }
  return (node, level) => {
    const value = tree.number(node);
    return Number.isNaN(value) ? NaN : rankOfNumber(value, level);
  };
}

/** A map is held as an object if its keys are strings, and otherwise as an array of pairs. */
function entryAt(tree: Tree, map: Node, index: number): [key: Node, value: Node] {
  if (tree.kind(map) === ValueKind.Object) return [tree.key(map, index), tree.child(map, index)];
  const pair = tree.child(map, index);
  return [tree.child(pair, 0), tree.child(pair, 1)];
}
