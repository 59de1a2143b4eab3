import { LIMITS } from '../limits.ts';
import { IntList } from './buffers.ts';
import { tooDeep } from './errors.ts';
import { type Node, ValueKind } from './kinds.ts';
import { compareBytes, sortedIndices } from './sort.ts';
import type { Tree } from './tree.ts';

/** Hears what reading a document changes. */
export interface ReadNotes {
  rounded(node: Node): void;
  duplicate(dropped: Node, kept: Node): void;
  reordered(object: Node): void;
  discarded(node: Node): void;
}

export interface BuildOptions {
  ordered: boolean;
  dropKeys?: readonly string[];
  notes?: ReadNotes;
}

/** Words that a document's containers keep just before their links, counted back from the first link. */
export enum Header {
  EndOffset = 1,
  /** Objects only: the members as they were written, before sorting and dropping. */
  WrittenStart,
  WrittenSize,
}

/** Assembles containers for the text parser and the binary readers alike. */
export class DocumentBuilder {
  /** The links of every container that is still open. */
  readonly pending = new IntList();
  readonly notes?: ReadNotes;
  private depth = 0;
  private readonly ordered: boolean;
  private readonly dropKeys?: Set<Node>;
  /** The last object that needed sorting. Records tend to repeat their keys, and so their order. */
  private readonly lastSorted: ({ start: number; order: number[] } | undefined)[] = [];

  constructor(
    readonly tree: Tree,
    options: BuildOptions,
  ) {
    this.ordered = options.ordered;
    this.notes = options.notes;
    if (options.dropKeys?.length)
      this.dropKeys = new Set(options.dropKeys.map((key) => tree.keys.ofText(key)));
  }

  open(kind: ValueKind, offset: number): Node {
    if (++this.depth > LIMITS.dataDepth) throw tooDeep({ offset });
    return this.tree.add(kind, offset);
  }

  /** `mark` is the length that `pending` had when the container was opened. */
  closeArray(array: Node, mark: number, endOffset: number): Node {
    const size = this.pending.length - mark;
    return this.tree.setSpan(array, this.flush(mark, Header.EndOffset, endOffset), size);
  }

  closeObject(object: Node, mark: number, endOffset: number): Node {
    const { tree } = this;
    const size = (this.pending.length - mark) >> 1;
    const start = this.flush(mark, Header.WrittenSize, endOffset);
    const links = tree.links.data;
    links[start - Header.WrittenStart] = start;
    links[start - Header.WrittenSize] = size;
    tree.setSpan(object, start, size);

    let ascending = 1;
    const keyAt = start - 2;
    while (
      ascending < size &&
      compareBytes(tree, links[keyAt + 2 * ascending], links[start + 2 * ascending]) < 0
    ) {
      ascending++;
    }
    if (ascending < size || this.dropKeys) this.arrange(object, start, size);
    return object;
  }

  private flush(mark: number, headerSize: number, endOffset: number): number {
    const { pending, tree } = this;
    const start = tree.links.extend(headerSize + pending.length - mark) + headerSize;
    const links = tree.links.data;
    const { data, length } = pending;
    links[start - Header.EndOffset] = endOffset;
    for (let from = mark, to = start; from < length;) links[to++] = data[from++];
    pending.length = mark;
    this.depth--;
    return start;
  }

  /** Gives an object the members that the library keeps, in the library's order. */
  private arrange(object: Node, written: number, size: number): void {
    const { tree, notes } = this;
    const order = this.keyOrder(written, size);
    const header = tree.links.extend(Header.WrittenSize + 2 * size);
    const start = header + Header.WrittenSize;
    const links = tree.links.data;
    for (let word = 0; word < Header.WrittenSize; word++)
      links[header + word] = links[written - Header.WrittenSize + word];

    let kept = 0;
    let previous = -1;
    let moved = false;
    for (let from = 0, to = 0; from < size; from = ++to) {
      const key = links[written + 2 * order[from]];
      while (to + 1 < size && links[written + 2 * order[to + 1]] === key) to++;
      const dropped = this.dropKeys?.has(key);
      // A repeated key keeps its last value and, in ordered_json, its first position.
      const value = links[written + 2 * order[to] + 1];
      for (let index = from; index <= to; index++) {
        const each = links[written + 2 * order[index] + 1];
        if (dropped) notes?.discarded(each);
        else if (index < to) notes?.duplicate(each, value);
      }
      if (dropped) continue;
      moved ||= order[from] < previous;
      previous = order[from];
      const slot = start + 2 * (this.ordered ? order[from] : kept);
      links[slot] = key;
      links[slot + 1] = value;
      kept++;
    }
    if (this.ordered) closeGaps(links, start, size);
    else if (moved) notes?.reordered(object);
    tree.setSpan(object, start, kept);
  }

  private keyOrder(start: number, size: number): number[] {
    const { tree } = this;
    const links = tree.links.data;
    const last = this.lastSorted[this.depth];
    if (last?.order.length === size) {
      let same = 0;
      while (same < size && links[start + 2 * same] === links[last.start + 2 * same]) same++;
      if (same === size) return last.order;
    }
    const order = sortedIndices(size, (a, b) =>
      compareBytes(tree, links[start + 2 * a], links[start + 2 * b]),
    );
    this.lastSorted[this.depth] = { start, order };
    return order;
  }
}

/** Unfilled slots hold value 0, which no member has: a container is numbered before its values. */
function closeGaps(links: Int32Array, start: number, size: number): void {
  for (let from = start, to = start; from < start + 2 * size; from += 2) {
    if (links[from + 1] === 0) continue;
    links[to++] = links[from];
    links[to++] = links[from + 1];
  }
}
