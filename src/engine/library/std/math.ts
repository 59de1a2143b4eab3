// <cmath> and the arithmetic of <cstdlib>.
import type { Machine } from '../../execute/machine.ts';
import type { Scalar } from '../../execute/values.ts';
import type { Family, Row } from '../rows.ts';
import { isNegative } from './decimal.ts';
import { TRANSCENDENTAL_NAMES, transcendental } from './transcendental.ts';

const roundToEven = (x: number): number => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

const EXACT: Record<string, (x: number, y: number) => number> = {
  fabs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  rint: roundToEven,
  nearbyint: roundToEven,
  sqrt: Math.sqrt,
  fmod: (x, y) => x % y,
  remainder: (x, y) => x - y * roundToEven(x / y),
  fmin: (x, y) => (Number.isNaN(x) || y < x ? y : x),
  fmax: (x, y) => (Number.isNaN(x) || y > x ? y : x),
  copysign: (x, y) => (isNegative(y) ? -Math.abs(x) : Math.abs(x)),
};

const BINARY = /^(fmod|remainder|fmin|fmax|copysign|pow|hypot|atan2)$/;
/** What one of the transcendental functions costs, in operations. */
const COST = 300;

function overloads(name: string, compute: (values: number[], machine: Machine) => number): Row[] {
  const count = BINARY.test(name) ? 2 : 1;
  const native =
    (round: (value: number) => number) =>
    (...args: unknown[]): number =>
      round(
        compute(
          (args.slice(0, count) as Scalar[]).map(({ number }) => number),
          args[count] as Machine,
        ),
      );
  const list = (type: string): string => Array.from({ length: count }, () => type).join(', ');
  return [
    [`double ${name}(${list('double')})`, native((value) => value)],
    [`float ${name}(${list('float')})`, native(Math.fround)],
    [`float ${name}f(${list('float')})`, native(Math.fround)],
    count === 1
      ? `template <class T> requires (is_integral_v<T>) double ${name}(T x) { return std::${name}(double(x)); }`
      : `template <class A, class B> requires (is_arithmetic_v<A> && is_arithmetic_v<B>) double ${name}(A x, B y) { return std::${name}(double(x), double(y)); }`,
  ];
}

function correctlyRounded(name: string, values: number[], machine: Machine): number {
  const result = transcendental(name, ...values);
  machine.charge(COST);
  if (!Number.isInteger(result))
    machine.assume(`std::${name} is taken to round correctly; a C library may differ in the last digit.`);
  return result;
}

const QUESTIONS = {
  isnan: Number.isNaN,
  isfinite: Number.isFinite,
  isinf: (x: number) => Math.abs(x) === Infinity,
  signbit: isNegative,
};

export const MATH: Family = {
  std: [
    ...Object.entries(EXACT).flatMap(([name, compute]) => overloads(name, ([x, y]) => compute(x, y))),
    ...TRANSCENDENTAL_NAMES.flatMap((name) =>
      overloads(name, (values, machine) => correctlyRounded(name, values, machine)),
    ),
    ...Object.entries(QUESTIONS).map(([name, holds]): Row => [
      `template <class T> requires (is_arithmetic_v<T>) bool ${name}(T)`,
      ({ number }: Scalar) => holds(number),
    ]),
    ...['int', 'long', 'long long'].map((type) => `${type} abs(${type} x) { return x < 0 ? -x : x; }`),
    ...['float', 'double'].map((type) => `${type} abs(${type} x) { return fabs(x); }`),
    'long labs(long x) { return abs(x); }',
    'long long llabs(long long x) { return abs(x); }',
    ...Object.entries({ lround: 'round', lrint: 'rint' }).flatMap(([name, plain]) =>
      ['', 'f'].flatMap((suffix) => [
        `long ${name}${suffix}(${suffix ? 'float' : 'double'} x) { return ${plain}(x); }`,
        `long long l${name}${suffix}(${suffix ? 'float' : 'double'} x) { return ${plain}(x); }`,
      ]),
    ),
    ['double ldexp(double, int)', (x: Scalar, power: Scalar) => x.number * 2 ** power.number],
    'template <class T> T modf(type_identity_t<T> x, T* whole) { *whole = trunc(x); return copysign(isinf(x) ? T(0) : x - *whole, x); }',
    'double nan(const char*) { return numeric_limits<double>::quiet_NaN(); }',
    'float nanf(const char*) { return numeric_limits<float>::quiet_NaN(); }',
    'template <class T> struct __division { T quot, rem; }',
    'template <class T> __division<T> div(T a, type_identity_t<T> b) { return {a / b, a % b}; }',
    'using div_t = __division<int>',
    ...Object.entries({ ldiv: 'long', lldiv: 'long long' }).flatMap(([name, type]) => [
      `using ${name}_t = __division<${type}>`,
      `${name}_t ${name}(${type} a, ${type} b) { return std::div(a, b); }`,
    ]),
    // Exact at both ends, and never beyond the far one on the way there.
    ...['float', 'double'].map(
      (
        type,
      ) => `${type} lerp(${type} from, ${type} to, ${type} part) { if (from == 0 || to == 0 || (from < 0) != (to < 0)) return part * to + (1 - part) * from;
  ${type} near = part == 1 ? to : from + part * (to - from); return (part > 1) == (to > from) ? std::max(near, to) : std::min(near, to); }`,
    ),
  ],
};
