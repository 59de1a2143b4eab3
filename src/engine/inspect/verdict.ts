// What a run comes to, in a sentence.
import type { Cause } from '../copy/findings.ts';
import { harmsData, isOrderOnly } from '../copy/kinds.ts';
import type { Outcome, Stage } from '../copy/request.ts';
import { type Failure, Run } from '../copy/run.ts';
import { MADE_UP, isStructured } from '../json/kinds.ts';
import { Tree } from '../json/tree.ts';
import { formatCount, plural } from '../limits.ts';
import { countsOf, formatLosses } from './counts.ts';

/** How good the news is. Each tone has its own sign on the page, so that none rests on colour. */
export type Tone = 'good' | 'note' | 'loss' | 'fails' | 'unknown';

export interface Verdict {
  outcome: Outcome;
  tone: Tone;
  sentence: string;
}

/** What becomes of this data by one route. */
export interface RouteVerdict {
  tone: Tone;
  /** A word or two. */
  brief: string;
  /** Why the route is not meant for these types, if it is not. */
  whyNot?: string;
}

function lossesIn(run: Run, ...stages: Stage[]): number {
  return countsOf(run, ({ stage }) => stages.includes(stage)).losses;
}

function notesOf(run: Run, keep: (kind: Cause['kind']) => boolean): number {
  return countsOf(run, ({ stage, kind }) => stage !== 'parse' && keep(kind)).notes;
}

function countScalars(tree: Tree): number {
  let count = 0;
  for (let node = 0; node < tree.inputCount; node++) {
    if (!isStructured(tree.kind(node)) && !tree.has(node, MADE_UP)) count++;
  }
  return count;
}

/** "changes 3 of 12 values" where each loss is of a value of its own. The first number is always that of the losses. */
function harmDone(run: Run, losses: number): string {
  const { tree } = run;
  const { findings } = run.ledger;
  const areLosses = findings.causes.map(({ kind }) => harmsData(kind));
  const seen = new Uint8Array(tree.inputCount);
  let values = 0;
  for (let index = 0; index < findings.length; index++) {
    if (!areLosses[findings.cause(index).id]) continue;
    const origin = tree.origin(findings.subject(index));
    if (isStructured(tree.kind(origin))) return `causes ${formatLosses(losses)}`;
    values += 1 - seen[origin];
    seen[origin] = 1;
  }
  const share = `${formatCount(values)} of ${plural(countScalars(tree), 'value')}`;
  return values === losses ? `changes ${share}` : `causes ${formatLosses(losses)} in ${share}`;
}

function failed(run: Run, { outcome, stage, step }: Failure): RouteVerdict & { sentence: string } {
  const actors = {
    parse: 'Parsing the input',
    load: 'Loading the source',
    step: `Step ${(step ?? 0) + 1}`,
    copy: 'The copy',
    back: 'The way back',
  };
  const others = run.ledger.problems.length - 1;
  const more = others > 0 ? `, and would fail in ${plural(others, 'more place')}` : '';
  switch (outcome) {
    case 'throws':
      return { tone: 'fails', brief: 'throws', sentence: `${actors[stage]} throws${more}` };
    case 'undefined':
      return {
        tone: 'fails',
        brief: 'undefined',
        sentence: `${actors[stage]} has undefined behaviour${more}`,
      };
    case 'compile-error':
      return { tone: 'fails', brief: 'does not compile', sentence: 'This does not compile' };
    default:
      return {
        tone: 'unknown',
        brief: 'not modelled',
        sentence: 'This is beyond the model, so nothing is predicted',
      };
  }
}

/** Keeps apart what is lost on the way in, which a real program may never do. */
function lossSentence(run: Run, losses: number): string {
  const [parsing, loading] = [lossesIn(run, 'parse'), lossesIn(run, 'load')];
  const copying = losses - parsing - loading;
  const harm = harmDone(run, losses);
  if (copying === losses)
    return `${lossesIn(run, 'step') > 0 ? 'The copy, with its steps,' : 'The copy'} ${harm}`;
  if (copying > 0)
    return `This data has ${formatLosses(losses)}: ${formatCount(losses - copying)} on the way in, and ${formatCount(copying)} in the copy`;
  const actor =
    loading === 0 ? 'Parsing the input' : parsing === 0 ? 'Loading the source' : 'The way into the source';
  return `${actor} ${harm}. The copy loses nothing more`;
}

function keptAll(run: Run): { tone: Tone; brief: string; sentence: string } {
  const edits = notesOf(run, (kind) => kind === 'edited');
  const keeps =
    edits > 0
      ? `The copy loses nothing beyond the steps’ ${plural(edits, 'edit')}`
      : 'The copy keeps every value';
  const defaults = notesOf(run, (kind) => kind === 'member-defaulted');
  if (defaults > 0)
    return {
      tone: 'note',
      brief: 'no loss, adds defaults',
      sentence: `${keeps}; ${plural(defaults, 'missing member')} ${defaults === 1 ? 'gets its default' : 'get their defaults'}`,
    };
  if (
    countsOf(run, ({ stage, kind }) => (stage === 'step' || stage === 'copy') && isOrderOnly(kind)).notes > 0
  )
    return { tone: 'note', brief: 'no loss, reorders', sentence: `${keeps}, but not their order` };
  return { tone: 'good', brief: formatLosses(0), sentence: keeps };
}

export function routeVerdictOf(run: Run): RouteVerdict {
  const { losses } = countsOf(run);
  if (!run.failure && losses > 0) return { tone: 'loss', brief: formatLosses(losses) };
  const { tone, brief } = run.failure ? failed(run, run.failure) : keptAll(run);
  return { tone, brief };
}

export function verdictOf(run: Run): Verdict {
  const { failure, outcome } = run;
  const { losses } = countsOf(run);
  if (!failure && losses > 0) return { outcome, tone: 'loss', sentence: `${lossSentence(run, losses)}.` };
  const { tone, sentence } = failure ? failed(run, failure) : keptAll(run);
  const before = losses > 0 ? ` Before that, this data has ${formatLosses(losses)}.` : '';
  return { outcome, tone, sentence: `${sentence}.${before}` };
}
