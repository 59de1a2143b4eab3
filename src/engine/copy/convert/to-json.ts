// json(value): from a C++ value to the tree. Most types are their own JSON, and cost nothing here.
import { notModelled } from '../../cpp/rejection.ts';
import { hasStringKeys } from '../../model/capabilities.ts';
import { DOUBLE } from '../../cpp/numbers.ts';
import { C_ARRAY } from '../../model/containers.ts';
import { type MapType, type Struct, type StructType, type Type, label } from '../../model/types.ts';
import { printsAlike } from '../../json/compare.ts';
import { dependsOnOpenOrder } from '../../json/errors.ts';
import { MADE_UP, type Node, OPEN_ORDER, ValueKind } from '../../json/kinds.ts';
import {
  type Convert,
  makeArray,
  mapChildren,
  pickChildren,
  sortKeys,
  unchanged,
} from '../../json/transform.ts';
import type { Tally } from '../findings.ts';
import type { Pass } from '../pass.ts';
import { pairsToObject } from './arrange.ts';
import { enumWriter } from './enums.ts';
import { SORTS_KEYS, keySorter } from './key-sorter.ts';
import { numberCast } from './numbers.ts';
import { structWriter } from './struct-writer.ts';

/** Whether some value of a type is written as a two-element array that starts with a string. */
function mayLookLikeMember(type: Type): boolean {
  const mayBeString = (part: Type): boolean =>
    part.kind === 'optional'
      ? mayBeString(part.value)
      : ['string', 'json', 'struct', 'enum'].includes(part.kind);
  switch (type.kind) {
    case 'tuple':
      return type.items.length === 2 && mayBeString(type.items[0]);
    case 'range':
      return (type.size ?? 2) === 2 && mayBeString(type.element);
    case 'optional':
      return mayLookLikeMember(type.value);
    case 'struct':
      return !type.definition.writing()?.isTable;
    default:
      return type.kind === 'json';
  }
}

/** The library writes pairs and tuples as braced lists, and takes a list of [string, value] for an object. */
export function mayBecomeObject(items: readonly Type[]): boolean {
  return items.length > 0 && items.every(mayLookLikeMember);
}

export class ToJson {
  private readonly structs = new Map<Struct, Convert>();

  constructor(readonly pass: Pass) {}

  writer(type: Type): Convert {
    const { pass } = this;
    const { tree } = pass;
    switch (type.kind) {
      case 'float':
        return type.bits > 64 ? numberCast(pass, DOUBLE, { blame: type }) : unchanged;
      case 'json':
        return type.ordered && !pass.dialect.ordered ? keySorter(pass, type) : unchanged;
      case 'enum':
        return enumWriter(pass, type);
      case 'optional': {
        const write = this.writer(type.value);
        return write === unchanged
          ? write
          : (node) => (tree.kind(node) === ValueKind.Null ? node : write(node));
      }
      case 'range':
        return type.container === C_ARRAY && type.element.id === 'char'
          ? this.cString(type)
          : this.each(this.writer(type.element));
      case 'map':
        return hasStringKeys(type)
          ? this.object(type)
          : this.each(this.bracedList(type, [type.key, type.value]));
      case 'tuple':
        return this.bracedList(type, type.items);
      case 'struct':
        return type.definition.runsCode() ? pass.ledger.runtime.writer(pass, type) : this.struct(type);
      default:
        return unchanged;
    }
  }

  private cString(type: Type): Convert {
    const { pass } = this;
    const { tree } = pass;
    const retyped = pass.cause(
      'retyped',
      `${label(type)} is read as an array of numbers, and written as a C string.`,
      type,
    );
    return (node) => {
      const bytes = Uint8Array.from(tree.children(node), (child) => tree.number(child));
      if (!bytes.includes(0))
        return pass.isUndefined(
          node,
          type,
          'A C string has no zero at its end, so reading it is undefined behaviour.',
        );
      const text = tree.setBytes(tree.derive(ValueKind.String, node), bytes.subarray(0, bytes.indexOf(0)));
      return tree.has(node, MADE_UP) ? text : pass.note(retyped, node, text);
    };
  }

  private each(write: Convert): Convert {
    const { tree } = this.pass;
    return write === unchanged ? write : (node) => mapChildren(tree, node, write);
  }

  /** Keeps the first of equal keys, and sorts them unless the tree is ordered_json. */
  private asJsonObject(object: Node, duplicate: Tally, reordered?: Tally): Node {
    const { pass } = this;
    const { tree } = pass;
    const firsts = new Map<Node, number>();
    for (let index = 0; index < tree.size(object); index++) {
      if (firsts.has(tree.key(object, index))) pass.note(duplicate, tree.child(object, index));
      else firsts.set(tree.key(object, index), index);
    }
    const unique =
      firsts.size === tree.size(object) ? object : pickChildren(tree, object, [...firsts.values()]);
    const sorted = pass.dialect.ordered ? unique : sortKeys(tree, unique);
    return sorted === unique || !reordered ? sorted : pass.note(reordered, object, sorted);
  }

  private object(type: MapType): Convert {
    const { pass } = this;
    const write = this.each(this.writer(type.value));
    const { order, unique } = type.container;
    const isInTreeOrder =
      pass.dialect.ordered ||
      (order === 'sorted' &&
        !type.descending &&
        !type.isComparedByCode &&
        type.key.kind === 'string' &&
        !type.key.isPath);
    if (unique && isInTreeOrder) return write;
    const duplicate = pass.cause(
      'duplicate-dropped',
      `${label(type)} is written as an object, which keeps only the first of equal keys.`,
      type,
    );
    const reordered = order === 'sorted' ? pass.cause('reordered', SORTS_KEYS, type) : undefined;
    return (node) => {
      const object = this.asJsonObject(write(node), duplicate, reordered);
      if (pass.dialect.ordered && pass.tree.size(object) < pass.tree.size(node))
        throw notModelled(
          `An ordered_json made from ${label(type)} holds one key twice, which is not modelled.`,
          type.at,
        );
      return object;
    };
  }

  private bracedList(type: Type, items: Type[]): Convert {
    const { pass } = this;
    const { tree } = pass;
    if (items.length === 0 && pass.dialect.library !== '3.12.0') {
      const retyped = pass.cause('retyped', `${pass.dialect.library} writes an empty tuple as null.`, type);
      return (node) => pass.note(retyped, node, tree.derive(ValueKind.Null, node));
    }
    const writers = items.map((item) => this.writer(item));
    const write: Convert = writers.every((each) => each === unchanged)
      ? unchanged
      : (node) =>
          makeArray(
            tree,
            writers.map((each, index) => each(tree.child(node, index))),
            node,
          );
    if (!mayBecomeObject(items)) return write;

    const reason = `Every element is a two-element array that starts with a string, so the library writes ${type.kind === 'map' ? 'this entry' : label(type)} as an object.`;
    const retyped = pass.cause('retyped', reason, type);
    const duplicate = pass.cause(
      'duplicate-dropped',
      'An object made from a braced list keeps only the first of equal keys.',
      type,
    );
    const isString = (node: Node): boolean => tree.kind(node) === ValueKind.String;
    const isPair = (item: Node): boolean => tree.kind(item) === ValueKind.Array && tree.size(item) === 2;
    const isInDoubt = (pair: Node): boolean =>
      tree.has(pair, OPEN_ORDER) && !printsAlike(tree, tree.child(pair, 0), tree.child(pair, 1));
    const mayBeMember = (item: Node): boolean =>
      isPair(item) && (isString(tree.child(item, 0)) || (isInDoubt(item) && isString(tree.child(item, 1))));
    return (node) => {
      const list = write(node);
      const members = tree.children(list);
      if (!members.every(mayBeMember)) return list;
      const doubtful = members.find(isInDoubt);
      if (doubtful !== undefined) throw dependsOnOpenOrder(doubtful, 'which of them becomes a key');
      return pass.note(retyped, node, this.asJsonObject(pairsToObject(tree, list), duplicate));
    };
  }

  /** Compiled on first use, since a struct may hold more of its own kind. */
  private struct(type: StructType): Convert {
    const known = this.structs.get(type.definition);
    if (known) return known;
    let write: Convert | undefined;
    const writer = (node: Node): Node => (write ??= structWriter(this, type))(node);
    this.structs.set(type.definition, writer);
    return writer;
  }
}
