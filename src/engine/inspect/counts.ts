// The one way in which findings are counted. The verdict, the routes, the pipeline and the panes all ask here.
import type { Tally } from '../copy/findings.ts';
import { harmsData } from '../copy/kinds.ts';
import type { Stage } from '../copy/request.ts';
import type { Run } from '../copy/run.ts';
import { formatCount } from '../limits.ts';

export interface Counts {
  losses: number;
  notes: number;
}

/** An arrow of the pipeline. The copy stage has two: `write` builds the tree, and `copy` reads it. */
export type Leg = Stage | 'write';

export function legOf(run: Run, cause: Tally): Leg {
  if (cause.stage !== 'copy') return cause.stage;
  const isProblem = cause.kind === 'throws' || cause.kind === 'undefined';
  return (isProblem ? run.views.tree === undefined : cause.id < run.causesUpToTree) ? 'write' : 'copy';
}

/** What is undefined is no loss: it stands among the problems. */
export function isCounted({ kind }: Tally): boolean {
  return kind !== 'undefined';
}

export function countsOf(run: Run, keep: (cause: Tally) => boolean = () => true): Counts {
  const counts = { losses: 0, notes: 0 };
  for (const cause of run.ledger.findings.causes)
    if (isCounted(cause) && keep(cause)) counts[harmsData(cause.kind) ? 'losses' : 'notes'] += cause.count;
  return counts;
}

export function formatLosses(count: number): string {
  return count === 0 ? 'no loss' : `${formatCount(count)} ${count === 1 ? 'loss' : 'losses'}`;
}
