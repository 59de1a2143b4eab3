import { exactNumber } from '../json/compare.ts';
import { type Node, ValueKind } from '../json/kinds.ts';
import type { Tree } from '../json/tree.ts';
import type { Format } from './format.ts';
import { BinaryReader, type Count, type Span } from './reader.ts';
import { BinaryWriter, WIDTHS, fitsFloat, narrowest } from './writer.ts';

// The first marker of each family; its wider forms follow it.
const [FIX_MAP, FIX_ARRAY, FIX_STRING, NIL, FALSE, BIN, EXT] = [0x80, 0x90, 0xa0, 0xc0, 0xc2, 0xc4, 0xc7];
const [SINGLE, UINT, INT, FIX_EXT, STRING, ARRAY, MAP, FIX_NEGATIVE] = [
  0xca, 0xcc, 0xd0, 0xd4, 0xd9, 0xdc, 0xde, 0xe0,
];
const FIX_EXT_SIZES = [1, 2, 4, 8, 16];

class MessagePackReader extends BinaryReader {
  protected root(): Node {
    this.valueStart = this.position;
    const marker = this.get();
    this.expectMore('value');
    if (marker < FIX_MAP) return this.scalar(ValueKind.Unsigned, marker);
    if (marker < FIX_ARRAY) return this.map(marker - FIX_MAP);
    if (marker < FIX_STRING) return this.list(marker - FIX_ARRAY);
    if (marker < NIL) return this.stringValue(this.string());
    if (marker === NIL) return this.scalar(ValueKind.Null);
    if (marker < FALSE) throw this.invalidByte();
    if (marker < BIN) return this.scalar(ValueKind.Boolean, marker - FALSE);
    if (marker < EXT) return this.binaryValue(this.span(this.length(marker - BIN), 'binary'));
    if (marker < SINGLE) return this.extension(this.length(marker - EXT));
    if (marker < UINT) return this.floatValue(marker === SINGLE ? 4 : 8);
    if (marker < INT) return this.integerValue(WIDTHS[marker - UINT], false);
    if (marker < FIX_EXT) return this.integerValue(WIDTHS[marker - INT], true);
    if (marker < STRING) return this.extension(FIX_EXT_SIZES[marker - FIX_EXT]);
    if (marker < ARRAY) return this.stringValue(this.string());
    if (marker < MAP) return this.list(this.length(marker - ARRAY + 1));
    if (marker < FIX_NEGATIVE) return this.map(this.length(marker - MAP + 1));
    return this.scalar(ValueKind.Integer, marker - 0x100);
  }

  private length(widthIndex: number): Count {
    return this.integer(WIDTHS[widthIndex], false);
  }

  private extension(length: Count): Node {
    const subtype = this.integer(1, false);
    return this.binaryValue(this.span(length, 'binary'), subtype);
  }

  private string(): Span {
    const marker = this.current;
    this.expectMore('string');
    if (marker >= FIX_STRING && marker < NIL) return this.span(marker - FIX_STRING, 'string');
    if (marker >= STRING && marker < ARRAY) return this.span(this.length(marker - STRING), 'string');
    throw this.error(
      113,
      'string',
      `expected length specification (0xA0-0xBF, 0xD9-0xDB); last byte: ${this.lastByte}`,
    );
  }

  private list(count: Count): Node {
    return this.array(this.counted(count, 'array'), () => this.root());
  }

  private map(count: Count): Node {
    const key = (): Span => {
      this.get();
      return this.string();
    };
    return this.object(this.counted(count, 'object'), key, () => this.root());
  }
}

/** `firstWidth` is the index in WIDTHS of the family's narrowest form. */
function writeSized(out: BinaryWriter, family: number, value: Count, firstWidth: number = 0): void {
  const index = Math.max(narrowest(value, value < 0), firstWidth);
  out.byte(family + index - firstWidth);
  out.integer(value, WIDTHS[index]);
}

function writeBinary(out: BinaryWriter, bytes: Uint8Array, subtype: bigint | undefined): void {
  const fixed = FIX_EXT_SIZES.indexOf(bytes.length);
  if (subtype !== undefined && fixed >= 0) out.byte(FIX_EXT + fixed);
  else writeSized(out, subtype === undefined ? BIN : EXT, bytes.length);
  if (subtype !== undefined) out.integer(subtype, 1);
  out.append(bytes);
}

function write(out: BinaryWriter, tree: Tree, node: Node): void {
  const kind = tree.kind(node);
  const size = tree.size(node);
  switch (kind) {
    case ValueKind.Boolean:
      return out.byte(FALSE + tree.number(node));
    case ValueKind.Integer:
    case ValueKind.Unsigned: {
      const value = exactNumber(tree, node);
      return value >= -32 && value < 128
        ? out.integer(value, 1)
        : writeSized(out, value < 0 ? INT : UINT, value);
    }
    case ValueKind.Float: {
      const value = tree.number(node);
      out.byte(fitsFloat(value) ? SINGLE : SINGLE + 1);
      return out.float(value, fitsFloat(value) ? 4 : 8);
    }
    case ValueKind.String:
      if (size < 32) out.byte(FIX_STRING + size);
      else writeSized(out, STRING, size);
      return out.append(tree.bytesOf(node));
    case ValueKind.Binary:
      return writeBinary(out, tree.bytesOf(node), tree.subtype(node));
    case ValueKind.Array:
    case ValueKind.Object:
      if (size < 16) out.byte((kind === ValueKind.Array ? FIX_ARRAY : FIX_MAP) + size);
      else writeSized(out, kind === ValueKind.Array ? ARRAY : MAP, size, 1);
      for (let index = 0; index < size; index++) {
        if (kind === ValueKind.Object) write(out, tree, tree.key(node, index));
        write(out, tree, tree.child(node, index));
      }
      return;
    default:
      return out.byte(NIL);
  }
}

export const msgpack: Format = {
  name: 'msgpack',
  title: 'MessagePack',
  read: (tree, start, options) =>
    new MessagePackReader(tree, start, options, 'MessagePack', false).document(),
  write(tree, value) {
    const out = new BinaryWriter(false);
    write(out, tree, value);
    return out.view();
  },
};
