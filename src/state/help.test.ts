import { expect, test } from 'vitest';
import { LIMITS } from '../engine/limits.ts';
import { copy } from '../engine/report.ts';
import { HELP, explanationOfFailure, helpAddress, helpPlaceAt } from './help.ts';

const step = (code) => ({ steps: [{ op: 'code', code }] });
const struct = (members, before = '') => ({
  json: '{"a": 1}',
  target: 'S',
  declarations: `${before}\nstruct S { ${members} };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, a)`,
});

function explained(request) {
  const { outcome, error } = copy({ json: '1', source: 'json', target: 'json', ...request });
  return { outcome, place: explanationOfFailure(outcome, error.message)?.place };
}

test.each([
  ['limits', 'deep data', { json: '['.repeat(LIMITS.dataDepth + 1) }],
  ['limits', 'deep types', { target: `${'vector<'.repeat(70)}int${'>'.repeat(70)}` }],
  ['limits', 'long declarations', { declarations: ' '.repeat(LIMITS.declarationBytes + 1) }],
  ['limits', 'made-up values', { json: '[]', steps: [{ op: 'set', pointer: '/99999999', json: '1' }] }],
  ['limits', 'an endless loop', step('for (;;) {}')],
  [
    'limits',
    'endless recursion',
    { declarations: 'int f(int n) { return f(n) + 1; }', ...step('j = f(1);') },
  ],
  ['includes', 'a missing include', struct('Id a;', '#include "id.h"')],
  ['includes', 'a missing body', { declarations: 'int f();', ...step('j = f();') }],
  ['defines', 'a hidden type', { target: 'S', declarations: '#ifdef WITH_S\nstruct S {};\n#endif' }],
  ['platforms', 'long double', { platform: 'windows-x64', ...step('j = sizeof(long double);') }],
  ['routes', 'ranges::to from json', { json: '[1]', target: 'vector<int>', route: 'ranges-to' }],
  ['steps', 'an unknown step', { steps: [{ op: 'sort' }] }],
  ['thirdParty', 'a type of Qt', struct('QDateTime a;')],
  ['notModelled', 'a regex', step('std::regex r("a");')],
  ['notModelled', 'an open order', { json: '[1, 2]', source: 'unordered_set<int>', target: 'array<int, 1>' }],
  [
    'notKnown',
    'a call that seems wrong',
    { declarations: 'int f(int n) { return n; }', ...step('j = f(1, 2);') },
  ],
])('Help explains a refusal under "%s": %s', (topic, _, request) => {
  expect(explained(request)).toEqual({ outcome: 'refused', place: HELP[topic] });
});

test('of the other failures, only that of a route is explained', () => {
  expect(explained({ source: 'int', target: 'int', route: 'ranges-to' })).toEqual({
    outcome: 'compile-error',
    place: HELP.routes,
  });
  expect(explained({ target: 'vector<int' })).toEqual({ outcome: 'compile-error' });
  expect(explained(step('throw std::runtime_error("more than 3");'))).toEqual({ outcome: 'throws' });
});

test.each(Object.values(HELP))('an address leads back to %s', (place) => {
  expect(helpPlaceAt(helpAddress(place))).toBe(place);
});
