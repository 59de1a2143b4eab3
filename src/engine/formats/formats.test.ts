import { describe, expect, test } from 'vitest';
import { decodeUtf8 } from '../json/buffers.ts';
import { LIMITS } from '../limits.ts';
import { runRequest } from '../report.ts';
import { randomDocument } from '../testing/documents.ts';
import { damagedFile } from '../testing/files.ts';
import { forAll } from '../testing/random.ts';
import { copyOf, resultOf } from '../testing/short.ts';
import { CBOR_TAG_HANDLERS, FORMAT_NAMES } from './format.ts';

const fromHex = (digits) => Uint8Array.from(Buffer.from(digits.replaceAll(' ', ''), 'hex'));

describe.each(FORMAT_NAMES)('%s', (format) => {
  test('gives back what it was given, as a step and as a file', () => {
    forAll(200, (random) => {
      const json = `{"a":${randomDocument(random)}}`;
      const sent = copyOf(json, 'json', 'json', { steps: [{ op: format }] });
      expect(sent.dump('target')).toBe(sent.dump('input'));
      expect(resultOf(sent.wire!, 'json', 'json', { format })).toBe(sent.dump('input'));
    });
  });

  test('reads damaged files without an exception or a large allocation', () => {
    forAll(2000, (random) => {
      const json = damagedFile(random, format);
      const run = runRequest({
        json,
        format,
        source: 'json',
        target: 'json',
        cborTags: random.pick(CBOR_TAG_HANDLERS),
      });
      expect(run.failure?.message ?? 'ok').toMatch(
        run.outcome === 'refused' ? /not modelled|more than/ : /^ok$|^\[json\.exception\./,
      );
      // Only UBJSON can state a run of values that take no bytes, and that has a limit of its own.
      const mayMakeUp = format === 'ubjson' && /\$[TFZ]/.test(decodeUtf8(json));
      expect(run.tree.tags.length).toBeLessThan(mayMakeUp ? 4 * LIMITS.madeUpValues : 4096);
    });
  });
});

test.each([
  ['cbor', 'a16161820163c3a921'],
  ['msgpack', '81a1619201a3c3a921'],
  ['ubjson', '7b6901615b6901536903c3a9215d7d'],
])('%s writes the library’s bytes', (op, digits) => {
  expect(copyOf('{"a":[1,"é!"]}', 'json', 'json', { steps: [{ op }] }).wire).toEqual(fromHex(digits));
});

test('byte strings keep their subtype, and load into binary_t', () => {
  const report = copyOf(fromHex('d5 07 ca fe'), 'json::binary_t', 'json', { format: 'msgpack' });
  expect([report.kindAt('input', ''), report.dump('target')]).toEqual([
    'binary',
    '{"bytes":[202,254],"subtype":7}',
  ]);
});

test.each([
  [
    'cbor',
    '82 01',
    '110] parse error at byte 3: syntax error while parsing CBOR value: unexpected end of input',
  ],
  [
    'msgpack',
    'db ffffffff 61',
    '110] parse error at byte 7: syntax error while parsing MessagePack string: unexpected end of input',
  ],
  [
    'bjdata',
    '5b2455235b690200695f025d01025f0304',
    '113] parse error at byte 11: syntax error while parsing BJData size',
  ],
] as const)('a damaged %s file has the library’s error', (format, digits, message) => {
  expect(resultOf(fromHex(digits), 'json', 'json', { format, library: '3.11.2' })).toContain(message);
});

test.each(['3.11.2', '3.11.3'] as const)('%s lacks what came with 3.12.0', (library) => {
  const results = (each) => [
    resultOf('{"a":18446744073709551615}', 'json', 'json', { library: each, steps: [{ op: 'bson' }] }),
    resultOf(fromHex('42 07'), 'json', 'json', { library: each, format: 'bjdata' }),
    resultOf('[]', 'std::tuple<>', 'json', { library: each }),
    resultOf('18446744073709551615', 'E', 'json', {
      library: each,
      declarations: 'enum class E : uint64_t {};',
    }),
  ];
  expect(results('3.12.0')).toEqual(['{"a":18446744073709551615}', '7', '[]', '18446744073709551615']);
  expect(results(library)).toEqual([
    expect.stringContaining('407'),
    expect.stringContaining('112'),
    'null',
    '-1',
  ]);
});
