import { expect, test } from 'vitest';
import { oneFile } from './one-file.ts';

const joined = (declarations, files) =>
  oneFile({ declarations, files }, Object.keys(files), (name) => name)
    .text.replace(/\/\/.*/g, '')
    .trim()
    .split(/\s*\n\s*/);

test.each(['#pragma once\nA', '#ifndef G\n#define G\nA\n#endif // G'])(
  'a guarded file stands once: %j',
  (text) => {
    const lines = joined('#include "b.h"\n#include <a.h>', {
      'a.h': text,
      'b.h': '#include "a.h"\n#include "b.h"',
    });
    expect(lines.filter((line) => line === 'A')).toHaveLength(1);
  },
);

test('a list of X-macros stands wherever it is included', () => {
  const lines = joined('#include "a.def"\n#include "a.def"', { 'a.def': '#ifndef X\n#define X\n#endif\nA' });
  expect(lines.filter((line) => line === 'A')).toHaveLength(2);
});

test('a file that may have been skipped stands again, behind a guard', () => {
  const guarded = ['#ifndef INCLUDED_0', '#define INCLUDED_0', 'A', '#endif'];
  expect(joined('#if X\n#include "a.h"\n#endif\n#include "a.h"', { 'a.h': '#pragma once\nA' })).toEqual([
    '#if X',
    ...guarded,
    '#endif',
    ...guarded,
  ]);
});

test('an include in a comment or a literal is no include', () => {
  const text = '/*\n#include <x.h>\n*/\nR"(\n#include "y.h"\n)"';
  expect(joined(text, {})).toEqual(text.split('\n'));
});

test('a header that may be missing does not stop the build', () => {
  expect(joined('#include <map>\n#include <x/y.h>\n#include "z.h"', {})).toEqual([
    '#include <map>',
    '#if __has_include(<x/y.h>)',
    '#include <x/y.h>',
    '#endif',
  ]);
});
