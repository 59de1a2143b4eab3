// The places in a JSON document that a conversion's code names, and what it does with each.
import type { Type } from '../cpp/meaning/entities.ts';
import type { Place } from '../cpp/rejection.ts';

/** A key, an index, or null for any element. */
export type Segment = string | number | null;

/** A member of the converted type, as its names joined by dots, and the line that moves it. */
export interface Transfer {
  member: string;
  at: Place;
}

export class Slot {
  readonly children = new Map<Segment, Slot>();
  /** The types that it is read as, or written from. */
  readonly types: Type[] = [];
  /** What the code asks of it, as in `is_array`. */
  readonly tests = new Set<string>();
  /** The constants that it is found equal to, or looked up among. */
  readonly names = new Set<string | number>();
  /** Other constants that it meets: bounds and defaults. */
  readonly hints = new Set<string | number>();
  readonly lengths = new Set<number>();
  readonly transfers: Transfer[] = [];
  /** The container that it is read into is indexed up to here. */
  leastLength = 0;
  /** The keys of its elements are used. */
  isKeyed = false;
  /** It is parsed as a number, though it is a string. */
  isNumeral = false;
  /** Braces made it an array, where they may have been meant for something else. */
  braces?: { at: Place; form: 'single' | 'pair' };

  constructor(
    readonly isInput: boolean,
    /** Where the code first names it. */
    public at: Place,
    readonly parent?: Slot,
    readonly segment: Segment = null,
  ) {}

  get path(): Segment[] {
    return this.parent ? [...this.parent.path, this.segment] : [];
  }

  child(segment: Segment, at: Place): Slot {
    const child = this.children.get(segment) ?? new Slot(this.isInput, at, this, segment);
    this.children.set(segment, child);
    return child;
  }

  /** Itself and all within it. */
  all(): Slot[] {
    return [this, ...[...this.children.values()].flatMap((child) => child.all())];
  }

  /** Takes in a value that was built elsewhere. */
  graft(other: Slot): void {
    if (other.all().includes(this)) return;
    this.types.push(...other.types.filter((type) => !this.types.includes(type)));
    this.transfers.push(...other.transfers.filter((each) => !this.transfers.includes(each)));
    this.braces ??= other.braces;
    for (const [segment, child] of other.children) this.child(segment, child.at).graft(child);
  }
}

/** What is known of an expression's value. A variable's grows with each assignment. */
export interface Known {
  /** The JSON that it is, points to or holds. */
  slots: Slot[];
  /** The input that it was made from. */
  from: Slot[];
  /** The input that it is the size of. */
  sizeOf: Slot[];
  constants: (string | number)[];
  /** The members that it was made from. */
  members: string[];
  /** The member that it is, or lies within. */
  home?: string;
}

export function known(fields: Partial<Known> = {}): Known {
  return { slots: [], from: [], sizeOf: [], constants: [], members: [], ...fields };
}

const MOST_CONSTANTS = 200;

export function joined(values: readonly Known[]): Known {
  const union = <T>(pick: (value: Known) => T[]): T[] => [...new Set(values.flatMap(pick))];
  return {
    slots: union(({ slots }) => slots),
    from: union(({ from }) => from),
    sizeOf: union(({ sizeOf }) => sizeOf),
    constants: union(({ constants }) => constants).slice(0, MOST_CONSTANTS),
    members: union(({ members }) => members),
  };
}
