import { encodeUtf8, hex } from '../json/buffers.ts';
import { exactNumber } from '../json/compare.ts';
import { libraryError, refusal } from '../json/errors.ts';
import { type Node, ValueKind, isStructured, typeName } from '../json/kinds.ts';
import type { Library } from '../json/library.ts';
import type { Tree } from '../json/tree.ts';
import type { Format } from './format.ts';
import { BinaryReader, END, type Span } from './reader.ts';
import { BinaryWriter } from './writer.ts';

const enum Element {
  Double = 0x01,
  String = 0x02,
  Document = 0x03,
  Array = 0x04,
  Binary = 0x05,
  Boolean = 0x08,
  Null = 0x0a,
  Int32 = 0x10,
  /** BSON's timestamp, which 3.12.0 uses for integers past int64. */
  Uint64 = 0x11,
  Int64 = 0x12,
}

class BsonReader extends BinaryReader {
  protected root(): Node {
    return this.elements(false);
  }

  private elements(isArray: boolean): Node {
    // The library reads a document's size, and never uses it.
    this.integer(4, true);
    let type = 0;
    let typePosition = 0;
    const hasNext = (): boolean => {
      type = this.get();
      typePosition = this.position;
      this.expectMore('element list');
      return type !== 0;
    };
    const value = (): Node => this.value(type, typePosition);
    if (!isArray) return this.object(hasNext, () => this.name(), value);
    return this.array(hasNext, () => this.name() && value());
  }

  private name(): Span {
    const start = this.position;
    while (this.get() !== 0) this.expectMore('cstring');
    return [this.base + start, this.position - 1 - start];
  }

  private value(type: Element, typePosition: number): Node {
    this.valueStart = typePosition - 1;
    switch (type) {
      case Element.Double:
        return this.floatValue(8);
      case Element.String: {
        const length = Number(this.integer(4, true));
        if (length < 1) throw this.error(112, 'string', `string length must be at least 1, is ${length}`);
        const text = this.span(length - 1, 'string');
        if (this.get() === END) throw silentFailure(this.bytes.length);
        return this.stringValue(text);
      }
      case Element.Document:
      case Element.Array:
        return this.elements(type === Element.Array);
      case Element.Binary: {
        const length = this.integer(4, true);
        if (length < 0) throw this.error(112, 'binary', `byte array length cannot be negative, is ${length}`);
        const subtype = this.integer(1, false);
        return this.binaryValue(this.span(length, 'binary'), subtype);
      }
      case Element.Boolean:
        return this.scalar(ValueKind.Boolean, Number(this.get() !== 0));
      case Element.Null:
        return this.scalar(ValueKind.Null);
      case Element.Int32:
      case Element.Int64:
        return this.integerValue(type === Element.Int32 ? 4 : 8, true);
      default: {
        if (type === Element.Uint64 && this.options.library === '3.12.0') return this.integerValue(8, false);
        const message = `parse error at byte ${typePosition}: Unsupported BSON record type 0x${hex(type, 2)}`;
        throw libraryError(114, message, { offset: this.valueStart });
      }
    }
  }
}

function silentFailure(offset: number): Error {
  return refusal(
    'The file ends inside a string. Here from_bson throws nothing and returns a discarded value, which is not modelled.',
    { offset },
  );
}

class BsonWriter extends BinaryWriter {
  constructor(
    private readonly tree: Tree,
    private readonly library: Library,
  ) {
    super(true);
  }

  /** The library sizes the whole document first, so a bad key is found before a bad number. */
  checkKeys(container: Node): void {
    const { tree } = this;
    for (let index = 0; index < tree.size(container); index++) {
      const node = tree.child(container, index);
      const zero =
        tree.kind(container) === ValueKind.Object ? tree.bytesOf(tree.key(container, index)).indexOf(0) : -1;
      if (zero >= 0)
        throw libraryError(409, `BSON key cannot contain code point U+0000 (at byte ${zero})`, { node });
      if (isStructured(tree.kind(node))) this.checkKeys(node);
    }
  }

  document(container: Node): void {
    const { tree } = this;
    const start = this.length;
    this.integer(0, 4);
    for (let index = 0; index < tree.size(container); index++) {
      const typeAt = this.length;
      this.byte(0);
      this.append(
        tree.kind(container) === ValueKind.Array
          ? encodeUtf8(String(index))
          : tree.bytesOf(tree.key(container, index)),
      );
      this.byte(0);
      const type = this.element(tree.child(container, index));
      this.data[typeAt] = type;
    }
    this.byte(0);
    new DataView(this.data.buffer).setInt32(start, this.length - start, true);
  }

  private element(node: Node): Element {
    const { tree } = this;
    switch (tree.kind(node)) {
      case ValueKind.Object:
      case ValueKind.Array:
        this.document(node);
        return tree.kind(node) === ValueKind.Array ? Element.Array : Element.Document;
      case ValueKind.String:
        this.integer(tree.size(node) + 1, 4);
        this.append(tree.bytesOf(node));
        this.byte(0);
        return Element.String;
      case ValueKind.Binary:
        this.integer(tree.size(node), 4);
        this.integer(tree.subtype(node) ?? 0, 1);
        this.append(tree.bytesOf(node));
        return Element.Binary;
      case ValueKind.Boolean:
        this.byte(tree.number(node));
        return Element.Boolean;
      case ValueKind.Float:
        this.float(tree.number(node), 8);
        return Element.Double;
      case ValueKind.Integer:
      case ValueKind.Unsigned:
        return this.wholeNumber(node);
      default:
        return Element.Null;
    }
  }

  private wholeNumber(node: Node): Element {
    const value = exactNumber(this.tree, node);
    if (value >= 2 ** 63 && this.library !== '3.12.0') {
      throw libraryError(
        407,
        `integer number ${value} cannot be represented by BSON as it does not fit int64`,
        { node },
      );
    }
    const isNarrow = value >= -(2 ** 31) && value < 2 ** 31;
    this.integer(value, isNarrow ? 4 : 8);
    return isNarrow ? Element.Int32 : value < 2 ** 63 ? Element.Int64 : Element.Uint64;
  }
}

export const bson: Format = {
  name: 'bson',
  title: 'BSON',
  read: (tree, start, options) => new BsonReader(tree, start, options, 'BSON', true).document(),
  write(tree, node, { library }) {
    if (tree.kind(node) !== ValueKind.Object) {
      throw libraryError(
        317,
        `to serialize to BSON, top-level type must be object, but is ${typeName(tree.kind(node))}`,
        { node },
      );
    }
    const out = new BsonWriter(tree, library);
    out.checkKeys(node);
    out.document(node);
    return out.view();
  },
};
