// Expressions that make objects, and those that reach into them.
import type { Code } from '../cpp/meaning/code.ts';
import type { Layout, Type } from '../cpp/meaning/entities.ts';
import { layoutOf, pathToBase } from '../cpp/meaning/lookup.ts';
import { notModelled } from '../cpp/rejection.ts';
import { partAt } from './calls.ts';
import { blank } from './lifetime.ts';
import type { Machine, Run } from './machine.ts';
import { Undefined, standardError } from './signals.ts';
import { fromBytes } from './strings.ts';
import { poison } from './unknown.ts';
import { Pointer } from './pointers.ts';
import {
  Closure,
  type Frame,
  Instance,
  List,
  Literal,
  Scalar,
  Text,
  UNSET,
  type Value,
  completeObject,
} from './values.ts';
import { Operand, isOfUnion } from './operands.ts';

type Of<Op extends Code['op']> = Code & { op: Op };

export function localCode({ local, hops, at }: Of<'local'>, machine: Machine): Run {
  const { slot, initial, type } = local;
  // Only a constant expression finds a slot empty: its function is not running.
  const withoutFrame = (): Value => {
    if (initial) return machine.compiler.code(initial, machine)([]);
    const plain = type.kind === 'reference' ? type.to : type;
    if (plain.kind === 'class') return poison(blank(plain, true, machine), notConstant());
    throw notConstant();
  };
  const notConstant = (): ReturnType<typeof notModelled> =>
    notModelled(`The value of ${local.name} is not known here.`, at);
  if (hops === 0) return (frame) => frame[slot] ?? withoutFrame();
  return (frame) => {
    let closure = frame[0] as Closure | undefined;
    for (let left = hops; left > 1; left--) closure = closure?.slots[0] as Closure | undefined;
    return closure?.slots[slot] ?? closure?.live[slot] ?? withoutFrame();
  };
}

function notYetMade(at: Code['at']): never {
  throw notModelled('This member is used before its own initialiser has run, which is not modelled.', at);
}

export function partCode(code: Of<'part'>, machine: Machine): Run {
  const { slot, field, at } = code;
  const object = new Operand(code.object, machine);
  if (!field || !isOfUnion(code))
    return (frame) => (object.of(frame) as Instance).parts[slot] ?? notYetMade(at);
  const rejection = notModelled(
    `${field.name} is read while its union holds another member, which is not modelled.`,
    at,
  );
  return (frame) => {
    const union = object.of(frame) as Instance;
    if ((union.active ??= slot) !== slot)
      union.parts[slot] = poison(blank(field.type(), true, machine), rejection);
    union.active = slot;
    return union.parts[slot];
  };
}

/** Fills an object that is already where its parts' initialisers look for `this`. */
export function partsFiller(
  layout: Layout,
  codes: readonly (Code | undefined)[],
  machine: Machine,
): (instance: Instance, frame: Frame) => void {
  const parts = codes.map((code) => code && new Operand(code, machine));
  const baseCount = layout.bases.length;
  const active = codes.includes(undefined) ? codes.findIndex(Boolean) : undefined;
  return (instance, frame) => {
    for (let slot = 0; slot < parts.length; slot++) {
      const part = (instance.parts[slot] =
        parts[slot]?.of(frame) ?? blank(layout.fields[slot].type(), true, machine));
      if (slot < baseCount) part.outer = instance;
    }
    if (active !== undefined) instance.active = active;
  };
}

export function aggregateCode({ parts, self, type }: Of<'aggregate'>, machine: Machine): Run {
  const layout = layoutOf(type as Type & { kind: 'class' });
  const fill = partsFiller(layout, parts, machine);
  return (frame) => {
    const instance = new Instance(layout);
    if (self) frame[self.slot] = instance;
    fill(instance, frame);
    return instance;
  };
}

export function elementsCode(code: Of<'elements'>, machine: Machine): Run {
  const { type } = code;
  const items = code.items.map((each) => machine.compiler.code(each, machine));
  const [rest, count] = [code.rest, code.count].map((each) => each && machine.compiler.code(each, machine));
  const isText = type.kind === 'array' && type.element.id === 'char';
  return (frame) => {
    const size = count
      ? (count(frame) as Scalar).number
      : type.kind === 'array'
        ? (type.size ?? 0)
        : items.length;
    const values = new Array<Value>(items.length);
    for (let index = 0; index < items.length; index++) values[index] = items[index](frame);
    machine.checkSize(size);
    machine.charge(size);
    while (rest && values.length < size) values.push(rest(frame));
    if (!isText) return new List(values);
    const bytes = (values as Scalar[]).map(({ value }) =>
      value === undefined ? UNSET.charCodeAt(0) : Number(value) & 0xff,
    );
    return Object.assign(new Text(fromBytes(bytes), values[0]?.origin), { isArray: true });
  };
}

const literalOf = (bytes: string): Text =>
  bytes.includes('\0') ? new Literal(bytes) : Object.assign(new Text(bytes), { isArray: true });

export function stringCode({ units, type }: Of<'string'>): Run {
  const isText = type.kind === 'array' && type.element.id === 'char';
  const literal = isText ? literalOf(fromBytes(units)) : new List(units.map((unit) => new Scalar(unit)));
  return () => literal;
}

export function lambdaCode({ captures }: Of<'lambda'>, machine: Machine): Run {
  const values = captures.map(({ value }) => machine.compiler.code(value, machine));
  return (frame) => {
    const slots = [...frame];
    for (const [index, { local }] of captures.entries()) slots[local.slot] = values[index](frame);
    return new Closure(slots, frame);
  };
}

function findDerived(object: Value, to: Type, isChecked: boolean): Value | undefined {
  for (let outer: Value | undefined = object; outer; outer = outer.outer)
    if (outer instanceof Instance && outer.layout.type.id === to.id) return outer;
  const whole = completeObject(object);
  const slots = isChecked && whole instanceof Instance ? pathToBase(whole.layout.type, to) : undefined;
  return slots && partAt(whole, slots);
}

export function downcastCode(
  { operand: written, to, isChecked, category, at }: Of<'downcast'>,
  machine: Machine,
): Run {
  const operand = machine.compiler.code(written, machine);
  const isPointer = category === 'prvalue';
  return (frame) => {
    const value = operand(frame);
    if (isPointer && (value as Pointer).isNull) return value;
    const derived = findDerived(isPointer ? (value as Pointer).pointee() : value, to, isChecked);
    if (!derived && !isChecked)
      throw new Undefined(
        `This object is no ${to.name}, so casting it to one is undefined behaviour.`,
        undefined,
        at,
      );
    if (isPointer) return new Pointer(undefined, 0, derived);
    if (!derived) throw standardError('bad_cast', 'std::bad_cast');
    return derived;
  };
}
