import { expect, test } from 'vitest';
import { copyOf, findingsOf, resultOf } from '../../testing/short.ts';

const after = (json, ...steps) => resultOf(json, 'json', 'json', { steps });

test.each([
  ['{"a":[1,{}]}', { op: 'flatten' }, '{"/a/0":1,"/a/1":null}'],
  ['{"/a/1":1}', { op: 'unflatten' }, '{"a":{"1":1}}'],
  ['[1,2]', { op: 'patch', json: '[{"op":"move","from":"/0","path":"/-"}]' }, '[2,1]'],
  ['{"a":1,"b":{"c":2}}', { op: 'merge_patch', json: '{"a":null,"b":{"d":3}}' }, '{"b":{"c":2,"d":3}}'],
  ['{"b":{"c":2}}', { op: 'update', json: '{"b":{"d":3}}' }, '{"b":{"d":3}}'],
  ['null', { op: 'push_back', json: '1' }, '[1]'],
  ['{"a":[5]}', { op: 'at', pointer: '/a/0' }, '5'],
  ['{}', { op: 'value', pointer: '/a', json: '7' }, '7'],
  ['[]', { op: 'set', pointer: '/2', json: '1' }, '[null,null,1]'],
  [
    '[]',
    { op: 'at', pointer: '/0' },
    'throws: [json.exception.out_of_range.401] array index 0 is out of range',
  ],
  [
    '[]',
    { op: 'bson' },
    'throws: [json.exception.type_error.317] to serialize to BSON, top-level type must be object, but is array',
  ],
])('%s after %j', (json, step, result) => {
  expect(after(json, step)).toBe(result);
});

test('a value keeps its pasted place through the steps', () => {
  const steps = [{ op: 'cbor' }, { op: 'at', pointer: '/list' }];
  expect(findingsOf(copyOf('{"list":[1,300]}', 'json', 'vector<uint8_t>', { steps }))).toEqual([
    'edited step',
    'wrapped copy /list/1',
  ]);
});

test('the parser callback discards keys at every level', () => {
  const report = copyOf('{"a":{"x":1},"x":2}', 'json', 'json', { dropKeys: ['x'] });
  expect([report.dump('target'), findingsOf(report)]).toEqual([
    '{"a":{}}',
    ['member-dropped parse /a/x', 'member-dropped parse /x'],
  ]);
});
