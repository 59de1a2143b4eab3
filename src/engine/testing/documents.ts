// Random JSON that leans toward the awkward.
import { Random } from './random.ts';

const INTEGERS =
  '0 1 2 3 -1 127 128 255 256 -129 32767 70000 16777217 2147483648 -2147483649 4294967296 9007199254740993 9223372036854775807 9223372036854775808 -9223372036854775808 18446744073709551615'.split(
    ' ',
  );
const FLOATS =
  '0.0 -0.0 0.1 0.5 1.0 2.75 -0.9 255.5 1e-7 1e10 1e21 3.5e38 1e300 5e-324 18446744073709551616'.split(' ');
const STRINGS = [
  '',
  'a',
  'b',
  'B',
  '0',
  '1',
  '10',
  '9',
  'a/b',
  'a//b',
  'm~n',
  'é',
  '～',
  '😀',
  '__proto__',
  'x"y',
  ')json"',
  '\\',
  '\u0001',
  'a b',
];
const KEYS = [
  'id',
  'name',
  'tags',
  'children',
  'type',
  'x',
  'y',
  'class',
  'user-id',
  'Name',
  'EOF',
  'int',
  'std',
  'j',
  'Root',
  'items',
  '1st',
];

export function randomNumber(random: Random, isWhole: boolean): string {
  if (random.chance(0.5)) return String(random.below(4));
  if (isWhole) return random.pick(INTEGERS);
  return random.chance(0.3)
    ? ((random.next() - 0.5) * 10 ** (random.below(40) - 20)).toString()
    : random.pick(FLOATS);
}

export function randomString(random: Random): string {
  return JSON.stringify(random.pick(STRINGS));
}

export function randomDocument(random: Random, depth: number = 3): string {
  const inner = (): string => randomDocument(random, depth - 1);
  switch (random.below(depth > 0 ? 10 : 4)) {
    case 0:
      return random.pick(['null', 'true', 'false']);
    case 1:
    case 2:
      return randomNumber(random, random.chance(0.6));
    case 3:
      return randomString(random);
    case 4:
    case 5:
      return `[${random.times(random.below(4), inner).join()}]`;
    case 6: {
      // Records that are alike, as real data has them.
      const seeds = random.times(2, () => random.below(2 ** 30));
      return `[${random.times(1 + random.below(4), () => randomDocument(new Random(random.pick(seeds)), depth - 1)).join()}]`;
    }
    default: {
      const key = (): string => (random.chance(0.8) ? `"${random.pick(KEYS)}"` : randomString(random));
      return `{${random.times(random.below(5), () => `${key()}:${inner()}`).join()}}`;
    }
  }
}
