// A type expression as a row of menus. Each choice is an edit of the text, so the two cannot drift apart.
import { CONTAINERS } from './containers.ts';
import { type Place, Rejection, attempt } from './rejection.ts';
import { SCALARS, WIDE_STRINGS, bareName } from './scalars.ts';
import { type Expression, pathOf } from './outline/ast.ts';
import { parseTypeText } from './outline/type-text.ts';
import type { Type } from './types.ts';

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

const scalarGroup = ({ kind, name }: Type): string =>
  kind === 'integer' ? (/int\w*_t|size_t|diff_t/.test(name) ? 'Sized integers' : 'Integers') : 'Values';
const isRare = ({ name }: Type): boolean => /least|fast|max|intptr|ssize|ordered_json::/.test(name);

export const STANDARD_CHOICES: readonly Choice[] = [
  ...CONTAINERS.map(({ name, keyed, fixed, order }): Choice => ({
    name: `std::${name}`,
    group: keyed ? 'Maps' : order === 'kept' ? 'Sequences' : 'Sets',
    parameters: keyed ? ['key', 'element'] : fixed ? ['element', 'size'] : ['element'],
  })),
  { name: 'std::pair', group: 'Wrappers', parameters: ['key', 'element'] },
  { name: 'std::tuple', group: 'Wrappers', parameters: ['key', 'element'] },
  { name: 'std::optional', group: 'Wrappers', parameters: ['element'] },
  ...SCALARS.filter((type) => !isRare(type)).map((type) => ({
    name: type.name,
    group: scalarGroup(type),
    parameters: [],
  })),
  ...[...WIDE_STRINGS.keys()].map((name) => ({ name: `std::${name}`, group: 'Values', parameters: [] })),
];

const POLICY = /^(std::)?(ranges::)?(less|greater|hash|equal_to|allocator)$/;

function levelOf(text: string, expression: Expression): PickerLevel {
  const { at } = expression;
  const typed = text.slice(at.start, at.end);
  if (expression.form !== 'name') return { name: typed, isSize: true, at, args: [] };
  if (expression.parts.slice(0, -1).some((part) => part.args))
    return { name: typed, isSize: false, at, args: [] };
  const args = expression.parts.at(-1)?.args?.filter((each) => !POLICY.test(pathOf(each) ?? '')) ?? [];
  return {
    name: pathOf(expression) ?? typed,
    isSize: false,
    at,
    args: args.map((each) => levelOf(text, each)),
  };
}

/** Undefined while the text is no type. */
export function pickerLevels(text: string): PickerLevel | undefined {
  const syntax = attempt(() => parseTypeText(text, 'source'));
  return syntax instanceof Rejection ? undefined : levelOf(text, syntax);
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
