import { describe, expect, test } from 'vitest';
import { randomDocument } from '../testing/documents.ts';
import { forAll } from '../testing/random.ts';
import { copyOf, resultOf } from '../testing/short.ts';
import { decodeFile } from './decode-file.ts';
import { formatJson } from './format.ts';
import { diagnose } from './near-json.ts';

describe('decodeFile', () => {
  const text = '{\n  "price": "5 € – café"\n}\n';
  const utf16 = (source) => Buffer.from(source, 'utf16le');
  const utf32 = (source) =>
    Buffer.from(Uint32Array.from(source, (character: string) => character.codePointAt(0)!).buffer);

  test.each([
    ['UTF-8', Buffer.from(text), false],
    ['UTF-8', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`), false],
    ['UTF-8', Buffer.from(text.replaceAll('\n', '\r')), false],
    ['UTF-8', Buffer.from(`\ufeff\ufeff${text}\x1a`), true],
    ['UTF-16LE', utf16(`\ufeff${text}`), true],
    ['UTF-16LE', utf16(text), true],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16(), true],
    ['UTF-16BE', utf16(text).swap16(), true],
    ['UTF-32LE', utf32(`\ufeff${text}`), true],
    ['UTF-32BE', utf32(text).swap32(), true],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80').replace('–', '\x96'), 'latin1'), true],
    [
      'Windows-1252',
      Buffer.concat([Buffer.from(text.split('é')[0]), Buffer.from('é"\n}\n', 'latin1')]),
      true,
    ],
  ])(
    '%s file %# gives the clean text, with a note just where the library would reject it',
    (encoding, bytes, hasNote) => {
      const decoded = decodeFile(bytes);
      expect([decoded.text, decoded.encoding, decoded.note !== undefined]).toEqual([text, encoding, hasNote]);
      expect(copyOf(bytes).outcome).toBe(hasNote ? 'throws' : 'ok');
    },
  );

  test('UTF-16 keeps its surrogate pairs, and says when it is damaged', () => {
    expect(decodeFile(utf16('"😀"')).text).toBe('"😀"');
    expect(decodeFile(utf16('"\ud83d"')).note).toContain('damaged');
  });
});

describe('diagnose', () => {
  test.each([
    ['{"a": "//", /* b */ "c": 1} // d', 'comments', '{"a":"//","c":1}'],
    ['[1, [2,],\n]', 'trailing commas', '[1,[2]]'],
    [`{'it\\'s': 'a "b"'}`, 'single quotes', '{"it\'s":"a \\"b\\""}'],
    ['{“a”: “it’s”}', 'curly quotes', '{"a":"it’s"}'],
    ['[NaN, -Infinity, "NaN"]', 'NaN', '[null,null,"NaN"]'],
    ['[True, None, "True"]', 'Python', '[true,null,"True"]'],
    ['{a: 1}', 'without quotes', '{"a":1}'],
    ['{"a":1}\n\n{"a":2}\n', 'JSON Lines', '[{"a":1},{"a":2}]'],
    ['auto j = R"({"a": 1})"_json;', 'C++', '{"a":1}'],
    ['"{\\"a\\":"\n" 1}"', 'C++', '{"a":1}'],
    ['Here:\n```json\n[1.10]\n```\n', 'Markdown', '[1.1]'],
  ])('%j has its cause and its repair', (text, cause, result) => {
    const { causes, repaired } = diagnose(text)!;
    expect([causes.join(), resultOf(repaired!)]).toEqual([expect.stringContaining(cause), result]);
  });

  test('nothing is offered for JSON, or where the meaning is open', () => {
    expect([diagnose('[1]'), diagnose('[1,,]'), diagnose('[1 2]')]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(diagnose("['a', b]")).toEqual({ causes: ['single quotes'] });
  });
});

describe('formatJson', () => {
  test('keeps digits, escapes, repeated keys and comments', () => {
    expect(formatJson('{"a":1.10,"a":[1E+2,"\\u00e9"],// why\n"b":{}}')).toBe(
      '{\n  "a": 1.10,\n  "a": [1E+2, "\\u00e9"],\n  // why\n  "b": {}\n}\n',
    );
    expect(formatJson('[1,')).toBeUndefined();
  });

  test('moves only white space', () => {
    forAll(500, (random) => {
      const json = randomDocument(random, 5);
      expect(formatJson(json)!.replace(/("(?:[^"\\]|\\.)*")|\s/g, '$1')).toBe(json);
    });
  });
});
