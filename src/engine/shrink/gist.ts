// What a small case must have in common with the large one.
import type { Cause } from '../copy/findings.ts';
import { harmsData } from '../copy/kinds.ts';
import type { Run } from '../copy/run.ts';
import type { Node } from '../json/kinds.ts';

/** Where an error is, and the text that it quotes, are bound to change. */
const POSITION = / at (line \d+, column|byte) \d+|(?<=\] )\(\/.*?\) /g;
const QUOTATION = /; last read: '[^]*'(?=; expected|$)/;

/** The causes that a small case must show again, and may not add to. */
export function tellingCauses({ ledger, failure }: Run): Cause[] {
  const { causes } = ledger.findings;
  if (failure && (failure.stage === 'parse' || !/throws|undefined/.test(failure.outcome))) return [];
  // Where nothing went wrong, the notes are all that there is to show.
  if (!failure && !causes.some(({ kind }) => harmsData(kind))) return causes;
  return causes.filter(({ kind }) => harmsData(kind) || kind === 'member-defaulted');
}

export function kindOf({ kind, stage }: Cause): string {
  return `${kind} at ${stage}`;
}

/** Equal for two runs with the same outcome, the same error and the same kinds of loss. */
export function gistOf(run: Run, mayRequote: boolean): string {
  const { outcome, stage, message = '', reason } = run.failure ?? {};
  const error = message.replace(POSITION, '');
  const why = reason?.replace(/".*"/, '');
  const kinds = [...new Set(tellingCauses(run).map(kindOf))].sort();
  return JSON.stringify([outcome, stage, mayRequote ? error.replace(QUOTATION, '') : error, why, kinds]);
}

export interface Blame {
  kind: string;
  node: Node;
  /** What took its place, such as the twin of a duplicate. */
  after?: Node;
}

/** The value that fails, and those with a telling finding: all of them, or the first of each kind. */
export function blamesOf(run: Run, which: 'all' | 'first'): Blame[] {
  const { findings } = run.ledger;
  const telling = new Map(tellingCauses(run).map((cause) => [cause, kindOf(cause)]));
  const node = run.failure?.site?.node;
  const blames: Blame[] = node === undefined ? [] : [{ kind: 'failure', node }];
  for (let index = 0; index < findings.length && telling.size > 0; index++) {
    const kind = telling.get(findings.cause(index));
    if (kind === undefined) continue;
    blames.push({ kind, node: findings.subject(index), after: findings.after(index) });
    if (which === 'first') for (const [cause, each] of telling) if (each === kind) telling.delete(cause);
  }
  return blames;
}
