// Documents with the keys that random bodies read.
import type { Random } from '../../../src/engine/testing/random.ts';

const VALUES: Record<string, string[]> = {
  n: ['0', '1', '2', '-1', '7', '42', '-100', '127', '200', '1000'],
  m: [
    '65536',
    '-40000',
    '2147483647',
    '-2147483648',
    '4294967297',
    '9007199254740993',
    '18446744073709551615',
    '3',
  ],
  r: ['0.1', '2.5', '0.75', '3.0', '100.125', '1e-7', '12', '-0.0', '-2.5'],
  b: ['true', 'false'],
  s: ['""', '"abc"', '"a,b"', '"Hello World"', '" 12 "', '"né"', '"[1]"', '"a\\u0000b"'],
  t: ['"12"', '"-5"', '"0x1F"', '"2.5e1"', '"99999999999"'],
  v: ['[1,2,3]', '[3,1,2,1]', '[5,-6,300]', '[0,1.5,2]', '[7]', '[]'],
  w: ['["b","a"]', '["x"]', '[]', '["n","s","n"]'],
  o: ['{"b":2,"a":1}', '{"a":-1,"n":3,"z":0}', '{}'],
  p: ['{"x":1,"y":0.1}', '{"y":2,"x":-3}', '{"x":4}'],
  c: ['"red"', '"green"', '"blue"', '"pink"'],
  z: ['null'],
};
const ANY = Object.values(VALUES).flat();

function randomDocument(random: Random, slips: number): string {
  const members = Object.entries(VALUES)
    .filter(() => !random.chance(slips))
    .map(([key, values]) => `"${key}":${random.pick(random.chance(slips) ? ANY : values)}`);
  return `{${members.join()}}`;
}

/** Four of the right shape, two with wrong and missing members, and one of any shape. */
export function randomInputs(random: Random): string[] {
  return [...[0, 0, 0, 0, 0.1, 0.3].map((slips) => randomDocument(random, slips)), random.pick(ANY)];
}
