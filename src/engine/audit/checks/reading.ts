// What a from_json does with data that is a little off.
import { textOf } from '../../copy/request.ts';
import type { Type } from '../../cpp/meaning/entities.ts';
import { libraryName, typeArgument } from '../../cpp/meaning/types.ts';
import { type Place, unlessRejected } from '../../cpp/rejection.ts';
import { type Trial, UNSET } from '../bench.ts';
import { entriesOf, isSame } from '../data.ts';
import { type Warning, contains, listed, warning } from '../note.ts';
import type { Slot } from '../slots.ts';
import { type Subject, keyName, memberIn } from '../subject.ts';

const keyedSlots = (subject: Subject): Slot[] =>
  subject.slots.filter(({ segment }) => typeof segment === 'string');

/** One warning a function, since code that does this does it on every line. */
export function uncheckedKeys(subject: Subject): Warning[] {
  const byBody = new Map<Place, { keys: string[]; place: Place; trial: Trial }>();
  for (const slot of keyedSlots(subject)) {
    const trial = subject.with(slot, undefined);
    const { message = '', place } = trial.failure ?? {};
    const body = subject.reading?.bodies.findLast((each) => contains(each, place));
    if (trial.isRead || !body || !place || !message.startsWith(`The key "${slot.segment}" is missing`))
      continue;
    const group = byBody.get(body) ?? { keys: [], place, trial };
    group.keys.push(keyName(slot));
    byBody.set(body, group);
  }
  return [...byBody.values()].map(({ keys, place, trial }) =>
    warning(
      'unchecked-key',
      `operator[] on a const json is undefined behaviour if the key is missing, and nothing checks for ${listed(keys)}.`,
      place,
      trial,
    ),
  );
}

/** A number that one type holds and the other does not. */
function beyond(narrow: Type, wide: Type): number | undefined {
  if (wide.kind === 'float' && narrow.kind === 'float') return narrow.bits < wide.bits ? 0.1 : undefined;
  if (narrow.kind !== 'integer') return undefined;
  if (wide.kind === 'float') return 2.5;
  return wide.kind === 'integer' && narrow.bits < wide.bits
    ? 2 ** narrow.bits + 2 ** (narrow.bits - 2)
    : undefined;
}

export function narrowDefaults(subject: Subject): Warning[] {
  const { full, reading, program } = subject;
  return (full?.isRead ? (reading?.defaulted ?? []) : []).flatMap(({ slot, type, at }) => {
    const isChosen = /\bvalue\s*</.test(textOf(program.settings, at).slice(at.start, at.end));
    for (const { member } of isChosen ? [] : slot.transfers) {
      const field = subject.fieldOf(member);
      const declared = field && unlessRejected(field.type);
      const held =
        declared?.kind === 'class' && libraryName(declared) === 'std::optional'
          ? typeArgument(declared)
          : declared;
      const value = held && beyond(type, held);
      if (value === undefined || memberIn(full?.first, member) !== subject.valueOf(slot)) continue;
      const trial = subject.with(slot, value);
      const result = memberIn(trial.first, member);
      if (typeof result === 'number' && result !== value)
        return warning(
          'narrow-default',
          `This default makes value() read ${keyName(slot)} as ${type.id}, though ${member} is ${held?.name}: ${value} becomes ${result}.`,
          at,
          trial,
        );
    }
    return [];
  });
}

const readsUnset = ({ failure }: Trial): boolean =>
  failure?.outcome === 'undefined' && /uninitialised/.test(failure.message);

export function uninitialisedMembers(subject: Subject): Warning[] {
  const { full, writing } = subject;
  const unset = ({ first }: Trial): string[] =>
    entriesOf(first).flatMap(([name, value]) => (value === UNSET ? name : []));
  if (!full) return [];
  if (readsUnset(full)) {
    const member = unset(full).find((name) => writing?.mentioned.has(name));
    const place = member && subject.fieldOf(member)?.syntax.name.at;
    return place
      ? [
          warning(
            'uninitialised',
            `${member} is written, but neither the constructor nor from_json sets it.`,
            place,
            full,
          ),
        ]
      : [];
  }
  return keyedSlots(subject).flatMap((slot) => {
    const trial = subject.with(slot, undefined);
    const left = unset(trial).filter((name) => !unset(full).includes(name));
    // Where another member says that the key was absent, nobody need look at this one.
    const isUnmarked = entriesOf(trial.first).every(
      ([name, value]) => left.includes(name) || isSame(value, memberIn(full.first, name)),
    );
    const transfer = slot.transfers.find(({ member }) => !trial.isRead || left.includes(member));
    return transfer && (readsUnset(trial) || (!subject.goesRound && trial.isRead && isUnmarked))
      ? warning(
          'uninitialised',
          `If ${keyName(slot)} is absent, ${transfer.member} is left uninitialised.`,
          transfer.at,
          trial,
        )
      : [];
  });
}

export function swallowedExceptions(subject: Subject): Warning[] {
  return (subject.reading?.silentCatches ?? []).flatMap((at) => {
    for (const slot of subject.slots.toReversed().filter(({ types }) => types.length > 0)) {
      const trial = subject.with(slot, typeof subject.valueOf(slot) === 'string' ? 7 : 'seven');
      if (
        trial.isRead &&
        trial.findings.some(({ kind, place }) => kind === 'swallowed' && contains(at, place))
      )
        return warning(
          'swallowed',
          `This catch hides the error when ${keyName(slot)} has the wrong type, and the value is lost.`,
          at,
          trial,
        );
    }
    return [];
  });
}
