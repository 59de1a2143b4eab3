import { expect, test } from 'vitest';
import { analyse } from '../advice/analyse.ts';
import { toCpp } from '../codegen/program.ts';
import { copy } from '../report.ts';
import { forAll } from '../testing/random.ts';
import { randomRequest } from '../testing/requests.ts';
import { copyOf, resultOf } from '../testing/short.ts';

test.each([
  'vector<unsigned long int>',
  ' const std :: vector < long unsigned > ',
  '::std::vector<std::uint64_t, std::allocator<unsigned long>>',
  'std::set<size_t, std::less<>>',
])('%s is understood', (type) => {
  expect(resultOf('[-1]', type)).toBe('[18446744073709551615]');
});

test('std::greater sorts downward', () => {
  expect(resultOf('[1,3,2]', 'set<int, greater<int>>')).toBe('[3,2,1]');
});

test.each([
  ['queue<int>', 'no iterators'],
  ['vector<optional<int>>', 'adapter'],
  ['variant<int, string>', 'variant'],
  ['unique_ptr<int>', 'smart pointers'],
  ['nlohmann::ordered_map<string, int>', 'ordered_json'],
  ['unordered_set<vector<int>>', 'std::hash'],
  ['set<unordered_set<int>>', 'operator<'],
  ['multimap<int, int>', 'no string'],
  ['vector<int', "'>'"],
])('%s does not compile, and the message says why', (type, words) => {
  expect(resultOf('[]', 'json', type)).toMatch(new RegExp(`^compile-error: .*${words}`));
});

test('a typo has its place and a suggestion', () => {
  expect(copyOf('[]', 'json', 'list<vectr<int>>').error).toMatchObject({
    message: expect.stringContaining('Did you mean std::vector?'),
    place: { text: 'target', start: 5, end: 10 },
  });
});

test('a source that can be written but not read says that the copy would compile', () => {
  expect(copyOf('[]', 'multimap<int, int>', 'json').error).toMatchObject({
    stage: 'load',
    message: expect.stringContaining('The copy itself would compile'),
  });
});

test('damaged types and declarations give a report, never an exception', () => {
  const spare =
    '< > , :: ( ) { } [ ] ; = " \' /* # \n const template struct enum using namespace typedef operator 0 -1 * & S0 E0 public : friend'.split(
      ' ',
    );
  forAll(800, (random) => {
    const request = randomRequest(random);
    const field = random.pick(['source', 'target', 'declarations', 'declarations']);
    const damaged = {
      ...request,
      [field]: random.damage(request[field]?.match(/\w+|\W/g) ?? [], spare).join(''),
    };
    const report = copy(damaged);
    expect(report.outcome === 'ok' || report.error!.message.length > 0).toBe(true);
    expect(toCpp(damaged)).toContain('int main()');
    expect(analyse(damaged).verdict === 'compile-error').toBe(report.outcome === 'compile-error');
  });
});
