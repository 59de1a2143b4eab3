// The values that initialisers and default constructors give.
import { convertConstant } from '../../cpp/constants.ts';
import { EMPTY_BRACES } from '../../cpp/initials.ts';
import { Rejection, attempt, notModelled } from '../../cpp/rejection.ts';
import {
  type Initial,
  type MapType,
  type Member,
  type RangeType,
  type Struct,
  type StructType,
  type Type,
  isArithmetic,
  label,
} from '../../cpp/types.ts';
import { encodeUtf8 } from '../../json/buffers.ts';
import { MADE_UP, type Node, ValueKind } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';
import { Ledger, Pass } from '../pass.ts';
import { arranger, pairsToObject } from './arrange.ts';

/** A member without a value is a discarded node. Its payload is zero, or the number of the reason it is unknown. */
export function isUninitialised(tree: Tree, node: Node): boolean {
  return tree.kind(node) === ValueKind.Discarded && tree.number(node) === 0;
}

export function rejectUnknown({ tree, ledger }: Pass, node: Node): void {
  if (tree.kind(node) === ValueKind.Discarded && tree.number(node) > 0)
    throw ledger.unknowns[tree.number(node) - 1];
}

/** Builds patterns: values with no place yet, which `graft` copies to each place that needs one. */
export class Defaults {
  private readonly tree: Tree;
  /** What a constructor does to its own values is no finding. */
  private readonly quiet: Pass;
  private readonly constructed = [new Map<Struct, Node>(), new Map<Struct, Node>()];

  constructor(private readonly pass: Pass) {
    this.tree = pass.tree;
    this.quiet = new Pass(pass.tree, pass.dialect, pass.stage, new Ledger());
  }

  /** A member as the default constructor leaves it. `zeroed` is true under `T()` and `T{}`. */
  member(member: Member, zeroed: boolean, initial: Initial = member.initial()): Node {
    const value = attempt(() => this.value(member.type, initial, zeroed && !member.escapesZeroing));
    if (!(value instanceof Rejection)) return value;
    const reason = value.place ? value : notModelled(value.message, member.at);
    return this.tree.setNumber(this.add(ValueKind.Discarded), this.pass.ledger.unknowns.push(reason));
  }

  value(type: Type, initial: Initial, zeroed: boolean = false): Node {
    const { tree } = this;
    if (initial.form === 'unknown') throw initial.rejection;
    if (type.kind === 'opaque') throw type.rejection;
    const items = initial.form === 'list' ? initial.items : initial.form === 'default' ? [] : [initial];
    const isZeroed = zeroed || initial.form !== 'default';
    if (items.length === 0) return this.empty(type, isZeroed, initial);
    const [only] = items.length === 1 ? items : [];

    if (type.kind === 'optional')
      return this.value(type.value, only && initial.form === 'list' && !initial.type ? only : initial);
    if (only?.form === 'constant' && (isArithmetic(type) || type.kind === 'enum')) {
      return this.number(type, convertConstant(only.constant, type, type.at).value);
    }
    if (only?.form === 'text' && type.kind === 'string')
      return tree.setBytes(this.add(ValueKind.String), encodeUtf8(only.text));
    if (only?.form === 'null' && type.kind === 'null') return this.add(ValueKind.Null);
    if (type.kind === 'json' && initial.form !== 'list') return this.json(initial);
    if (initial.form === 'list' && (!initial.type || initial.type.id === type.id)) {
      if (type.kind === 'range' || type.kind === 'map') return this.container(type, items);
      if (type.kind === 'tuple' && items.length === type.items.length)
        return this.array(items.map((item, index) => this.value(type.items[index], item)));
      if (type.kind === 'struct' && type.definition.isAggregate() && type.definition.bases().length === 0)
        return this.struct(type, true, items);
    }
    throw notModelled(`This way of initialising ${label(type)} is not understood.`);
  }

  private add(kind: ValueKind): Node {
    return this.tree.add(kind | MADE_UP, 0);
  }

  private array(items: ArrayLike<Node>): Node {
    return this.tree.setLinks(this.add(ValueKind.Array), items);
  }

  private number(type: Type, value: number | bigint): Node {
    const plain = type.kind === 'enum' ? type.underlying : type;
    if (plain.kind !== 'integer')
      return this.tree.setNumber(
        this.add(plain.kind === 'bool' ? ValueKind.Boolean : ValueKind.Float),
        Number(value),
      );
    return this.tree.setInteger(
      this.add(plain.signed ? ValueKind.Integer : ValueKind.Unsigned),
      BigInt(value),
    );
  }

  private json(initial: Initial): Node {
    if (initial.form === 'text')
      return this.tree.setBytes(this.add(ValueKind.String), encodeUtf8(initial.text));
    if (initial.form !== 'constant') return this.add(ValueKind.Null);
    if (initial.constant.type.kind === 'enum')
      throw notModelled('An enumerator as the default of a JSON member is not modelled.');
    return this.number(initial.constant.type, initial.constant.value);
  }

  private empty(type: Type, zeroed: boolean, initial: Initial): Node {
    switch (type.kind) {
      case 'string':
        return this.tree.setBytes(this.add(ValueKind.String), new Uint8Array());
      case 'binary':
        return this.tree.setBytes(this.add(ValueKind.Binary), new Uint8Array());
      case 'range':
      case 'map':
        return this.container(type, [], zeroed);
      case 'tuple':
        return this.array(type.items.map((item) => this.value(item, EMPTY_BRACES)));
      case 'struct': {
        const known = this.constructed[Number(zeroed)];
        const value = known.get(type.definition) ?? this.struct(type, zeroed, []);
        known.set(type.definition, value);
        return value;
      }
      case 'optional':
        return initial.form === 'list' && initial.type?.id === type.value.id
          ? this.value(type.value, EMPTY_BRACES)
          : this.add(ValueKind.Null);
      case 'json':
      case 'null':
        return this.add(ValueKind.Null);
      default:
        return zeroed ? this.number(type, 0) : this.add(ValueKind.Discarded);
    }
  }

  private struct({ definition }: StructType, zeroed: boolean, items: Initial[]): Node {
    const links = definition
      .members()
      .flatMap((member, index) => [
        this.tree.keys.ofText(member.name),
        this.member(member, zeroed, items[index]),
      ]);
    return this.tree.setLinks(this.add(ValueKind.Object), links);
  }

  private container(type: RangeType | MapType, given: Initial[], zeroed: boolean = true): Node {
    if (type.custom && given.length > 0)
      throw notModelled(`What the constructor of ${label(type)} does is not modelled.`);
    if (type.kind === 'range' && type.size !== undefined) return this.fixed(type, type.size, given, zeroed);
    const items = given.map((item) => {
      if (type.kind === 'range') return this.value(type.element, item);
      if (item.form !== 'list' || item.items.length !== 2)
        throw notModelled('A map is understood with {key, value} pairs.');
      return this.array([this.value(type.key, item.items[0]), this.value(type.value, item.items[1])]);
    });
    const array = this.array(items);
    const isObject = type.kind === 'map' && type.key.kind === 'string';
    return arranger(this.quiet, type, false)(isObject ? pairsToObject(this.tree, array) : array);
  }

  private fixed(type: RangeType, size: number, given: Initial[], zeroed: boolean): Node {
    // std::array wraps a C array, so it may be given two pairs of braces.
    const [first] = given;
    const isDoubled = given.length === 1 && first.form === 'list' && !first.type && type.container.comparable;
    const items = (isDoubled ? first.items : given).map((item) => this.value(type.element, item));
    if (items.length >= size) return this.array(items.slice(0, size));
    const rest = this.value(type.element, { form: 'default' }, zeroed);
    if (this.tree.kind(rest) === ValueKind.Discarded) return rest;
    this.tree.checkMadeUp(size - items.length);
    const all = new Int32Array(size).fill(rest);
    all.set(items);
    return this.array(all);
  }
}
