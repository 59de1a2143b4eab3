// The commonest conversions, in which nothing can change: numbers that fit, strings, and vectors of those.
// Everything else is left to the host, which gives the same results for these.
import type { ClassType, Type } from '../../cpp/meaning/entities.ts';
import { libraryName, typeArgument } from '../../cpp/meaning/types.ts';
import { type Arithmetic, isArithmetic } from '../../cpp/numbers.ts';
import { safeRange } from '../../execute/arithmetic.ts';
import type { Machine } from '../../execute/machine.ts';
import { List, Scalar, Text, type Value } from '../../execute/values.ts';
import { type Node, OPEN_ORDER, ValueKind, WIDE } from '../../json/kinds.ts';
import { type Direction, findConversion, isCString, isNarrowString } from './conversions.ts';
import { numberNode, stringNode } from './scalars.ts';
import type { Json } from '../../execute/json-value.ts';

/** The element of a vector, unless the user converts it. */
function elementOf(type: Type, direction: Direction, json: ClassType, { unit }: Machine): Type | undefined {
  if (libraryName(type) !== 'std::vector') return undefined;
  const element = typeArgument(type as ClassType);
  const isPlain = isArithmetic(element) || /^std::(vector|basic_string)$/.test(libraryName(element) ?? '');
  return isPlain && findConversion(direction, element, json, unit.std) === 'library' ? element : undefined;
}

const enum Form {
  Number,
  String,
  Vector,
}

/** One class for all such types, so that a call of it costs next to nothing. */
export class PlainType {
  private readonly min: number;
  private readonly max: number;
  /** The kinds of JSON number that it reads. */
  private readonly firstKind: ValueKind;
  private readonly lastKind: ValueKind;
  private readonly isSingle: boolean;

  private constructor(
    private readonly form: Form,
    private readonly type: Type,
    private readonly machine: Machine,
    private readonly element?: PlainType,
  ) {
    [this.min, this.max] = type.kind === 'integer' ? safeRange(type) : [-Infinity, Infinity];
    this.firstKind = type.kind === 'bool' ? ValueKind.Boolean : ValueKind.Integer;
    this.lastKind =
      type.kind === 'bool' ? ValueKind.Boolean : type.kind === 'float' ? ValueKind.Float : ValueKind.Unsigned;
    this.isSingle = type.kind === 'float' && type.bits === 32;
  }

  static of(type: Type, direction: Direction, json: ClassType, machine: Machine): PlainType | undefined {
    if (isArithmetic(type))
      return type.id === 'long double' ? undefined : new PlainType(Form.Number, type, machine);
    if (isNarrowString(type) || (direction === 'writing' && isCString(type)))
      return new PlainType(Form.String, type, machine);
    const element = elementOf(type, direction, json, machine);
    const plain = element && PlainType.of(element, direction, json, machine);
    return plain && new PlainType(Form.Vector, type, machine, plain);
  }

  /** Undefined for a value that would change or throw. */
  readJson(json: Json): Value | undefined {
    return json.kind === ValueKind.Null ? undefined : this.read(json.toNode());
  }

  write(value: Value): Node {
    if (this.form === Form.Number) return numberNode(value as Scalar, this.type as Arithmetic, this.machine);
    return this.form === Form.String ? stringNode(value, this.machine) : this.writeVector(value as List);
  }

  private read(node: Node): Value | undefined {
    if (this.form === Form.Number) return this.readNumber(node);
    if (this.form === Form.Vector) return this.readVector(node);
    const { tree, store } = this.machine;
    return tree.kind(node) === ValueKind.String
      ? new Text(store.textOf(node), store.originOf(node))
      : undefined;
  }

  private readNumber(node: Node): Scalar | undefined {
    const { tree, store } = this.machine;
    const kind = tree.kind(node);
    if (kind < this.firstKind || kind > this.lastKind || tree.has(node, WIDE)) return undefined;
    const value = tree.narrowNumber(node);
    if (!(value >= this.min && value <= this.max) || (this.isSingle && Math.fround(value) !== value))
      return undefined;
    // A small integer that is known to be one needs no memory of its own.
    const small = value | 0;
    return new Scalar(small === value && small !== 0 ? small : value, store.originOf(node));
  }

  private readVector(node: Node): List | undefined {
    const { tree, store } = this.machine;
    if (tree.kind(node) !== ValueKind.Array || tree.has(node, OPEN_ORDER)) return undefined;
    const items = new Array<Value>(tree.size(node));
    for (let index = 0; index < items.length; index++) {
      const item = (this.element as PlainType).read(tree.child(node, index));
      if (item === undefined) return undefined;
      items[index] = item;
    }
    const list = new List(items);
    list.origin = store.originOf(node);
    return list;
  }

  private writeVector({ items, origin }: List): Node {
    const { store } = this.machine;
    this.machine.charge(items.length);
    const mark = store.open();
    for (let index = 0; index < items.length; index++)
      store.push((this.element as PlainType).write(items[index]));
    return store.close(store.add(ValueKind.Array, origin), mark);
  }
}
