// Finds out which values of its input a conversion looks at, and which it only passes along.
import { Rejection } from '../cpp/rejection.ts';
import type { Node } from '../json/kinds.ts';
import type { Scalar, Text, Value } from './values.ts';

/** What must hold of a node that is to take the place of one that was passed along. */
export interface Acceptor {
  accepts(node: Node): boolean;
}

export interface Watcher {
  /** The result may depend on this value, and on all that it holds. */
  lookedAt(node: Node): void;
  /** Whether a value that has been read in this way can be followed. */
  follows(node: Node, acceptor: Acceptor): boolean;
}

/**
 * A number or a string under watch travels as an unknown value does: copies pass it on, and everything else must ask for its
 * `value`. That is then given, and the watcher hears of it.
 */
export class Watched extends Rejection {
  constructor(
    /** The node that it was read from, as its type writes it. */
    readonly node: Node,
    private readonly plain: Scalar | Text,
    private readonly watcher: Watcher,
  ) {
    super('refused', '');
  }

  /** Assigns it. */
  into<T extends Value>(target: T): T {
    const { node, plain, watcher } = this;
    target.become(plain);
    // A reference to a character, for one, keeps its value elsewhere.
    if (target.constructor !== plain.constructor) {
      watcher.lookedAt(node);
      return target;
    }
    target.obstacle = this;
    return guardField(target, 'value', () => (watcher.lookedAt(node), plain.value));
  }

  copy(): Value {
    return this.into(this.plain.clone());
  }
}

/** Gives a field by `get`, until something is assigned to it. */
export function guardField<T extends Value>(value: T, key: string, get: () => unknown): T {
  const set = (held: unknown): void => {
    Object.defineProperty(value, key, { value: held, writable: true, configurable: true });
    value.obstacle = undefined;
  };
  return Object.defineProperty(value, key, { get, set, configurable: true });
}
