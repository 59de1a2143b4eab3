// Typed code in, effects out: a machine runs it as closures, on values that remember where in the data they came from.
import type { Rules } from '../cpp/meaning/code.ts';
import type { Unit } from '../cpp/meaning/entities.ts';
import { illFormed, notModelled } from '../cpp/rejection.ts';
import { Tree } from '../json/tree.ts';
import { entryOf } from './calls.ts';
import { asThrown } from './exceptions.ts';
import { compileCode } from './expressions.ts';
import { type Compiler, type Host, Machine, type Natives } from './machine.ts';
import { Undefined } from './signals.ts';
import { compileBody } from './statements.ts';
import type { Scalar } from './values.ts';

const COMPILER: Compiler = { code: compileCode, body: compileBody, entry: entryOf };

export function newMachine(unit: Unit, natives: Natives, tree: Tree, host: Host): Machine {
  return new Machine(unit, natives, COMPILER, tree, host);
}

function needsData(): never {
  throw notModelled('A constant that is made with JSON is not modelled.');
}

export const NO_HOST: Host = {
  reader: needsData,
  writer: needsData,
  noteCast: needsData,
  noteFallback: needsData,
  step: needsData,
  nested: needsData,
};

/** Works out constant expressions, on a machine of their own. */
export function constantEvaluator(unit: () => Unit, natives: Natives): Rules['evaluate'] {
  let machine: Machine | undefined;
  return (code) => {
    machine ??= Object.assign(newMachine(unit(), natives, new Tree(), NO_HOST), { hasStartedUp: true });
    if (unit().depth <= 1) machine.refill();
    try {
      return (compileCode(code, machine)([]) as Scalar).exact;
    } catch (error) {
      throw error instanceof Undefined || asThrown(error)
        ? illFormed('This is no constant.', code.at)
        : error;
    }
  };
}
