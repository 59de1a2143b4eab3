import { expect, test } from 'vitest';
import { copy } from '../report.ts';
import { forAll } from '../testing/random.ts';
import { randomRequest } from '../testing/requests.ts';
import { copyOf, resultOf } from '../testing/short.ts';

/** RFC 6902 on plain values, apart from the engine's own. Keys get a prefix, so that `__proto__` is one like any other. */
function applied(document, operations) {
  const root = { _root: document };
  const locate = (pointer) => {
    const tokens = ['root', ...pointer.split('/').slice(1)].map((token) =>
      token.replaceAll('~1', '/').replaceAll('~0', '~'),
    );
    const keyIn = (parent, token) => (Array.isArray(parent) ? Number(token) : `_${token}`);
    const parent = tokens.slice(0, -1).reduce((value, token) => value[keyIn(value, token)], root);
    return [parent, keyIn(parent, tokens.at(-1))];
  };
  const take = ([parent, key]) => {
    expect(parent).toHaveProperty([key]);
    const value = parent[key];
    if (Array.isArray(parent)) parent.splice(key, 1);
    else delete parent[key];
    return value;
  };
  for (const { _op: op, _path: path, _from: from, _value: value } of operations) {
    const taken = op === 'add' ? undefined : take(locate(from ?? path) as never);
    if (op === 'remove') continue;
    const [parent, key] = locate(path);
    if (Array.isArray(parent)) parent.splice(key as number, 0, op === 'move' ? taken : value);
    else parent[key] = op === 'move' ? taken : value;
  }
  return root._root;
}

const read = (text) =>
  JSON.parse(text.replace(/"((?:[^"\\]|\\.)*)"(:?)/g, (whole, key, colon) => (colon ? `"_${key}":` : whole)));

test('every patch, applied to the source, gives the target', () => {
  let operations = 0;
  forAll(3000, (random) => {
    const report = copy(randomRequest(random));
    if (report.outcome !== 'ok') return;
    const patch = report.patch();
    operations += read(patch).length;
    expect(applied(read(report.dump('source')), read(patch))).toEqual(read(report.dump('target')));
    // JavaScript cannot tell 1 from 1.0, so the digits are checked by the model of the library's own patch().
    expect(resultOf(report.dump('source'), 'json', 'json', { steps: [{ op: 'patch', json: patch }] })).toBe(
      resultOf(report.dump('target')),
    );
  });
  expect(operations).toBeGreaterThan(1000);
});

test('one dropped element is one operation', () => {
  expect(JSON.parse(copyOf('[1,1,2,3,4]', 'vector<int>', 'set<int>').patch())).toEqual([
    { op: 'remove', path: '/1' },
  ]);
});
