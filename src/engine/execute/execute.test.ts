import { UNRUNNABLE } from '../copy/code/recursion.ts';
import { describe, expect, test } from 'vitest';
import { forAll } from '../testing/random.ts';
import { copyOf, resultOf } from '../testing/short.ts';
import { JSON_API, LANGUAGE, STANDARD_LIBRARY } from '../testing/snippets.ts';

const asStep = (code, declarations = '') => ({ declarations, steps: [{ op: 'code', code }] });
const run = (code, declarations?) => resultOf('null', 'json', 'json', asStep(code, declarations));

describe.each(Object.entries({ LANGUAGE, JSON_API, STANDARD_LIBRARY }))('%s', (_, snippets) => {
  test.each(snippets)('%s gives %s', (...[code, result, declarations]) => {
    expect(run(code, declarations)).toBe(result);
  });
});

test.each([
  ['int n = INT_MAX; j = n + 1;', 'overflows'],
  ['int n; j = n;', 'uninitialised'],
  ['int* p = nullptr; j = *p;', 'null pointer'],
  ['std::optional<int> o; j = *o;', 'empty optional'],
  ['std::vector<int> v(2); j = v[2];', 'Index 2'],
  ['assert(j.is_object());', 'j.is_object()'],
  ['const json o = json::object(); j = o["a"];', '"a" is missing'],
])('%s is undefined', (code, words) => {
  expect(run(code)).toMatch(/^undefined: /);
  expect(run(code)).toContain(words);
});

test.each([
  ['j = rand();', ''],
  ['j = sizeof(S);', 'struct S { char letters[letters]; };'],
  ['int n = 1; void* bytes = &n; j = *static_cast<float*>(bytes);', ''],
  ['j = nlohmann::ordered_json(std::multimap<std::string, int>{{"n", 0}, {"n", 1}}).size();', ''],
  ['Guard{log};', 'std::string log; struct Guard { std::string& log; ~Guard() { log += "x"; } };'],
  ['for (int n : std::unordered_set<int>{1, 2}) j = n;', ''],
  ['json half; std::stringstream s("{"); try { s >> half; } catch (...) {} j = half.is_null();', ''],
])('no result is guessed for %s', (code, declarations) => {
  expect(run(code, declarations)).toMatch(/^refused: /);
});

test('text that is cut inside a character throws as dump() would', () => {
  expect(run('j = std::string("é").substr(0, 1);')).toMatch(/^throws: .*316.*incomplete UTF-8/);
});

test('damaged code gives a report, never an exception', () => {
  const snippets = [...LANGUAGE, ...JSON_API, ...STANDARD_LIBRARY];
  const spare =
    '< > , :: ( ) { } [ ] ; = " ... & * . -> 0 -1 j auto const int void nullptr return throw template \n# ## define'.split(
      ' ',
    );
  const seen = new Set();
  forAll(400, (random) => {
    const [code, , declarations = ''] = random.pick(snippets);
    const texts = [code, declarations];
    const index = declarations ? random.below(2) : 0;
    const tokens = texts[index].match(/"[^"]*"|\w+|::|\W/g) ?? [];
    const words = [...tokens.keys()].filter((at) => /^\w/.test(tokens[at]));
    // A word in the place of another still parses, and so gets as far as the interpreter.
    const swapped = tokens.with(random.pick(words), tokens[random.pick(words)]);
    texts[index] = (random.chance(0.5) ? swapped : random.damage(tokens, spare)).join('');
    const { outcome, error } = copyOf('null', 'json', 'json', asStep(texts[0], texts[1]));
    seen.add(outcome);
    expect(error?.message ?? '', texts.join('\n')).not.toContain(UNRUNNABLE);
    expect(outcome === 'ok' || error!.message.length > 0).toBe(true);
  });
  expect([...seen]).toEqual(expect.arrayContaining(['ok', 'refused', 'compile-error', 'throws']));
});
