// get<T>(): from the tree to a C++ value. Each type becomes a closure once, and then runs per value.
import { hasStringKeys } from '../../model/capabilities.ts';
import { C_ARRAY } from '../../model/containers.ts';
import {
  type MapType,
  type RangeType,
  type Struct,
  type StructType,
  type Type,
  label,
} from '../../model/types.ts';
import { type Node, ValueKind } from '../../json/kinds.ts';
import { type Convert, makeArray, mapChildren, unchanged } from '../../json/transform.ts';
import type { Pass } from '../pass.ts';
import { arranger } from './arrange.ts';
import { enumReader } from './enums.ts';
import { numberCast, readsBooleans } from './numbers.ts';
import { positionalReader } from './positional.ts';
import { structReader } from './struct-reader.ts';
import { keySorter } from './key-sorter.ts';

export class FromJson {
  private readonly structs = new Map<Struct, Convert>();

  constructor(readonly pass: Pass) {}

  reader(type: Type): Convert {
    const { pass } = this;
    switch (type.kind) {
      case 'integer':
      case 'float': {
        const name = label(type);
        const otherwise: Convert = (node) => pass.wrongKind(node, type, 'number', name);
        return numberCast(pass, type, { otherwise, takesBoolean: readsBooleans(type, pass.dialect) });
      }
      case 'bool':
        return this.expecting(type, ValueKind.Boolean, 'boolean', unchanged);
      case 'string':
        return this.expecting(type, ValueKind.String, 'string', unchanged);
      case 'null':
        return this.expecting(type, ValueKind.Null, 'null', unchanged);
      case 'binary':
        return this.expecting(type, ValueKind.Binary, 'binary', unchanged);
      case 'json':
        return pass.dialect.ordered && !type.ordered ? keySorter(pass, type) : unchanged;
      case 'enum':
        return enumReader(pass, type);
      case 'optional': {
        const read = this.reader(type.value);
        return (node) => (pass.tree.kind(node) === ValueKind.Null ? node : read(node));
      }
      case 'range':
        return this.range(type);
      case 'map':
        return this.map(type);
      case 'tuple': {
        const read = type.items.map((item) => this.reader(item));
        return positionalReader(pass, { type, count: read.length, read, fromTheRight: !type.isPair });
      }
      case 'struct':
        return type.definition.runsCode() ? pass.ledger.runtime.reader(pass, type) : this.struct(type);
      case 'opaque':
        throw type.rejection;
    }
  }

  private expecting(type: Type, kind: ValueKind, wanted: string, read: Convert): Convert {
    const { pass } = this;
    const { tree } = pass;
    const name = label(type);
    return (node) => {
      if (tree.kind(node) !== kind) return pass.wrongKind(node, type, wanted, name);
      return read === unchanged ? node : read(node);
    };
  }

  private range(type: RangeType): Convert {
    const { pass } = this;
    const { tree } = pass;
    const read = this.reader(type.element);
    if (type.size !== undefined)
      return positionalReader(pass, { type, count: type.size, read, unchecked: type.container === C_ARRAY });
    if (type.container.fill !== 'from-the-back') return this.filled(type, ValueKind.Array, read, true);
    return this.expecting(type, ValueKind.Array, 'array', (node) => {
      const items = new Int32Array(tree.size(node));
      for (let index = items.length - 1; index >= 0; index--) items[index] = read(tree.child(node, index));
      return makeArray(tree, items, node);
    });
  }

  private map(type: MapType): Convert {
    const readValue = this.reader(type.value);
    if (hasStringKeys(type)) return this.filled(type, ValueKind.Object, readValue, true);
    const emplaces = type.container.fill === 'emplace';
    const read = [this.reader(type.key), readValue];
    const name = `An entry of ${label(type)}`;
    return this.filled(
      type,
      ValueKind.Array,
      positionalReader(this.pass, { type, count: 2, read, fromTheRight: emplaces, name }),
      !emplaces,
    );
  }

  private filled(
    type: RangeType | MapType,
    kind: ValueKind,
    read: Convert,
    throughInserter: boolean,
  ): Convert {
    const { pass } = this;
    const { tree } = pass;
    const arrange = arranger(pass, type, throughInserter ? 'by_inserter' : 'by_adding');
    const name = label(type);
    return (node) => {
      if (tree.kind(node) !== kind)
        return pass.wrongKind(node, type, kind === ValueKind.Array ? 'array' : 'object', name);
      const filled = read === unchanged ? node : mapChildren(tree, node, read);
      return arrange === unchanged ? filled : arrange(filled);
    };
  }

  /** Compiled on first use, since a struct may hold more of its own kind. */
  private struct(type: StructType): Convert {
    const known = this.structs.get(type.definition);
    if (known) return known;
    let read: Convert | undefined;
    const reader = (node: Node): Node => (read ??= structReader(this, type))(node);
    this.structs.set(type.definition, reader);
    return reader;
  }
}
