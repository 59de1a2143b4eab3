// Typed code: what is left of a function once every name, overload and conversion is settled.
import type { Place, Rejection } from '../rejection.ts';
import type { Expression, TemplateArgument, TemplateHead, TypeSyntax } from '../syntax/tree.ts';
import type {
  Argument,
  Callable,
  ClassType,
  Constant,
  Entity,
  Field,
  Layout,
  Local,
  Routine,
  Scope,
  StaticVariable,
  Type,
} from './entities.ts';

export type Category = 'lvalue' | 'xvalue' | 'prvalue';

export interface Typed {
  /** Never a reference: the category says that. */
  type: Type;
  category: Category;
  at: Place;
}

export interface Call extends Typed {
  op: 'call';
  callee: Callable;
  object?: Code;
  args: Code[];
  isVirtual?: boolean;
  /** Braces and shifts evaluate from the left. g++ evaluates other arguments from the right. */
  isLeftToRight?: boolean;
  /** Value-initialisation: what the constructor leaves unset is zero. */
  zeroes?: boolean;
}

/** Every expression gives an object: a new one if it is a prvalue, and otherwise one that exists. */
export type Code =
  | Call
  | (Typed &
      (
        | { op: 'constant'; value: number | bigint; isLiteral?: boolean }
        | { op: 'string'; units: number[] }
        | { op: 'blank'; isZeroed: boolean }
        | { op: 'local'; local: Local; hops: number }
        | { op: 'static'; variable: StaticVariable }
        | { op: 'part'; object: Code; slot: number; field?: Field }
        | {
            op:
              | 'same'
              /** A member's default, which needs no data. If it cannot be run, that matters only once it is looked at. */
              | 'tentative'
              | 'bytes'
              /** To `void*`, which remembers what it points to, and back. */
              | 'erase'
              | 'restore'
              | 'type-id'
              | 'load'
              | 'copy'
              | 'truth'
              | 'address'
              | 'dereference'
              | 'decay';
            operand: Code;
          }
        | { op: 'cast'; operand: Code; isQuiet: boolean }
        | { op: 'upcast'; operand: Code; slots: number[] }
        | { op: 'downcast'; operand: Code; to: Type; isChecked: boolean }
        | { op: 'unary'; operator: string; operand: Code }
        | {
            op: 'binary' | 'compare' | 'pointers' | 'logical' | 'comma';
            operator: string;
            left: Code;
            right: Code;
          }
        | { op: 'conditional'; test: Code; chosen: Code; otherwise: Code }
        | { op: 'assign'; target: Code; value: Code }
        | { op: 'let'; local: Local; value: Code; body: Code }
        | { op: 'call-pointer'; pointer: Code; object?: Code; args: Code[] }
        | { op: 'function'; callee: Callable; closure?: Code }
        | { op: 'member-pointer'; field: Field }
        | { op: 'apply-member'; object: Code; pointer: Code }
        | { op: 'aggregate'; parts: (Code | undefined)[]; self?: Local; isEmpty: boolean }
        | { op: 'elements'; items: Code[]; rest?: Code; count?: Code }
        | { op: 'lambda'; captures: { local: Local; value: Code }[] }
        | { op: 'throw'; operand?: Code }
        | { op: 'obstacle'; rejection: Rejection }
        /** A value that rejects when it is looked at. If it is opaque, not even its type is known. */
        | { op: 'unknown'; rejection: Rejection; isOpaque?: boolean }
      ));

export interface BracedList {
  op: 'braces';
  items: Operand[];
  designators?: string[];
  at: Place;
}

/** A function's name, before its arguments or its target have picked one. */
export interface Overloads {
  op: 'overloads';
  name: string;
  sets: (readonly Entity[])[];
  explicit?: Argument[];
  order: number;
  at: Place;
}

export type Operand = Code | BracedList | Overloads;

export interface Catcher {
  type?: Type;
  local?: Local;
  body: Step;
  at: Place;
}

export type Step = { at: Place } & (
  | { op: 'evaluate'; code: Code }
  | { op: 'declare'; local: Local; code: Code; destructs?: boolean }
  | { op: 'declare-static'; variable: StaticVariable; code: Code }
  | { op: 'block'; steps: Step[] }
  | { op: 'if'; test: Code; chosen: Step; otherwise?: Step }
  | { op: 'loop'; test?: Code; step?: Code; body: Step; testsLast?: boolean }
  | { op: 'switch'; value: Code; steps: Step[] }
  | { op: 'case'; value?: number | bigint }
  | { op: 'label' | 'goto'; label: string }
  | { op: 'break' | 'continue' }
  | { op: 'return'; code?: Code }
  | { op: 'try'; body: Step; catchers: Catcher[] }
);

/** `this` is in slot 0, and the parameters follow it. */
export interface Body {
  routine: Routine;
  /** For a constructor: what each base and field starts as. */
  parts?: Code[];
  delegate?: Code;
  step: Step;
}

export interface Conversion {
  rank: Rank;
  /** What a reference binds to. */
  binding?: { to: Type; isRvalueReference: boolean };
  /** Among conversions of one rank, lower is better: steps to a base, an added const, a pointer to bool. */
  penalty?: number;
  user?: Callable;
  /** The standard conversion after the user's. */
  after?: Conversion;
  isToInitializerList?: boolean;
  apply(): Code;
}

export const enum Rank {
  Exact,
  Promotion,
  Conversion,
  User,
  Ellipsis,
}

/** The rules that refer to each other. They meet here, so that their files need not. */
export interface Rules {
  type(syntax: TypeSyntax, scope: Scope): Type;
  templateArguments(syntax: readonly TemplateArgument[], scope: Scope): Argument[];
  namesConcept(syntax: TypeSyntax, scope: Scope): boolean;
  layout(type: ClassType): Layout;
  operand(syntax: Expression, scope: Scope): Operand;
  declaredType(syntax: Expression, scope: Scope): Type;
  constant(syntax: Expression, scope: Scope, type?: Type): Argument;
  /** A string literal as the argument for a template's parameter of a class type. */
  classConstant(type: TypeSyntax, literal: Constant, scope: Scope): Constant;
  satisfies(head: TemplateHead | undefined, trailing: Expression | undefined, scope: Scope): boolean;
  userConversion(from: Code, to: Type, scope: Scope): Conversion | undefined;
  listConversion(from: BracedList, to: Type, scope: Scope, allowsUser: boolean): Conversion | undefined;
  listInitialise(from: BracedList, to: Type, scope: Scope, isDirect: boolean): Code;
  functionConversion(from: Overloads, to: Type, scope: Scope): Conversion | undefined;
  /** The function that a name stands for where nothing picks among overloads. */
  onlyFunction(from: Overloads, scope: Scope): Code;
  convert(from: Operand, to: Type, scope: Scope): Code;
  /** Direct initialisation. */
  construct(type: Type, args: Operand[], scope: Scope, at: Place): Code;
  body(callable: Callable): Body;
  /** Runs code that needs no data. */
  evaluate(code: Code): number | bigint;
}

declare module './entities.ts' {
  interface Unit {
    rules: Rules;
  }
  interface Constant {
    /** For a pointer to a member or a function, which is no number. */
    code?: Code;
  }
  interface Local {
    /** What a constant was initialised with, for use where its function is not running. */
    initial?: Code;
  }
}

export function isCode(operand: Operand): operand is Code {
  return operand.op !== 'braces' && operand.op !== 'overloads';
}

/** The same object, seen as another type or category. */
export function seenAs(operand: Code, type: Type, category: Category = operand.category): Code {
  return { op: 'same', operand, type, category, at: operand.at };
}

/** What a function that returns `type` gives. */
export function resultOf(type: Type, at: Place): Typed {
  if (type.kind === 'reference') return { type: type.to, category: type.isRvalue ? 'xvalue' : 'lvalue', at };
  return {
    type: type.kind === 'class' || !type.isConst ? type : { ...type, isConst: false },
    category: 'prvalue',
    at,
  };
}

export function constantCode(type: Type, value: number | bigint, at: Place): Code {
  return { op: 'constant', value, type, category: 'prvalue', at };
}

/** `std::declval<T>()`: an expression that is analysed and never run. */
export function placeholder(type: Type, at: Place): Code {
  return { op: 'blank', isZeroed: false, ...resultOf(type, at) };
}
