import { FORMATS } from '../../formats/index.ts';
import { Editor } from '../../json/editor.ts';
import { Halt, refusal } from '../../json/errors.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import { parseAside } from '../../json/transform.ts';
import type { Pass } from '../pass.ts';
import type { Step } from '../request.ts';
import { codeStep } from './code.ts';
import { flattenStep, unflattenStep } from './flatten.ts';
import { mergePatchStep, pushBackStep, updateStep } from './merge.ts';
import { patchStep } from './patch.ts';
import { atStep, setStep, valueStep } from './pointers.ts';
import type { StepDefinition } from './step.ts';
import { formatStep, textStep } from './wire.ts';

/** A new step is a row here. The menu, the links and the exported program all follow from it. */
export const STEPS: readonly StepDefinition[] = [
  textStep,
  ...Object.values(FORMATS).map(formatStep),
  flattenStep,
  unflattenStep,
  patchStep,
  mergePatchStep,
  updateStep,
  pushBackStep,
  atStep,
  valueStep,
  setStep,
  codeStep,
];

/** The bytes of a step that went over the wire. */
export interface Wire {
  step: number;
  op: string;
  bytes: Uint8Array;
}

function definitionOf(step: Step): StepDefinition {
  const definition = STEPS.find(({ op }) => op === step.op);
  if (!definition)
    throw refusal(
      `There is no step "${step.op.slice(0, 40)}". These exist: ${STEPS.map(({ op }) => op).join(', ')}.`,
    );
  for (const field of ['pointer', 'json', 'code'] as const) {
    if (definition.template?.[field] !== undefined && step[field] === undefined)
      throw refusal(`The step ${step.op} needs a "${field}".`);
  }
  return definition;
}

function parseArgument({ tree, dialect }: Pass, json: string, anchor: Node): Node {
  try {
    return parseAside(tree, json, anchor, dialect);
  } catch (error) {
    // An offset into the step's JSON would be taken for one into the input.
    if (error instanceof Halt) error.site = {};
    throw error;
  }
}

export function runStep(
  pass: Pass,
  step: Step,
  index: number,
  value: Node,
  input: Node,
  wires: Wire[],
): Node {
  const definition = definitionOf(step);
  const cause = pass.cause('edited', `Step ${index + 1}, ${definition.title}, did this.`);
  return definition.run({
    pass,
    index,
    input,
    value,
    editor: new Editor(pass.tree, value, pass.dialect.ordered),
    pointer: step.pointer ?? '',
    argument: definition.template?.json === undefined ? NONE : parseArgument(pass, step.json ?? '', value),
    edited: (before, after) => void pass.note(cause, before, after),
    sent: (bytes) => void wires.push({ step: index, op: step.op, bytes }),
  });
}
