// Whether a second run has lost a finding of the first, and nothing else.
import type { Cause, FindingLog, Tally } from '../../copy/findings.ts';
import { harmsData } from '../../copy/kinds.ts';
import { STAGES } from '../../copy/request.ts';
import type { Run } from '../../copy/run.ts';
import type { Place } from '../../cpp/rejection.ts';
import { spanOf } from '../../inspect/finding.ts';
import { MADE_UP, type Node, ValueKind } from '../../json/kinds.ts';
import { allocate, recycle } from '../../json/memory.ts';
import { encloses } from './edit.ts';

/** Kinds that change a number. A fix for one must not trade it for another. */
const VALUE_KINDS: Cause['kind'][] = ['wrapped', 'truncated', 'rounded', 'overflowed', 'retyped'];

const enum Fate {
  Kept,
  Changed,
  Gone,
}

/** What is known of a value while a fix is checked. Below these stands one bit for each of the `VALUE_KINDS`. */
const enum Mark {
  Aimed = 32,
  Failed = 64,
  Undefined = 128,
}

function fateOf({ kind }: Cause): Fate {
  if (!harmsData(kind)) return Fate.Kept;
  return kind.endsWith('dropped') || kind === 'swallowed' ? Fate.Gone : Fate.Changed;
}

/** Zero for a kind that changes no number. */
const bitOf = ({ kind }: Cause): number => (1 << (VALUE_KINDS.indexOf(kind) + 1)) >> 1;
/** Offsets name the pasted values, as they hold from run to run. */
const offsetOf = ({ tree }: Run, node: Node): number => tree.origins[tree.origin(node)];
const reachOf = ({ failure }: Run): number => (failure ? STAGES.indexOf(failure.stage) : Infinity);
const byteForEachOffset = ({ inputSize }: Run): Uint8Array =>
  new Uint8Array(allocate(inputSize + 1), 0, inputSize + 1);

/** What a fix is for. */
export interface Aim {
  log: FindingLog;
  cause: Tally;
  values: Node[];
}

export class DataCheck {
  /** What becomes of the value that starts at each byte. */
  private known?: Uint8Array;

  constructor(private readonly old: Run) {}

  /** `written` is where the new C++ stands. */
  holds(aim: Aim, fresh: Run, written: Place[]): boolean {
    if (!fresh.program || fresh.outcome === 'refused' || reachOf(fresh) < reachOf(this.old)) return false;
    const isNewType = ({ type }: Cause): boolean => written.some((place) => encloses(place, type?.at));
    return (
      this.withMarks((marks) => this.isGone(aim, fresh, marks)) &&
      (fresh.ledger.problems.length === 0 ||
        this.withMarks((marks) => this.failsNowhereElse(aim, fresh, isNewType, marks))) &&
      this.losesNothingMore(fresh, (other) => isNewType(other) && !this.wraps(aim.cause, other))
    );
  }

  release(): void {
    if (this.known) recycle(this.known);
    this.known = undefined;
  }

  private withMarks(check: (marks: Uint8Array) => boolean): boolean {
    const marks = byteForEachOffset(this.old);
    const holds = check(marks);
    recycle(marks);
    return holds;
  }

  /** A new optional or container keeps the type within it, whose losses are not its doing. */
  private wraps({ kind, type }: Cause, other: Cause): boolean {
    return (
      kind === 'throws' && (type?.id === other.type?.id || type?.kind === 'range' || type?.kind === 'map')
    );
  }

  private get fates(): Uint8Array {
    const { old } = this;
    if (this.known) return this.known;
    const fates = (this.known = byteForEachOffset(old));
    const { findings } = old.ledger;
    const fateOfEach = findings.causes.map(fateOf);
    findings.forEach(
      ({ id }) => fateOfEach[id] > Fate.Kept,
      (node, { id }) => {
        const start = offsetOf(old, node);
        if (old.tree.has(node, MADE_UP) || fateOfEach[id] <= fates[start]) return;
        if (fateOfEach[id] === Fate.Gone) fates.fill(Fate.Gone, start, spanOf(old, node).end);
        else fates[start] = Fate.Changed;
      },
    );
    return fates;
  }

  /** Whether the cause is gone from all its places, with nothing as bad in its stead. */
  private isGone({ log, cause, values }: Aim, fresh: Run, marks: Uint8Array): boolean {
    const { old } = this;
    for (const node of values) marks[offsetOf(old, node)] = Mark.Aimed;
    const inStage = (other: Cause): boolean => other.stage === cause.stage;
    const isElsewhere = (node: Node): boolean => (marks[offsetOf(fresh, node)] & Mark.Aimed) === 0;
    const { findings, problems } = fresh.ledger;
    if (log === old.ledger.problems)
      return problems.every(
        (other) => inStage(other) && (other.key === cause.key || other.key === undefined),
        isElsewhere,
      );
    const isSame = (other: Cause): boolean =>
      inStage(other) && other.kind === cause.kind && other.key === cause.key;
    if (!findings.every(isSame, isElsewhere)) return false;

    const changesNumber = (other: Cause): boolean => inStage(other) && bitOf(other) !== 0;
    if (!changesNumber(cause) || findings.every(changesNumber, isElsewhere)) return true;
    log.forEach(changesNumber, (node, other) => (marks[offsetOf(old, node)] |= bitOf(other)));
    return findings.every(
      changesNumber,
      (node, other) => isElsewhere(node) || (marks[offsetOf(fresh, node)] & bitOf(other)) !== 0,
    );
  }

  /** Mending one failure may bring the next to light, but must not cause it. */
  private failsNowhereElse(
    { log, cause }: Aim,
    fresh: Run,
    isNewType: (cause: Cause) => boolean,
    marks: Uint8Array,
  ): boolean {
    const { old } = this;
    const { problems } = old.ledger;
    problems.forEach(
      () => true,
      (node, each) => {
        marks[offsetOf(old, node)] |=
          Mark.Failed | (each === cause ? Mark.Aimed : 0) | (each.kind === 'undefined' ? Mark.Undefined : 0);
      },
    );
    return fresh.ledger.problems.every(
      () => true,
      (node, other) => {
        const earlier = marks[offsetOf(fresh, node)];
        if (earlier === 0) return other.stage !== cause.stage || (log === problems && !isNewType(other));
        const isUnset =
          other.kind === 'undefined' && fresh.tree.kind(fresh.tree.origin(node)) === ValueKind.Object;
        return !isUnset || earlier !== (Mark.Failed | Mark.Aimed);
      },
    );
  }

  /** Past the stage that failed, nothing is known to have been kept; there only the new type is to blame. */
  private losesNothingMore(fresh: Run, isToBlame: (cause: Cause) => boolean): boolean {
    const { fates } = this;
    const { findings } = fresh.ledger;
    const reach = reachOf(this.old);
    const fateOfEach = findings.causes.map(fateOf);
    return findings.every(
      (cause) => fateOf(cause) > Fate.Kept && (STAGES.indexOf(cause.stage) < reach || isToBlame(cause)),
      (node, { id }) => !(fateOfEach[id] > fates[offsetOf(fresh, node)]) || fresh.tree.has(node, MADE_UP),
    );
  }
}
