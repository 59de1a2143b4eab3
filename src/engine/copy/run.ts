// One copy, stage by stage.
import { dump } from '../json/dump.ts';
import { pathsWithin } from '../json/pointer.ts';
import { encodedTwice } from './causes/encoded-twice.ts';
import { namingCauses } from './causes/index.ts';
import { CodeRuntime } from './code/runtime.ts';
import { withoutOrder } from './convert/open-order.ts';
import { MINGW_FLAG, MSVC_FLAG } from '../cpp/platform.ts';
import { Disputed, type Place, Rejection, type Remedy } from '../cpp/rejection.ts';
import type { Type } from '../model/types.ts';
import { type DataSite, Halt } from '../json/errors.ts';
import type { Node } from '../json/kinds.ts';
import type { Convert } from '../json/transform.ts';
import { Tree } from '../json/tree.ts';
import { LIMITS } from '../limits.ts';
import { type Checkpoint, type Checkpoints, sharedStart } from './checkpoints.ts';
import { type Program, type Rejected, compile, dialectOf, whyNotWritable } from './compile.ts';
import { FromJson } from './convert/from-json.ts';
import { ToJson } from './convert/to-json.ts';
import { checkInputSize, readInput } from './input.ts';
import { Ledger, Pass } from './pass.ts';
import type { Outcome, Settings, Stage, View } from './request.ts';
import { type Wire, runStep } from './steps/index.ts';
import { mayRunCode, writingMaySurprise } from './traits.ts';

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
    if (error instanceof Halt) {
      const { outcome, message, site } = error;
      const reason = encodedTwice(pass.tree, site?.node, message).trim() || undefined;
      halted = { outcome, stage, message, reason, site };
    } else if (error instanceof Rejection) halted = failureOf({ rejection: error, stage });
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

/** Hears of each stage as it begins, and every few milliseconds within a long one. `done` rises from 0 toward 1. */
export type OnProgress = (stage: Stage, done: number) => void;

interface RunOptions {
  /** Fills unordered containers the other way round. */
  isOrderReversed?: boolean;
  /** A run of the same data, whose work is taken over as far as it holds. The causes that come with it name its types. */
  earlier?: Run;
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
  readonly checkpoints: Checkpoints = {};
  failure?: Failure;
  /** How many causes had findings once the tree was built. Later ones at `copy` arose in reading it. */
  causesUpToTree = Infinity;
  private targetJson?: Node;
  private stagesBegun = 0;

  constructor(
    readonly settings: Settings,
    json: string | Uint8Array,
    compiled: Program | Rejected,
    private readonly onProgress?: OnProgress,
    { isOrderReversed = false, earlier }: RunOptions = {},
  ) {
    const dispute = 'rejection' in compiled && compiled.rejection instanceof Disputed ? compiled : undefined;
    const withFlag = (flag: string): Program | Rejected =>
      compile({ ...settings, defines: [...settings.defines, flag] });
    if (dispute) compiled = withFlag(MSVC_FLAG);
    const fits = json.length <= LIMITS.inputBytes;
    const program = 'rejection' in compiled ? undefined : compiled;
    const start = earlier && sharedStart(earlier, settings, program?.source);
    this.tree = new Tree(start?.tree ?? (fits ? json : ''), program && mayRunCode(program) ? 4 : 2);
    this.runtime = new CodeRuntime(this.tree, program, isOrderReversed);
    this.ledger = new Ledger(this.runtime, Math.ceil(1.125 * this.tree.expectedValues));
    this.inputSize = fits ? this.tree.inputSize : json.length;

    // The input is read even for types that do not compile, so that it can be shown and types inferred from it.
    if (start) this.resume(start);
    else this.parse();
    if ('rejection' in compiled) this.failure = failureOf(compiled);
    else this.copy((this.program = compiled));
    if (this.program && this.runtime.sawOpenOrder && !isOrderReversed) this.checkOrderIsFree(this.program);
    // What MSVC and MinGW disagree on matters only where the two end differently.
    if (dispute && !this.endsLike(new Run(settings, this.input, withFlag(MINGW_FLAG)))) {
      this.failure = failureOf(dispute);
      this.views.target = undefined;
    }
  }

  /** What it comes to, whatever the order of its containers. */
  private get gist(): string {
    const target = this.jsonOf('target');
    return this.failure?.message ?? (target === undefined ? '' : withoutOrder(this.tree, target));
  }

  /** The other run is used up. */
  private endsLike(other: Run): boolean {
    return other.readOnce(({ gist }) => gist) === this.gist;
  }

  /** Code has gone through an unordered container. If the opposite order gives another result, so may the real one. */
  private checkOrderIsFree(program: Program): void {
    if (
      this.outcome === 'refused' ||
      this.endsLike(new Run(this.settings, this.input, program, undefined, { isOrderReversed: true }))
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

  /** Lets later runs use its memory. Nothing of its data or findings may be read afterwards, nor any view of `input`. */
  release(): void {
    this.tree.release();
    this.ledger.findings.release();
    this.ledger.problems.release();
  }

  /** For a run that is made to answer one question. */
  readOnce<T>(read: (run: Run) => T): T {
    const answer = read(this);
    this.release();
    return answer;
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
    const pass = new Pass(this.tree, dialectOf(this.settings), stage, this.ledger);
    this.tree.onProgress = this.beginProgress(stage);
    this.failure = runStage(pass, () => namingCauses(this.program, this.ledger, () => work(pass)));
    this.tree.onProgress = undefined;
  }

  /** Parsing, loading, building the tree, each step and reading the target count alike. */
  private beginProgress(stage: Stage): Tree['onProgress'] {
    const { onProgress, inputSize } = this;
    if (!onProgress) return undefined;
    const stages = 4 + this.settings.steps.length;
    const before = this.stagesBegun++;
    let reached = 0;
    const tell = (offset: number): void => {
      if (offset > reached && offset < inputSize) reached = offset;
      onProgress(stage, Math.min((before + reached / (inputSize + 1)) / stages, 1));
    };
    tell(0);
    return tell;
  }

  private get checkpoint(): Checkpoint | undefined {
    if (this.failure) return undefined;
    return { tree: this.tree.state, findings: this.ledger.findings.state, views: { ...this.views } };
  }

  private resume({ findings, views }: Checkpoint): void {
    this.ledger.findings.adopt(findings);
    Object.assign(this.views, views);
  }

  private parse(): void {
    this.stage('parse', (pass) => {
      checkInputSize(this.inputSize);
      this.views.input = readInput(pass, this.settings);
    });
    this.checkpoints.parsed = this.checkpoint;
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

  private buildTree({ source, route }: Program): void {
    const { views } = this;
    views.source = this.convert('load', views.input, (pass) => new FromJson(pass).reader(source));
    if (route.usesTree)
      views.tree = this.convert('copy', views.source, (pass) => new ToJson(pass).writer(source));
    else if (views.source !== undefined) views.tree = this.writtenAside(source, views.source);
    this.checkPrints(views.tree);
    if (route.usesTree && !this.ledger.hasRunCode) this.checkpoints.built = this.checkpoint;
  }

  private copy(program: Program): void {
    const { source, target, route } = program;
    const { views, settings } = this;

    if (views.tree === undefined) this.buildTree(program);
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
