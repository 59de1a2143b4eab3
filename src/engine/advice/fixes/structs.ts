// Changes to a struct and its conversions.
import type { Program } from '../../copy/compile.ts';
import { type Settings, textOf } from '../../copy/request.ts';
import type { Place } from '../../cpp/rejection.ts';
import { definitionOf } from '../../cpp/meaning/definitions.ts';
import { type StructType, label } from '../../model/types.ts';
import { type Field, quoteKey, readStatement, writeStatement } from '../infer/struct-text.ts';
import { type Edit, type Proposal, after, before, textAt } from './edit.ts';

/** A new line after the one that holds `at`, indented as that one is; on the same line if more code follows. */
function lineAfter(settings: Settings, at: Place, code: string): Edit {
  const text = textOf(settings, at);
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at.start) + 1))?.[0] ?? '';
  const rest = /^[ \t]*(\/\/.*)?(?=\r?\n)/.exec(text.slice(at.end))?.[0];
  if (rest === undefined) return { at: after(at), text: ` ${code}` };
  return { at: after({ ...at, end: at.end + rest.length }), text: `\n${indent}${code}` };
}

function conversionEdits({ settings }: Program, { definition }: StructType, fields: Field[]): Edit[] {
  const { macro } = definition.reading() ?? {};
  if (macro) return [{ at: before(macro.closingAt), text: fields.map(({ name }) => `, ${name}`).join('') }];
  const directions = [
    [definition.reading(), readStatement],
    [definition.writing(), writeStatement],
  ] as const;
  return directions.flatMap(([conversion, statement]) => {
    const syntax = conversion?.callee && definitionOf(conversion.callee)?.syntax;
    const [json, subject] = syntax?.type.parameters.map(({ name }) => name) ?? [];
    const last = syntax?.body?.tokens.at(-2);
    return last && json && subject
      ? fields.map((field) => lineAfter(settings, last.at, statement(field, json, subject))).reverse()
      : [];
  });
}

export function withDefault({ settings }: Program, type: StructType, key?: string): Proposal[] {
  const { macro, steps = [] } = type.definition.reading() ?? {};
  if (macro) {
    // 3.11.2 takes its defaults from an object whose plain members are uninitialised.
    const bare = type.definition
      .members()
      .filter(({ name, field }) => name === key && !field.syntax.initialiser);
    const braces = bare.map(({ at }) => ({ at: after(at), text: '{}' }));
    if (!macro.name.endsWith('INTRUSIVE')) return [{ title: `Initialise ${key}`, edits: braces }];
    const rename = { at: after(macro.nameAt), text: '_WITH_DEFAULT' };
    return [[rename], [rename, ...braces]].map((edits) => ({ title: 'Use WITH_DEFAULT', edits }));
  }
  const read = steps.find((step) => step.key === key);
  const json = read && /(\w+)\s*(\.at\(|\[)/.exec(textAt(settings, read.at))?.[1];
  if (!read || !json) return [];
  return [
    {
      title: `Read "${read.key}" only if it is there`,
      edits: [{ at: before(read.at), text: `if (${json}.contains(${quoteKey(read.key)})) ` }],
    },
  ];
}

/** Adds members to a struct, and to its macro or its functions. */
export function addMembers(program: Program, type: StructType, fields: Field[]): Proposal[] {
  const { settings } = program;
  const lastField = type.definition.members().at(-1)?.field.syntax;
  if (!lastField) return [];
  const end =
    textOf(settings, lastField.at).indexOf(';', lastField.initialiser?.at.end ?? lastField.at.end) + 1;
  const declared = fields
    .map(({ type: name, name: member }) =>
      lineAfter(settings, { ...lastField.at, end }, `${name} ${member}{};`),
    )
    .reverse();
  const title = `Add ${fields.length > 3 ? `${fields.length} members` : fields.map(({ name }) => name).join(', ')} to ${label(type)}`;
  const edits = [...declared, ...conversionEdits(program, type, fields)];
  const options = fields.some((field) => field.type.includes('optional<'))
    ? { optionalAdapter: true }
    : undefined;
  return [
    { title, edits, options },
    ...withDefault(program, type).map((other) => ({
      title: `${title}, WITH_DEFAULT`,
      edits: [...edits, ...other.edits],
      options,
    })),
  ];
}
