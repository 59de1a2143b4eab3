// What a declaration says of itself at a glance, wherever it stands. Code that looks at every declaration of a unit
// asks only this, so that the thousands which no copy needs are never parsed again: see folded.ts.
import type { Place } from '../rejection.ts';
import { type Declaration, type FunctionSyntax, type Name, lastPart } from './tree.ts';

export interface Outline {
  form: Declaration['form'];
  /** The last part of its name. */
  name: string;
  isQualified: boolean;
  hasArguments: boolean;
  isLibrary: boolean;
  isFriend: boolean;
  /** Whether `template <…>` stands before it, and whether the last of those has parameters. */
  hasHead: boolean;
  isTemplate: boolean;
  /** Whether a class, an enum or a function is defined here. */
  isDefinition: boolean;
  /** Of a class. */
  mayHoldTypes: boolean;
  mayConstruct: boolean;
  /** Those that an enum puts into the scope around it. */
  enumerators: readonly string[];
  /** Of an alias such as `typedef struct S S;`. */
  namesItself: boolean;
  /** Of a function. */
  isConstructor: boolean;
  mayBeVariable: boolean;
  macro: string | undefined;
  /** The name that is all the type of its last parameter, but for `const` and `&`. Its places and its order mean nothing. */
  subject: Name | undefined;
}

function subjectIn({ type, heads }: FunctionSyntax): Name | undefined {
  const last = type.parameters.at(-1);
  const written = last?.type.form === 'reference' ? last.type.to : last?.type;
  if (type.hasEllipsis || type.parameters.some(({ isPack, fallback }) => isPack || fallback))
    return undefined;
  if (written?.form !== 'named' || written.isElaborated) return undefined;
  const { parts } = written.name;
  const isParameter = heads.some(({ parameters }) => parameters.some(({ name }) => name === parts[0].name));
  return isParameter || parts.some((part) => part.args ?? part.type) ? undefined : written.name;
}

const NONE: readonly string[] = [];

function sketch(syntax: Declaration): Outline {
  const { form } = syntax;
  const name = 'name' in syntax ? syntax.name : undefined;
  const last = name && lastPart(name);
  const head = form === 'unread' ? undefined : syntax.heads.at(-1);
  const body = form === 'class' ? syntax.body : undefined;
  const routine = form === 'function' ? syntax : undefined;
  const enumeration = form === 'enum' ? syntax : undefined;
  const aliased = form === 'alias' && syntax.type.form === 'named' ? syntax.type.name.parts : [];
  return {
    form,
    name: last?.name ?? '',
    isQualified: name !== undefined && name.parts.length > 1,
    hasArguments: last?.args !== undefined,
    isLibrary: syntax.at.text === 'library',
    isFriend: form !== 'unread' && syntax.specifiers.has('friend'),
    hasHead: head !== undefined,
    isTemplate: head !== undefined && head.parameters.length > 0,
    isDefinition: Boolean(body ?? enumeration?.enumerators ?? routine?.body ?? routine?.special),
    mayHoldTypes: body?.mayHoldTypes ?? false,
    mayConstruct: body?.mayConstruct ?? true,
    enumerators: enumeration?.isScoped ? NONE : (enumeration?.enumerators?.map((each) => each.name) ?? NONE),
    namesItself: aliased.length === 1 && aliased[0].name === last?.name,
    isConstructor: routine?.role === 'constructor',
    mayBeVariable: routine?.asVariable !== undefined,
    macro: routine?.via?.name,
    subject: routine && subjectIn(routine),
  };
}

/** To ask the declaration itself instead is slower, and never wrong. */
export function outlineOf(syntax: Declaration): Outline {
  return (syntax as { outline?: Outline }).outline ?? sketch(syntax);
}

/** A place that holds the declaration's own. */
export function roughPlaceOf(syntax: Declaration): Place {
  return (syntax as { within?: Place }).within ?? syntax.at;
}
