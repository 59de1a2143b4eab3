// Calling the library's rows, and the members that its classes get from the compiler.
import type { Special } from '../cpp/meaning/classes.ts';
import type { Callable, ClassType, Type } from '../cpp/meaning/entities.ts';
import { returnTypeOf } from '../cpp/meaning/functions.ts';
import { libraryName } from '../cpp/meaning/types.ts';
import { NONE, type Node } from '../json/kinds.ts';
import { blank, cloned, copier, itemCopier } from './lifetime.ts';
import type { Machine, Outcome, Run } from './machine.ts';
import { charPointer, pointeeOrigin } from './strings.ts';
import {
  Closure,
  type Frame,
  List,
  Pointer,
  Scalar,
  Text,
  Trace,
  Value,
  normalised,
  poison,
} from './values.ts';

export const NOTHING: Value = new Scalar(0);

function originOf(value: Value | undefined): Node {
  return value instanceof Pointer ? pointeeOrigin(value) : (value?.origin ?? NONE);
}

/** A plain result comes from whichever of the arguments came from the data. */
function wrapResult(result: Outcome, frame: Frame, returns: Type, machine: Machine): Value {
  if (result === undefined) return returns.kind === 'pointer' ? new Pointer() : NOTHING;
  const { tracing } = machine;
  if (typeof result === 'boolean') {
    for (const value of frame)
      if (value instanceof Text || value instanceof Scalar || value instanceof Pointer)
        tracing.test(originOf(value), result);
    return new Scalar(Number(result));
  }
  let origin = NONE;
  for (const value of frame) origin = tracing.merge(origin, originOf(value));
  if (typeof result === 'string') {
    machine.checkSize(result.length);
    machine.charge(result.length >> 6);
    return returns.kind === 'pointer' ? charPointer(result, origin) : new Text(result, origin);
  }
  if (returns.kind !== 'integer') return new Scalar(result as number, origin, Trace.Computed);
  // -1 from a search is npos.
  return new Scalar(
    result === -1 && !returns.signed
      ? normalised(2n ** BigInt(returns.bits) - 1n)
      : normalised(result as number),
    origin,
    Trace.Piece,
  );
}

export function nativeRun(callee: Callable, index: number, machine: Machine): Run {
  const row = machine.natives.functions[index];
  const native = (typeof row === 'function' ? row : row.make(callee, machine)) as (
    ...args: unknown[]
  ) => Outcome;
  const { syntax, self, parameters } = callee;
  const returns = returnTypeOf(callee);
  const first = self && syntax.role !== 'constructor' ? 0 : 1;
  const { parameters: written, hasEllipsis } = syntax.type;
  const fixed = written.filter(({ isPack }) => !isPack).length;
  let call: (frame: Frame) => Outcome;
  if (hasEllipsis || fixed < written.length)
    call = (frame) => native(...frame.slice(first, 1 + fixed), frame.slice(1 + fixed), machine);
  else if (parameters.length === first) call = (frame) => native(frame[first], machine);
  else if (parameters.length === first + 1) call = (frame) => native(frame[first], frame[first + 1], machine);
  else if (parameters.length === first + 2)
    call = (frame) => native(frame[first], frame[first + 1], frame[first + 2], machine);
  else call = (frame) => native(...frame.slice(first), machine);
  const givesItself = first === 0 && returns.kind === 'reference';
  return (frame) => {
    const result = call(frame);
    if (result instanceof Value) return result;
    return givesItself && result === undefined ? frame[0] : wrapResult(result, frame, returns, machine);
  };
}

function closureCopier(type: ClassType, machine: Machine): (value: Value) => Value {
  const captures = (type.info.captures ?? []).filter(
    (local) => local.type.kind !== 'reference' && !local.type.isConst,
  );
  return (value) => {
    const copy = (value as Closure).clone();
    for (const { slot, type: held } of captures) copy.slots[slot] = copier(held, machine)(copy.slots[slot]);
    return copy;
  };
}

function duplicator(type: ClassType, isMove: boolean, machine: Machine): (value: Value) => Value {
  if (type.info.captures) return closureCopier(type, machine);
  const name = libraryName(type) ?? '';
  // An optional or a variant that is moved from still holds something.
  const keepsItems = /^(std|boost)::(optional|variant)$/.test(name);
  const copyItem = itemCopier(type, machine, isMove);
  if (name === 'std::initializer_list') return (value) => value.clone((item) => item);
  return (value) => {
    if (!isMove || keepsItems || value.obstacle) return cloned(value, type, copyItem, machine);
    const taken = value.take();
    if (value instanceof Text && name === 'std::basic_string') value.value = '';
    return taken;
  };
}

/** A special member of a lambda, or of a class whose values are not held member by member. */
export function specialRun(type: ClassType, kind: Special, machine: Machine): Run {
  if (kind === 'default')
    return type.info.captures ? () => new Closure([], []) : () => blank(type, true, machine);
  const duplicate = duplicator(type, kind.startsWith('move'), machine);
  if (!kind.endsWith('assign')) return (frame) => duplicate(frame[1]);
  return ([target, source]) => {
    if (source.obstacle) return poison(target, source.obstacle);
    if (target !== source || target instanceof List) target.become(duplicate(source));
    return target;
  };
}
