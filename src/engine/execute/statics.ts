// Variables that outlive calls. Each is initialised when it is first used, which C++ cannot tell from before main.
import type { StaticVariable, VariableEntity } from '../cpp/meaning/entities.ts';
import { touchesState } from '../cpp/meaning/reach.ts';
import { initialiserOf, isMutable, staticVariable } from '../cpp/meaning/variables.ts';
import { notModelled, unlessRejected } from '../cpp/rejection.ts';
import { blank } from './lifetime.ts';
import type { Machine, Run } from './machine.ts';
import type { Frame, Value } from './values.ts';
import { OutOfTurn } from './signals.ts';
import type { Step } from '../cpp/meaning/code.ts';

const idle = new WeakSet<VariableEntity>();

/** Before main, a variable's initialiser may fill others, as one that registers a type does. */
function startUp(machine: Machine): void {
  if (machine.isAhead) throw new OutOfTurn();
  machine.hasStartedUp = true;
  for (const entity of machine.unit.globals) {
    if (idle.has(entity)) continue;
    const variable = unlessRejected(() => staticVariable(entity, undefined, entity.scope));
    const routine = variable && unlessRejected(() => initialiserOf(variable).routine);
    if (variable && routine && touchesState(routine)) staticValue(variable, machine);
    // An audit runs one unit hundreds of times. Within an analysis, some code may not be whole yet.
    else if (machine.unit.depth === 0) idle.add(entity);
  }
}

function initialiseStatic(variable: StaticVariable, run: Run, frame: Frame, machine: Machine): Value {
  const { statics } = machine;
  if (statics.has(variable)) {
    const known = statics.get(variable);
    if (known) return known;
    if (variable.type) return blank(variable.type, true, machine);
    throw notModelled(`${variable.name} is used in its own initialiser.`, variable.syntax.at);
  }
  statics.set(variable, undefined);
  try {
    const value = run(frame);
    statics.set(variable, value);
    return value;
  } catch (error) {
    statics.delete(variable);
    throw error;
  }
}

export function staticValue(variable: StaticVariable, machine: Machine): Value {
  if (!machine.hasStartedUp && isMutable(variable)) startUp(machine);
  return (
    machine.statics.get(variable) ??
    initialiseStatic(variable, machine.compiler.code(initialiserOf(variable).code, machine), [], machine)
  );
}

function readsLocals(part: unknown): boolean {
  if (Array.isArray(part)) return part.some(readsLocals);
  if (typeof part !== 'object' || part === null || !('op' in part)) return false;
  return part.op === 'local' || part.op === 'lambda' || Object.values(part).some(readsLocals);
}

/** A function's own static variable is initialised by whichever call comes first. */
export function staticDeclaration(
  { variable, code }: Step & { op: 'declare-static' },
  machine: Machine,
): Run {
  const run = machine.compiler.code(code, machine);
  const dependsOnCall = readsLocals(code);
  return (frame) => {
    if (machine.isAhead && (dependsOnCall || isMutable(variable))) throw new OutOfTurn();
    initialiseStatic(variable, run, frame, machine);
    return staticValue(variable, machine);
  };
}
