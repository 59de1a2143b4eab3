// The objects of running C++. A reference to one is that very object, so assignment changes it in place.
// `declare` spares a field its initial undefined, after which V8 would check its type at each use.
import type { Layout } from '../cpp/meaning/entities.ts';
import { type Rejection } from '../cpp/rejection.ts';
import { NONE, type Node } from '../json/kinds.ts';
import { Undefined } from './signals.ts';

export type Frame = Value[];

/** What one more element of a container costs, in operations. It is memory that must be found and kept. */
export const ELEMENT_COST = 25;
/** Copies what a container holds. `tag` picks a variant's alternative. */
export type CopyItem = (item: Value, tag: number) => Value;

export const sameItem: CopyItem = (item) => item;

export abstract class Value {
  /** The pasted value that this is, or was made from. Each kind sets it itself: one place for all is far slower. */
  abstract origin: Node;
  /** The object that this is a base of. */
  declare outer?: Instance;
  /** Why what it holds is not known. */
  declare obstacle?: Rejection;

  /** Takes over what a temporary holds. */
  abstract become(other: Value): void;
  abstract clone(copyItem: CopyItem): Value;

  /** Moves out of it. */
  take(): Value {
    return this.clone(sameItem);
  }
}

/** How a number stands to its origin. */
export const enum Trace {
  Exact,
  Computed,
  /** A character, a length or a position: converting it loses none of the pasted value. */
  Piece,
}

export type Numeric = number | bigint;

/** An integer is a number wherever that is exact. */
export function normalised(value: Numeric): Numeric {
  return typeof value === 'bigint' && value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER
    ? Number(value)
    : value;
}

export function uninitialised(): Undefined {
  return new Undefined('A variable is read while it is uninitialised, which is undefined behaviour.');
}

export class Scalar extends Value {
  /** Undefined while it is uninitialised. */
  declare value: Numeric | undefined;
  declare origin: Node;
  declare trace: Trace;

  constructor(value: Numeric | undefined, origin: Node = NONE, trace: Trace = Trace.Exact) {
    super();
    this.value = value;
    this.origin = origin;
    this.trace = trace;
  }

  get exact(): Numeric {
    const { value } = this;
    if (value === undefined) throw uninitialised();
    return value;
  }

  get number(): number {
    return Number(this.exact);
  }

  become(other: Scalar): void {
    this.value = other.value;
    this.origin = other.origin;
    this.trace = other.trace;
  }

  clone(): Scalar {
    return new Scalar(this.value, this.origin, this.trace);
  }
}

/** A bool that comes from no pasted value. */
export const truth = (holds: boolean): Scalar => new Scalar(holds ? 1 : 0);

/** Stands for a byte of a `char` array that nothing has set. */
export const UNSET = '\u0100';

/** A string, a view or a `char` array: one UTF-16 unit for each byte. */
export class Text extends Value {
  /** For a view: what follows it in the string that it looks at. */
  declare tail?: string;
  /** A `char` array has no zero after its end. */
  declare isArray?: boolean;

  declare value: string;
  declare origin: Node;

  constructor(value: string, origin: Node = NONE) {
    super();
    this.value = value;
    this.origin = origin;
  }

  become(other: Text): void {
    this.value = other.value;
    this.origin = other.origin;
    if (this.tail ?? other.tail) this.tail = other.tail;
  }

  clone(): Text {
    const copy = new Text(this.value, this.origin);
    if (this.tail) copy.tail = this.tail;
    if (this.isArray) copy.isArray = true;
    return copy;
  }

  splice(start: number, count: number, text: string): void {
    this.value =
      start === this.value.length
        ? this.value + text
        : this.value.slice(0, start) + text + this.value.slice(start + count);
  }
}

/** A string literal. It never changes, so what is made of it is kept. */
export class Literal extends Text {
  /** As a C string. */
  readonly text: string;
  key: Node = NONE;

  constructor(value: string) {
    super(value);
    this.isArray = true;
    this.text = value.slice(0, value.indexOf('\0'));
  }
}

/** A reference to one byte of a text. */
export class Character extends Scalar {
  constructor(
    readonly text: Text,
    readonly index: number,
    isSigned: boolean,
  ) {
    super(undefined, text.origin, Trace.Piece);
    const byte =
      index < text.value.length
        ? text.value.charCodeAt(index)
        : text.tail?.charCodeAt(index - text.value.length) || 0;
    this.value = byte > 0xff ? undefined : isSigned ? (byte << 24) >> 24 : byte;
  }

  override become(other: Scalar): void {
    const { text, index } = this;
    this.value = other.value;
    if (index < text.value.length)
      text.splice(index, 1, other.value === undefined ? UNSET : String.fromCharCode(other.number & 0xff));
    if (text.origin === NONE) text.origin = other.origin;
  }
}

/** An array, a container, an optional or a variant. */
export class List extends Value {
  declare origin: Node;
  declare items: Value[];
  /** Its iterators stay with their elements when others come and go. */
  declare readonly isLinked: boolean;
  /** Which alternative a variant holds. */
  declare tag: number;
  /** For a hashed container: its items by key. */
  declare index?: Map<unknown, Value>;
  /** The comparator that a sorted container was given. */
  declare comparer?: Value;

  constructor(items: Value[] = [], isLinked: boolean = false) {
    super();
    this.origin = NONE;
    this.items = items;
    this.isLinked = isLinked;
    this.tag = 0;
  }

  become(other: List): void {
    this.items = other.items;
    this.tag = other.tag;
    this.origin = other.origin;
    if (this.index) this.index = undefined;
    if (other.comparer) this.comparer = other.comparer;
  }

  clone(copyItem: CopyItem): List {
    const { items, tag } = this;
    const copies = new Array<Value>(items.length);
    for (let index = 0; index < items.length; index++) copies[index] = copyItem(items[index], tag);
    const copy = new List(copies, this.isLinked);
    copy.become(this);
    copy.items = copies;
    return copy;
  }

  override take(): List {
    const taken = new List([], this.isLinked);
    taken.become(this);
    this.items = [];
    if (this.index) this.index = undefined;
    return taken;
  }
}

export class Instance extends Value {
  declare origin: Node;
  declare readonly layout: Layout;
  /** Its bases, then its fields. */
  declare parts: Value[];
  /** For a union: the slot that was used last. */
  declare active?: number;

  constructor(layout: Layout) {
    super();
    this.origin = NONE;
    this.layout = layout;
    this.parts = new Array<Value>(layout.bases.length + layout.fields.length);
  }

  become(other: Instance): void {
    this.parts = other.parts;
    for (const { slot } of this.layout.bases) this.parts[slot].outer = this;
  }

  clone(): Instance {
    throw new Error('An object of a class is copied by its constructor.');
  }
}

export function completeObject(value: Value): Value {
  return value.outer ? completeObject(value.outer) : value;
}

export class Closure extends Value {
  origin: Node = NONE;
  constructor(
    /** The locals around it, as they were when it was made. */
    public slots: Frame,
    /** The same, as they are now, for a local whose own initialiser this is. */
    readonly live: Frame,
  ) {
    super();
  }

  become(other: Closure): void {
    this.slots = other.slots;
  }

  clone(): Closure {
    return new Closure([...this.slots], this.live);
  }
}
