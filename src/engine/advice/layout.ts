// How the JSON of a source type lines up with a target type, one level at a time.
import { elementOf } from '../copy/routes/ranges-to.ts';
import { hasStringKeys } from '../model/capabilities.ts';
import { JSON_TYPE } from '../model/scalars.ts';
import { type MapType, type StructType, type Type, lengthOf, readsOf, writesOf } from '../model/types.ts';

/** A place in the JSON that a source is loaded from, and the two types that meet there. */
export interface Slot {
  from: Type;
  /** nlohmann::json where the target takes nothing from it. */
  to: Type;
}

export interface Layout {
  slots: Slot[];
  /** Puts one JSON text for each slot together. */
  join(values: string[]): string;
}

/** A witness that needs more elements than this would not be small. */
const MOST_ELEMENTS = 2_000;

/** Looks through an optional, which adds no level to the JSON. */
export function unwrap(type: Type): Type {
  return type.kind === 'optional' ? unwrap(type.value) : type;
}

function itemOf(to: Type, index: number): Type {
  return (to.kind === 'tuple' ? to.items[index] : elementOf(to)) ?? JSON_TYPE;
}

function memberOf(to: Type, key: string | undefined): Type {
  if (to.kind === 'map' && hasStringKeys(to)) return to.value;
  if (to.kind !== 'struct') return JSON_TYPE;
  const read = readsOf(to).find((each) => each.key === key);
  return read ? to.definition.members()[read.member].type : JSON_TYPE;
}

const asArray = (values: string[]): string => `[${values.join(',')}]`;

function keyed(keys: string[], slots: Slot[]): Layout {
  return {
    slots,
    join: (values) =>
      `{${values.map((value, index) => `${JSON.stringify(keys[index])}:${value}`).join(',')}}`,
  };
}

function objectLayout(from: MapType, to: Type, length: number | undefined): Layout {
  const wanted = to.kind === 'struct' ? [...new Set(readsOf(to).map(({ key }) => key))] : [];
  const keys = Array.from(
    { length: length ?? (wanted.length || 1) },
    (_, index) => wanted[index] ?? `k${index}`,
  );
  const entry = to.kind === 'range' ? unwrap(to.element) : undefined;
  return keyed(
    keys,
    keys.map((key) => ({ from: from.value, to: entry ? itemOf(entry, 1) : memberOf(to, key) })),
  );
}

function structLayout(from: StructType, to: Type): Layout {
  const reads = [...new Map(readsOf(from).map((read) => [read.key, read])).values()];
  const members = from.definition.members();
  const slots = reads.map(({ member }) => {
    // Routes that copy a struct whole need no to_json, and keep each member under its own key.
    const keys = writesOf(from).length > 0 ? writesOf(from) : reads;
    const write = keys.find((each) => each.member === member);
    return { from: members[member].type, to: write ? memberOf(to, write.key) : JSON_TYPE };
  });
  return keyed(
    reads.map(({ key }) => key),
    slots,
  );
}

/** Undefined for a source that holds no other values. `length` is for those whose length is free. */
export function layoutOf(source: Type, target: Type, length?: number): Layout | undefined {
  const [from, to] = [unwrap(source), unwrap(target)];
  if (from.kind === 'struct') return structLayout(from, to);
  if (from.kind === 'tuple')
    return { slots: from.items.map((item, index) => ({ from: item, to: itemOf(to, index) })), join: asArray };
  if (from.kind === 'map' && hasStringKeys(from)) return objectLayout(from, to, length);
  const element = from.kind === 'string' ? undefined : elementOf(from);
  if (!element) return undefined;
  const count = Math.min(lengthOf(from) ?? length ?? lengthOf(to) ?? 1, MOST_ELEMENTS);
  return {
    slots: Array.from({ length: count }, (_, index) => ({ from: element, to: itemOf(to, index) })),
    join: asArray,
  };
}
