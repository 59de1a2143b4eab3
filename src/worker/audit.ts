// The audit of a project's conversions. Loaded on first use.
import {
  type Note,
  type Pause,
  type Survey,
  SurveyMemory,
  type SurveyedType,
  sample,
  sightingsIn,
  surveying,
} from '../engine/audit/index.ts';
import { compile } from '../engine/copy/compile.ts';
import type { Settings } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { SOURCE_FILE } from '../engine/cpp/project.ts';
import { snapshotOf } from '../engine/cpp/snapshot.ts';
import { ValueKind } from '../engine/json/kinds.ts';
import { pointerOf } from '../engine/inspect/finding.ts';
import { lineOfCode } from './code-spots.ts';
import type { Audit, AuditNote, AuditProgress } from './protocol.ts';

/** A list that changed more often could not be clicked. */
const LIST_INTERVAL_MS = 2000;
/** How long the audit works before it looks up. */
const SLICE_MS = 40;

const memory = new SurveyMemory();
let latest = 0;

function withLines(settings: Settings, { types, obstacles }: Survey): Audit {
  const placed = (notes: Note[]): AuditNote[] =>
    notes.map(({ place, ...note }) => ({ ...note, code: lineOfCode(settings, place) }));
  return {
    types: types.map(({ place, ...type }) => ({
      ...type,
      code: lineOfCode(settings, place),
      obstacles: placed(type.obstacles),
      warnings: placed(type.warnings),
    })),
    obstacles: placed(obstacles),
  };
}

/** What has been audited, and then the types that the other files seem to hold. */
function withSightings(settings: Settings, { files, done, included, soFar }: Pause): Audit {
  const project = snapshotOf(settings.files);
  const { types, obstacles } = soFar();
  const names = new Set(types.map(({ name }) => name));
  // Source files are large, and seldom hold a type that no header converts.
  const left = files.slice(done).filter((file) => !SOURCE_FILE.test(file));
  const sighted = left.flatMap((file) =>
    sightingsIn(project, file)
      .filter(({ name }) => names.size < names.add(name).size)
      .map((type): SurveyedType => ({
        ...type,
        include: included.has(file) ? undefined : file,
        isPending: true,
        obstacles: [],
        warnings: [],
      })),
  );
  return withLines(settings, { types: [...types, ...sighted], obstacles });
}

/** It waits for `onProgress`, by which the page can hold it. A later call ends it, and goes on from what it has found. */
export async function auditOf(settings: Settings, onProgress?: AuditProgress): Promise<Audit> {
  const id = ++latest;
  // The first list comes at once. After an edit, the page still shows the last one.
  let [listedAt, lookedUpAt] = [id === 1 ? -Infinity : Date.now(), -Infinity];
  for (const steps = surveying(settings, memory); ;) {
    const step = steps.next();
    if (step.done) return withLines(settings, step.value);
    if (Date.now() - lookedUpAt < SLICE_MS) continue;
    const { files, done, types } = step.value;
    const soFar = Date.now() - listedAt >= LIST_INTERVAL_MS ? withSightings(settings, step.value) : undefined;
    if (soFar) listedAt = Date.now();
    const [count, total] = files.length > 1 || !types ? [done, files.length] : types;
    await Promise.resolve(onProgress?.(count, total, soFar));
    if (id !== latest) return { types: [], obstacles: [] };
    lookedUpAt = Date.now();
  }
}

/** A type whose members all have defaults reads any object, and takes nothing from it. */
function takesNothing(run: Run): boolean {
  const {
    tree,
    views,
    ledger: { findings },
  } = run;
  if (views.input === undefined || tree.kind(views.input) !== ValueKind.Object) return false;
  let dropped = 0;
  for (let index = 0; index < findings.length; index++)
    if (
      findings.cause(index).kind === 'member-dropped' &&
      pointerOf(run, findings.subject(index)).lastIndexOf('/') === 0
    )
      dropped++;
  return dropped >= tree.size(views.input);
}

function fits(settings: Settings, input: string | Uint8Array): boolean {
  const reading: Settings = { ...settings, source: `nlohmann::${settings.tree}`, route: 'json', steps: [] };
  const run = new Run(reading, input, compile(reading));
  return run.outcome === 'ok' && !takesNothing(run);
}

/** A sample of the target. Undefined if the input fits it, or if none can be made. */
export function sampleUnlessFitting(settings: Settings, input: string | Uint8Array): string | undefined {
  return fits(settings, input)
    ? undefined
    : sample({ ...settings, format: 'json', steps: [], dropKeys: [], route: 'json', type: settings.target });
}
