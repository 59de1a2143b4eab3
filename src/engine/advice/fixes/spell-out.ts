// A library macro written out as functions, for what it cannot say: a key that differs from its member's name.
import type { Settings } from '../../copy/request.ts';
import type { Expansion } from '../../cpp/preprocess/tokens.ts';
import {
  type Field,
  functionLines,
  quoteKey,
  readStatement,
  readerHead,
  writeStatement,
  writerHead,
} from '../infer/struct-text.ts';
import { type Edit, indentAt, textAt } from './edit.ts';

type Moved = Omit<Field, 'type'>;

/** `change` makes the new list of members from the macro's own. */
export function spelledOut(settings: Settings, macro: Expansion, change: (fields: Moved[]) => Moved[]): Edit {
  const at = { ...macro.nameAt, end: macro.closingAt.end };
  const list = textAt(settings, at).replace(/\/\/.*|\/\*[^]*?\*\/|\\\r?\n/g, '');
  const [type, ...rest] = list
    .slice(list.indexOf('(') + 1, -1)
    .split(',')
    .map((each) => each.trim());
  const base = macro.name.includes('DERIVED') ? rest.shift() : undefined;
  const fields = change(rest.map((name) => ({ key: name, name })));
  const json = `nlohmann::${settings.tree}`;
  const start = macro.name.includes('NON_') ? 'inline' : 'friend';
  const hasDefaults = macro.name.endsWith('WITH_DEFAULT');
  const read = (field: Moved): string =>
    hasDefaults
      ? `x.${field.name} = j.value(${quoteKey(field.key)}, defaults.${field.name});`
      : readStatement(field, 'j', 'x');
  const writing = functionLines(`${start} ${writerHead(json, type)}`, [
    ...(base ? [`nlohmann::to_json(j, static_cast<const ${base}&>(x));`] : []),
    ...fields.map((field) => writeStatement(field, 'j', 'x')),
  ]);
  const reading = functionLines(`${start} ${readerHead(json, type)}`, [
    ...(base ? [`nlohmann::from_json(j, static_cast<${base}&>(x));`] : []),
    ...(hasDefaults ? [`const ${type} defaults{};`] : []),
    ...fields.map(read),
  ]);
  return { at, text: [...writing, ...reading].join(`\n${indentAt(settings, at)}`) };
}
