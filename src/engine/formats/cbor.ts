// CBOR (RFC 8949), as far as the library reads and writes it.
import { exactNumber } from '../json/compare.ts';
import { tooDeep } from '../json/errors.ts';
import { type Node, ValueKind } from '../json/kinds.ts';
import type { Tree } from '../json/tree.ts';
import { LIMITS } from '../limits.ts';
import type { Format } from './format.ts';
import { BinaryReader, type Count, SIZE_MAX, type Span } from './reader.ts';
import { BinaryWriter, WIDTHS, fitsFloat, narrowest } from './writer.ts';

/** The top three bits of an item's first byte. */
const enum Major {
  Unsigned = 0x00,
  Negative = 0x20,
  Bytes = 0x40,
  Text = 0x60,
  Array = 0x80,
  Map = 0xa0,
  Tag = 0xc0,
}
const ONE_BYTE_FOLLOWS = 24;
const INDEFINITE = 31;
const BREAK = 0xff;
const [FALSE, TRUE, NULL, HALF, SINGLE, DOUBLE] = [0xf4, 0xf5, 0xf6, 0xf9, 0xfa, 0xfb];

/** The library knows tags 6 to 20, and those whose number follows. */
function isKnownTag(byte: number): boolean {
  const info = byte - Major.Tag;
  return (info >= 6 && info <= 20) || (info >= ONE_BYTE_FOLLOWS && info < ONE_BYTE_FOLLOWS + WIDTHS.length);
}

class CborReader extends BinaryReader {
  protected root(): Node {
    this.get();
    return this.value();
  }

  private get major(): Major {
    return this.current & 0xe0;
  }

  /** The number in or after the current byte; undefined if it is of indefinite or reserved form. */
  private argument(): Count | undefined {
    const info = this.current & 0x1f;
    if (info < ONE_BYTE_FOLLOWS) return info;
    return info - ONE_BYTE_FOLLOWS < WIDTHS.length
      ? this.integer(WIDTHS[info - ONE_BYTE_FOLLOWS], false)
      : undefined;
  }

  /** Reads the item whose first byte is the current one. */
  private value(): Node {
    this.valueStart = this.position - 1;
    while (this.options.cborTags && this.options.cborTags !== 'error' && isKnownTag(this.current)) {
      const isNumbered = (this.current & 0x1f) >= ONE_BYTE_FOLLOWS;
      const tag = this.argument();
      this.get();
      if (isNumbered && this.options.cborTags === 'store')
        return this.binaryValue(this.string(Major.Bytes), tag);
    }
    this.expectMore('value');
    const { current, major } = this;
    if (current === FALSE || current === TRUE) return this.scalar(ValueKind.Boolean, current - FALSE);
    if (current === NULL) return this.scalar(ValueKind.Null);
    if (current >= HALF && current <= DOUBLE)
      return this.floatValue(current === HALF ? 2 : current === SINGLE ? 4 : 8);
    const info = current & 0x1f;
    const isIndefinite = info === INDEFINITE && major >= Major.Bytes;
    if (major >= Major.Tag || (info >= ONE_BYTE_FOLLOWS + WIDTHS.length && !isIndefinite))
      throw this.invalidByte();
    if (major === Major.Bytes) return this.binaryValue(this.string(major));
    if (major === Major.Text) return this.stringValue(this.string(major));
    const argument = this.argument() ?? SIZE_MAX;
    if (major === Major.Unsigned) return this.scalar(ValueKind.Unsigned, argument);
    if (major === Major.Negative)
      return this.scalar(ValueKind.Integer, BigInt.asIntN(64, -1n - BigInt(argument)));
    return this.container(major, argument);
  }

  private container(major: Major, count: Count): Node {
    // The library's "no count" is the largest size_t, so a file that states that count means the same.
    const counted =
      count === SIZE_MAX ? undefined : this.counted(count, major === Major.Array ? 'array' : 'object');
    const hasNext = (): boolean => {
      if (counted && !counted()) return false;
      return this.get() !== BREAK || counted !== undefined;
    };
    if (major === Major.Array) return this.array(hasNext, () => this.value());
    return this.object(
      hasNext,
      () => this.string(Major.Text),
      () => this.root(),
    );
  }

  private string(major: Major): Span {
    const chunks: Span[] = [];
    this.chunks(major, chunks, 0);
    if (chunks.length === 1) return chunks[0];
    const { bytes } = this.tree;
    bytes.byte(0);
    const start = bytes.length;
    for (const [from, size] of chunks) bytes.append(this.bytes, from - this.base, from - this.base + size);
    return [start, bytes.length - start];
  }

  private chunks(major: Major, chunks: Span[], depth: number): void {
    const context = major === Major.Text ? 'string' : 'binary';
    this.expectMore(context);
    if (this.current === major + INDEFINITE) {
      if (depth >= LIMITS.dataDepth) throw tooDeep({ offset: this.position - 1 });
      while (this.get() !== BREAK) this.chunks(major, chunks, depth + 1);
      return;
    }
    const length = this.major === major ? this.argument() : undefined;
    if (length === undefined) {
      const forms =
        major === Major.Text
          ? '(0x60-0x7B) or indefinite string type (0x7F)'
          : '(0x40-0x5B) or indefinite binary array type (0x5F)';
      throw this.error(113, context, `expected length specification ${forms}; last byte: ${this.lastByte}`);
    }
    chunks.push(this.span(length, context));
  }
}

function writeHead(out: BinaryWriter, major: Major, argument: Count): void {
  if (argument < ONE_BYTE_FOLLOWS && major !== Major.Tag) return out.byte(major + Number(argument));
  const index = narrowest(argument, false);
  out.byte(major + ONE_BYTE_FOLLOWS + index);
  out.integer(argument, WIDTHS[index]);
}

function writeFloat(out: BinaryWriter, value: number): void {
  if (Number.isFinite(value)) {
    out.byte(fitsFloat(value) ? SINGLE : DOUBLE);
    out.float(value, fitsFloat(value) ? 4 : 8);
  } else {
    out.byte(HALF);
    out.integer(Number.isNaN(value) ? 0x7e00 : value > 0 ? 0x7c00 : 0xfc00, 2);
  }
}

function write(out: BinaryWriter, tree: Tree, node: Node): void {
  const kind = tree.kind(node);
  switch (kind) {
    case ValueKind.Boolean:
      return out.byte(FALSE + tree.number(node));
    case ValueKind.Integer:
    case ValueKind.Unsigned: {
      const value = exactNumber(tree, node);
      return value < 0
        ? writeHead(out, Major.Negative, -1n - BigInt(value))
        : writeHead(out, Major.Unsigned, value);
    }
    case ValueKind.Float:
      return writeFloat(out, tree.number(node));
    case ValueKind.String:
    case ValueKind.Binary: {
      const subtype = kind === ValueKind.Binary ? tree.subtype(node) : undefined;
      if (subtype !== undefined) writeHead(out, Major.Tag, subtype);
      writeHead(out, kind === ValueKind.String ? Major.Text : Major.Bytes, tree.size(node));
      return out.append(tree.bytesOf(node));
    }
    case ValueKind.Array:
    case ValueKind.Object:
      writeHead(out, kind === ValueKind.Array ? Major.Array : Major.Map, tree.size(node));
      for (let index = 0; index < tree.size(node); index++) {
        if (kind === ValueKind.Object) write(out, tree, tree.key(node, index));
        write(out, tree, tree.child(node, index));
      }
      return;
    default:
      return out.byte(NULL);
  }
}

export const cbor: Format = {
  name: 'cbor',
  title: 'CBOR',
  read: (tree, start, options) => new CborReader(tree, start, options, 'CBOR', false).document(),
  write(tree, value) {
    const out = new BinaryWriter(false);
    write(out, tree, value);
    return out.view();
  },
};
