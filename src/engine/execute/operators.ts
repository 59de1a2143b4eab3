// The built-in operators and conversions, which also carry each value's origin along.
import type { Code } from '../cpp/meaning/code.ts';
import type { Type } from '../cpp/meaning/entities.ts';
import { type Arithmetic, integerRange, label } from '../cpp/numbers.ts';
import { NONE } from '../json/kinds.ts';
import { caster, holdsAllOf, operation } from './arithmetic.ts';
import type { Machine, Run } from './machine.ts';
import { Undefined } from './signals.ts';
import { Handle, Pointer } from './pointers.ts';
import { type Numeric, Scalar, Trace, normalised } from './values.ts';
import { Operand } from './operands.ts';
import { Watched } from './watch.ts';

type Of<Op extends Code['op']> = Code & { op: Op };

export const arithmeticOf = (type: Type): Arithmetic =>
  type.kind === 'enum' ? type.underlying : (type as Arithmetic);

/** For an operand that is only looked at, and so need not be a new object. */
export function reader(code: Code, machine: Machine): Operand {
  return code.op === 'load' ? reader(code.operand, machine) : new Operand(code, machine, true);
}

export function valueOf(scalar: Scalar, { at }: Pick<Code, 'at'>, machine: Machine): Numeric {
  const { value } = scalar;
  if (value !== undefined) return value;
  throw new Undefined(
    'A variable is read here while it is uninitialised, which is undefined behaviour.',
    NONE,
    machine.placeOf(at),
  );
}

export function castCode(code: Of<'cast'>, machine: Machine): Run {
  const operand = reader(code.operand, machine);
  const [from, to] = [arithmeticOf(code.operand.type), arithmeticOf(code.type)];
  const convert = caster(from, to);
  const known = code.operand.op === 'constant' ? convert(normalised(code.operand.value)) : undefined;
  if (known !== undefined) return () => new Scalar(known);
  const keepsValue = holdsAllOf(to, from);
  const changesKind = (from.kind === 'bool') !== (to.kind === 'bool');
  return (frame) => {
    const before = operand.of(frame) as Scalar;
    if (keepsValue && before.obstacle instanceof Watched) return before.obstacle.copy();
    const value = valueOf(before, code, machine);
    const after = convert(value);
    if (after === undefined) {
      const { min, max } = integerRange(to as Arithmetic & { kind: 'integer' });
      const reason = `${label(to)} holds ${min} to ${max}. Converting a floating-point value outside that range is undefined behaviour.`;
      throw new Undefined(reason, before.origin, machine.placeOf(code.at));
    }
    const isReported = before.origin !== NONE && before.trace !== Trace.Piece && !code.isQuiet;
    if (isReported && (changesKind || !(after >= value && after <= value)))
      machine.host.noteCast(before, from, to, machine.placeOf(code.at));
    return new Scalar(after, before.origin, before.trace);
  };
}

export function binaryCode(
  code: Of<'binary' | 'compare' | 'pointers' | 'logical' | 'comma'>,
  machine: Machine,
): Run {
  const [left, right] = [reader(code.left, machine), reader(code.right, machine)];
  const operate = operation(code.operator, arithmeticOf(code.type));
  const { tracing } = machine;
  return (frame) => {
    const a = left.of(frame) as Scalar;
    const first = valueOf(a, code, machine);
    const b = right.of(frame) as Scalar;
    const origin = tracing.merge(a.origin, b.origin);
    try {
      return new Scalar(
        operate(first, valueOf(b, code, machine)),
        origin,
        (a.origin === NONE ? b : a).trace || Trace.Computed,
      );
    } catch (error) {
      throw error instanceof Undefined
        ? new Undefined(error.reason, origin, machine.placeOf(code.at))
        : error;
    }
  };
}

export function unaryCode(code: Of<'unary'>, machine: Machine): Run {
  const type = arithmeticOf(code.type);
  const operand = reader(code.operand, machine);
  const subtract = operation('-', type);
  const allOnes = caster(type, type)(-1) ?? -1;
  const apply = (value: Numeric): Numeric =>
    type.kind === 'float' ? -value : subtract(code.operator === '~' ? allOnes : 0, value);
  return (frame) => {
    const scalar = operand.of(frame) as Scalar;
    return new Scalar(apply(valueOf(scalar, code, machine)), scalar.origin, scalar.trace || Trace.Computed);
  };
}

export function distance(a: Pointer | Handle, b: Pointer | Handle): number {
  if (a instanceof Pointer && b instanceof Pointer) return a.distanceFrom(b);
  const [left, right] = [a, b].map((each) =>
    each instanceof Handle && each.to ? ('field' in each.to ? each.to.field : each.to.callee) : undefined,
  );
  return left === right ? 0 : NaN;
}

export function pointersCode(
  code: Of<'binary' | 'compare' | 'pointers' | 'logical' | 'comma'>,
  machine: Machine,
): Run {
  const [left, right] = [new Operand(code.left, machine), new Operand(code.right, machine)];
  if (code.type.kind !== 'pointer')
    return (frame) => new Scalar(distance(left.of(frame) as Pointer, right.of(frame) as Pointer));
  const sign = code.operator === '-' ? -1 : 1;
  return (frame) => {
    const pointer = left.of(frame) as Pointer;
    const offset = right.of(frame) as Scalar;
    machine.tracing.test(offset.origin, true);
    return pointer.moved(sign * offset.number);
  };
}

/** `++p` on a local, as every loop over a container has it, moves the pointer in place. */
export function pointerStep({ target, value }: Of<'assign'>, machine: Machine): Run | undefined {
  if (target.op !== 'local' || value.op !== 'pointers' || value.type.kind !== 'pointer') return undefined;
  const [left, right] = [value.left, value.right].map((each) =>
    'operand' in each && /load|cast/.test(each.op) ? (each.operand as Code) : each,
  );
  if (left.op !== 'local' || left.local !== target.local || right.op !== 'constant' || right.value !== 1)
    return undefined;
  const pointer = new Operand(target, machine);
  const by = value.operator === '-' ? -1 : 1;
  return (frame) => (pointer.of(frame) as Pointer).advance(by);
}
