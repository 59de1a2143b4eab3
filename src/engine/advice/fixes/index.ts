// Changes to the C++ that remove a finding or an error. One is offered only if all of the edited C++ still
// compiles by the model, the finding is gone, and no value that was kept is lost.
import { type Rejected, compile } from '../../copy/compile.ts';
import type { Cause, FindingLog, Tally } from '../../copy/findings.ts';
import { type Kind, harmsData } from '../../copy/kinds.ts';
import type { Request, Settings, Stage } from '../../copy/request.ts';
import { Run } from '../../copy/run.ts';
import { type Place, unlessRejected } from '../../cpp/rejection.ts';
import { describeFinding, pointerOf } from '../../inspect/finding.ts';
import type { Node } from '../../json/kinds.ts';
import { describeFailure, runRequest } from '../../report.ts';
import { BuildCheck, keepsDefaults } from './building.ts';
import { compileProposals } from './conversions.ts';
import { DataCheck } from './data.ts';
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

function rerun(run: Run, changes: Partial<Settings>): Run {
  const settings = { ...run.settings, ...changes };
  return new Run(settings, run.input, compile(settings));
}

function applied(settings: Settings, proposal: Proposal): Applied | undefined {
  const whole = completed(settings, proposal);
  return whole && apply(settings, whole);
}

class Mender {
  private readonly build: BuildCheck;
  private readonly data: DataCheck;
  private compiles = 0;

  constructor(private readonly run: Run) {
    this.build = new BuildCheck(run.settings);
    this.data = new DataCheck(run);
  }

  offerFor(log: FindingLog, cause: Tally): Offer | undefined {
    const { run } = this;
    const values: Node[] = [];
    for (let index = 0; index < log.length; index++)
      if (log.cause(index) === cause) values.push(log.subject(index));
    for (const proposal of unlessRejected(() => proposalsFor(run, cause, values)) ?? []) {
      const result = applied(run.settings, proposal);
      if (!result) continue;
      const { changes, written } = result;
      const { mends = values } = proposal;
      const fresh = rerun(run, changes);
      if (!run.program || !fresh.program || !this.data.holds({ log, cause, values: mends }, fresh, written))
        continue;
      if (!keepsDefaults(run.program, fresh.program, proposal) || !this.build.holds(proposal, changes))
        continue;
      const kind = cause.kind === 'swapped' ? 'moved' : cause.kind;
      return {
        cause,
        fix: { title: proposal.title, kind, stage: cause.stage, pointer: pointerOf(run, mends[0]), changes },
      };
    }
    return undefined;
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
}

export function fixes(request: Request): Fix[] {
  return Array.from(offersFor(runRequest(request)), ({ fix }) => fix);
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
    run = rerun(run, offer.fix.changes);
  }
  const obstacle = obstacleIn(run);
  return { changes, applied: titles, isLossless: !obstacle, ...(obstacle && { obstacle }) };
}

/** Applies one fix after another, until none is left. */
export function makeLossless(request: Request): Repairs {
  return applyAllFixes(runRequest(request));
}
