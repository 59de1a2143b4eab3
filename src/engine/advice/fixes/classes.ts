// The user's classes as text that can be edited: where their parts stand, and how they are converted.
import { type Settings, textOf } from '../../copy/request.ts';
import { definitionOf } from '../../cpp/meaning/definitions.ts';
import type { Field } from '../../cpp/meaning/entities.ts';
import { isType } from '../../cpp/meaning/types.ts';
import type { Expansion } from '../../cpp/preprocess/tokens.ts';
import { type Place, joinPlaces, unlessRejected } from '../../cpp/rejection.ts';
import { type FunctionSyntax, lastPart } from '../../cpp/syntax/tree.ts';
import type { Direction } from '../../library/json/conversions.ts';
import type { Describer } from '../../model/describe.ts';
import { type StructType, type Type, partsOf } from '../../model/types.ts';
import { textAt, tokensAt } from './edit.ts';

/** Every class of the user's that these types hold, whether tables or code convert it. */
export function structsWithin(roots: Type[], describer: Describer): StructType[] {
  const structs = new Map<string, StructType>();
  const pending = [...roots];
  for (const type of pending) {
    pending.push(...partsOf(type));
    if (type.kind !== 'struct' || structs.has(type.id)) continue;
    structs.set(type.id, type);
    const { cpp, syntax } = type.definition;
    const args = cpp.kind === 'class' && !syntax ? cpp.args.filter(isType) : [];
    pending.push(...args.flatMap((each) => unlessRejected(() => describer.describe(each)) ?? []));
    pending.push(...(unlessRejected(() => type.definition.members()) ?? []).map((member) => member.type));
  }
  return [...structs.values()].filter(
    ({ definition }) => definition.syntax && unlessRejected(() => definition.members()),
  );
}

export function simpleNameOf({ definition }: StructType): string {
  return definition.syntax ? lastPart(definition.syntax.name).name : definition.name;
}

export interface HandWritten {
  syntax: FunctionSyntax;
  body: Place;
  /** The names of its two parameters. */
  json: string;
  subject: string;
}

/** A conversion whose text stands in one piece, and came from no macro. */
export function handWritten({ definition }: StructType, direction: Direction): HandWritten | undefined {
  const syntax = unlessRejected(() => {
    const callee = definition[direction]()?.callee;
    return callee && definitionOf(callee)?.syntax;
  });
  const tokens = syntax?.body?.tokens ?? [];
  const [first, last] = [tokens.at(0), tokens.at(-1)];
  const [json, subject] = syntax?.type.parameters.map(({ name }) => name) ?? [];
  if (!syntax || !first || !last || first.via || last.via || !json || !subject) return undefined;
  return { syntax, body: joinPlaces(first.at, last.at), json, subject };
}

/** The library's macro for a struct, if it is used directly: a wrapper of the user's serves other structs too. */
export function directMacro(settings: Settings, { definition }: StructType): Expansion | undefined {
  const macro = unlessRejected(() => (definition.reading() ?? definition.writing())?.macro);
  const isDirect =
    macro &&
    !macro.outer &&
    textAt(settings, macro.nameAt) === macro.name &&
    textAt(settings, macro.closingAt) === ')';
  return isDirect ? macro : undefined;
}

/** The last token of a member's declarator, and the `;` of its declaration. Undefined if a macro declares it. */
export function endsOf(
  settings: Settings,
  { syntax, name }: Field,
): { declarator: Place; statement: Place } | undefined {
  if (textAt(settings, syntax.at) !== name) return undefined;
  const end = Math.min(
    textOf(settings, syntax.at).length,
    (syntax.initialiser?.at.end ?? syntax.at.end) + 2_000,
  );
  const tokens = tokensAt(settings, { ...syntax.at, end });
  let declarator: Place | undefined;
  let depth = 0;
  for (const [index, { text, at }] of tokens.entries()) {
    depth += Number(/^[([{]$/.test(text)) - Number(/^[)\]}]$/.test(text));
    if (depth < 0) break;
    if (depth === 0 && /^[,;]$/.test(text)) declarator ??= tokens[index - 1].at;
    if (depth === 0 && text === ';' && declarator) return { declarator, statement: at };
  }
  return undefined;
}
