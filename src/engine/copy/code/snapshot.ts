// An object of running code as nodes, for people to look at. On the way, it marks each pasted value that the object holds.
import type { Type } from '../../cpp/meaning/entities.ts';
import { bare, libraryName } from '../../cpp/meaning/types.ts';
import { unlessRejected } from '../../cpp/rejection.ts';
import { baseOf } from '../../execute/calls.ts';
import { Json } from '../../execute/json-value.ts';
import { memberType } from '../../execute/lifetime.ts';
import type { Machine } from '../../execute/machine.ts';
import { arithmeticOf } from '../../execute/operators.ts';
import { Mark } from '../../execute/tracing.ts';
import {
  Closure,
  Instance,
  List,
  Pointer,
  Scalar,
  Text,
  UNSET,
  type Value,
  completeObject,
} from '../../execute/values.ts';
import { NONE, type Node, ValueKind, isStructured } from '../../json/kinds.ts';
import { numberNode } from '../../library/json/converters.ts';
import { fieldsOf } from '../../model/structs.ts';

/** Calls `visit` with an origin, and with all that was merged into it. `visit` says whether it was new. */
export function withMerged(origin: Node, { tracing }: Machine, visit: (origin: Node) => boolean): void {
  if (origin === NONE || !visit(origin) || tracing.merged.size === 0) return;
  const pending = [...(tracing.merged.get(origin) ?? [])];
  for (const each of pending)
    if (visit(each)) for (const more of tracing.merged.get(each) ?? []) pending.push(more);
}

interface Shape {
  keys: number;
  fields: ReturnType<typeof fieldsOf>;
  types: (Type | undefined)[];
}

export class Snapshots {
  private readonly shapes = new Map<Instance['layout'], Shape>();
  private readonly pointees = new Set<Value>();

  constructor(private readonly machine: Machine) {}

  take(value: Value, type: Type): Node {
    if (this.pointees.size > 0) this.pointees.clear();
    return this.visit(value, type);
  }

  reach(origin: Node): void {
    const { tracing } = this.machine;
    withMerged(origin, this.machine, (each) => {
      const isNew = !tracing.has(each, Mark.Reached);
      tracing.mark(each, Mark.Reached);
      return isNew;
    });
  }

  private reachAll(node: Node): void {
    const { tree, store } = this.machine;
    this.reach(store.originOf(node));
    for (let index = 0; isStructured(tree.kind(node)) && index < tree.size(node); index++)
      this.reachAll(tree.child(node, index));
  }

  private blank(): Node {
    return this.machine.tree.setNumber(this.machine.store.add(ValueKind.Discarded), 0);
  }

  private visit(value: Value, given: Type | undefined): Node {
    const { machine } = this;
    const { store } = machine;
    if (value.obstacle || !given) return this.blank();
    const type = bare(given);
    this.reach(value.origin);
    if (value instanceof Scalar)
      return value.value === undefined ? this.blank() : numberNode(value, arithmeticOf(type), machine);
    if (value instanceof Text)
      return store.string(
        value.isArray ? value.value.split(UNSET, 1)[0].split('\0', 1)[0] : value.value,
        value.origin,
      );
    if (value instanceof Json) {
      const node = value.toNode();
      this.reachAll(node);
      return node;
    }
    if (value instanceof List) return this.list(value, type);
    if (value instanceof Instance) return this.instance(value);
    if (value instanceof Closure) for (const held of value.slots) this.reach(held?.origin ?? NONE);
    return value instanceof Pointer && type.kind === 'pointer'
      ? this.pointee(value, type.to)
      : store.add(ValueKind.Null, value.origin);
  }

  private pointee({ base, target }: Pointer, type: Type): Node {
    const held = target ? completeObject(target) : base;
    // An object that two pointers share is shown once.
    if (!held || this.pointees.has(held) || type.kind === 'void')
      return this.machine.store.add(ValueKind.Null);
    this.pointees.add(held);
    return this.visit(held, target ? type : { kind: 'array', element: type, name: '', id: '' });
  }

  private list({ items, tag, origin }: List, type: Type): Node {
    const { tree, store } = this.machine;
    const element =
      type.kind === 'array'
        ? type.element
        : type.kind === 'class'
          ? (memberType(type, 'value_type') ?? (type.args[tag] as Type))
          : undefined;
    // Plain loops, since data at the nesting limit leaves no room on the stack for callbacks.
    const nodes: Node[] = [];
    for (let index = 0; index < items.length; index++) nodes.push(this.visit(items[index], element));
    if (/::(optional|variant)$/.test(libraryName(type) ?? ''))
      return nodes[0] ?? store.add(ValueKind.Null, origin);
    return tree.setLinks(store.add(ValueKind.Array, origin), nodes);
  }

  private instance(value: Instance): Node {
    const { tree, store } = this.machine;
    const { layout, parts, origin } = value;
    const { keys, fields, types } = this.shapeOf(layout);
    const nodes: Node[] = [];
    for (let index = 0; index < fields.length; index++)
      nodes.push(
        this.visit((baseOf(value, fields[index].owner) as Instance).parts[fields[index].slot], types[index]),
      );
    const hidden = [
      ...layout.bases.flatMap(({ type, slot }) =>
        type.info.entity.syntax.at.text === 'library' && fieldsOf(type).length === 0
          ? this.visit(parts[slot], type)
          : [],
      ),
      ...layout.fields.flatMap((field) =>
        field.name.startsWith('__') ? this.visit(parts[field.slot], unlessRejected(field.type)) : [],
      ),
    ];
    // One of the library's classes is shown as what it holds.
    if (fields.length === 0 && hidden.length > 0)
      return hidden.length === 1 ? hidden[0] : tree.setLinks(store.add(ValueKind.Array, origin), hidden);
    const start = tree.reserveValues(keys);
    tree.links.data.set(nodes, start);
    return tree.setSpan(store.add(ValueKind.Object, origin), start, nodes.length);
  }

  private shapeOf(layout: Instance['layout']): Shape {
    const { tree } = this.machine;
    let shape = this.shapes.get(layout);
    if (!shape) {
      const fields = fieldsOf(layout.type);
      const names = fields.map(({ name }) => tree.keys.ofText(name));
      shape = {
        keys: tree.addKeyList(names.length, (index) => names[index]),
        fields,
        types: fields.map((field) => unlessRejected(field.type)),
      };
      this.shapes.set(layout, shape);
    }
    return shape;
  }
}
