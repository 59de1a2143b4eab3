// Changes to the C++ that remove a finding or an error. One is offered only if all of the edited C++ still
// compiles by the model, the finding is gone, and no value that was kept is lost.
import { type Program, type Rejected, compile } from '../../copy/compile.ts';
import type { Cause, FindingLog, Tally } from '../../copy/findings.ts';
import { type Kind, harmsData } from '../../copy/kinds.ts';
import type { Request, Settings, Stage } from '../../copy/request.ts';
import { Run } from '../../copy/run.ts';
import type { Unit } from '../../cpp/meaning/entities.ts';
import { type Place, unlessRejected } from '../../cpp/rejection.ts';
import { describeFinding, pointerOf } from '../../inspect/finding.ts';
import type { Node } from '../../json/kinds.ts';
import { describeFailure, runRequest } from '../../report.ts';
import { BuildCheck, keepsDefaults } from './building.ts';
import { compileProposals } from './conversions.ts';
import { type Aim, DataCheck } from './data.ts';
import { type Applied, type Proposal, apply, encloses, isInTypes } from './edit.ts';
import { completed } from './includes.ts';
import { proposalsFor } from './proposals.ts';

export interface Fix {
  title: string;
  /** What it removes. */
  kind: Kind | 'throws' | 'compile-error';
  stage: Stage;
  /** The first place in the pasted document that it mends. */
  pointer: string;
  /** The fields of the request that change, ready to spread into it. */
  changes: Partial<Settings>;
}

/** A fix, and the cause that it is for; none for a compile error. */
export interface Offer {
  fix: Fix;
  cause?: Tally;
}

/** Each cause costs a few runs of the whole copy. */
const MOST_CAUSES = 40;
const MOST_ROUNDS = 100;
/** One error may need a chain of edits, as when the members of a struct lack their macros too. */
const MOST_COMPILES = 40;

/** With `earlier`, the new run is good only for a trial, since it takes over causes that name the old types. */
function rerun(run: Run, changes: Partial<Settings>, earlier?: Run): Run {
  const settings = { ...run.settings, ...changes };
  return new Run(settings, run.input, compile(settings), undefined, { earlier });
}

function applied(settings: Settings, proposal: Proposal): Applied | undefined {
  const whole = completed(settings, proposal);
  return whole && apply(settings, whole);
}

/** What the compiler made of each edit to a unit. No data enters into that, so it holds while the data is edited. */
const knownBuilds = new WeakMap<Unit, Map<string, boolean>>();

/** Equal for proposals that change the same C++ in the same way. */
function identityOf({ source, target, tree, steps }: Settings, proposal: Proposal): string {
  return JSON.stringify([source, target, tree, steps, { ...proposal, mends: undefined }]);
}

class Mender {
  private readonly build: BuildCheck;
  private readonly data: DataCheck;
  private compiles = 0;
  /** A trial that passed, while a later cause blames the same type and may ask for the same edit. */
  private kept?: { identity: string; fresh: Run };

  constructor(private readonly run: Run) {
    this.build = new BuildCheck(run.settings);
    this.data = new DataCheck(run);
  }

  offerFor(log: FindingLog, cause: Tally): Offer | undefined {
    const { run } = this;
    const values: Node[] = [];
    log.forEach(
      (each) => each === cause,
      (node) => values.push(node),
    );
    for (const proposal of unlessRejected(() => proposalsFor(run, cause, values)) ?? []) {
      const result = applied(run.settings, proposal);
      if (!result) continue;
      const { changes } = result;
      const { mends = values } = proposal;
      if (!this.passes(proposal, result, { log, cause, values: mends })) continue;
      const kind = cause.kind === 'swapped' ? 'moved' : cause.kind;
      return {
        cause,
        fix: { title: proposal.title, kind, stage: cause.stage, pointer: pointerOf(run, mends[0]), changes },
      };
    }
    return undefined;
  }

  release(): void {
    this.kept?.fresh.release();
    this.data.release();
  }

  private passes(proposal: Proposal, { changes, written }: Applied, aim: Aim): boolean {
    const { run, kept } = this;
    if (!run.program) return false;
    const identity = identityOf(run.settings, proposal);
    const fresh = kept?.identity === identity ? kept.fresh : rerun(run, changes, run);
    const passes =
      fresh.program !== undefined &&
      this.data.holds(aim, fresh, written) &&
      keepsDefaults(run.program, fresh.program, proposal) &&
      this.builds(run.program, identity, () => this.build.holds(proposal, changes));
    if (fresh === kept?.fresh) return passes;
    const { id, type } = aim.cause;
    if (passes && type && aim.log.causes.some((other) => other.id > id && other.type === type)) {
      kept?.fresh.release();
      this.kept = { identity, fresh };
    } else fresh.release();
    return passes;
  }

  private builds({ describer: { unit } }: Program, identity: string, check: () => boolean): boolean {
    const known = knownBuilds.get(unit) ?? new Map<string, boolean>();
    const builds = known.get(identity) ?? check();
    knownBuilds.set(unit, known.set(identity, builds));
    return builds;
  }

  compileOffer(): Offer | undefined {
    const { settings, failure, program } = this.run;
    const rejected = program ? undefined : compile(settings);
    const chain = rejected && 'rejection' in rejected ? this.chainFrom(rejected, {}, []) : undefined;
    if (!failure || !chain) return undefined;
    const [first, ...more] = chain.steps;
    const title = more.length > 0 ? `${first.title}, and ${more.length} more` : first.title;
    return {
      fix: { title, kind: 'compile-error', stage: failure.stage, pointer: '', changes: chain.changes },
    };
  }

  /** Edits that remove a rejection, and leave none of their own making. */
  private chainFrom(
    rejected: Rejected,
    earlier: Partial<Settings>,
    done: Proposal[],
  ): { steps: Proposal[]; changes: Partial<Settings> } | undefined {
    const settings = { ...this.run.settings, ...earlier };
    for (const proposal of compileProposals(settings, rejected)) {
      const result = this.compiles++ < MOST_COMPILES ? applied(settings, proposal) : undefined;
      if (!result) continue;
      const [steps, changes] = [[...done, proposal], { ...earlier, ...result.changes }];
      const next = compile({ ...settings, ...changes });
      const classes = steps.flatMap((step) => step.classes ?? []);
      const builds = (): boolean => this.build.holds({ ...proposal, classes }, changes);
      if (!('rejection' in next)) {
        if (builds()) return { steps, changes };
        continue;
      }
      const { message, place } = next.rejection;
      // The same slip may stand twice, so an error further on in the text is another error.
      if (
        message === rejected.rejection.message &&
        (proposal.classes || place?.start === rejected.rejection.place?.start)
      )
        continue;
      // A new conversion has to work. A mended slip need only uncover the next one.
      if (classes.length > 0) {
        const chain = this.chainFrom(next, changes, steps);
        if (chain) return chain;
        continue;
      }
      const isOwnFault = result.written.some((each) => !isInTypes(each) && encloses(each, place));
      if (!isOwnFault && builds()) return { steps, changes };
    }
    return undefined;
  }
}

/** In the order of the copy. Each is worked out when it is asked for. */
export function* offersFor(
  run: Run,
  wanted: (kind: Cause['kind']) => boolean = () => true,
): Generator<Offer> {
  const { findings, problems } = run.ledger;
  const mender = new Mender(run);
  try {
    const compiling = mender.compileOffer();
    if (compiling) yield compiling;
    for (const log of [findings, problems]) {
      const causes = log.causes.filter(
        ({ kind }) => wanted(kind) && (log === problems || kind !== 'undefined'),
      );
      for (const cause of causes.slice(0, MOST_CAUSES)) {
        const offer = mender.offerFor(log, cause);
        if (offer) yield offer;
      }
    }
  } finally {
    mender.release();
  }
}

export function fixes(request: Request): Fix[] {
  return runRequest(request).readOnce((run) => Array.from(offersFor(run), ({ fix }) => fix));
}

/** The first loss or failure that no fix removes. */
export interface Obstacle {
  message: string;
  /** Where in the pasted document. */
  pointer?: string;
  /** Where in the C++, once the changes are made. */
  place?: Place;
}

export interface Repairs {
  /** All the fixes together, ready to spread into the request. */
  changes: Partial<Settings>;
  applied: string[];
  /** Whether this data then arrives with nothing lost. */
  isLossless: boolean;
  /** If it does not, what stands in the way. */
  obstacle?: Obstacle;
}

function obstacleIn(run: Run): Obstacle | undefined {
  if (run.failure) {
    const { message, pointer, place } = describeFailure(run, run.failure);
    return { message: run.failure.reason ?? message, pointer, place };
  }
  const { findings } = run.ledger;
  for (let index = 0; index < findings.length; index++) {
    if (!harmsData(findings.cause(index).kind)) continue;
    const { reason, pointer, place } = describeFinding(run, findings, index);
    return { message: reason, pointer, place };
  }
  return undefined;
}

function hasSameTexts(a: Settings, b: Settings): boolean {
  return (
    (['source', 'target', 'declarations', 'optionalAdapter'] as const).every(
      (field) => a[field] === b[field],
    ) &&
    Object.keys(a.files).every((path) => a.files[path] === b.files[path]) &&
    a.steps.every(({ code }, index) => code === b.steps[index].code)
  );
}

export function applyAllFixes(start: Run): Repairs {
  const changes: Partial<Settings> = {};
  const titles: string[] = [];
  const tried = [start.settings];
  let run = start;
  while (titles.length < MOST_ROUNDS) {
    const [offer] = offersFor(run, harmsData);
    const next = { ...run.settings, ...offer?.fix.changes };
    // Where a failure hides the next one, two fixes can undo each other.
    if (!offer || tried.some((settings) => hasSameTexts(settings, next))) break;
    tried.push(next);
    Object.assign(changes, offer.fix.changes);
    titles.push(offer.fix.title);
    const mended = rerun(run, offer.fix.changes);
    if (run !== start) run.release();
    run = mended;
  }
  const obstacle = obstacleIn(run);
  if (run !== start) run.release();
  return { changes, applied: titles, isLossless: !obstacle, ...(obstacle && { obstacle }) };
}

/** Applies one fix after another, until none is left. */
export function makeLossless(request: Request): Repairs {
  return runRequest(request).readOnce(applyAllFixes);
}
