// A struct that is read is nearly always written next. Keeping its object until then costs more than the conversions do, in
// collecting garbage. So it is written at once, where that makes no difference, and the findings wait for the real pass.
import { Rejection } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { OutOfTurn } from '../../execute/signals.ts';
import { Halt } from '../../json/errors.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import { type Tally, tally } from '../findings.ts';
import { Ledger, Pass } from '../pass.ts';
import type { Value } from '../../execute/values.ts';
import { Rows } from './rows.ts';

/** Runs the to_json of an object that `node` stands for, and that was read from `from`. */
export type WriteObject = (node: Node, object: Value, from: Node) => Node;

/** What was written while one pass read. */
export class WrittenAhead {
  readonly pass: Pass;
  /** For a struct's node: its JSON, and the start and the end of its findings. */
  private readonly rows = new Rows(3);
  /** The causes as each real pass counts them, by their number here. */
  private readonly causes = new Map<Pass, Tally[]>();

  constructor(
    readonly reading: Pass,
    private readonly machine: Machine,
  ) {
    this.pass = new Pass(reading.tree, reading.dialect, 'copy', new Ledger(reading.ledger.runtime));
  }

  /** Whether it could be done. What fails, or depends on the order of the work, is left to the real pass. */
  attempt(node: Node, object: Value, from: Node, write: WriteObject): boolean {
    const { machine } = this;
    const { ledger } = this.pass;
    const start = ledger.findings.length;
    ledger.failed = false;
    machine.isAhead = true;
    try {
      const written = write(node, object, from);
      return !ledger.failed && this.keep(node, written, start);
    } catch (error) {
      if (error instanceof OutOfTurn || error instanceof Rejection || error instanceof Halt) return false;
      throw error;
    } finally {
      machine.isAhead = false;
    }
  }

  /** The struct's findings are those from `start` on. */
  keep(node: Node, written: Node, start: number): boolean {
    const { rows } = this;
    if (!rows.begin(node)) return false;
    rows.push(written);
    rows.push(start);
    rows.push(this.pass.ledger.findings.length);
    return true;
  }

  writtenFor(node: Node): Node {
    const row = this.rows.find(node);
    return row === 0 ? NONE : this.rows.cell(row);
  }

  /** Gives a struct's findings to the real pass, and returns its JSON; NONE if it was not written here. */
  take(node: Node, pass: Pass): Node {
    const { rows } = this;
    const row = rows.find(node);
    if (row === 0) return NONE;
    const { findings } = this.pass.ledger;
    for (let index = rows.cell(row + 1); index < rows.cell(row + 2); index++)
      pass.note(this.causeFor(findings.cause(index), pass), findings.before(index), findings.after(index));
    return rows.cell(row);
  }

  private causeFor(cause: Tally, pass: Pass): Tally {
    let causes = this.causes.get(pass);
    if (!causes) this.causes.set(pass, (causes = []));
    return (causes[cause.id] ??= tally({ ...cause, stage: pass.stage }));
  }
}
