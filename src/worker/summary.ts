// A run, cut down to what the page shows first.
import type { Cause } from '../engine/copy/findings.ts';
import { KINDS, harmsData } from '../engine/copy/kinds.ts';
import { VIEWS } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { assumptionsOf } from '../engine/inspect/assumptions.ts';
import { type Leg, countsOf, isCounted, legOf } from '../engine/inspect/counts.ts';
import { spanOf } from '../engine/inspect/finding.ts';
import { InputPositions } from '../engine/inspect/positions.ts';
import { decodeUtf8, hex } from '../engine/json/buffers.ts';
import { preview } from '../engine/json/dump.ts';
import { NONE, isStructured } from '../engine/json/kinds.ts';
import type { ByteSpan } from '../engine/json/provenance.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import { describeFailure } from '../engine/report.ts';
import { codeSpotOf, lineOfCode } from './code-spots.ts';
import {
  COMPILE_GROUP,
  type FailureSummary,
  type Group,
  type Marker,
  type Result,
  type Spot,
} from './protocol.ts';

const WIRE_BYTES_SHOWN = 256;

export function groupKey({ kind, stage, reason, type, key, place }: Cause): string {
  return [
    kind,
    stage,
    reason,
    type?.at?.text,
    type?.at?.file,
    type?.at?.start,
    key,
    place?.file,
    place?.start,
  ].join('|');
}

export function spotOf(positions: InputPositions, span: ByteSpan): Spot {
  return {
    range: { start: positions.at(span.start), end: positions.at(span.end) },
    byte: span.start,
    excerpt: positions.excerpt(span),
  };
}

export function summariseFailure(run: Run, positions: InputPositions): FailureSummary | undefined {
  const { failure, settings, ledger } = run;
  if (!failure) return undefined;
  const { outcome, stage, message, reason, step } = failure;
  const { pointer, span, place } = describeFailure(run, failure);
  return {
    outcome,
    stage,
    message,
    reason,
    step,
    pointer,
    spot: span && spotOf(positions, span),
    code: place && !span ? codeSpotOf(settings, place) : lineOfCode(settings, place),
    group: ledger.problems.length > 0 ? groupKey(ledger.problems.cause(0)) : COMPILE_GROUP,
  };
}

function groupsOf(run: Run, of: 'findings' | 'problems'): Group[] {
  const causes = run.ledger[of].causes.filter((cause) => of === 'problems' || isCounted(cause));
  return causes.map((cause) => {
    const { id, kind, stage, reason, what, count, type, place = type?.at } = cause;
    const code = lineOfCode(run.settings, place);
    return { key: groupKey(cause), list: { of, cause: id }, kind, stage, reason, what, count, code };
  });
}

function legsOf(run: Run): Pick<Result, 'legs' | 'failedLeg'> {
  const { views, failure, program, settings } = run;
  const hasSteps = program?.route.usesTree && settings.steps.length > 0 && failure?.stage !== 'step';
  const ends = {
    parse: views.input,
    load: views.source,
    write: views.tree,
    step: hasSteps ? views.tree : undefined,
    copy: views.target,
  };
  const legs: Result['legs'] = {};
  for (const [leg, end] of Object.entries(ends))
    if (end !== undefined) legs[leg as Leg] = countsOf(run, (cause) => legOf(run, cause) === leg);
  const failsToWrite = program && failure?.stage === 'copy' && views.tree === undefined;
  return { legs, failedLeg: failsToWrite ? 'write' : failure?.stage };
}

export function resultOf(id: number, run: Run): Result {
  const { views } = run;
  return {
    id,
    views: VIEWS.filter((view) => views[view === 'back' ? 'target' : view] !== undefined),
    counts: countsOf(run),
    ...legsOf(run),
    findings: groupsOf(run, 'findings'),
    problems: groupsOf(run, 'problems'),
    wires: run.wires.map(({ step, op, bytes }) => {
      const head = bytes.subarray(0, WIRE_BYTES_SHOWN);
      return {
        step,
        op,
        size: bytes.length,
        start: op === 'text' ? decodeUtf8(head) : Array.from(head, (byte) => hex(byte, 2)).join(' '),
      };
    }),
    assumptions: assumptionsOf(run).map(({ message, place }) => ({
      message,
      code: lineOfCode(run.settings, place),
    })),
  };
}

export function markersOf(
  run: Run,
  positions: InputPositions,
  failure: FailureSummary | undefined,
): Marker[] {
  const { problems } = run.ledger;
  const markers: Marker[] = [];
  if (failure?.spot && problems.length === 0)
    markers.push({
      range: failure.spot.range,
      severity: 'error',
      message: failure.message,
      group: failure.group,
    });
  for (const [log, index] of run.ledger.entries()) {
    if (markers.length === THRESHOLDS.markers) break;
    const cause = log.cause(index);
    const node = log.subject(index);
    const span = spanOf(run, node);
    // Under a whole container, a line would hide the findings inside it.
    const end =
      isStructured(run.tree.kind(run.tree.origin(node))) && !cause.kind.endsWith('dropped')
        ? span.start + 1
        : span.end;
    const after =
      log.after(index) === NONE || !harmsData(cause.kind) || cause.kind.endsWith('dropped')
        ? ''
        : ` to ${preview(run.tree, log.after(index), 40)}`;
    markers.push({
      range: { start: positions.at(span.start), end: positions.at(end) },
      severity: log === problems ? 'error' : harmsData(cause.kind) ? 'warning' : 'info',
      message:
        cause.kind === 'throws'
          ? `${cause.reason}\n${cause.what}`
          : `${KINDS[cause.kind].title}${after}. ${cause.reason}`,
      group: groupKey(cause),
    });
  }
  return markers;
}
