// Random shapes of JSON, each of which makes as many documents as are asked for.
import type { Random } from '../../../src/engine/testing/random.ts';

/** With `slips` above 0, that share of the values is of another shape, or missing. */
export type Shape = (slips: number) => string;

const KEYS = [
  'id',
  'name',
  'createdAt',
  'user_id',
  'class',
  'a b',
  'é',
  'type',
  'value',
  'items',
  'URL',
  '2x',
  'default',
  'json',
  'x',
];
const INTEGERS = ['0', '1', '-7', '42', '3000000000', '9007199254740993', '-9223372036854775808'];
const REALS = ['0.1', '-2.5', '1e21', '3', '1.5e-7'];
const WORDS = ['on', 'off', 'In Progress', 'new', 'n/a', 'né'];
const STRAYS = [
  'null',
  'true',
  '1',
  '2.5',
  '18446744073709551615',
  '"x"',
  '"on"',
  '[]',
  '[1]',
  '{}',
  '{"id":1}',
];

function some<T>(random: Random, items: T[], count: number): T[] {
  const left = [...items];
  return random.times(count, () => left.splice(random.below(left.length), 1)[0]);
}

const oneOf =
  (random: Random, texts: string[]): Shape =>
  () =>
    random.pick(texts);

function scalars(random: Random): Shape[] {
  const words = some(random, WORDS, 2 + random.below(2)).map((word) => `"${word}"`);
  const text: Shape = () => `"text ${random.below(1000)}"`;
  return [
    oneOf(random, random.chance(0.6) ? INTEGERS : REALS),
    oneOf(random, ['true', 'false']),
    random.chance(0.5) ? oneOf(random, words) : text,
  ];
}

function arrayOf(random: Random, item: Shape): Shape {
  return (slips) => `[${random.times(random.below(4), () => item(slips)).join()}]`;
}

/** quicktype takes an object whose keys are all digits for a map. */
function mapOf(random: Random, item: Shape): Shape {
  return (slips) =>
    `{${random.times(1 + random.below(3), (at) => `"${at + 1}${random.below(50)}":${item(slips)}`).join()}}`;
}

export function objectShape(random: Random, depth: number): Shape {
  const members = some(random, KEYS, 1 + random.below(2 + 2 * depth)).map((key) => ({
    key,
    shape: randomShape(random, depth - 1),
    absence: random.chance(0.3) ? 0.4 : 0,
  }));
  return (slips) => {
    const present = members.filter(({ absence }) => !random.chance(absence + slips));
    const extra = random.chance(slips) ? ['"extra":1'] : [];
    return `{${[...present.map(({ key, shape }) => `"${key}":${shape(slips)}`), ...extra].join()}}`;
  };
}

function randomShape(random: Random, depth: number): Shape {
  const inner = (): Shape => randomShape(random, depth - 1);
  const union =
    (shapes: Shape[]): Shape =>
    (slips) =>
      random.pick(shapes)(slips);
  const flat = [() => random.pick(scalars(random)), () => union(some(random, scalars(random), 2))];
  const nested = [
    () => arrayOf(random, inner()),
    () => mapOf(random, inner()),
    () => objectShape(random, depth),
    () =>
      union([
        random.pick(scalars(random)),
        objectShape(random, 0),
        ...(random.chance(0.4) ? [arrayOf(random, inner())] : []),
      ]),
  ];
  const plain = random.chance(0.05)
    ? oneOf(random, [random.pick(['null', '[]', '{}'])])
    : random.pick([flat[0], ...flat, ...(depth > 0 ? nested : [])])();
  const nulls = random.chance(0.2) ? 0.3 : 0;
  return (slips) =>
    random.chance(slips) ? random.pick(STRAYS) : random.chance(nulls) ? 'null' : plain(slips);
}
