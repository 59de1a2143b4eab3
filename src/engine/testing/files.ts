// Files in every input format, slightly damaged.
import type { Settings } from '../copy/request.ts';
import { encodeUtf8 } from '../json/buffers.ts';
import { copy } from '../report.ts';
import { randomDocument } from './documents.ts';
import { Random } from './random.ts';

const TEXT_BYTES = [...encodeUtf8('[]{}:,"\\/-+.eE019 \n\tuntf'), 0, 0x80, 0xc3, 0xef, 0xff];
const BINARY_BYTES = [
  ...encodeUtf8('[]{}$#NZTFiUIulmLMdDhHCS'),
  0,
  0,
  1,
  1,
  2,
  3,
  5,
  ...Array.from({ length: 64 }, (_, index) => 0x7f + 2 * index),
  0x5f,
  0xc4,
];
/** What the library reads but never writes: counted, typed and N-dimensional containers. */
const OPTIMISED = [
  '[#i\x02i\x01T',
  '[$i#i\x02\x01\x02',
  '{$U#i\x01i\x01a\x07',
  '[$U#[i\x02i\x02]\x01\x02\x03\x04',
  '[$U#[$i#i\x02\x02\x01\x05\x06',
  'Hi\x041.50',
  '[Ca]',
];

export function damagedFile(random: Random, format: Settings['format']): Uint8Array {
  const json = `{"a":${randomDocument(random, 2)}}`;
  if (format === 'json') return Uint8Array.from(random.damage([...encodeUtf8(json)], TEXT_BYTES));
  const isOptimised = /ubjson|bjdata/.test(format) && random.chance(0.5);
  const whole = isOptimised
    ? encodeUtf8(random.pick(OPTIMISED))
    : copy({ json, source: 'json', target: 'json', steps: [{ op: format }] }).wire;
  return Uint8Array.from(random.damage([...(whole ?? [])], BINARY_BYTES));
}
