// A run, cut down to what the page shows first.
import type { Cause } from '../engine/copy/findings.ts';
import { KINDS, harmsData } from '../engine/copy/kinds.ts';
import { VIEWS, textOf } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { typesWithin } from '../engine/model/capabilities.ts';
import type { Place } from '../engine/cpp/rejection.ts';
import { spanOf } from '../engine/inspect/finding.ts';
import { InputPositions } from '../engine/inspect/positions.ts';
import { decodeUtf8, hex } from '../engine/json/buffers.ts';
import { preview } from '../engine/json/dump.ts';
import { NONE, isStructured } from '../engine/json/kinds.ts';
import type { ByteSpan } from '../engine/json/provenance.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import { describeFailure } from '../engine/report.ts';
import {
  COMPILE_GROUP,
  type FailureSummary,
  type Group,
  type Leg,
  type Marker,
  type Result,
  type Spot,
  type TextRange,
} from './protocol.ts';

const WIRE_BYTES_SHOWN = 256;

export function groupKey({ kind, stage, reason, type, key }: Cause): string {
  return [kind, stage, reason, type?.at?.text, type?.at?.start, key].join('|');
}

export function spotOf(positions: InputPositions, span: ByteSpan): Spot {
  return {
    range: { start: positions.at(span.start), end: positions.at(span.end) },
    byte: span.start,
    excerpt: positions.excerpt(span),
  };
}

function codeRange(text: string, { start, end }: Place): TextRange {
  const at = (offset: number): TextRange['start'] => {
    const lines = text.slice(0, offset).split('\n');
    return { line: lines.length, column: lines[lines.length - 1].length + 1 };
  };
  return { start: at(start), end: at(end) };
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
    code: place && !span ? { text: place.text, range: codeRange(textOf(settings, place), place) } : undefined,
    group: ledger.problems.length > 0 ? groupKey(ledger.problems.cause(0)) : COMPILE_GROUP,
  };
}

function groupsOf(run: Run, of: 'findings' | 'problems'): Group[] {
  // What is undefined stands among the problems.
  const causes = run.ledger[of].causes.filter(({ kind }) => of === 'problems' || kind !== 'undefined');
  return causes.map((cause) => {
    const { id, kind, stage, reason, what, count } = cause;
    return { key: groupKey(cause), list: { of, cause: id }, kind, stage, reason, what, count };
  });
}

function legsOf({
  views,
  failure,
  program,
  settings,
  ledger,
  causesUpToTree,
}: Run): Pick<Result, 'legs' | 'failedLeg'> {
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
    if (end !== undefined) legs[leg as Leg] = { findings: 0, losses: 0 };
  for (const { id, stage, kind, count } of ledger.findings.causes) {
    const counts = legs[stage === 'copy' && id < causesUpToTree ? 'write' : stage];
    if (!counts) continue;
    counts.findings += count;
    if (harmsData(kind)) counts.losses += count;
  }
  const failsToWrite = program && failure?.stage === 'copy' && views.tree === undefined;
  return { legs, failedLeg: failsToWrite ? 'write' : failure?.stage };
}

export function resultOf(id: number, run: Run): Result {
  const { views, program } = run;
  const types = program ? [...typesWithin(program.source), ...typesWithin(program.target)] : [];
  return {
    id,
    views: VIEWS.filter((view) => views[view === 'back' ? 'target' : view] !== undefined),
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
    assumptions: [
      ...new Set(
        types.flatMap(
          (type) => ((type.kind === 'range' || type.kind === 'map') && type.custom?.assumption) || [],
        ),
      ),
    ],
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
