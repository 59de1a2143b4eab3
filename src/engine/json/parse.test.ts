import { expect, test } from 'vitest';
import { damagedFile } from '../testing/files.ts';
import { forAll } from '../testing/random.ts';
import { copyOf, findingsOf, resultOf } from '../testing/short.ts';
import { decodeUtf8 } from './buffers.ts';

test.each([
  ['-0', 'number_integer', '0'],
  ['18446744073709551615', 'number_unsigned', '18446744073709551615'],
  ['-9223372036854775808', 'number_integer', '-9223372036854775808'],
  ['18446744073709551616', 'number_float', '1.8446744073709552e+19'],
  ['1.0', 'number_float', '1.0'],
  ['1e15', 'number_float', '1e+15'],
  ['0.0001', 'number_float', '0.0001'],
  ['0.00001', 'number_float', '1e-05'],
  ['5e-324', 'number_float', '5e-324'],
  ['\ufeff"\\ud83d\\ude00\\u0001"', 'string', '"😀\\u0001"'],
])('%s is a %s that prints as %s', (json, kind, printed) => {
  const report = copyOf(json);
  expect([report.kindAt('input', ''), report.dump('input')]).toEqual([kind, printed]);
});

test.each([
  [
    '[1,]',
    "line 1, column 4: syntax error while parsing value - unexpected ']'; expected '[', '{', or a literal",
  ],
  [
    '{\n"é" 1}',
    "line 2, column 6: syntax error while parsing object separator - unexpected number literal; expected ':'",
  ],
  [
    '["\\',
    `line 1, column 4: syntax error while parsing value - invalid string: forbidden character after backslash; last read: '"\\'`,
  ],
  ['// no\n1', "line 1, column 1: syntax error while parsing value - invalid literal; last read: '/'"],
])('%j has the library’s error', (json, message) => {
  expect(resultOf(json)).toBe(`throws: [json.exception.parse_error.101] parse error at ${message}`);
});

test('the two versions word an empty input differently', () => {
  expect(resultOf('')).toContain('attempting to parse an empty input');
  expect(resultOf('', 'json', 'json', { library: '3.11.2' })).toContain('unexpected end of input');
});

test('comments pass on request', () => {
  expect(resultOf('/* a */ [1] // b', 'json', 'json', { ignoreComments: true })).toBe('[1]');
});

test('json sorts keys by their bytes, ordered_json keeps them, and the last repeat wins', () => {
  const json = '{"😀":1,"～":2,"9":3,"10":4,"__proto__":5,"9":6}';
  expect(resultOf(json)).toBe('{"10":4,"9":6,"__proto__":5,"～":2,"😀":1}');
  expect(resultOf(json, 'ordered_json', 'ordered_json', { tree: 'ordered_json' })).toBe(
    '{"😀":1,"～":2,"9":6,"10":4,"__proto__":5}',
  );
  expect(findingsOf(copyOf(json))).toEqual(['duplicate-dropped parse /9', 'reordered parse']);
});

test('every decimal becomes the nearest double, and prints as one that reads back the same', () => {
  forAll(300, (random) => {
    const digits = (count) => random.times(count, () => random.below(10)).join('');
    const texts = random.times(
      100,
      () =>
        `${1 + random.below(9)}${digits(random.below(8))}.${digits(1 + random.below(18))}e${random.pick([0, 0, random.below(560) - 280])}`,
    );
    expect(JSON.parse(resultOf(`[${texts.join()}]`))).toEqual(texts.map(Number));
  });
});

test('damaged text is taken exactly when JSON.parse takes it', () => {
  forAll(3000, (random) => {
    const bytes = damagedFile(random, 'json');
    const { outcome, error } = copyOf(bytes);
    expect(outcome).toMatch(/^(ok|throws)$/);
    // The library ends at a zero byte, and is stricter on encodings and on overflow.
    if (bytes.includes(0) || /UTF-8|surrogate|overflow/.test(error?.message ?? '')) return;
    const parse = () => JSON.parse(decodeUtf8(bytes));
    if (outcome === 'ok') expect(parse).not.toThrow();
    else expect(parse).toThrow(SyntaxError);
  });
});

test('a key that only begins like the one expected, or is escaped, is read as it stands', () => {
  const keys = ['b', 'b', 'bc', 'b', '', 'c', 'b\\"', 'b\\"', '\\u0062', 'b', 'b\\\\', 'b\\\\', 'é', 'é'];
  const json = `[${keys.map((key) => `{"":0,"${key}":1}`).join()}]`;
  expect(copyOf(json).dump('input')).toBe(JSON.stringify(JSON.parse(json)));
  expect(copyOf('[{"a":0,"b":1},{"a":0,"b').error?.message).toContain('missing closing quote');
});

test('an indented binary value takes a line for its bytes and one for its subtype', () => {
  const report = copyOf(Uint8Array.of(0x81, 0x42, 1, 2), 'json', 'json', { format: 'cbor' });
  expect(report.dump('target')).toBe('[{"bytes":[1,2],"subtype":null}]');
  expect(report.dump('target', 1)).toBe('[\n {\n  "bytes": [1, 2],\n  "subtype": null\n }\n]');
});
