import { describe, expect, test } from 'vitest';
import { decodeUtf8, encodeUtf8 } from './json/buffers.ts';
import { copy } from './report.ts';
import { forAll } from './testing/random.ts';
import { randomRequest } from './testing/requests.ts';
import { copyOf, findingsOf, resultOf } from './testing/short.ts';
import { parses } from './text/validity.ts';

describe('findings', () => {
  test.each([
    ['[0.1]', 'vector<double>', 'vector<float>', '[0.10000000149011612]', ['rounded copy /0']],
    ['[2.9]', 'vector<int>', 'vector<int>', '[2]', ['truncated load /0']],
    ['{"a/b":70000}', 'map<string,int>', 'map<string,short>', '{"a/b":4464}', ['wrapped copy /a~1b']],
    ['1e39', 'double', 'float', 'null', ['overflowed copy']],
    ['true', 'bool', 'int', '1', ['retyped copy']],
    ['[2,1,2]', 'vector<int>', 'set<int>', '[1,2]', ['duplicate-dropped copy /2', 'reordered copy']],
    ['[1,2,3]', 'vector<int>', 'pair<int,int>', '[1,2]', ['element-dropped copy /2']],
    ['[2,1]', 'vector<int>', 'unordered_set<int>', '[2,1]', ['unordered copy']],
    ['[1]', 'vector<int>', 'vector<double>', '[1.0]', []],
    [
      '[[2,"a"],[1,"b"],[2,"c"]]',
      'json',
      'map<int,string>',
      '[[1,"b"],[2,"a"]]',
      ['duplicate-dropped copy /2', 'reordered copy'],
    ],
    ['9007199791611905', 'int64_t', 'float', '9.007200328482816e+15', ['rounded copy']],
  ])('%s from %s to %s gives %s', (json, source, target, result, findings) => {
    const report = copyOf(json, source, target);
    expect([report.dump('target'), findingsOf(report)]).toEqual([result, findings]);
  });

  test('a pointer names the pasted place, wherever the value has moved', () => {
    const findings = [...copyOf('[300,1]', 'set<int>', 'vector<uint8_t>').findings];
    expect(findings[1]).toMatchObject({
      kind: 'wrapped',
      pointer: '/0',
      before: '300',
      after: '44',
      span: { start: 1, end: 4 },
    });
  });
});

describe('failures', () => {
  test('a throw has the library’s words, its place, and every place that would throw next', () => {
    const report = copyOf('[1,"a",2,null]', 'json', 'vector<int>');
    expect(report.error).toMatchObject({
      stage: 'copy',
      pointer: '/1',
      message: '[json.exception.type_error.302] type must be number, but is string',
    });
    expect([...report.problems].map(({ pointer }) => pointer)).toEqual(['/1', '/3']);
  });

  test('no result is invented for an undefined conversion', () => {
    const report = copyOf('[1e10]', 'vector<double>', 'vector<int>');
    expect([report.outcome, report.dump('target'), findingsOf(report)]).toEqual([
      'undefined',
      '',
      ['undefined copy /0'],
    ]);
  });

  test('what() ends at a zero in a key', () => {
    expect(resultOf('{}', 'json', 'json', { steps: [{ op: 'at', pointer: '/a\0b' }] })).toBe(
      "throws: [json.exception.out_of_range.403] key 'a",
    );
  });

  test.each([
    undefined,
    {},
    { json: 1, source: 'int', target: 'int' },
    { json: '1', source: 'int', target: 'int', route: 'post' },
  ])('the malformed request %j is refused', (request) => {
    expect(copy(request as never).outcome).toBe('refused');
  });

  test('what depends on an order that C++ leaves open is refused', () => {
    expect(copyOf('[1,2]', 'unordered_set<int>', 'array<int,1>').outcome).toBe('refused');
    expect(
      copyOf('[1,2]', 'unordered_set<int>', 'int', { steps: [{ op: 'at', pointer: '/0' }] }).outcome,
    ).toBe('refused');
  });
});

test('the way back tells whether the source returns', () => {
  expect(copyOf('[1,2]', 'vector<int>', 'list<short>').roundTrips()).toBe(true);
  const lossy = copyOf('[70000]', 'vector<int>', 'list<short>');
  expect([lossy.roundTrips(), lossy.dump('back')]).toEqual([false, '[4464]']);
});

test('any request gives a report whose findings point into the input', () => {
  forAll(1500, (random) => {
    const request = randomRequest(random);
    const report = copy(request);
    expect(report.outcome === 'ok').toBe(report.error === undefined);
    for (const { span } of report.findings)
      expect(parses(decodeUtf8(encodeUtf8(request.json).subarray(span.start, span.end)))).toBe(true);
  });
});
