// Recursion deeper than JavaScript's stack. A conversion that is nested too deep is put off: it is run from the top of the
// stack, and then the work is begun again and finds the result waiting. Code is deterministic, so it asks for the same again.
import { notModelled } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { asThrown } from '../../execute/exceptions.ts';
import { Undefined } from '../../execute/signals.ts';
import type { Value } from '../../execute/values.ts';
import { LIMITS } from '../../limits.ts';
import type { Pending } from './code-pass.ts';
import { NONE, type Node } from '../../json/kinds.ts';

/** How many nested conversions the stack of every JavaScript engine has room for. */
const ON_THE_STACK = 64;
/** A level of data may take a few conversions, as when an adapter stands between two structs. */
const MOST_LEVELS = (4 * LIMITS.dataDepth) / ON_THE_STACK;

export const UNRUNNABLE = 'This code could not be run. If it compiles, please report it.';

class Postponed {
  constructor(
    readonly work: () => void,
    readonly result: Value,
    readonly trying: number,
  ) {}
}

interface Answer {
  result: Value;
  findings: Pending;
  failure?: unknown;
}

const NO_ANSWERS: Answer[] = [];

function isStackOverflow(error: unknown): boolean {
  return (
    error instanceof Error &&
    (error.name === 'InternalError' || (error instanceof RangeError && /call stack/i.test(error.message)))
  );
}

export class Recursion {
  private depth = 0;
  private level = 0;
  private answers: Answer[] = [];
  private asked = 0;

  constructor(
    private readonly machine: Machine,
    private readonly pending: Pending,
  ) {}

  /** `result` is whichever of the two arguments the conversion fills. */
  nested(call: (first: Value, second: Value) => Value, first: Value, second: Value, result: Value): void {
    if (this.depth < ON_THE_STACK) {
      this.depth++;
      try {
        call(first, second);
      } finally {
        this.depth--;
      }
      return;
    }
    this.takeAnswer(call, first, second, result);
  }

  private takeAnswer(
    call: (first: Value, second: Value) => Value,
    first: Value,
    second: Value,
    result: Value,
  ): void {
    const answer = this.answers[this.asked++];
    if (!answer) throw new Postponed(() => call(first, second), result, this.machine.trying);
    result.become(answer.result);
    for (const finding of answer.findings) this.pending.push(finding);
    if (answer.failure) throw answer.failure;
  }

  drive<T>(work: (near: Node) => T, near: Node): T {
    const { machine, pending, answers: outerAnswers, asked: outerAsked } = this;
    const { trying } = machine;
    const start = pending.length;
    let answers = NO_ANSWERS;
    try {
      for (;;) {
        this.answers = answers;
        this.asked = this.depth = 0;
        try {
          return work(near);
        } catch (error) {
          if (isStackOverflow(error)) throw notModelled('Calls are nested too deep here.', machine.site);
          // The stages check less than a compiler does, so code that does not compile can get this far.
          if (error instanceof TypeError) throw notModelled(`${UNRUNNABLE} (${error.message})`, machine.site);
          if (!(error instanceof Postponed)) throw error;
          pending.length = start;
          if (answers === NO_ANSWERS) answers = [];
          answers.push(this.answer(error));
          machine.trying = trying;
        }
      }
    } finally {
      this.answers = outerAnswers;
      this.asked = outerAsked;
    }
  }

  private answer({ work, result, trying }: Postponed): Answer {
    const { machine, pending } = this;
    // Lasting state would see the work that is done twice.
    if (machine.hasStartedUp || this.level >= MOST_LEVELS)
      throw notModelled('Conversions are nested too deep here.', machine.site);
    const start = pending.length;
    machine.trying = trying + 1;
    this.level++;
    try {
      this.drive(work, NONE);
      return { result, findings: pending.splice(start) };
    } catch (failure) {
      if (!asThrown(failure) && !(failure instanceof Undefined)) throw failure;
      return { result, findings: pending.splice(start), failure };
    } finally {
      this.level--;
    }
  }
}
