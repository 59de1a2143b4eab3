// What the copy needs to know of a C++ type, which routes, errors, advice and generated code all read.
import type { Code } from '../cpp/meaning/code.ts';
import type { Callable, Field, Type as CppType } from '../cpp/meaning/entities.ts';
import type { Arithmetic, IntegerType, Named as Spelled } from '../cpp/numbers.ts';
import type { Expansion } from '../cpp/preprocess/tokens.ts';
import { type Place, type Rejection, unlessRejected } from '../cpp/rejection.ts';
import type { ClassSyntax } from '../cpp/syntax/tree.ts';

export {
  type Arithmetic,
  type FloatType,
  type IntegerType,
  integerRange,
  isArithmetic,
  label,
} from '../cpp/numbers.ts';

interface Named extends Spelled {
  /** The type as running code knows it. */
  cpp?: CppType;
}

export interface EnumType extends Named {
  kind: 'enum';
  underlying: IntegerType;
  scoped: boolean;
  enumerators: ReadonlyMap<string, bigint>;
  /** The pairs of NLOHMANN_JSON_SERIALIZE_ENUM, each with its JSON text. */
  mapping(): { value: bigint; json: string }[] | undefined;
}

/** What a container can do. */
export interface Container {
  name: string;
  order: 'kept' | 'sorted' | 'hashed';
  /** Holds keys with values, rather than plain elements. */
  keyed?: boolean;
  unique?: boolean;
  /** Its size is part of its type. */
  fixed?: boolean;
  pushBack?: boolean;
  insertValue?: boolean;
  insertAt?: boolean;
  reserve?: boolean;
  /** Has a constructor from a range or a pair of iterators. */
  fromRange?: boolean;
  /** Filling it assigns to its elements. */
  assigns?: boolean;
  /** Has a usable `operator<`. */
  comparable?: boolean;
  hashable?: boolean;
  /** It is a third party's, and its name is given in full. */
  isForeign?: boolean;
  /** Why the library cannot read it, though it can write it. */
  unreadable?: string;
  /** How the library fills it, where that is not through std::inserter. */
  fill?: 'by-index' | 'from-the-back' | 'emplace';
}

interface Filled extends Named {
  container: Container;
  descending: boolean;
  /** Code decides the order of its keys, or which of them are equal. */
  isComparedByCode?: boolean;
  /** Its comparator or hash is the user's, so its keys need none of their own. */
  hasOwnPolicy?: boolean;
  /** The class, if this is the user's own container. */
  custom?: {
    assumption?: string;
    /** It is filled and read by its own methods. */
    runsCode?: boolean;
    defaultConstructible: boolean;
    hasValueType: boolean;
    /** It has no standard base to convert to. */
    isStandalone: boolean;
  };
}

export interface RangeType extends Filled {
  kind: 'range';
  element: Type;
  size?: number;
  sizeAt?: Place;
}

export interface MapType extends Filled {
  kind: 'map';
  key: Type;
  value: Type;
}

export interface TupleType extends Named {
  kind: 'tuple';
  isPair: boolean;
  items: Type[];
}

interface OptionalType extends Named {
  kind: 'optional';
  value: Type;
  /** Whether an adl_serializer maps null to nullopt. */
  adapted: boolean;
}

export interface StructType extends Named {
  kind: 'struct';
  definition: Struct;
}

export interface StringType extends Named {
  kind: 'string';
  isPath: boolean;
}

export interface JsonType extends Named {
  kind: 'json';
  ordered: boolean;
}

/** A type that the library cannot read, or that the model does not cover. */
export interface OpaqueType extends Named {
  kind: 'opaque';
  rejection: Rejection;
}

export type Type =
  | (Arithmetic & Named)
  | EnumType
  | StringType
  | JsonType
  | (Named & { kind: 'null' })
  | (Named & { kind: 'binary' })
  | RangeType
  | MapType
  | TupleType
  | OptionalType
  | StructType
  | OpaqueType;

export interface Member {
  name: string;
  type: Type;
  field: Field;
  isPublic: boolean;
  at: Place;
}

/** One statement of a from_json that only moves a key to a member. */
export interface Read {
  /** An index into the struct's members. */
  member: number;
  access: 'at' | 'index' | 'value';
  key: string;
  /** `get_to`, which fills the member as it stands. */
  inPlace?: boolean;
  /** For `value`: code that needs no data, or what the member holds already. */
  fallback?: Code | 'current';
  /** A null in the object's place gives the fallback too. */
  acceptsNull?: boolean;
  /** It runs only if its key is there. */
  isGuarded?: boolean;
  at: Place;
}

/** One statement of a to_json that only moves a member to a key. */
export interface Write {
  key: string;
  member: number;
  at: Place;
}

export interface Conversion<Step> {
  /** Undefined where the library converts the class to a string or to JSON by its own operator. */
  callee?: Callable;
  /** What its first statements do, as far as they only move members. */
  steps: Step[];
  /** The steps are all that it does. */
  isTable: boolean;
  /** It takes the other JSON type, so the tree is converted on the way. */
  convertsTree?: boolean;
  /** A from_json that returns the value, and so needs no default constructor. */
  returnsValue?: boolean;
  /** The library's macro that wrote it. */
  macro?: Expansion;
}

/** A class of the user's, or any type that has a conversion of the user's. */
export interface Struct {
  cpp: CppType;
  name: string;
  /** For a class of the user's. */
  syntax?: ClassSyntax;
  /** Those of its bases first. */
  members(): Member[];
  isDefaultConstructible(): boolean;
  isAssignable(): boolean;
  isAggregate(): boolean;
  hasOrder(): boolean;
  hasHash(): boolean;
  reading(): Conversion<Read> | undefined;
  writing(): Conversion<Write> | undefined;
  /** Whether its tables say all that happens to it, its members' own conversions aside. */
  isPlain(): boolean;
  /** Whether it is converted by running code, rather than by its tables. */
  runsCode(): boolean;
}

/** The statements of a struct's to_json; none if it has no usable one. */
export function writesOf({ definition }: StructType): Write[] {
  return unlessRejected(() => definition.writing())?.steps ?? [];
}

/** The statements of a struct's from_json; none if it has no usable one. */
export function readsOf({ definition }: StructType): Read[] {
  return unlessRejected(() => definition.reading())?.steps ?? [];
}

/** The length that a type needs, if it needs one. */
export function lengthOf(type: Type): number | undefined {
  return type.kind === 'tuple' ? type.items.length : type.kind === 'range' ? type.size : undefined;
}

/** The types that a standard type is made of. A struct's members are not among them. */
export function partsOf(type: Type): Type[] {
  switch (type.kind) {
    case 'range':
      return [type.element];
    case 'map':
      return [type.key, type.value];
    case 'tuple':
      return type.items;
    case 'optional':
      return [type.value];
    default:
      return [];
  }
}

export function spellings(template: string, parts: readonly (Type | string)[]): { name: string; id: string } {
  const spell = (field: 'name' | 'id'): string =>
    `${template}<${parts.map((part) => (typeof part === 'string' ? part : (part.isConst ? 'const ' : '') + part[field])).join(', ')}>`;
  return { name: spell('name'), id: spell('id') };
}

export function tupleOf(items: Type[], isPair: boolean): TupleType {
  return { kind: 'tuple', ...spellings(isPair ? 'std::pair' : 'std::tuple', items), isPair, items };
}
