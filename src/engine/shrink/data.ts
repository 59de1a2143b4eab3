// Cuts the input down.
import { NONE } from '../json/kinds.ts';
import { cutBytes } from './bytes.ts';
import { blamesOf } from './gist.ts';
import type { Search } from './search.ts';
import { type Value, mapValues, valuesWithin, without } from './values.ts';

const LONG_STRING = 40;
const CUT_STRING = 12;
/** Among this many values, some failures in a row mean that their positions or their sum matter. */
const CROWD = 500;
const PATIENCE_IN_CROWD = 40;

/** The findings say which values matter, so that even a large input is run only once. */
export function takeExcerpt(search: Search): void {
  const { first, original } = search;
  if (!original) return cutBytes(search);
  const { tree, settings } = first;
  const wanted = blamesOf(first, 'first')
    .flatMap(({ node, after = NONE }) => [node, after])
    .filter((node) => node !== NONE)
    .map((node) => tree.origin(node));
  for (let width = 0; ; width = Math.max(1, 4 * width)) {
    const { value, isWhole } = original.excerpt(wanted, width);
    // Text is easier to read than a binary format, where it shows the same.
    if (settings.format !== 'json' && search.accepts({ format: 'json', cborTags: 'error' }, value)) return;
    if (search.accepts({}, value)) return;
    if (isWhole) return cutBytes(search);
    if (search.isLate()) return;
  }
}

function cutLongStrings(search: Search, root: Value): void {
  const textOf = (value: Value): string => search.original?.textOf(value) ?? '';
  const long = [...valuesWithin(root)].filter((value) => textOf(value).length > LONG_STRING);
  const start = (value: Value): string =>
    Array.from(textOf(value).slice(0, LONG_STRING)).slice(0, CUT_STRING).join('');
  search.removeFrom(
    long.map(({ id }) => id),
    (gone) =>
      search.accepts(
        {},
        mapValues(root, (value) => (gone.has(value.id) ? { ...value, text: start(value) } : value)),
      ),
  );
}

/** Level by level from the top, since a value that goes takes all within it along. */
export function cutData(search: Search): void {
  if (!search.value) return;
  cutLongStrings(search, search.value);
  for (let depth = 0; !search.isLate(); depth++) {
    const root = search.value;
    let level = root.children ?? [];
    for (let step = 0; step < depth; step++) level = level.flatMap(({ children }) => children ?? []);
    if (level.length === 0) return;
    search.removeFrom(
      level.map(({ id }) => id),
      (gone) =>
        search.accepts(
          {},
          without(root, ({ id }) => gone.has(id)),
        ),
      level.length > CROWD ? PATIENCE_IN_CROWD : Infinity,
    );
  }
}
