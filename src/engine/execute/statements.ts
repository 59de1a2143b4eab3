// Typed steps in, closures out. Each says how it ended.
import { type Body, type Code, type Step } from '../cpp/meaning/code.ts';
import { returnTypeOf } from '../cpp/meaning/functions.ts';
import { layoutOf } from '../cpp/meaning/lookup.ts';
import { notModelled } from '../cpp/rejection.ts';
import { NONE } from '../json/kinds.ts';
import { asThrown, caughtBy, whatOf } from './exceptions.ts';
import { blank } from './lifetime.ts';
import type { Machine, Run } from './machine.ts';
import { NOTHING } from './natives.ts';
import { partsFiller } from './objects.ts';
import { Condition } from './conditions.ts';
import { Undefined } from './signals.ts';
import { staticDeclaration } from './statics.ts';
import { type Frame, Instance, type Scalar, normalised } from './values.ts';
import { Block, type Ending, Jump, type Perform, flattened } from './blocks.ts';
import { Operand } from './operands.ts';

type Of<Op extends Step['op']> = Step & { op: Op };

/** What one pass through code costs, by how much was compiled for it. */
const costOf = (compiled: number): number => 1 + Math.min(compiled >> 1, 40);

function sequence(steps: readonly Step[], machine: Machine): Block {
  return new Block(steps, (step) => compileStep(step, machine), machine);
}

function blockOf(step: Step, machine: Machine): Block {
  return sequence(flattened(step.op === 'block' ? step.steps : [step]), machine);
}

function loop(
  { test: condition, step: next, body: inner, testsLast, at }: Of<'loop'>,
  machine: Machine,
): Perform {
  const before = machine.compiled;
  const test = condition && new Condition(condition, machine);
  const step = next && machine.compiler.code(next, machine);
  const body = blockOf(inner, machine);
  const cost = costOf(machine.compiled - before);
  const site = at.text === 'library' ? undefined : at;
  return (frame) => {
    for (let isFirst = testsLast; isFirst || test === undefined || test.holds(frame); isFirst = false) {
      if (site !== undefined) machine.site = site;
      machine.charge(cost);
      const ending = body.run(frame);
      if (ending === Jump.Break) break;
      if (ending === Jump.Return || ending === Jump.Goto) return ending;
      step?.(frame);
    }
    return NOTHING;
  };
}

function choice({ value: written, steps }: Of<'switch'>, machine: Machine): Perform {
  const value = new Operand(written, machine);
  const starts = new Map(
    steps.flatMap((step, index) =>
      step.op === 'case'
        ? [[step.value === undefined ? undefined : normalised(step.value), index] as const]
        : [],
    ),
  );
  const block = sequence(steps, machine);
  const otherwise = starts.get(undefined) ?? steps.length;
  // A jump may pass over a declaration that has no initialiser.
  const skippable = sequence(
    steps.filter((step) => step.op === 'declare' && step.code.op === 'blank'),
    machine,
  );
  return (frame) => {
    const { exact, origin } = value.of(frame) as Scalar;
    const start = starts.get(exact);
    machine.tracing.test(origin, start !== undefined);
    skippable.run(frame);
    const ending = block.run(frame, start ?? otherwise);
    return ending === Jump.Break ? NOTHING : ending;
  };
}

function attempt({ body: inner, catchers }: Of<'try'>, machine: Machine): Perform {
  const body = blockOf(inner, machine);
  const handlers = catchers.map((catcher) => blockOf(catcher.body, machine));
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
        return handlers[index].run(frame);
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
      const ending = body.run(frame);
      machine.trying = trying;
      return ending;
    } catch (error) {
      machine.trying = trying;
      return handle(error, frame);
    }
  };
}

function compileStep(step: Step, machine: Machine): Perform {
  switch (step.op) {
    case 'evaluate':
    case 'declare':
      return machine.compiler.code(step.code, machine);
    case 'declare-static':
      return staticDeclaration(step, machine);
    case 'block': {
      const block = blockOf(step, machine);
      return (frame) => block.run(frame);
    }
    case 'if': {
      const [test, chosen] = [new Condition(step.test, machine), blockOf(step.chosen, machine)];
      const otherwise = step.otherwise && blockOf(step.otherwise, machine);
      return (frame) => (test.holds(frame) ? chosen : otherwise)?.run(frame) ?? NOTHING;
    }
    case 'loop':
      return loop(step, machine);
    case 'switch':
      return choice(step, machine);
    case 'try':
      return attempt(step, machine);
    case 'return': {
      const value = step.code && new Operand(step.code, machine);
      return (frame) => {
        machine.result = value?.of(frame) ?? NOTHING;
        return Jump.Return;
      };
    }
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
  const only = makeObject ? undefined : returnedBy(body.step);
  const returned = only && new Operand(only, machine);
  const block = returned ? sequence([], machine) : blockOf(body.step, machine);
  const cost = costOf(machine.compiled - before);
  let isVoid: boolean | undefined;
  const run: Run = (frame) => {
    machine.charge(cost);
    if (returned !== undefined) return returned.of(frame);
    if (makeObject !== undefined) makeObject(frame);
    const ending = block.run(frame);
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
