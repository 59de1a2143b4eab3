// Changes of type that remove a finding or an exception. Each is run before it is offered.
import { compile } from '../../copy/compile.ts';
import { type Cause, FindingLog, type Tally } from '../../copy/findings.ts';
import { type Kind, harmsData } from '../../copy/kinds.ts';
import { type Request, STAGES, type Settings, type Stage } from '../../copy/request.ts';
import { type Failure, Run } from '../../copy/run.ts';
import { startTogether } from '../../cpp/rejection.ts';
import { pointerOf } from '../../inspect/finding.ts';
import type { Node } from '../../json/kinds.ts';
import { runRequest } from '../../report.ts';
import { changesOf } from './edit.ts';
import { proposalFrom, proposalsFor } from './proposals.ts';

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
/** Kinds that change a number. A fix for one must not trade it for another. */
const VALUE_KINDS = new Set<Cause['kind']>(['wrapped', 'truncated', 'rounded', 'overflowed', 'retyped']);

function rerun(run: Run, changes: Partial<Settings>): Run {
  const settings = { ...run.settings, ...changes };
  return new Run(settings, run.input, compile(settings));
}

/** What happens to which input values in one stage. Offsets name the values, as they hold from run to run. */
function eventsOf({ tree }: Run, log: FindingLog, keep: (cause: Cause) => boolean): Map<number, Cause[]> {
  const events = new Map<number, Cause[]>();
  for (let index = 0; index < log.length; index++) {
    const cause = log.cause(index);
    const offset = tree.origins[tree.origin(log.subject(index))];
    if (keep(cause) && !events.get(offset)?.push(cause)) events.set(offset, [cause]);
  }
  return events;
}

/** Whether the cause is gone from all its places, with nothing as bad in its stead. */
function isMended(old: Run, log: FindingLog, cause: Cause, fresh: Run): boolean {
  const reach = ({ failure }: Run): number => (failure ? STAGES.indexOf(failure.stage) : Infinity);
  if (!fresh.program || fresh.outcome === 'refused' || reach(fresh) < reach(old)) return false;
  const isProblem = log === old.ledger.problems;
  const isSame = (other: Cause): boolean => other.kind === cause.kind && other.key === cause.key;
  const inStage = (other: Cause): boolean => other.stage === cause.stage;
  const [lossesBefore, lossesNow] = [old, fresh].map((run) => eventsOf(run, run.ledger.findings, inStage));
  const problemsNow = eventsOf(fresh, fresh.ledger.problems, inStage);
  const problemsBefore = eventsOf(old, old.ledger.problems, inStage);
  // A new type may fail where the old one did not.
  const isItsFault = ({ type }: Cause): boolean => !isProblem || startTogether(type?.at, cause.type?.at);
  if ([...problemsNow].some(([offset, causes]) => !problemsBefore.has(offset) && causes.some(isItsFault)))
    return false;
  return [...eventsOf(old, log, (other) => other === cause).keys()].every((offset) => {
    if (isProblem) return !problemsNow.get(offset)?.some(({ key }) => key === cause.key || key === undefined);
    const known = lossesBefore.get(offset) ?? [];
    const isWorse = (other: Cause): boolean =>
      VALUE_KINDS.has(cause.kind) &&
      VALUE_KINDS.has(other.kind) &&
      !known.some(({ kind }) => kind === other.kind);
    return !lossesNow.get(offset)?.some((other) => isSame(other) || isWorse(other));
  });
}

function offerFor(run: Run, log: FindingLog, cause: Tally): Offer | undefined {
  const values: Node[] = [];
  for (let index = 0; index < log.length; index++)
    if (log.cause(index) === cause) values.push(log.subject(index));
  for (const proposal of proposalsFor(run, cause, values)) {
    const changes = changesOf(run.settings, proposal);
    if (!isMended(run, log, cause, rerun(run, changes))) continue;
    return {
      cause,
      fix: {
        title: proposal.title,
        kind: cause.kind,
        stage: cause.stage,
        pointer: pointerOf(run, values[0]),
        changes,
      },
    };
  }
  return undefined;
}

function compileOffer(run: Run, { remedy, message, stage, place }: Failure): Offer | undefined {
  if (!remedy) return undefined;
  const proposal = proposalFrom(remedy, run.settings);
  const changes = changesOf(run.settings, proposal);
  const result = compile({ ...run.settings, ...changes });
  // The same slip may stand twice, so an error further on in the text is another error.
  const remains =
    'rejection' in result &&
    result.rejection.message === message &&
    startTogether(result.rejection.place, place);
  return remains
    ? undefined
    : { fix: { title: proposal.title, kind: 'compile-error', stage, pointer: '', changes } };
}

/** In the order of the copy. Each is worked out when it is asked for. */
export function* offersFor(
  run: Run,
  wanted: (kind: Cause['kind']) => boolean = () => true,
): Generator<Offer> {
  const { findings, problems } = run.ledger;
  const compiling = run.failure && compileOffer(run, run.failure);
  if (compiling) yield compiling;
  for (const log of [findings, problems]) {
    const causes = log.causes.filter(
      ({ kind }) => wanted(kind) && (log === problems || kind !== 'undefined'),
    );
    for (const cause of causes.slice(0, MOST_CAUSES)) {
      const offer = offerFor(run, log, cause);
      if (offer) yield offer;
    }
  }
}

export function fixes(request: Request): Fix[] {
  return Array.from(offersFor(runRequest(request)), ({ fix }) => fix);
}

export interface Repairs {
  /** All the fixes together, ready to spread into the request. */
  changes: Partial<Settings>;
  applied: string[];
  /** Whether this data then arrives with nothing lost. */
  isLossless: boolean;
}

export function applyAllFixes(start: Run): Repairs {
  const repairs: Repairs = { changes: {}, applied: [], isLossless: false };
  let run = start;
  while (repairs.applied.length < MOST_ROUNDS) {
    const [offer] = offersFor(run, harmsData);
    if (!offer) break;
    Object.assign(repairs.changes, offer.fix.changes);
    repairs.applied.push(offer.fix.title);
    run = rerun(run, offer.fix.changes);
  }
  return {
    ...repairs,
    isLossless: !run.failure && !run.ledger.findings.causes.some(({ kind }) => harmsData(kind)),
  };
}

/** Applies one fix after another, until none is left. */
export function makeLossless(request: Request): Repairs {
  return applyAllFixes(runRequest(request));
}
