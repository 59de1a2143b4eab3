// What an answer leans on, beyond what its request says.
import type { Run } from '../copy/run.ts';
import { typesWithin } from '../model/capabilities.ts';
import { lineage, layoutOf } from '../cpp/meaning/lookup.ts';
import type { Callable, Layout } from '../cpp/meaning/entities.ts';
import { bare } from '../cpp/meaning/types.ts';
import { type Place, unlessRejected } from '../cpp/rejection.ts';

export interface Assumption {
  message: string;
  place?: Place;
}

/** A function of the copy, and the classes that it works on. */
function subjectsOf(callable: Callable): (Callable | Layout)[] {
  const classes = [callable.self, ...callable.parameters.map(bare)].filter((type) => type?.kind === 'class');
  return [
    callable,
    ...classes.flatMap((type) => unlessRejected(() => Array.from(lineage(type), layoutOf)) ?? []),
  ];
}

export function assumptionsOf({ program, runtime }: Run): Assumption[] {
  if (!program) return [];
  const places = new Map<string, Place | undefined>();
  const add = (message: string, place?: Place): void =>
    void places.set(message, places.get(message) ?? place);
  const { assumptions, preprocessor } = program.describer.unit;
  for (const { text, at } of preprocessor.errors)
    add(`#error ${text.slice(0, 80)} is taken not to be reached in your build.`, at);
  for (const { callable } of assumptions.size > 0 ? program.routines : [])
    for (const subject of callable ? subjectsOf(callable) : [])
      for (const message of assumptions.get(subject) ?? []) add(message, subject.syntax.at);
  for (const type of [...typesWithin(program.source), ...typesWithin(program.target)])
    if ((type.kind === 'range' || type.kind === 'map') && type.custom?.assumption)
      add(type.custom.assumption, type.at);
  for (const message of [...(assumptions.get(program.describer.unit) ?? []), ...runtime.assumptions])
    add(message);
  return Array.from(places, ([message, place]) => ({ message, ...(place && { place }) }));
}
