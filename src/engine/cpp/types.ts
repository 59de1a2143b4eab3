// The resolved description of a C++ type, which routes, errors, advice and generated code all read.
import { type Place, Rejection, attempt } from './rejection.ts';
import type { MacroSyntax, RecordSyntax } from './outline/ast.ts';

interface Named {
  /** A full spelling that compiles at global scope. */
  name: string;
  /** The same for types that C++ takes to be the same, such as `long` and `std::int64_t`. */
  id: string;
  /** Where it was written, behind any aliases. */
  at?: Place;
  isConst?: boolean;
}

export interface IntegerType extends Named {
  kind: 'integer';
  bits: 8 | 16 | 32 | 64;
  signed: boolean;
}

export interface FloatType extends Named {
  kind: 'float';
  bits: 32 | 64 | 80;
}

export interface BoolType extends Named {
  kind: 'bool';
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
  /** How the library fills it, where that is not through std::inserter. */
  fill?: 'by-index' | 'from-the-back' | 'emplace';
}

interface Filled extends Named {
  container: Container;
  descending: boolean;
  /** The class, if this is the user's own container. */
  custom?: {
    assumption: string;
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
  /** The library could still write it. */
  writable?: boolean;
}

export type Arithmetic = IntegerType | FloatType | BoolType;

export type Type =
  | Arithmetic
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

export interface Constant {
  type: Arithmetic | EnumType;
  /** A number for floating-point types, a bigint for all others. */
  value: number | bigint;
}

/** How a value is initialised. `default` is no initialiser at all; `{}` is an empty list. */
export type Initial =
  | { form: 'default' }
  | { form: 'null' }
  | { form: 'constant'; constant: Constant }
  | { form: 'text'; text: string }
  | { form: 'list'; items: Initial[]; type?: Type }
  | { form: 'unknown'; rejection: Rejection };

export interface Member {
  name: string;
  type: Type;
  isPublic: boolean;
  /** What the default constructor gives it. */
  initial(): Initial;
  /** A constructor of the user's runs, so value-initialisation does not zero it. */
  escapesZeroing: boolean;
  at: Place;
}

/** One statement of a from_json. */
export interface Read {
  /** An index into the struct's members. */
  member: number;
  /** `whole` takes the JSON value itself; `fallback` takes nothing from it. */
  access: 'at' | 'index' | 'value' | 'whole' | 'fallback';
  key: string;
  /** The type that the JSON is read as, before C++ converts it to the member's. */
  via: Type;
  /** `get_to`, which fills the member as it stands. */
  inPlace?: boolean;
  /** For `value` and `fallback`. `default-object` is the macro's own default instance. */
  fallback?: Initial | 'current' | 'default-object';
  guard?: { key: string; needsNonNull: boolean; runsIf: boolean };
  at: Place;
}

/** One statement of a to_json. Without a key, it sets the JSON value itself. */
export interface Write {
  key?: string;
  member?: number;
  /** The JSON text of a literal, written in place of a member. */
  literal?: string;
  /** For an optional that the function opens itself: `if (x.m) j["k"] = *x.m;` */
  whenEmpty?: 'omitted' | 'null';
  at: Place;
}

export interface Conversion<Step> {
  steps: Step[];
  /** The JSON type in its signature; `any` for a template. */
  jsonType: 'json' | 'ordered_json' | 'any';
  /** A from_json that returns the value, and so needs no default constructor. */
  returnsValue?: boolean;
  /** A to_json that starts from an empty object rather than from null. */
  startsAsObject?: boolean;
  /** Offsets in the declarations. A body sees only the conversions that are declared before it is compiled. */
  declaredAt?: number;
  compiledAt?: number;
  macro?: MacroSyntax;
}

export interface Struct {
  syntax: RecordSyntax;
  name: string;
  /** Those of its bases first. */
  members(): Member[];
  bases(): Struct[];
  isDefaultConstructible(): boolean;
  /** Whether its bases and members allow `T()`. */
  hasConstructibleParts(): boolean;
  pureMethods(): string[];
  isAssignable(): boolean;
  isAggregate(): boolean;
  reading(): Conversion<Read> | undefined;
  writing(): Conversion<Write> | undefined;
  /** The members that its `<` compares, in order. */
  ordering(): number[] | undefined;
  hasHash: boolean;
}

/** The statements of a struct's to_json; none if it has no usable one. */
export function writesOf({ definition }: StructType): Write[] {
  const writing = attempt(() => definition.writing());
  return writing instanceof Rejection ? [] : (writing?.steps ?? []);
}

/** The statements of a struct's from_json; none if it has no usable one. */
export function readsOf({ definition }: StructType): Read[] {
  const reading = attempt(() => definition.reading());
  return reading instanceof Rejection ? [] : (reading?.steps ?? []);
}

/** The length that a type needs, if it needs one. */
export function lengthOf(type: Type): number | undefined {
  return type.kind === 'tuple' ? type.items.length : type.kind === 'range' ? type.size : undefined;
}

export function isArithmetic(type: Type): type is Arithmetic {
  return type.kind === 'integer' || type.kind === 'float' || type.kind === 'bool';
}

export function integerRange({ bits, signed }: IntegerType): { min: bigint; max: bigint } {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return { min: signed ? -span : 0n, max: span - 1n };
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

/** A type as people say it: without `std::`, and cut short if it is long. */
export function label(type: Pick<Type, 'name'>): string {
  const short = type.name.slice(0, 400).replaceAll('std::', '');
  return short.length > 72 ? `${short.slice(0, 70)}…` : short;
}
