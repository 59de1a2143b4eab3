// What a run comes to, in a sentence.
import type { Cause } from '../copy/findings.ts';
import { harmsData, isOrderOnly } from '../copy/kinds.ts';
import type { Outcome, Stage } from '../copy/request.ts';
import { type Failure, Run } from '../copy/run.ts';
import { MADE_UP, isStructured } from '../json/kinds.ts';
import { Tree } from '../json/tree.ts';
import { formatCount, plural } from '../limits.ts';

/** How good the news is. Each tone has its own sign on the page, so that none rests on colour. */
export type Tone = 'good' | 'note' | 'loss' | 'fails' | 'unknown';

export interface Verdict {
  outcome: Outcome;
  tone: Tone;
  sentence: string;
}

/** On the route alone, whatever was lost on the way in. */
export interface RouteVerdict {
  tone: Tone;
  /** A word or two. */
  brief: string;
}

function countFindings(
  { ledger }: Run,
  stages: readonly Stage[],
  keep: (kind: Cause['kind']) => boolean = () => true,
): number {
  return ledger.findings.causes.reduce(
    (sum, { stage, kind, count }) => sum + (stages.includes(stage) && keep(kind) ? count : 0),
    0,
  );
}

function countScalars(tree: Tree): number {
  let count = 0;
  for (let node = 0; node < tree.inputCount; node++) {
    if (!isStructured(tree.kind(node)) && !tree.has(node, MADE_UP)) count++;
  }
  return count;
}

/** "3 of 12 values" where each loss is of one pasted value; otherwise the number of places. */
function extent(run: Run): string {
  const {
    tree,
    ledger: { findings },
  } = run;
  const seen = new Uint8Array(tree.inputCount);
  let count = 0;
  let areScalars = true;
  for (let index = 0; index < findings.length; index++) {
    const { stage, kind } = findings.cause(index);
    if ((stage !== 'copy' && stage !== 'step') || !harmsData(kind)) continue;
    const origin = tree.origin(findings.subject(index));
    areScalars &&= !isStructured(tree.kind(origin));
    count += 1 - seen[origin];
    seen[origin] = 1;
  }
  return areScalars
    ? `${formatCount(count)} of ${plural(countScalars(tree), 'value')}`
    : `the data in ${plural(countFindings(run, ['step', 'copy'], harmsData), 'place')}`;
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

function succeeded(run: Run): RouteVerdict & { sentence: string } {
  const losses = countFindings(run, ['step', 'copy'], harmsData);
  const edits = countFindings(run, ['step'], (kind) => kind === 'edited');
  if (losses > 0) {
    const subject = countFindings(run, ['step'], harmsData) > 0 ? 'The copy, with its steps,' : 'The copy';
    return { tone: 'loss', brief: plural(losses, 'change'), sentence: `${subject} changes ${extent(run)}` };
  }
  const keeps =
    edits > 0
      ? `The copy loses nothing beyond the steps’ ${plural(edits, 'edit')}`
      : 'The copy keeps every value';
  const defaults = countFindings(run, ['load', 'copy'], (kind) => kind === 'member-defaulted');
  if (defaults > 0)
    return {
      tone: 'note',
      brief: 'adds defaults',
      sentence: `${keeps}; ${plural(defaults, 'missing member')} ${defaults === 1 ? 'gets its default' : 'get their defaults'}`,
    };
  if (countFindings(run, ['step', 'copy'], isOrderOnly) > 0)
    return { tone: 'note', brief: 'order only', sentence: `${keeps}, but not their order` };
  return { tone: 'good', brief: 'no loss', sentence: keeps };
}

export function routeVerdictOf(run: Run): RouteVerdict {
  const { tone, brief } = run.failure ? failed(run, run.failure) : succeeded(run);
  return { tone, brief };
}

export function verdictOf(run: Run): Verdict {
  const { failure, outcome } = run;
  const { tone, sentence } = failure ? failed(run, failure) : succeeded(run);
  const onTheWayIn =
    !failure || failure.stage === 'copy' || failure.stage === 'step'
      ? countFindings(run, ['parse', 'load'], harmsData)
      : 0;
  if (onTheWayIn === 0) return { outcome, tone, sentence: `${sentence}.` };
  const before = `${plural(onTheWayIn, 'value')} ${onTheWayIn === 1 ? 'was' : 'were'} changed or lost on the way in`;
  return { outcome, tone: failure ? tone : 'loss', sentence: `${sentence}. Before it, ${before}.` };
}
