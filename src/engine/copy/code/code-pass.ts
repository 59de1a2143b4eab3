// A pass for the library's conversions within running code.
import type { Machine } from '../../execute/machine.ts';
import { Undefined, thrownBy } from '../../execute/signals.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import type { Cause, Tally } from '../findings.ts';
import { Pass } from '../pass.ts';

export type Pending = [cause: Tally, before: Node, after: Node][];

/** Its findings wait until the conversion has ended, since code may throw a value away. Within a `try`, it really throws. */
export class CodePass extends Pass {
  constructor(
    outer: Pass,
    isOrdered: boolean,
    private readonly machine: Machine,
    private readonly pending: Pending,
  ) {
    super(outer.tree, { ...outer.dialect, ordered: isOrdered }, outer.stage, outer.ledger);
  }

  override note(cause: Tally, before: Node, after: Node = NONE): Node {
    this.pending.push([cause, before, after]);
    return after;
  }

  override fail(node: Node, problem: Omit<Cause, 'stage'>): Node {
    const { what, reason, key, place } = problem;
    if (this.machine.trying === 0) return super.fail(node, problem);
    throw what
      ? Object.assign(thrownBy(what, node), { reason, key, place })
      : new Undefined(reason, node, place);
  }
}
