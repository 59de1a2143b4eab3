/** The library's `value_t`, in its own order. */
export const enum ValueKind {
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

/** A value in a `Tree`: an index, and above it a lens. */
export type Node = number;
/** Long lists of nodes stay off the JavaScript heap. */
export type Nodes = readonly Node[] | Int32Array;
export const NONE: Node = -1;
export const INDEX_BITS = 0x0fff_ffff;

/**
 * The commonest casts take no memory: their result is the same index, seen through a lens.
 * A container has one only if it holds nothing but numbers, at any depth, and they all take it on.
 */
export const enum Lens {
  None = 0,
  Signed = 0x1000_0000,
  Double = 0x2000_0000,
  Single = 0x3000_0000,
}

export const lensOf = (node: Node): Lens => node & ~INDEX_BITS;
export const through = (lens: Lens, node: Node): Node => (node & INDEX_BITS) | lens;

// A node's tag is its kind, plus these flags.
export const KIND_BITS = 15;
/** An integer too large for a double; its payload is 64 raw bits. */
export const WIDE = 16;
/** Not from the input: a default, padding, or a step's own value. Its origin is the nearest input value. */
export const MADE_UP = 32;
/** A container whose order C++ leaves open. */
export const OPEN_ORDER = 64;
