/** The library's `value_t`, in its own order. */
export enum ValueKind {
  Null,
  Object,
  Array,
  String,
  Boolean,
  Integer,
  Unsigned,
  Float,
  Binary,
  Discarded,
}

export const VALUE_T_NAMES: readonly string[] = [
  'null',
  'object',
  'array',
  'string',
  'boolean',
  'number_integer',
  'number_unsigned',
  'number_float',
  'binary',
  'discarded',
];

export function isNumber(kind: ValueKind): boolean {
  return kind >= ValueKind.Integer && kind <= ValueKind.Float;
}

export function isStructured(kind: ValueKind): boolean {
  return kind === ValueKind.Object || kind === ValueKind.Array;
}

/** The library's `type_name()`, which its error messages use. */
export function typeName(kind: ValueKind): string {
  return isNumber(kind) ? 'number' : VALUE_T_NAMES[kind];
}

/** A value in a `Tree`. */
export type Node = number;
export const NONE: Node = -1;

// A node's tag is its kind, plus these flags.
export const KIND_BITS = 15;
/** An integer too large for a double; its payload is 64 raw bits. */
export const WIDE = 16;
/** Not from the input: a default, padding, or a step's own value. Its origin is the nearest input value. */
export const MADE_UP = 32;
/** A container whose order C++ leaves open. */
export const OPEN_ORDER = 64;
