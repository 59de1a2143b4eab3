// Syntax trees. They say what was written, and nothing of what it means.
import type { Expansion, Token } from '../preprocess/tokens.ts';
import type { Place, Rejection } from '../rejection.ts';

interface Written {
  at: Place;
}

export interface NamePart extends Written {
  /** An identifier, `operator+`, `operator` for a conversion function, or `~` for a destructor. */
  name: string;
  args?: TemplateArgument[];
  /** The type of a conversion function, or the `decltype(…)` that a name starts with. */
  type?: TypeSyntax;
}

export interface Name extends Written {
  form: 'name';
  parts: NamePart[];
  isGlobal: boolean;
  /** Its position in the translation unit. It sees only what is declared before. */
  order: number;
}

/** Only look-up can tell a type from a value, so each reading that parses is kept. */
export interface TemplateArgument extends Written {
  type?: TypeSyntax;
  value?: Expression;
  isExpansion: boolean;
}

export type TypeSyntax = Written & { isConst?: boolean; isVolatile?: boolean } & (
    | { form: 'fundamental'; spelling: string }
    | { form: 'named'; name: Name; isElaborated?: boolean }
    | { form: 'auto'; constraint?: Name; isDecltype?: boolean }
    | { form: 'decltype'; operand: Expression }
    | { form: 'pointer'; to: TypeSyntax }
    | { form: 'reference'; to: TypeSyntax; isRvalue: boolean }
    | { form: 'member-pointer'; to: TypeSyntax; owner: Name }
    | { form: 'array'; element: TypeSyntax; size?: Expression }
    | FunctionType
  );

export interface FunctionType extends Written {
  form: 'function';
  returns: TypeSyntax;
  parameters: Parameter[];
  hasEllipsis: boolean;
  isConstMember: boolean;
  referenceQualifier?: '&' | '&&';
  isNoexcept: boolean;
}

export interface Parameter extends Written {
  name?: string;
  type: TypeSyntax;
  isPack: boolean;
  fallback?: Expression;
}

export interface TemplateParameter extends Written {
  name: string;
  isPack: boolean;
  /** The type of a value; undefined for a type or a template. */
  valueType?: TypeSyntax;
  constraint?: Name;
  fallback?: TemplateArgument;
}

export interface TemplateHead {
  parameters: TemplateParameter[];
  requires?: Expression;
}

export interface Braces extends Written {
  form: 'braces';
  items: Expression[];
  /** The member that each item is for, if they are designated. */
  designators?: string[];
}

export interface Capture extends Written {
  /** `this` for the object. */
  name: string;
  isByReference: boolean;
  initialiser?: Initialiser;
}

export type Requirement =
  | { form: 'type'; type: TypeSyntax }
  | { form: 'expression'; value: Expression; returns?: Name }
  | { form: 'nested'; value: Expression };

export type CastStyle = 'static_cast' | 'dynamic_cast' | 'const_cast' | 'reinterpret_cast' | 'c';

export type Expression =
  | Name
  | Braces
  | (Written &
      (
        | { form: 'literal'; tokens: Token[] }
        | { form: 'this' }
        | { form: 'parenthesised'; operand: Expression }
        | { form: 'unary' | 'postfix'; operator: string; operand: Expression }
        | { form: 'binary'; operator: string; left: Expression; right: Expression; order: number }
        | { form: 'conditional'; test: Expression; chosen: Expression; otherwise: Expression }
        | { form: 'call'; callee: Expression; args: Expression[] }
        | { form: 'index'; object: Expression; index: Expression }
        | { form: 'member'; object: Expression; isArrow: boolean; name: Name }
        | { form: 'cast'; style: CastStyle; type: TypeSyntax; operand: Expression }
        | { form: 'construct' | 'new'; type: TypeSyntax; initialiser?: Initialiser }
        | { form: 'sizeof' | 'typeid'; operand: TemplateArgument }
        | { form: 'pack-size'; name: string }
        | { form: 'expansion'; pattern: Expression }
        | { form: 'fold'; operator: string; left?: Expression; right?: Expression }
        | { form: 'throw'; operand?: Expression }
        | {
            form: 'lambda';
            implicit?: '=' | '&';
            captures: Capture[];
            isMutable: boolean;
            call: FunctionSyntax;
          }
        | { form: 'requires'; parameters: Parameter[]; requirements: Requirement[] }
        | { form: 'unread'; rejection: Rejection }
      ));

export interface Initialiser extends Written {
  /** `= x` and `= {x}`; `(x)`; `{x}`. */
  style: 'copy' | 'parentheses' | 'direct';
  args: Expression[];
}

export type Condition = Expression | VariableSyntax;

export interface Handler {
  parameter?: Parameter;
  body: Statement;
  at: Place;
}

export type Statement = Written &
  (
    | { form: 'expression'; value: Expression }
    | { form: 'declarations'; declarations: Declaration[] }
    | { form: 'block'; statements: Statement[] }
    | {
        form: 'if';
        isConstexpr: boolean;
        first?: Statement;
        test: Condition;
        chosen: Statement;
        otherwise?: Statement;
      }
    | {
        form: 'loop';
        first?: Statement;
        test?: Condition;
        step?: Expression;
        body: Statement;
        testsLast?: boolean;
      }
    | { form: 'range-for'; first?: Statement; variable: VariableSyntax; range: Expression; body: Statement }
    | { form: 'switch'; first?: Statement; test: Condition; body: Statement }
    | { form: 'case'; value?: Expression }
    | { form: 'label' | 'goto'; label: string }
    | { form: 'break' | 'continue' }
    | { form: 'return'; value?: Expression }
    | { form: 'try'; body: Statement; handlers: Handler[] }
    | { form: 'unread'; rejection: Rejection }
  );

export type Access = 'public' | 'protected' | 'private';

interface Declared extends Written {
  order: number;
  /** One for each `template <…>` before it, outermost first. */
  heads: TemplateHead[];
  access: Access;
  specifiers: ReadonlySet<string>;
}

export interface VariableSyntax extends Declared {
  form: 'variable';
  name: Name;
  type: TypeSyntax;
  initialiser?: Initialiser;
  /** The names of a structured binding. */
  bindings?: string[];
  bitWidth?: Expression;
  isPack?: boolean;
}

export interface FunctionBodySyntax {
  initialisers: { name: Name; initialiser: Initialiser; isExpansion: boolean }[];
  block: Statement;
}

export interface FunctionSyntax extends Declared {
  form: 'function';
  name: Name;
  role: 'plain' | 'constructor' | 'destructor' | 'conversion';
  type: FunctionType;
  requires?: Expression;
  explicitIf?: Expression;
  special?: 'default' | 'delete' | 'pure';
  /** The number of the library row that implements it. */
  native?: number;
  /** Parsed on first use. */
  body?: { tokens: readonly Token[]; parse(): FunctionBodySyntax };
  /** The position of its last token. */
  lastOrder: number;
  /** The macro that wrote its name, if one did. */
  via?: Expansion;
  /** `T x(y);` reads as a function too, and only look-up can tell. */
  asVariable?: VariableSyntax;
}

export interface ClassSyntax extends Declared {
  form: 'class';
  key: 'class' | 'struct' | 'union';
  name: Name;
  /** A union or struct with no name, whose members belong to the class around it. */
  isAnonymous?: boolean;
  isPacked?: boolean;
  bases: { type: TypeSyntax; access: Access; isVirtual: boolean; isExpansion: boolean }[];
  /** Undefined for a declaration that is no definition. */
  body?: {
    members(): Declaration[];
    /** Told from its words alone, so that most classes need not be parsed to rule these out. */
    mayHoldTypes: boolean;
    mayConstruct: boolean;
    closingBrace: Place;
    lastOrder: number;
    end: Place;
  };
  /** The number of the library class that says how its values are held. */
  native?: number;
}

export interface EnumSyntax extends Declared {
  form: 'enum';
  name: Name;
  isScoped: boolean;
  underlying?: TypeSyntax;
  enumerators?: { name: string; value?: Expression; at: Place }[];
  /** Why its enumerators could not all be read. */
  rejection?: Rejection;
}

export interface AliasSyntax extends Declared {
  form: 'alias';
  name: Name;
  type: TypeSyntax;
}

/** What could not be read, and the words in it, by which it may matter. */
export interface Unread extends Written {
  form: 'unread';
  words: ReadonlySet<string>;
  rejection: Rejection;
  /** The name, if it is the use of a macro that was never defined. */
  macro?: string;
}

export type Declaration =
  | VariableSyntax
  | FunctionSyntax
  | ClassSyntax
  | EnumSyntax
  | AliasSyntax
  | Unread
  | (Declared &
      (
        | { form: 'namespace'; names: string[]; isInline: boolean; members: Declaration[] }
        | { form: 'namespace-alias'; alias: string; name: Name }
        | { form: 'using' | 'using-namespace' | 'using-enum'; name: Name; isExpansion?: boolean }
        | { form: 'concept'; name: Name; value: Expression }
        | { form: 'static-assert'; test: Expression }
        | { form: 'friend' }
        | { form: 'unnamed-bits'; type: TypeSyntax; bitWidth: Expression }
        | { form: 'guide'; name: Name; type: FunctionType }
      ));

export function lastPart({ parts }: Name): NamePart {
  return parts[parts.length - 1];
}

/** A name without its template arguments. */
export function pathOf({ parts }: Name): string {
  return parts.map(({ name }) => name).join('::');
}

export function simpleName(name: string, at: Place, order: number = Infinity): Name {
  return { form: 'name', parts: [{ name, at }], isGlobal: false, order, at };
}

const mentioned = new WeakMap<object, Set<string>>();

/** The first part of every name in a tree, apart from those that an inner `...` already expands. */
export function namesIn(root: object): ReadonlySet<string> {
  const known = mentioned.get(root);
  if (known) return known;
  const names = new Set<string>();
  const visit = (node: object): void => {
    const { form, parts, tokens, isExpansion } = node as Partial<{
      form: string;
      parts: NamePart[];
      tokens: Token[];
      isExpansion: boolean;
    }>;
    if (node !== root && (form === 'expansion' || form === 'fold' || isExpansion)) return;
    if (parts) names.add(parts[0].name);
    if (tokens) return tokens.forEach(({ text }) => names.add(text));
    for (const [key, child] of Object.entries(node) as [string, unknown][])
      if (key !== 'at' && key !== 'via' && typeof child === 'object' && child) visit(child);
  };
  visit(root);
  mentioned.set(root, names);
  return names;
}
