import type { Node } from './kinds.ts';
import type { KeyList, Tree } from './tree.ts';
import { allocate, recycle } from './memory.ts';

export type Compare = (left: number, right: number) => number;

/**
 * A quick word on order, 32 unsigned bits a level: at the first level where two items differ, the lower
 * comes first. Items that never differ are left to `Compare`.
 */
export type Rank = (item: number, level: number) => number;

/** Indices. Long lists of them stay off the JavaScript heap. */
export type Order = number[] | Uint32Array;

const SHORT_RUN = 12;
/** Below this, a radix sort's tables cost more than they save. */
const LONG_RUN = 200;
/** From here on, comparing four bytes at a time pays for the view that it needs. */
const LONG_STRING = 256;
const RANK_LEVELS = 8;
const RADIX_BITS = 8;

/** Orders strings as std::string does: by unsigned bytes, not by UTF-16 units. */
export function compareBytes(tree: Tree, left: Node, right: Node): number {
  const bytes = tree.bytes.data;
  const leftStart = tree.start(left);
  const rightStart = tree.start(right);
  const shared = Math.min(tree.size(left), tree.size(right));
  let at = 0;
  if (shared > LONG_STRING) {
    const words = new DataView(bytes.buffer);
    while (at + 4 <= shared && words.getInt32(leftStart + at, true) === words.getInt32(rightStart + at, true))
      at += 4;
  }
  for (; at < shared; at++) {
    const difference = bytes[leftStart + at] - bytes[rightStart + at];
    if (difference !== 0) return difference;
  }
  return tree.size(left) - tree.size(right);
}

export function rankOfBytes(tree: Tree, node: Node, level: number): number {
  const bytes = tree.bytes.data;
  const start = tree.start(node);
  const size = tree.size(node);
  let rank = 0;
  for (let at = 4 * level; at < 4 * level + 4; at++) rank = (rank << 8) | (at < size ? bytes[start + at] : 0);
  return rank >>> 0;
}

const bitsView = new DataView(new ArrayBuffer(8));

export function rankOfNumber(value: number, level: number): number {
  if (level > 1) return 0;
  bitsView.setFloat64(0, value);
  const word = bitsView.getInt32(4 * level);
  return (value < 0 ? ~word : level === 0 ? word | (1 << 31) : word) >>> 0;
}

/** Most objects and sets are tiny, and the built-in sort takes longer to start than this to finish. */
function insertInPlace(items: Order, from: number, to: number, compare: Compare): void {
  for (let next = from + 1; next < to; next++) {
    const item = items[next];
    let at = next;
    for (; at > from && compare(items[at - 1], item) > 0; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

const scratch = (length: number): Uint32Array => new Uint32Array(allocate(4 * length), 0, length);

/** Sorts `ranks`, stably and in linear time, and moves `items` along. */
function radixSort(ranks: Uint32Array, items: Uint32Array): void {
  const { length } = ranks;
  const mask = (1 << RADIX_BITS) - 1;
  const starts = new Uint32Array(mask + 2);
  let [fromRanks, fromItems] = [ranks, items];
  let [toRanks, toItems] = [scratch(length), scratch(length)];
  // An even number of rounds, so the last one fills the arrays that were given.
  for (let shift = 0; shift < 32; shift += RADIX_BITS) {
    starts.fill(0);
    for (let at = 0; at < length; at++) starts[((fromRanks[at] >>> shift) & mask) + 1]++;
    for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
    for (let at = 0; at < length; at++) {
      const to = starts[(fromRanks[at] >>> shift) & mask]++;
      toRanks[to] = fromRanks[at];
      toItems[to] = fromItems[at];
    }
    [fromRanks, fromItems, toRanks, toItems] = [toRanks, toItems, fromRanks, fromItems];
  }
  recycle(toRanks);
  recycle(toItems);
}

function sortByRank(items: Uint32Array, compare: Compare, rank: Rank, level: number): void {
  const { length } = items;
  // Data often comes sorted, and a long run of equals always does.
  let inOrder = 1;
  while (inOrder < length && compare(items[inOrder - 1], items[inOrder]) <= 0) inOrder++;
  if (inOrder === length) return;

  const ranks = scratch(length);
  for (let at = 0; at < length; at++) ranks[at] = rank(items[at], level);
  radixSort(ranks, items);
  for (let from = 0, to = 1; from < length; from = to++) {
    while (to < length && ranks[to] === ranks[from]) to++;
    if (to - from <= SHORT_RUN) insertInPlace(items, from, to, compare);
    else if (to - from < LONG_RUN || level === RANK_LEVELS) items.subarray(from, to).sort(compare);
    else sortByRank(items.subarray(from, to), compare, rank, level + 1);
  }
  recycle(ranks);
}

/** The indices 0 to count - 1 in the stable order of `compare`, which is given indices. */
export function sortedIndices(count: number, compare: Compare, rank?: Rank): Order {
  if (rank && count >= LONG_RUN) {
    const items = new Uint32Array(count);
    for (let index = 0; index < count; index++) items[index] = index;
    sortByRank(items, compare, rank, 0);
    return items;
  }
  const order: number[] = [];
  for (let index = 0; index < count; index++) order.push(index);
  if (count > SHORT_RUN) return order.sort(compare);
  insertInPlace(order, 0, count, compare);
  return order;
}

/** The positions of a list's keys, in the order of nlohmann::json. */
export function keyOrder(tree: Tree, keys: KeyList): Order {
  return sortedIndices(
    tree.keyCount(keys),
    (a, b) => compareBytes(tree, tree.keyAt(keys, a), tree.keyAt(keys, b)),
    (index, level) => rankOfBytes(tree, tree.keyAt(keys, index), level),
  );
}

/**
 * Sorts the few distinct numbers of an array, and gives undefined for any other. Records are full of
 * such sets, so it calls no comparator and allocates nothing: each order is valid until the next call.
 */
export function smallSetSorter(tree: Tree, direction: number): (array: Node) => Order | undefined {
  const values = new Float64Array(SHORT_RUN);
  const orders = Array.from({ length: SHORT_RUN + 1 }, (_, size) => new Uint32Array(size));
  return (array) => {
    const size = tree.size(array);
    if (size > SHORT_RUN) return undefined;
    const order = orders[size];
    for (let index = 0; index < size; index++) {
      const value = tree.number(tree.child(array, index)) * direction;
      let at = index;
      for (; at > 0 && values[at - 1] > value; at--) {
        values[at] = values[at - 1];
        order[at] = order[at - 1];
      }
      if (at > 0 && !(values[at - 1] < value)) return undefined;
      values[at] = value;
      order[at] = index;
    }
    return order;
  };
}
