// throw, try and catch.
import { poison } from './unknown.ts';
import { notModelled } from '../cpp/rejection.ts';
import type { Catcher, Code } from '../cpp/meaning/code.ts';
import type { Type } from '../cpp/meaning/entities.ts';
import { pathToBase } from '../cpp/meaning/lookup.ts';
import { bare, referenceTo, withConst } from '../cpp/meaning/types.ts';
import { label } from '../cpp/numbers.ts';
import { Halt } from '../json/errors.ts';
import { NONE } from '../json/kinds.ts';
import { partAt } from './calls.ts';
import { blank, libraryFunction, namedType } from './lifetime.ts';
import type { Machine, Run } from './machine.ts';
import { Thrown, Undefined, thrownBy } from './signals.ts';
import { cString, encoded, readable } from './strings.ts';
import type { Pointer } from './pointers.ts';
import { Instance, Scalar, Text, type Value } from './values.ts';

/** An exception costs JavaScript as much as this many operations. */
const COST = 100;

/** The C++ exception that a JavaScript one stands for, if it does. */
export function asThrown(error: unknown): Thrown | undefined {
  if (error instanceof Halt && error.outcome === 'throws') return thrownBy(error.message, error.site.node);
  return error instanceof Thrown ? error : undefined;
}

/** A parse error may quote half a character, which a JavaScript string has lost. */
function messageText(message: string): Text {
  const text = new Text(encoded(message));
  return message.includes('\ufffd')
    ? poison(text, notModelled('The bytes of this what() are not modelled.'))
    : text;
}

function fill(object: Value, message: string): void {
  if (!(object instanceof Instance)) return;
  const numbers: Record<string, RegExp> = {
    id: /^\[json\.exception\.\w+\.(\d+)/,
    byte: /(?:at byte|at line 1, column) (\d+)/,
  };
  for (const { slot } of object.layout.bases) fill(object.parts[slot], message);
  for (const { name, slot } of object.layout.fields) {
    const found = numbers[name]?.exec(message)?.[1];
    if (name === '__message') object.parts[slot] = messageText(message);
    else if (found) object.parts[slot] = new Scalar(Number(found));
  }
}

function objectOf(thrown: Thrown, machine: Machine): { value: Value; type: Type } {
  if (!thrown.object) {
    const type = namedType(machine.unit, thrown.className);
    const value = blank(type, true, machine);
    fill(value, thrown.what);
    thrown.object = { value, type };
  }
  return thrown.object as { value: Value; type: Type };
}

/** What `catch (const std::exception& e)` would get from `e.what()`. */
export function whatOf(thrown: Thrown, machine: Machine): string {
  if (thrown.className) return thrown.what;
  const { value, type } = objectOf(thrown, machine);
  const base = namedType(machine.unit, 'std::exception');
  const slots = pathToBase(type, base);
  if (!slots) return `an exception of type ${label(type)}, which is no std::exception`;
  return readable(
    cString(
      libraryFunction(machine, '__what', [referenceTo(withConst(base))])(partAt(value, slots)) as Pointer,
    ),
  );
}

export function throwCode({ operand: written, at }: Code & { op: 'throw' }, machine: Machine): Run {
  const operand = written && machine.compiler.code(written, machine);
  return (frame) => {
    if (!written || !operand)
      throw (
        machine.handling.at(-1) ??
        new Undefined('`throw;` with no exception in hand ends the program.', NONE, at)
      );
    const thrown = new Thrown('', '');
    thrown.object = { value: operand(frame), type: written.type };
    // One that is thrown in the place of another is about the same value.
    thrown.node = machine.handling.at(-1)?.node ?? machine.tracing.recent;
    thrown.place = machine.placeOf(at);
    throw thrown;
  };
}

/** The object that a handler binds to, if it takes this exception. */
export function caughtBy(
  { type: written }: Catcher,
  thrown: Thrown,
  machine: Machine,
): Value | true | undefined {
  machine.charge(COST);
  if (!written) return true;
  const { value, type } = objectOf(thrown, machine);
  const wanted = bare(written);
  if (wanted.kind === 'pointer' && type.kind === 'pointer')
    return wanted.to.id === type.to.id ? value : undefined;
  const slots = type.id === wanted.id ? [] : pathToBase(type, wanted);
  return slots && partAt(value, slots);
}
