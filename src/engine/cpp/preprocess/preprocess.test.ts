import { expect, test } from 'vitest';
import { LIMITS } from '../../limits.ts';
import { Inquirer, snapshotOf } from '../snapshot.ts';
import { readNumber, readQuoted } from './literals.ts';
import { Preprocessor } from './preprocessor.ts';

function preprocessed(text, files = {}) {
  const preprocessor = new Preprocessor({
    files: new Inquirer(snapshotOf(files)),
    predefined: () => undefined,
    standsInFor: () => false,
    isDisputed: () => false,
  });
  preprocessor.read(text, { text: 'declarations' });
  return preprocessor;
}
const output = (text, files) =>
  preprocessed(text, files)
    .output.map((token) => token.text)
    .join(' ');

test.each([
  ['#define A B A\n#define B A\nA', 'A A'],
  ['#define F(a, b) b a\nF((1, 2), F(3, 4)) F', '4 3 ( 1 , 2 ) F'],
  ['#define S(x) #x\nS( a  +"b\\n" )', '"a +\\"b\\\\n\\""'],
  ['#define N 1\n#define C(a, b) a##b\n#define D(a, b) C(a, b)\nC(x, N) D(x, N) C(, y) C(z, )', 'xN x1 y z'],
  ['#define V(a, ...) f(a __VA_OPT__(,) __VA_ARGS__)\nV(1) V(1, 2, 3)', 'f ( 1 ) f ( 1 , 2 , 3 )'],
  ['#define V(a, ...) f(a, ##__VA_ARGS__)\nV(1) V(1, 2)', 'f ( 1 ) f ( 1 , 2 )'],
  ['#define LIST(X) X(a) X(b)\n#define NAME(n) #n,\nLIST(NAME)', '"a" , "b" ,'],
  ['#define F(a) a * G\n#define G(a) F(a)\nF(2)(9)', '2 * 9 * G'],
  ['#define F(...) __VA_ARGS__\nF(a,\n#ifdef NO\nb,\n#endif\nc)', 'a , c'],
  ['#define TWO 1 + \\\n 1\n#if TWO * 2 == 3 && !defined(X)\ny\n#elif 1\nn\n#endif', 'y'],
  ['#if -1 < 0u\nn\n#else\n#if 0\n#else\ny\n#endif\n#endif', 'y'],
  ['#if 0 && UNKNOWN(1)\nn\n#endif\ny', 'y'],
  ['R"x(a\n#define)")x" /* \n#error */ 1\'000', 'R"x(a\n#define)")x" 1\'000'],
])('%j gives %s', (text, expected) => {
  expect(output(text)).toBe(expected);
});

test('an #if that cannot be judged leaves a gap that knows its words', () => {
  const [gap, after] = preprocessed('#if VERSION_AT_LEAST(5)\nint a;\n#else\nlong b;\n#endif\nz').output;
  expect([gap.kind, [...gap.gap!.words], after.text]).toEqual(['gap', ['int', 'a', 'long', 'b'], 'z']);
});

test('a token from a macro points at the use that the user wrote', () => {
  const text = '#define LIST(X) X(a) X(b)\n#define READ(m) read(m);\nLIST(READ)';
  const places = preprocessed(text).output.filter((token) => token.text === 'read');
  expect(places.map(({ at }) => text.slice(at.start, at.end))).toEqual(['(a)', '(b)']);
});

test('an include is found beside its file, then by the end of its path', () => {
  const files = {
    'a/x.h': '#pragma once\n#include "y.h"\n#include <lib/z.h>',
    'a/y.h': 'near',
    'b/y.h': 'far',
    'inc/lib/z.h': 'lib',
    'c/z.h': 'other',
  };
  expect(output('#include "x.h"\n#include "a/x.h"', files)).toBe('near lib');
  expect(preprocessed('#include "gone.h"\n#include <vector>').unseen.map(({ path }) => path)).toEqual([
    'gone.h',
  ]);
});

test('includes nest to their limit and no further', () => {
  const chain = (length) =>
    Object.fromEntries(
      Array.from({ length }, (_, n) => [`${n}.h`, n + 1 < length ? `#include "${n + 1}.h"` : 'end']),
    );
  expect(output('#include "0.h"', chain(LIMITS.includeDepth))).toBe('end');
  expect(() => output('#include "0.h"', chain(LIMITS.includeDepth + 1))).toThrow('200 deep');
});

test('literals are read as C++ reads them', () => {
  expect(
    ["0x1'0u", '017', '0b11', '1.5e2f', '0x1.8p1', '20ms'].map((text) => readNumber(text)!.value),
  ).toEqual([16n, 15n, 3n, 150, 3, 20n]);
  expect(readQuoted('"\\xc3\\101\\u00e9\\n"').units).toEqual([0xc3, 65, 0xc3, 0xa9, 10]);
});
