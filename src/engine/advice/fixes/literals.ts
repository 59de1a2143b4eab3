// Values as C++ literals, so that an initialiser can change with its type.
import type { Expression, Initialiser } from '../../cpp/syntax/tree.ts';
import { quoteKey } from '../infer/struct-text.ts';

const NUMBER_TYPE = /^(int|float|double|std::u?int\d+_t)$/;
const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;

export const isNumberType = (type: string): boolean => NUMBER_TYPE.test(type);

/** A literal as JSON text; undefined for anything else. */
export function jsonOfLiteral(text: string): string | undefined {
  if (/^(true|false|"([^"\\]|\\["\\nt])*")$/.test(text)) return text;
  const digits = text
    .replaceAll("'", '')
    .replace(/[ul]+$|f$/i, '')
    .replace(/\.$/, '.0');
  return DECIMAL.test(digits) ? digits : undefined;
}

function spelling(value: Expression): string {
  if (value.form === 'unary' && value.operator === '-') return `-${spelling(value.operand)}`;
  if (value.form === 'name') return value.parts.map(({ name }) => name).join('::');
  return value.form === 'literal' ? value.tokens.map(({ text }) => text).join(' ') : '?';
}

/** The JSON of an initialiser that is one literal, and the empty text for one that is empty. */
export function jsonOfInitialiser({ args }: Initialiser): string | undefined {
  const items = args.length === 1 && args[0].form === 'braces' ? args[0].items : args;
  return items.length === 0 ? '' : items.length === 1 ? jsonOfLiteral(spelling(items[0])) : undefined;
}

/** What a default says, whatever type holds it: 80 and "80" agree, as do 0, "", null and []. */
export function gistOf(json: string): string {
  const atoms = json.match(/"(?:[^"\\]|\\.)*"|[^\s,:[\]{}"]+/g) ?? [];
  return atoms
    .map((atom) =>
      atom
        .replace(/^"|"$/g, '')
        .replace(/^true$/, '1')
        .replace(/^(false|null|)$/, '0'),
    )
    .map((atom) => (DECIMAL.test(atom) ? String(Math.fround(Number(atom))) : atom))
    .filter((atom) => atom !== '0')
    .sort()
    .join();
}

/** A value as a literal for a number, a bool, a string or JSON; undefined if that type has none for it. */
export function literalFor(json: string, type: string): string | undefined {
  const isString = json.startsWith('"');
  const isScalar = !/^[[{]/.test(json);
  const plain = isString ? (JSON.parse(json) as string) : json;
  if (/^nlohmann::\w*json$/.test(type)) {
    if (!isScalar) return `${type}::parse(${quoteKey(json)})`;
    return isString ? quoteKey(plain) : json.replace('null', 'nullptr');
  }
  if (!isScalar || json === 'null' || plain.includes('\0')) return undefined;
  if (type === 'std::string') return quoteKey(plain);
  const number = plain.replace(/^true$/, '1').replace(/^(false|)$/, '0');
  if (type === 'bool') return /^[01](\.0)?$/.test(number) ? String(Number(number) === 1) : undefined;
  if (!isNumberType(type) || !DECIMAL.test(number)) return undefined;
  if (/^(float|double)$/.test(type)) return /[.e]/i.test(number) ? number : `${number}.0`;
  return /^-?\d+(\.0)?$/.test(number) ? number.replace('.0', '') : undefined;
}
