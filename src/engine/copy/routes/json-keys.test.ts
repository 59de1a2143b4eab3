import { expect, test } from 'vitest';
import { copyOf } from '../../testing/short.ts';

test('writing a map whose keys are json is refused, since the library takes them for strings', () => {
  const steps = [{ op: 'code', code: 'std::map<json, int> m; m[1] = 1; j = m;' }];
  expect(copyOf('null', 'json', 'json', { steps }).outcome).toBe('refused');
  expect(copyOf('[[1, 2]]', 'std::map<json, int>', 'json').outcome).toBe('refused');
});
