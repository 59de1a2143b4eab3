// Whether one level of a source always fits one level of a target. Every rule errs toward doubt:
// a doubt only sends the search looking for a witness, while a wrong "safe" would be a wrong verdict.
import { mayBecomeObject } from '../copy/convert/to-json.ts';
import { elementOf } from '../copy/routes/ranges-to.ts';
import { hasStringKeys, typesWithin } from '../model/capabilities.ts';
import { C_ARRAY } from '../model/containers.ts';
import { STRING } from '../model/scalars.ts';
import {
  type EnumType,
  type FloatType,
  type IntegerType,
  type MapType,
  type RangeType,
  type Read,
  type StructType,
  type Type,
  integerRange,
  label,
  lengthOf,
  partsOf,
  readsOf,
  writesOf,
} from '../model/types.ts';
import type { Defaults } from './defaults.ts';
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

/** A value is written as the first name that it has, and a name is read as the first value that has it. */
const nameOf = (type: EnumType, value?: bigint): string | undefined =>
  type.mapping()?.find((each) => each.value === value)?.json;
const valueOf = (type: EnumType, json?: string): bigint | undefined =>
  type.mapping()?.find((each) => each.json === json)?.value;

function acceptsName(json: string, to: Type): boolean {
  if (to.kind === 'enum') return nameOf(to, valueOf(to, json)) === json;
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

/** Why no table says what one level of a type does, if none does. */
export function whyBeyondProof(type: Type): string | undefined {
  const name = label(type);
  if (type.kind === 'range' || type.kind === 'map') {
    if (type.isComparedByCode) return `code compares the keys of ${name}`;
    return type.custom?.runsCode || type.custom?.assumption ? `${name} is filled by its own code` : undefined;
  }
  if (type.kind === 'string' && !type.isPath && type.id !== STRING.id) return `${name} may not own its text`;
  if (type.kind !== 'struct' || type.definition.isPlain()) return undefined;
  const areTables = [type.definition.reading(), type.definition.writing()].every((each) => each?.isTable);
  return areTables
    ? `${name} may not write each member where it reads it, or has code that runs when it is made or copied`
    : `the conversions of ${name} do more than move members, and such code is not proved`;
}

/** Tables do not follow a constructor, which may throw. */
export function whyNotMade(type: Type, defaults: Defaults): string | undefined {
  return type.kind === 'struct' && !defaults.canMake(type)
    ? `making a new ${label(type)} may fail`
    : undefined;
}

function whyEnumLoses(type: EnumType): string | undefined {
  if (!type.mapping())
    return type.underlying.signed || type.underlying.bits < 64
      ? undefined
      : `${label(type)} may be written as a signed integer`;
  for (const [enumerator, value] of type.enumerators) {
    const name = nameOf(type, value);
    if (name === undefined) return `${label(type)}::${enumerator} has no name`;
    if (valueOf(type, name) !== value)
      return `${label(type)}::${enumerator} shares the name ${name} with another, and is read back as that one`;
  }
  return undefined;
}

/** Whether a default can be a value that no data gives, such as an enum without a name. */
function mayHideLoss(type: Type): boolean {
  return Array.from(typesWithin(type)).some(
    (each) =>
      (each.kind === 'enum' && each.mapping() !== undefined) ||
      (each.kind === 'struct' && readsOf(each).some(({ isGuarded }) => isGuarded)),
  );
}

function whyStructLoses(type: StructType, defaults: Defaults): string | undefined {
  const [name, members, reads] = [label(type), type.definition.members(), plainReads(type)];
  if (!reads?.length || writesOf(type).length !== reads.length)
    return `${name} does not both read and write every member`;
  for (const { member: index, isGuarded, fallback } of reads) {
    const member = members[index];
    if (!isGuarded && !mayHideLoss(member.type)) continue;
    for (const code of typeof fallback === 'object' ? [undefined, fallback] : [undefined]) {
      const found = defaults.of(type, member, code);
      if (found.state === 'known' ? !found.isWhole : isGuarded || found.state === 'unknown')
        return `the default of ${name}::${member.name} may not be a value that can be written`;
    }
  }
  return undefined;
}

function mayBeNull(type: Type): boolean {
  if (type.kind === 'enum') return valueOf(type, 'null') !== undefined;
  return type.kind === 'json' || type.kind === 'null' || type.kind === 'optional';
}

/** Why json(value) may not give all of one level of a value, as it is. */
export function whyNotWrittenWhole(type: Type, defaults: Defaults): string | undefined {
  const unless = (isWhole: boolean): string | undefined =>
    isWhole ? undefined : `writing ${label(type)} as JSON may not keep all of it`;
  switch (type.kind) {
    case 'tuple':
      return unless(type.items.length > 0 && !mayBecomeObject(type.items));
    case 'map':
      return unless(hasStringKeys(type) ? type.container.unique === true : !mayBecomeObject(partsOf(type)));
    case 'range':
      return unless(type.container !== C_ARRAY || type.element.id !== 'char');
    case 'enum':
      return whyEnumLoses(type);
    case 'struct':
      return whyStructLoses(type, defaults);
    default:
      return undefined;
  }
}

/** Whether an optional that holds a value can be written just as an empty one is. */
export function confusesNull(type: Type): boolean {
  return type.kind === 'optional' && mayBeNull(type.value);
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
