// get<T>(), get_to() and json(value) in running code: the user's conversion is called, and the library's own is the host's.
import { callCandidate } from '../../cpp/meaning/calls.ts';
import type { ClassType, Type } from '../../cpp/meaning/entities.ts';
import { construct, convert } from '../../cpp/meaning/initialise.ts';
import { viableWith } from '../../cpp/meaning/overloads.ts';
import { bare, libraryName, referenceTo, typeArgument, withConst } from '../../cpp/meaning/types.ts';
import { type Place, illFormed } from '../../cpp/rejection.ts';
import { Json } from '../../execute/json-value.ts';
import { NOWHERE, creator, libraryFunction, namedType, synthesise } from '../../execute/lifetime.ts';
import { type Entry, type Machine } from '../../execute/machine.ts';
import { List, type Value } from '../../execute/values.ts';
import { type Node } from '../../json/kinds.ts';
import {
  type Direction,
  type UsersConversion,
  conversionArguments,
  convertsToString,
  findConversion,
  isJson,
  isOrderedJson,
} from './conversions.ts';
import { stringNode } from './scalars.ts';
import { PlainType } from './plain-values.ts';
import { Watched } from '../../execute/watch.ts';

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

export function libraryReader(type: Type, json: ClassType, machine: Machine): Reader {
  if (type.id === json.id) return (value) => value.clone();
  const plain = PlainType.of(type, 'reading', json, machine);
  let byHost: Reader | undefined;
  const general: Reader = (value) => (byHost ??= machine.host.reader(type, isOrderedJson(json)))(value);
  return plain ? (value) => plain.readJson(value) ?? plain.readChanged(value, general) : general;
}

/** Elements of an array are assigned one by one, so pointers to them stay good. */
export function overwrite(into: Value, value: Value, type: Type): void {
  if (value.obstacle instanceof Watched) return void value.obstacle.into(into);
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

/** A json of a node that the line at `site` has just made. */
export function written(node: Node, site: Place | undefined, isOrdered: boolean, machine: Machine): Json {
  if (site !== undefined) machine.tracing.wrote(node, site);
  return new Json(machine.store, isOrdered, node);
}

export function libraryWriter(type: Type, json: ClassType, machine: Machine): Writer {
  const isOrdered = isOrderedJson(json);
  if (type.id === json.id) return (value) => (value as Json).clone();
  if (type.kind === 'nullptr') return () => new Json(machine.store, isOrdered);
  const plain = PlainType.of(type, 'writing', json, machine);
  let write: ((value: Value) => Node) | undefined;
  if (!plain && type.kind === 'class' && !isJson(type) && convertsToString(type, machine.unit.std)) {
    const text = synthesise(machine, [referenceTo(withConst(type))], (args, scope) =>
      construct(namedType(scope.unit, 'std::string'), args, scope, NOWHERE),
    );
    write = (value) => stringNode(text(value), machine);
  }
  return (value) => {
    const { site } = machine;
    const node = plain ? plain.write(value) : (write ??= machine.host.writer(type, isOrdered))(value);
    return written(node, site, isOrdered, machine);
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
