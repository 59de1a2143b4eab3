// How running code stops short. These are no Errors, since a stack trace costs more than most conversions.
import type { Type } from '../cpp/meaning/entities.ts';
import type { Place } from '../cpp/rejection.ts';
import { what } from '../json/errors.ts';
import { NONE, type Node } from '../json/kinds.ts';

/** C++ gives no result here. */
export class Undefined {
  constructor(
    readonly reason: string,
    readonly node: Node = NONE,
    public place?: Place,
  ) {}
}

/** A C++ exception. One of the library's has only a class name, until a `catch` needs the object. */
export class Thrown {
  object?: { value: object; type: Type };
  place?: Place;
  /** Why it happens, in terms of the user's types. */
  reason?: string;
  /** The key that was missing. */
  key?: string;
  /** It is among the run's problems already. */
  isRecorded?: boolean;

  constructor(
    readonly className: string,
    readonly what: string,
    public node: Node = NONE,
  ) {}
}

export function standardError(className: string, message: string, node?: Node): Thrown {
  return new Thrown(`std::${className}`, message, node);
}

/** An exception of nlohmann/json, from its what(). */
export function thrownBy(message: string, node?: Node): Thrown {
  return new Thrown(
    `nlohmann::detail::${/exception\.(\w+)/.exec(message)?.[1] ?? 'exception'}`,
    message,
    node,
  );
}

export function jsonError(id: number, text: string, node?: Node, path?: string): Thrown {
  return thrownBy(what(id, text, path), node);
}

/** Code that runs ahead of its turn has come to something whose result depends on what ran before. */
export class OutOfTurn {}
