import { MSVC_FLAG } from './platform.ts';

export type TextName = 'source' | 'target' | 'declarations';

/** A stretch of C++, in UTF-16 units. A report never holds a place in the `library`. */
export interface Place {
  text: TextName | 'file' | 'step' | 'library';
  /** The path, for a place in a `file`. */
  file?: string;
  /** The index, for a place in the code of a `step`. */
  step?: number;
  start: number;
  end: number;
}

/** What would mend a rejection. The advice layer turns it into an edit and tries it. */
export type Remedy =
  | { action: 'replace'; at: Place; text: string }
  | { action: 'insert'; at: Place; text: string; title: string }
  | { action: 'optional-adapter' }
  | { action: 'define'; name: string }
  | { action: 'stand-in'; text: string; title: string };

/** The types would not compile, or are beyond the model. */
export class Rejection extends Error {
  constructor(
    readonly outcome: 'compile-error' | 'refused',
    message: string,
    readonly place?: Place,
    readonly remedy?: Remedy,
  ) {
    super(message);
  }
}

/** Breaks a rule of C++, as far as the model can tell. In a template's signature, it only rules that template out. */
export class IllFormed extends Rejection {}

/** For what certainly does not compile. */
export function compileError(message: string, place?: Place, remedy?: Remedy): Rejection {
  return new IllFormed('compile-error', message, place, remedy);
}

/** For what seems not to compile, where a gap in the model could be to blame. */
export function illFormed(message: string, place?: Place): Rejection {
  return new IllFormed('refused', message, place);
}

export function notModelled(message: string, place?: Place, remedy?: Remedy): Rejection {
  return new Rejection('refused', message, place, remedy);
}

/** What MSVC and MinGW do not agree on. */
export class Disputed extends Rejection {
  constructor(difference: string, place?: Place) {
    super('refused', `${difference}, so Windows has no one answer.`, place, {
      action: 'define',
      name: MSVC_FLAG,
    });
  }
}

export function inSameText(first: Place, second: Place): boolean {
  return first.text === second.text && first.file === second.file && first.step === second.step;
}

export function joinPlaces(first: Place, last: Place): Place {
  if (first === last || !inSameText(first, last)) return first;
  return { ...first, start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
}

/** Substitution failure is not an error: what is ill-formed gives undefined. What is not modelled still rejects. */
export function substituting<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof IllFormed) return undefined;
    throw error;
  }
}

/** The result of `work`, or undefined if it is rejected for any reason. */
export function unlessRejected<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof Rejection ? undefined : result;
}

/** Runs `work`, and hands back its rejection instead of throwing it. */
export function attempt<T>(work: () => T): T | Rejection {
  try {
    return work();
  } catch (error) {
    if (error instanceof Rejection) return error;
    throw error;
  }
}

/** Works a value out on first use, so that C++ which no chosen type needs cannot reject anything. */
export function lazy<T>(work: () => T): () => T {
  let result: { value: T | Rejection } | undefined;
  return () => {
    result ??= { value: attempt(work) };
    if (result.value instanceof Rejection) throw result.value;
    return result.value;
  };
}

export function startTogether(first: Place | undefined, second: Place | undefined): boolean {
  return first?.text === second?.text && first?.file === second?.file && first?.start === second?.start;
}
