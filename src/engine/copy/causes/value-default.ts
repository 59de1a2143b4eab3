// value(key, default) reads the type of its default, which is seldom chosen with that in mind.
import { type Token, spell, tokenize } from '../../cpp/preprocess/tokens.ts';
import { type Place, inSameText } from '../../cpp/rejection.ts';
import { isJson } from '../../library/json/conversions.ts';
import { label } from '../../model/types.ts';
import type { Program } from '../compile.ts';
import type { Cause } from '../findings.ts';
import { withArticle } from '../pass.ts';
import { textOf } from '../request.ts';

/** A literal or a constant. Whoever writes `long{0}` or `row.id` has thought of the type. */
const BARE_DEFAULT = /^(-?[\w.']*\d[\w.']*|".*"|'.*'|[\w:]+)$/;

/** The last argument of a call that ends in `.value(…)`. Undefined for `value<T>(…)`, and where a macro wrote it. */
function defaultIn(tokens: Token[]): string | undefined {
  let [depth, comma] = [0, 0];
  for (let at = tokens.length - 1; at > 0; at--) {
    const { text } = tokens[at];
    depth += Number(/^[)}\]]$/.test(text)) - Number(/^[({[]$/.test(text));
    if (depth === 1 && text === ',') comma ||= at;
    if (depth === 0) return tokens[at - 1].text === 'value' ? spell(tokens.slice(comma + 1, -1)) : undefined;
  }
  return undefined;
}

const isSamePlace = (a: Place, b: Place): boolean =>
  inSameText(a, b) && a.start === b.start && a.end === b.end;

/** A sentence to follow the reason of a finding; empty if it has another cause. */
export function chosenByDefault({ routines, settings }: Program, { type, place }: Cause): string {
  if (!type || !place || type.kind === 'struct') return '';
  const text = textOf(settings, place).slice(place.start, place.end);
  const fallback = /\bvalue\s*\(/.test(text) ? defaultIn(tokenize(text, place)) : undefined;
  if (fallback === undefined || !BARE_DEFAULT.test(fallback)) return '';
  const isRead = [...routines].some(({ calls }) =>
    calls.some(({ callee: { name, self, args }, at }) => {
      if (name !== 'value' || !self || !isJson(self) || !isSamePlace(at, place)) return false;
      const [chosen] = args.flat();
      return chosen ? chosen.id === type.cpp?.id : type.kind === 'string';
    }),
  );
  if (!isRead) return '';
  return ` The default chose that type: value() reads ${withArticle(label(type))} because ${fallback.slice(0, 40)} is its default, whatever the result is assigned to. Name the type that you want, as in value<T>(…).`;
}
