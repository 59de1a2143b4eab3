// The obstacles and warnings of one type.
import { type Program, whyNotWritable } from '../copy/compile.ts';
import type { Settings } from '../copy/request.ts';
import type { Place, Rejection } from '../cpp/rejection.ts';
import { ANY_JSON, type Trial, copyOf, isRejected } from './bench.ts';
import { disagreements, misspeltChecks, slips } from './checks/agreement.ts';
import { handWrittenWarnings, tableWarnings } from './checks/enums.ts';
import {
  narrowDefaults,
  swallowedExceptions,
  uncheckedKeys,
  uninitialisedMembers,
} from './checks/reading.ts';
import { cause, emptyRoundTrips, fullRoundTrip, strayBraces, wrapping } from './checks/round-trip.ts';
import type { Converted } from './discovery.ts';
import { type Note, type ObstacleKind, type Warning, contains } from './note.ts';
import { Subject } from './subject.ts';

export interface Examined {
  obstacles: Note<ObstacleKind>[];
  warnings: Warning[];
}

export function obstacleOf(
  { outcome, message, place }: Pick<Rejection, 'outcome' | 'message' | 'place'>,
  near: Place,
): Note<ObstacleKind> {
  return { kind: outcome, message, place: place && /^(file|declarations)$/.test(place.text) ? place : near };
}

function warningsOf(subject: Subject): Warning[] {
  const unset = uninitialisedMembers(subject);
  const wrapped = wrapping(subject);
  // Braces move every key, which is said once.
  const disagreeing = wrapped.length > 0 ? [] : disagreements(subject);
  const isOwn = (place: Place | undefined): boolean =>
    [subject.reading, subject.writing].some((flow) => flow?.bodies.some((body) => contains(body, place)));
  // It is about a key that is warned of already, or one that another type's conversion misses.
  const isExplained = ({ failure }: Trial): boolean => {
    const key = /key ['"](.*)['"]/.exec(failure?.message ?? '')?.[1];
    const isAbout = ({ message, place }: Warning): boolean =>
      contains(place, failure?.place) || (key !== undefined && message.includes(`"${key}"`));
    return wrapped.length > 0 || disagreeing.some(isAbout) || (key !== undefined && !isOwn(failure?.place));
  };
  return [
    ...wrapped,
    ...disagreeing,
    ...misspeltChecks(subject),
    ...slips(subject),
    ...fullRoundTrip(subject, isExplained),
    ...strayBraces(subject),
    ...emptyRoundTrips(subject, isExplained),
    ...narrowDefaults(subject),
    ...uncheckedKeys(subject),
    ...unset,
    ...swallowedExceptions(subject),
  ];
}

function examineProgram({ name, type: cpp, place, conversions }: Converted, program: Program): Examined {
  const { settings, source, describer } = program;
  const type = describer.describe(cpp);
  const at = conversions.writing ?? place;
  if (type.kind === 'enum') return { obstacles: [], warnings: tableWarnings(name, type, settings, at) };
  if (type.kind !== 'struct') return { obstacles: [], warnings: [] };
  const subject = new Subject(name, type, place, program);
  const { full } = subject;
  const isWritten = source.id === type.id || !conversions.reading;
  const warnings =
    cpp.kind === 'enum'
      ? isWritten
        ? handWrittenWarnings(name, cpp, full !== undefined, settings, at)
        : []
      : warningsOf(subject);
  if (full?.failure && full.isStopped)
    return { obstacles: [obstacleOf({ ...full.failure, outcome: 'refused' }, place)], warnings };
  if (!full || full.isRead || warnings.length > 0) return { obstacles: [], warnings };
  const message = `No JSON was found that ${name} reads; the first try failed: ${cause(full)}.`;
  return {
    obstacles: [
      {
        ...obstacleOf({ outcome: 'refused', message, place: full.failure?.place }, place),
        kind: 'no-sample',
      },
    ],
    warnings,
  };
}

export function examine(converted: Converted, settings: Settings): Examined {
  const { name, place, conversions, doubt } = converted;
  if (doubt) return { obstacles: [obstacleOf(doubt, place)], warnings: [] };
  const both = conversions.reading
    ? copyOf(settings, conversions.writing ? name : ANY_JSON, name)
    : copyOf(settings, ANY_JSON, ANY_JSON);
  if (!isRejected(both)) {
    const unwritable = conversions.reading
      ? undefined
      : whyNotWritable(both.describer.describe(converted.type), both);
    return unwritable
      ? { obstacles: [obstacleOf(unwritable, place)], warnings: [] }
      : examineProgram(converted, both);
  }
  const reading = conversions.reading && conversions.writing ? copyOf(settings, ANY_JSON, name) : both;
  return {
    obstacles: [obstacleOf(both.rejection, place)],
    warnings: isRejected(reading) ? [] : examineProgram(converted, reading).warnings,
  };
}
