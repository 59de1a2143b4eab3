import { expect, test } from 'vitest';
import { encodeIn } from '../testing/code-pages.ts';
import { copyOf } from '../testing/short.ts';
import type { CodePage } from './code-pages.ts';
import { decodeFile } from './decode-file.ts';
import { diagnose } from './near-json.ts';

const record = (name: string) => `{"id": 17, "active": true, "name": "${name}", "tags": ["first", "second"]}`;

test.each<[CodePage, string]>([
  ['Windows-1251', 'Москва'],
  ['KOI8-R', 'Ошибка чтения'],
  ['IBM866', 'Ошибка чтения'],
  ['GBK', '上海市浦东新区'],
  ['GBK', '联通测试'],
  ['Big5', '使用者名稱'],
  ['Shift-JIS', 'ユーザー名'],
  ['EUC-JP', 'こんにちは'],
  ['EUC-KR', '안녕하세요'],
  ['Windows-1250', 'Příliš žluťoučký kůň'],
  ['Windows-1253', 'Καλημέρα κόσμε'],
  ['Windows-1256', 'مرحبا بالعالم'],
  ...['Müller', 'naïve', '5 €', 'à la', 'It’s', 'ação'].map((name): [CodePage, string] => [
    'Windows-1252',
    name,
  ]),
])('%s is told from the one value %s', (page, name) => {
  expect(decodeFile(encodeIn(page, record(name)))).toEqual({
    text: record(name),
    encoding: page,
    note: expect.stringContaining(`read as ${page}.`),
  });
});

test('a backslash within a character of Shift-JIS escapes nothing', () => {
  const bytes = encodeIn('Shift-JIS', '["データの表"]');
  expect(bytes.at(-3)).toBe(0x5c);
  expect(copyOf(decodeFile(bytes).text).dump('target')).toBe('["データの表"]');
});

test('foreign words are found after much ASCII', () => {
  const text = `[${'12345, '.repeat(100_000)}"Привет, мир"]`;
  expect(decodeFile(encodeIn('Windows-1251', text)).text).toBe(text);
});

test('a chosen code page overrules the guess, but not Unicode', () => {
  const codePage = 'KOI8-R';
  expect(decodeFile(encodeIn('Windows-1251', 'Москва'), { codePage }).text).toBe('лНЯЙБЮ');
  expect(decodeFile(Buffer.from('Москва'), { codePage })).toEqual({ text: 'Москва', encoding: 'UTF-8' });
  expect(decodeFile(Uint8Array.of(0x22, 0xff, 0x22), { codePage: 'EUC-KR' }).note).toContain('U+FFFD');
});

test.each(['', ' \r\n', '\ufeff'])('the empty text %j is explained, and has no repair', (text) => {
  expect(diagnose(text)).toEqual({ causes: [expect.stringContaining('empty')] });
});
