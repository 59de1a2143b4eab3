// Calling a closure costs more than most expressions do, so the commonest operands are found without one.
import type { Code } from '../cpp/meaning/code.ts';
import { layoutOf } from '../cpp/meaning/lookup.ts';
import type { Machine, Native, Run } from './machine.ts';
import { Pointer } from './pointers.ts';
import type { Frame, Instance, Scalar, Value } from './values.ts';
import type { Place } from '../cpp/rejection.ts';

/** The row of a function that gives its argument back, as std::move does. */
export const itself: Native = (value: Value) => value;

/** Looks through what gives the very object of its operand. */
export function essential(code: Code, machine: Machine): Code {
  if (code.op === 'same' || (code.op === 'tentative' && code.operand.op === 'constant'))
    return essential(code.operand, machine);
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

const enum Form {
  Local,
  PartOfLocal,
  /** One object serves for every evaluation. */
  Shared,
  Constant,
  PointerToLiteral,
  Other,
}

/** An expression. */
export class Operand {
  declare private readonly form: Form;
  declare private readonly slot: number;
  declare private readonly part: number;
  declare private readonly fixed: Value | undefined;
  declare private readonly run: Run;

  /** What `isOnlyRead` need not be a new object. */
  constructor(given: Code, machine: Machine, isOnlyRead: boolean = false) {
    const code = essential(given, machine);
    const isPart = code.op === 'part' && !isOfUnion(code);
    const whole = isPart ? essential(code.object, machine) : code;
    const isLocal = whole.op === 'local' && whole.hops === 0;
    const isLiteral = code.op === 'decay' && code.operand.op === 'string';
    const isFixed = code.op === 'constant' || code.op === 'string';
    if (isLocal) this.form = isPart ? Form.PartOfLocal : Form.Local;
    else if (isFixed) this.form = isOnlyRead || code.op === 'string' ? Form.Shared : Form.Constant;
    else this.form = isLiteral ? Form.PointerToLiteral : Form.Other;
    this.slot = isLocal ? whole.local.slot : 0;
    this.part = isPart ? code.slot : 0;
    this.run = machine.compiler.code(code, machine);
    this.fixed = isFixed || isLiteral ? this.run([]) : undefined;
  }

  of(frame: Frame): Value {
    const { form, run } = this;
    if (form === Form.Other) return run(frame);
    if (form === Form.Local) return frame[this.slot] ?? run(frame);
    return this.ofRarer(frame);
  }

  private ofRarer(frame: Frame): Value {
    switch (this.form) {
      case Form.PartOfLocal:
        return (frame[this.slot] as Instance | undefined)?.parts[this.part] ?? this.run(frame);
      case Form.Constant:
        return (this.fixed as Scalar).clone();
      case Form.PointerToLiteral:
        return new Pointer((this.fixed as Pointer).base);
      default:
        return this.fixed as Value;
    }
  }
}
