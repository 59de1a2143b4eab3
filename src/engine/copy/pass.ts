import type { Rejection } from '../cpp/rejection.ts';
import type { Type } from '../cpp/types.ts';
import { what } from '../json/errors.ts';
import { NONE, type Node, typeName } from '../json/kinds.ts';
import type { Dialect } from '../json/library.ts';
import type { Tree } from '../json/tree.ts';
import { type Cause, FindingLog, type Tally, tally } from './findings.ts';
import type { Kind } from './kinds.ts';
import type { Stage } from './request.ts';

/** What the passes of one copy write to. */
export class Ledger {
  readonly findings: FindingLog;
  /** Every place that throws or is undefined. The library would stop at the first. */
  readonly problems = new FindingLog();

  constructor(
    likelyFindings?: number,
    /** Why values that could not be modelled are unknown; see `unknownValue`. */
    readonly unknowns: Rejection[] = [],
  ) {
    this.findings = new FindingLog(likelyFindings);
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
  failed = false;
  private readonly thrown = new Map<Type, Map<string, Tally>>();

  constructor(
    readonly tree: Tree,
    readonly dialect: Dialect,
    readonly stage: Stage,
    readonly ledger: Ledger,
  ) {}

  cause(kind: Kind, reason: string, type?: Type, key?: string): Tally {
    return tally({ kind, stage: this.stage, reason, type, key });
  }

  /** Records a finding, unless the library would not have come this far. Returns `after`. */
  note(cause: Tally, before: Node, after: Node = NONE): Node {
    if (!this.failed) this.ledger.findings.add(cause, before, after);
    return after;
  }

  /** The library throws exception `id` here. `reason` says why, in terms of the user's types. */
  throws(node: Node, type: Type, id: number, text: string, reason: string, key?: string): Node {
    return this.fail(node, type, text, () => ({
      kind: 'throws',
      stage: this.stage,
      reason,
      type,
      key,
      what: what(id, text),
    }));
  }

  wrongKind(node: Node, type: Type, wanted: string, name: string): Node {
    const found = typeName(this.tree.kind(node));
    const reason = `${name} is read from ${withArticle(wanted)}, and this is ${withArticle(found)}.`;
    return this.throws(node, type, 302, `type must be ${wanted}, but is ${found}`, reason);
  }

  /** C++ gives no result here. */
  isUndefined(node: Node, type: Type, reason: string, key?: string): Node {
    if (!this.failed) this.note(this.cause('undefined', reason, type, key), node);
    return this.fail(node, type, reason, () => ({ kind: 'undefined', stage: this.stage, reason, type, key }));
  }

  private fail(node: Node, type: Type, identity: string, describe: () => Cause): Node {
    let known = this.thrown.get(type);
    if (!known) this.thrown.set(type, (known = new Map()));
    let cause = known.get(identity);
    if (!cause) known.set(identity, (cause = tally(describe())));
    this.ledger.problems.add(cause, node, NONE);
    this.failed = true;
    return node;
  }
}

export function withArticle(noun: string): string {
  return noun === 'null' ? noun : `${/^[aeio]|^un/.test(noun) ? 'an' : 'a'} ${noun}`;
}
