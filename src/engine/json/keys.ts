import { encodeUtf8 } from './buffers.ts';
import { MADE_UP, type Node, ValueKind } from './kinds.ts';
import type { Tree } from './tree.ts';

/** Keeps one string node for each distinct object key, so that equal keys are equal numbers. */
export class KeyTable {
  /** Open addressing, two words a slot: the hash, and the node plus one. */
  private slots = new Int32Array(512);
  private used = 0;
  /** Random, so that no fixed input makes every key collide. */
  private seed = (Math.random() * 2 ** 31) | 0;

  constructor(private readonly tree: Tree) {}

  /** The key whose text is a span of the tree's bytes. */
  ofSpan(start: number, size: number): Node {
    const { tree, slots } = this;
    const bytes = tree.bytes.data;
    let hash = this.seed;
    for (let at = start; at < start + size; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;

    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const known = slots[slot + 1] - 1;
      if (slots[slot] !== hash || tree.size(known) !== size) continue;
      const knownStart = tree.start(known);
      let same = 0;
      while (same < size && bytes[knownStart + same] === bytes[start + same]) same++;
      if (same === size) return known;
    }
    const key = tree.setSpan(tree.add(ValueKind.String | MADE_UP, 0), start, size);
    slots[slot] = hash;
    slots[slot + 1] = key + 1;
    if (++this.used * 4 > slots.length) this.rehash(slots, slots.length * 4);
    return key;
  }

  ofString(node: Node): Node {
    return this.ofSpan(this.tree.start(node), this.tree.size(node));
  }

  ofBytes(bytes: Uint8Array): Node {
    const start = this.tree.bytes.length;
    this.tree.bytes.append(bytes);
    return this.ofSpan(start, bytes.length);
  }

  ofText(text: string): Node {
    return this.ofBytes(encodeUtf8(text));
  }

  /** Takes over the keys of a tree whose first `count` nodes this one has too. */
  adopt(other: KeyTable, count: number): void {
    this.seed = other.seed;
    this.rehash(other.slots, other.slots.length, count);
  }

  private rehash(old: Int32Array, length: number, count: number = Infinity): void {
    const slots = (this.slots = new Int32Array(length));
    this.used = 0;
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0 || old[from + 1] > count) continue;
      this.used++;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
