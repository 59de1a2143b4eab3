// get<T>(), get_to() and json(value) in running code: the user's conversion is called, and the library's own is the host's.
import { callCandidate } from '../../cpp/meaning/calls.ts';
import type { ClassType, Type } from '../../cpp/meaning/entities.ts';
import { construct, convert } from '../../cpp/meaning/initialise.ts';
import { viableWith } from '../../cpp/meaning/overloads.ts';
import { bare, libraryName, referenceTo, typeArgument, withConst } from '../../cpp/meaning/types.ts';
import { type Arithmetic, isArithmetic } from '../../cpp/numbers.ts';
import { illFormed } from '../../cpp/rejection.ts';
import { safeRange } from '../../execute/arithmetic.ts';
import { Json } from '../../execute/json-value.ts';
import { NOWHERE, creator, libraryFunction, namedType, synthesise } from '../../execute/lifetime.ts';
import { type Entry, type Machine } from '../../execute/machine.ts';
import { valueOf } from '../../execute/operators.ts';
import { cString, pointeeOrigin } from '../../execute/strings.ts';
import { List, Pointer, Scalar, Text, type Value } from '../../execute/values.ts';
import { NONE, type Node, ValueKind, WIDE } from '../../json/kinds.ts';
import {
  type Direction,
  type UsersConversion,
  conversionArguments,
  convertsToString,
  findConversion,
  isCString,
  isJson,
  isNarrowString,
  isOrderedJson,
} from './conversions.ts';

export type Reader = (json: Json) => Value;
export type Filler = (json: Json, into: Value) => void;
export type Writer = (value: Value) => Json;

function caller(
  direction: Direction,
  { callee, returnsValue }: UsersConversion,
  type: Type,
  json: ClassType,
  machine: Machine,
): (...args: Value[]) => Value {
  const types = conversionArguments(direction, type, json).slice(0, returnsValue ? 1 : 2);
  const takesAsGiven =
    types.every((each, index) => callee.parameters[index].id === each.id) &&
    types.length === callee.parameters.length;
  let entry: Entry | undefined;
  if (takesAsGiven && !returnsValue)
    return (first, second) => {
      entry ??= machine.entry(callee);
      const frame = new Array<Value>(entry.size);
      frame[0] = frame[1] = first;
      frame[2] = second;
      return entry.run(frame);
    };
  return synthesise(machine, types, (args, scope) => {
    const candidate = viableWith(callee, { args, scope, at: NOWHERE });
    if (!candidate) throw illFormed(`${callee.name} cannot be called.`, callee.syntax.at);
    return returnsValue ? convert(callCandidate(candidate), type, scope) : callCandidate(candidate);
  });
}

/** The commonest reads, where nothing changes. Anything else gives undefined, and is left to the host. */
function quickReader(type: Type, { tree, store }: Machine): ((json: Json) => Value | undefined) | undefined {
  if (isNarrowString(type))
    return (json) =>
      json.kind === ValueKind.String ? new Text(store.textOf(json.toNode()), json.origin) : undefined;
  if (!isArithmetic(type) || (type.kind === 'float' && type.bits === 32)) return undefined;
  const [min, max] = type.kind === 'integer' ? safeRange(type) : [-Infinity, Infinity];
  const [first, last] =
    type.kind === 'bool'
      ? [ValueKind.Boolean, ValueKind.Boolean]
      : [ValueKind.Integer, type.kind === 'float' ? ValueKind.Float : ValueKind.Unsigned];
  return (json) => {
    const node = json.kind >= first && json.kind <= last ? json.toNode() : NONE;
    const value = node === NONE || tree.has(node, WIDE) ? NaN : tree.narrowNumber(node);
    return value >= min && value <= max ? new Scalar(value, json.origin) : undefined;
  };
}

export function libraryReader(type: Type, json: ClassType, machine: Machine): Reader {
  if (type.id === json.id) return (value) => value.clone();
  const quick = quickReader(type, machine);
  let general: Reader | undefined;
  return (value) => quick?.(value) ?? (general ??= machine.host.reader(type, isOrderedJson(json)))(value);
}

/** Elements of an array are assigned one by one, so pointers to them stay good. */
export function overwrite(into: Value, value: Value, type: Type): void {
  if (type.kind !== 'array' || !(into instanceof List) || !(value instanceof List)) return into.become(value);
  for (const [index, item] of value.items.entries()) overwrite(into.items[index], item, type.element);
}

export function fillerFor(given: Type, json: ClassType, machine: Machine): Filler {
  const type = bare(given);
  return machine.memo(`fill ${json.id} ${type.id}`, (): Filler => {
    const found = isJson(type) ? undefined : findConversion('reading', type, json, machine.unit.std);
    if (found && found !== 'library' && !found.returnsValue) {
      const call = caller('reading', found, type, json, machine);
      return (value, into) => machine.host.nested(call, value, into, into);
    }
    const read = readerFor(type, json, machine);
    const element =
      type.kind === 'array'
        ? type.element
        : libraryName(type) === 'std::array'
          ? typeArgument(type as ClassType)
          : undefined;
    if (found !== 'library' || !element || element.kind === 'array' || isJson(element))
      return (value, into) => overwrite(into, read(value), type);
    // An array is filled in place, so what was read before an exception stays, for a catch to see.
    const types = conversionArguments('reading', type, json);
    return (value, into) => {
      if (machine.trying > 0 && value.isArray)
        libraryFunction(machine, 'nlohmann::detail::__fill_each', types)(value, into);
      else overwrite(into, read(value), type);
    };
  });
}

export function readerFor(given: Type, json: ClassType, machine: Machine): Reader {
  const type = bare(given);
  return machine.memo(`read ${json.id} ${type.id}`, (): Reader => {
    const found = isJson(type) ? undefined : findConversion('reading', type, json, machine.unit.std);
    if (!found || found === 'library') return libraryReader(type, json, machine);
    if (found.returnsValue) return caller('reading', found, type, json, machine);
    const [create, fill] = [creator(type, machine), fillerFor(type, json, machine)];
    return (value) => {
      const made = create();
      fill(value, made);
      return made;
    };
  });
}

export function numberNode(scalar: Scalar, type: Arithmetic, machine: Machine): Node {
  const { store, tree } = machine;
  const value = valueOf(scalar, { at: NOWHERE }, machine);
  const kind =
    type.kind === 'bool'
      ? ValueKind.Boolean
      : type.kind === 'float' && typeof value === 'number'
        ? ValueKind.Float
        : type.kind === 'float' || type.signed
          ? ValueKind.Integer
          : ValueKind.Unsigned;
  const node = store.add(
    type.kind === 'float' && typeof value === 'bigint' && value > 0n ? ValueKind.Unsigned : kind,
    scalar.origin,
  );
  return typeof value === 'number' ? tree.setNumber(node, value) : tree.setInteger(node, value);
}

export function stringNode(value: Value, { store }: Machine): Node {
  const pointer = value instanceof Text && value.isArray ? new Pointer(value) : value;
  return pointer instanceof Pointer
    ? store.string(cString(pointer), pointeeOrigin(pointer))
    : store.string((value as Text).value, value.origin);
}

export function libraryWriter(type: Type, json: ClassType, machine: Machine): Writer {
  const isOrdered = isOrderedJson(json);
  if (type.id === json.id) return (value) => (value as Json).clone();
  if (type.kind === 'nullptr') return () => new Json(machine.store, isOrdered);
  let write: ((value: Value) => Node) | undefined;
  if (isArithmetic(type) && type.id !== 'long double')
    write = (value) => numberNode(value as Scalar, type, machine);
  else if (isNarrowString(type) || isCString(type)) write = (value) => stringNode(value, machine);
  else if (type.kind === 'class' && !isJson(type) && convertsToString(type, machine.unit.std)) {
    const text = synthesise(machine, [referenceTo(withConst(type))], (args, scope) =>
      construct(namedType(scope.unit, 'std::string'), args, scope, NOWHERE),
    );
    write = (value) => stringNode(text(value), machine);
  }
  return (value) => {
    const { site } = machine;
    const node = (write ??= machine.host.writer(type, isOrdered))(value);
    if (site) machine.tracing.writtenAt.set(node, site);
    return new Json(machine.store, isOrdered, node);
  };
}

export function writerFor(given: Type, json: ClassType, machine: Machine): Writer {
  const type = bare(given);
  return machine.memo(`write ${json.id} ${type.id}`, (): Writer => {
    const found = isJson(type) ? 'library' : findConversion('writing', type, json, machine.unit.std);
    if (found === 'library') return libraryWriter(type, json, machine);
    if (!found)
      return synthesise(machine, [referenceTo(withConst(type))], (args, scope) =>
        construct(json, args, scope, NOWHERE),
      ) as Writer;
    const call = caller('writing', found, type, json, machine);
    return (value) => {
      const made = new Json(machine.store, isOrderedJson(json));
      machine.host.nested(call, made, value, made);
      return made;
    };
  });
}
