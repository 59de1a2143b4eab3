// Values that point: into arrays and containers, at objects, at functions and at members.
import type { Callable, Field } from '../cpp/meaning/entities.ts';
import { notModelled } from '../cpp/rejection.ts';
import { NONE, type Node } from '../json/kinds.ts';
import { Undefined } from './signals.ts';
import { Character, List, Text, Value, uninitialised } from './values.ts';

/** A pointer, or the iterator of a standard container. */
export class Pointer extends Value {
  /** For a `void*`: the type that it was made from a pointer to. */
  declare erased?: string;
  declare origin: Node;
  /** The array that it points into; undefined for a null pointer, or one to a lone object. */
  declare base?: List | Text;
  declare index: number;
  /** The lone object, or the element of a linked container. */
  declare target?: Value;

  constructor(base?: List | Text, index: number = 0, target?: Value) {
    super();
    this.origin = NONE;
    this.base = base;
    this.index = index;
    this.target = target;
  }

  static into(base: List | Text, index: number): Pointer {
    return new Pointer(base, index, base instanceof List && base.isLinked ? base.items[index] : undefined);
  }

  get isNull(): boolean {
    if (this.index < 0 && !this.base) throw uninitialised();
    return !this.base && !this.target;
  }

  /** Its index in its array, as that is now. */
  get position(): number {
    const { base, target } = this;
    if (!(base instanceof List) || !base.isLinked) return this.index;
    if (!target) return base.items.length;
    if (base.items[this.index] !== target) this.index = base.items.indexOf(target);
    if (this.index < 0)
      throw new Undefined('An iterator is used after its element was erased, which is undefined behaviour.');
    return this.index;
  }

  pointee(isSigned: boolean = true): Value {
    const { base, index, target } = this;
    if (target && (base || index === 0)) return target;
    if (target) throw notModelled('Arithmetic on the address of a single object is not modelled.');
    if (!base)
      throw this.isNull
        ? new Undefined('A null pointer is dereferenced, which is undefined behaviour.')
        : uninitialised();
    const size =
      base instanceof Text
        ? base.value.length + (base.tail?.length ?? 0) + Number(!base.isArray)
        : base.isLinked
          ? 0
          : base.items.length;
    if (index < 0 || index >= size)
      throw new Undefined(
        'An index or iterator is out of bounds, which is undefined behaviour.',
        base.origin,
      );
    return base instanceof Text ? new Character(base, index, isSigned) : base.items[index];
  }

  moved(by: number): Pointer {
    return new Pointer(this.base, this.index, this.target).advance(by);
  }

  advance(by: number): this {
    const { base } = this;
    this.index = (base ? this.position : this.index) + by;
    if (base) this.target = base instanceof List && base.isLinked ? base.items[this.index] : undefined;
    return this;
  }

  /** Negative, zero or positive; NaN for pointers that have nothing to do with each other. */
  distanceFrom(other: Pointer): number {
    const [a, b] = [this.base, other.base];
    // A view is held by value, so a copy of it stands for the same characters.
    if (a && (a === b || (a instanceof Text && b instanceof Text && a.value === b.value)))
      return this.position - other.position;
    if (this.isNull || other.isNull) return this.isNull && other.isNull ? 0 : NaN;
    const [left, right] = [this, other].map(
      ({ base, index, target }) => target ?? (base instanceof List ? base.items[index] : undefined),
    );
    return left && left === right ? (a || b ? 0 : this.index - other.index) : NaN;
  }

  become(other: Pointer): void {
    this.base = other.base;
    this.index = other.index;
    this.target = other.target;
    if (this.erased ?? other.erased) this.erased = other.erased;
  }

  clone(): Pointer {
    const copy = new Pointer(this.base, this.index, this.target);
    if (this.erased) copy.erased = this.erased;
    return copy;
  }
}

/** A pointer to a function or to a member. */
export class Handle extends Value {
  origin: Node = NONE;
  constructor(public to?: { callee: Callable; closure?: Value } | { field: Field }) {
    super();
  }

  become(other: Handle): void {
    this.to = other.to;
  }

  clone(): Handle {
    return new Handle(this.to);
  }
}
