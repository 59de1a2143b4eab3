// How the library is written down: one row for each declaration, in the C++ that the engine reads.
import type { Argument, Callable, ClassType, Scope, Type } from '../cpp/meaning/entities.ts';
import { returnTypeOf } from '../cpp/meaning/functions.ts';
import { type Place, notModelled } from '../cpp/rejection.ts';
import { blank } from '../execute/lifetime.ts';
import type { Machine, Native, Typed } from '../execute/machine.ts';
import { poison } from '../execute/unknown.ts';
import { type Value } from '../execute/values.ts';

/** A declaration with its C++ body, or a function's signature with the TypeScript that carries it out. */
export type Row = string | readonly [signature: string, native: Native | Typed];

export interface ClassRow {
  head: string;
  /** Makes an empty object, for a class whose values are not held member by member. */
  create?(type: ClassType, machine: Machine): Value;
  rows: readonly Row[];
}

/** A template that gives a type or a constant, and is worked out in TypeScript. */
export interface IntrinsicRow {
  name: string;
  resolve(args: readonly Argument[], scope: Scope, at: Place): Argument;
}

export type TopRow = Row | ClassRow | IntrinsicRow;

/** Rows by their namespace, such as `std::chrono`. The global one is ''. */
export type Family = Readonly<Record<string, readonly TopRow[]>>;

export function typed(make: Typed['make']): Typed {
  return { make };
}

/** A member and its const twin. `$` stands where the twin has `const`. */
export function withConstTwin(signature: string, native?: Native | Typed): Row[] {
  return ['', ' const '].map((word) =>
    native ? [signature.replaceAll('$', word), native] : signature.replaceAll('$', word),
  );
}

/** For a function whose result depends on the world outside, such as the time. It rejects only if it is looked at. */
export function unknowable(what: string): Typed {
  return typed(
    (callee, machine) => () =>
      poison(
        blank(returnTypeOf(callee), true, machine),
        notModelled(`${what} cannot be known here.`, machine.site),
      ),
  );
}

export const doesNothing: Native = () => undefined;

/** A type among the template arguments of a function. */
export function ownType({ args }: Callable, index: number = 0): Type {
  return args[index] as Type;
}

/** A type among the template arguments of a member's class. */
export function classType({ entity }: Callable, index: number = 0): Type {
  return entity.owner?.args[index] as Type;
}
