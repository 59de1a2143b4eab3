import { expect, test } from 'vitest';
import { copyOf } from '../testing/short.ts';

const USER = 'struct User { Id id; }; CONVERT_ALL(User, id)';
const COMMON = {
  'ids.h': 'using Id = short;',
  'convert.h': '#define CONVERT_ALL(...) NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(__VA_ARGS__)',
};
const load = (files) => copyOf('{"id":70000}', 'User', 'User', { declarations: '#include "user.h"', files });

test('a header may lean on the one header that defines a type or a macro', () => {
  const report = load({ 'user.h': USER, ...COMMON });
  expect(report.dump('target')).toBe('{"id":4464}');
  expect(report.assumptions).toEqual([
    expect.stringContaining('convert.h'),
    expect.stringContaining('ids.h'),
  ]);
});

test('of two headers that define a name, none is picked', () => {
  const report = load({ 'user.h': USER, ...COMMON, 'other.h': 'using Id = long;' });
  expect([report.outcome, report.error?.message]).toEqual(['refused', expect.stringContaining('Id')]);
});

test('a base from an unseen include is an assumption, until one of its members is needed', () => {
  const widget = (members) =>
    copyOf('{"a":1}', 'W', 'W', {
      declarations: `#include <gui.h>\nstruct W : gui::Widget { int a; }; NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(W, ${members})`,
    });
  expect([widget('a').outcome, widget('a').assumptions]).toEqual([
    'ok',
    [expect.stringContaining('gui::Widget')],
  ]);
  expect(widget('a, width').error?.message).toMatch(/gui::Widget is not declared/);
});

test('an adapter is taken from the one header that has it', () => {
  const adapter = `template <class T> struct nlohmann::adl_serializer<std::optional<T>> {
    static void to_json(json& j, const std::optional<T>& o) { j = o.value_or(-1); }
    static void from_json(const json&, std::optional<T>& o) { o.reset(); } };`;
  const report = load({
    'user.h': 'struct User { std::optional<int> id; }; CONVERT_ALL(User, id)',
    ...COMMON,
    'adapter.h': adapter,
  });
  expect(report.dump('target')).toBe('{"id":-1}');
});

test('an #error stops nothing, and is listed', () => {
  const report = copyOf('1', 'int', 'int', { declarations: '#error "pick a board"' });
  expect([report.outcome, report.assumptions]).toEqual(['ok', [expect.stringContaining('pick a board')]]);
});
