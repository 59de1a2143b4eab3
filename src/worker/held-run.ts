import { compile } from '../engine/copy/compile.ts';
import { describerFor, resolveText } from '../engine/copy/units.ts';
import type { Stage } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { Rejection, attempt } from '../engine/cpp/rejection.ts';
import type { Rows } from '../engine/inspect/outline.ts';
import { InputPositions } from '../engine/inspect/positions.ts';
import type { Files } from './file-changes.ts';
import type { Job, Result } from './protocol.ts';
import { resultOf } from './summary.ts';

/** One run, and what the page has asked of it so far. */
export interface HeldRun {
  run: Run;
  result: Result;
  positions: InputPositions;
  lists: Map<string, Rows<unknown> | undefined>;
}

export async function contentOf(input: Job['input']): Promise<string | Uint8Array> {
  return typeof input === 'string' ? input : new Uint8Array(await input.arrayBuffer());
}

export async function runJob(
  { id, input, ...job }: Job,
  files: Files,
  onStage?: (stage: Stage) => void,
): Promise<HeldRun> {
  const settings = { ...job.settings, files };
  const json = await contentOf(input);
  return hold(id, new Run(settings, json, compile(settings), onStage));
}

export function hold(id: number, run: Run): HeldRun {
  return { run, result: resultOf(id, run), positions: new InputPositions(run), lists: new Map() };
}

/** Whether the text is probably in the middle of an edit: it is no JSON, or no type. */
export function isHalfTyped({ failure, program, settings }: Run): boolean {
  if (!failure) return false;
  if (program)
    return (
      failure.stage === 'parse' || (failure.stage === 'step' && failure.message.includes('parse_error.101'))
    );
  const resolved = attempt(() =>
    (['source', 'target'] as const).map((side) => resolveText(describerFor(settings), settings[side], side)),
  );
  return resolved instanceof Rejection;
}
