import { expect, test } from 'vitest';
import { resultOf } from '../engine/testing/short.ts';
import { typedValueStep } from './typed-value.ts';

const after = (json, step) => resultOf(json, 'json', 'json', { steps: [step] });

test.each([
  ...'0 -5 2.5 1e3 true null [1] {"a":")"} "" "é\\n\\"\\/" "a\\u0000b" "\\ud83d\\ude00"'.split(' '),
  ...'9223372036854775807 9223372036854775808 18446744073709551616 -9223372036854775808'.split(' '),
])('where the key is missing, the typed code gives the same default: %s', (json) => {
  for (const pointer of ['/id', '/a/b~1c', '/say "x"']) {
    const step = { op: 'value', pointer, json };
    expect(after('{"a": {}}', typedValueStep(step))).toBe(after('{"a": {}}', step));
  }
});

test('where the key is there, the default chooses the type', () => {
  const step = { op: 'value', pointer: '/id', json: ' 0 ' };
  expect(typedValueStep(step).code).toBe('j = j.value("id", 0);');
  expect(after('{"id": 5000000000}', step)).toBe('5000000000');
  expect(after('{"id": 5000000000}', typedValueStep(step))).toBe('705032704');
});

test('a default that is no JSON is kept, and fails as before', () => {
  const step = { op: 'value', pointer: '/id', json: '[1,' };
  expect(after('{}', typedValueStep(step))).toBe(after('{}', step));
});
