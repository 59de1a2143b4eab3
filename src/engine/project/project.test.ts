import { describe, expect, it } from 'vitest';
import { withDefaults } from '../copy/request.ts';
import { runRequest } from '../report.ts';
import { resultOf } from '../testing/short.ts';
import { elsewhere, missingIncludes, neededFiles, offersFor, vendoredVersion } from './index.ts';

const library = (version) => `// JSON for Modern C++\n// version ${version}\n`;
const header = (name) => `#pragma once
struct ${name} { int n; };
void to_json(nlohmann::json& j, const ${name}& v);
void from_json(const nlohmann::json& j, ${name}& v);`;
const source = (name) => `#include "${name}.h"
#include "${name}_key.h"
void to_json(nlohmann::json& j, const ${name}& v) { j[${name}Key] = v.n; }
void from_json(const nlohmann::json& j, ${name}& v) { v.n = j.at(${name}Key); }`;
const files = {
  ...Object.fromEntries(
    ['Cat', 'Dog'].flatMap((name) => [
      [`include/${name}.h`, header(name)],
      [`src/${name}.cpp`, source(name)],
      [`src/${name}_key.h`, `const char* const ${name}Key = "n";`],
    ]),
  ),
  'secret.h': 'int secret;',
  'vendor/json.hpp': library('3.11.3'),
};
const declarations = '#include "json.hpp"\n#include "Cat.h"\n#include "Dog.h"\n#include "gone.h"';
const settingsFor = (type, rest = {}) =>
  withDefaults({ source: type, target: type, declarations, files, ...rest });

describe('neededFiles', () => {
  it('holds the includes and the sources of the chosen types, whatever was compiled before', () => {
    expect(resultOf('{"n":1}', 'Dog', 'Dog', { declarations, files })).toBe('{"n":1}');
    const needed = neededFiles(settingsFor('Cat'));
    expect(needed).toEqual(['include/Cat.h', 'src/Cat.cpp', 'src/Cat_key.h', 'include/Dog.h']);
    const fewer = Object.fromEntries(needed.map((path) => [path, files[path]]));
    expect(resultOf('{"n":1}', 'Cat', 'Cat', { declarations, files: fewer })).toBe('{"n":1}');
  });

  it('holds the sources of a type that the compilers for Windows disagree on', () => {
    const settings = settingsFor('std::pair<long double, Cat>', { platform: 'windows-x64' });
    expect(neededFiles(settings)).toContain('src/Cat.cpp');
  });

  it('keeps a file that matters only by being there', () => {
    const rest = {
      declarations: '#if __has_include("secret.h")\n#endif\n#include "js.h"',
      files: { ...files, 'js.h': library('3.12.0') },
    };
    expect(neededFiles(settingsFor('int', rest))).toEqual(['secret.h', 'js.h']);
  });
});

it('names the includes that were not found, with their places', () => {
  const [{ name, place }, ...others] = missingIncludes(settingsFor('Cat'));
  expect([name, declarations.slice(place.start, place.end), others]).toEqual(['gone.h', '"gone.h"', []]);
});

it('tells the version of the nearest vendored library, if it is modelled', () => {
  expect(vendoredVersion({ 'a/b/c/json.hpp': library('3.12.0'), ...files })).toBe('3.11.3');
  expect(vendoredVersion({ 'json.hpp': library('3.9.1') })).toBeUndefined();
  expect(vendoredVersion({ 'json.hpp': 'struct json;' })).toBeUndefined();
});

describe('elsewhere', () => {
  const messages = (json, target, rest = {}) =>
    elsewhere(runRequest({ json, source: 'json', target, ...rest })).map(({ message }) => message);

  it('counts the values that fare otherwise', () => {
    expect(messages('[5000000000,6000000000,1]', 'std::vector<long>')).toEqual([
      'On Linux ARM32, 2 more values wrap',
      'On Windows x64, 2 more values wrap',
    ]);
    expect(elsewhere(runRequest({ json: '200', source: 'int', target: 'char' }))[0]).toEqual({
      change: { platform: 'linux-arm64' },
      message: 'On Linux ARM64, 1 fewer value wraps',
    });
  });

  it('tells of another outcome and of another result', () => {
    const declarations = 'struct S { int a = 1; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(S, a)';
    expect(messages('null', 'S', { declarations })).toEqual([
      'With 3.11.3, this throws',
      'With 3.11.2, this throws',
    ]);
    expect(messages('5000000000', 'unsigned long', { platform: 'windows-x64' })).toHaveLength(2);
  });

  it('is empty where all end alike', () => {
    expect(messages('[1,2]', 'std::vector<long>')).toEqual([]);
    expect(messages('[1.5]', 'std::vector<int>')).toEqual([]);
    expect(messages('[', 'int')).toEqual([]);
  });
});

describe('offersFor', () => {
  const request = (declarations) => ({ json: '{"a":1,"b":[2]}', source: 'S', target: 'S', declarations });
  const struct = (a, b) => `struct S { ${a} a; ${b} b; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(S, a, b)\n`;

  it('offers the define that a type stands behind', () => {
    const run = runRequest(request(`#ifdef WITH_S\n${struct('int', 'std::vector<int>')}#endif`));
    expect(offersFor(run)).toEqual([{ title: 'Define WITH_S', change: { defines: ['WITH_S'] } }]);
  });

  it('offers several stand-ins at once, and the first alone', () => {
    const asked = request(`#include <acme/all.h>\n${struct('acme::Id', 'acme::Bag<int>')}`);
    const [all, first] = offersFor(runRequest(asked));
    expect(first.title).toBe('Hold acme::Id as plain JSON');
    expect(runRequest({ ...asked, ...all.change }).outcome).toBe('ok');
  });

  it('offers nothing that does not help', () => {
    expect(offersFor(runRequest(request('#ifdef WITH_S\nstruct S;\n#endif')))).toEqual([]);
    expect(offersFor(runRequest(request(struct('int', 'std::vector<int>'))))).toEqual([]);
  });
});
