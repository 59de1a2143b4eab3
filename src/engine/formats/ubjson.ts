import { exactNumber } from '../json/compare.ts';
import { libraryError, refusal } from '../json/errors.ts';
import { NONE, type Node, ValueKind, isNumber, typeName } from '../json/kinds.ts';
import type { Library } from '../json/library.ts';
import type { Tree } from '../json/tree.ts';
import type { Format } from './format.ts';
import type { Count } from './reader.ts';
import { INTEGER_MARKERS, ND_ARRAY_KEYS, elementMarkers } from './ubjson-markers.ts';
import { UbjsonReader } from './ubjson-reader.ts';
import { BinaryWriter } from './writer.ts';

/** Writes as `to_ubjson` and `to_bjdata` do by default: containers have neither count nor type. */
class UbjsonWriter extends BinaryWriter {
  constructor(
    private readonly tree: Tree,
    private readonly library: Library,
    private readonly isBjdata: boolean,
  ) {
    super(isBjdata);
  }

  value(node: Node): void {
    const { tree } = this;
    switch (tree.kind(node)) {
      case ValueKind.Boolean:
        return this.ascii(tree.number(node) ? 'T' : 'F');
      case ValueKind.Integer:
      case ValueKind.Unsigned:
        return this.wholeNumber(exactNumber(tree, node));
      case ValueKind.Float:
        this.ascii('D');
        return this.float(tree.number(node), 8);
      case ValueKind.String:
        this.ascii('S');
        return this.string(node);
      case ValueKind.Binary:
        this.ascii('[');
        for (const byte of tree.bytesOf(node)) {
          this.ascii('U');
          this.byte(byte);
        }
        return this.ascii(']');
      case ValueKind.Array:
      case ValueKind.Object:
        return this.container(node);
      default:
        return this.ascii('Z');
    }
  }

  private container(node: Node): void {
    const { tree } = this;
    const isObject = tree.kind(node) === ValueKind.Object;
    if (isObject && this.isBjdata && tree.size(node) === 3 && this.ndArray(node)) return;
    this.ascii(isObject ? '{' : '[');
    for (let index = 0; index < tree.size(node); index++) {
      if (isObject) this.string(tree.key(node, index));
      this.value(tree.child(node, index));
    }
    this.ascii(isObject ? '}' : ']');
  }

  private string(node: Node): void {
    this.wholeNumber(this.tree.size(node));
    this.append(this.tree.bytesOf(node));
  }

  private wholeNumber(value: Count): void {
    const fitting = INTEGER_MARKERS.find(({ width, type, bjdataOnly }) => {
      const limit = 2 ** (8 * width - Number(type === 'signed'));
      return (this.isBjdata || !bjdataOnly) && value < limit && value >= (type === 'signed' ? -limit : 0);
    });
    this.ascii(fitting?.marker ?? 'H');
    if (fitting) return this.integer(value, fitting.width);
    this.wholeNumber(String(value).length);
    this.ascii(String(value));
  }

  /** Returns false if the object is no N-dimensional array after all. */
  private ndArray(node: Node): boolean {
    const { tree } = this;
    const [sizes, type, data] = ND_ARRAY_KEYS.map((key) => tree.find(node, tree.keys.ofText(key)));
    if ([sizes, type, data].includes(NONE)) return false;
    if (tree.kind(type) !== ValueKind.String) {
      throw libraryError(302, `type must be string, but is ${typeName(tree.kind(type))}`, { node: type });
    }
    const element = elementMarkers(this.library).find(({ name }) => name === tree.text(type));
    if (!element) return false;
    const holds = (array: Node, floats: boolean): boolean =>
      tree.kind(array) === ValueKind.Array &&
      tree
        .children(array)
        .every((item) => isNumber(tree.kind(item)) && (tree.kind(item) === ValueKind.Float) === floats);
    if (!holds(sizes, false) || !holds(data, element.type === 'float')) {
      throw refusal(
        'The library takes this object for an N-dimensional array and writes its numbers as raw bits of another kind, which is not modelled.',
        { node },
      );
    }
    const count = tree
      .children(sizes)
      .reduce(
        (product, size) => BigInt.asUintN(64, product * tree.integer(size)),
        BigInt(tree.size(sizes) > 0),
      );
    if (count !== BigInt(tree.size(data))) return false;
    this.ascii(`[$${element.marker}#`);
    this.value(sizes);
    for (const item of tree.children(data)) {
      if (element.type === 'float') this.float(tree.number(item), element.width === 4 ? 4 : 8);
      else this.integer(exactNumber(tree, item), element.width);
    }
    return true;
  }
}

function dialect(name: 'ubjson' | 'bjdata', title: string): Format {
  return {
    name,
    title,
    read: (tree, start, options) => new UbjsonReader(tree, start, options, name === 'bjdata').document(),
    write(tree, value, { library }) {
      const out = new UbjsonWriter(tree, library, name === 'bjdata');
      out.value(value);
      return out.view();
    },
  };
}

export const ubjson = dialect('ubjson', 'UBJSON');
export const bjdata = dialect('bjdata', 'BJData');
