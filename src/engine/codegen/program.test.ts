import { expect, test } from 'vitest';
import { encodeUtf8 } from '../json/buffers.ts';
import { forAll } from '../testing/random.ts';
import { stringLiteral } from './literal.ts';
import { toCpp, toLoops } from './program.ts';

const program = (rest) => toCpp({ json: '[1]', source: 'vector<int>', target: 'set<short>', ...rest });

/** What a compiler makes of a literal. */
function bytesOf(literal) {
  const raw = /^R"json\(([^]*?)\)json"/.exec(literal);
  if (raw) return raw[0] === literal ? encodeUtf8(raw[1]) : undefined;
  const inside = [...literal.matchAll(/"((?:[^"\\\n]|\\.)*)"/g)].map((match) => match[1]).join('');
  return Uint8Array.from(
    (inside.match(/\\\d{3}|\\.|[^]/gu) ?? []).flatMap((piece) =>
      /^\\\d/.test(piece) ? [parseInt(piece.slice(1), 8)] : [...encodeUtf8(piece.replace(/^\\/, ''))],
    ),
  );
}

test('any bytes are embedded as they are', () => {
  const pieces = [')json"', '"', '\\', '\\\n', '\r', '\n', '\0', '1', '??/', 'é', '\u202e', '*/'].map(
    encodeUtf8,
  );
  forAll(500, (random) => {
    const bytes = Uint8Array.from(
      random.times(random.below(6), () => (random.chance(0.9) ? [...random.pick(pieces)] : [0xff])).flat(),
    );
    expect(bytesOf(stringLiteral(bytes))).toEqual(bytes);
  });
});

test('the program names its types in full, and checks the prediction', () => {
  const text = program({});
  expect(text).toContain('using To = std::set<short>;');
  expect(text).toContain('#include <set>');
  expect(text).toContain('predicted = "[1]";');
});

test('text that is no type, or no step, never becomes code', () => {
  const text = program({ target: 'int; int x = std::system("x")', steps: [{ op: 'x\nstd::abort();\\' }] });
  expect(text.replace(/\/\/.*/g, '')).not.toMatch(/system|abort/);
  expect(text).not.toMatch(/\\\n/);
});

test('the program’s own names give way to the user’s', () => {
  const text = program({
    declarations: '#include "mine.h"\nusing From = vector<int>;\nint main() {}',
    source: 'From',
  });
  expect(text).toContain('using From_ = From;');
  expect(text).toContain('using std::vector;');
  expect(text).toContain('// #include "mine.h"');
  expect(text).toContain('#define main pasted_main');
});

test.each(['vector<int>', 'forward_list<int>'])('an open order stays open in a %s', (target) => {
  expect(program({ json: '[1,2]', source: 'unordered_set<int>', target })).toContain('without_order');
});

test('loops reserve, and exist only where the shapes agree', () => {
  expect(toLoops({ json: '[[1]]', source: 'list<set<int>>', target: 'vector<vector<float>>' })).toContain(
    'level2.reserve(item1.size());',
  );
  expect(toLoops({ json: '[1]', source: 'list<int>', target: 'vector<string>' })).toBeUndefined();
});

test('a step is written with the library’s own call', () => {
  expect(
    program({
      json: '{}',
      source: 'json',
      target: 'json',
      steps: [{ op: 'value', pointer: '/a', json: '1' }],
    }),
  ).toMatch(/tree = tree\.value\(/);
});

test('the heading names the version and the platform', () => {
  expect(program({ library: '3.11.3', platform: 'windows-x64' })).toMatch(
    /^\/\/ For nlohmann\/json 3\.11\.3 on Windows x64\./,
  );
});

test('defines and the library’s configuration come before every include', () => {
  const [before] = program({
    defines: ['ON', 'N=2', 'X=1\nint x;', 'Y=\\'],
    declarations:
      '#ifdef ON\n#define JSON_DIAGNOSTICS 1\n#endif\n#ifdef OFF\n#define NDEBUG\n#endif\n#include <nlohmann/json.hpp>',
  }).split('#include');
  expect(before.replace(/\/\/.*\n/g, '')).toBe('#define ON 1\n#define N 2\n#define JSON_DIAGNOSTICS 1\n');
});

test('a code step brings its includes and names, and stands outside main()', () => {
  const text = program({
    steps: [{ op: 'code', code: 'stringstream s; s << std::setw(2) << 1; j[0] = s.str().size();' }],
  });
  for (const line of ['#include <sstream>', '#include <iomanip>', 'using std::stringstream;'])
    expect(text).toContain(line);
  expect(text).not.toContain('using std::size;');
  expect(text.indexOf('std::setw')).toBeLessThan(text.indexOf('int main'));
});

test('an exception without what() is caught too', () => {
  expect(program({ steps: [{ op: 'code', code: 'throw 1;' }] })).toContain('catch (...)');
  expect(program({})).not.toContain('catch (...)');
});

test('the program carries the files that its types need, and no others', () => {
  const text = program({
    declarations: '#include "a.h"',
    files: { 'a.h': 'using A = short;', 'secret.h': 'int secret;' },
    target: 'vector<A>',
  });
  expect(text).toContain('using A = short;');
  expect(text).not.toContain('secret');
});

test('a tree that cannot be printed throws, even where the target drops its bad text', () => {
  const declarations = `struct A { string s; };
    void from_json(const json& j, A& a) { a.s = j; }
    void to_json(json& j, const A& a) { j = {1, a.s.substr(0, 1)}; }`;
  const request = { declarations, source: 'A', target: 'array<int, 1>' };
  expect(program({ ...request, json: '"é"' })).toContain('tree.dump();');
  expect(program({ ...request, json: '"e"' })).not.toContain('tree.dump();');
});
