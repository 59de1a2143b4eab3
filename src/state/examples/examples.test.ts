import { expect, test } from 'vitest';
import { survey } from '../../engine/audit/index.ts';
import { copy } from '../../engine/report.ts';
import { findingsOf, resultOf } from '../../engine/testing/short.ts';
import { docOf } from '../document.ts';
import { decodeLink, plainLink } from '../links.ts';
import { AUDIT_EXAMPLES } from './audit.ts';
import { EXAMPLES } from './index.ts';

/** What each title claims: the outcome or the target, and a finding that must be there. */
const CLAIMS = {
  'One line copies nested containers': [
    '[[[1.0,2.5,-3.0],[0.10000000149011612,16777216.0,4.25]],[[7.0,8.0,9.0]]]',
    'element-dropped copy /1/0/3',
  ],
  'A set sorts and drops': ['[10,20,30]', 'duplicate-dropped copy /3'],
  'std::array cuts silently': ['[1,2,3]', 'element-dropped copy /4'],
  'An int-keyed map becomes pairs': ['type must be object, but is array'],
  'A pair of string pairs becomes an object': ['{"height":480,"width":640}', 'retyped copy'],
  'Keys come out sorted': ['{"10":"ten","9":"nine","Zone":3,"name":"Ada"}', 'reordered copy'],
  'The last duplicate key wins': ['{"retries":0,"timeout":30}', 'duplicate-dropped parse /retries'],
  '0.3f prints with seventeen digits': ['[0.30000001192092896,0.5]', 'rounded copy /0'],
  '70000 in a short is 4464': ['[80,8080,4464]', 'wrapped copy /2'],
  '64-bit ids collide in a double': ['[9.007199254740992e+15,9.007199254740992e+15]', 'rounded copy /1'],
  'A negative number turns huge in unsigned': ['{"first":0,"missing":4294967295}', 'wrapped copy /missing'],
  'A large float into int is undefined': ['undefined: ', 'undefined copy /1'],
  'true fits an int, but not a double': ['type must be number, but is boolean', 'retyped copy /0'],
  'Infinity comes back from text as null': ['type must be number, but is null', 'retyped step /1'],
  'A struct gains and loses members': ['{"active":true,"id":7,"name":"Ada"}', 'member-dropped copy /email'],
  'WITH_DEFAULT does not cover null': ['type must be number, but is null', 'member-defaulted copy /0'],
  'An unknown enum name becomes the first': ['["viewer","admin","editor"]', 'enum-fallback copy /1'],
  'std::optional does not compile': ['compile-error: The library cannot read std::optional'],
  'A hand-written from_json loses two ways': [
    '"speed":0.0,"time_ms":13082600',
    'wrapped copy /0/time_ms',
    'swallowed copy /1/speed',
  ],
  'long has 32 bits on Windows': ['[4096,3221225472,8589934592]'],
  'char is unsigned on ARM': ['[12,251,216]', 'wrapped copy /1'],
  'size_t ends at 4 GB on a 32-bit board': ['{"offset":1073741824}', 'wrapped copy /offset'],
  'Braces fill members in their own order': ['{"lat":24.7536,"lon":59.437}', 'moved copy /lat'],
  'contains() is true for null': ['type must be string, but is null'],
  'json x{j} wraps it in an array': ['[{"id":7}]'],
  'j["typo"] adds a null': ['{"timeout":30,"timeuot":null}'],
  'j.value("id", 0) reads an int': ['{"id":705032704}', 'wrapped step /id'],
  'a == b holds for different numbers': ['"equal":true'],
  'dump() needs a handler for half a character': [
    String.raw`{"ignore":"\"Zo\"","name":"Zoë","replace":"\"Zo�\""}`,
  ],
  'to_json and from_json have drifted apart': ['{"e-mail":"",', 'member-dropped copy /email'],
  'A new enumerator has no name': ['{"id":1,"state":"running"}'],
  'flatten() loses []': ['{"name":"draft","tags":null}', 'retyped step /tags'],
  'Pairs to a map: only JSON throws': ['type must be object, but is array'],
  'push_back is not enough for the library': ['compile-error: The library cannot fill Log<int>'],
};

test.each(EXAMPLES)('$title', async ({ title, request }) => {
  const [result, ...findings] = CLAIMS[title];
  expect(resultOf(request.json, request.source, request.target, request)).toContain(result);
  expect(findingsOf(copy(request))).toEqual(expect.arrayContaining(findings));
  expect(await decodeLink(plainLink(request))).toEqual({ doc: docOf(request) });
});

test('the audit finds what its examples say', () => {
  const kinds = AUDIT_EXAMPLES.map(({ request }) =>
    survey(request)
      .types.flatMap(({ warnings }) => warnings.map(({ kind }) => kind))
      .toSorted(),
  );
  expect(kinds).toEqual([['key-mismatch', 'narrow-default', 'never-read'], ['unnamed-enumerator']]);
});

test.each(EXAMPLES.slice(-2))('the other routes manage: $title', ({ request }) => {
  expect([
    copy({ ...request, route: 'ranges-to' }).outcome,
    copy({ ...request, route: 'deserialise' }).outcome,
  ]).toEqual(['ok', 'ok']);
});
