// The table of standard types that take no template arguments.
import type { BoolType, FloatType, IntegerType, JsonType, StringType, Type } from './types.ts';

function integer(name: string, bits: IntegerType['bits'], signed: boolean): IntegerType {
  return { kind: 'integer', name, id: name, bits, signed };
}

function float(name: string, bits: FloatType['bits']): FloatType {
  return { kind: 'float', name, id: name, bits };
}

export const BOOL: BoolType = { kind: 'bool', name: 'bool', id: 'bool' };
export const CHAR = integer('char', 8, true);
const UNSIGNED_CHAR = integer('unsigned char', 8, false);
export const INT = integer('int', 32, true);
export const UNSIGNED = integer('unsigned int', 32, false);
export const LONG = integer('long', 64, true);
export const UNSIGNED_LONG = integer('unsigned long', 64, false);
export const LONG_LONG = integer('long long', 64, true);
export const UNSIGNED_LONG_LONG = integer('unsigned long long', 64, false);
export const FLOAT = float('float', 32);
export const DOUBLE = float('double', 64);
export const STRING: StringType = { kind: 'string', name: 'std::string', id: 'std::string', isPath: false };
export const JSON_TYPE: JsonType = { kind: 'json', name: 'nlohmann::json', id: 'json', ordered: false };

const BY_WIDTH = {
  8: [integer('signed char', 8, true), UNSIGNED_CHAR],
  16: [integer('short', 16, true), integer('unsigned short', 16, false)],
  32: [INT, UNSIGNED],
  64: [LONG, UNSIGNED_LONG],
};

/** The <cstdint>, <cstddef> and <sys/types.h> names, as glibc defines them on x86-64. */
function integerAliases(): IntegerType[] {
  const stems: [string, IntegerType[]][] = [
    ['intmax', BY_WIDTH[64]],
    ['intptr', BY_WIDTH[64]],
  ];
  for (const [bits, types] of Object.entries(BY_WIDTH)) {
    stems.push(
      [`int${bits}`, types],
      [`int_least${bits}`, types],
      [`int_fast${bits}`, BY_WIDTH[bits === '8' ? 8 : 64]],
    );
  }
  return [
    ...stems.flatMap(([stem, [signed, unsigned]]) => [
      { ...signed, name: `std::${stem}_t` },
      { ...unsigned, name: `std::u${stem}_t` },
    ]),
    { ...UNSIGNED_LONG, name: 'std::size_t' },
    { ...LONG, name: 'std::ptrdiff_t' },
    { ...LONG, name: 'ssize_t' },
    { ...BY_WIDTH[16][1], name: 'ushort' },
    { ...UNSIGNED, name: 'uint' },
    { ...UNSIGNED_LONG, name: 'ulong' },
  ];
}

export const SCALARS: readonly Type[] = [
  BOOL,
  CHAR,
  ...Object.values(BY_WIDTH).flat(),
  LONG_LONG,
  UNSIGNED_LONG_LONG,
  integer('wchar_t', 32, true),
  integer('char8_t', 8, false),
  integer('char16_t', 16, false),
  integer('char32_t', 32, false),
  ...integerAliases(),
  FLOAT,
  DOUBLE,
  float('long double', 80),
  {
    kind: 'enum',
    name: 'std::byte',
    id: 'std::byte',
    underlying: UNSIGNED_CHAR,
    scoped: true,
    enumerators: new Map(),
    mapping: () => undefined,
  },
  STRING,
  { kind: 'string', name: 'std::filesystem::path', id: 'std::filesystem::path', isPath: true },
  { kind: 'null', name: 'std::nullptr_t', id: 'std::nullptr_t' },
  JSON_TYPE,
  { kind: 'json', name: 'nlohmann::ordered_json', id: 'ordered_json', ordered: true },
  { kind: 'binary', name: 'nlohmann::json::binary_t', id: 'binary_t' },
  { kind: 'binary', name: 'nlohmann::ordered_json::binary_t', id: 'binary_t' },
];

/** The wide strings, which the library treats as arrays of their character type. */
export const WIDE_STRINGS: ReadonlyMap<string, string> = new Map([
  ['wstring', 'wchar_t'],
  ['u8string', 'char8_t'],
  ['u16string', 'char16_t'],
  ['u32string', 'char32_t'],
]);

/** A name as the tables key it: people may leave out `std::` and `nlohmann::`. */
export function bareName(name: string): string {
  return name.replace(/^(std|nlohmann)::/, '');
}

export const SCALARS_BY_NAME: ReadonlyMap<string, Type> = new Map(
  SCALARS.map((type) => [bareName(type.name), type]),
);
