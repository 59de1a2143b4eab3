// The NLOHMANN_DEFINE_* macros, as each version of the library has them.
import type { Library } from '../../json/library.ts';
import { compileError, notModelled } from '../rejection.ts';
import { didYouMean } from '../suggest.ts';
import type { MacroSyntax, Name } from '../outline/ast.ts';
import { Cursor } from '../outline/cursor.ts';
import { parseType } from '../outline/expressions.ts';
import type { Token } from '../outline/tokens.ts';
import type { Conversion, Read, Struct, Write } from '../types.ts';

export const ENUM_MACRO = 'NLOHMANN_JSON_SERIALIZE_ENUM';
const STRUCT_MACRO = /^NLOHMANN_DEFINE_(DERIVED_)?TYPE_(NON_)?INTRUSIVE(_WITH_DEFAULT|_ONLY_SERIALIZE)?$/;
export const MOST_MACRO_MEMBERS = 63;

const MACRO_NAMES = ['', 'DERIVED_'].flatMap((derived) =>
  ['', 'NON_'].flatMap((non) =>
    ['', '_WITH_DEFAULT', '_ONLY_SERIALIZE'].map(
      (suffix) => `NLOHMANN_DEFINE_${derived}TYPE_${non}INTRUSIVE${suffix}`,
    ),
  ),
);

export interface StructMacro {
  syntax: MacroSyntax;
  type: Name;
  base?: Name;
  members: Token[];
  intrusive: boolean;
  withDefault: boolean;
  onlySerialize: boolean;
}

/** Reads one of the library's macros. A fault in it breaks the whole header, used or not. */
export function readStructMacro(syntax: MacroSyntax, library: Library): StructMacro | undefined {
  const { name, at, scope } = syntax;
  const match = STRUCT_MACRO.exec(name);
  if (!match) {
    const meant =
      name.startsWith('NLOHMANN') && name !== ENUM_MACRO && didYouMean(name, [...MACRO_NAMES, ENUM_MACRO]);
    if (!meant) return undefined;
    throw compileError(`The library has no ${name}. Did you mean ${meant}?`, at, {
      action: 'replace',
      at,
      text: meant,
    });
  }
  const [, derived, non, suffix] = match;
  const onlySerialize = suffix === '_ONLY_SERIALIZE';
  if (library === '3.11.2' && (derived || onlySerialize)) {
    throw compileError(
      `nlohmann/json 3.11.2 has no ${name}; choose 3.12.0, or list every member in a plain macro.`,
      at,
    );
  }
  if (Boolean(non) === Boolean(scope.record))
    throw compileError(`${name} belongs ${non ? 'outside' : 'inside'} the class.`, at);

  const cursor = new Cursor(syntax.args, at);
  const type = parseType(cursor);
  const base = derived && cursor.expect(',') ? parseType(cursor) : undefined;
  cursor.expect(',');
  const members = [cursor.word('a member')];
  while (cursor.take(',')) members.push(cursor.word('a member'));
  if (!cursor.done) throw cursor.expected("','");
  if (members.length > MOST_MACRO_MEMBERS)
    throw compileError(`${name} takes at most ${MOST_MACRO_MEMBERS} members.`, at);
  return {
    syntax,
    type,
    base,
    members,
    intrusive: !non,
    withDefault: suffix === '_WITH_DEFAULT',
    onlySerialize,
  };
}

/** The index of a member that a conversion names. */
export function memberIndex(
  struct: Struct,
  { text, at }: Pick<Token, 'text' | 'at'>,
  seesPrivate: boolean,
): number {
  const members = struct.members();
  const index = members.findLastIndex((member) => member.name === text);
  if (index < 0 && (struct.syntax.unread.has(text) || struct.syntax.scope.symbols.has(text))) {
    throw notModelled(`The declaration of ${text} in ${struct.name} is not understood.`, at);
  }
  if (index < 0) {
    const meant = didYouMean(
      text,
      members.map((member) => member.name),
    );
    const remedy = meant ? ({ action: 'replace', at, text: meant } as const) : undefined;
    throw compileError(
      `${struct.name} has no member ${text}.${meant ? ` Did you mean ${meant}?` : ''}`,
      at,
      remedy,
    );
  }
  const has = ({ name }: { name: string }): boolean => name === text;
  if (!struct.syntax.fields.some(has) && struct.bases().filter((base) => base.members().some(has)).length > 1)
    throw notModelled(
      `${struct.name} has a member ${text} from more than one base, which is not modelled.`,
      at,
    );
  if (!seesPrivate && !members[index].isPublic) {
    throw compileError(
      `${text} is not public in ${struct.name}; use an INTRUSIVE macro or a friend function.`,
      at,
    );
  }
  return index;
}

function conversionOf<Step>(macro: StructMacro, library: Library, steps: Step[]): Conversion<Step> {
  // Until 3.12.0 the macros define plain functions for nlohmann::json alone.
  return { steps, jsonType: library === '3.11.2' ? 'json' : 'any', macro: macro.syntax };
}

export function macroReading(macro: StructMacro, struct: Struct, library: Library): Conversion<Read> {
  const steps = macro.members.map((token): Read => {
    const member = memberIndex(struct, token, macro.intrusive);
    const common = { member, key: token.text, via: struct.members()[member].type, at: token.at };
    return macro.withDefault
      ? { ...common, access: 'value', fallback: 'default-object' }
      : { ...common, access: 'at', inPlace: true };
  });
  return conversionOf(macro, library, steps);
}

export function macroWriting(macro: StructMacro, struct: Struct, library: Library): Conversion<Write> {
  const steps = macro.members.map((token) => ({
    member: memberIndex(struct, token, macro.intrusive),
    key: token.text,
    at: token.at,
  }));
  return conversionOf(macro, library, steps);
}
