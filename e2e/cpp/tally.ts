// Judges trials, and counts how they ended.
import { type TypesRequest, textOf, withDefaults } from '../../src/engine/copy/request.ts';
import type { Verdicts } from './programs.ts';
import { type Answer, type Dialect, type Trial, compiled, predicted, requestOf } from './trials.ts';

/** Above this share of runs refused, or of trials that g++ rejects, too little is compared. */
const MOST_LEFT_OUT = 0.05;

type Prediction = ReturnType<typeof predicted>;

/** The first field in which the answers differ. */
export function differingField(engine: Answer, real: Answer): keyof Answer | undefined {
  if (engine.outcome === 'undefined' || engine.outcome === 'refused') return undefined;
  return (['outcome', 'tree', 'message', 'target'] as const).find((field) => engine[field] !== real[field]);
}

function lineBlamed(request: TypesRequest, { error }: Prediction): string {
  if (!error?.place) return '';
  const text = textOf(withDefaults(request), error.place);
  const { start } = error.place;
  return `\n  at ${text.slice(Math.max(text.lastIndexOf('\n', start) + 1, start - 60), start).trimStart()}»${text.slice(start, start + 120).split('\n')[0]}`;
}

function describe(field: keyof Answer, engine: Answer, real: Answer): string {
  const [ours, theirs] = [engine, real].map((answer) =>
    field === 'outcome' ? `${answer.outcome} ${answer.message}` : answer[field],
  );
  let same = 0;
  while (ours[same] === theirs[same]) same++;
  const around = (text: string): string => text.slice(Math.max(0, same - 80), same + 300);
  return `the ${field} differs\n  g++    ${around(theirs)}\n  engine ${around(ours)}`;
}

/** Makes a trial that fails on an input smaller. */
export type Shrink = (trial: Trial, input: string, dialect: Dialect) => Promise<Trial>;

export class Tally {
  private readonly counts = {
    trials: 0,
    rejected: 0,
    runs: 0,
    ok: 0,
    throws: 0,
    undefined: 0,
    stopped: 0,
    refused: 0,
    wrong: 0,
  };
  private readonly refusals = new Set<string>();

  constructor(
    private readonly title: string,
    private readonly verdicts: Verdicts,
    private readonly shrink?: Shrink,
  ) {}

  async check(trials: Trial[], dialect: Dialect): Promise<void> {
    const results = await compiled(trials, dialect);
    for (const [index, trial] of trials.entries()) {
      const result = results[index];
      this.counts.trials++;
      if (typeof result !== 'string') await this.compare(trial, dialect, result);
      else {
        this.counts.rejected++;
        console.log(`g++ rejects ${trial.name}: ${result.slice(0, 700)}\n`);
      }
    }
  }

  finish(): void {
    const { trials, rejected, runs, ok, throws, undefined: open, stopped, refused, wrong } = this.counts;
    if (trials === 0) return;
    console.log(
      `${this.title}: ${trials} headers (g++ rejects ${rejected}), ${runs} runs: ${ok} agree on a result, ${throws} on an exception, ` +
        `${open} are undefined (a check stopped ${stopped} of them), ${refused} are refused, ${wrong} are wrong.`,
    );
    // Code called undefined is not compared, so that word must not become a way out.
    const isThin = Math.max(refused / runs, (open - stopped) / runs, rejected / trials) > MOST_LEFT_OUT;
    this.verdicts(
      this.title,
      isThin ? 'too many are refused, rejected, or undefined with no check to confirm it' : undefined,
    );
  }

  private async compare(trial: Trial, dialect: Dialect, answers: Answer[]): Promise<void> {
    const { counts, refusals } = this;
    const request = requestOf(trial, dialect);
    let failure: { input: string; difference: string } | undefined;
    for (const [index, input] of trial.inputs.entries()) {
      const [engine, real] = [predicted(request, input), answers[index]];
      const field = differingField(engine, real);
      counts.runs++;
      counts[field ? 'wrong' : (engine.outcome as 'ok' | 'throws' | 'undefined' | 'refused')]++;
      if (engine.outcome === 'undefined' && real.outcome === 'undefined') counts.stopped++;
      else if (/^(refused|undefined)$/.test(engine.outcome) && !refusals.has(engine.message)) {
        refusals.add(engine.message);
        console.log(
          `Not compared, ${trial.name}: ${engine.outcome}: ${engine.message}${lineBlamed(request, engine)}\n`,
        );
      }
      if (field)
        failure ??= { input, difference: describe(field, engine, real) + lineBlamed(request, engine) };
    }
    if (!failure) return this.verdicts(trial.name, undefined);
    const smaller = (await this.shrink?.(trial, failure.input, dialect)) ?? trial;
    const shown = JSON.stringify({ json: failure.input, ...requestOf(smaller, dialect) });
    this.verdicts(trial.name, `${failure.difference}\n  ${shown}`);
  }
}
