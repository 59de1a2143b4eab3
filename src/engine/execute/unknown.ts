// Values that are not known, and may still be passed along.
import type { Rejection } from '../cpp/rejection.ts';
import { NONE, type Node } from '../json/kinds.ts';
import { Instance, Value } from './values.ts';
import { Watched, guardField } from './watch.ts';

/** A member whose type is not known. Nothing can be done with it, but to pass it along. */
export class Opaque extends Value {
  origin: Node = NONE;
  constructor(rejection: Rejection) {
    super();
    this.obstacle = rejection;
  }

  become(): void {}

  clone(): Opaque {
    return this;
  }
}

/** Makes a value reject whoever looks at it, until something is assigned to it. */
export function poison<T extends Value>(value: T, rejection: Rejection): T {
  if (rejection instanceof Watched) return rejection.into(value);
  if (value instanceof Instance) {
    for (const part of value.parts) poison(part, rejection);
    return value;
  }
  const reject = (): never => {
    throw rejection;
  };
  value.obstacle = rejection;
  for (const key of ['value', 'items', 'base', 'to', 'kind'])
    if (key in value) guardField(value, key, reject);
  return value;
}
