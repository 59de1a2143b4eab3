// Typed steps in, closures out. Each says how it ended.
import { type Body, type Code, type Step } from '../cpp/meaning/code.ts';
import { returnTypeOf } from '../cpp/meaning/functions.ts';
import { layoutOf } from '../cpp/meaning/lookup.ts';
import { notModelled } from '../cpp/rejection.ts';
import { NONE } from '../json/kinds.ts';
import { asThrown, caughtBy, whatOf } from './exceptions.ts';
import { blank, destroy } from './lifetime.ts';
import type { Machine, Run } from './machine.ts';
import { NOTHING } from './natives.ts';
import { partsFiller } from './objects.ts';
import { testCode } from './operators.ts';
import { Undefined } from './signals.ts';
import { staticDeclaration } from './statics.ts';
import { type Frame, Instance, type Scalar, type Value, normalised } from './values.ts';

const enum Jump {
  Break,
  Continue,
  Return,
  Goto,
}

/** A step that ends normally gives any value, so that an expression serves as a step. */
type Ending = Jump | Value;
type Perform = (frame: Frame) => Ending;
type Of<Op extends Step['op']> = Step & { op: Op };

/** What one pass through code costs, by how much was compiled for it. */
const costOf = (compiled: number): number => 1 + Math.min(compiled >> 1, 40);

/** A block that holds no label and ends no object needs no closure of its own. */
function flattened(steps: readonly Step[]): Step[] {
  const isOwnScope = (step: Step): boolean =>
    step.op === 'label' || step.op === 'case' || (step.op === 'declare' && step.destructs === true);
  return steps.flatMap((step) =>
    step.op === 'block' && !step.steps.some(isOwnScope) ? flattened(step.steps) : step,
  );
}

function sequence(steps: readonly Step[], machine: Machine): (frame: Frame, start?: number) => Ending {
  // A declaration is carried out here, which saves it a closure.
  const declared = steps.map((step) => (step.op === 'declare' ? step.local.slot : -1));
  const performs = steps.map((step) =>
    step.op === 'declare' ? machine.compiler.code(step.code, machine) : compileStep(step, machine),
  );
  const labels = new Map(
    steps.flatMap((step, index) => (step.op === 'label' ? [[step.label, index] as const] : [])),
  );
  const plain = (frame: Frame, start: number = 0): Ending => {
    for (let index = start; index < performs.length; index++) {
      const slot = declared[index];
      if (slot >= 0) frame[slot] = undefined as unknown as Value;
      const ending = performs[index](frame);
      if (slot >= 0) frame[slot] = ending as Value;
      if (typeof ending !== 'number') continue;
      const label = ending === Jump.Goto ? labels.get(machine.label) : undefined;
      if (label === undefined) return ending;
      machine.charge(performs.length);
      index = label;
    }
    return NOTHING;
  };
  const slots = steps
    .flatMap((step) => (step.op === 'declare' && step.destructs ? step.local.slot : []))
    .reverse();
  if (slots.length === 0) return plain;
  const end = (frame: Frame): void => {
    const { result } = machine;
    for (const slot of slots) if (frame[slot]) destroy(frame[slot], machine);
    machine.result = result;
  };
  return (frame, start) => {
    for (const slot of slots) frame[slot] = undefined as unknown as Value;
    let ending: Ending;
    try {
      ending = plain(frame, start);
    } catch (error) {
      if (asThrown(error)) end(frame);
      throw error;
    }
    end(frame);
    return ending;
  };
}

function loop(
  { test: condition, step: next, body: inner, testsLast, at }: Of<'loop'>,
  machine: Machine,
): Perform {
  const before = machine.compiled;
  const test = condition && testCode(condition, machine);
  const step = next && machine.compiler.code(next, machine);
  const body = compileStep(inner, machine);
  const cost = costOf(machine.compiled - before);
  const site = at.text === 'library' ? undefined : at;
  return (frame) => {
    for (let isFirst = testsLast; isFirst || !test || test(frame); isFirst = false) {
      if (site) machine.site = site;
      machine.charge(cost);
      const ending = body(frame);
      if (ending === Jump.Break) break;
      if (ending === Jump.Return || ending === Jump.Goto) return ending;
      step?.(frame);
    }
    return NOTHING;
  };
}

function choice({ value: written, steps }: Of<'switch'>, machine: Machine): Perform {
  const value = machine.compiler.code(written, machine);
  const starts = new Map(
    steps.flatMap((step, index) =>
      step.op === 'case'
        ? [[step.value === undefined ? undefined : normalised(step.value), index] as const]
        : [],
    ),
  );
  const run = sequence(steps, machine);
  const otherwise = starts.get(undefined) ?? steps.length;
  // A jump may pass over a declaration that has no initialiser.
  const skippable = steps.flatMap((step) =>
    step.op === 'declare' && step.code.op === 'blank' ? compileStep(step, machine) : [],
  );
  return (frame) => {
    const { exact, origin } = value(frame) as Scalar;
    const start = starts.get(exact);
    machine.tracing.test(origin, start !== undefined);
    for (const declare of skippable) declare(frame);
    const ending = run(frame, start ?? otherwise);
    return ending === Jump.Break ? NOTHING : ending;
  };
}

function attempt({ body: inner, catchers }: Of<'try'>, machine: Machine): Perform {
  const body = compileStep(inner, machine);
  const handlers = catchers.map((catcher) => compileStep(catcher.body, machine));
  const handle = (error: unknown, frame: Frame): Ending => {
    const thrown = asThrown(error);
    for (const [index, catcher] of thrown ? catchers.entries() : []) {
      const caught = thrown && caughtBy(catcher, thrown, machine);
      if (!thrown || !caught) continue;
      if (catcher.local && caught !== true) frame[catcher.local.slot] = caught;
      if (thrown.node !== NONE)
        machine.tracing.swallowed.set(machine.tree.origin(thrown.node), machine.placeOf(catcher.at));
      machine.handling.push(thrown);
      try {
        return handlers[index](frame);
      } finally {
        machine.handling.pop();
      }
    }
    throw error;
  };
  return (frame) => {
    const { trying } = machine;
    try {
      machine.trying++;
      const ending = body(frame);
      machine.trying = trying;
      return ending;
    } catch (error) {
      machine.trying = trying;
      return handle(error, frame);
    }
  };
}

function compileStep(step: Step, machine: Machine): Perform {
  const run = 'code' in step && step.code ? machine.compiler.code(step.code, machine) : () => NOTHING;
  switch (step.op) {
    case 'evaluate':
      return run;
    case 'declare': {
      const { slot } = step.local;
      return (frame) => {
        frame[slot] = undefined as unknown as Value;
        frame[slot] = run(frame);
        return NOTHING;
      };
    }
    case 'declare-static':
      return staticDeclaration(step, run, machine);
    case 'block': {
      const [only] = step.steps;
      if (step.steps.length === 1 && only.op !== 'declare') return compileStep(only, machine);
      return sequence(flattened(step.steps), machine);
    }
    case 'if': {
      const [test, chosen] = [testCode(step.test, machine), compileStep(step.chosen, machine)];
      const otherwise = step.otherwise && compileStep(step.otherwise, machine);
      return (frame) => (test(frame) ? chosen(frame) : otherwise ? otherwise(frame) : NOTHING);
    }
    case 'loop':
      return loop(step, machine);
    case 'switch':
      return choice(step, machine);
    case 'try':
      return attempt(step, machine);
    case 'return':
      return (frame) => {
        machine.result = run(frame);
        return Jump.Return;
      };
    case 'goto':
      return () => {
        machine.label = step.label;
        return Jump.Goto;
      };
    case 'break':
      return () => Jump.Break;
    case 'continue':
      return () => Jump.Continue;
    default:
      return () => NOTHING;
  }
}

/** Gives a constructor its object. */
function objectMaker(
  { routine: { callable }, parts, delegate }: Body,
  machine: Machine,
): ((frame: Frame) => void) | undefined {
  if (!callable?.self || callable.syntax.role !== 'constructor') return undefined;
  const { self } = callable;
  const layout = layoutOf(self);
  const whole = delegate
    ? machine.compiler.code(delegate, machine)
    : layout.syntax.native !== undefined && (() => blank(self, true, machine));
  if (whole) return (frame) => void (frame[0] = whole(frame));
  const fill = partsFiller(layout, parts ?? [], machine);
  return (frame) => fill((frame[0] = new Instance(layout)), frame);
}

/** A body that is one `return` needs no word of how it ended. */
function returnedBy(step: Step): Code | undefined {
  if (step.op === 'block') return step.steps.length === 1 ? returnedBy(step.steps[0]) : undefined;
  return step.op === 'return' ? step.code : undefined;
}

export function compileBody(body: Body, machine: Machine): Run {
  const { callable } = body.routine;
  const before = machine.compiled;
  const makeObject = objectMaker(body, machine);
  const returned = makeObject ? undefined : returnedBy(body.step);
  const perform = returned ? machine.compiler.code(returned, machine) : compileStep(body.step, machine);
  const cost = costOf(machine.compiled - before);
  let isVoid: boolean | undefined;
  const run: Run = (frame) => {
    machine.charge(cost);
    if (makeObject !== undefined) makeObject(frame);
    const ending = perform(frame);
    if (returned !== undefined) return ending as Value;
    if (makeObject !== undefined) return frame[0];
    if (ending === Jump.Return) return machine.result;
    if (ending === Jump.Goto) throw notModelled('A goto into a block is not modelled.', callable?.syntax.at);
    if (!callable || (isVoid ??= returnTypeOf(callable).kind === 'void')) return NOTHING;
    throw new Undefined(
      `${callable.name} ends without returning a value, which is undefined behaviour.`,
      NONE,
      callable.syntax.at,
    );
  };
  if (!callable?.syntax.type.isNoexcept || callable.syntax.at.text === 'library') return run;
  return (frame) => {
    machine.trying++;
    try {
      return run(frame);
    } catch (error) {
      const thrown = asThrown(error);
      if (!thrown) throw error;
      const reason = `An exception leaves ${callable.name}, which is noexcept, so the program is terminated: ${whatOf(thrown, machine)}`;
      throw new Undefined(reason, thrown.node, callable.syntax.at);
    } finally {
      machine.trying--;
    }
  };
}
