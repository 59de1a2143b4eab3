// Steps in a row. One class serves for every block, so that running one calls no closure but those of its steps.
import type { Step } from '../cpp/meaning/code.ts';
import { asThrown } from './exceptions.ts';
import { destroy } from './lifetime.ts';
import type { Machine } from './machine.ts';
import { NOTHING } from './natives.ts';
import type { Frame, Value } from './values.ts';

export const enum Jump {
  Break,
  Continue,
  Return,
  Goto,
}

/** A step that ends normally gives any value, so that an expression serves as a step. */
export type Ending = Jump | Value;
export type Perform = (frame: Frame) => Ending;

const UNMADE = undefined as unknown as Value;
const NO_SLOT = -1;

const needsOwnBlock = (step: Step): boolean =>
  step.op === 'label' || step.op === 'case' || (step.op === 'declare' && step.destructs === true);

/** Takes in the steps of each inner block that holds no label and ends no object. */
export function flattened(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) =>
    step.op === 'block' && !step.steps.some(needsOwnBlock) ? flattened(step.steps) : step,
  );
}

export class Block {
  declare private readonly performs: Perform[];
  /** For each step, the local that it declares. */
  declare private readonly declared: number[];
  /** The locals that have destructors, the last first. */
  declare private readonly owned: number[];
  private readonly labels: Map<string, number>;

  /** For a declaration, `compile` gives the closure of its initialiser. */
  constructor(
    steps: readonly Step[],
    compile: (step: Step) => Perform,
    private readonly machine: Machine,
  ) {
    this.performs = steps.map(compile);
    this.declared = steps.map((step) => (step.op === 'declare' ? step.local.slot : NO_SLOT));
    this.owned = steps
      .flatMap((step) => (step.op === 'declare' && step.destructs ? step.local.slot : []))
      .reverse();
    this.labels = new Map(
      steps.flatMap((step, index) => (step.op === 'label' ? [[step.label, index] as const] : [])),
    );
  }

  run(frame: Frame, start: number = 0): Ending {
    return this.owned.length === 0 ? this.runSteps(frame, start) : this.runAndDestroy(frame, start);
  }

  private runSteps(frame: Frame, start: number): Ending {
    const { performs, declared } = this;
    for (let index = start; index < performs.length; index++) {
      const slot = declared[index];
      const perform = performs[index];
      if (slot !== NO_SLOT) frame[slot] = UNMADE;
      const ending = perform(frame);
      if (slot !== NO_SLOT) frame[slot] = ending as Value;
      if (typeof ending !== 'number') continue;
      const label = ending === Jump.Goto ? this.labels.get(this.machine.label) : undefined;
      if (label === undefined) return ending;
      this.machine.charge(performs.length);
      index = label;
    }
    return NOTHING;
  }

  private runAndDestroy(frame: Frame, start: number): Ending {
    for (const slot of this.owned) frame[slot] = UNMADE;
    let ending: Ending;
    try {
      ending = this.runSteps(frame, start);
    } catch (error) {
      if (asThrown(error)) this.destroyOwned(frame);
      throw error;
    }
    this.destroyOwned(frame);
    return ending;
  }

  private destroyOwned(frame: Frame): void {
    const { machine } = this;
    const { result } = machine;
    for (const slot of this.owned) if (frame[slot]) destroy(frame[slot], machine);
    machine.result = result;
  }
}
