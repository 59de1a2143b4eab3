// What all the JSON values of one run share: the making of nodes, and the reading of their text.
import { MADE_UP, NONE, type Node, ValueKind, isStructured } from '../json/kinds.ts';
import type { KeyList, Tree } from '../json/tree.ts';
import { firstInvalidUtf8 } from '../json/utf8.ts';
import { KeySet } from './key-set.ts';
import { fromBytes } from './strings.ts';
import type { Literal } from './values.ts';
import { NodeTable } from './node-table.ts';
import type { Watcher } from './watch.ts';

interface Budget {
  charge(operations: number): void;
  checkSize(size: number): void;
}

export class JsonStore {
  /** The input value that made-up nodes are placed at. */
  anchor: Node = 0;
  /** Whether code went through an array whose order C++ leaves open. */
  sawOpenOrder = false;
  /** Whether code made a string or a key that is no UTF-8, which dump() rejects. */
  madeBadText = false;
  /** While a conversion is watched. */
  watcher?: Watcher;
  /** The keys of an empty object. Those that follow differ between json and ordered_json. */
  readonly noSortedKeys = new KeySet([], true);
  readonly noOrderedKeys = new KeySet([], true);
  /** The children of the containers that are being made. */
  private readonly stack: Node[] = [];
  private height = 0;
  private readonly keys = new Map<string, Node>();
  private readonly texts = new Map<Node, string>();

  /** How many values stand below a node that holds containers. Copies share nodes, so the tree's size does not say. */
  private readonly weights = new NodeTable();

  declare readonly tree: Tree;
  declare readonly budget: Budget;

  constructor(tree: Tree, budget: Budget) {
    this.tree = tree;
    this.budget = budget;
  }

  /** Begins a container. Its children are pushed, and `close` takes them. */
  open(): number {
    return this.height;
  }

  push(child: Node): void {
    this.stack[this.height++] = child;
  }

  /** Gives up what was pushed since `mark`. */
  discard(mark: number): void {
    this.height = mark;
  }

  /** Fills a new node: an array, or with `keys` an object. */
  close(node: Node, mark: number, keys: KeyList = NONE): Node {
    const { tree } = this;
    const size = this.height - mark;
    const start = keys === NONE ? tree.links.extend(size) : tree.reserveValues(keys);
    this.moveTo(start, mark);
    return tree.setSpan(node, start, size);
  }

  /** Gives other children to a container that nothing has seen yet, and lets it stand for `from`. */
  refill(node: Node, mark: number, from: Node): void {
    const { tree } = this;
    this.moveTo(tree.start(node), mark);
    tree.tags[node] = (tree.tags[node] & ~MADE_UP) | (tree.has(from, MADE_UP) ? MADE_UP : 0);
    tree.origins[node] = tree.origin(from);
  }

  private moveTo(start: number, mark: number): void {
    const { stack, height } = this;
    const { data } = this.tree.links;
    for (let index = mark; index < height; index++) data[start + index - mark] = stack[index];
    this.height = mark;
  }

  /** Counts a container that code has made against the limits. One that `isFinal` goes into no other. */
  weigh(node: Node, isFinal: boolean): Node {
    const { tree, weights } = this;
    const size = tree.size(node);
    let below = 0;
    for (let index = 0; index < size; index++) {
      const child = tree.child(node, index);
      if (isStructured(tree.kind(child))) below += weights.get(child) || tree.size(child);
    }
    if (below > 0 && !isFinal) weights.set(node, below + size);
    this.budget.checkSize(below);
    this.budget.charge(size);
    return node;
  }

  /** A new node for a value with this origin. */
  add(kind: ValueKind, origin: Node = NONE): Node {
    return origin === NONE ? this.tree.add(kind | MADE_UP, this.anchor) : this.tree.add(kind, origin);
  }

  originOf(node: Node): Node {
    return node === NONE || this.tree.has(node, MADE_UP) ? NONE : this.tree.origin(node);
  }

  string(text: string, origin: Node, kind: ValueKind = ValueKind.String): Node {
    const { tree } = this;
    tree.bytes.byte(0);
    const start = tree.bytes.length;
    this.append(text);
    return tree.setSpan(this.add(kind, origin), start, text.length);
  }

  literalString(literal: Literal): Node {
    const { tree } = this;
    const key = this.literalKey(literal);
    return tree.setSpan(this.add(ValueKind.String), tree.start(key), tree.size(key));
  }

  textOf(node: Node): string {
    const start = this.tree.start(node);
    return fromBytes(this.tree.bytes.data, start, start + this.tree.size(node));
  }

  key(text: string): Node {
    let key = this.keys.get(text);
    if (key === undefined) {
      const { bytes } = this.tree;
      this.append(text);
      this.keys.set(text, (key = this.tree.keys.ofSpan(bytes.length - text.length, text.length)));
    }
    return key;
  }

  literalKey(literal: Literal): Node {
    if (literal.key === NONE) literal.key = this.key(literal.text);
    return literal.key;
  }

  keyText(key: Node): string {
    let text = this.texts.get(key);
    if (text === undefined) this.texts.set(key, (text = this.textOf(key)));
    return text;
  }

  /** Whether a pasted value is still this very string. */
  isPasted(origin: Node, text: string): boolean {
    const { tree } = this;
    if (origin === NONE || tree.kind(origin) !== ValueKind.String || tree.size(origin) !== text.length)
      return false;
    const { data } = tree.bytes;
    const start = tree.start(origin);
    let bits = 0;
    for (let index = 0; index < text.length; index++) {
      if (data[start + index] !== text.charCodeAt(index)) return false;
      bits |= data[start + index];
    }
    if (bits >= 0x80) this.checkText(start, text.length);
    return true;
  }

  /** Whether a string is UTF-8. One from a binary file need not be. */
  isText(node: Node): boolean {
    const { tree } = this;
    const { data } = tree.bytes;
    for (let at = tree.start(node), end = at + tree.size(node); at < end; at++)
      if (data[at] >= 0x80) return firstInvalidUtf8(tree.bytesOf(node)) < 0;
    return true;
  }

  private append(text: string): void {
    const { bytes } = this.tree;
    bytes.ascii(text);
    if (/[^\t-~]/.test(text)) this.checkText(bytes.length - text.length, text.length);
  }

  private checkText(start: number, size: number): void {
    this.madeBadText ||= firstInvalidUtf8(this.tree.bytes.data.subarray(start, start + size)) >= 0;
  }
}
