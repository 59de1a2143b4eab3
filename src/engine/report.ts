// The public face of a run.
import { assumptionsOf } from './inspect/assumptions.ts';
import { compile } from './copy/compile.ts';
import type { FindingLog } from './copy/findings.ts';
import type { Kind } from './copy/kinds.ts';
import {
  type Outcome,
  type Request,
  type Stage,
  type View,
  readSettings,
  withDefaults,
} from './copy/request.ts';
import { type Failure, type OnProgress, Run } from './copy/run.ts';
import { jsonOf, wayBack } from './copy/way-back.ts';
import { type Place, notModelled } from './cpp/rejection.ts';
import { type Finding, describeFindings, pointerOf, spanOf } from './inspect/finding.ts';
import { writePatch } from './inspect/patch.ts';
import { warningsOf } from './inspect/warnings.ts';
import { decodeUtf8 } from './json/buffers.ts';
import { dump } from './json/dump.ts';
import { NONE, VALUE_T_NAMES, ValueKind } from './json/kinds.ts';
import { lookUp } from './json/pointer.ts';
import type { ByteSpan } from './json/provenance.ts';

export interface ReportError {
  stage: Stage;
  /** For `throws`, the library's what(), to the letter. */
  message: string;
  /** Why it throws, in terms of the types and the data. */
  reason?: string;
  /** Where in the pasted document, if a value is to blame. */
  pointer?: string;
  span?: ByteSpan;
  /** Where in the C++ texts, if a type is to blame. */
  place?: Place;
  /** The index of the step that failed. */
  step?: number;
}

export type Findings<K = Kind> = Iterable<Finding<K>> & { length: number };

export interface Report {
  outcome: Outcome;
  error?: ReportError;
  findings: Findings;
  /** Every place that throws or is undefined in the stage that failed; the first is the outcome. */
  problems: Findings<'throws' | 'undefined'>;
  /** What the answer leans on, beyond what the request says. */
  assumptions: string[];
  /** Slips in the C++ that change the copy, and yet give no finding. */
  warnings: string[];
  /** The library's dump(), to the byte. Empty for a view that the copy did not reach. */
  dump(view: View, indent?: number): string;
  /** A value_t name; `discarded` where there is no value. */
  kindAt(view: View, pointer: string): string;
  /** An RFC 6902 patch from the source to the target. Empty if there is no target. */
  patch(): string;
  /** Whether the way back gives the source again. */
  roundTrips(): boolean;
  /** The bytes of the last binary step. */
  wire?: Uint8Array;
}

/** Runs any request, however malformed. */
export function runRequest(request: Request, onProgress?: OnProgress): Run {
  const read = readSettings(request);
  const json: unknown = request?.json;
  const hasData =
    typeof json === 'string' ||
    (ArrayBuffer.isView(json) && 'BYTES_PER_ELEMENT' in json && json.BYTES_PER_ELEMENT === 1);
  if (typeof read !== 'string' && hasData) return new Run(read, request.json, compile(read), onProgress);
  const rejection = notModelled(
    typeof read === 'string' ? read : 'The field "json" must be a string or a Uint8Array.',
  );
  return new Run(withDefaults({ source: '', target: '' }), '', { rejection, stage: 'parse' });
}

export function describeFailure(
  run: Run,
  { stage, message, reason, site, place, step }: Failure,
): ReportError {
  const error: ReportError = { stage, message };
  if (site?.node !== undefined && site.node !== NONE) {
    error.pointer = pointerOf(run, site.node);
    error.span = spanOf(run, site.node);
  } else if (site?.offset !== undefined) error.span = { start: site.offset, end: site.offset + 1 };
  if (reason) error.reason = reason;
  if (place) error.place = place;
  if (step !== undefined) error.step = step;
  return error;
}

function listOf<K>(run: Run, log: FindingLog): Findings<K> {
  return {
    length: log.length,
    [Symbol.iterator]: () => describeFindings(run, log) as Generator<Finding<K>>,
  };
}

/** Says what the real library would do. Bad input gives a report, never an exception. */
export function copy(request: Request): Report {
  const run = runRequest(request);
  const { tree, ledger, failure } = run;
  const wire = run.wires.findLast(({ op }) => op !== 'text')?.bytes.slice();
  return {
    outcome: run.outcome,
    ...(failure && { error: describeFailure(run, failure) }),
    ...(wire && { wire }),
    findings: listOf(run, ledger.findings),
    problems: listOf(run, ledger.problems),
    assumptions: assumptionsOf(run).map(({ message }) => message),
    warnings: warningsOf(run).map(({ message }) => message),
    dump(view, indent) {
      const root = jsonOf(run, view);
      return root === undefined ? '' : dump(tree, root, { indent });
    },
    kindAt(view, pointer) {
      const root = jsonOf(run, view);
      const node = root === undefined ? NONE : lookUp(tree, root, pointer);
      return VALUE_T_NAMES[node === NONE ? ValueKind.Discarded : tree.kind(node)];
    },
    patch() {
      const [source, target] = [run.jsonOf('source'), run.jsonOf('target')];
      return source === undefined || target === undefined
        ? ''
        : decodeUtf8(writePatch(tree, source, target).bytes);
    },
    roundTrips() {
      const way = wayBack(run);
      return way !== undefined && !way.failure && way.differences === 0;
    },
  };
}
