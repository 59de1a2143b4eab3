// What became of pasted values that no member holds as they are.
import type { Place } from '../cpp/rejection.ts';
import { NONE, type Node } from '../json/kinds.ts';

export const enum Mark {
  /** It decided something, as a name does that is compared. */
  Tested = 1,
  /** It was found equal to something. */
  Matched = 2,
  /** It was made into a key. */
  Keyed = 4,
  /** It has a finding. */
  Noted = 8,
  /** A member holds it, or something that was made from it. */
  Reached = 16,
  /** Its finding says that it is gone, with all that it holds. */
  Dropped = 32,
  /** A set or map turned it away, since it held that key already. */
  Repeated = 64,
}

export class Tracing {
  /** A value has one origin. These went into it too. */
  readonly merged = new Map<Node, Set<Node>>();
  /** Those that an exception was about, each with the `catch` that took it. */
  readonly swallowed = new Map<Node, Place>();
  /** Where each new JSON value was written. */
  readonly writtenAt = new Map<Node, Place>();
  /** The arrays that were written as braces. */
  readonly braced = new Set<Node>();
  /** The keys that code looked for, and did not find. */
  readonly missed = new Set<Node>();
  /** The JSON value that code looked at last, which its own exceptions are most likely about. */
  recent: Node = NONE;
  private readonly marks: Uint8Array;

  constructor(inputCount: number) {
    this.marks = new Uint8Array(inputCount);
  }

  mark(origin: Node, marks: number): void {
    if (origin !== NONE) this.marks[origin] |= marks;
  }

  has(origin: Node, marks: number): boolean {
    return origin !== NONE && (this.marks[origin] & marks) !== 0;
  }

  test(origin: Node, isMatch: boolean = false): void {
    this.mark(origin, isMatch ? Mark.Tested | Mark.Matched : Mark.Tested);
  }

  /** The origin of a value that is made from two. */
  merge(first: Node, second: Node): Node {
    if (first === NONE) return second;
    if (second !== NONE && second !== first)
      this.merged.set(first, (this.merged.get(first) ?? new Set<Node>()).add(second));
    return first;
  }

  /** Before the data is read anew. */
  clear(): void {
    this.marks.fill(0);
    for (const each of [this.merged, this.swallowed, this.missed]) each.clear();
  }
}
