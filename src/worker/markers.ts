// What the editor of the data underlines.
import type { FindingLog } from '../engine/copy/findings.ts';
import { KINDS, harmsData } from '../engine/copy/kinds.ts';
import type { Run } from '../engine/copy/run.ts';
import { isCounted } from '../engine/inspect/counts.ts';
import { spanOf } from '../engine/inspect/finding.ts';
import { preview } from '../engine/json/dump.ts';
import { NONE, ValueKind, isStructured } from '../engine/json/kinds.ts';
import type { ByteSpan } from '../engine/json/provenance.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import type { HeldRun } from './held-run.ts';
import type { Marker, TextRange } from './protocol.ts';
import { groupKey, summariseFailure } from './summary.ts';

type Entry = [log: FindingLog, index: number];

function underlinedSpan(run: Run, [log, index]: Entry): ByteSpan {
  const span = spanOf(run, log.subject(index));
  // Under a whole container, a line would hide the findings inside it.
  const isKeptContainer =
    isStructured(run.tree.kind(run.tree.origin(log.subject(index)))) &&
    !log.cause(index).kind.endsWith('dropped');
  return isKeptContainer ? { start: span.start, end: span.start + 1 } : span;
}

function markerOf({ run, positions }: HeldRun, [log, index]: Entry): Marker {
  const cause = log.cause(index);
  const { kind, reason, what } = cause;
  const { start, end } = underlinedSpan(run, [log, index]);
  const after =
    log.after(index) === NONE || !harmsData(kind) || kind.endsWith('dropped')
      ? ''
      : ` to ${preview(run.tree, log.after(index), 40)}`;
  return {
    range: { start: positions.at(start), end: positions.at(end) },
    severity: log === run.ledger.problems ? 'error' : harmsData(kind) ? 'warning' : 'info',
    message: kind === 'throws' ? `${reason}\n${what}` : `${KINDS[kind].title}${after}. ${reason}`,
    group: groupKey(cause),
  };
}

/** Problems, then losses, then notes, as far as they touch `spans`. Sorted keys would mark every object, and are left out. */
function entriesWithin(run: Run, spans: ByteSpan[]): Entry[] {
  const { tree, ledger } = run;
  const [problems, losses, notes]: Entry[][] = [[], [], []];
  const last = spans.reduce((most, { end }) => Math.max(most, end), 0);
  for (const log of [ledger.problems, ledger.findings]) {
    const lists = log.causes.map((cause) =>
      log === ledger.problems
        ? problems
        : !isCounted(cause)
          ? undefined
          : harmsData(cause.kind)
            ? losses
            : notes,
    );
    for (let index = 0; index < log.length; index++) {
      const { id, kind } = log.cause(index);
      const [list, origin] = [lists[id], tree.origin(log.subject(index))];
      if (!list || list.length === THRESHOLDS.markers || tree.origins[origin] > last) continue;
      if (kind === 'reordered' && tree.kind(origin) === ValueKind.Object) continue;
      const { start, end } = underlinedSpan(run, [log, index]);
      if (spans.some((span) => start <= span.end && end >= span.start)) list.push([log, index]);
    }
  }
  return [...problems, ...losses, ...notes];
}

export function markersOf(held: HeldRun, inView: TextRange[]): Marker[] {
  const { run, positions } = held;
  const { problems, findings } = run.ledger;
  const failure = problems.length === 0 ? summariseFailure(run, positions) : undefined;
  const failed: Marker[] = failure?.spot
    ? [{ range: failure.spot.range, severity: 'error', message: failure.message, group: failure.group }]
    : [];
  // Where all of them fit, the scroll bar can show those out of view too.
  const spans =
    problems.length + findings.length < THRESHOLDS.markers
      ? [{ start: 0, end: run.inputSize }]
      : inView.map(({ start, end }) => ({ start: positions.byteAt(start), end: positions.byteAt(end) }));
  const entries = entriesWithin(run, spans).slice(0, THRESHOLDS.markers - failed.length);
  return [...failed, ...entries.map((entry) => markerOf(held, entry))];
}
