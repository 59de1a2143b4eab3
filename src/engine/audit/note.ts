// What the audit says of a type.
import type { Step } from '../copy/request.ts';
import type { Place } from '../cpp/rejection.ts';
import type { Trial } from './bench.ts';
import { textOf } from './data.ts';

export type WarningKind =
  | 'unreadable-output'
  | 'unwritable'
  | 'never-written'
  | 'never-read'
  | 'key-mismatch'
  | 'swapped'
  | 'read-twice'
  | 'written-twice'
  | 'narrow-default'
  | 'braces-wrap'
  | 'unchecked-key'
  | 'unnamed-enumerator'
  | 'shared-name'
  | 'empty-lost'
  | 'uninitialised'
  | 'swallowed';

export type ObstacleKind = 'compile-error' | 'refused' | 'no-sample';

export interface Note<Kind = WarningKind | ObstacleKind> {
  kind: Kind;
  message: string;
  place: Place;
  /** JSON that has been run, and shows it. */
  witness?: string;
  /** The copy that the witness was run through. */
  copy?: { source: string; target: string; steps: Step[] };
}

export type Warning = Note<WarningKind>;

export function warning(kind: WarningKind, message: string, place: Place, trial?: Trial): Warning {
  if (!trial) return { kind, message, place };
  const { source, target, steps } = trial.program.settings;
  return { kind, message, place, witness: textOf(trial.data), copy: { source, target, steps } };
}

/** The first few of a list, as in "a, b and 3 more". */
export function listed(names: readonly string[]): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return shown.length === 1 ? shown[0] : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function contains(outer: Place, inner: Place | undefined): boolean {
  return (
    outer.text === inner?.text &&
    outer.file === inner.file &&
    outer.start <= inner.start &&
    inner.end <= outer.end
  );
}
