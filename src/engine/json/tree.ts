import { LIMITS, formatCount } from '../limits.ts';
import { ByteBuffer, IntList, decodeUtf8 } from './buffers.ts';
import { refusal } from './errors.ts';
import { estimateValues } from './estimate.ts';
import { KeyTable } from './keys.ts';
import {
  INDEX_BITS,
  KIND_BITS,
  Lens,
  MADE_UP,
  NONE,
  type Node,
  ValueKind,
  WIDE,
  isStructured,
  lensOf,
} from './kinds.ts';
import { allocate, recycle } from './memory.ts';

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Where a sequence of keys stands in a tree's `links`, after its length. Many objects may share one. */
export type KeyList = number;

type Columns = [tags: Uint8Array, origins: Int32Array, spans: Int32Array];

/** From here on, even room that is never written comes near what a browser grants. */
const MANY_VALUES = 10_000_000;

/** How many values are made or visited between two words on progress. */
export const PROGRESS_STEP = 0x1_0000;

/** A tree as it was at one moment. Since nodes never change, its lengths then say it all. */
export interface TreeState {
  tree: Tree;
  nodes: number;
  links: number;
  bytes: number;
  madeUp: number;
}

/**
 * Holds the values of every view of one copy, in flat arrays. Nodes never change once made, so a
 * stage that leaves a value alone shares it, and a view is only a root node.
 *
 * A node is a tag, an origin and eight bytes of payload: a number, a span of `bytes` (strings), or
 * a span of `links` (an array's items, an object's values). The word before an object's values
 * names its `KeyList`.
 */
export class Tree {
  // `declare` spares these an initial undefined, after which V8 would check their type at each use.
  declare tags: Uint8Array;
  declare private numbers: Float64Array;
  /** The payload again, as two words a node: the start of its span, and its size. */
  declare private spans: Int32Array;
  declare private wide: BigUint64Array;
  /** For an input node, the offset of its first byte. For any other, the input node it came from. */
  declare origins: Int32Array;
  declare readonly links: IntList;
  /** The input, then every string made since. */
  declare readonly bytes: ByteBuffer;
  readonly expectedValues: number;
  /** The length of the text that it was made for. */
  readonly inputSize: number;
  count = 0;
  /** Nodes below this are the input, numbered in document order. */
  inputCount = 0;
  readonly keys: KeyTable = new KeyTable(this);
  /** The subtypes of binary values, by the start of their bytes. */
  readonly subtypes = new Map<number, bigint>();
  /** Hears now and then which byte of the input the work is about. */
  onProgress?: (offset: number) => void;
  private madeUp = 0;
  /** The count at which `add` next looks up from its work. */
  private nextPause = 0;

  /** A text is what will be parsed; it becomes the start of `bytes`. A state is copied, to go on from there. */
  constructor(start: string | Uint8Array | TreeState = '', nodesForValue: number = 2) {
    const isText = typeof start === 'string' || ArrayBuffer.isView(start);
    const text = isText ? start : start.tree.bytes.data.subarray(0, start.bytes);
    this.bytes = new ByteBuffer(256 + Math.ceil((isText ? text.length : start.tree.inputSize) * 2.25));
    if (typeof text === 'string') this.bytes.utf8(text);
    else this.bytes.append(text);
    this.inputSize = isText ? this.bytes.length : start.tree.inputSize;
    this.expectedValues = isText ? estimateValues(this.bytes.view()) : start.tree.expectedValues;
    // Room for later views too, since growing costs more than room that is never written.
    const capacity = 256 + (this.expectedValues < MANY_VALUES ? nodesForValue : 2) * this.expectedValues;
    this.links = new IntList(capacity * 2);
    if (isText) this.makeRoom(capacity);
    else this.restore(start, capacity);
  }

  get state(): TreeState {
    const { count, links, bytes, madeUp } = this;
    return { tree: this, nodes: count, links: links.length, bytes: bytes.length, madeUp };
  }

  /** Empties it, and gives up its memory. No node of it, and no view of its bytes, may be used again. */
  release(): void {
    for (const written of this.written()) recycle(written);
    this.count = this.inputCount = this.nextPause = 0;
    this.makeRoom(1);
    this.links.release();
    this.bytes.release();
  }

  /** The kind and the flags. */
  tag(node: Node): number {
    if (node <= INDEX_BITS) return this.tags[node];
    const tag = this.tags[node & INDEX_BITS];
    if (isStructured(tag & KIND_BITS)) return tag;
    return (tag & ~KIND_BITS) | (lensOf(node) === Lens.Signed ? ValueKind.Integer : ValueKind.Float);
  }

  kind(node: Node): ValueKind {
    return this.tag(node) & KIND_BITS;
  }

  has(node: Node, flag: number): boolean {
    return (this.tags[node & INDEX_BITS] & flag) !== 0;
  }

  origin(node: Node): Node {
    const index = node === NONE ? node : node & INDEX_BITS;
    return index < this.inputCount ? index : this.origins[index];
  }

  start(node: Node): number {
    return this.spans[2 * (node & INDEX_BITS)];
  }

  /** Items, members or bytes. */
  size(node: Node): number {
    return this.spans[2 * (node & INDEX_BITS) + 1];
  }

  /** An array's item or an object's value. */
  child(container: Node, index: number): Node {
    return this.links.data[this.start(container) + index] | lensOf(container);
  }

  keysOf(object: Node): KeyList {
    return this.links.data[this.start(object) - 1];
  }

  keyCount(keys: KeyList): number {
    return this.links.data[keys - 1];
  }

  keyAt(keys: KeyList, index: number): Node {
    return this.links.data[keys + index];
  }

  key(object: Node, index: number): Node {
    return this.keyAt(this.keysOf(object), index);
  }

  children(container: Node): Node[] {
    const children: Node[] = [];
    for (let index = 0; index < this.size(container); index++) children.push(this.child(container, index));
    return children;
  }

  /** The position of an interned key, or -1. */
  indexOfKey(keys: KeyList, key: Node): number {
    const count = this.keyCount(keys);
    for (let index = 0; index < count; index++) if (this.keyAt(keys, index) === key) return index;
    return -1;
  }

  /** The value of an interned key, or NONE. */
  find(object: Node, key: Node): Node {
    const index = this.indexOfKey(this.keysOf(object), key);
    return index < 0 ? NONE : this.child(object, index);
  }

  /** A number as the nearest double; a boolean as 0 or 1. */
  number(node: Node): number {
    return this.has(node, WIDE) ? Number(this.integer(node)) : this.narrowNumber(node);
  }

  /** The same, and quicker, for a node that is known not to be WIDE. */
  narrowNumber(node: Node): number {
    const value = this.numbers[node & INDEX_BITS];
    return lensOf(node) === Lens.Single ? Math.fround(value) : value;
  }

  integer(node: Node): bigint {
    if (!this.has(node, WIDE)) return BigInt(this.narrowNumber(node));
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
    if (this.count === this.nextPause) this.pause();
    const node = this.count++;
    this.tags[node] = tag;
    this.origins[node] = origin;
    return node;
  }

  /** A new node that stands for `from` in a later view. */
  derive(tag: number, from: Node): Node {
    return this.add(tag | (this.tags[from & INDEX_BITS] & MADE_UP), this.origin(from));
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

  addKeyList(count: number, keyAt: (index: number) => Node): KeyList {
    const keys = this.links.extend(1 + count) + 1;
    const { data } = this.links;
    data[keys - 1] = count;
    for (let index = 0; index < count; index++) data[keys + index] = keyAt(index);
    return keys;
  }

  /** Makes room in `links` for the values of an object, and returns its start. */
  reserveValues(keys: KeyList): number {
    const start = this.links.extend(1 + this.keyCount(keys)) + 1;
    this.links.data[start - 1] = keys;
    return start;
  }

  /** Fills a container: an array with its items, an object with key, value, key, value. */
  setLinks(node: Node, links: ArrayLike<Node>): Node {
    const isObject = this.kind(node) === ValueKind.Object;
    const size = isObject ? links.length / 2 : links.length;
    const start = isObject
      ? this.reserveValues(this.addKeyList(size, (index) => links[2 * index]))
      : this.links.extend(size);
    const { data } = this.links;
    for (let index = 0; index < size; index++) data[start + index] = links[isObject ? 2 * index + 1 : index];
    return this.setSpan(node, start, size);
  }

  /** The same value, standing for `from`. */
  restate(node: Node, from: Node, flags: number = 0): Node {
    const twin = this.derive((this.tags[node & INDEX_BITS] & ~MADE_UP) | flags, from);
    return this.setSpan(twin, this.start(node), this.size(node)) | lensOf(node);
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

  /** Says that the work has come to `node`. */
  tellProgress(node: Node): void {
    this.onProgress?.(this.origins[this.inputCount === 0 ? node : this.origin(node)]);
  }

  private pause(): void {
    const { count, tags } = this;
    if (count >= PROGRESS_STEP) this.tellProgress(count - 1);
    if (count >= INDEX_BITS) throw new RangeError('too many values');
    if (count === tags.length) this.makeRoom(Math.min(count * 2, INDEX_BITS), this.written());
    this.nextPause = Math.min(count + PROGRESS_STEP, this.tags.length);
  }

  private written(count: number = this.count): Columns {
    return [this.tags.subarray(0, count), this.origins.subarray(0, count), this.spans.subarray(0, 2 * count)];
  }

  private makeRoom(capacity: number, nodes?: Columns): void {
    const [tags, origins, payloads] = [1, 4, 8].map((width) => allocate(width * capacity));
    const room = Math.min(tags.byteLength, origins.byteLength / 4, payloads.byteLength / 8, INDEX_BITS);
    this.tags = new Uint8Array(tags, 0, room);
    this.origins = new Int32Array(origins);
    this.numbers = new Float64Array(payloads);
    this.spans = new Int32Array(payloads);
    this.wide = new BigUint64Array(payloads);
    if (nodes) [this.tags, this.origins, this.spans].forEach((column, index) => column.set(nodes[index]));
  }

  private restore({ tree, nodes, links, bytes, madeUp }: TreeState, capacity: number): void {
    this.makeRoom(Math.max(capacity, nodes), tree.written(nodes));
    this.count = this.nextPause = nodes;
    this.inputCount = tree.inputCount;
    this.madeUp = madeUp;
    this.links.append(tree.links.data.subarray(0, links));
    this.keys.adopt(tree.keys, nodes);
    for (const [start, subtype] of tree.subtypes) if (start <= bytes) this.subtypes.set(start, subtype);
  }
}
