import { hex } from '../json/buffers.ts';
import { DocumentBuilder } from '../json/builder.ts';
import { type Halt, libraryError } from '../json/errors.ts';
import { type Node, ValueKind } from '../json/kinds.ts';
import type { Tree } from '../json/tree.ts';
import type { ReadOptions } from './format.ts';

export const END = -1;
export type Width = 1 | 2 | 4 | 8;
/** A count is a bigint only when it is too large for any file. */
export type Count = number | bigint;
/** A span of the tree's bytes. */
export type Span = [start: number, size: number];

const PTRDIFF_MAX = 2n ** 63n - 1n;
export const SIZE_MAX = 2n ** 64n - 1n;

/** What the five formats share. It counts bytes as the library does, so that errors name the same one. */
export abstract class BinaryReader {
  /** Bytes read so far; reading past the end counts too. */
  protected position = 0;
  /** The last byte read, or END. */
  protected current = END;
  /** Where the value being read began. */
  protected valueStart = 0;
  protected readonly builder: DocumentBuilder;
  protected readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(
    protected readonly tree: Tree,
    protected readonly base: number,
    protected readonly options: ReadOptions,
    private readonly title: string,
    private readonly littleEndian: boolean,
  ) {
    this.bytes = tree.bytes.view().subarray(base);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.builder = new DocumentBuilder(tree, { ...options, dropKeys: undefined });
  }

  protected abstract root(): Node;

  document(): Node {
    const root = this.root();
    if (this.marker() !== END)
      throw this.error(110, 'value', `expected end of input; last byte: ${this.lastByte}`);
    return root;
  }

  protected get(): number {
    return (this.current = this.bytes[this.position++] ?? END);
  }

  /** The byte that starts the next value. */
  protected marker(): number {
    return this.get();
  }

  protected get lastByte(): string {
    return `0x${hex(this.current & 0xff, 2)}`;
  }

  protected describe(context: string, detail: string): string {
    return `syntax error while parsing ${this.title} ${context}: ${detail}`;
  }

  protected error(id: number, context: string, detail: string): Halt {
    const message = `parse error at byte ${this.position}: ${this.describe(context, detail)}`;
    return libraryError(id, message, { offset: Math.min(this.position - 1, this.bytes.length) });
  }

  protected invalidByte(context: string = 'value'): Halt {
    return this.error(112, context, `invalid byte: ${this.lastByte}`);
  }

  protected expectMore(context: string): void {
    if (this.current === END) throw this.error(110, context, 'unexpected end of input');
  }

  /** Steps over `count` bytes and returns where they start. Nothing is allocated for a count that lies. */
  protected skip(count: Count, context: string): number {
    const start = this.position;
    if (count <= 0) return start;
    this.position = Math.max(start, Math.min(start + Number(count) - 1, this.bytes.length));
    this.get();
    this.expectMore(context);
    return start;
  }

  protected span(count: Count, context: string): Span {
    const start = this.skip(count, context);
    return [this.base + start, this.position - start];
  }

  /** Steps over a number. From 3.12.0 on, the library reads it whole and leaves its "last byte" alone. */
  private skipNumber(width: Width): number {
    const { current } = this;
    const start = this.skip(width, 'number');
    if (this.options.library === '3.12.0') this.current = current;
    return start;
  }

  protected integer(width: Width, signed: boolean): Count {
    const { view, littleEndian } = this;
    const at = this.skipNumber(width);
    if (width === 1) return signed ? view.getInt8(at) : view.getUint8(at);
    if (width === 2) return signed ? view.getInt16(at, littleEndian) : view.getUint16(at, littleEndian);
    if (width === 4) return signed ? view.getInt32(at, littleEndian) : view.getUint32(at, littleEndian);
    const wide = signed ? view.getBigInt64(at, littleEndian) : view.getBigUint64(at, littleEndian);
    return Number.isSafeInteger(Number(wide)) ? Number(wide) : wide;
  }

  protected scalar(kind: ValueKind, value: Count = 0): Node {
    const node = this.tree.add(kind, this.valueStart);
    return typeof value === 'bigint' ? this.tree.setInteger(node, value) : this.tree.setNumber(node, value);
  }

  protected integerValue(width: Width, signed: boolean): Node {
    return this.scalar(signed ? ValueKind.Integer : ValueKind.Unsigned, this.integer(width, signed));
  }

  protected floatValue(width: 2 | 4 | 8): Node {
    const { view, littleEndian } = this;
    const at = this.skipNumber(width);
    if (width === 2) return this.scalar(ValueKind.Float, halfFloat(view.getUint16(at, littleEndian)));
    return this.scalar(
      ValueKind.Float,
      width === 4 ? view.getFloat32(at, littleEndian) : view.getFloat64(at, littleEndian),
    );
  }

  protected stringValue(span: Span): Node {
    return this.tree.setSpan(this.tree.add(ValueKind.String, this.valueStart), ...span);
  }

  protected binaryValue(span: Span, subtype?: Count): Node {
    if (subtype !== undefined) this.tree.subtypes.set(span[0], BigInt(subtype));
    return this.tree.setSpan(this.tree.add(ValueKind.Binary, this.valueStart), ...span);
  }

  /** Whether another of `count` entries follows. */
  protected counted(count: Count, kind: 'array' | 'object'): () => boolean {
    // The library checks a count against max_size(), which these element sizes give in libstdc++.
    const elementSize = kind === 'array' ? 16n : this.options.ordered ? 48n : 80n;
    if (typeof count === 'bigint' && count > PTRDIFF_MAX / elementSize) {
      throw libraryError(408, `excessive ${kind} size: ${count}`, { offset: this.valueStart });
    }
    let left = Number(count);
    return () => left-- > 0;
  }

  protected array(hasNext: () => boolean, item: () => Node): Node {
    const { builder } = this;
    const node = builder.open(ValueKind.Array, this.valueStart);
    const mark = builder.pending.length;
    while (hasNext()) builder.pending.push(item());
    return builder.closeArray(node, mark, this.position);
  }

  protected object(hasNext: () => boolean, key: () => Span, value: () => Node): Node {
    const { builder } = this;
    const node = builder.open(ValueKind.Object, this.valueStart);
    const mark = builder.pending.length;
    while (hasNext()) {
      builder.pending.push(this.tree.keys.ofSpan(...key()));
      builder.pending.push(value());
    }
    return builder.closeObject(node, mark, this.position);
  }
}

function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  const magnitude = exponent < 0x1f ? finite : fraction === 0 ? Infinity : NaN;
  return bits & 0x8000 ? -magnitude : magnitude;
}
