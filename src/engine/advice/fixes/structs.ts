// Changes to a struct's members and to its conversions.
import type { Program } from '../../copy/compile.ts';
import type { Settings } from '../../copy/request.ts';
import { findAround, layoutOf } from '../../cpp/meaning/lookup.ts';
import { MOST_MACRO_MEMBERS } from '../../library/json/macros.ts';
import { type StructType, type Type, label, partsOf, readsOf } from '../../model/types.ts';
import { memberNames } from '../infer/names.ts';
import { type Field, quoteKey, readStatement, writeStatement } from '../infer/struct-text.ts';
import { directMacro, endsOf, handWritten, simpleNameOf } from './classes.ts';
import { type Edit, type Proposal, after, before, linesAfter, tokensAt } from './edit.ts';
import { spelledOut } from './spell-out.ts';

function mayBeUninitialised(type: Type): boolean {
  if (type.kind === 'struct')
    return type.definition
      .members()
      .some((each) => !each.field.syntax.initialiser && mayBeUninitialised(each.type));
  if (type.kind === 'range') return type.container.fixed === true && partsOf(type).some(mayBeUninitialised);
  return /^(integer|float|bool|enum)$/.test(type.kind);
}

/** Braces for the members that a missing key would leave with no value. */
function initialised(settings: Settings, type: StructType, isWanted: (index: number) => boolean): Edit[] {
  return type.definition.members().flatMap(({ field, type: held }, index) => {
    const isBare = isWanted(index) && !field.syntax.initialiser && mayBeUninitialised(held);
    const end = isBare ? endsOf(settings, field)?.declarator : undefined;
    return end ? { at: after(end), text: '{}' } : [];
  });
}

/** The statements of a hand-written from_json that start on their own and need this key. */
function guards(settings: Settings, type: StructType, key: string): Edit[] {
  const reading = handWritten(type, 'reading');
  const tokens = reading ? tokensAt(settings, reading.body) : [];
  return tokens.flatMap(({ text }, index) => {
    const access = tokens
      .slice(Math.max(0, index - 4), index)
      .map((each) => ` ${each.text}`)
      .join('');
    const isRead =
      text === quoteKey(key) &&
      [` ${reading?.json} . at (`, ` ${reading?.json} [`].some((end) => access.endsWith(end));
    const start = tokens[tokens.findLastIndex((each, at) => at < index && /^[;{}]$/.test(each.text)) + 1];
    const isSimple = start.text === reading?.json || start.text === reading?.subject;
    return isRead && isSimple
      ? { at: before(start.at), text: `if (${reading?.json}.contains(${text})) ` }
      : [];
  });
}

/** Lets a key be missing; without `key`, any that a macro lists. */
export function withDefault({ settings }: Program, type: StructType, key?: string): Proposal[] {
  const classes = [simpleNameOf(type)];
  const macro = directMacro(settings, type);
  const reads = readsOf(type);
  if (macro) {
    const edits = initialised(settings, type, (index) => reads.some(({ member }) => member === index));
    if (macro.name.endsWith('INTRUSIVE'))
      return [
        {
          title: 'Use WITH_DEFAULT',
          edits: [{ at: after(macro.nameAt), text: '_WITH_DEFAULT' }, ...edits],
          classes,
        },
      ];
    return key === undefined || edits.length === 0 ? [] : [{ title: `Initialise ${key}`, edits, classes }];
  }
  const edits = key === undefined ? [] : guards(settings, type, key);
  const read = reads.find((each) => each.key === key);
  const braces = initialised(settings, type, (index) => !read || index === read.member);
  return edits.length > 0
    ? [{ title: `Read "${key}" only if it is there`, edits: [...edits, ...braces], classes }]
    : [];
}

function conversionEdits({ settings }: Program, type: StructType, fields: Field[]): Edit[] {
  const macro = directMacro(settings, type);
  if (macro) {
    const isListable =
      fields.every(({ key, name }) => key === name) &&
      readsOf(type).length + fields.length <= MOST_MACRO_MEMBERS;
    if (!isListable) return [spelledOut(settings, macro, (listed) => [...listed, ...fields])];
    return [{ at: before(macro.closingAt), text: fields.map(({ name }) => `, ${name}`).join('') }];
  }
  const directions = [
    ['reading', readStatement],
    ['writing', writeStatement],
  ] as const;
  return directions.flatMap(([direction, statement]) => {
    const written = handWritten(type, direction);
    const tokens = written ? tokensAt(settings, written.body) : [];
    const last = tokens.at(-2)?.at;
    if (!written || !last) return [];
    const lines = fields.map((field) => statement(field, written.json, written.subject));
    return linesAfter(settings, { ...last, start: Math.min(tokens[1].at.start, last.start) }, lines);
  });
}

/** Adds members to a struct, and to its macro or its functions. Their names are chosen here. */
export function addMembers(program: Program, type: StructType, wanted: Omit<Field, 'name'>[]): Proposal[] {
  const { settings, describer } = program;
  const { cpp, syntax } = type.definition;
  const layout = cpp.kind === 'class' && syntax?.key !== 'union' ? layoutOf(cpp) : undefined;
  const last = layout?.fields.at(-1);
  const end = last && endsOf(settings, last)?.statement;
  if (!layout || !end) return [];
  // A member that nothing converts may be meant for its key, and is then not declared again.
  const read = new Set(readsOf(type).map(({ member }) => member));
  const isSpare = (key: string): boolean =>
    type.definition.reading()?.isTable === true &&
    type.definition.members().some(({ name }, index) => name === key && !read.has(index));
  // Code that has a member for a key, and drops its value, has its reasons.
  const hasMember = (key: string): boolean => type.definition.members().some(({ name }) => name === key);
  if (!type.definition.reading()?.isTable && wanted.some(({ key }) => hasMember(key))) return [];
  const isTaken = (name: string): boolean =>
    !isSpare(name) &&
    (describer.unit.preprocessor.isDefined(name) ||
      findAround(layout.scope, name, Infinity).some(
        (entity) => !('syntax' in entity) || entity.syntax.at.text !== 'library',
      ));
  const names = memberNames(
    wanted.map(({ key }) => key),
    isTaken,
  );
  const fields = wanted.map((field, index) => ({ ...field, name: names[index] }));
  const declarations = fields
    .filter(({ name }) => !isSpare(name))
    .map((field) => `${field.type} ${field.name}{};`);
  const converted = conversionEdits(program, type, fields);
  if (converted.length === 0) return [];
  const proposal = {
    title: `Add ${fields.length > 3 ? `${fields.length} members` : names.join(', ')} to ${label(type)}`,
    edits: [linesAfter(settings, { ...last.syntax.at, end: end.end }, declarations), ...converted],
    classes: [simpleNameOf(type)],
  };
  const lenient = withDefault(program, type).map(({ edits }) => ({
    ...proposal,
    title: `${proposal.title}, WITH_DEFAULT`,
    edits: [...proposal.edits, ...edits],
  }));
  return [proposal, ...lenient];
}
