// Mends a draft that a type turns down, by reading the failure and trying what it suggests.
import type { Program } from '../copy/compile.ts';
import { PARSED_TEXTS } from './believable.ts';
import { Trial } from './bench.ts';
import { type Data, type Path, edited, entriesOf, isRecord, isSame, pathsIn, valueAt } from './data.ts';
import type { Draft } from './draft.ts';

const MOST_TRIALS = 600;
const MOST_WORDS = 100;
const OF_KIND: Record<string, Data[]> = {
  number: [1],
  string: ['text'],
  boolean: [true],
  array: [[1, 2], []],
  object: [{}],
  null: [null],
};

/** What the library's own message asks for. */
function askedFor(message: string, value: Data | undefined): Data[] {
  const key = /key '([^]*)' not found|^The key "([^]*)" is missing/.exec(message);
  if (key) return [edited(value, [key[1] ?? key[2]], 'text')];
  if (/array index \d+ is out of range|has no index|out of bounds/.test(message) && Array.isArray(value))
    return [[...value, value.at(-1) ?? 1]];
  if (/cannot use /.test(message)) return /numeric/.test(message) ? [[1]] : [{}, [1]];
  return OF_KIND[/type must be (\w+)/.exec(message)?.[1] ?? ''] ?? [];
}

function variantsOf(value: Data | undefined): Data[] {
  if (typeof value === 'string') return [...PARSED_TEXTS];
  if (typeof value === 'number') return [1, 0, 10, 100, 1000, 0.5];
  if (typeof value === 'boolean') return [!value];
  if (!Array.isArray(value)) return entriesOf(value).length === 1 ? [{ 1: entriesOf(value)[0][1] }] : [];
  return [1, 2, 3, 4, 6, 9, 16].map((length) =>
    Array.from({ length }, (_, index) => value[index] ?? value[0] ?? 1),
  );
}

function* repairs({ data, path, failure }: Trial, draft: Draft): Generator<Data> {
  const value = valueAt(data, path);
  const put = (at: Path, values: Data[]): Data[] => values.map((each) => edited(data, at, each));
  yield* put(path, askedFor(failure?.message ?? '', value));
  yield* put(path, draft.othersAt(path));
  yield* put(path, variantsOf(value));
  if (typeof value === 'string') yield* put(path, [...draft.words].slice(0, MOST_WORDS));
  // A check of the user's may be about any value that was read before it.
  const near = pathsIn(valueAt(data, path.slice(0, -1)), path.slice(0, -1)).filter(
    (each) => !isSame(each, path),
  );
  for (const each of near) yield* put(each, draft.othersAt(each));
  for (const each of near) yield* put(each, variantsOf(valueAt(data, each)));
  for (let length = path.length; length > 0; length--) {
    const outer = path.slice(0, length);
    yield* put(outer, [...draft.othersAt(outer), null]);
    yield edited(data, outer, undefined);
  }
  if (isRecord(value)) for (const key of Object.keys(value)) yield edited(data, [...path, key], undefined);
}

/** The trial of a document that the type reads, or else the one that came furthest. */
export function repaired(program: Program, draft: Draft): Trial {
  const tried = new Set<string>();
  const seen = new Set<string>();
  const isNew = (set: Set<string>, value: unknown): boolean => set.size < set.add(JSON.stringify(value)).size;
  // A message of the user's may quote the value, so the line that fails says whether there is progress.
  const isProgress = ({ failure, path }: Trial): boolean =>
    isNew(seen, [failure?.place, path, /^\[json|^The key/.test(failure?.message ?? '') && failure?.message]);
  const first = new Trial(program, draft.data);
  if (first.isRead || first.isStopped) return first;
  isProgress(first);
  let refused: Trial | undefined;
  const pending = [repairs(first, draft)];
  while (pending.length > 0 && tried.size < MOST_TRIALS && !refused) {
    const next = pending[pending.length - 1].next();
    if (next.done) pending.pop();
    else if (isNew(tried, next.value)) {
      const trial = new Trial(program, next.value);
      if (trial.isRead) return trial;
      if (trial.isStopped) refused = trial;
      else if (isProgress(trial)) pending.push(repairs(trial, draft));
    }
  }
  return refused ?? first;
}

/** With other values or emptier containers, if that keeps the run away from code that the model does not know. */
export function steeredClear(stopped: Trial, draft: Draft): Trial {
  const met = new Set<string | undefined>();
  let best = stopped;
  let trials = 0;
  const isBetter = (trial: Trial): boolean =>
    trial.isStopped ? !met.has(trial.failure?.message) && (trial.isRead || !best.isRead) : !trial.failure;
  const step = ({ data, program }: Trial): Trial | undefined => {
    for (const path of pathsIn(data).toReversed()) {
      const value = valueAt(data, path);
      const isList = Array.isArray(value) || (isRecord(value) && isSame(Object.keys(value), ['first']));
      for (const other of [
        ...draft.othersAt(path).slice(0, 4),
        ...(isList ? [isRecord(value) ? {} : []] : []),
      ]) {
        const trial =
          !isSame(other, value) && trials++ < MOST_TRIALS
            ? new Trial(program, edited(data, path, other))
            : undefined;
        if (trial && isBetter(trial)) return trial;
      }
    }
    return undefined;
  };
  for (let next: Trial | undefined = stopped; next; next = best.isStopped ? step(best) : undefined) {
    best = next;
    met.add(best.failure?.message);
  }
  return best.isStopped && stopped.isRead ? stopped : best;
}
