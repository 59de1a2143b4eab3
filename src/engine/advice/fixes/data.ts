// Whether a second run has lost a finding of the first, and nothing else.
import type { Cause, FindingLog } from '../../copy/findings.ts';
import { harmsData } from '../../copy/kinds.ts';
import { STAGES } from '../../copy/request.ts';
import type { Run } from '../../copy/run.ts';
import type { Place } from '../../cpp/rejection.ts';
import { spanOf } from '../../inspect/finding.ts';
import { MADE_UP, type Node, ValueKind } from '../../json/kinds.ts';
import { encloses } from './edit.ts';

/** Kinds that change a number. A fix for one must not trade it for another. */
const VALUE_KINDS = new Set<Cause['kind']>(['wrapped', 'truncated', 'rounded', 'overflowed', 'retyped']);

const enum Fate {
  Kept,
  Changed,
  Gone,
}

function fateOf({ kind }: Cause): Fate {
  if (!harmsData(kind)) return Fate.Kept;
  return kind.endsWith('dropped') || kind === 'swallowed' ? Fate.Gone : Fate.Changed;
}

/** Offsets name the pasted values, as they hold from run to run. */
const offsetOf = ({ tree }: Run, node: Node): number => tree.origins[tree.origin(node)];
const reachOf = ({ failure }: Run): number => (failure ? STAGES.indexOf(failure.stage) : Infinity);

function* entriesOf(log: FindingLog): Generator<[Cause, Node]> {
  for (let index = 0; index < log.length; index++) yield [log.cause(index), log.subject(index)];
}

function eventsOf(run: Run, log: FindingLog, keep: (cause: Cause) => boolean): Map<number, Cause[]> {
  const events = new Map<number, Cause[]>();
  for (const [cause, node] of entriesOf(log))
    if (keep(cause) && !events.get(offsetOf(run, node))?.push(cause))
      events.set(offsetOf(run, node), [cause]);
  return events;
}

/** What a fix is for. */
interface Aim {
  log: FindingLog;
  cause: Cause;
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
      this.isGone(aim, fresh) &&
      this.failsNowhereElse(aim, fresh, isNewType) &&
      this.losesNothingMore(fresh, (other) => isNewType(other) && !this.wraps(aim.cause, other))
    );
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
    const fates = (this.known = new Uint8Array(old.inputSize + 1));
    for (const [cause, node] of entriesOf(old.ledger.findings)) {
      const [fate, start] = [fateOf(cause), offsetOf(old, node)];
      if (old.tree.has(node, MADE_UP) || fate <= fates[start]) continue;
      fates.fill(fate, start, fate === Fate.Gone ? spanOf(old, node).end : start + 1);
    }
    return fates;
  }

  /** Whether the cause is gone from all its places, with nothing as bad in its stead. */
  private isGone({ log, cause, values }: Aim, fresh: Run): boolean {
    const { old } = this;
    const inStage = (other: Cause): boolean => other.stage === cause.stage;
    const places = values.map((node) => offsetOf(old, node));
    if (log === old.ledger.problems) {
      const problems = eventsOf(fresh, fresh.ledger.problems, inStage);
      return places.every(
        (offset) => !problems.get(offset)?.some(({ key }) => key === cause.key || key === undefined),
      );
    }
    const [then, now] = [old, fresh].map((run) => eventsOf(run, run.ledger.findings, inStage));
    return places.every((offset) => {
      const isTraded = ({ kind }: Cause): boolean =>
        VALUE_KINDS.has(cause.kind) &&
        VALUE_KINDS.has(kind) &&
        !then.get(offset)?.some((each) => each.kind === kind);
      return !now
        .get(offset)
        ?.some((other) => (other.kind === cause.kind && other.key === cause.key) || isTraded(other));
    });
  }

  /** Mending one failure may bring the next to light, but must not cause it. */
  private failsNowhereElse({ log, cause }: Aim, fresh: Run, isNewType: (cause: Cause) => boolean): boolean {
    const { old } = this;
    const then = eventsOf(old, old.ledger.problems, () => true);
    for (const [other, node] of entriesOf(fresh.ledger.problems)) {
      const earlier = then.get(offsetOf(fresh, node));
      const isUnset =
        other.kind === 'undefined' && fresh.tree.kind(fresh.tree.origin(node)) === ValueKind.Object;
      if (isUnset && earlier?.includes(cause) && !earlier.some(({ kind }) => kind === 'undefined'))
        return false;
      if (!earlier && other.stage === cause.stage && (log !== old.ledger.problems || isNewType(other)))
        return false;
    }
    return true;
  }

  /** Past the stage that failed, nothing is known to have been kept; there only the new type is to blame. */
  private losesNothingMore(fresh: Run, isToBlame: (cause: Cause) => boolean): boolean {
    const reach = reachOf(this.old);
    for (const [cause, node] of entriesOf(fresh.ledger.findings)) {
      const isWorse = fateOf(cause) > Fate.Kept && fateOf(cause) > this.fates[offsetOf(fresh, node)];
      if (
        isWorse &&
        !fresh.tree.has(node, MADE_UP) &&
        (STAGES.indexOf(cause.stage) < reach || isToBlame(cause))
      )
        return false;
    }
    return true;
  }
}
