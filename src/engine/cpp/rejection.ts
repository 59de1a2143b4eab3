export type TextName = 'source' | 'target' | 'declarations';

/** A stretch of one of the request's three C++ texts, in UTF-16 units. */
export interface Place {
  text: TextName;
  start: number;
  end: number;
}

/** What would mend a rejection. The advice layer turns it into an edit and tries it. */
export type Remedy =
  | { action: 'replace'; at: Place; text: string }
  | { action: 'insert'; at: Place; text: string; title: string }
  | { action: 'optional-adapter' };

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

export function compileError(message: string, place?: Place, remedy?: Remedy): Rejection {
  return new Rejection('compile-error', message, place, remedy);
}

export function notModelled(message: string, place?: Place): Rejection {
  return new Rejection('refused', message, place);
}

export function joinPlaces(first: Place, last: Place): Place {
  return { text: first.text, start: first.start, end: Math.max(first.end, last.end) };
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
  return first?.text === second?.text && first?.start === second?.start;
}
