// An inferred struct as C++ text.
import { MOST_MACRO_MEMBERS } from '../../library/json/macros.ts';
import { encodeUtf8 } from '../../json/buffers.ts';

export interface Field {
  key: string;
  name: string;
  type: string;
  /** Where some objects lack the key: the member keeps its default, or is an optional that stays empty. */
  ifAbsent?: 'default' | 'empty';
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

type Moved = Omit<Field, 'type'>;

export function writeStatement({ key, name, ifAbsent }: Moved, json: string, subject: string): string {
  const [slot, member] = [`${json}[${quoteKey(key)}]`, `${subject}.${name}`];
  return ifAbsent === 'empty' ? `if (${member}) ${slot} = *${member};` : `${slot} = ${member};`;
}

export function readStatement({ key, name, ifAbsent }: Moved, json: string, subject: string): string {
  const read = `${json}.at(${quoteKey(key)}).get_to(${subject}.${name}${ifAbsent === 'empty' ? '.emplace()' : ''});`;
  return ifAbsent ? `if (${json}.contains(${quoteKey(key)})) ${read}` : read;
}

/** A function as lines. `head` is all that stands before its body. */
export function functionLines(head: string, statements: string[]): string[] {
  return [`${head} {`, ...statements.map((statement) => `  ${statement}`), '}'];
}

export const writerHead = (json: string, name: string): string =>
  `void to_json(${json}& j, const ${name}& x)`;
export const readerHead = (json: string, name: string): string =>
  `void from_json(const ${json}& j, ${name}& x)`;

function macro(name: string, fields: Field[]): string[] {
  const call = `NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(${[name, ...fields.map((field) => field.name)].join(', ')})`;
  return [(call.match(/\S.{0,95}(?= |$)|\S+/g) ?? []).join('\n    ')];
}

function functions(name: string, fields: Field[], json: string): string[] {
  // With nothing to write, the result would be null.
  const start = fields.every(({ ifAbsent }) => ifAbsent) ? [`j = ${json}::object();`] : [];
  return [
    ...functionLines(`inline ${writerHead(json, name)}`, [
      ...start,
      ...fields.map((field) => writeStatement(field, 'j', 'x')),
    ]),
    ...functionLines(
      `inline ${readerHead(json, name)}`,
      fields.map((field) => readStatement(field, 'j', 'x')),
    ),
  ];
}

export function structText(name: string, fields: Field[], json: string): string {
  // Before 3.12.0, the macros know nothing of ordered_json.
  const fitsMacro =
    json === 'nlohmann::json' &&
    fields.length <= MOST_MACRO_MEMBERS &&
    fields.every((field) => field.name === field.key && !field.ifAbsent);
  const conversions = fitsMacro ? macro(name, fields) : functions(name, fields, json);
  return [`struct ${name} {`, ...fields.map(declaration), '};', ...conversions].join('\n');
}
