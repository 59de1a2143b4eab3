// Calling a closure costs more than most expressions do, so the commonest operands are found without one.
import type { Code } from '../cpp/meaning/code.ts';
import { layoutOf } from '../cpp/meaning/lookup.ts';
import type { Machine, Native, Run } from './machine.ts';
import type { Frame, Instance, Value } from './values.ts';
import type { Place } from '../cpp/rejection.ts';

/** The row of a function that gives its argument back, as std::move does. */
export const itself: Native = (value: Value) => value;

/** Looks through what gives the very object of its operand. */
export function essential(code: Code, machine: Machine): Code {
  if (code.op === 'same') return essential(code.operand, machine);
  if (code.op === 'dereference' && code.type.kind === 'class') {
    const pointer = essential(code.operand, machine);
    return pointer.op === 'address' ? essential(pointer.operand, machine) : code;
  }
  const row = code.op === 'call' ? code.callee.syntax.native : undefined;
  return code.op === 'call' && row !== undefined && machine.natives.functions[row] === itself
    ? essential(code.args[0], machine)
    : code;
}

/** The user's line that the library works for, in a call that the user wrote. */
export function siteOf({ at }: Code): Place | undefined {
  return at.text === 'library' ? undefined : at;
}

export function isOfUnion({ field }: Code & { op: 'part' }): boolean {
  return field !== undefined && layoutOf(field.owner).syntax.key === 'union';
}

const ABSENT = -1;

/** An expression. If it is a local or a part of one, it is read from the frame. */
export class Operand {
  private readonly slot: number;
  private readonly part: number;
  private readonly run: Run;

  constructor(given: Code, machine: Machine) {
    const code = essential(given, machine);
    const isPart = code.op === 'part' && !isOfUnion(code);
    const whole = isPart ? essential(code.object, machine) : code;
    this.slot = whole.op === 'local' && whole.hops === 0 ? whole.local.slot : ABSENT;
    this.part = isPart ? code.slot : ABSENT;
    this.run = machine.compiler.code(code, machine);
  }

  of(frame: Frame): Value {
    const { slot, part, run } = this;
    if (slot === ABSENT) return run(frame);
    const local = frame[slot] as Instance | undefined;
    return (part === ABSENT ? local : local?.parts[part]) ?? run(frame);
  }
}
