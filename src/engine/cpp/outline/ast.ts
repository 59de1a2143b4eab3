import type { Place } from '../rejection.ts';
import type { Token } from './tokens.ts';

export interface NamePart {
  name: string;
  args?: Expression[];
  at: Place;
}

/** A type, or the name of anything else: only look-up can tell. */
export interface Name {
  form: 'name';
  parts: NamePart[];
  global: boolean;
  isConst: boolean;
  indirection?: 'pointer' | 'reference';
  /** The sizes of a C array, outermost first. */
  extents?: Expression[];
  /** Without any const, pointer or reference around it. */
  at: Place;
}

export type Expression =
  | Name
  | { form: 'literal'; tokens: Token[]; at: Place }
  | { form: 'list'; type?: Name; items: Expression[]; at: Place }
  | { form: 'call'; callee: Expression; args: Expression[]; at: Place }
  | { form: 'member'; object: Expression; part: NamePart; at: Place }
  | { form: 'index'; object: Expression; index: Expression; at: Place }
  | { form: 'unary'; operator: string; operand: Expression; at: Place }
  | { form: 'binary'; operator: string; left: Expression; right: Expression; at: Place };

/** The identifier, if the expression is nothing more. */
export function plainName(expression: Expression | undefined): string | undefined {
  const isPlain = expression?.form === 'name' && expression.parts.length === 1 && !expression.parts[0].args;
  return isPlain ? expression.parts[0].name : undefined;
}

/** `std::move`, say: the parts of a name without their template arguments. */
export function pathOf(expression: Expression): string | undefined {
  return expression.form === 'name' ? expression.parts.map((part) => part.name).join('::') : undefined;
}

export interface Scope {
  /** Empty for the global namespace and for unnamed ones. */
  name: string;
  parent?: Scope;
  symbols: Map<string, Entity>;
  /** Namespaces whose names are visible here: `using namespace`, inline and unnamed ones. */
  opened: (Name | Scope)[];
  /** The class that this is the inside of. */
  record?: RecordSyntax;
}

export interface TemplateParameter {
  name: string;
  isValue: boolean;
  fallback?: Expression;
}

export type Entity =
  | { is: 'namespace'; scope: Scope }
  | { is: 'alias'; parameters?: TemplateParameter[]; type: Name; scope: Scope }
  | { is: 'import'; name: Name; scope: Scope }
  | { is: 'constant'; type: Name; value: Token[]; scope: Scope; at: Place }
  | { is: 'enumerator'; owner: EnumSyntax; name: string }
  | { is: 'unmodelled'; reason: string; at: Place }
  | RecordSyntax
  | EnumSyntax;

export interface EnumSyntax {
  is: 'enum';
  name: string;
  scope: Scope;
  scoped: boolean;
  underlying?: Name;
  enumerators: { name: string; value?: Token[]; at: Place }[];
  at: Place;
}

export interface FieldSyntax {
  name: string;
  type: Name;
  isPublic: boolean;
  isBitField: boolean;
  /** With its braces, if it has them; without the `=`. */
  initialiser?: Token[];
  at: Place;
}

export interface FunctionSyntax {
  name: string;
  /** The class named before `::` in a definition outside that class. */
  qualifier?: string;
  parameters: { type?: Name; name?: string; fallback?: Token[] }[];
  templateParameters?: TemplateParameter[];
  body?: Token[];
  /** The words after the parameters: `const`, `noexcept`, `try`. */
  qualifiers: string[];
  special?: 'default' | 'delete' | 'pure';
  /** A constructor's member initialisers, each with its brackets. */
  initialisers: { name: string; value: Token[] }[];
  isPublic: boolean;
  isFriend: boolean;
  scope: Scope;
  at: Place;
}

export interface RecordSyntax {
  is: 'record';
  name: string;
  /** The class's own scope. */
  scope: Scope;
  parameters?: TemplateParameter[];
  /** The arguments of a specialisation. */
  specialises?: Expression[];
  bases: { type: Name; isPublic: boolean }[];
  fields: FieldSyntax[];
  methods: FunctionSyntax[];
  /** Words of member declarations that could not be read. */
  unread: Set<string>;
  at: Place;
  closingBrace: Place;
  /** The `;` that ends the definition. */
  end: Place;
}

export interface MacroSyntax {
  name: string;
  args: Token[];
  scope: Scope;
  at: Place;
  closingParenthesis: Place;
}

/** Everything of interest in the declarations. */
export interface Header {
  text: string;
  global: Scope;
  /** Free and friend functions. */
  functions: FunctionSyntax[];
  macros: MacroSyntax[];
  specialisations: RecordSyntax[];
  /** Names that an `#include "…"` may have declared are not typos. */
  hasLocalIncludes: boolean;
  /** The header's own macros with parameters, which are not expanded. */
  functionMacros: ReadonlySet<string>;
}

export function newScope(name: string, parent?: Scope): Scope {
  return { name, parent, symbols: new Map(), opened: [] };
}

export function enclosingNamespace(scope: Scope): Scope {
  return scope.record && scope.parent ? enclosingNamespace(scope.parent) : scope;
}
