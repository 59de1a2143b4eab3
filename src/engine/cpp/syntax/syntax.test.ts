import { expect, test } from 'vitest';
import { tokenize } from '../preprocess/tokens.ts';
import { parseTranslationUnit } from './index.ts';

const parse = (text) => parseTranslationUnit(tokenize(text, { text: 'declarations' }), 0);
const statement = (text) => parse(`struct T; void f() { ${text} }`)[1].body.parse().block.statements[0];

test.each([
  ['a < b && c > (d);', 'binary'],
  ['get<int>(t);', 'call'],
  ['i < n >> 1;', 'binary'],
  ['(T) - 1;', 'cast'],
  ['(a) - 1;', 'binary'],
  ['(f(xs), ...);', 'fold'],
  ['std::vector<std::vector<int>>{{1}};', 'construct'],
  ['ok && f(x);', 'binary'],
  ['f(*p);', 'call'],
  ['[&, n = 1](auto&& x) mutable -> int { return x; };', 'lambda'],
])('%s is a %s', (text, form) => {
  expect(statement(text).value.form).toBe(form);
});

test.each(['T* p;', 'const auto& [a, b] = p;', 'int (*f)(int) = g;', 'T x(1), y{2};', 'int T::*m = &T::a;'])(
  '%s declares',
  (text) => {
    expect(statement(text).form).toBe('declarations');
  },
);

test.each(['...', 'Here is my header:', 'int broken(;', '```cpp', 'SOME_MACRO(a, b)', "it's }"])(
  '%s hides nothing after it',
  (stray) => {
    expect(parse(`${stray}\nstruct S {};`).map(({ form }) => form)).toEqual(['unread', 'class']);
  },
);
