// What becomes of an object depends only on its keys, and records repeat their keys. So it is worked
// out once for each sequence of them.
import type { IntList } from './buffers.ts';
import type { Node } from './kinds.ts';
import { keyOrder, sortedIndices } from './sort.ts';
import type { KeyList, Tree } from './tree.ts';

/** Members are given by their index as written. */
export interface Shape {
  /** The keys as written. After them in the tree's links stands, for each, its place in `stored`. */
  written: KeyList;
  /** The keys that the library keeps, in its order. */
  held: KeyList;
  /** The member that gives each held key its value, then the members that are lost. */
  stored: number[];
  /** For each lost member, the one that is kept instead; -1 where the parser callback discards the key. */
  keptInstead: number[];
  isReordered: boolean;
}

const REMEMBERED = 256;

export class Shapes {
  private readonly recent: (Shape | undefined)[] = Array.from({ length: REMEMBERED });
  private readonly dropKeys: Set<Node>;

  constructor(
    private readonly tree: Tree,
    private readonly ordered: boolean,
    dropKeys: readonly string[] = [],
  ) {
    this.dropKeys = new Set(dropKeys.map((key) => tree.keys.ofText(key)));
  }

  /** The list holds key, value, key, value from `from` on. */
  of({ data, length }: IntList, from: number): Shape {
    const { tree } = this;
    const size = (length - from) >> 1;
    let hash = size;
    for (let at = from; at < length; at += 2) hash = Math.imul(hash ^ data[at], 0x9e3779b1);
    const slot = (hash >>> 16) % REMEMBERED;
    const known = this.recent[slot];
    if (known && tree.keyCount(known.written) === size) {
      let same = 0;
      while (same < size && tree.keyAt(known.written, same) === data[from + 2 * same]) same++;
      if (same === size) return known;
    }
    return (this.recent[slot] = this.arrange(data, from, size));
  }

  /** A repeated key keeps its last value and, in ordered_json, its first position. */
  private arrange(members: Int32Array, from: number, size: number): Shape {
    const { tree } = this;
    const written = tree.addKeyList(size, (index) => members[from + 2 * index]);
    const places = tree.links.extend(size);
    const keyAt = (member: number): Node => tree.keyAt(written, member);
    // For ordered_json, any order will do that brings equal keys together.
    const order = this.ordered
      ? sortedIndices(size, (a, b) => keyAt(a) - keyAt(b), keyAt)
      : keyOrder(tree, written);
    const lost: number[] = [];
    const keptInstead: number[] = [];
    const stored: number[] = [];
    const byFirstPosition = new Int32Array(this.ordered ? size : 0).fill(-1);
    let previous = -1;
    let isReordered = false;
    for (let first = 0, last = 0; first < size; first = ++last) {
      const key = keyAt(order[first]);
      while (last + 1 < size && keyAt(order[last + 1]) === key) last++;
      const isDiscarded = this.dropKeys.size > 0 && this.dropKeys.has(key);
      for (let at = first; at < last + Number(isDiscarded); at++) {
        lost.push(order[at]);
        keptInstead.push(isDiscarded ? -1 : order[last]);
      }
      if (isDiscarded) continue;
      if (this.ordered) byFirstPosition[order[first]] = order[last];
      else {
        stored.push(order[last]);
        isReordered ||= order[first] < previous;
        previous = order[first];
      }
    }
    for (const member of byFirstPosition) if (member >= 0) stored.push(member);
    const isAsWritten = !isReordered && lost.length === 0;
    const held = isAsWritten ? written : tree.addKeyList(stored.length, (index) => keyAt(stored[index]));
    for (const member of lost) stored.push(member);
    for (let place = 0; place < size; place++) tree.links.data[places + stored[place]] = place;
    return { written, held, stored, keptInstead, isReordered };
  }
}
