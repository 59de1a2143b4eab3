import { type Node, ValueKind, isStructured, lensOf } from '../../../json/kinds.ts';
import type { Tree } from '../../../json/tree.ts';

/** A larger value seldom has the shape of another. */
const MOST_NODES = 256;
const WORDS = 3;

/** Everything about a value but its numbers and strings: kinds, keys, sizes, and where each part came from. */
export class ShapeReader {
  /** The value's nodes, each before those that it holds. */
  readonly nodes = new Int32Array(MOST_NODES);
  count = 0;
  hash = 0;
  private readonly words = new Int32Array(WORDS * MOST_NODES);
  private anchor: Node = 0;

  constructor(private readonly tree: Tree) {}

  /** False if the value is too large. */
  read(root: Node): boolean {
    this.count = this.hash = 0;
    this.anchor = this.tree.origin(root);
    return this.visit(root);
  }

  copy(): Int32Array {
    return this.words.slice(0, WORDS * this.count);
  }

  matches(shape: Int32Array): boolean {
    const { words } = this;
    if (shape.length !== WORDS * this.count) return false;
    for (let index = 0; index < shape.length; index++) if (shape[index] !== words[index]) return false;
    return true;
  }

  private visit(node: Node): boolean {
    const { tree, words } = this;
    if (this.count === MOST_NODES) return false;
    const at = WORDS * this.count;
    const kind = tree.kind(node);
    const size = isStructured(kind) ? tree.size(node) : 0;
    this.nodes[this.count++] = node;
    words[at] = tree.tag(node) | lensOf(node);
    words[at + 1] = tree.origin(node) - this.anchor;
    words[at + 2] = kind === ValueKind.Object ? tree.keysOf(node) : size;
    this.hash =
      Math.imul(this.hash ^ words[at] ^ (words[at + 1] << 8) ^ (words[at + 2] << 16), 0x9e3779b1) >> 2;
    for (let index = 0; index < size; index++) if (!this.visit(tree.child(node, index))) return false;
    return true;
  }
}
