// What names stand for: types, scopes and the things declared in them.
import type { Library } from '../../json/library.ts';
import type { Arithmetic, IntegerType, Named } from '../numbers.ts';
import type { Platform } from '../platform.ts';
import type { Preprocessor } from '../preprocess/preprocessor.ts';
import type { Inquiries } from '../snapshot.ts';
import type { Place, Rejection } from '../rejection.ts';
import type {
  Access,
  AliasSyntax,
  ClassSyntax,
  Declaration,
  EnumSyntax,
  FunctionSyntax,
  Name,
  Parameter,
  TemplateParameter,
  Unread,
  VariableSyntax,
} from '../syntax/tree.ts';

interface Measured extends Named {
  /** It holds a template parameter that is still to be deduced. */
  isDependent?: boolean;
  /** How deep and how large its template arguments are, once aliases are expanded. */
  depth?: number;
  parts?: number;
}

export interface ClassType extends Measured {
  kind: 'class';
  info: ClassInfo;
  /** Its template arguments, with the places where they were written this time. */
  args: readonly Argument[];
}

export interface EnumType extends Measured {
  kind: 'enum';
  entity: EnumEntity;
  underlying: IntegerType;
  isScoped: boolean;
  enumerators: ReadonlyMap<string, bigint>;
}

export interface FunctionType extends Measured {
  kind: 'function';
  returns: Type;
  parameters: readonly Argument[];
  isConstMember: boolean;
}

export type Type =
  | (Arithmetic & Measured)
  | ClassType
  | EnumType
  | FunctionType
  | (Measured &
      (
        | { kind: 'void' | 'nullptr' }
        | { kind: 'pointer'; to: Type }
        | { kind: 'reference'; to: Type; isRvalue: boolean }
        | { kind: 'member-pointer'; to: Type; owner: Type }
        | { kind: 'array'; element: Type; size?: number; extent?: Argument }
        // The rest occur only in the patterns that template arguments are deduced from.
        | { kind: 'parameter'; parameter: TemplateParameter }
        | { kind: 'specialisation'; template: Argument; args: readonly Argument[] }
        | { kind: 'expansion'; pattern: Argument }
        | { kind: 'dependent' }
      ));

export interface Constant extends Measured {
  kind: 'constant';
  type: Type;
  value: number | bigint;
}

export type Argument = Type | Constant | (Measured & { kind: 'template'; entity: Entity });

/** A template parameter's value: one argument, or those of a pack. */
export type Binding = Argument | Argument[];

export interface Scope {
  kind: 'namespace' | 'class' | 'template' | 'block';
  unit: Unit;
  parent?: Scope;
  /** What a name in it is qualified with, as in `shop::Box<int>::`. */
  prefix: string;
  names: Map<string, Entity[]>;
  /** Inline and unnamed namespaces, and those of using-directives. */
  opened?: Scope[];
  /** For an inline namespace. */
  isInline?: boolean;
  /** The library's declarations, which become entities when they are first looked up. */
  pending?(name: string): void;
  layout?: Layout;
  routine?: Routine;
  /** It lies within a template, so its code is compiled at the end of the file. */
  isTemplated?: boolean;
}

/** The code of one function or initialiser, while it is being analysed. */
export interface Routine {
  slotCount: number;
  /** For a lambda, the routine that it stands in. */
  outer?: Routine;
  callable?: Callable;
  returns?: Type;
  calls: { callee: Callable; at: Place }[];
  statics: Set<StaticVariable>;
  /** What seems not to compile. */
  errors: Rejection[];
  /** What could not be modelled, and stops only a run that reaches it. */
  obstacles: Rejection[];
}

interface Declared<Syntax> {
  syntax: Syntax;
  scope: Scope;
}

export interface ClassEntity extends Declared<ClassSyntax> {
  is: 'class';
  id: number;
  order: number;
  /** The first declaration, which may hold default arguments. */
  first: ClassSyntax;
  specialisations: Declared<ClassSyntax>[];
  guides: Declared<Declaration & { form: 'guide' }>[];
  instances: Map<string, ClassInfo>;
}

export interface EnumEntity extends Declared<EnumSyntax> {
  is: 'enum';
  order: number;
  type?: EnumType;
}

export interface FunctionEntity extends Declared<FunctionSyntax> {
  is: 'function';
  order: number;
  /** The class that it is a member of. */
  owner?: ClassType;
  /** Declared by the compiler. */
  isImplicit?: boolean;
  instances: Map<string, Callable>;
}

export interface VariableEntity extends Declared<VariableSyntax> {
  is: 'variable';
  order: number;
  specialisations: Declared<VariableSyntax>[];
  instances: Map<string, StaticVariable>;
}

/** A variable that outlives calls. */
export interface StaticVariable extends Declared<VariableSyntax> {
  name: string;
  type?: Type;
}

export interface Local {
  is: 'local';
  name: string;
  type: Type;
  routine: Routine;
  slot: number;
  isParameter?: boolean;
  /** It names a part of something else, as a structured binding does. */
  isBorrowed?: boolean;
}

export interface Field extends Declared<VariableSyntax> {
  is: 'field';
  name: string;
  owner: ClassType;
  slot: number;
  type(): Type;
  /** The unnamed union or struct that it is reached through. */
  through?: Field;
}

export type Entity =
  | ClassEntity
  | EnumEntity
  | FunctionEntity
  | VariableEntity
  | Local
  | Field
  | { is: 'namespace'; scope: Scope; order?: number }
  | { is: 'argument'; argument: Argument }
  | { is: 'pack'; items: Entity[]; isOpen?: boolean }
  | { is: 'enumerator'; owner: EnumEntity; name: string; order: number }
  | ({ is: 'alias'; order: number; type?: Type } & Declared<AliasSyntax>)
  | ({ is: 'concept'; order: number } & Declared<Declaration & { form: 'concept' }>)
  | { is: 'import'; name: Name; scope: Scope; order: number }
  | { is: 'intrinsic'; name: string; resolve(args: readonly Argument[], scope: Scope, at: Place): Argument }
  | { is: 'unknown'; rejection: Rejection };

export interface ClassInfo {
  entity: ClassEntity;
  type: ClassType;
  layout?: Layout | Rejection;
  /** For a lambda: the locals that it holds copies of. */
  captures?: Local[];
  /** For a lambda: the routine that it stands in. */
  routine?: Routine;
}

export interface Base {
  type: ClassType;
  access: Access;
  isVirtual: boolean;
  slot: number;
}

/** A complete class. An object holds its bases, then its fields, one a slot. */
export interface Layout {
  type: ClassType;
  syntax: ClassSyntax;
  scope: Scope;
  bases: Base[];
  fields: Field[];
  constructors: FunctionEntity[];
  conversions: FunctionEntity[];
  destructor?: FunctionEntity;
  /** Those that it declares as friends, which only argument-dependent look-up finds. */
  friends: Map<string, Entity[]>;
  hasOutsideFriends: boolean;
  inheritsConstructors: boolean;
  /** The names of bases that no file declares. */
  unknownBases?: string[];
  unread: Unread[];
}

/** A function whose template arguments are all known. */
export interface Callable {
  entity: FunctionEntity;
  /** The declaration that counts: the entity's own, or an explicit specialisation. */
  syntax: FunctionSyntax;
  name: string;
  /** With its template parameters bound. */
  scope: Scope;
  args: readonly Binding[];
  parameters: Type[];
  /** The syntax of each parameter; those of a pack share one. */
  written: Parameter[];
  /** The class of `this`, if it has one. */
  self?: ClassType;
  returns?: Type;
}

export interface Configuration {
  library: Library;
  platform: Platform;
  optionalAdapter: boolean;
  /** JSON_DIAGNOSTICS, JSON_USE_IMPLICIT_CONVERSIONS, and the opposite of JSON_DISABLE_ENUM_SERIALIZATION. */
  hasDiagnostics: boolean;
  convertsImplicitly: boolean;
  serialisesEnums: boolean;
}

/** One translation unit. `code.ts` adds the rules that work on it. */
export interface Unit extends Configuration {
  preprocessor: Preprocessor;
  inquiries: Inquiries;
  global: Scope;
  std: Scope;
  fundamentals: ReadonlyMap<string, Arithmetic>;
  /** Definitions that stand apart from their declarations, by their simple name. */
  definitions: Map<string, Declared<FunctionSyntax | VariableSyntax>[]>;
  /** Reads one more of the project's files that may define a name. False if there is none left. */
  seekDefinition(name: string, owner: string | undefined, declaredAt: Place): boolean;
  /** Reads the one header of the project that defines a name, or its from_json, if there is one that is not read yet. */
  seekDeclaration(name: string, sought?: 'declaration' | 'reader'): boolean;
  /** Whether the real library has a member of this name that the model may lack. */
  isUnmodelledMember(name: string): boolean;
  /** The macros that were taken for undefined between two positions, while an include was unseen. */
  undecidedMacros(from: number, to: number): string[];
  /** A class's members, which for one of the library are its rows. */
  membersOf(syntax: ClassSyntax): Declaration[];
  unread: Unread[];
  /** The variables of namespaces, in the order that they are initialised. */
  globals: VariableEntity[];
  /** What answers lean on, by the class or function that needs it. */
  assumptions: Map<object, Set<string>>;
  nextId: number;
  /** Above zero within a template's signature, where what is ill-formed is only ruled out. */
  probing: number;
  depth: number;
  /** Work done so far, which a limit holds against templates that never end. */
  effort: number;
  /** The latest type that the library was asked to convert, and could not. */
  unconvertible?: { direction: 'reading' | 'writing'; type: Type; json: ClassType };
}
