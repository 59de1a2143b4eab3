// What the panes ask of a run. Loaded on first use, so that the first verdict does not wait for it.
import type { View } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { jsonOf } from '../engine/copy/way-back.ts';
import { diffRows } from '../engine/inspect/diff-rows.ts';
import { describeFinding } from '../engine/inspect/finding.ts';
import type { Rows } from '../engine/inspect/outline.ts';
import { writePatch } from '../engine/inspect/patch.ts';
import { saxRows } from '../engine/inspect/sax-rows.ts';
import { type Trace, trace } from '../engine/inspect/trace.ts';
import { treeRows } from '../engine/inspect/tree-rows.ts';
import { ByteBuffer, encodeUtf8 } from '../engine/json/buffers.ts';
import { dumpInto } from '../engine/json/dump.ts';
import { Halt } from '../engine/json/errors.ts';
import { placesOf } from './changes.ts';
import type { HeldRun } from './held-run.ts';
import type { ListName, ResultList, Spot } from './protocol.ts';
import { resultRowsOf } from './result.ts';
import { spotOf } from './summary.ts';

export { levelsOf } from '../engine/inspect/levels.ts';
export { changesOf } from './changes.ts';
export { markersOf } from './markers.ts';
export { outlookOf } from './outlook.ts';
export { resultFactsOf, resultRowsOf } from './result.ts';

function makeList(held: HeldRun, name: Exclude<ListName, ResultList>): Rows<unknown> | undefined {
  const { run } = held;
  if (name.of === 'tree') return treeRows(run, name.view, name.showsTypes);
  if (name.of === 'diff') return diffRows(run, name.views, name);
  return name.of === 'sax' ? saxRows(run) : placesOf(held, name.of, name.group);
}

export function listOf(held: HeldRun, name: ListName): Rows<unknown> | undefined {
  if (name.of === 'result') return resultRowsOf(held, name);
  const key = JSON.stringify(name);
  if (!held.lists.has(key)) held.lists.set(key, makeList(held, name));
  return held.lists.get(key);
}

export function traceOf({ run, positions }: HeldRun, origin: number): (Trace & { spot: Spot }) | undefined {
  const found = origin < run.tree.inputCount ? trace(run, origin) : undefined;
  return found && { ...found, spot: spotOf(positions, found.span) };
}

/** The library's what() stands in for a result that it cannot print. */
function orWhat<T>(print: () => T, instead: (what: Uint8Array) => T): T {
  try {
    return print();
  } catch (error) {
    if (error instanceof Halt) return instead(encodeUtf8(error.message));
    throw error;
  }
}

export function patchOf(
  run: Run,
  views: [View, View],
  limit?: number,
): { bytes: Uint8Array; operations: number } | undefined {
  const [before, after] = views.map((view) => jsonOf(run, view));
  if (before === undefined || after === undefined) return undefined;
  return orWhat(
    () => writePatch(run.tree, before, after, limit),
    (bytes) => ({ bytes, operations: 0 }),
  );
}

export function dumpOf(run: Run, view: View, indent?: number): Uint8Array | undefined {
  const root = jsonOf(run, view);
  return root === undefined
    ? undefined
    : orWhat(
        () => dumpInto(new ByteBuffer(), run.tree, root, { indent }).view(),
        (what) => what,
      );
}

export function findingsAsJson(run: Run): Uint8Array {
  const out = new ByteBuffer();
  for (const [log, index] of run.ledger.entries()) {
    out.utf8(
      `${out.length === 0 ? '[' : ','}\n  ${JSON.stringify({ ...describeFinding(run, log, index), span: undefined })}`,
    );
  }
  out.ascii(out.length === 0 ? '[]\n' : '\n]\n');
  return out.view();
}
