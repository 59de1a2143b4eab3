// A run, cut down to what the page shows first.
import type { Cause, Tally } from '../engine/copy/findings.ts';
import { harmsData } from '../engine/copy/kinds.ts';
import { VIEWS } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { type Assumption, assumptionsOf } from '../engine/inspect/assumptions.ts';
import { type Leg, countsOf, isCounted, legOf } from '../engine/inspect/counts.ts';
import { InputPositions } from '../engine/inspect/positions.ts';
import { warningsOf } from '../engine/inspect/warnings.ts';
import { decodeUtf8, hex } from '../engine/json/buffers.ts';
import type { ByteSpan } from '../engine/json/provenance.ts';
import { describeFailure } from '../engine/report.ts';
import { codeSpotOf, lineOfCode } from './code-spots.ts';
import { COMPILE_GROUP, type FailureSummary, type Group, type Result, type Spot } from './protocol.ts';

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

export function groupOf(run: Run, cause: Tally): Group {
  const { kind, stage, reason, what, count, type, place = type?.at } = cause;
  return { key: groupKey(cause), kind, stage, reason, what, count, code: lineOfCode(run.settings, place) };
}

/** Losses come before notes. */
function groupsOf(run: Run, of: 'findings' | 'problems'): Group[] {
  const causes = run.ledger[of].causes.filter((cause) => of === 'problems' || isCounted(cause));
  return causes
    .toSorted((a, b) => Number(harmsData(b.kind)) - Number(harmsData(a.kind)))
    .map((cause) => groupOf(run, cause));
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

function withLines({ settings }: Run, remarks: Assumption[]): Result['assumptions'] {
  return remarks.map(({ message, place }) => ({ message, code: lineOfCode(settings, place) }));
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
    assumptions: withLines(run, assumptionsOf(run)),
    warnings: withLines(run, warningsOf(run)),
  };
}
