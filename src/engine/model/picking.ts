// A type expression as a row of menus. Each choice is an edit of the text, so the two cannot drift apart.
import { arithmeticTypes } from '../cpp/numbers.ts';
import { PLATFORMS, integerAliases } from '../cpp/platform.ts';
import { tokenize } from '../cpp/preprocess/tokens.ts';
import { type Place, joinPlaces, unlessRejected } from '../cpp/rejection.ts';
import { bareName } from '../cpp/suggest.ts';
import { parseType } from '../cpp/syntax/index.ts';
import { type TemplateArgument, lastPart, pathOf } from '../cpp/syntax/tree.ts';
import { CONTAINERS } from './containers.ts';

type Parameter = 'element' | 'key' | 'size';

/** A type or template that a menu or a completion can offer. */
export interface Choice {
  name: string;
  group: string;
  parameters: Parameter[];
}

export interface PickerLevel {
  /** The template or type as it was typed, or the text of a size. */
  name: string;
  isSize: boolean;
  at: Place;
  args: PickerLevel[];
}

const plain = (group: string, names: string[]): Choice[] =>
  names.map((name) => ({ name, group, parameters: [] }));
const LINUX = PLATFORMS['linux-x64'];
const fundamentals = (isInteger: boolean): string[] =>
  arithmeticTypes(LINUX).flatMap(({ kind, name }) => ((kind === 'integer') === isInteger ? name : []));
const SIZED = integerAliases(LINUX).flatMap(([alias]) =>
  /^(u?int\d+|size|ptrdiff)_t$/.test(alias) ? `std::${alias}` : [],
);
const VALUES = 'byte string filesystem::path nullptr_t wstring u8string u16string u32string'
  .split(' ')
  .map((name) => `std::${name}`);

export const STANDARD_CHOICES: readonly Choice[] = [
  ...CONTAINERS.map(({ name, keyed, fixed, order }): Choice => ({
    name: `std::${name}`,
    group: keyed ? 'Maps' : order === 'kept' ? 'Sequences' : 'Sets',
    parameters: keyed ? ['key', 'element'] : fixed ? ['element', 'size'] : ['element'],
  })),
  { name: 'std::pair', group: 'Wrappers', parameters: ['key', 'element'] },
  { name: 'std::tuple', group: 'Wrappers', parameters: ['key', 'element'] },
  { name: 'std::optional', group: 'Wrappers', parameters: ['element'] },
  ...plain('Values', [
    ...fundamentals(false),
    ...VALUES,
    'nlohmann::json',
    'nlohmann::ordered_json',
    'nlohmann::json::binary_t',
  ]),
  ...plain('Integers', fundamentals(true)),
  ...plain('Sized integers', SIZED),
];

const POLICY = /^(std::)?(ranges::)?(less|greater|hash|equal_to|allocator)$/;

function levelOf(text: string, { type, at: whole }: Pick<TemplateArgument, 'type' | 'at'>): PickerLevel {
  const at = type?.form === 'named' || type?.form === 'fundamental' ? type.at : whole;
  const typed = text.slice(at.start, at.end);
  if (type?.form !== 'named' || type.name.parts.slice(0, -1).some((part) => part.args))
    return { name: type?.form === 'fundamental' ? type.spelling : typed, isSize: !type, at, args: [] };
  const isPolicy = (each: TemplateArgument): boolean =>
    each.type?.form === 'named' && POLICY.test(pathOf(each.type.name));
  const args = lastPart(type.name).args?.filter((each) => !isPolicy(each)) ?? [];
  return { name: pathOf(type.name), isSize: false, at, args: args.map((each) => levelOf(text, each)) };
}

/** Undefined while the text is no type. */
export function pickerLevels(text: string): PickerLevel | undefined {
  const tokens = tokenize(text, { text: 'source' });
  const type = unlessRejected(() => parseType(tokens, { text: 'source', start: 0, end: 0 }));
  return type && levelOf(text, { type, at: joinPlaces(tokens[0].at, tokens[tokens.length - 1].at) });
}

export function replaceLevel(text: string, { at }: PickerLevel, replacement: string): string {
  return text.slice(0, at.start) + replacement + text.slice(at.end);
}

/** What a level holds: its element or value, or the level itself if it is no template. */
export function innerText(text: string, level: PickerLevel): string {
  const { at } =
    (bareName(level.name) === 'array' ? level.args[0] : level.args.findLast(({ isSize }) => !isSize)) ??
    level;
  return text.slice(at.start, at.end);
}

/** Puts another type at one level, and keeps what is inside. A template chosen for a plain type wraps it. */
export function choose(text: string, level: PickerLevel, { name, parameters }: Choice): string {
  const typed = level.args.map(({ at }) => text.slice(at.start, at.end));
  const isArray = bareName(level.name) === 'array';
  const kept = {
    element: innerText(text, level),
    key: typed.length > 1 && !isArray ? typed[0] : 'std::string',
    size: (isArray && typed[1]) || '3',
  };
  return replaceLevel(
    text,
    level,
    parameters.length > 0 ? `${name}<${parameters.map((each) => kept[each]).join(', ')}>` : name,
  );
}

/** The choices that the word before the caret may be the start of, and where that word starts. */
export function completions(
  text: string,
  caret: number,
  choices: readonly Choice[],
): { start: number; matches: Choice[] } {
  const word =
    /(?:\b(?:unsigned|signed|long) +)*[\w:]*$/.exec(text.slice(Math.max(0, caret - 200), caret))?.[0] ?? '';
  const typed = word.toLowerCase();
  const begins = ({ name }: Choice): boolean =>
    [name, name.slice(name.lastIndexOf(':') + 1)].some((form) => form.toLowerCase().startsWith(typed));
  const matches = word === '' ? [] : choices.filter((choice) => begins(choice) && choice.name !== word);
  return { start: caret - word.length, matches };
}
