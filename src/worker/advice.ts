// Advice on a run. Loaded on first use, so that the first verdict does not wait for it.
import { analyse } from '../engine/advice/analyse.ts';
import { type Repairs, applyAllFixes, offersFor } from '../engine/advice/fixes/index.ts';
import type { Settings } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { decodeUtf8 } from '../engine/json/buffers.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import { type Diagnosis, diagnose } from '../engine/text/near-json.ts';
import { type Files, changesBetween } from './file-changes.ts';
import { type Advice, COMPILE_GROUP } from './protocol.ts';
import { groupKey } from './summary.ts';

export function diagnosisOf({ input, failure, settings }: Run): Diagnosis | undefined {
  if (failure?.stage !== 'parse' || failure.outcome !== 'throws' || settings.format !== 'json')
    return undefined;
  if (input.length <= THRESHOLDS.repairBytes) return diagnose(decodeUtf8(input));
  const start = diagnose(decodeUtf8(input.subarray(0, THRESHOLDS.eagerBytes)));
  return start && { causes: start.causes };
}

function withOnlyEditedFiles<T extends { changes: Partial<Settings> }>(edit: T, { settings }: Run): T {
  const { files } = edit.changes;
  if (!files) return edit;
  // No fix removes a file.
  return { ...edit, changes: { ...edit.changes, files: changesBetween(settings.files, files) as Files } };
}

export function allFixesFor(run: Run): Repairs {
  return withOnlyEditedFiles(applyAllFixes(run), run);
}

export function adviceOn(run: Run, seeksFixes: boolean): Advice {
  const diagnosis = diagnosisOf(run);
  const offers = seeksFixes || !run.program ? [...offersFor(run)] : undefined;
  return {
    analysis: analyse(run.settings),
    fixes:
      offers &&
      Object.fromEntries(
        offers.map(({ cause, fix }) => [
          cause ? groupKey(cause) : COMPILE_GROUP,
          withOnlyEditedFiles(fix, run),
        ]),
      ),
    nearJson: diagnosis && { causes: diagnosis.causes, canRepair: diagnosis.repaired !== undefined },
  };
}

export { headerOf, infer } from '../engine/advice/infer/index.ts';
export { toCpp, toLoops } from '../engine/codegen/program.ts';
export { formatJson } from '../engine/text/format.ts';
export { readFile, readProject } from './files.ts';
