// What differs from one compiler target to the next.

export const PLATFORM_NAMES = ['linux-x64', 'linux-arm64', 'linux-arm32', 'windows-x64'] as const;
export type PlatformName = (typeof PLATFORM_NAMES)[number];

export interface Platform {
  name: PlatformName;
  title: string;
  longBits: 32 | 64;
  pointerBits: 32 | 64;
  isCharSigned: boolean;
  wchar: { bits: 16 | 32; signed: boolean };
  /** 80 stands for any that holds every 64-bit integer. Undefined where the platform's compilers disagree. */
  longDoubleBits: 64 | 80 | undefined;
  /** What int_fast16_t is on Windows, once the compiler is known. */
  fast16?: 'int' | 'short';
  macros: readonly string[];
}

const LINUX = ['__linux__', '__linux', '__unix__', '__unix', '__gnu_linux__', '__ELF__', '__GNUC__=12'];
const LP64 = ['__LP64__', '_LP64'];

export const PLATFORMS: Readonly<Record<PlatformName, Platform>> = {
  'linux-x64': {
    name: 'linux-x64',
    title: 'Linux x86-64',
    longBits: 64,
    pointerBits: 64,
    isCharSigned: true,
    wchar: { bits: 32, signed: true },
    longDoubleBits: 80,
    macros: [...LINUX, ...LP64, '__x86_64__', '__x86_64', '__amd64__', '__amd64'],
  },
  'linux-arm64': {
    name: 'linux-arm64',
    title: 'Linux ARM64',
    longBits: 64,
    pointerBits: 64,
    isCharSigned: false,
    wchar: { bits: 32, signed: false },
    longDoubleBits: 80,
    macros: [...LINUX, ...LP64, '__aarch64__', '__ARM_ARCH=8', '__CHAR_UNSIGNED__'],
  },
  'linux-arm32': {
    name: 'linux-arm32',
    title: 'Linux ARM32',
    longBits: 32,
    pointerBits: 32,
    isCharSigned: false,
    wchar: { bits: 32, signed: false },
    longDoubleBits: 64,
    macros: [...LINUX, '__arm__', '__ARM_ARCH=7', '__ARM_EABI__', '__CHAR_UNSIGNED__'],
  },
  'windows-x64': {
    name: 'windows-x64',
    title: 'Windows x64',
    longBits: 32,
    pointerBits: 64,
    isCharSigned: true,
    wchar: { bits: 16, signed: false },
    longDoubleBits: undefined,
    macros: ['_WIN32', '_WIN64', '_M_X64=100', '_M_AMD64=100'],
  },
};

/** As after -D: the flags that settle which of the two compilers Windows stands for. */
export const [MSVC_FLAG, MINGW_FLAG] = ['_MSC_VER=1930', '__MINGW64__'];
const MSVC: Platform = { ...PLATFORMS['windows-x64'], longDoubleBits: 64, fast16: 'int' };
const MINGW: Platform = { ...PLATFORMS['windows-x64'], longDoubleBits: 80, fast16: 'short' };

export function platformFor(name: PlatformName, defines: readonly string[]): Platform {
  const has = (macro: RegExp): boolean => name === 'windows-x64' && defines.some((flag) => macro.test(flag));
  return has(/(\b|-D)_MSC_VER\b/) ? MSVC : has(/(\b|-D)__MINGW(32|64)__\b/) ? MINGW : PLATFORMS[name];
}

/** Each is defined by only one of MSVC and MinGW. */
export const WINDOWS_COMPILER_MACROS =
  /^(_MSC_VER|_MSC_FULL_VER|_MSVC_LANG|__MINGW(32|64)__|__GNUC__|__x86_64__)$/;

/** The integer names of the standard and system headers, each with the fundamental type that it stands for. */
export function integerAliases({
  name,
  longBits,
  pointerBits,
  fast16,
}: Platform): [alias: string, type: string][] {
  const isWindows = name === 'windows-x64';
  const widest = longBits === 64 ? 'long' : 'long long';
  const word = pointerBits === 64 ? widest : 'int';
  const byWidth = { 8: 'signed char', 16: 'short', 32: 'int', 64: widest };
  const fast = isWindows
    ? { 8: 'signed char', ...(fast16 && { 16: fast16 }), 32: 'int', 64: widest }
    : { ...byWidth, 16: word, 32: word };
  const stems = [
    ['intmax', widest],
    ['intptr', word],
    ...Object.entries(byWidth).flatMap(([bits, type]) => [
      [`int${bits}`, type],
      [`int_least${bits}`, type],
    ]),
    ...Object.entries(fast).map(([bits, type]) => [`int_fast${bits}`, type]),
  ];
  const unsigned = (type: string): string => `unsigned ${type.replace('signed ', '')}`;
  return [
    ...stems.flatMap(([stem, type]): [string, string][] => [
      [`${stem}_t`, type],
      [`u${stem}_t`, unsigned(type)],
    ]),
    ['size_t', unsigned(word)],
    ['ptrdiff_t', word],
    ['streamsize', word],
    ['time_t', isWindows ? widest : 'long'],
    ['clock_t', 'long'],
  ];
}
