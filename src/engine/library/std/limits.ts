// <limits>, <cstdint>, <cstddef>, <numbers>, <bit>, and the integer names of the system.
import type { Argument } from '../../cpp/meaning/entities.ts';
import { constantOf } from '../../cpp/meaning/types.ts';
import { INT, integerRange } from '../../cpp/numbers.ts';
import { type Platform, integerAliases } from '../../cpp/platform.ts';
import { type Place, notModelled } from '../../cpp/rejection.ts';
import type { Family } from '../rows.ts';

const FLOAT_MAX = (2 - 2 ** -23) * 2 ** 127;
const OF_FLOATS: Record<string, [float: number, double: number]> = {
  min: [2 ** -126, 2 ** -1022],
  max: [FLOAT_MAX, Number.MAX_VALUE],
  lowest: [-FLOAT_MAX, -Number.MAX_VALUE],
  epsilon: [2 ** -23, 2 ** -52],
  infinity: [Infinity, Infinity],
  quiet_NaN: [NaN, NaN],
  signaling_NaN: [NaN, NaN],
  denorm_min: [2 ** -149, 2 ** -1074],
  digits: [24, 53],
  digits10: [6, 15],
  max_digits10: [9, 17],
};

function limit(name: string, type: Argument, at: Place): Argument {
  const isCount = name.includes('digits');
  if (type.kind === 'float' && type.bits <= 64)
    return constantOf(isCount ? INT : type, OF_FLOATS[name][Number(type.bits === 64)]);
  if (type.kind === 'bool')
    return constantOf(isCount ? INT : type, Number(name === 'max' || name === 'digits'));
  if (type.kind !== 'integer') throw notModelled(`std::numeric_limits of ${type.name} is not modelled.`, at);
  const { min, max } = integerRange(type);
  const digits = type.bits - Number(type.signed);
  const values: Record<string, number | bigint> = {
    min,
    max,
    lowest: min,
    digits,
    digits10: Math.floor(digits * Math.log10(2)),
  };
  return constantOf(isCount ? INT : type, values[name] ?? 0);
}

const NUMBERS = {
  pi: Math.PI,
  e: Math.E,
  sqrt2: Math.SQRT2,
  ln2: Math.LN2,
  ln10: Math.LN10,
  inv_pi: 1 / Math.PI,
};

export const LIMITS_FAMILY: Family = {
  std: [
    ...Object.keys(OF_FLOATS).map((name) => ({
      name: `__limit_${name}`,
      resolve: ([type]: readonly Argument[], _: unknown, at: Place) => limit(name, type, at),
    })),
    {
      head: 'template <class T> struct numeric_limits',
      rows: [
        ...Object.keys(OF_FLOATS).map((name) =>
          name.includes('digits')
            ? `static constexpr int ${name} = __limit_${name}<T>`
            : `static constexpr T ${name}() { return __limit_${name}<T>; }`,
        ),
        'static constexpr bool is_specialized = is_arithmetic_v<T>, is_signed = is_signed_v<T>, is_integer = is_integral_v<T>',
        'static constexpr bool has_infinity = is_floating_point_v<T>, has_quiet_NaN = is_floating_point_v<T>',
      ],
    },
    'using nullptr_t = decltype(nullptr)',
    'enum class byte : unsigned char {}',
    'template <class T> constexpr T to_integer(byte b) { return T(b); }',
    ...['&', '|', '^'].map(
      (sign) => `constexpr byte operator${sign}(byte a, byte b) { return byte(int(a) ${sign} int(b)); }`,
    ),
    'template <class A, class B> constexpr bool cmp_less(A a, B b) { return (a < 0) != (b < 0) ? a < 0 : a < 0 ? (long long)a < (long long)b : (unsigned long long)a < (unsigned long long)b; }',
    'template <class A, class B> constexpr bool cmp_greater(A a, B b) { return cmp_less(b, a); }',
    'template <class A, class B> constexpr bool cmp_less_equal(A a, B b) { return !cmp_less(b, a); }',
    'template <class A, class B> constexpr bool cmp_greater_equal(A a, B b) { return !cmp_less(a, b); }',
    'template <class A, class B> constexpr bool cmp_equal(A a, B b) { return !cmp_less(a, b) && !cmp_less(b, a); }',
    'template <class A, class B> constexpr bool cmp_not_equal(A a, B b) { return !cmp_equal(a, b); }',
    'template <class R, class T> constexpr bool in_range(T t) { return !cmp_less(t, numeric_limits<R>::min()) && !cmp_less(numeric_limits<R>::max(), t); }',
    ...['<<', '>>'].map(
      (sign) =>
        `template <class T> constexpr byte operator${sign}(byte a, T by) { return byte(static_cast<unsigned char>(unsigned(a) ${sign} by)); }`,
    ),
    ...['<<', '>>', '&', '|', '^'].map(
      (sign) =>
        `template <class T> constexpr byte& operator${sign}=(byte& a, T b) { return a = a ${sign} b; }`,
    ),
    'constexpr byte operator~(byte a) { return byte(255 - int(a)); }',
    'template <class T> constexpr T rotl(T x, int by) { constexpr int n = numeric_limits<T>::digits; by = (by % n + n) % n; return by == 0 ? x : T(x << by | x >> (n - by)); }',
    'template <class T> constexpr T rotr(T x, int by) { return std::rotl(x, -by); }',
    'template <class T> constexpr int popcount(T x) { int n = 0; for (; x; x >>= 1) n += x & 1; return n; }',
    'template <class T> constexpr int bit_width(T x) { int n = 0; for (; x; x >>= 1) ++n; return n; }',
    'template <class T> constexpr bool has_single_bit(T x) { return popcount(x) == 1; }',
    'template <class T> constexpr int countl_zero(T x) { return numeric_limits<T>::digits - bit_width(x); }',
    'template <class T> constexpr int countr_zero(T x) { int n = 0; for (; n < numeric_limits<T>::digits && !(x & 1); x >>= 1) ++n; return n; }',
    'template <class T> constexpr T bit_ceil(T x) { return x <= 1 ? 1 : T(1) << bit_width(T(x - 1)); }',
    'constexpr int __builtin_popcount(unsigned x) { return popcount(x); }',
  ],
  'std::numbers': Object.entries(NUMBERS).flatMap(([name, value]) => [
    `constexpr double ${name} = ${value}`,
    `template <class T> constexpr T ${name}_v = T(${value})`,
  ]),
};

const POSIX = {
  ssize_t: 'ptrdiff_t',
  off_t: 'long',
  pid_t: 'int',
  ...Object.fromEntries(
    ['uid_t', 'gid_t', 'mode_t', 'uint', 'u_int', 'useconds_t', 'socklen_t', 'in_addr_t'].map((name) => [
      name,
      'unsigned int',
    ]),
  ),
  ...Object.fromEntries(['ushort', 'u_short', 'in_port_t'].map((name) => [name, 'unsigned short'])),
  ...Object.fromEntries(['ulong', 'u_long', 'ino_t'].map((name) => [name, 'unsigned long'])),
  ...Object.fromEntries([8, 16, 32, 64].map((bits) => [`u_int${bits}_t`, `uint${bits}_t`])),
  u_char: 'unsigned char',
  dev_t: 'uint64_t',
  suseconds_t: 'long',
};

const WINDOWS = {
  'unsigned char': 'BYTE UCHAR BOOLEAN UINT8',
  'unsigned short': 'WORD USHORT UINT16',
  'unsigned long': 'DWORD ULONG COLORREF',
  'unsigned int': 'UINT UINT32 DWORD32',
  'unsigned long long': 'ULONGLONG DWORD64 UINT64 ULONG64 ULONG_PTR DWORD_PTR UINT_PTR SIZE_T',
  'long long': 'LONGLONG INT64 LONG64 LONG_PTR INT_PTR',
  int: 'BOOL INT INT32',
  long: 'LONG HRESULT',
  short: 'SHORT INT16',
  char: 'CHAR',
  wchar_t: 'WCHAR',
  float: 'FLOAT',
  'const char*': 'LPCSTR',
  'void*': 'HANDLE LPVOID',
};

export function platformFamily(platform: Platform): Family {
  const system =
    platform.name === 'windows-x64'
      ? Object.entries(WINDOWS).flatMap(([type, names]) => names.split(' ').map((name) => [name, type]))
      : Object.entries(POSIX);
  const rows = (aliases: string[][]): string[] => aliases.map(([name, type]) => `using ${name} = ${type}`);
  // Names of the global namespace stand in std too, where look-up ends, so that a user's own always come first.
  return { std: [...rows(integerAliases(platform)), ...rows(system)] };
}
