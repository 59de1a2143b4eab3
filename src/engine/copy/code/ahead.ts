// A struct that is read is nearly always written next. Keeping its object until then costs more than the conversions do, in
// collecting garbage. So it is written at once, where that makes no difference, and the findings wait for the real pass.
import { Rejection } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { OutOfTurn } from '../../execute/signals.ts';
import { IntList } from '../../json/buffers.ts';
import { Halt } from '../../json/errors.ts';
import { INDEX_BITS, NONE, type Node } from '../../json/kinds.ts';
import { type Tally, tally } from '../findings.ts';
import { Ledger, Pass } from '../pass.ts';
import type { Value } from '../../execute/values.ts';

/** Runs the to_json of an object that `node` stands for, and that was read from `from`. */
export type WriteObject = (node: Node, object: Value, from: Node) => Node;

/** A row is a struct's node, its JSON, and the start and the end of its findings. The nodes rise. */
const ROW = 4;

/** What was written while one pass read. */
export class WrittenAhead {
  readonly pass: Pass;
  private readonly rows = new IntList();
  /** Structs are mostly asked for in the order in which they were read. */
  private likelyRow = 0;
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
    const { machine, rows } = this;
    const { ledger } = this.pass;
    const start = ledger.findings.length;
    ledger.failed = false;
    machine.isAhead = true;
    try {
      const written = write(node, object, from);
      if (ledger.failed) return false;
      rows.push(node & INDEX_BITS);
      rows.push(written);
      rows.push(start);
      rows.push(ledger.findings.length);
      return true;
    } catch (error) {
      if (error instanceof OutOfTurn || error instanceof Rejection || error instanceof Halt) return false;
      throw error;
    } finally {
      machine.isAhead = false;
    }
  }

  /** Gives a struct's findings to the real pass, and returns its JSON; NONE if it was not written here. */
  take(node: Node, pass: Pass): Node {
    const row = this.rowOf(node & INDEX_BITS);
    if (row < 0) return NONE;
    this.likelyRow = row + ROW;
    const { data } = this.rows;
    const { findings } = this.pass.ledger;
    for (let index = data[row + 2]; index < data[row + 3]; index++)
      pass.note(this.causeFor(findings.cause(index), pass), findings.before(index), findings.after(index));
    return data[row + 1];
  }

  private rowOf(node: Node): number {
    const { data, length } = this.rows;
    if (this.likelyRow < length && data[this.likelyRow] === node) return this.likelyRow;
    for (let low = 0, high = length / ROW; low < high;) {
      const middle = (low + high) >> 1;
      if (data[ROW * middle] === node) return ROW * middle;
      if (data[ROW * middle] < node) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  private causeFor(cause: Tally, pass: Pass): Tally {
    let causes = this.causes.get(pass);
    if (!causes) this.causes.set(pass, (causes = []));
    return (causes[cause.id] ??= tally({ ...cause, stage: pass.stage }));
  }
}
