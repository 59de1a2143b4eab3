// The smallest case so far, and the judge of whether another may take its place.
import { compile } from '../copy/compile.ts';
import type { Settings } from '../copy/request.ts';
import { Run } from '../copy/run.ts';
import { flawsOf } from './flaws.ts';
import { blamesOf, gistOf } from './gist.ts';
import { removeWhatCanGo } from './minimise.ts';
import { Original, type Value, idOf } from './values.ts';

export interface Case {
  settings: Settings;
  /** Bytes, for input that does not parse, or cannot be written again. */
  data: Value | Uint8Array;
}

/** Up to this many findings, each is checked to be about a value that had it before. */
const MOST_TRACKED = 2_000;

/** Such as that a file is included, though nothing includes it. */
function assumedOfUnit({ program }: Run): string[] {
  const unit = program?.describer.unit;
  return [...(unit?.assumptions.get(unit) ?? [])];
}

export class Search {
  readonly original?: Original;
  best: Case;
  /** The input of the best case. */
  json: string | Uint8Array;
  deadline = Infinity;
  /** Whether time ran out while there was more to try. */
  wasCutShort = false;
  /** The values that something happens to in the best case. */
  blamed = new Set<number>();
  private blames?: Set<string>;
  private readonly gist: string;
  private readonly assumptions: string[];

  constructor(
    readonly first: Run,
    private readonly mayRequote: boolean,
  ) {
    const { settings, views, input } = first;
    this.original = views.input === undefined ? undefined : new Original(first, views.input);
    this.best = { settings, data: input };
    this.json = input;
    this.gist = gistOf(first, mayRequote);
    this.assumptions = assumedOfUnit(first);
  }

  /** The data of the best case, if that is a tree. */
  get value(): Value | undefined {
    return this.best.data instanceof Uint8Array ? undefined : this.best.data;
  }

  readonly isLate = (): boolean => {
    const isLate = performance.now() > this.deadline;
    this.wasCutShort ||= isLate;
    return isLate;
  };

  /** Takes the changes if the case still shows the same. */
  accepts(changes: Partial<Settings>, data: Case['data'] = this.best.data): boolean {
    const settings = { ...this.best.settings, ...changes };
    const json = data instanceof Uint8Array ? data : this.original?.write(data, settings);
    if (json === undefined) return false;
    const run = new Run(settings, json, compile(settings));
    if (gistOf(run, this.mayRequote) !== this.gist) return false;
    if (Object.keys(changes).length > 0 && !this.isSound(run)) return false;
    if (!(data instanceof Uint8Array) && !this.takesBlames(run, data)) return false;
    this.best = { settings, data };
    this.json = json;
    return true;
  }

  /** `attempt` gets everything that has gone so far, with some more, until it has failed `patience` times in a row. */
  removeFrom<T>(
    items: readonly T[],
    attempt: (gone: ReadonlySet<T>) => boolean,
    patience: number = Infinity,
  ): T[] {
    let gone = new Set<T>();
    let failures = 0;
    const remove = (some: T[]): boolean => {
      const more = new Set([...gone, ...some]);
      if (attempt(more)) gone = more;
      failures = gone === more ? 0 : failures + 1;
      return gone === more;
    };
    return removeWhatCanGo(items, remove, () => failures >= patience || this.isLate());
  }

  /** The engine reads only what a copy reaches, and guesses at what is missing. A compiler does neither. */
  private isSound(run: Run): boolean {
    if (assumedOfUnit(run).some((message) => !this.assumptions.includes(message))) return false;
    const flaws = flawsOf(run.settings);
    if (flaws.size === 0) return true;
    const known = flawsOf(this.best.settings, new Set(flaws.values()));
    return [...flaws.keys()].every((flaw) => known.has(flaw));
  }

  /** A cut may not make a loss of its own, in place of the one that the user had. */
  private takesBlames(run: Run, data: Value): boolean {
    if (run.ledger.findings.length > MOST_TRACKED) return true;
    const found = blamesOf(run, 'all').map(({ kind, node }) => ({ kind, id: idOf(run, data, node) }));
    const blames = found.map(({ kind, id }) => `${kind} ${id}`);
    if (blames.some((blame) => this.blames?.has(blame) === false)) return false;
    this.blames = new Set(blames);
    this.blamed = new Set(found.map(({ id }) => id));
    return true;
  }
}
