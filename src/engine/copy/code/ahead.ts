// A struct that is read is nearly always written next. Keeping its object until then costs more than the conversions do, in
// collecting garbage. So it is written at once, where that makes no difference, and the findings wait for the real pass.
import { Rejection } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { NodeTable } from '../../execute/node-table.ts';
import { OutOfTurn } from '../../execute/signals.ts';
import { IntList } from '../../json/buffers.ts';
import { Halt } from '../../json/errors.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import { type Tally, tally } from '../findings.ts';
import { Ledger, Pass } from '../pass.ts';

/** A row is the JSON, and the start and the end of its findings. */
const ROW = 3;

/** What was written while one pass read. */
export class WrittenAhead {
  readonly pass: Pass;
  private readonly rowEnds = new NodeTable();
  private readonly rows = new IntList();
  /** The causes as each real pass counts them, by their number here. */
  private readonly causes = new Map<Pass, Tally[]>();

  constructor(
    readonly reading: Pass,
    private readonly machine: Machine,
  ) {
    this.pass = new Pass(reading.tree, reading.dialect, 'copy', new Ledger(reading.ledger.runtime));
  }

  /** Whether it could be done. What fails, or depends on the order of the work, is left to the real pass. */
  attempt(node: Node, write: (node: Node) => Node): boolean {
    const { machine, rows } = this;
    const { ledger } = this.pass;
    const start = ledger.findings.length;
    ledger.failed = false;
    machine.isAhead = true;
    try {
      const written = write(node);
      if (ledger.failed) return false;
      rows.push(written);
      rows.push(start);
      rows.push(ledger.findings.length);
      this.rowEnds.set(node, rows.length);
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
    const row = this.rowEnds.get(node) - ROW;
    if (row < 0) return NONE;
    const { data } = this.rows;
    const { findings } = this.pass.ledger;
    for (let index = data[row + 1]; index < data[row + 2]; index++)
      pass.note(this.causeFor(findings.cause(index), pass), findings.before(index), findings.after(index));
    return data[row];
  }

  private causeFor(cause: Tally, pass: Pass): Tally {
    let causes = this.causes.get(pass);
    if (!causes) this.causes.set(pass, (causes = []));
    return (causes[cause.id] ??= tally({ ...cause, stage: pass.stage }));
  }
}
