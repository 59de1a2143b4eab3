import { expect, test } from 'vitest';
import { resultOf } from '../testing/short.ts';

const onWindows = (json, target, defines: string[] = []) =>
  resultOf(json, 'json', target, { platform: 'windows-x64', defines });

test('what MSVC and MinGW disagree on is refused only where the two end differently', () => {
  expect(onWindows('200', 'int_fast16_t')).toBe('200');
  expect(onWindows('0.1', 'long double')).toBe('0.1');
  expect(onWindows('70000', 'int_fast16_t')).toMatch(/^refused: int_fast16_t has 32 bits with MSVC/);
  expect(onWindows('[9007199254740993,9007199254740992]', 'std::set<long double>')).toMatch(/^refused/);
});

test('a define settles the compiler', () => {
  expect(onWindows('70000', 'int_fast16_t', ['_MSC_VER=1930'])).toBe('70000');
  expect(onWindows('70000', 'int_fast16_t', ['__MINGW64__'])).toBe('4464');
});
