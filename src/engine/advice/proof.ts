// Whether one level of a source always fits one level of a target. Every rule errs toward doubt:
// a doubt only sends the search looking for a witness, while a wrong "safe" would be a wrong verdict.
import { mayBecomeObject } from '../copy/convert/to-json.ts';
import { elementOf } from '../copy/routes/ranges-to.ts';
import { hasStringKeys, typesWithin } from '../model/capabilities.ts';
import { STRING } from '../model/scalars.ts';
import {
  type FloatType,
  type IntegerType,
  type MapType,
  type RangeType,
  type Read,
  type StructType,
  type Type,
  integerRange,
  lengthOf,
  partsOf,
  readsOf,
  writesOf,
} from '../model/types.ts';
import { layoutOf } from './layout.ts';

const MANTISSA_BITS = { 32: 24, 64: 53, 80: 64 };

/** The type that a number is written as; undefined for anything else. */
function numberOf(type: Type): IntegerType | FloatType | undefined {
  if (type.kind === 'enum') return type.mapping() ? undefined : type.underlying;
  return type.kind === 'integer' || type.kind === 'float' ? type : undefined;
}

function holdsEvery(from: IntegerType | FloatType, to: IntegerType | FloatType): boolean {
  if (to.kind === 'float')
    return from.kind === 'float'
      ? from.bits <= to.bits
      : from.bits - Number(from.signed) <= MANTISSA_BITS[to.bits];
  return (
    from.kind === 'integer' &&
    integerRange(from).min >= integerRange(to).min &&
    integerRange(from).max <= integerRange(to).max
  );
}

function acceptsName(json: string, to: Type): boolean {
  if (to.kind === 'enum') return to.mapping()?.some((each) => each.json === json) ?? false;
  return to.kind === 'string' && json.startsWith('"');
}

/** Whether values that differ in the source still differ in the target, given that none is changed. */
function keepsDistinct(from: Type, to: Type): boolean {
  if (from.id === to.id) return !Array.from(typesWithin(from)).some(({ kind }) => kind === 'json');
  if (from.kind === 'bool' || numberOf(from)) return to.kind !== 'struct' && to.kind !== 'optional';
  if (from.kind === 'string') return to.kind === 'json' || (to.kind === 'string' && !to.isPath);
  if (!/^(range|tuple|map)$/.test(from.kind) || !/^(range|tuple|map|json)$/.test(to.kind)) return false;
  const keepsOrder = (type: Type): boolean =>
    (type.kind !== 'range' && type.kind !== 'map') || type.container.order === 'kept';
  if (keepsOrder(from) && !keepsOrder(to)) return false;
  const keysStay = from.kind !== 'map' || to.kind !== 'map' || keepsDistinct(from.key, to.key);
  return keysStay && (layoutOf(from, to)?.slots.every((slot) => keepsDistinct(slot.from, slot.to)) ?? false);
}

function staysUnique(from: Type, to: RangeType | MapType): boolean {
  if (!to.container.unique || (lengthOf(from) ?? 2) < 2) return true;
  if ((from.kind !== 'range' && from.kind !== 'map') || !from.container.unique) return false;
  if (to.kind === 'range') return keepsDistinct(elementOf(from) ?? from, to.element);
  return from.kind === 'map' && keepsDistinct(from.key, to.key);
}

/** The statements of a struct whose tables say all, if they fill every member. */
function plainReads(type: StructType): Read[] | undefined {
  const reads = readsOf(type);
  return type.definition.isPlain() && reads.length === type.definition.members().length ? reads : undefined;
}

/** Whether json(value) gives all of one level of a value, as it is. */
export function isWrittenWhole(type: Type): boolean {
  switch (type.kind) {
    case 'tuple':
      return type.items.length > 0 && !mayBecomeObject(type.items);
    case 'map':
      return hasStringKeys(type) ? type.container.unique === true : !mayBecomeObject(partsOf(type));
    case 'enum': {
      const mapping = type.mapping();
      if (!mapping) return type.underlying.signed || type.underlying.bits < 64;
      // A name is read as the first enumerator that has it.
      const comesBack = (value: bigint): boolean => {
        const name = mapping.find((each) => each.value === value)?.json;
        return mapping.find(({ json }) => json === name)?.value === value;
      };
      return [...type.enumerators.values()].every(comesBack);
    }
    case 'struct': {
      const reads = plainReads(type);
      // A constructor of the user's may leave a member unset, which a missing key then leaves so.
      const mayBeUnset = !type.definition.isAggregate() && reads?.some(({ isGuarded }) => isGuarded);
      return reads !== undefined && reads.length > 0 && writesOf(type).length === reads.length && !mayBeUnset;
    }
    default:
      return true;
  }
}

function fitsStruct(from: Type, to: StructType): boolean {
  const reads = plainReads(to);
  if (from.kind !== 'struct' || !reads) return false;
  const written = new Set(writesOf(from).map(({ key }) => key));
  return reads.length === written.size && reads.every(({ key }) => written.has(key));
}

/** Whether the target takes every value of this level of the source. The levels below are asked in their turn. */
export function fits(from: Type, to: Type): boolean {
  if (to.kind === 'json') return true;
  if (
    (to.kind === 'range' || to.kind === 'map') &&
    (to.custom?.runsCode || (to.isComparedByCode && to.container.unique))
  )
    return false;
  if (from.kind === 'optional') return to.kind === 'optional' && fits(from.value, to);
  if (to.kind === 'optional') return from.kind === 'null' || fits(from, to.value);
  const names = from.kind === 'enum' ? from.mapping() : undefined;
  if (names) return names.every(({ json }) => acceptsName(json, to));
  const [source, target] = [numberOf(from), numberOf(to)];
  if (source || target) return source !== undefined && target !== undefined && holdsEvery(source, target);
  if (to.kind === 'struct') return fitsStruct(from, to);
  if (to.kind === 'map' && hasStringKeys(to)) {
    if (from.kind === 'struct') return to.key.id === STRING.id;
    return (
      from.kind === 'map' && hasStringKeys(from) && (!to.container.unique || keepsDistinct(from.key, to.key))
    );
  }
  if (to.kind !== 'range' && to.kind !== 'map' && to.kind !== 'tuple')
    return from.kind === to.kind && to.kind !== 'opaque';
  if (from.kind !== 'range' && from.kind !== 'tuple' && (from.kind !== 'map' || hasStringKeys(from)))
    return false;
  if (lengthOf(to) !== undefined && lengthOf(from) !== lengthOf(to)) return false;
  return to.kind === 'tuple' || staysUnique(from, to);
}
