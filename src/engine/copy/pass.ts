import type { Compare } from '../json/sort.ts';
import type { Convert } from '../json/transform.ts';
import type { Code } from '../cpp/meaning/code.ts';
import type { Place, Rejection } from '../cpp/rejection.ts';
import type { MapType, Member, RangeType, StructType, Type } from '../model/types.ts';
import { what } from '../json/errors.ts';
import { NONE, type Node, type ValueKind, typeName } from '../json/kinds.ts';
import type { Dialect } from '../json/library.ts';
import type { Tree } from '../json/tree.ts';
import { encodedTwice } from './causes/encoded-twice.ts';
import { type Cause, FindingLog, type Tally, tally } from './findings.ts';
import type { Kind } from './kinds.ts';
import type { Stage } from './request.ts';

/** How a container of the user's is filled: as the library does, by push_back(v) or insert(v), or as ranges::to does. */
export type Filling = 'by_inserter' | 'by_adding' | 'as_range';

/** Runs the user's code for the passes of one copy. */
export interface Runtime {
  /** Why values that could not be modelled are unknown. Such a value is a discarded node that holds its number here. */
  readonly unknowns: Rejection[];
  reader(pass: Pass, type: StructType): Convert;
  writer(pass: Pass, type: StructType): Convert;
  comparator(pass: Pass, type: RangeType | MapType): Compare;
  filler(pass: Pass, type: RangeType, how: Filling): Convert;
  /** What a member holds in a new object, or the value of code that needs no data. It has no place yet. */
  pattern(pass: Pass, owner: StructType, member: Member, code?: Code): Node;
  /** Runs the statements of a code step. */
  step(pass: Pass, index: number, value: Node): Node;
}

type Problem = Omit<Cause, 'stage'>;

/** What the passes of one copy write to. */
export class Ledger {
  readonly findings: FindingLog;
  /** Every place that throws or is undefined. The library would stop at the first. */
  readonly problems: FindingLog;

  failed = false;
  /** Whether anything has needed the user's code. */
  hasRunCode = false;

  constructor(
    private readonly code: Runtime,
    likelyFindings?: number,
  ) {
    this.findings = new FindingLog(likelyFindings);
    this.problems = new FindingLog(likelyFindings);
  }

  get runtime(): Runtime {
    this.hasRunCode = true;
    return this.code;
  }

  /** The problems, then the findings. What is undefined stands in both logs, and comes once. */
  *entries(): Generator<[log: FindingLog, index: number]> {
    const { problems, findings } = this;
    for (let index = 0; index < problems.length; index++) yield [problems, index];
    for (let index = 0; index < findings.length; index++)
      if (findings.cause(index).kind !== 'undefined') yield [findings, index];
  }
}

/**
 * One stage at work. A conversion that would throw records a problem and carries on with the value
 * it was given, so that one run finds every place that needs mending.
 */
export class Pass {
  /** The statement that the closures now being made belong to. */
  place?: Place;
  /** With JSON_DIAGNOSTICS: the path that an exception names for a value. */
  pathOf?: (node: Node) => string;
  private readonly thrown = new Map<Type | undefined, Map<string, Tally>>();
  /** A long array tends to go wrong in one way throughout, so the latest is not worded or looked up again. */
  private mismatch?: { kind: ValueKind; wanted: string; name: string; problem: Problem };
  private latest?: { problem: Problem; slip: string; cause: Tally };

  constructor(
    readonly tree: Tree,
    readonly dialect: Dialect,
    readonly stage: Stage,
    readonly ledger: Ledger,
  ) {}

  get failed(): boolean {
    return this.ledger.failed;
  }

  cause(kind: Kind, reason: string, type?: Type, key?: string): Tally {
    return tally({ kind, stage: this.stage, reason, type, key, place: this.place });
  }

  /** Makes closures whose findings point at a statement. */
  at<T>(place: Place | undefined, make: () => T): T {
    const outer = this.place;
    this.place = place;
    try {
      return make();
    } finally {
      this.place = outer;
    }
  }

  /** Records a finding, unless the library would not have come this far. Returns `after`. */
  note(cause: Tally, before: Node, after: Node = NONE): Node {
    if (!this.failed) this.ledger.findings.add(cause, before, after);
    return after;
  }

  /** The library throws exception `id` here. `reason` says why, in terms of the user's types. */
  throws(node: Node, type: Type, id: number, text: string, reason: string, key?: string): Node {
    return this.fail(node, {
      kind: 'throws',
      reason,
      type,
      key,
      what: what(id, text, this.pathOf?.(node)),
      place: this.place,
    });
  }

  wrongKind(node: Node, type: Type, wanted: string, name: string): Node {
    const { mismatch, place } = this;
    const kind = this.tree.kind(node);
    const isAsBefore = mismatch?.kind === kind && mismatch.wanted === wanted && mismatch.name === name;
    if (isAsBefore && mismatch.problem.type === type && mismatch.problem.place === place && !this.pathOf)
      return this.fail(node, mismatch.problem);
    const found = typeName(kind);
    const problem: Problem = {
      kind: 'throws',
      reason: `${name} is read from ${withArticle(wanted)}, and this is ${withArticle(found)}.`,
      type,
      what: what(302, `type must be ${wanted}, but is ${found}`, this.pathOf?.(node)),
      place,
    };
    this.mismatch = { kind, wanted, name, problem };
    return this.fail(node, problem);
  }

  /** C++ gives no result here. */
  isUndefined(node: Node, type: Type, reason: string, key?: string): Node {
    return this.fail(node, { kind: 'undefined', reason, type, key, place: this.place });
  }

  /** Records a place that throws or is undefined. */
  fail(node: Node, problem: Problem): Node {
    const { ledger, stage } = this;
    if (problem.kind === 'undefined' && !this.failed)
      ledger.findings.add(tally({ ...problem, stage }), node, NONE);
    const slip = problem.what ? encodedTwice(this.tree, node, problem.what) : '';
    if (this.latest?.problem !== problem || this.latest.slip !== slip)
      this.latest = { problem, slip, cause: this.causeOf(problem, slip) };
    ledger.problems.add(this.latest.cause, node, NONE);
    ledger.failed = true;
    return node;
  }

  private causeOf(problem: Problem, slip: string): Tally {
    const { type, what: message, reason, place } = problem;
    const identity = `${place?.start} ${message ?? reason}${slip}`;
    let known = this.thrown.get(type);
    if (!known) this.thrown.set(type, (known = new Map()));
    let cause = known.get(identity);
    if (!cause)
      known.set(identity, (cause = tally({ ...problem, stage: this.stage, reason: reason + slip })));
    return cause;
  }
}

export function withArticle(noun: string): string {
  return noun === 'null' ? noun : `${/^[aeio]|^un/.test(noun) ? 'an' : 'a'} ${noun}`;
}
