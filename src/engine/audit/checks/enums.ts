// Whether each enumerator has a name of its own, and comes back from it.
import type { Settings } from '../../copy/request.ts';
import type { EnumType as CppEnum } from '../../cpp/meaning/entities.ts';
import type { Place } from '../../cpp/rejection.ts';
import type { EnumType } from '../../model/types.ts';
import { wordsOf } from '../believable.ts';
import { ANY_JSON, type Trial } from '../bench.ts';
import { type Warning, listed, warning } from '../note.ts';
import { written } from '../subject.ts';
import { cause } from './round-trip.ts';

/** Each enumerator of a hand-written conversion is compiled and run. */
const MOST_ENUMERATORS = 300;
/** A last enumerator that only counts the others. */
const SENTINEL = /\b(count|max|last|end|size|total|sentinel)$|^(k )?(num|n|max|last|count)\b/;
/** One that stands for no value is not meant to be written. */
const PLACEHOLDER = /\b(unknown|invalid|undefined|unspecified|unset|reserved)\b/;

interface Enumerator {
  name: string;
  value: bigint;
  at: Place;
}

const isPlaceholder = ({ name }: Enumerator): boolean => PLACEHOLDER.test(wordsOf(name));

function enumeratorsOf({ entity, enumerators }: CppEnum): Enumerator[] {
  const all = (entity.syntax.enumerators ?? []).map(({ name, at }) => ({
    name,
    at,
    value: enumerators.get(name) ?? 0n,
  }));
  return all.filter(
    ({ name, value }, index) =>
      all.findIndex((each) => each.value === value) === index &&
      !(index === all.length - 1 && SENTINEL.test(wordsOf(name))),
  );
}

function sharedNames(
  named: { enumerator: Enumerator; json: string }[],
  run: (each: Enumerator) => Trial | undefined,
  at: Place,
): Warning[] {
  return [...new Set(named.map(({ json }) => json))].flatMap((json) => {
    const group = named.filter((each) => each.json === json).map(({ enumerator }) => enumerator);
    const names = listed(group.map(({ name }) => name));
    return group.length > 1
      ? warning(
          'shared-name',
          `${names} are written alike, as ${json}, so only one comes back.`,
          at,
          run(group[1]),
        )
      : [];
  });
}

function unnamed(group: Enumerator[], outcome: string, trial: Trial | undefined): Warning[] {
  if (group.length === 0) return [];
  const subject = `${listed(group.map(({ name }) => name))} ${group.length > 1 ? 'have' : 'has'}`;
  return [warning('unnamed-enumerator', `${subject} no name in JSON, so ${outcome}.`, group[0].at, trial)];
}

export function tableWarnings(name: string, type: EnumType, settings: Settings, at: Place): Warning[] {
  const table = type.mapping() ?? [];
  const run = (each: Enumerator): Trial | undefined => written(settings, `${name}::${each.name}`, name);
  const all = enumeratorsOf(type.cpp as CppEnum).map((enumerator) => ({
    enumerator,
    json: table.find(({ value }) => value === enumerator.value)?.json,
  }));
  const missing = all.flatMap(({ enumerator, json }) =>
    json === undefined && !isPlaceholder(enumerator) ? enumerator : [],
  );
  const named = all.flatMap(({ enumerator, json }) => (json === undefined ? [] : { enumerator, json }));
  return [
    ...unnamed(missing, `${table[0].json} is written instead`, missing[0] && run(missing[0])),
    ...sharedNames(named, run, at),
  ];
}

export function handWrittenWarnings(
  name: string,
  type: CppEnum,
  reads: boolean,
  settings: Settings,
  at: Place,
): Warning[] {
  const run = (each: Enumerator, target: string = reads ? name : ANY_JSON): Trial | undefined =>
    written(settings, `${name}::${each.name}`, target);
  const all = enumeratorsOf(type)
    .filter((each) => !isPlaceholder(each) && !/\b(none|null)$/.test(wordsOf(each.name)))
    .slice(0, MOST_ENUMERATORS)
    .flatMap((enumerator) => {
      const trial = run(enumerator, ANY_JSON);
      if (!trial || trial.failure?.outcome === 'refused') return [];
      return { enumerator, trial, json: JSON.stringify(trial.second) as string | undefined };
    });
  const missing = all.filter(({ json }) => json === undefined || json === 'null' || json === '""');
  const named = all.flatMap((each) => (missing.includes(each) ? [] : { ...each, json: each.json as string }));
  const misread = (reads ? named : []).flatMap(({ enumerator, json }) => {
    const trial = named.filter((each) => each.json === json).length === 1 ? run(enumerator) : undefined;
    if (!trial || trial.failure?.outcome === 'refused' || trial.second === Number(enumerator.value))
      return [];
    const other =
      [...type.enumerators].find(([, value]) => Number(value) === trial.second)?.[0] ?? 'another value';
    const result = trial.failure ? `cannot be read back: ${cause(trial)}` : `is read back as ${other}`;
    return warning(
      'unreadable-output',
      `${enumerator.name} is written as ${json}, which ${result}.`,
      enumerator.at,
      trial,
    );
  });
  // One enumerator that is null, and comes back, is meant to be.
  const lost = missing.filter(
    ({ enumerator }) => !reads || run(enumerator)?.second !== Number(enumerator.value),
  );
  const outcome = lost[0]?.json === undefined ? 'writing fails' : `${lost[0].json} is written instead`;
  return [
    ...unnamed(
      lost.map(({ enumerator }) => enumerator),
      outcome,
      lost[0]?.trial,
    ),
    ...sharedNames(named, run, at),
    ...misread.slice(0, 3),
  ];
}
