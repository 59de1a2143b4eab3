// The findings of a run by member, for the Changes pane.
import { harmsData } from '../engine/copy/kinds.ts';
import type { Run } from '../engine/copy/run.ts';
import { describeFinding } from '../engine/inspect/finding.ts';
import { Grouping } from '../engine/inspect/members/grouping.ts';
import { Patterns } from '../engine/inspect/members/patterns.ts';
import { summarise } from '../engine/inspect/members/wording.ts';
import type { Rows } from '../engine/inspect/outline.ts';
import type { HeldRun } from './held-run.ts';
import type { Changes, FindingRow, Section } from './protocol.ts';
import { groupOf, spotOf } from './summary.ts';

type LogName = 'findings' | 'problems';

const known = new WeakMap<Run, Record<LogName, Grouping>>();

/** Undefined where there is nothing to group. */
function groupingsOf(run: Run): Record<LogName, Grouping> | undefined {
  const { findings, problems } = run.ledger;
  if (!known.has(run) && findings.length + problems.length > 0) {
    const patterns = new Patterns(run);
    known.set(run, {
      findings: new Grouping(run, findings, patterns),
      problems: new Grouping(run, problems, patterns),
    });
  }
  return known.get(run);
}

export function changesOf({ run, result }: HeldRun, most: number): Changes {
  const section = (of: LogName, keep: (isLoss: boolean) => boolean): Section => {
    const groups = [...(groupingsOf(run)?.[of].groups ?? []).entries()].filter(([, { cause }]) =>
      keep(harmsData(cause.kind)),
    );
    const rows = groups.slice(0, most).map(([index, group]) => ({
      ...groupOf(run, group.cause),
      ...summarise(run.tree, group),
      list: { of, group: index },
    }));
    return { count: groups.length, rows };
  };
  return {
    id: result.id,
    problems: section('problems', () => true),
    losses: section('findings', (isLoss) => isLoss),
    notes: section('findings', (isLoss) => !isLoss),
  };
}

export function placesOf(
  { run, positions }: HeldRun,
  of: LogName,
  index: number,
): Rows<FindingRow> | undefined {
  const grouping = groupingsOf(run)?.[of];
  const group = grouping?.groups.at(index);
  if (!grouping || !group) return undefined;
  const indices = grouping.findingsOf(group);
  return {
    count: indices.length,
    toggle: () => undefined,
    row(row) {
      const { pointer, before, after, what, span } = describeFinding(run, grouping.log, indices[row]);
      return { pointer, before, after, what, spot: spotOf(positions, span) };
    },
  };
}
