// Between the two forms of a C++ value: nodes of the tree, on which the library's conversions work, and objects of running code.
import type { ClassType, Type as CppType } from '../../cpp/meaning/entities.ts';
import { layoutOf, pathToBase } from '../../cpp/meaning/lookup.ts';
import { referenceTo, unqualified } from '../../cpp/meaning/types.ts';
import { type Rejection, notModelled } from '../../cpp/rejection.ts';
import { baseOf, partAt } from '../../execute/calls.ts';
import { Json } from '../../execute/json-value.ts';
import { blank, creator, libraryFunction, memberType } from '../../execute/lifetime.ts';
import type { Machine } from '../../execute/machine.ts';
import { charPointer, fromBytes } from '../../execute/strings.ts';
import { Instance, List, Scalar, Text, UNSET, type Value, normalised } from '../../execute/values.ts';
import { Mark } from '../../execute/tracing.ts';
import { exactNumber } from '../../json/compare.ts';
import { NONE, type Node, OPEN_ORDER, ValueKind } from '../../json/kinds.ts';
import { numberNode, stringNode } from '../../library/json/scalars.ts';
import { hasStringKeys } from '../../model/capabilities.ts';
import { standardBase } from '../../model/custom-containers.ts';
import { type MapType, type RangeType, type StructType, type Type, label } from '../../model/types.ts';
import { Boxes } from './boxes.ts';

/** The slots that lead from a container to the list of its elements. */
function pathToItems({ cpp, container, custom }: RangeType | MapType): number[] {
  if (cpp?.kind !== 'class') return [];
  const base = custom && standardBase(cpp);
  return [...((base && pathToBase(cpp, base)) || []), ...(container.name === 'array' ? [0] : [])];
}

export class Packer {
  readonly boxes = new Boxes();

  constructor(
    private readonly machine: Machine,
    private readonly unknowns: Rejection[],
  ) {}

  /** A node that is only a handle for an object. */
  box(value: Value, from: Node = NONE): Node {
    const { tree, store } = this.machine;
    const node = from === NONE ? store.add(ValueKind.Null, value.origin) : tree.restate(from, from);
    this.boxes.set(node, value, from);
    return node;
  }

  unknown(rejection?: Rejection): Node {
    const { tree, store } = this.machine;
    return tree.setNumber(store.add(ValueKind.Discarded), rejection ? this.unknowns.push(rejection) : 0);
  }

  /** With `isPattern`, what is unset or unknown becomes a node that says so; otherwise it stops the run. */
  pack(value: Value, type: Type, isPattern: boolean = false): Node {
    const { machine } = this;
    const { store } = machine;
    if (
      isPattern &&
      (value.obstacle || type.kind === 'opaque' || (value instanceof Scalar && value.value === undefined))
    )
      return this.unknown(value.obstacle ?? (type.kind === 'opaque' ? type.rejection : undefined));
    switch (type.kind) {
      case 'opaque':
        throw type.rejection;
      case 'null':
        return store.add(ValueKind.Null);
      case 'string':
        return stringNode(value, machine);
      case 'json':
        return (value as Json).toNode();
      case 'binary':
        return this.packBinary(value as Instance);
      case 'optional': {
        const [held] = (value as List).items;
        return held ? this.pack(held, type.value, isPattern) : store.add(ValueKind.Null, value.origin);
      }
      case 'tuple':
        return this.array(
          (value as Instance).parts.map((part, index) => this.pack(part, type.items[index], isPattern)),
          value,
        );
      case 'range':
      case 'map':
        return this.packContainer(value, type, isPattern);
      case 'struct':
        return isPattern ? this.packMembers(value, type) : this.box(value);
      default:
        return numberNode(value as Scalar, type.kind === 'enum' ? type.underlying : type, machine);
    }
  }

  unpack(node: Node, type: Type): Value {
    const { machine } = this;
    const { tree, store } = machine;
    const cpp = unqualified(type.cpp as CppType);
    const origin = store.originOf(node);
    const made = (value: Value): Value => ((value.origin = origin), value);
    switch (type.kind) {
      case 'opaque':
        throw type.rejection;
      case 'null':
        return made(blank(cpp, true, machine));
      case 'string':
        return cpp.kind === 'pointer'
          ? charPointer(store.textOf(node), origin)
          : new Text(store.textOf(node), origin);
      case 'json':
        return new Json(store, type.ordered, node);
      case 'binary':
        return made(this.unpackBinary(node, cpp));
      case 'optional':
        return made(
          new List(
            tree.kind(node) === ValueKind.Null && !this.boxes.objectOf(node)
              ? []
              : [this.unpack(node, type.value)],
          ),
        );
      case 'tuple':
        return made(
          this.instance(
            cpp,
            type.items.map((item, index) => this.unpack(tree.child(node, index), item)),
          ),
        );
      case 'range':
      case 'map':
        return this.boxes.objectOf(node) ?? made(this.unpackContainer(node, type, cpp));
      case 'struct':
        return this.boxes.objectOf(node) as Value;
      default:
        return new Scalar(normalised(exactNumber(tree, node)), origin);
    }
  }

  /** The elements of a container of the user's, as its own begin() and end() give them. */
  itemsOf(value: Value, { cpp }: RangeType): Value[] {
    return (
      libraryFunction(this.machine, 'nlohmann::detail::__items_of', [
        referenceTo(unqualified(cpp as CppType)),
      ])(value) as List
    ).items;
  }

  private array(nodes: Node[], { origin }: Value, flags: number = 0): Node {
    return this.machine.tree.setLinks(this.machine.store.add(ValueKind.Array | flags, origin), nodes);
  }

  private instance(cpp: CppType, parts: Value[]): Instance {
    return Object.assign(new Instance(layoutOf(cpp as ClassType)), { parts });
  }

  private packBinary({ parts: [bytes, subtype, hasSubtype], origin }: Instance): Node {
    const { store, tree } = this.machine;
    const node = store.string(
      fromBytes((bytes as List).items.map((byte) => (byte as Scalar).number)),
      origin,
      ValueKind.Binary,
    );
    if ((hasSubtype as Scalar).value) tree.subtypes.set(tree.start(node), BigInt((subtype as Scalar).exact));
    return node;
  }

  private unpackBinary(node: Node, cpp: CppType): Value {
    const { tree, store } = this.machine;
    const subtype = tree.subtype(node);
    const bytes = new List(Array.from(tree.bytesOf(node), (byte) => new Scalar(byte, store.originOf(node))));
    const value = this.instance(cpp, [
      bytes,
      new Scalar(normalised(subtype ?? 0)),
      new Scalar(Number(subtype !== undefined)),
    ]);
    bytes.outer = value;
    return value;
  }

  private packMembers(value: Value, { definition }: StructType): Node {
    const { tree, store } = this.machine;
    if (!definition.syntax)
      return this.unknown(notModelled(`The value of ${label(definition)} is not shown.`));
    const links = definition
      .members()
      .flatMap(({ name, type, field }) => [
        tree.keys.ofText(name),
        this.pack((baseOf(value, field.owner) as Instance).parts[field.slot], type, true),
      ]);
    return tree.setLinks(store.add(ValueKind.Object), links);
  }

  /** What follows the zero of a C string is never looked at. */
  private characters({ value, origin }: Text): Value[] {
    const [zero, unset] = [value.indexOf('\0'), value.indexOf(UNSET)];
    const text = zero >= 0 && unset > zero ? value.replaceAll(UNSET, '\0') : value;
    const isSigned = this.machine.unit.platform.isCharSigned;
    return Array.from(
      text,
      (letter) =>
        new Scalar(
          letter === UNSET ? undefined : isSigned ? (letter.charCodeAt(0) << 24) >> 24 : letter.charCodeAt(0),
          origin,
        ),
    );
  }

  private packContainer(value: Value, type: RangeType | MapType, isPattern: boolean): Node {
    const { machine } = this;
    const { tree, store } = machine;
    if (type.custom?.assumption) return isPattern ? this.array([], value) : this.refuseBodiless(type);
    const list =
      type.kind === 'range' && type.custom?.runsCode
        ? new List(this.itemsOf(value, type))
        : partAt(value, pathToItems(type));
    if (isPattern && list.obstacle) return this.unknown(list.obstacle);
    const items = list instanceof Text ? this.characters(list) : (list as List).items;
    const flags = type.container.order === 'hashed' ? OPEN_ORDER : 0;
    machine.charge(items.length);
    if (type.kind === 'range') {
      const nodes = items.map((item) => this.pack(item, type.element, isPattern));
      return (
        nodes.find((node) => isPattern && tree.kind(node) === ValueKind.Discarded) ??
        this.array(nodes, value, flags)
      );
    }
    const pairs = (items as Instance[]).map(({ parts: [key, held] }) => [
      this.pack(key, type.key, isPattern),
      this.pack(held, type.value, isPattern),
    ]);
    if (!hasStringKeys(type))
      return this.array(
        pairs.map((pair, index) => this.array(pair, items[index])),
        value,
        flags,
      );
    for (const { parts } of items as Instance[]) machine.tracing.mark(parts[0].origin, Mark.Keyed);
    return tree.setLinks(
      store.add(ValueKind.Object | flags, value.origin),
      pairs.flatMap(([key, held]) => [tree.keys.ofString(key), held]),
    );
  }

  private refuseBodiless(type: Type): never {
    throw notModelled(
      `This code uses ${label(type)}, and the bodies of its methods are not among the files.`,
      this.machine.site ?? type.at,
    );
  }

  private unpackContainer(node: Node, type: RangeType | MapType, cpp: CppType): Value {
    const { machine } = this;
    const { tree, store } = machine;
    if (type.custom?.assumption) this.refuseBodiless(type);
    const children = tree.children(node);
    let items: Value[];
    if (type.kind === 'range') items = children.map((child) => this.unpack(child, type.element));
    else {
      const pair = memberType(standardBase(cpp as ClassType) ?? (cpp as ClassType), 'value_type') as CppType;
      items = children.map((child, index) => {
        const [key, held] = hasStringKeys(type) ? [tree.key(node, index), child] : tree.children(child);
        return Object.assign(
          this.instance(pair, [this.unpack(key, type.key), this.unpack(held, type.value)]),
          { origin: hasStringKeys(type) ? NONE : store.originOf(child) },
        );
      });
    }
    if (type.container.order === 'hashed' && machine.isOrderReversed) items.reverse();
    const value = type.custom ? creator(cpp, machine)() : blank(cpp, false, machine);
    const list = partAt(value, pathToItems(type));
    list.become(
      list instanceof Text
        ? new Text(fromBytes(items.map((item) => (item as Scalar).number & 0xff)), store.originOf(node))
        : Object.assign(new List(items), { origin: store.originOf(node) }),
    );
    return value;
  }
}
