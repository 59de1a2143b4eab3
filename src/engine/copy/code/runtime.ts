// The user's code as the copy's passes see it: closures from node to node.
import { Comparison } from './comparison.ts';
import type { Code } from '../../cpp/meaning/code.ts';
import type { Callable, ClassType, Type as CppType } from '../../cpp/meaning/entities.ts';
import { findIn } from '../../cpp/meaning/lookup.ts';
import { instantiateClass } from '../../cpp/meaning/templates.ts';
import { referenceTo, unqualified } from '../../cpp/meaning/types.ts';
import { Rejection, attempt, notModelled, unlessRejected } from '../../cpp/rejection.ts';
import { baseOf } from '../../execute/calls.ts';
import { Json } from '../../execute/json-value.ts';
import { NOWHERE, creator, libraryFunction } from '../../execute/lifetime.ts';
import { type Instance, List, type Value } from '../../execute/values.ts';
import { NONE, type Node, OPEN_ORDER, ValueKind } from '../../json/kinds.ts';
import type { Compare } from '../../json/sort.ts';
import type { Convert } from '../../json/transform.ts';
import type { Tree } from '../../json/tree.ts';
import { atKey, constMember } from '../../library/json/access.ts';
import { type Reader, type Writer, readerFor, writerFor } from '../../library/json/converters.ts';
import { keyIdentity, keyOrder } from '../../library/std/associative.ts';
import { keyOf } from '../../model/capabilities.ts';
import { standardBase } from '../../model/custom-containers.ts';
import type { Describer } from '../../model/describe.ts';
import {
  type MapType,
  type Member,
  type RangeType,
  type Read,
  type StructType,
  label,
  readsOf,
} from '../../model/types.ts';
import type { Filling, Pass, Runtime } from '../pass.ts';
import { readingAccountant } from './accounting.ts';
import { Bridge } from './bridge.ts';
import { Snapshots } from './snapshot.ts';
import { type WriteObject, WrittenAhead } from './ahead.ts';
import { Stencils } from './stencils/index.ts';

export interface Compiled {
  describer: Describer;
  route: { usesTree: boolean };
  /** The function of each code step, by its index. */
  stepFunctions: ReadonlyMap<number, Callable>;
}

export class CodeRuntime implements Runtime {
  readonly unknowns: Rejection[] = [];
  private made?: { bridge: Bridge; snapshots: Snapshots };
  private readonly blanks = new Map<string, Value | Rejection>();
  /** One for each pass that has read, the latest last. */
  private readonly readings: WrittenAhead[] = [];
  /** Whether objects are needed for more than being written. */
  private keepsObjects: boolean;

  constructor(
    private readonly tree: Tree,
    private readonly compiled: Compiled | undefined,
    private readonly isOrderReversed: boolean,
  ) {
    this.keepsObjects = !compiled?.route.usesTree;
  }

  /** Whether the result may lean on the order of an unordered container. */
  get sawOpenOrder(): boolean {
    return this.made?.bridge.machine.store.sawOpenOrder ?? false;
  }

  get madeBadText(): boolean {
    return this.made?.bridge.machine.store.madeBadText ?? false;
  }

  get assumptions(): Iterable<string> {
    return this.made?.bridge.machine.assumptions ?? [];
  }

  /** Made on first use, since most copies run no code. */
  private get parts(): { bridge: Bridge; snapshots: Snapshots } {
    if (!this.made) {
      const bridge = new Bridge((this.compiled as Compiled).describer, this.tree, this.unknowns);
      bridge.machine.isOrderReversed = this.isOrderReversed;
      this.made = { bridge, snapshots: new Snapshots(bridge.machine) };
    }
    return this.made;
  }

  private jsonFor({ dialect }: Pass): ClassType {
    return (this.compiled as Compiled).describer.forTree(dialect.ordered).json;
  }

  private jsonAt(pass: Pass, node: Node): Json {
    const { pathOf, dialect } = pass;
    const json = new Json(this.parts.bridge.machine.store, dialect.ordered, node);
    return pathOf ? Object.assign(json, { pathHere: () => pathOf(node) }) : json;
  }

  private beginReading(pass: Pass): void {
    const { bridge } = this.parts;
    if (bridge.depth > 0 || this.readings.at(-1)?.reading === pass) return;
    this.readings.push(new WrittenAhead(pass, bridge.machine));
    bridge.machine.tracing.clear();
  }

  reader(pass: Pass, type: StructType): Convert {
    const { bridge, snapshots } = this.parts;
    const { machine, packer } = bridge;
    const { cpp } = type.definition;
    const name = label(type);
    const note = bridge.noter(type, type.definition.reading()?.callee?.syntax.at);
    const take = snapshots.taker(cpp);
    const account = readingAccountant(name, machine, note);
    const writeAhead = this.aheadWriter(type);
    let read: Reader | undefined;
    const work = (node: Node): Value =>
      (read ??= readerFor(cpp, this.jsonFor(pass), machine))(this.jsonAt(pass, node));
    const convert = (node: Node): Node => {
      const { count } = packer.boxes;
      const value = bridge.guarded(pass, type, node, work);
      if (!value) return this.listFurtherProblems(pass, type, node);
      if (bridge.depth > 0) return packer.box(value, node);
      const shown = this.tree.restate(take(value), node);
      bridge.flush(true);
      account(node);
      const isWritten = writeAhead(shown, value, node);
      packer.boxes.keepOnly(count);
      if (!isWritten) packer.boxes.set(shown, value, node);
      // No to_json that is yet to run needs to know which keys this struct lacked.
      else if (count === 0 && machine.tracing.missed.size > 0) machine.tracing.missed.clear();
      return shown;
    };
    let stencils: Stencils | undefined;
    return (node) => {
      this.beginReading(pass);
      // With JSON_DIAGNOSTICS, code can see where a value stands.
      if (bridge.depth > 0 || this.keepsObjects || pass.failed || pass.pathOf) return convert(node);
      return (stencils ??= new Stencils(machine, this.readings[this.readings.length - 1], convert)).read(
        node,
      );
    };
  }

  /** What it gives says whether a struct was written, so that its object is no longer needed. */
  private aheadWriter(type: StructType): (node: Node, object: Value, from: Node) => boolean {
    const { machine } = this.parts.bridge;
    let write: WriteObject | undefined;
    let goesAhead = true;
    return (node, object, from) => {
      const ahead = this.readings[this.readings.length - 1];
      goesAhead &&= !this.keepsObjects && !machine.hasStartedUp && !ahead.reading.failed;
      write ??= goesAhead ? unlessRejected(() => this.objectWriter(ahead.pass, type)) : undefined;
      return (goesAhead &&= write !== undefined && ahead.attempt(node, object, from, write));
    };
  }

  /** Statements that only move keys to members do not depend on each other, so those after one that fails can be tried too. */
  private listFurtherProblems(pass: Pass, type: StructType, node: Node): Node {
    const { bridge } = this.parts;
    const { machine } = bridge;
    const json = this.jsonAt(pass, node);
    const tryRead = ({ key: text, access, isGuarded, member, at }: Read): object => {
      const key = this.tree.keys.ofText(text);
      if (!json.member(key) && (isGuarded || access === 'value')) return json;
      machine.site = at;
      const read = readerFor(type.definition.members()[member].field.type(), this.jsonFor(pass), machine);
      return read((access === 'index' ? constMember : atKey)(json, key, machine));
    };
    const reads = json.isObject && bridge.depth === 0 ? readsOf(type) : [];
    const first = reads.findIndex((each) => !bridge.quietly(pass, () => tryRead(each), node));
    for (const each of first < 0 ? [] : reads.slice(first + 1))
      bridge.guarded(pass, type, node, () => tryRead(each));
    return node;
  }

  writer(pass: Pass, type: StructType): Convert {
    const { readings } = this;
    const { boxes } = this.parts.bridge.packer;
    const write = this.objectWriter(pass, type);
    return (node) => {
      for (let index = readings.length - 1; index >= 0; index--) {
        const written = readings[index].take(node, pass);
        if (written !== NONE) return written;
      }
      const object = boxes.objectOf(node);
      if (!object) throw notModelled(`The value of this ${label(type)} is not known.`, type.at);
      return write(node, object, boxes.sourceOf(node));
    };
  }

  private objectWriter(pass: Pass, type: StructType): WriteObject {
    const { bridge } = this.parts;
    const { machine } = bridge;
    // What is found may be the work of a member's own to_json.
    const subject = `The conversion of ${label(type)}`;
    const note = bridge.noter(type, type.definition.writing()?.callee?.syntax.at);
    const comparison = new Comparison(machine, subject, note);
    let write: Writer | undefined;
    return (node, object, from) => {
      // Nodes from here on are parts of the result, and of nothing else.
      let firstOwn = 0;
      const written = bridge.guarded(pass, type, node, () => {
        const json = (write ??= writerFor(type.definition.cpp, this.jsonFor(pass), machine))(object);
        firstOwn = this.tree.count;
        return json.handle(0, true);
      });
      if (written === undefined || bridge.depth > 0) return written ?? node;
      bridge.flush(false);
      return from === NONE ? written : comparison.run(from, written, firstOwn);
    };
  }

  comparator(pass: Pass, type: RangeType | MapType): Compare {
    const { bridge } = this.parts;
    const { machine, packer } = bridge;
    this.keepsObjects ||= bridge.depth === 0;
    const own = unqualified(type.cpp as CppType) as ClassType;
    const container = standardBase(own) ?? own;
    const key = (node: Node): Value => packer.unpack(node, keyOf(type));
    const ranks = new Map<unknown, number>();
    const compare = (a: Node, b: Node): number => {
      if (type.container.order === 'sorted') {
        const less = machine.memo(`order ${container.id}`, () => keyOrder(container, machine));
        return less(key(a), key(b)) ? -1 : Number(less(key(b), key(a)));
      }
      const identify = machine.memo(`identity ${container.id}`, () => keyIdentity(container, machine));
      const [left, right] = [a, b]
        .map((node) => identify(key(node)))
        .map((identity) => ranks.get(identity) ?? ranks.set(identity, ranks.size).size - 1);
      return left - right;
    };
    return (a, b) => bridge.guarded(pass, type, a, () => compare(a, b)) ?? a - b;
  }

  filler(pass: Pass, type: RangeType, how: Filling): Convert {
    const { bridge } = this.parts;
    const { machine, packer } = bridge;
    const { tree } = this;
    const [cpp, element] = [type, type.element].map((each) => unqualified(each.cpp as CppType));
    const note = bridge.noter(type, type.at);
    this.keepsObjects ||= bridge.depth === 0;
    const fill = (node: Node): Node => {
      const [vector] = findIn(machine.unit.std, 'vector');
      const items = vector.is === 'class' ? instantiateClass(vector, [element], NOWHERE) : element;
      const children = tree.children(node);
      const given = children.map((child) => packer.unpack(child, type.element));
      const value = libraryFunction(
        machine,
        `nlohmann::detail::__fill_${how}`,
        [referenceTo(items)],
        [cpp],
      )(new List(given));
      const result = packer.pack(Object.assign(value, { origin: machine.store.originOf(node) }), type);
      packer.boxes.set(result, value, node);
      return result;
    };
    return (node) => {
      const result = pass.failed ? undefined : bridge.guarded(pass, type, node, () => fill(node));
      if (result === undefined || bridge.depth > 0) return result ?? node;
      bridge.flush(false);
      this.accountForFilling(node, result, type, note);
      return result;
    };
  }

  /** Elements that are objects of running code are compared when they are written; here only what holds them is. */
  private accountForFilling(
    before: Node,
    after: Node,
    type: RangeType,
    note: ReturnType<Bridge['noter']>,
  ): void {
    const { bridge, snapshots } = this.parts;
    const { tree } = this;
    const { boxes } = bridge.packer;
    const take = snapshots.taker(type.element.cpp as CppType);
    const shown = tree.children(after).map((child) => {
      const object = boxes.objectOf(child);
      return object ? take(object) : child;
    });
    new Comparison(bridge.machine, label(type), note).run(
      before,
      tree.setLinks(tree.derive(ValueKind.Array | (tree.tag(before) & OPEN_ORDER), before), shown),
    );
  }

  pattern(pass: Pass, owner: StructType, { field, type }: Member, code?: Code): Node {
    const { bridge } = this.parts;
    const { machine, packer } = bridge;
    const evaluate = (work: () => Value): Value | Rejection =>
      attempt(
        () =>
          bridge.quietly(pass, work) ??
          notModelled(
            `Making a new ${label(owner)} throws or is undefined, which is not modelled.`,
            owner.at,
          ),
      );
    if (!code && !this.blanks.has(owner.id))
      this.blanks.set(
        owner.id,
        evaluate(() => creator(owner.definition.cpp, machine)()),
      );
    const made = code
      ? evaluate(() => machine.compiler.code(code, machine)([]))
      : (this.blanks.get(owner.id) as Value | Rejection);
    const node =
      made instanceof Rejection
        ? made
        : attempt(() =>
            packer.pack(code ? made : (baseOf(made, field.owner) as Instance).parts[field.slot], type, true),
          );
    return node instanceof Rejection ? packer.unknown(node) : node;
  }

  step(pass: Pass, index: number, value: Node): Node {
    const { bridge } = this.parts;
    const { machine } = bridge;
    const callee = this.compiled?.stepFunctions.get(index) as Callable;
    this.beginReading(pass);
    machine.tracing.claimAll();
    const result = bridge.guarded(pass, undefined, value, () => {
      const json = new Json(machine.store, pass.dialect.ordered, value);
      machine.call(callee, undefined, json);
      return json.toNode();
    });
    if (result === undefined) return value;
    bridge.flush(false);
    const note = bridge.noter(undefined, undefined);
    // What a step does on purpose is an edit, whatever it would be called in a conversion.
    return new Comparison(machine, `Step ${index + 1}`, (kind, reason, ...rest) =>
      note(/order/.test(kind) ? kind : 'edited', reason, ...rest),
    ).run(value, result);
  }
}
