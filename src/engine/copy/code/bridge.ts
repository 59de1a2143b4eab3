// Where the copy's passes and running code meet: each calls the other for the conversions that are not its own.
import type { Type as CppType } from '../../cpp/meaning/entities.ts';
import type { Arithmetic } from '../../cpp/numbers.ts';
import type { Place, Rejection } from '../../cpp/rejection.ts';
import { asThrown, whatOf } from '../../execute/exceptions.ts';
import { newMachine } from '../../execute/index.ts';
import type { Json } from '../../execute/json-value.ts';
import type { Host, Machine } from '../../execute/machine.ts';
import { Thrown, Undefined } from '../../execute/signals.ts';
import { Mark } from '../../execute/tracing.ts';
import type { Scalar, Value } from '../../execute/values.ts';
import { Editor } from '../../json/editor.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import { pathsWithin } from '../../json/pointer.ts';
import type { Convert } from '../../json/transform.ts';
import type { Tree } from '../../json/tree.ts';
import { NATIVES } from '../../library/install.ts';
import { newNumber } from '../../library/json/scalars.ts';
import type { Describer } from '../../model/describe.ts';
import type { Type } from '../../model/types.ts';
import { FromJson } from '../convert/from-json.ts';
import { numberCast } from '../convert/numbers.ts';
import { ToJson } from '../convert/to-json.ts';
import type { Tally } from '../findings.ts';
import type { Pass } from '../pass.ts';
import { flattenStep, unflattenStep } from '../steps/flatten.ts';
import { patchStep } from '../steps/patch.ts';
import type { Note } from './accounting.ts';
import { CodePass, type Pending } from './code-pass.ts';
import { Packer } from './packing.ts';
import { Recursion } from './recursion.ts';

const isLoss = (kind: Tally['kind']): boolean => kind.endsWith('dropped') || kind === 'swallowed';

/** What belongs to one pass: its closures, by the line that they work for. */
class Session {
  readonly causes = new Map<Place | undefined, Map<string, Tally>>();
  private readonly closures = new Map<object, Map<Place | undefined, Convert>>();
  private readonly passes: CodePass[];
  operationsLeft: number;

  constructor(
    readonly pass: Pass,
    machine: Machine,
    pending: Pending,
  ) {
    this.operationsLeft = machine.allowance;
    this.passes = [false, true].map((isOrdered) => new CodePass(pass, isOrdered, machine, pending));
  }

  inner(isOrdered: boolean): CodePass {
    return this.passes[Number(isOrdered)];
  }

  closure(owner: object, pass: Pass, place: Place | undefined, make: () => Convert): Convert {
    let byPlace = this.closures.get(owner);
    if (!byPlace) this.closures.set(owner, (byPlace = new Map()));
    let convert = byPlace.get(place);
    if (!convert) byPlace.set(place, (convert = pass.at(place, make)));
    return convert;
  }
}

export class Bridge implements Host {
  readonly machine: Machine;
  readonly packer: Packer;
  /** How many conversions of the user's are running. */
  depth = 0;
  private readonly pending: Pending = [];
  private readonly recursion: Recursion;
  private session?: Session;
  /** Reading and writing ahead take turns. */
  private earlier?: Session;

  constructor(
    private readonly describer: Describer,
    tree: Tree,
    unknowns: Rejection[],
  ) {
    this.machine = newMachine(describer.unit, NATIVES, tree, this);
    this.packer = new Packer(this.machine, unknowns);
    this.recursion = new Recursion(this.machine, this.pending);
  }

  private get current(): Session {
    return this.session as Session;
  }

  reader(cpp: CppType, isOrdered: boolean): (json: Json) => Value {
    const type = this.describer.forTree(isOrdered).describeForLibrary(cpp);
    const make = (pass: Pass): Convert => new FromJson(pass).reader(type);
    return (json) => this.packer.unpack(this.convert(make, isOrdered, json.toNode(), json), type);
  }

  writer(cpp: CppType, isOrdered: boolean): (value: Value) => Node {
    const type = this.describer.forTree(isOrdered).describeForLibrary(cpp);
    const make = (pass: Pass): Convert => new ToJson(pass).writer(type);
    return (value) => this.convert(make, isOrdered, this.packer.pack(value, type));
  }

  noteCast(before: Scalar, from: Arithmetic, to: Arithmetic, place: Place): void {
    const pass = this.current.inner(false);
    const key = this.machine.memo(`cast ${to.id}`, () => ({}));
    this.current.closure(key, pass, place, () => numberCast(pass, to))(newNumber(before, from, this.machine));
  }

  noteFallback(origin: Node): void {
    if (origin !== NONE)
      this.pending.push([
        this.cause(
          'enum-fallback',
          'The list of names has no such entry, so the first of the list is taken.',
          undefined,
          this.machine.site,
        ),
        origin,
        NONE,
      ]);
  }

  step(op: string, value: Json, argument?: Json): Node {
    const pass = this.current.inner(value.isOrdered);
    const node = value.toNode();
    const { run } = [flattenStep, unflattenStep].find((step) => step.op === op) ?? patchStep;
    const editor = new Editor(pass.tree, node, value.isOrdered);
    return run({
      pass,
      index: 0,
      input: node,
      value: node,
      editor,
      pointer: '',
      argument: argument?.toNode() ?? NONE,
      edited() {},
      sent() {},
    });
  }

  nested(call: (first: Value, second: Value) => Value, first: Value, second: Value, result: Value): void {
    this.recursion.nested(call, first, second, result);
  }

  /** Makes the findings of a conversion, which point at `place` unless they know better. */
  noter(type: Type | undefined, place: Place | undefined): Note {
    return (kind, reason, before, after, own = place) =>
      this.record(this.cause(kind, reason, type, own), before, after);
  }

  /** Runs code for a pass. If it throws or is undefined, that is recorded at `near`, and there is no result. */
  guarded<T>(pass: Pass, type: Type | undefined, near: Node, work: (near: Node) => T): T | undefined {
    const { machine } = this;
    const isOutermost = this.depth++ === 0;
    if (isOutermost) this.begin(pass, near);
    try {
      return isOutermost ? this.recursion.drive(work, near) : work(near);
    } catch (error) {
      if (machine.trying > 0 && !isOutermost) throw error;
      this.recordFailure(error, pass, type, near);
      return undefined;
    } finally {
      this.depth--;
    }
  }

  /** Runs code whose findings and failures do not count. Undefined if it throws or is undefined. */
  quietly<T>(pass: Pass, work: () => T, near: Node = 0): T | undefined {
    this.begin(pass, near);
    this.depth++;
    this.machine.trying = 1;
    try {
      return this.recursion.drive(work, near);
    } catch (error) {
      if (asThrown(error) || error instanceof Undefined) return undefined;
      throw error;
    } finally {
      this.depth--;
      this.pending.length = 0;
    }
  }

  /** Records the findings that have waited. With `onlyKept`, those of values that were thrown away are left out. */
  flush(onlyKept: boolean): void {
    const {
      pending,
      machine: { store, tracing },
    } = this;
    if (pending.length === 0) return;
    const seen = pending.length > 1 ? new Set<string>() : undefined;
    for (const [cause, before, after] of pending) {
      const origin = store.originOf(before === NONE ? after : before);
      const isMoot =
        onlyKept &&
        origin !== NONE &&
        !isLoss(cause.kind) &&
        cause.kind !== 'enum-fallback' &&
        !tracing.has(origin, Mark.Reached | Mark.Tested);
      const isRepeat = seen && seen.size === seen.add(`${cause.kind} ${origin}`).size;
      if (origin !== NONE && !isMoot && !isRepeat) this.record(cause, before, after);
    }
    pending.length = 0;
  }

  private record(cause: Tally, before: Node, after: Node): void {
    const { store, tracing } = this.machine;
    tracing.mark(store.originOf(before), Mark.Noted | (isLoss(cause.kind) ? Mark.Dropped : 0));
    this.current.pass.note(cause, before, after);
  }

  private cause(
    kind: Exclude<Tally['kind'], 'throws'>,
    reason: string,
    type: Type | undefined,
    place: Place | undefined,
  ): Tally {
    const { causes, pass } = this.current;
    let known = causes.get(place);
    if (!known) causes.set(place, (known = new Map()));
    let cause = known.get(reason);
    if (!cause) known.set(reason, (cause = pass.at(place, () => pass.cause(kind, reason, type))));
    return cause;
  }

  /** Each pass has an allowance of its own. */
  private switchTo(pass: Pass): void {
    const { machine, session, earlier } = this;
    if (session) session.operationsLeft = machine.operationsLeft;
    this.session = earlier?.pass === pass ? earlier : new Session(pass, machine, this.pending);
    this.earlier = session;
    machine.operationsLeft = this.session.operationsLeft;
  }

  private begin(pass: Pass, near: Node): void {
    const { machine } = this;
    if (this.session?.pass !== pass) this.switchTo(pass);
    if (this.pending.length > 0) this.pending.length = 0;
    machine.store.discard(0);
    machine.store.anchor = machine.tree.origin(near);
    machine.tracing.recent = near;
    machine.site = undefined;
    machine.trying = 0;
    machine.tracing.forgetWritten();
  }

  /** One of the library's conversions. Outside a `try` it lists every place that fails, and only then throws. */
  private convert(make: (pass: Pass) => Convert, isOrdered: boolean, node: Node, json?: Json): Node {
    const { machine, pending } = this;
    const pass = this.current.inner(isOrdered);
    const { problems } = pass.ledger;
    const problemCount = problems.length;
    const findingCount = pending.length;
    const { site } = machine;
    const { place, pathOf } = pass;
    const convert = this.current.closure(make, pass, site, () => make(pass));
    pass.place = site;
    if (json && machine.unit.hasDiagnostics) pass.pathOf = pathsWithin(machine.tree, node, () => json.path());
    try {
      const result = convert(node);
      if (problems.length === problemCount) return result;
      throw Object.assign(new Thrown('std::exception', ''), { isRecorded: true });
    } catch (error) {
      pending.length = findingCount;
      throw error;
    } finally {
      pass.place = place;
      pass.pathOf = pathOf;
      machine.site = site;
    }
  }

  private recordFailure(error: unknown, pass: Pass, type: Type | undefined, near: Node): void {
    const { machine } = this;
    const thrown = asThrown(error);
    const site = (node: Node): Node => (node === NONE ? near : node);
    if (thrown?.isRecorded) return;
    if (this.depth === 1) this.flush(false);
    if (error instanceof Undefined)
      return void pass.fail(site(error.node), {
        kind: 'undefined',
        reason: error.reason,
        type,
        place: error.place ?? machine.site,
      });
    if (!thrown) throw error;
    const {
      reason = thrown.className ? 'This line throws it.' : 'This code throws an exception of its own.',
      key,
      place = machine.site,
    } = thrown;
    pass.fail(site(thrown.node), { kind: 'throws', what: whatOf(thrown, machine), reason, key, type, place });
  }
}
