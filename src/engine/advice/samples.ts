// JSON texts that load into a source type: ordinary ones, and ones that try its edges.
import { Rejection, attempt } from '../cpp/rejection.ts';
import { type Struct, type Type, integerRange, lengthOf, readsOf } from '../model/types.ts';
import { type Slot, layoutOf, unwrap } from './layout.ts';

const MOST_VALUES = 10_000;
const EDGE_FLOATS = ['0.5', '0.1', '1e30', '1e300', '-1.0', '9007199254740993'];
const ANY_KIND = ['null', 'true', '1', '"a"', '"?"', '[]', '{}', '[1,1]'];

class Sampler {
  private budget = MOST_VALUES;
  private readonly entered: Struct[] = [];

  /** An ordinary value, which the target takes if it can. Different seeds give different values. */
  plain(source: Type, to: Type, seed: number = 0, length?: number): string {
    const from = unwrap(source.kind === 'json' && to.kind !== 'json' ? to : source);
    const isRepeated = this.entered.length > new Set(this.entered).size;
    if (--this.budget < 0 || (isRepeated && source.kind === 'optional')) return 'null';
    const layout = layoutOf(from, to, isRepeated ? 0 : length);
    if (!layout) return scalar(from, unwrap(to), seed);
    if (from.kind === 'struct') this.entered.push(from.definition);
    // Members differ, so that a swap shows.
    const varies = from.kind !== 'tuple';
    const text = layout.join(
      layout.slots.map((slot, index) => this.plain(slot.from, slot.to, varies ? seed + index : seed)),
    );
    if (from.kind === 'struct') this.entered.pop();
    return text;
  }
}

export function sample(from: Type, to: Type, seed?: number, length?: number): string {
  return new Sampler().plain(from, to, seed, length);
}

function namesOf(type: Type): string[] | undefined {
  const mapping = type.kind === 'enum' ? attempt(() => type.mapping()) : undefined;
  return mapping instanceof Rejection ? undefined : mapping?.map(({ json }) => json);
}

function scalar(from: Type, to: Type, seed: number): string {
  const names = namesOf(from) ?? (from.kind === 'string' ? namesOf(to) : undefined);
  if (names) return names[seed % names.length];
  if (from.kind === 'string') return JSON.stringify((seed + 10).toString(36));
  if (from.kind === 'bool') return String(seed % 2 === 0);
  return from.kind === 'null' || from.kind === 'binary' ? 'null' : String(seed + 1);
}

function numberEdges(from: Type, to: Type): string[] {
  const [source, target] = [from, to].map((type) => (type.kind === 'enum' ? type.underlying : type));
  const beyond =
    target.kind === 'integer' ? [integerRange(target).max + 1n, integerRange(target).min - 1n] : [];
  const integers = [...beyond, 2n ** 24n + 1n, 2n ** 53n + 1n, 2n ** 63n, 100n];
  if (source.kind !== 'integer')
    return [...EDGE_FLOATS, ...(source.kind === 'json' ? integers.map(String) : [])];
  const { min, max } = integerRange(source);
  return integers.filter((value) => value >= min && value <= max).map(String);
}

/** The same elements in another order, or one spelled two ways: distinct in the source, and perhaps not in the target. */
function nearTwins({ from, to }: Slot): string[][] {
  const inner = layoutOf(from, to, 2);
  if (!inner)
    return [
      ['"a/b"', '"a//b"'],
      ['1', '1.0'],
    ];
  const values = inner.slots.map((slot, index) => sample(slot.from, slot.to, index));
  return [[inner.join(values), inner.join(values.toReversed())]];
}

function containerEdges(from: Type, to: Type): string[] {
  const lengths = [0, 1, 2, (lengthOf(to) ?? (to.kind === 'struct' ? readsOf(to).length : 2)) + 1];
  const texts = lengths.map((length) => sample(from, to, 0, length));
  const layout = layoutOf(from, to, 2);
  if (!layout || layout.slots.length === 0) return texts;
  const values = layout.slots.map((slot) => sample(slot.from, slot.to));
  const twins =
    values.length > 1
      ? nearTwins(layout.slots[0]).map((pair) => layout.join([...pair, ...values.slice(2)]))
      : [];
  // Lists of two-element arrays that start with a string are written as objects.
  const pairs = layout.join(
    layout.slots.map((slot, index) =>
      unwrap(slot.from).kind === 'json' ? `["${index}",1]` : sample(slot.from, slot.to, index, 2),
    ),
  );
  const paths = from.kind === 'map' ? [`{"a/b":${values[0]},"a//b":${values[0]}}`] : [];
  return [...texts, layout.join(values), ...twins, pairs, ...paths, '{}'];
}

/** Values that are likely to show whatever can go wrong where these two types meet. */
export function edges(source: Type, target: Type): string[] {
  const [from, to] = [unwrap(source), unwrap(target)];
  const texts = [sample(from, to), ...(source.kind === 'optional' ? ['null'] : []), ...(namesOf(from) ?? [])];
  if (from.kind === 'json') texts.push(...ANY_KIND, ...numberEdges(from, to), ...containerEdges(to, to));
  else if (from.kind === 'string') texts.push('"?"');
  else if (layoutOf(from, to)) texts.push(...containerEdges(from, to));
  else texts.push(...numberEdges(from, to));
  return [...new Set(texts)];
}
