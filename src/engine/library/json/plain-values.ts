// The commonest conversions, in which nothing can change: numbers that fit, strings, and vectors and optionals of those.
// Everything else is left to the host, which gives the same results for these.
import type { ClassType, Type } from '../../cpp/meaning/entities.ts';
import { libraryName, typeArgument } from '../../cpp/meaning/types.ts';
import { type Arithmetic, isArithmetic } from '../../cpp/numbers.ts';
import { safeRange } from '../../execute/arithmetic.ts';
import type { Machine } from '../../execute/machine.ts';
import { List, Scalar, Text, type Value } from '../../execute/values.ts';
import { Lens, NONE, type Node, OPEN_ORDER, ValueKind, WIDE, isNumber, through } from '../../json/kinds.ts';
import { type Direction, findConversion, isCString, isNarrowString } from './conversions.ts';
import { numberNode, seenAs, stringNode } from './scalars.ts';
import type { Json } from '../../execute/json-value.ts';
import { type Acceptor, Watched, type Watcher } from '../../execute/watch.ts';
import type { Tree } from '../../json/tree.ts';

/** What a vector or an optional holds, unless the user converts it. */
function elementOf(type: Type, direction: Direction, json: ClassType, { unit }: Machine): Type | undefined {
  if (!/^std::(vector|optional)$/.test(libraryName(type) ?? '')) return undefined;
  const element = typeArgument(type as ClassType);
  const isPlain = isArithmetic(element) || /^std::(vector|basic_string)$/.test(libraryName(element) ?? '');
  return isPlain && findConversion(direction, element, json, unit.std) === 'library' ? element : undefined;
}

function isRoundedByFloat(node: Node, tree: Tree): boolean {
  if (!isNumber(tree.kind(node)) || tree.has(node, WIDE)) return false;
  const nearest = Math.fround(tree.narrowNumber(node));
  return Number.isFinite(nearest) && nearest !== tree.narrowNumber(node);
}

const enum Form {
  Number,
  String,
  Vector,
  Optional,
}

/** One class for all such types, so that a call of it costs next to nothing. */
export class PlainType implements Acceptor {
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
    return (
      plain &&
      new PlainType(libraryName(type) === 'std::vector' ? Form.Vector : Form.Optional, type, machine, plain)
    );
  }

  /** Undefined for a value that would change or throw. */
  readJson(json: Json): Value | undefined {
    return this.read(json.handle());
  }

  /** Reads by `general` what `readJson` could not. Under watch, one number that a float rounds is as good as another. */
  readChanged(json: Json, general: (json: Json) => Value): Value {
    const { store, tree } = this.machine;
    const { watcher } = store;
    if (watcher === undefined || !this.isSingle || json.origin === NONE) return general(json);
    const node = json.handle();
    const rounding = { accepts: (each: Node): boolean => isRoundedByFloat(each, tree) };
    if (!rounding.accepts(node) || !watcher.follows(node, rounding)) return general(json);
    store.watcher = undefined;
    const value = general(json) as Scalar;
    store.watcher = watcher;
    return new Watched(through(Lens.Single, node), value, watcher).copy();
  }

  /** For a number or a string. */
  accepts(node: Node): boolean {
    const { tree, store } = this.machine;
    const kind = tree.kind(node);
    if (this.form === Form.String) return kind === ValueKind.String && store.isText(node);
    if (kind < this.firstKind || kind > this.lastKind || tree.has(node, WIDE)) return false;
    const value = tree.narrowNumber(node);
    return value >= this.min && value <= this.max && (!this.isSingle || Math.fround(value) === value);
  }

  write(value: Value): Node {
    if (this.form === Form.Vector) return this.writeVector(value as List);
    if (this.form === Form.Optional) return this.writeOptional(value as List);
    const { machine } = this;
    const { obstacle, origin } = value;
    const unseen = obstacle instanceof Watched ? this.asWritten(obstacle.node) : NONE;
    if (unseen !== NONE && machine.tracing.claim(origin)) return unseen;
    return this.form === Form.String
      ? stringNode(value, machine)
      : numberNode(value as Scalar, this.type as Arithmetic, machine);
  }

  /** The node that gives a value which was read from `node`, with no new one made; or NONE. */
  private asWritten(node: Node): Node {
    return this.form === Form.String ? node : seenAs(node, this.type as Arithmetic, this.machine.tree);
  }

  private read(node: Node): Value | undefined {
    if (this.form === Form.Vector) return this.readVector(node);
    if (this.form === Form.Optional) return this.readOptional(node);
    const value = this.form === Form.Number ? this.readNumber(node) : this.readString(node);
    const { watcher } = this.machine.store;
    return watcher === undefined || value === undefined ? value : this.watched(value, node, watcher);
  }

  private watched(value: Scalar | Text, node: Node, watcher: Watcher): Value {
    const written = value.origin !== NONE && this.accepts(node) ? this.asWritten(node) : NONE;
    if (written !== NONE && watcher.follows(node, this)) return new Watched(written, value, watcher).copy();
    watcher.lookedAt(node);
    return value;
  }

  private readString(node: Node): Text | undefined {
    const { tree, store } = this.machine;
    return tree.kind(node) === ValueKind.String
      ? new Text(store.textOf(node), store.originOf(node))
      : undefined;
  }

  private readNumber(node: Node): Scalar | undefined {
    if (!this.accepts(node)) return undefined;
    const { tree, store } = this.machine;
    const value = tree.narrowNumber(node);
    // A small integer that is known to be one needs no memory of its own.
    const small = value | 0;
    return new Scalar(small === value && small !== 0 ? small : value, store.originOf(node));
  }

  private readOptional(node: Node): List | undefined {
    const { tree, store } = this.machine;
    const isNull = tree.kind(node) === ValueKind.Null;
    const held = isNull ? undefined : (this.element as PlainType).read(node);
    if (!held && !isNull) return undefined;
    const optional = new List(held ? [held] : []);
    optional.origin = store.originOf(node);
    return optional;
  }

  private writeOptional({ items: [held], origin }: List): Node {
    return held ? (this.element as PlainType).write(held) : this.machine.store.add(ValueKind.Null, origin);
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
