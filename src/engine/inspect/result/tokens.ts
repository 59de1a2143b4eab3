// Reads the text that dump() gave beside the value that it was given, to tell which node each part of the text is.
import { NONE, type Node, ValueKind, isStructured } from '../../json/kinds.ts';
import { Char } from '../../json/scan.ts';
import type { Tree } from '../../json/tree.ts';

/** A cursor is kept for every so many bytes. */
export const STRIDE = 4096;

/** Where a container stands in those around it. */
interface Outer {
  readonly container: Node;
  readonly index: number;
  readonly outer?: Outer;
}

const endsScalar = (byte: number): boolean =>
  byte === Char.Comma || byte <= Char.Space || byte === Char.CloseBracket || byte === Char.CloseBrace;

/** Stands on a key, a scalar or an opening bracket. */
export class Cursor {
  start = 0;
  end = 0;
  /** NONE on a key. */
  node = NONE;
  private container = NONE;
  private index = 0;
  private outer?: Outer;

  constructor(
    private readonly tree: Tree,
    private readonly text: Uint8Array,
    root: Node,
  ) {
    if (root !== NONE) this.readValue(root);
  }

  get isAtEnd(): boolean {
    return this.start === this.text.length;
  }

  clone(): Cursor {
    return Object.assign(new Cursor(this.tree, this.text, NONE), this);
  }

  next(): void {
    const { tree, text, node } = this;
    if (node !== NONE && isStructured(tree.kind(node))) {
      this.outer = { container: this.container, index: this.index, outer: this.outer };
      this.container = node;
      this.index = 0;
    } else if (node !== NONE) this.index++;
    while (this.outer && this.index === tree.size(this.container)) {
      this.container = this.outer.container;
      this.index = this.outer.index + 1;
      this.outer = this.outer.outer;
    }
    let at = this.end;
    while (at < text.length && (endsScalar(text[at]) || text[at] === Char.Colon)) at++;
    this.start = this.end = at;
    if (this.isAtEnd) return;
    if (node !== NONE && tree.kind(this.container) === ValueKind.Object) {
      this.node = NONE;
      this.end = this.endOfString();
    } else this.readValue(tree.child(this.container, this.index));
  }

  private readValue(node: Node): void {
    const { text, start } = this;
    const kind = this.tree.kind(node);
    let end = start + 1;
    if (kind === ValueKind.String) end = this.endOfString();
    else if (kind === ValueKind.Binary) end = text.indexOf(Char.CloseBrace, start) + 1;
    else if (!isStructured(kind)) while (end < text.length && !endsScalar(text[end])) end++;
    this.node = node;
    this.end = end;
  }

  private endOfString(): number {
    const { text } = this;
    let at = this.start + 1;
    while (text[at] !== Char.Quote) at += text[at] === Char.Backslash ? 2 : 1;
    return at + 1;
  }
}

export class Tokens {
  /** The first token that ends after each multiple of STRIDE, as far as anyone has asked. */
  private readonly cursors: Cursor[];

  constructor(
    readonly tree: Tree,
    root: Node,
    readonly text: Uint8Array,
  ) {
    this.cursors = [new Cursor(tree, text, root)];
  }

  /** A cursor of one's own, on the first token that ends after `offset`. */
  from(offset: number): Cursor {
    const { cursors } = this;
    const wanted = Math.floor(offset / STRIDE);
    for (let next = cursors.length; next <= wanted; next++)
      cursors.push(advance(cursors[next - 1], next * STRIDE));
    return advance(cursors[wanted], offset);
  }
}

function advance(from: Cursor, offset: number): Cursor {
  const cursor = from.clone();
  while (cursor.end <= offset && !cursor.isAtEnd) cursor.next();
  return cursor;
}
