// New enumerators, for names that the data has and NLOHMANN_JSON_SERIALIZE_ENUM does not.
import type { Program } from '../../copy/compile.ts';
import { findAround } from '../../cpp/meaning/lookup.ts';
import { findConversion } from '../../library/json/conversions.ts';
import { ENUM_MACRO } from '../../library/json/macros.ts';
import { type EnumType, label } from '../../model/types.ts';
import { lastPart } from '../../cpp/syntax/tree.ts';
import { memberName, structName, wordsOf } from '../infer/names.ts';
import { quoteKey } from '../infer/struct-text.ts';
import { type Proposal, after, textAt, tokensAt } from './edit.ts';

/** More unknown names than this are free text. */
const MOST_NEW_NAMES = 6;

function styledLike(model: string, text: string): string {
  if (/^k[A-Z]/.test(model)) return `k${structName(text)}`;
  if (/^[A-Z][A-Z\d_]+$/.test(model)) return wordsOf(text).join('_').toUpperCase();
  return /^[A-Z]/.test(model) ? structName(text) : memberName(wordsOf(text).join('_'));
}

export function addEnumerators(
  { settings, describer }: Program,
  type: EnumType,
  texts: string[],
): Proposal[] {
  const { cpp } = type;
  const { unit, json } = describer;
  if (
    cpp?.kind !== 'enum' ||
    texts.length > MOST_NEW_NAMES ||
    !texts.every((text) => /^[a-z][\w -]*$/i.test(text))
  )
    return [];
  const found = findConversion('reading', cpp, json, unit.std);
  const macro = typeof found === 'object' ? found.callee.syntax.via : undefined;
  const { syntax, scope } = cpp.entity;
  const last = syntax.enumerators?.at(-1);
  if (!last || macro?.name !== ENUM_MACRO || macro.outer || textAt(settings, last.at) !== last.name)
    return [];
  // A last enumerator without a name may be counting the others, and the next value must be free.
  const lastValue = type.enumerators.get(last.name) ?? 0n;
  const values = [...type.enumerators.values()];
  if (values.some((value) => value > lastValue) || !type.mapping()?.some(({ value }) => value === lastValue))
    return [];
  const names = texts.map((text) => styledLike(last.name, text));
  const isTaken = (name: string): boolean =>
    type.enumerators.has(name) ||
    unit.preprocessor.isDefined(name) ||
    (!type.scoped && findAround(scope, name, Infinity).length > 0);
  if (names.some(isTaken) || new Set(names).size < names.length) return [];
  const tokens = tokensAt(settings, { ...macro.nameAt, end: macro.closingAt.end });
  const qualifier = tokens
    .slice(
      2,
      tokens.findIndex(({ text }) => text === ','),
    )
    .map(({ text }) => text)
    .join('');
  const lastPair = tokens.slice(0, -2).findLast(({ text }) => text === '}');
  if (!lastPair) return [];
  const pairs = names.map((name, index) => `, {${qualifier}::${name}, ${quoteKey(texts[index])}}`);
  const edits = [
    { at: after(last.value?.at ?? last.at), text: names.map((name) => `, ${name}`).join('') },
    { at: after(lastPair.at), text: pairs.join('') },
  ];
  return [
    { title: `Add ${names.join(', ')} to ${label(type)}`, edits, classes: [lastPart(syntax.name).name] },
  ];
}
