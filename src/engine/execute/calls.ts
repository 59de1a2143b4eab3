// Calls: plain, virtual and through pointers.
import { specialKind } from '../cpp/meaning/classes.ts';
import type { Call, Code } from '../cpp/meaning/code.ts';
import type { Callable, ClassType, Layout } from '../cpp/meaning/entities.ts';
import { isVirtual, returnTypeOf, sameMemberIn } from '../cpp/meaning/functions.ts';
import { layoutOf, pathToBase } from '../cpp/meaning/lookup.ts';
import { notModelled } from '../cpp/rejection.ts';
import { zeroFill } from './lifetime.ts';
import type { Entry, Machine, Run } from './machine.ts';
import { nativeEntry, specialEntry } from './natives.ts';
import { Undefined } from './signals.ts';
import { type Handle, Pointer } from './pointers.ts';
import { type Frame, Instance, type Value } from './values.ts';
import { invocation } from './invocation.ts';

export function entryOf(callee: Callable, machine: Machine): Entry {
  const { syntax, self, entity } = callee;
  if (syntax.native !== undefined) return nativeEntry(callee, syntax.native, machine);
  const isHeldWhole = self && (self.info.captures || layoutOf(self).syntax.native !== undefined);
  const kind = isHeldWhole && syntax.special === 'default' ? specialKind(entity) : undefined;
  if (self && kind) return specialEntry(callee, kind, machine);
  const body = machine.unit.rules.body(callee);
  const size = Math.max(body.routine.slotCount, 1 + callee.parameters.length);
  return { size, run: machine.compiler.body(body, machine), direct: undefined };
}

export function partAt(object: Value, slots: readonly number[]): Value {
  let part = object;
  for (let index = 0; index < slots.length; index++) part = (part as Instance).parts[slots[index]];
  return part;
}

const overriders = new WeakMap<Callable, Map<Layout, Callable | undefined>>();

function overriderIn(layout: Layout, callee: Callable): Callable | undefined {
  const known = overriders.get(callee) ?? new Map<Layout, Callable | undefined>();
  if (!known.has(layout)) overriders.set(callee, known.set(layout, sameMemberIn(layout.type, callee, true)));
  return known.get(layout);
}

/** Calls the last function that overrides this one, on the way from the object out to its complete object. */
export function callVirtual(callee: Callable, frame: Frame, machine: Machine): Value {
  let chosen = callee;
  for (let object = frame[0].outer; object; object = object.outer) {
    const overrider = overriderIn(object.layout, callee);
    if (overrider) [chosen, frame[0]] = [overrider, object];
  }
  if (chosen.syntax.special === 'pure')
    throw new Undefined(`The pure virtual function ${chosen.name} is called, which is undefined behaviour.`);
  const result = machine.entry(chosen).run(frame);
  const [declared, actual] = [returnTypeOf(callee), returnTypeOf(chosen)];
  if (declared.id === actual.id || !('to' in declared) || !('to' in actual)) return result;
  const slots = pathToBase(actual.to, declared.to) ?? [];
  if (!(result instanceof Pointer)) return partAt(result, slots);
  return result.isNull ? result : new Pointer(undefined, 0, partAt(result.pointee(), slots));
}

export function callCode(code: Call, machine: Machine): Run {
  const { callee, isVirtual: isDispatched, args, zeroes } = code;
  const row =
    callee.syntax.native === undefined ? undefined : machine.natives.functions[callee.syntax.native];
  const shortcut = typeof row === 'object' ? row.shortcut?.(code, machine) : undefined;
  if (shortcut) return shortcut;
  const find = (): Entry =>
    isDispatched
      ? { size: args.length + 1, run: (frame) => callVirtual(callee, frame, machine) }
      : machine.entry(callee);
  const run = invocation(code, find, machine);
  if (!zeroes) return run;
  return (frame) => {
    const value = run(frame);
    zeroFill(value);
    return value;
  };
}

export function callPointerCode(code: Code & { op: 'call-pointer' }, machine: Machine): Run {
  const compile = (each: Code): Run => machine.compiler.code(each, machine);
  const [pointer, object, args] = [
    compile(code.pointer),
    code.object && compile(code.object),
    code.args.map(compile),
  ];
  return (frame) => {
    const self = object?.(frame);
    const { to } = pointer(frame) as Handle;
    if (!to || !('callee' in to))
      throw new Undefined(
        'A null function pointer is called, which is undefined behaviour.',
        undefined,
        code.at,
      );
    const values = args
      .toReversed()
      .map((each) => each(frame))
      .reverse();
    if (!self) return machine.call(to.callee, to.closure, ...values);
    const inner = [baseOf(self, to.callee.self), ...values];
    return isVirtual(to.callee)
      ? callVirtual(to.callee, inner, machine)
      : machine.entry(to.callee).run(inner);
  };
}

/** The part of an object that a pointer to a member of one of its bases applies to. */
export function baseOf(object: Value, owner: ClassType | undefined): Value {
  if (!(object instanceof Instance) || !owner || object.layout.type.id === owner.id) return object;
  const slots = pathToBase(object.layout.type, owner);
  if (!slots) throw notModelled('This use of a pointer to a member is not modelled.');
  return partAt(object, slots);
}
