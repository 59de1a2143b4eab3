import { LIMITS } from '../limits.ts';
import { IntList } from './buffers.ts';
import { tooDeep } from './errors.ts';
import type { Node, ValueKind } from './kinds.ts';
import { Shapes } from './shapes.ts';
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

/** Words that a document's containers keep just before their children, counted back from the first child. */
export const Header = {
  arrayEnd: 1,
  /** Every object, read or made, has its keys here. */
  keys: 1,
  /** See `Shape.written`. */
  writtenKeys: 2,
  objectEnd: 3,
} as const;

/** Assembles containers for the text parser and the binary readers alike. */
export class DocumentBuilder {
  /** The items, or the keys and values in turn, of every container that is still open. */
  readonly pending = new IntList();
  readonly notes?: ReadNotes;
  declare readonly tree: Tree;
  private depth = 0;
  private readonly shapes: Shapes;

  constructor(tree: Tree, options: BuildOptions) {
    this.tree = tree;
    this.notes = options.notes;
    this.shapes = new Shapes(tree, options.ordered, options.dropKeys);
  }

  open(kind: ValueKind, offset: number): Node {
    if (++this.depth > LIMITS.dataDepth) throw tooDeep({ offset });
    return this.tree.add(kind, offset);
  }

  /**
   * `mark` is the length that `pending` had when the container was opened. Its first items may have been
   * left out of `pending`: the `adjacent` ones, which are the nodes right after the array's own.
   */
  closeArray(array: Node, mark: number, endOffset: number, adjacent: number = 0): Node {
    const { tree } = this;
    const { data, length } = this.pending;
    const size = adjacent + length - mark;
    const start = tree.links.extend(Header.arrayEnd + size) + Header.arrayEnd;
    const links = tree.links.data;
    links[start - Header.arrayEnd] = endOffset;
    for (let index = 0; index < adjacent; index++) links[start + index] = array + 1 + index;
    for (let from = mark, to = start + adjacent; from < length;) links[to++] = data[from++];
    this.close(mark);
    return tree.setSpan(array, start, size);
  }

  closeObject(object: Node, mark: number, endOffset: number): Node {
    const { tree, notes } = this;
    const { data } = this.pending;
    const { written, held, stored, keptInstead, isReordered } = this.shapes.of(this.pending, mark);
    const values = mark + 1;
    const start = tree.links.extend(Header.objectEnd + stored.length) + Header.objectEnd;
    const links = tree.links.data;
    links[start - Header.objectEnd] = endOffset;
    links[start - Header.writtenKeys] = written;
    links[start - Header.keys] = held;
    for (let place = 0; place < stored.length; place++)
      links[start + place] = data[values + 2 * stored[place]];
    const size = stored.length - keptInstead.length;
    for (let index = 0; index < keptInstead.length; index++) {
      const lost = links[start + size + index];
      if (keptInstead[index] < 0) notes?.discarded(lost);
      else notes?.duplicate(lost, data[values + 2 * keptInstead[index]]);
    }
    if (isReordered) notes?.reordered(object);
    this.close(mark);
    return tree.setSpan(object, start, size);
  }

  private close(mark: number): void {
    this.pending.length = mark;
    this.depth--;
  }
}
