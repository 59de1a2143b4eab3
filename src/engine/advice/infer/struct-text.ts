// An inferred struct as C++ text.
import { MOST_MACRO_MEMBERS } from '../../library/json/macros.ts';
import { encodeUtf8 } from '../../json/buffers.ts';

export interface Field {
  key: string;
  name: string;
  type: string;
  /** Some objects lack the key. */
  mayBeAbsent: boolean;
  remark?: string;
}

function declaration({ type, name, remark }: Field): string {
  const initialiser = /^(bool|int|float|double|std::u?int\d+_t|std::array<.*)$/.test(type) ? '{}' : '';
  return `  ${type} ${name}${initialiser};${remark ? `  // ${remark}` : ''}`;
}

/** A key as a C++ string literal. */
export function quoteKey(key: string): string {
  const escape = (character: string): string =>
    Array.from(encodeUtf8(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `"${key.replace(/["\\]/g, '\\$&').replace(/\p{C}|\?(?=\?)/gu, escape)}"`;
}

export function writeStatement({ key, name }: Field, json: string, subject: string): string {
  return `${json}[${quoteKey(key)}] = ${subject}.${name};`;
}

export function readStatement({ key, name, mayBeAbsent }: Field, json: string, subject: string): string {
  const read = `${json}.at(${quoteKey(key)}).get_to(${subject}.${name});`;
  return mayBeAbsent ? `if (${json}.contains(${quoteKey(key)})) ${read}` : read;
}

function macro(name: string, fields: Field[]): string {
  const suffix = fields.some(({ mayBeAbsent }) => mayBeAbsent) ? '_WITH_DEFAULT' : '';
  const call = `NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE${suffix}(${[name, ...fields.map((field) => field.name)].join(', ')})`;
  return (call.match(/\S.{0,95}(?= |$)|\S+/g) ?? []).join('\n    ');
}

function functions(name: string, fields: Field[], json: string): string {
  return [
    `inline void to_json(${json}& j, const ${name}& x) {`,
    ...fields.map((field) => `  ${writeStatement(field, 'j', 'x')}`),
    '}',
    `inline void from_json(const ${json}& j, ${name}& x) {`,
    ...fields.map((field) => `  ${readStatement(field, 'j', 'x')}`),
    '}',
  ].join('\n');
}

export function structText(name: string, fields: Field[], json: string, allowsMacro: boolean): string {
  const fitsMacro =
    allowsMacro && fields.length <= MOST_MACRO_MEMBERS && fields.every((field) => field.name === field.key);
  return [
    `struct ${name} {`,
    ...fields.map(declaration),
    '};',
    fitsMacro ? macro(name, fields) : functions(name, fields, json),
  ].join('\n');
}
