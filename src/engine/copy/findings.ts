import type { Place } from '../cpp/rejection.ts';
import type { Type } from '../model/types.ts';
import { IntList } from '../json/buffers.ts';
import { NONE, type Node } from '../json/kinds.ts';
import type { Kind } from './kinds.ts';
import type { Stage } from './request.ts';

/** Why values change at one place in a type. Any number of findings share one cause. */
export interface Cause {
  kind: Kind | 'throws';
  stage: Stage;
  reason: string;
  /** The type that is to blame. */
  type?: Type;
  /** The member of that struct which it is about. */
  key?: string;
  /** For `throws`, the library's what(). */
  what?: string;
  /** The line of C++ that does it. */
  place?: Place;
}

/** A cause as a log counts it. */
export interface Tally extends Cause {
  /** Its index among the causes that have findings; -1 until it has one. */
  id: number;
  count: number;
}

export function tally(cause: Cause): Tally {
  const { kind, stage, reason, type, key, what, place } = cause;
  return { kind, stage, reason, type, key, what, place, id: -1, count: 0 };
}

/** How far a log had come at one moment. */
export interface LogState {
  log: FindingLog;
  length: number;
  /** Of each cause so far. */
  counts: number[];
}

/** Findings as three numbers each. Pointers and wording are made only for those that are looked at. */
export class FindingLog {
  readonly causes: Tally[] = [];
  declare private readonly rows: IntList;

  /** `likely` is how many findings to make room for, once there are more than a few. */
  constructor(likely: number = 0) {
    this.rows = new IntList(3 * 64, 3 * likely);
  }

  get length(): number {
    return this.rows.length / 3;
  }

  /** Starts an empty log with the findings that another had. */
  adopt({ log: other, length, counts }: LogState): void {
    counts.forEach((count, id) => this.causes.push({ ...tally(other.causes[id]), id, count }));
    this.rows.append(other.rows.data.subarray(0, 3 * length));
  }

  get state(): LogState {
    return { log: this, length: this.length, counts: this.causes.map(({ count }) => count) };
  }

  release(): void {
    this.rows.release();
  }

  add(cause: Tally, before: Node, after: Node): void {
    if (cause.count++ === 0) cause.id = this.causes.push(cause) - 1;
    const at = this.rows.extend(3);
    const { data } = this.rows;
    data[at] = cause.id;
    data[at + 1] = before;
    data[at + 2] = after;
  }

  cause(index: number): Tally {
    return this.causes[this.rows.data[3 * index]];
  }

  /** NONE for a value that was added. */
  before(index: number): Node {
    return this.rows.data[3 * index + 1];
  }

  /** NONE for a value that was dropped. */
  after(index: number): Node {
    return this.rows.data[3 * index + 2];
  }

  /** The node whose origin is the finding's place. */
  subject(index: number): Node {
    return this.before(index) === NONE ? this.after(index) : this.before(index);
  }

  /** Whether `test` holds for all findings of the causes that are `wanted`. Each cause is asked about once. */
  every(wanted: (cause: Tally) => boolean, test: (subject: Node, cause: Tally) => boolean): boolean {
    const { causes, rows } = this;
    const isWanted = causes.map(wanted);
    let left = causes.reduce((sum, { id, count }) => sum + (isWanted[id] ? count : 0), 0);
    for (let index = 0; left > 0; index++) {
      const id = rows.data[3 * index];
      if (!isWanted[id]) continue;
      if (!test(this.subject(index), causes[id])) return false;
      left--;
    }
    return true;
  }

  forEach(wanted: (cause: Tally) => boolean, visit: (subject: Node, cause: Tally) => void): void {
    this.every(wanted, (subject, cause) => {
      visit(subject, cause);
      return true;
    });
  }
}
