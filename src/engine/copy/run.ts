// One copy, stage by stage.
import { dump } from '../json/dump.ts';
import { C_ARRAY } from '../model/containers.ts';
import { pathsWithin } from '../json/pointer.ts';
import { CodeRuntime } from './code/runtime.ts';
import { withoutOrder } from './convert/open-order.ts';
import { typesWithin } from '../model/capabilities.ts';
import { MINGW_FLAG, MSVC_FLAG } from '../cpp/platform.ts';
import { Disputed, type Place, Rejection, type Remedy } from '../cpp/rejection.ts';
import { type StructType, type Type, partsOf, readsOf, writesOf } from '../model/types.ts';
import { type DataSite, Halt } from '../json/errors.ts';
import type { Node } from '../json/kinds.ts';
import type { Convert } from '../json/transform.ts';
import { Tree } from '../json/tree.ts';
import { LIMITS } from '../limits.ts';
import { type Program, type Rejected, compile, dialectOf, whyNotWritable } from './compile.ts';
import { FromJson } from './convert/from-json.ts';
import { ToJson, mayBecomeObject } from './convert/to-json.ts';
import { checkInputSize, readInput } from './input.ts';
import { Ledger, Pass } from './pass.ts';
import type { Outcome, Settings, Stage, View } from './request.ts';
import { type Wire, runStep } from './steps/index.ts';

export interface Failure {
  outcome: Exclude<Outcome, 'ok'>;
  stage: Stage;
  message: string;
  /** For an exception, why it happens, in terms of the user's types. */
  reason?: string;
  site?: DataSite;
  place?: Place;
  remedy?: Remedy;
  /** The index of the step that failed. */
  step?: number;
}

export function failureOf({ rejection, stage }: Rejected): Failure {
  const { outcome, message, place, remedy } = rejection;
  return { outcome, stage, message, place, remedy };
}

/** Runs one stage. Returns how it failed, if it did. */
export function runStage(pass: Pass, work: () => void): Failure | undefined {
  const {
    stage,
    ledger: { problems },
  } = pass;
  let halted: Failure | undefined;
  try {
    work();
  } catch (error) {
    if (error instanceof Halt)
      halted = { outcome: error.outcome, stage, message: error.message, site: error.site };
    else if (error instanceof Rejection) halted = failureOf({ rejection: error, stage });
    else if (error instanceof RangeError)
      halted = { outcome: 'refused', stage, message: 'There is not enough memory for this copy.' };
    else throw error;
  }
  if (problems.length === 0) return halted;
  const { kind, what, reason, type, place = type?.at } = problems.cause(0);
  const site = { node: problems.subject(0) };
  return {
    outcome: kind === 'throws' ? kind : 'undefined',
    stage,
    message: what ?? reason,
    reason: what && reason,
    site,
    place,
  };
}

/** Whether json(value) can differ from what a type was read from, by more than order. */
function writingMaySurprise(root: Type): boolean {
  for (const type of typesWithin(root)) {
    if (type.kind === 'tuple' && (type.items.length === 0 || mayBecomeObject(type.items))) return true;
    if (type.kind === 'map' && (!type.container.unique || mayBecomeObject(partsOf(type)))) return true;
    if (type.kind === 'enum' && type.underlying.bits === 64) return true;
    if (type.kind === 'range' && type.container === C_ARRAY && type.element.id === 'char') return true;
    if (type.kind === 'struct' && (type.definition.runsCode() || !isReadWhole(type))) return true;
  }
  return false;
}

/** Whether every member is both read and written, so that none is left as the constructor made it. */
function isReadWhole(type: StructType): boolean {
  const [reads, { length }] = [readsOf(type), type.definition.members()];
  return (
    reads.length === length &&
    writesOf(type).length === length &&
    reads.every(({ inPlace, isGuarded }) => inPlace && !isGuarded)
  );
}

export class Run {
  readonly tree: Tree;
  readonly runtime: CodeRuntime;
  readonly ledger: Ledger;
  readonly program?: Program;
  readonly inputSize: number;
  /** The root of each view that was reached. `back` is in `wayBack`. */
  readonly views: Partial<Record<View, Node>> = {};
  readonly wires: Wire[] = [];
  failure?: Failure;
  /** How many causes had findings once the tree was built. Later ones at `copy` arose in reading it. */
  causesUpToTree = Infinity;
  private targetJson?: Node;

  constructor(
    readonly settings: Settings,
    json: string | Uint8Array,
    compiled: Program | Rejected,
    private readonly onStage?: (stage: Stage) => void,
    /** Fills unordered containers the other way round. */
    isOrderReversed: boolean = false,
  ) {
    const dispute = 'rejection' in compiled && compiled.rejection instanceof Disputed ? compiled : undefined;
    const withFlag = (flag: string): Program | Rejected =>
      compile({ ...settings, defines: [...settings.defines, flag] });
    if (dispute) compiled = withFlag(MSVC_FLAG);
    const fits = json.length <= LIMITS.inputBytes;
    this.tree = new Tree(fits ? json : '');
    this.runtime = new CodeRuntime(
      this.tree,
      'rejection' in compiled ? undefined : compiled,
      isOrderReversed,
    );
    this.ledger = new Ledger(this.runtime, Math.ceil(1.125 * this.tree.expectedValues));
    this.inputSize = fits ? this.tree.bytes.length : json.length;

    // The input is read even for types that do not compile, so that it can be shown and types inferred from it.
    this.stage('parse', (pass) => {
      checkInputSize(this.inputSize);
      this.views.input = readInput(pass, settings);
    });
    if ('rejection' in compiled) this.failure = failureOf(compiled);
    else this.copy((this.program = compiled));
    if (this.program && this.runtime.sawOpenOrder && !isOrderReversed) this.checkOrderIsFree(this.program);
    // What MSVC and MinGW disagree on matters only where the two end differently.
    if (dispute && new Run(settings, this.input, withFlag(MINGW_FLAG)).gist !== this.gist) {
      this.failure = failureOf(dispute);
      this.views.target = undefined;
    }
  }

  /** What it comes to, whatever the order of its containers. */
  private get gist(): string {
    const target = this.jsonOf('target');
    return this.failure?.message ?? (target === undefined ? '' : withoutOrder(this.tree, target));
  }

  /** Code has gone through an unordered container. If the opposite order gives another result, so may the real one. */
  private checkOrderIsFree(program: Program): void {
    if (
      this.outcome === 'refused' ||
      new Run(this.settings, this.input, program, undefined, true).gist === this.gist
    )
      return;
    const message =
      'This code goes through an unordered container, and its result depends on an order that C++ leaves open.';
    this.failure = { outcome: 'refused', stage: this.failure?.stage ?? 'copy', message };
    this.views.target = undefined;
  }

  /** The bytes that were pasted or opened. */
  get input(): Uint8Array {
    return this.tree.bytes.view().subarray(0, this.inputSize);
  }

  get outcome(): Outcome {
    return this.failure?.outcome ?? 'ok';
  }

  /** A pass whose findings do not count. */
  aside(stage: Stage): Pass {
    return new Pass(this.tree, dialectOf(this.settings), stage, new Ledger(this.runtime));
  }

  /** A view as json(value) gives it. A struct without a to_json shows its members by their names. */
  jsonOf(view: Exclude<View, 'back'>): Node | undefined {
    const { views, program } = this;
    if (view !== 'target') return view === 'source' ? (views.tree ?? views.source) : views[view];
    if (views.target === undefined || !program) return undefined;
    return (this.targetJson ??= this.writtenAside(program.target, views.target));
  }

  writtenAside(type: Type, value: Node): Node {
    const pass = this.aside('copy');
    let json = value;
    if (this.program && !whyNotWritable(type, this.program))
      runStage(pass, () => (json = new ToJson(pass).writer(type)(value)));
    return json;
  }

  private stage(stage: Stage, work: (pass: Pass) => void): void {
    if (this.failure) return;
    this.onStage?.(stage);
    const pass = new Pass(this.tree, dialectOf(this.settings), stage, this.ledger);
    this.failure = runStage(pass, () => work(pass));
  }

  /** Converts a value in a stage of its own; undefined if that stage, or an earlier one, failed. */
  private convert(
    stage: Stage,
    value: Node | undefined,
    converter: (pass: Pass) => Convert,
  ): Node | undefined {
    let result: Node | undefined;
    if (value === undefined) return undefined;
    this.stage(stage, (pass) => {
      if (this.program?.describer.unit.hasDiagnostics) pass.pathOf = pathsWithin(this.tree, value);
      result = converter(pass)(value);
    });
    return this.failure ? undefined : result;
  }

  /** Code can cut a string inside a character. That shows only when the value is dumped. */
  private checkPrints(value: Node | undefined): void {
    if (value !== undefined && this.runtime.madeBadText)
      this.stage('copy', () => dump(this.tree, value, { invalid: 'throw' }));
  }

  private copy(program: Program): void {
    const { source, target, route } = program;
    const { views, settings } = this;

    views.source = this.convert('load', views.input, (pass) => new FromJson(pass).reader(source));
    if (route.usesTree)
      views.tree = this.convert('copy', views.source, (pass) => new ToJson(pass).writer(source));
    else if (views.source !== undefined) views.tree = this.writtenAside(source, views.source);

    this.checkPrints(views.tree);
    if (views.tree !== undefined) this.causesUpToTree = this.ledger.findings.causes.length;
    let value = route.usesTree ? views.tree : views.source;
    for (const [index, step] of route.usesTree ? settings.steps.entries() : []) {
      if (this.failure) break;
      value = this.convert(
        'step',
        value,
        (pass) => (tree) => runStep(pass, step, index, tree, views.input ?? tree, this.wires),
      );
      if (this.failure) (this.failure as Failure).step = index;
    }
    const result = this.convert('copy', value, (pass) => route.converter(pass, source, target));
    // Anyone who looks at the target does so through json(target), so what that changes counts too.
    if (result !== undefined && writingMaySurprise(target) && !whyNotWritable(target, program)) {
      this.targetJson = this.convert('copy', result, (pass) => new ToJson(pass).writer(target));
    }
    if (this.runtime.madeBadText && !whyNotWritable(target, program))
      this.checkPrints(this.targetJson ?? result);
    if (!this.failure) views.target = result;
  }
}
