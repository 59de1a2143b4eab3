// Whether one level of a source always fits one level of a target. Every rule errs toward doubt:
// a doubt only sends the search looking for a witness, while a wrong "safe" would be a wrong verdict.
import { mayBecomeObject } from '../copy/convert/to-json.ts';
import { elementOf } from '../copy/routes/ranges-to.ts';
import { hasStringKeys, typesWithin } from '../cpp/capabilities.ts';
import { STRING } from '../cpp/scalars.ts';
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
} from '../cpp/types.ts';
import { layoutOf, unwrap } from './layout.ts';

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

/** The statements that take a key as it stands, if every member is filled by exactly one of them. */
function plainReads(type: StructType): Read[] | undefined {
  const members = type.definition.members();
  const isPlain = ({ access, guard, key, via, member }: Read): boolean =>
    access !== 'fallback' &&
    via.id === members[member].type.id &&
    (!guard ||
      (guard.runsIf &&
        guard.key === key &&
        !(guard.needsNonNull && /^(optional|json|null|struct|enum)$/.test(via.kind))));
  // What runs only where its key is missing does not matter once every key is known to be there.
  const reads = readsOf(type).filter(
    ({ guard }) => !guard || guard.runsIf || !readsOf(type).some(({ key }) => key === guard.key),
  );
  const isOneEach =
    reads.length === members.length && new Set(reads.map(({ member }) => member)).size === members.length;
  return isOneEach && new Set(reads.map(({ key }) => key)).size === reads.length && reads.every(isPlain)
    ? reads
    : undefined;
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
      return [...type.enumerators.values()].every((value) => mapping.some((each) => each.value === value));
    }
    case 'struct': {
      const [writes, members] = [writesOf(type), type.definition.members()];
      const isOneEach = [writes.map(({ member }) => member), writes.map(({ key }) => key)].every(
        (list) => new Set<unknown>(list).size === members.length,
      );
      const mayBeUnset = readsOf(type).some(({ guard, member }) => guard && members[member].escapesZeroing);
      const isPlain = writes.every(
        ({ member, key, whenEmpty }) => member !== undefined && key !== undefined && whenEmpty !== 'omitted',
      );
      return (
        writes.length === members.length &&
        writes.length > 0 &&
        isOneEach &&
        isPlain &&
        !mayBeUnset &&
        plainReads(type) !== undefined &&
        unwrap(type) === type
      );
    }
    default:
      return true;
  }
}

function fitsStruct(from: Type, to: StructType): boolean {
  const reads = plainReads(to);
  if (from.kind !== 'struct' || !reads || unwrap(to) !== to) return false;
  const written = new Set(writesOf(from).map(({ key }) => key));
  // A guard against null also turns away a null that the source may hold.
  const dropsNull =
    reads.some(({ guard }) => guard?.needsNonNull) &&
    from.definition
      .members()
      .some(({ type }) => !/^(integer|float|bool|string|range|map|tuple)$/.test(type.kind));
  return !dropsNull && reads.length === written.size && reads.every(({ key }) => written.has(key));
}

/** Whether the target takes every value of this level of the source. The levels below are asked in their turn. */
export function fits(from: Type, to: Type): boolean {
  if (to.kind === 'json') return true;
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
