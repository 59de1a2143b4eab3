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
  /** Its own node is taken, by a writing or by a json that holds it. */
  Written = 128,
}

const FEW = 64;

export class Tracing {
  /** A value has one origin. These went into it too. */
  readonly merged = new Map<Node, Set<Node>>();
  /** Those that an exception was about, each with the `catch` that took it. */
  readonly swallowed = new Map<Node, Place>();
  /** The arrays that were written as braces. */
  readonly braced = new Set<Node>();
  /** The keys that code looked for, and did not find. */
  readonly missed = new Set<Node>();
  /** The JSON value that code looked at last, which its own exceptions are most likely about. */
  recent: Node = NONE;
  declare private readonly marks: Uint8Array;
  /** Where each JSON value was written. It is seldom asked, so it is a list until then. */
  private readonly written: Node[] = [];
  private readonly places: Place[] = [];
  private writtenCount = 0;
  private readonly placeByNode = new Map<Node, Place>();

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

  /** A pasted value's node can stand for one writing of it. Any further one needs a node that tells its line. */
  claim(origin: Node): boolean {
    const isFree = !this.has(origin, Mark.Written);
    this.mark(origin, Mark.Written);
    return isFree;
  }

  /** For code that holds the pasted nodes themselves. */
  claimAll(): void {
    for (let origin = 0; origin < this.marks.length; origin++) this.marks[origin] |= Mark.Written;
  }

  wrote(node: Node, place: Place): void {
    this.written[this.writtenCount] = node;
    this.places[this.writtenCount++] = place;
  }

  writtenAt(node: Node): Place | undefined {
    const { written, places, placeByNode, writtenCount } = this;
    if (writtenCount <= FEW) {
      for (let index = writtenCount - 1; index >= 0; index--)
        if (written[index] === node) return places[index];
    } else {
      for (let index = 0; index < writtenCount; index++) placeByNode.set(written[index], places[index]);
      this.writtenCount = 0;
    }
    return placeByNode.get(node);
  }

  /** Before the next conversion. */
  forgetWritten(): void {
    this.writtenCount = 0;
    if (this.placeByNode.size > 0) this.placeByNode.clear();
    if (this.braced.size > 0) this.braced.clear();
  }

  /** Before the data is read anew. */
  clear(): void {
    this.marks.fill(0);
    for (const each of [this.merged, this.swallowed, this.missed]) each.clear();
  }
}
