// The macros that are there before any of the user's: the compiler's, the C library's, and nlohmann/json's.
import type { Platform } from '../cpp/platform.ts';
import type { Macro } from '../cpp/preprocess/expander.ts';
import { readMacro } from '../cpp/preprocess/preprocessor.ts';
import { tokenize } from '../cpp/preprocess/tokens.ts';
import type { Library } from '../json/library.ts';
import { PASTE, libraryMacros } from './json/macros.ts';

function limitMacros({ longBits, pointerBits, isCharSigned }: Platform): string[] {
  const suffixOf = (bits: number): string => (bits < 64 ? '' : longBits === 64 ? 'L' : 'LL');
  const signed = (name: string, bits: number, suffix: string = suffixOf(bits)): string[] => [
    `${name}_MAX ${2n ** BigInt(bits - 1) - 1n}${suffix}`,
    `${name}_MIN (-${name}_MAX - 1)`,
  ];
  const unsigned = (name: string, bits: number, suffix: string = suffixOf(bits)): string =>
    `${name}_MAX ${2n ** BigInt(bits) - 1n}${bits < 32 ? '' : 'U'}${suffix}`;
  const both = (name: string, bits: number, suffix?: string): string[] => [
    ...signed(name, bits, suffix),
    unsigned(`U${name}`, bits, suffix),
  ];
  return [
    ...[8, 16, 32, 64].flatMap((bits) => [
      ...both(`INT${bits}`, bits),
      `INT${bits}_C(n) n##${suffixOf(bits)}`,
      `UINT${bits}_C(n) n##${bits < 32 ? '' : 'U'}${suffixOf(bits)}`,
      ...['d', 'i', 'u', 'x', 'X'].flatMap((letter) =>
        ['PRI', 'SCN'].map((use) => `${use}${letter}${bits} "${suffixOf(bits).toLowerCase()}${letter}"`),
      ),
    ]),
    ...[
      ...both('SHRT', 16),
      ...both('INT', 32),
      ...both('LONG', longBits, 'L'),
      ...both('LLONG', 64, 'LL'),
      ...both('INTMAX', 64),
      ...both('INTPTR', pointerBits),
    ],
    ...[
      ...signed('SCHAR', 8),
      unsigned('UCHAR', 8),
      unsigned('SIZE', pointerBits),
      ...signed('PTRDIFF', pointerBits),
    ],
    ...(isCharSigned ? signed('CHAR', 8) : ['CHAR_MIN 0', 'CHAR_MAX 255']),
    `__SIZEOF_LONG__ ${longBits / 8}`,
    `__SIZEOF_POINTER__ ${pointerBits / 8}`,
  ];
}

const FLOAT_MACROS = Object.entries({ FLT: 'float', DBL: 'double' }).flatMap(([prefix, type]) =>
  Object.entries({ MAX: 'max()', MIN: 'min()', EPSILON: 'epsilon()', DIG: 'digits10' }).map(
    ([name, member]) => `${prefix}_${name} (::std::numeric_limits<${type}>::${member})`,
  ),
);

const FEATURES = {
  concepts: 202002,
  constexpr: 202002,
  if_constexpr: 201606,
  exceptions: 199711,
  rtti: 199711,
  char8_t: 201811,
  impl_three_way_comparison: 201907,
  inline_variables: 201606,
  lib_optional: 202106,
  lib_variant: 202106,
  lib_filesystem: 201703,
  lib_string_view: 201803,
  lib_span: 202002,
  lib_any: 201606,
  lib_concepts: 202002,
  lib_three_way_comparison: 201907,
  lib_char8_t: 201907,
};

const COMMON = [
  '__cplusplus 202002L',
  '__STDC_HOSTED__ 1',
  '__EXCEPTIONS 1',
  '__ORDER_LITTLE_ENDIAN__ 1234',
  '__ORDER_BIG_ENDIAN__ 4321',
  '__BYTE_ORDER__ 1234',
  '__has_include __has_include',
  '__has_cpp_attribute(name) 1',
  '__has_attribute(name) 1',
  '_Pragma(text)',
  ...Object.entries(FEATURES).map(([name, value]) => `__cpp_${name} ${value}L`),
  ...FLOAT_MACROS,
  'NULL nullptr',
  'EOF (-1)',
  'CHAR_BIT 8',
  'EXIT_SUCCESS 0',
  'EXIT_FAILURE 1',
  'EINVAL 22',
  'ERANGE 34',
  'errno (::std::__errno())',
  'NAN (::std::numeric_limits<float>::quiet_NaN())',
  'INFINITY (::std::numeric_limits<float>::infinity())',
  'HUGE_VAL (::std::numeric_limits<double>::infinity())',
  ...Object.entries({
    PI: Math.PI,
    PI_2: Math.PI / 2,
    PI_4: Math.PI / 4,
    E: Math.E,
    SQRT2: Math.SQRT2,
    LN2: Math.LN2,
    LN10: Math.LN10,
  }).map(([name, value]) => `M_${name} ${value}`),
  '__PRETTY_FUNCTION__ (::std::__where())',
  '__FILE__ (::std::__where())',
];

const WINDOWS = ['TRUE 1', 'FALSE 0', 'MAX_PATH 260', 'WINAPI'];

function counter(): Macro {
  let count = 0;
  return {
    name: '__COUNTER__',
    varies: true,
    body: (name) => [{ ...name, kind: 'number', text: String(count++) }],
  };
}

/** Pasted code stands on other lines than it does at home, so this is a number only where it makes a name unique. */
const LINE: Macro = {
  name: '__LINE__',
  varies: true,
  body: (name) => [{ ...name, kind: 'word', text: `__line_${name.at.start}` }],
};

const parsed = new Map<string, Macro>();

function macroFrom(text: string): Macro {
  if (!parsed.has(text)) parsed.set(text, readMacro(tokenize(text, { text: 'library' })));
  return parsed.get(text) as Macro;
}

const tables = new Map<string, Map<string, string>>();

function tableFor(library: Library, platform: Platform): Map<string, string> {
  const key = `${library} ${platform.name}`;
  const own = platform.macros.map((flag) => (flag.includes('=') ? flag.replace('=', ' ') : `${flag} 1`));
  const all = (): string[] => [
    ...COMMON,
    ...limitMacros(platform),
    ...own,
    ...(platform.name === 'windows-x64' ? WINDOWS : []),
    ...libraryMacros(library),
  ];
  if (!tables.has(key)) tables.set(key, new Map(all().map((text) => [/^\w+/.exec(text)?.[0] ?? '', text])));
  return tables.get(key) as Map<string, string>;
}

/** `more` are those of the third-party libraries, and `isDefined` tells of the user's own. */
export function predefinedMacros(
  library: Library,
  platform: Platform,
  more: (name: string) => string | undefined,
  isDefined: (name: string) => boolean,
): (name: string) => Macro | undefined {
  const table = tableFor(library, platform);
  const special = new Map([PASTE, counter(), LINE].map((macro) => [macro.name, macro]));
  return (name) => {
    if (name === 'assert')
      return macroFrom(
        isDefined('NDEBUG')
          ? 'assert(...) void()'
          : 'assert(...) ((__VA_ARGS__) ? void() : ::std::__assertion_fails(#__VA_ARGS__))',
      );
    const text = table.get(name) ?? more(name);
    return text === undefined ? special.get(name) : macroFrom(text);
  };
}
