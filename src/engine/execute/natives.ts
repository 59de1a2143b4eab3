// Calling the library's rows, and the members that its classes get from the compiler.
import type { Special } from '../cpp/meaning/classes.ts';
import type { Callable, ClassType, Type } from '../cpp/meaning/entities.ts';
import { returnTypeOf } from '../cpp/meaning/functions.ts';
import { libraryName } from '../cpp/meaning/types.ts';
import { NONE, type Node } from '../json/kinds.ts';
import { blankMaker, cloned, copier, itemCopier } from './lifetime.ts';
import { type Direct, type Entry, type Machine, type Outcome, type Run } from './machine.ts';
import { charPointer, pointeeOrigin } from './strings.ts';
import { poison } from './unknown.ts';
import { Pointer } from './pointers.ts';
import {
  Closure,
  type Frame,
  List,
  type Numeric,
  Scalar,
  Text,
  Trace,
  Value,
  normalised,
  sameItem,
  truth,
} from './values.ts';
import { Watched } from './watch.ts';

export const NOTHING: Value = new Scalar(0);

function originOf(value: Value | undefined): Node {
  return value instanceof Pointer ? pointeeOrigin(value) : (value?.origin ?? NONE);
}

function isPlain(value: Value | undefined): boolean {
  return value instanceof Text || value instanceof Scalar || value instanceof Pointer;
}

/** A plain result comes from whichever of the operands came from the data. */
function wrapResult(result: string | Numeric, origin: Node, returns: Type, machine: Machine): Value {
  if (typeof result === 'string') {
    machine.checkSize(result.length);
    machine.charge(result.length >> 6);
    return returns.kind === 'pointer' ? charPointer(result, origin) : new Text(result, origin);
  }
  if (returns.kind !== 'integer') return new Scalar(result, origin, Trace.Computed);
  // -1 from a search is npos.
  return new Scalar(
    result === -1 && !returns.signed ? normalised(2n ** BigInt(returns.bits) - 1n) : normalised(result),
    origin,
    Trace.Piece,
  );
}

export const takesObject = ({ self, syntax }: Callable): boolean =>
  self !== undefined && syntax.role !== 'constructor';

function finisher(
  callee: Callable,
  machine: Machine,
): (result: Exclude<Outcome, Value>, ...operands: (Value | undefined)[]) => Value {
  const { tracing } = machine;
  const returns = returnTypeOf(callee);
  const givesItself = takesObject(callee) && returns.kind === 'reference';
  const givesPointer = returns.kind === 'pointer';
  return (result, ...operands) => {
    if (result === undefined)
      return givesItself ? (operands[0] as Value) : givesPointer ? new Pointer() : NOTHING;
    if (typeof result === 'boolean') {
      for (let index = 0; index < operands.length; index++)
        if (isPlain(operands[index])) tracing.test(originOf(operands[index]), result);
      return truth(result);
    }
    let origin = NONE;
    for (let index = 0; index < operands.length; index++)
      origin = tracing.merge(origin, originOf(operands[index]));
    return wrapResult(result, origin, returns, machine);
  };
}

export function nativeEntry(callee: Callable, index: number, machine: Machine): Entry {
  const row = machine.natives.functions[index];
  const native = (typeof row === 'function' ? row : row.make(callee, machine)) as (
    ...args: unknown[]
  ) => Outcome;
  const finish = finisher(callee, machine);
  const size = 1 + callee.parameters.length;
  const first = takesObject(callee) ? 0 : 1;
  const { parameters: written, hasEllipsis } = callee.syntax.type;
  const fixed = written.filter(({ isPack }) => !isPack).length;
  const takesRest = hasEllipsis || fixed < written.length;
  let call = (frame: Frame): Outcome => native(...frame.slice(first), machine);
  if (takesRest) call = (frame) => native(...frame.slice(first, 1 + fixed), frame.slice(1 + fixed), machine);
  else if (size - first === 3)
    call = (frame) => native(frame[first], frame[first + 1], frame[first + 2], machine);
  const run: Run = (frame) => {
    const result = call(frame);
    return typeof result === 'object' ? result : finish(result, ...frame.slice(first));
  };
  return { size, run, direct: takesRest ? undefined : { native, finish } };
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
  if (name === 'std::initializer_list') return (value) => value.clone(sameItem);
  if (!isMove || keepsItems) return (value) => cloned(value, type, copyItem, machine);
  const isString = name === 'std::basic_string';
  return (value) => {
    const { obstacle } = value;
    if (obstacle && !(obstacle instanceof Watched)) return cloned(value, type, copyItem, machine);
    const taken = obstacle ? obstacle.copy() : value.take();
    if (isString && value instanceof Text) value.value = '';
    return taken;
  };
}

function specialNative(
  type: ClassType,
  kind: Special,
  machine: Machine,
): (first: Value, second: Value) => Value {
  if (kind === 'default')
    return type.info.captures ? () => new Closure([], []) : blankMaker(type, true, machine);
  const duplicate = duplicator(type, kind.startsWith('move'), machine);
  if (!kind.endsWith('assign')) return duplicate;
  return (target, source) => {
    const { obstacle } = source;
    // A move still empties its source.
    if (obstacle instanceof Watched && target !== source) duplicate(source);
    if (obstacle) return poison(target, obstacle);
    if (target !== source || target instanceof List) target.become(duplicate(source));
    return target;
  };
}

/** A special member of a lambda, or of a class whose values are not held member by member. */
export function specialEntry(callee: Callable, kind: Special, machine: Machine): Entry {
  const native = specialNative(callee.self as ClassType, kind, machine);
  const first = takesObject(callee) ? 0 : 1;
  return {
    size: 1 + callee.parameters.length,
    run: (frame) => native(frame[first], frame[first + 1]),
    direct: { native: native as Direct['native'], finish: () => NOTHING },
  };
}
