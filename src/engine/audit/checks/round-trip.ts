// Whether a type reads what it writes, when it is full and when it is empty.
import type { Place } from '../../cpp/rejection.ts';
import type { Trial } from '../bench.ts';
import { type Data, entriesOf, isRecord, isSame, valueAt } from '../data.ts';
import { type Warning, contains, warning } from '../note.ts';
import type { Slot } from '../slots.ts';
import { type Subject, keyName, memberIn, written } from '../subject.ts';

const BRACES = {
  single: 'These braces wrap the value in an array',
  pair: 'These braces make an array of a key and a value, not an object',
};

/** The failure as the end of a sentence. */
export function cause({ failure }: Trial): string {
  const text = (failure?.message ?? '').replace(/^\[json\.exception\.[\w.]+\] /, '').replace(/\.$/, '');
  return text.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase()).replace(/\s+/g, ' ');
}

const failsToReadBack = ({ written: tree, failure }: Trial): boolean =>
  tree !== undefined &&
  failure?.stage === 'copy' &&
  failure.outcome !== 'refused' &&
  !/uninitialised/.test(failure.message);

function placeOf({ failure }: Trial, subject: Subject): Place {
  return failure?.place && /^(file|declarations)$/.test(failure.place.text) ? failure.place : subject.place;
}

/** Braces in to_json that make an array where from_json was given none. */
export function wrapping(subject: Subject): Warning[] {
  const { full, writing, goesRound } = subject;
  if (!full || !goesRound || isSame(full.first, full.second)) return [];
  return (writing?.root.all() ?? []).flatMap((slot) => {
    const path = subject.pathOf(slot);
    const [given, made] = [valueAt(full.data, path), valueAt(full.written, path)];
    if (!slot.braces || given === undefined || !Array.isArray(made)) return [];
    const { form, at } = slot.braces;
    const isWrapped = form === 'pair' ? isRecord(given) : !Array.isArray(given) || isSame(made[0], given);
    return isWrapped
      ? warning('braces-wrap', `${BRACES[form]}, which from_json does not expect.`, at, full)
      : [];
  });
}

/** `isExplained` says whether another warning accounts for a run that fails. */
export function fullRoundTrip(subject: Subject, isExplained: (trial: Trial) => boolean): Warning[] {
  const { full, name } = subject;
  if (!full || !subject.goesRound) return [];
  if (isExplained(full)) return [];
  if (full.written === undefined && full.failure?.message.startsWith('[json.exception.type_error'))
    return [
      warning('unwritable', `${name} cannot be written: ${cause(full)}.`, placeOf(full, subject), full),
    ];
  return failsToReadBack(full)
    ? [
        warning(
          'unreadable-output',
          `${name} cannot read what it writes: ${cause(full)}.`,
          placeOf(full, subject),
          full,
        ),
      ]
    : [];
}

/** Braces that are wrong whatever the other direction does. */
export function strayBraces(subject: Subject): Warning[] {
  const { reading, writing, full, name, program } = subject;
  const copies = (reading?.wrapped ?? []).flatMap(({ at }) =>
    full && !full.isRead && /array|string argument/.test(full.failure?.message ?? '')
      ? warning('braces-wrap', `${BRACES.single}, so reading fails: ${cause(full)}.`, at, full)
      : [],
  );
  const braces = reading ? undefined : writing?.root.braces;
  const isField =
    braces?.form === 'pair' &&
    writing?.root.children.get(1)?.transfers.some(({ member }) => !member.includes('.'));
  const trial = isField ? written(program.settings, `${name}()`, program.settings.target) : undefined;
  const [key] = entriesOf(trial?.second).map(([, value]) => value);
  const namesMember =
    typeof key === 'string' &&
    Array.isArray(trial?.second) &&
    [...(writing?.mentioned ?? [])].some((member) => member.toLowerCase().includes(key.toLowerCase()));
  return braces && namesMember
    ? [...copies, warning('braces-wrap', `${BRACES.pair}.`, braces.at, trial)]
    : copies;
}

function emptied(subject: Subject, slot: Slot): (Data | undefined)[] {
  const value = subject.valueOf(slot);
  const absent = typeof slot.segment === 'string' ? [undefined] : [];
  return [...(Array.isArray(value) ? [[]] : isRecord(value) ? [{}] : []), ...absent, null];
}

export function emptyRoundTrips(subject: Subject, isExplained: (trial: Trial) => boolean): Warning[] {
  const { full, name, reading } = subject;
  if (!full || !subject.goesRound || full.failure) return [];
  const found: Warning[] = [];
  const add = (message: string, place: Place, trial: Trial): void => {
    if (!found.some((each) => contains(each.place, place)))
      found.push(warning('empty-lost', message, place, trial));
  };
  // A check of the user's own may turn an empty object down on purpose.
  const isRefusedByLibrary = (trial: Trial): boolean =>
    failsToReadBack(trial) &&
    /^\[json\.exception\.(type_error|out_of_range)|const json/.test(trial.failure?.message ?? '') &&
    !isExplained(trial);
  for (const slot of subject.slots.toReversed())
    for (const value of emptied(subject, slot)) {
      const trial = subject.with(slot, value);
      const state = value === undefined ? 'absent' : value === null ? 'null' : 'empty';
      if (isRefusedByLibrary(trial))
        add(
          `When ${slot.parent ? keyName(slot) : 'the JSON'} is ${state}, ${name} cannot read what it writes: ${cause(trial)}.`,
          placeOf(trial, subject),
          trial,
        );
      for (const { member, at } of trial.second === undefined ? [] : slot.transfers) {
        const [before, after] = [memberIn(trial.first, member), memberIn(trial.second, member)];
        const isSoundWhenFull = isSame(memberIn(full.first, member), memberIn(full.second, member));
        if (isSoundWhenFull && (before === null || isSame(before, [])) && !isSame(before, after))
          add(`An empty ${member} comes back as ${JSON.stringify(after).slice(0, 40)}.`, at, trial);
      }
    }
  const blank = found.length === 0 && reading ? subject.blank() : undefined;
  if (blank && isRefusedByLibrary(blank))
    add(
      `${name} cannot read what it writes when its members are empty: ${cause(blank)}.`,
      placeOf(blank, subject),
      blank,
    );
  return found;
}
