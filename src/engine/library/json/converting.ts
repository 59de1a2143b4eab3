// The rows of get<T>() and json(value). For a plain type, the call itself does the work.
import type { Callable, ClassType } from '../../cpp/meaning/entities.ts';
import { bare } from '../../cpp/meaning/types.ts';
import type { Json } from '../../execute/json-value.ts';
import type { Machine, Typed } from '../../execute/machine.ts';
import { Operand, siteOf } from '../../execute/operands.ts';
import { ownType } from '../rows.ts';
import { type Direction, findConversion, isJson, isOrderedJson } from './conversions.ts';
import { type Reader, type Writer, readerFor, writerFor, written } from './converters.ts';
import { PlainType } from './plain-values.ts';

export const jsonOf = ({ entity }: Callable): ClassType => entity.owner as ClassType;

function plainTypeOf(callee: Callable, direction: Direction, machine: Machine): PlainType | undefined {
  const [type, json] = [bare(ownType(callee)), jsonOf(callee)];
  const isLibrarys = !isJson(type) && findConversion(direction, type, json, machine.unit.std) === 'library';
  return isLibrarys ? PlainType.of(type, direction, json, machine) : undefined;
}

const reader = (callee: Callable, machine: Machine): Reader =>
  readerFor(ownType(callee), jsonOf(callee), machine);
const writer = (callee: Callable, machine: Machine): Writer =>
  writerFor(ownType(callee), jsonOf(callee), machine);

export const GET: Typed = {
  make: reader,
  shortcut(call, machine) {
    if (!call.object) return undefined;
    const [object, site] = [new Operand(call.object, machine), siteOf(call)];
    let read: Reader | undefined;
    let plain: PlainType | undefined;
    return (frame) => {
      if (read === undefined)
        [read, plain] = [reader(call.callee, machine), plainTypeOf(call.callee, 'reading', machine)];
      const json = object.of(frame) as Json;
      if (site !== undefined) machine.site = site;
      return plain?.readJson(json) ?? read(json);
    };
  },
};

export const FROM_VALUE: Typed = {
  make: writer,
  shortcut(call, machine) {
    const [operand, site, isOrdered] = [
      new Operand(call.args[0], machine),
      siteOf(call),
      isOrderedJson(call.type),
    ];
    let write: Writer | undefined;
    let plain: PlainType | undefined;
    return (frame) => {
      if (write === undefined)
        [write, plain] = [writer(call.callee, machine), plainTypeOf(call.callee, 'writing', machine)];
      const value = operand.of(frame);
      if (site !== undefined) machine.site = site;
      return plain === undefined
        ? write(value)
        : written(plain.write(value), machine.site, isOrdered, machine);
    };
  },
};
