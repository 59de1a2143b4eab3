// A group of findings in words and figures, made when it is looked at.
import type { Tally } from '../../copy/findings.ts';
import { KINDS, isOrderOnly, pluralVerb } from '../../copy/kinds.ts';
import { preview } from '../../json/dump.ts';
import { NONE, type Node, ValueKind } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';
import { formatCount, plural } from '../../limits.ts';
import { integerRange, label } from '../../model/types.ts';
import { Extremes } from './extremes.ts';
import type { MemberGroup } from './grouping.ts';
import type { Pattern } from './patterns.ts';

export interface Interval {
  /** Near enough to draw. */
  from: number;
  to: number;
  /** Exact. */
  text: string;
}

/** The values against what their type holds. */
export interface Ranges {
  type: string;
  holds: Interval;
  values: Interval;
}

export interface DroppedKey {
  /** In quotes. One without a name stands for all that are too many to name. */
  name?: string;
  count: number;
}

export interface MemberSummary {
  /** As in `Row::id`. Outside a struct, the type that does it. */
  member?: string;
  /** Where in the pasted document: pointers in which `*` is any key or index, and `**` any number of levels. */
  patterns: string[];
  count: number;
  /** As in "2,344 of 3,000 wrap, from 32,800 to 149,950". */
  sentence: string;
  keys?: DroppedKey[];
  ranges?: Ranges;
  /** It is only about the order of an object's keys. */
  sortsKeys: boolean;
}

const MOST_PATTERNS = 3;
const LONGEST_PATTERN = 200;
const LONGEST_KEY = 60;
const FLOAT_MAX = 3.4028234663852886e38;
const NUMERIC_KINDS: readonly Tally['kind'][] = [
  'wrapped',
  'overflowed',
  'truncated',
  'rounded',
  'undefined',
];

const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** With commas in its whole part. */
const withCommas = (number: string): string => number.replace(/\d+/, (digits) => formatCount(BigInt(digits)));

function intervalOf(tree: Tree, least: Node, greatest: Node): Interval {
  const [low, high] = [least, greatest].map((node) => withCommas(preview(tree, node).replace(/\.0$/, '')));
  return {
    from: tree.number(least),
    to: tree.number(greatest),
    text: low === high ? low : `${low} to ${high}`,
  };
}

function between(min: bigint, max: bigint): Interval {
  return { from: Number(min), to: Number(max), text: `${formatCount(min)} to ${formatCount(max)}` };
}

/** The interval that the values have left, if that is what is wrong with them. */
function heldBy({ cause: { kind, type }, areWhole }: MemberGroup): Interval | undefined {
  const number = type?.kind === 'enum' ? type.underlying : type;
  if (number?.kind === 'integer' && (kind === 'wrapped' || kind === 'undefined')) {
    const { min, max } = integerRange(number);
    return between(min, max);
  }
  if (number?.kind !== 'float') return undefined;
  if (kind === 'overflowed') return { from: -FLOAT_MAX, to: FLOAT_MAX, text: '-3.4e38 to 3.4e38' };
  const edge = 2n ** (number.bits === 32 ? 24n : 53n);
  const exact = between(-edge, edge);
  return kind === 'rounded' && areWhole
    ? { ...exact, text: `every integer within ±${formatCount(edge)}` }
    : undefined;
}

function rangesOf(tree: Tree, group: MemberGroup, patterns: Pattern[]): Ranges | undefined {
  const holds = heldBy(group);
  if (!holds || !group.cause.type || group.extremes.least === NONE) return undefined;
  const all = new Extremes();
  all.merge(tree, group.extremes);
  // The values that fit are known only as they were pasted.
  for (const { extremes } of group.arePastedNumbers ? patterns : [])
    for (const node of [extremes.least, extremes.greatest])
      if (tree.number(node) >= holds.from && tree.number(node) <= holds.to) all.add(tree, node);
  const values = intervalOf(tree, all.least, all.greatest);
  const canDraw = values.from < values.to && Number.isFinite(values.to - values.from);
  return canDraw ? { type: label(group.cause.type), holds, values } : undefined;
}

/** One pattern for many: what they share at either end, and `**` between. */
function unify(texts: string[]): string {
  const [first, ...others] = texts.map((text) => text.split('/'));
  if (others.every(({ length }) => length === first.length))
    return first
      .map((token, index) => (others.every((other) => other[index] === token) ? token : '*'))
      .join('/');
  const shortest = others.reduce((least, { length }) => Math.min(least, length), first.length);
  const isShared = (index: number): boolean => others.every((other) => other.at(index) === first.at(index));
  let [head, tail] = [0, 0];
  while (tail < shortest - 1 && isShared(-1 - tail)) tail++;
  while (head + tail < shortest && isShared(head)) head++;
  return [...first.slice(0, head), '**', ...first.slice(first.length - tail)].join('/');
}

function textsOf(patterns: string[]): string[] {
  const texts = [...new Set(patterns)];
  return (texts.length > MOST_PATTERNS ? [unify(texts)] : texts).map((text) => cut(text, LONGEST_PATTERN));
}

function droppedKeys({ cause, shares }: MemberGroup): DroppedKey[] | undefined {
  if (cause.kind !== 'member-dropped') return undefined;
  const counts = new Map<string | undefined, number>();
  for (const { pattern, count } of shares)
    counts.set(pattern.token, (counts.get(pattern.token) ?? 0) + count);
  const keys = Array.from(counts, ([token, count]) => ({
    name: token === undefined ? token : JSON.stringify(cut(token, LONGEST_KEY)),
    count,
  }));
  return keys.some(({ name }) => name !== undefined) ? keys : undefined;
}

function droppingOf(keys: DroppedKey[], count: number): string {
  if (keys.length === 1)
    return `the key ${keys[0].name} is dropped${count > 1 ? ` ${formatCount(count)} times` : ''}`;
  const many = keys.some(({ name }) => name === undefined) ? 'many' : formatCount(keys.length);
  return `${many} keys are dropped${count > keys.length ? `, with ${plural(count, 'value')}` : ''}`;
}

function sentenceOf(tree: Tree, group: MemberGroup, total: number): string {
  const { cause, count, extremes } = group;
  const verb = cause.kind === 'throws' ? 'throws' : KINDS[cause.kind].verb;
  const share =
    count <= total && total > 1 ? `${formatCount(count)} of ${formatCount(total)}` : plural(count, 'value');
  if (cause.kind === 'member-defaulted') return `is left at its default${total > 1 ? ` in ${share}` : ''}`;
  const fate = `${share} ${count === 1 ? verb : pluralVerb(verb)}`;
  if (
    count === 1 ||
    extremes.least === NONE ||
    !NUMERIC_KINDS.includes(cause.kind) ||
    cause.stage === 'parse'
  )
    return fate;
  const { text } = intervalOf(tree, extremes.least, extremes.greatest);
  if (!text.includes(' to ')) return `${fate}, each ${text}`;
  // "Rounded from 1.1 to 9.1" would read as what became of one value.
  return `${fate}, ${/rounded|truncated/.test(cause.kind) ? `between ${text.replace(' to ', ' and ')}` : `from ${text}`}`;
}

export function summarise(tree: Tree, group: MemberGroup): MemberSummary {
  const { cause, member, count, shares } = group;
  const patterns = [...new Set(shares.map(({ pattern }) => pattern))];
  const total = patterns.reduce((sum, pattern) => sum + pattern.count, 0);
  const keys = droppedKeys(group);
  const sortsKeys =
    cause.kind === 'reordered' && patterns.every(({ first }) => tree.kind(first) === ValueKind.Object);
  const hasManyKeys = keys !== undefined && keys.length > 1;
  const sentence = sortsKeys
    ? `Keys are sorted in ${plural(count, 'object')}`
    : keys
      ? droppingOf(keys, count)
      : sentenceOf(tree, group, total);
  const isOfOneMember = !isOrderOnly(cause.kind) || (!sortsKeys && patterns.length === 1);
  return {
    member: isOfOneMember ? (member ?? (cause.type && label(cause.type))) : undefined,
    patterns: sortsKeys
      ? []
      : textsOf(patterns.map((each) => (hasManyKeys ? (each.parent ?? each) : each).text)),
    count,
    sentence,
    keys,
    ranges: rangesOf(tree, group, patterns),
    sortsKeys,
  };
}
