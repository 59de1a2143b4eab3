// Expressions whose value is wanted only as true or false.
import type { Code } from '../cpp/meaning/code.ts';
import { COMPARISONS } from './arithmetic.ts';
import type { Machine } from './machine.ts';
import { Operand } from './operands.ts';
import { distance, reader, valueOf } from './operators.ts';
import { type Handle, Pointer } from './pointers.ts';
import { type Frame, Scalar } from './values.ts';

type Test = (frame: Frame) => boolean;
type Binary = Extract<Code, { left: Code }>;

/** Whether an expression's value is best worked out as a condition. */
export function isTest(code: Code): boolean {
  return (
    /^(compare|logical|truth)$/.test(code.op) ||
    (code.type.kind === 'bool' && (code.op === 'unary' || code.op === 'pointers'))
  );
}

function comparison(code: Binary, machine: Machine): Test {
  const [left, right] = [reader(code.left, machine), reader(code.right, machine)];
  const compare = COMPARISONS[code.operator];
  const { tracing } = machine;
  return (frame) => {
    const a = left.of(frame) as Scalar;
    const first = valueOf(a, code, machine);
    const b = right.of(frame) as Scalar;
    const second = valueOf(b, code, machine);
    tracing.test(a.origin, first === second);
    tracing.test(b.origin, first === second);
    return compare(first, second);
  };
}

/** Undefined for an expression that is an object like any other. */
function testOf(code: Code, machine: Machine): Test | undefined {
  if (code.op === 'compare') return comparison(code, machine);
  if (code.op === 'logical') {
    const [left, right] = [new Condition(code.left, machine), new Condition(code.right, machine)];
    return code.operator === '&&'
      ? (frame) => left.holds(frame) && right.holds(frame)
      : (frame) => left.holds(frame) || right.holds(frame);
  }
  if (code.op === 'unary' && code.operator === '!') {
    const operand = new Condition(code.operand, machine);
    return (frame) => !operand.holds(frame);
  }
  if (code.op !== 'pointers' || code.type.kind !== 'bool') return undefined;
  const [left, right] = [new Operand(code.left, machine), new Operand(code.right, machine)];
  const apart = (frame: Frame): number => distance(left.of(frame) as Pointer, right.of(frame) as Pointer);
  const compare = COMPARISONS[code.operator];
  return code.operator === '!=' ? (frame) => apart(frame) !== 0 : (frame) => compare(apart(frame), 0);
}

export class Condition {
  private readonly test: Test | undefined;
  private readonly operand: Operand | undefined;

  constructor(
    private readonly code: Code,
    private readonly machine: Machine,
  ) {
    machine.compiled++;
    this.test = testOf(code, machine);
    this.operand = this.test ? undefined : reader(code.op === 'truth' ? code.operand : code, machine);
  }

  holds(frame: Frame): boolean {
    const { test, machine } = this;
    if (test !== undefined) return test(frame);
    const value = (this.operand as Operand).of(frame);
    if (!(value instanceof Scalar))
      return value instanceof Pointer ? !value.isNull : (value as Handle).to !== undefined;
    machine.tracing.test(value.origin, true);
    return valueOf(value, this.code, machine) !== 0;
  }
}
