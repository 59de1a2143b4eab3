import { LIMITS, formatCount } from '../limits.ts';

/** Where in the data something went wrong: at a value, or at a byte that never became one. */
export interface DataSite {
  node?: number;
  offset?: number;
}

/** Ends a stage. For `throws`, the message is the library's what(). */
export class Halt extends Error {
  constructor(
    readonly outcome: 'throws' | 'undefined' | 'refused',
    message: string,
    public site: DataSite = {},
  ) {
    super(message);
  }
}

const FAMILIES = ['', 'parse_error', 'invalid_iterator', 'type_error', 'out_of_range', 'other_error'];

/** The library's what() for an exception id; the hundreds digit names its class. */
export function what(id: number, text: string, path: string = ''): string {
  // what() is a C string, so it ends at the first zero of a key that it quotes.
  return `[json.exception.${FAMILIES[Math.floor(id / 100)]}.${id}] ${path && `(${path}) `}${text.split('\0', 1)[0]}`;
}

export function libraryError(id: number, text: string, site?: DataSite): Halt {
  return new Halt('throws', what(id, text), site);
}

export function refusal(message: string, site?: DataSite): Halt {
  return new Halt('refused', message, site);
}

export function tooDeep(site: DataSite): Halt {
  return refusal(`The data is nested more than ${formatCount(LIMITS.dataDepth)} levels deep.`, site);
}

export function dependsOnOpenOrder(node: number, what: string): Halt {
  return refusal(
    `These values come from an unordered container, and ${what} depends on an order that C++ leaves open.`,
    { node },
  );
}
