// The findings of a run by member, for the Changes pane.
import { harmsData } from '../engine/copy/kinds.ts';
import type { Run } from '../engine/copy/run.ts';
import { describeFinding } from '../engine/inspect/finding.ts';
import { FEW_FINDINGS, Grouping } from '../engine/inspect/members/grouping.ts';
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

function placeOf({ run, positions }: HeldRun, of: LogName, index: number): FindingRow {
  const { pointer, before, after, what, span } = describeFinding(run, run.ledger[of], index);
  return { pointer, before, after, what, spot: spotOf(positions, span) };
}

export function changesOf(held: HeldRun, most: number): Changes {
  const { run } = held;
  const section = (of: LogName, keep: (isLoss: boolean) => boolean): Section => {
    const groups = [...(groupingsOf(run)?.[of].groups ?? []).entries()].filter(([, { cause }]) =>
      keep(harmsData(cause.kind)),
    );
    const rows = groups.slice(0, most).map(([index, group]) => ({
      ...groupOf(run, group.cause),
      ...summarise(run.tree, group),
      list: { of, group: index },
      places: group.count <= FEW_FINDINGS ? group.firsts.map((each) => placeOf(held, of, each)) : undefined,
    }));
    return { count: groups.length, rows };
  };
  return {
    problems: section('problems', () => true),
    losses: section('findings', (isLoss) => isLoss),
    notes: section('findings', (isLoss) => !isLoss),
  };
}

export function placesOf(held: HeldRun, of: LogName, index: number): Rows<FindingRow> | undefined {
  const grouping = groupingsOf(held.run)?.[of];
  const group = grouping?.groups.at(index);
  if (!grouping || !group) return undefined;
  const indices = grouping.findingsOf(group);
  return { count: indices.length, toggle: () => undefined, row: (row) => placeOf(held, of, indices[row]) };
}
