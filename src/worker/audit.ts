// The audit of a project's conversions. Loaded on first use.
import { type Note, type Survey, sample, survey } from '../engine/audit/index.ts';
import { compile } from '../engine/copy/compile.ts';
import type { Settings } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { ValueKind } from '../engine/json/kinds.ts';
import { pointerOf } from '../engine/inspect/finding.ts';
import { lineOfCode } from './code-spots.ts';
import type { Audit, AuditNote, AuditProgress } from './protocol.ts';

/** A list that changed more often could not be clicked. */
const LIST_INTERVAL_MS = 2000;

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

export function auditOf(settings: Settings, onProgress?: AuditProgress): Audit {
  let listedAt = Date.now() - LIST_INTERVAL_MS / 2;
  const whole = survey(settings, (done, total, _, soFar) => {
    const isDue = Date.now() - listedAt >= LIST_INTERVAL_MS;
    if (isDue) listedAt = Date.now();
    onProgress?.(done, total, isDue ? withLines(settings, soFar()) : undefined);
  });
  return withLines(settings, whole);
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
