// An object of running code as nodes, for people to look at. On the way, it marks each pasted value that the object holds.
import { type Field, type Layout, type Type } from '../../cpp/meaning/entities.ts';
import { bare, libraryName } from '../../cpp/meaning/types.ts';
import { unlessRejected } from '../../cpp/rejection.ts';
import { partAt } from '../../execute/calls.ts';
import { Json } from '../../execute/json-value.ts';
import { memberType } from '../../execute/lifetime.ts';
import type { Machine } from '../../execute/machine.ts';
import { arithmeticOf } from '../../execute/operators.ts';
import { Mark } from '../../execute/tracing.ts';
import { Pointer } from '../../execute/pointers.ts';
import {
  Closure,
  Instance,
  List,
  Scalar,
  Text,
  UNSET,
  type Value,
  completeObject,
} from '../../execute/values.ts';
import { NONE, type Node, ValueKind, isStructured } from '../../json/kinds.ts';
import { newNumber, pastedNumber, seenAs } from '../../library/json/scalars.ts';
import { fieldsOf } from '../../model/structs.ts';
import { pathToBase } from '../../cpp/meaning/lookup.ts';
import type { KeyList } from '../../json/tree.ts';
import { Watched } from '../../execute/watch.ts';

/** Calls `visit` with an origin, and with all that was merged into it. `visit` says whether it was new. */
export function withMerged(origin: Node, { tracing }: Machine, visit: (origin: Node) => boolean): void {
  if (origin === NONE || !visit(origin) || tracing.merged.size === 0) return;
  const pending = [...(tracing.merged.get(origin) ?? [])];
  for (const each of pending)
    if (visit(each)) for (const more of tracing.merged.get(each) ?? []) pending.push(more);
}

/** What a snapshot needs to know of a type, worked out when it is first asked. */
interface Facts {
  type: Type;
  /** An optional or a variant is shown as what it holds. */
  isHolder: boolean;
  /** By a variant's alternative. */
  elements: (Facts | undefined)[];
  shape?: Shape;
}

interface Part {
  /** The slots that lead to it. */
  slots: number[];
  facts: Facts | undefined;
}

interface Shape {
  layout: Layout;
  keys: KeyList;
  shown: Part[];
  /** What the library's classes hold. */
  hidden: Part[];
}

export class Snapshots {
  private readonly shapes = new Map<Layout, Shape>();
  private readonly known = new Map<string, Facts>();
  private readonly pointees = new Set<Value>();

  constructor(private readonly machine: Machine) {}

  taker(type: Type): (value: Value) => Node {
    const facts = this.factsOf(type);
    return (value) => {
      if (this.pointees.size > 0) this.pointees.clear();
      return this.visit(value, facts);
    };
  }

  private factsOf(given: Type | undefined): Facts | undefined {
    if (!given) return undefined;
    const type = bare(given);
    let facts = this.known.get(type.id);
    if (!facts) {
      const isHolder = /::(optional|variant)$/.test(libraryName(type) ?? '');
      facts = { type, isHolder, elements: [], shape: undefined };
      if (type.id) this.known.set(type.id, facts);
    }
    return facts;
  }

  private reach(origin: Node): void {
    const { tracing } = this.machine;
    if (tracing.merged.size === 0) return tracing.mark(origin, Mark.Reached);
    withMerged(origin, this.machine, (each) => {
      const isNew = !tracing.has(each, Mark.Reached);
      tracing.mark(each, Mark.Reached);
      return isNew;
    });
  }

  private reachAll(node: Node): void {
    const { tree, store, tracing } = this.machine;
    this.reach(store.originOf(node));
    tracing.claim(store.originOf(node));
    for (let index = 0; isStructured(tree.kind(node)) && index < tree.size(node); index++)
      this.reachAll(tree.child(node, index));
  }

  private blank(): Node {
    return this.machine.tree.setNumber(this.machine.store.add(ValueKind.Discarded), 0);
  }

  private visit(value: Value, facts: Facts | undefined): Node {
    const { store } = this.machine;
    if (facts === undefined) return this.blank();
    const { obstacle } = value;
    if (obstacle && !(obstacle instanceof Watched)) return this.blank();
    this.reach(value.origin);
    if (value instanceof Scalar) return this.scalar(value, facts.type);
    if (obstacle) return obstacle.node;
    if (value instanceof Text) return this.text(value);
    if (value instanceof List) return this.list(value, facts);
    if (value instanceof Instance) return this.instance(value, facts);
    if (value instanceof Json) {
      const node = value.handle();
      this.reachAll(node);
      return node;
    }
    if (value instanceof Closure) for (const held of value.slots) this.reach(held?.origin ?? NONE);
    return value instanceof Pointer && facts.type.kind === 'pointer'
      ? this.pointee(value, facts.type.to)
      : store.add(ValueKind.Null, value.origin);
  }

  private scalar(scalar: Scalar, type: Type): Node {
    const { obstacle } = scalar;
    const unseen =
      obstacle instanceof Watched ? seenAs(obstacle.node, arithmeticOf(type), this.machine.tree) : NONE;
    if (unseen !== NONE) return unseen;
    if (scalar.value === undefined) return this.blank();
    const pasted = pastedNumber(scalar, arithmeticOf(type), this.machine.tree);
    return pasted === NONE ? newNumber(scalar, arithmeticOf(type), this.machine) : pasted;
  }

  private text({ value, origin, isArray }: Text): Node {
    const { store } = this.machine;
    const text = isArray ? value.split(UNSET, 1)[0].split('\0', 1)[0] : value;
    return store.isPasted(origin, text) ? origin : store.string(text, origin);
  }

  private pointee({ base, target }: Pointer, type: Type): Node {
    const held = target ? completeObject(target) : base;
    // An object that two pointers share is shown once.
    if (!held || this.pointees.has(held) || type.kind === 'void')
      return this.machine.store.add(ValueKind.Null);
    this.pointees.add(held);
    return this.visit(held, this.factsOf(target ? type : { kind: 'array', element: type, name: '', id: '' }));
  }

  private elementOf({ type }: Facts, tag: number): Facts | undefined {
    if (type.kind === 'array') return this.factsOf(type.element);
    return this.factsOf(
      type.kind === 'class' ? (memberType(type, 'value_type') ?? (type.args[tag] as Type)) : undefined,
    );
  }

  // Plain loops, since data at the nesting limit leaves no room on the stack for callbacks.
  private list({ items, tag, origin }: List, facts: Facts): Node {
    const { store } = this.machine;
    const element = (facts.elements[tag] ??= this.elementOf(facts, tag));
    if (facts.isHolder)
      return items.length > 0 ? this.visit(items[0], element) : store.add(ValueKind.Null, origin);
    const mark = store.open();
    for (let index = 0; index < items.length; index++) store.push(this.visit(items[index], element));
    return store.close(store.add(ValueKind.Array, origin), mark);
  }

  private instance(value: Instance, facts: Facts): Node {
    const { store } = this.machine;
    if (facts.shape?.layout !== value.layout) facts.shape = this.shapeOf(value.layout);
    const { keys, shown, hidden } = facts.shape;
    // One of the library's classes is shown as what it holds.
    const isLibrary = shown.length === 0 && hidden.length > 0;
    if (isLibrary && hidden.length === 1) return this.visit(partAt(value, hidden[0].slots), hidden[0].facts);
    const parts = isLibrary ? hidden : shown;
    const mark = store.open();
    for (let index = 0; index < parts.length; index++)
      store.push(this.visit(partAt(value, parts[index].slots), parts[index].facts));
    if (isLibrary) return store.close(store.add(ValueKind.Array, value.origin), mark);
    for (let index = 0; index < hidden.length; index++)
      this.visit(partAt(value, hidden[index].slots), hidden[index].facts);
    return store.close(store.add(ValueKind.Object, value.origin), mark, keys);
  }

  private shapeOf(layout: Layout): Shape {
    const { tree } = this.machine;
    let shape = this.shapes.get(layout);
    if (!shape) {
      const fields = fieldsOf(layout.type);
      const names = fields.map(({ name }) => tree.keys.ofText(name));
      const partOf = ({ owner, slot, type }: Field): Part => ({
        slots: [...(pathToBase(layout.type, owner) ?? []), slot],
        facts: this.factsOf(unlessRejected(type)),
      });
      const bases = layout.bases.filter(
        ({ type }) => type.info.entity.syntax.at.text === 'library' && fieldsOf(type).length === 0,
      );
      shape = {
        layout,
        keys: tree.addKeyList(names.length, (index) => names[index]),
        shown: fields.map(partOf),
        hidden: [
          ...bases.map(({ type, slot }) => ({ slots: [slot], facts: this.factsOf(type) })),
          ...layout.fields.filter(({ name }) => name.startsWith('__')).map(partOf),
        ],
      };
      this.shapes.set(layout, shape);
    }
    return shape;
  }
}
