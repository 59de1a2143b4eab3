import { LIMITS, formatCount } from '../limits.ts';
import { ByteBuffer, IntList, decodeUtf8 } from './buffers.ts';
import { refusal } from './errors.ts';
import { KeyTable } from './keys.ts';
import { KIND_BITS, MADE_UP, NONE, type Node, ValueKind, WIDE } from './kinds.ts';

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/**
 * Holds the values of every view of one copy, in flat arrays. Nodes never change once made, so a
 * stage that leaves a value alone shares it, and a view is only a root node.
 *
 * A node is a tag, an origin and eight bytes of payload: a number, a span of `bytes` (strings), or
 * a span of `links` (an array's items; an object's key, value, key, value).
 */
export class Tree {
  tags: Uint8Array;
  numbers: Float64Array;
  /** The payload again, as two words a node: the start of its span, and its size. */
  spans: Int32Array;
  /** For an input node, the offset of its first byte. For any other, the input node it came from. */
  origins: Int32Array;
  count = 0;
  /** Nodes below this are the input, numbered in document order. */
  inputCount = 0;
  readonly links: IntList;
  /** The input, then every string made since. */
  readonly bytes: ByteBuffer;
  readonly keys: KeyTable = new KeyTable(this);
  /** The subtypes of binary values, by the start of their bytes. */
  readonly subtypes = new Map<number, bigint>();
  private wide: BigUint64Array;
  private madeUp = 0;

  constructor(inputSize: number) {
    // Pages that are never written cost no memory, so a generous guess is cheaper than growing.
    const capacity = 256 + Math.ceil(inputSize / 2.5);
    this.tags = new Uint8Array(capacity);
    this.origins = new Int32Array(capacity);
    this.numbers = new Float64Array(capacity);
    this.spans = new Int32Array(this.numbers.buffer);
    this.wide = new BigUint64Array(this.numbers.buffer);
    this.links = new IntList(capacity * 3);
    this.bytes = new ByteBuffer(256 + Math.ceil(inputSize * 1.25));
  }

  kind(node: Node): ValueKind {
    return this.tags[node] & KIND_BITS;
  }

  has(node: Node, flag: number): boolean {
    return (this.tags[node] & flag) !== 0;
  }

  origin(node: Node): Node {
    return node < this.inputCount ? node : this.origins[node];
  }

  start(node: Node): number {
    return this.spans[2 * node];
  }

  /** Items, members or bytes. */
  size(node: Node): number {
    return this.spans[2 * node + 1];
  }

  item(array: Node, index: number): Node {
    return this.links.data[this.spans[2 * array] + index];
  }

  key(object: Node, index: number): Node {
    return this.links.data[this.spans[2 * object] + 2 * index];
  }

  value(object: Node, index: number): Node {
    return this.links.data[this.spans[2 * object] + 2 * index + 1];
  }

  /** An array's item or an object's value. */
  child(container: Node, index: number): Node {
    return this.kind(container) === ValueKind.Array
      ? this.item(container, index)
      : this.value(container, index);
  }

  children(container: Node): Node[] {
    const children: Node[] = [];
    for (let index = 0; index < this.size(container); index++) children.push(this.child(container, index));
    return children;
  }

  /** The value of an interned key, or NONE. */
  find(object: Node, key: Node): Node {
    const links = this.links.data;
    const end = this.start(object) + 2 * this.size(object);
    for (let at = this.start(object); at < end; at += 2) if (links[at] === key) return links[at + 1];
    return NONE;
  }

  /** A number as the nearest double; a boolean as 0 or 1. */
  number(node: Node): number {
    return this.has(node, WIDE) ? Number(this.integer(node)) : this.numbers[node];
  }

  integer(node: Node): bigint {
    if (!this.has(node, WIDE)) return BigInt(this.numbers[node]);
    return this.kind(node) === ValueKind.Integer ? BigInt.asIntN(64, this.wide[node]) : this.wide[node];
  }

  bytesOf(node: Node): Uint8Array {
    return this.bytes.data.subarray(this.start(node), this.start(node) + this.size(node));
  }

  text(node: Node): string {
    return decodeUtf8(this.bytesOf(node));
  }

  subtype(binary: Node): bigint | undefined {
    return this.subtypes.get(this.start(binary));
  }

  add(tag: number, origin: number): Node {
    if (this.count === this.tags.length) this.grow();
    const node = this.count++;
    this.tags[node] = tag;
    this.origins[node] = origin;
    return node;
  }

  /** A new node that stands for `from` in a later view. */
  derive(tag: number, from: Node): Node {
    return this.add(tag | (this.tags[from] & MADE_UP), this.origin(from));
  }

  setSpan(node: Node, start: number, size: number): Node {
    this.spans[2 * node] = start;
    this.spans[2 * node + 1] = size;
    return node;
  }

  setNumber(node: Node, value: number): Node {
    this.numbers[node] = value;
    return node;
  }

  setInteger(node: Node, value: bigint): Node {
    if (value >= -MAX_SAFE && value <= MAX_SAFE) return this.setNumber(node, Number(value));
    this.tags[node] |= WIDE;
    this.wide[node] = value;
    return node;
  }

  setBytes(node: Node, bytes: Uint8Array): Node {
    // The gap gives even an empty value a start of its own, which `subtypes` relies on.
    this.bytes.byte(0);
    const start = this.bytes.length;
    this.bytes.append(bytes);
    return this.setSpan(node, start, bytes.length);
  }

  /** Fills a container: an array with its items, an object with key, value, key, value. */
  setLinks(node: Node, links: ArrayLike<Node>): Node {
    const start = this.links.extend(links.length);
    const data = this.links.data;
    for (let index = 0; index < links.length; index++) data[start + index] = links[index];
    return this.setSpan(node, start, this.kind(node) === ValueKind.Object ? links.length / 2 : links.length);
  }

  /** The same value, standing for `from`. */
  restate(node: Node, from: Node, flags: number = 0): Node {
    const twin = this.derive((this.tags[node] & ~MADE_UP) | flags, from);
    return this.setSpan(twin, this.start(node), this.size(node));
  }

  /** Counts values that come from no byte of the input against their limit. */
  chargeMadeUp(count: number, near: Node): void {
    this.checkMadeUp(count, near);
    this.madeUp += count;
  }

  checkMadeUp(count: number, near: Node = NONE): void {
    if (this.madeUp + count <= LIMITS.madeUpValues) return;
    const limit = formatCount(LIMITS.madeUpValues);
    throw refusal(`The copy would make up more than ${limit} values that are not in the data.`, {
      node: near,
    });
  }

  private grow(): void {
    const { tags, origins, spans } = this;
    const capacity = tags.length * 2;
    this.tags = new Uint8Array(capacity);
    this.origins = new Int32Array(capacity);
    this.numbers = new Float64Array(capacity);
    this.spans = new Int32Array(this.numbers.buffer);
    this.wide = new BigUint64Array(this.numbers.buffer);
    this.tags.set(tags);
    this.origins.set(origins);
    this.spans.set(spans);
  }
}
