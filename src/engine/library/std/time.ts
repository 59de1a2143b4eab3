// <chrono>, <ratio> and <ctime>. Nothing here knows the time, or the time zone.
import { notModelled } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { cString } from '../../execute/strings.ts';
import type { Pointer } from '../../execute/pointers.ts';
import type { Instance, Scalar, Text } from '../../execute/values.ts';
import { NONE } from '../../json/kinds.ts';
import { type Family, unknowable } from '../rows.ts';
import { computed } from './scanning.ts';
import { COMPARISON_SIGNS } from './utility.ts';

const TM_FIELDS = ['sec', 'min', 'hour', 'mday', 'mon', 'year', 'wday', 'yday', 'isdst'];
const DAY = 86_400;
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const SHORTHANDS: Record<string, string> = { F: '%Y-%m-%d', T: '%H:%M:%S', R: '%H:%M', D: '%m/%d/%y' };
/** For each directive: the field, its digits, what is added to it, and its range as written. */
const NUMERIC: Record<string, [field: number, digits: number, offset: number, least: number, most: number]> =
  {
    S: [0, 2, 0, 0, 60],
    M: [1, 2, 0, 0, 59],
    H: [2, 2, 0, 0, 23],
    d: [3, 2, 0, 1, 31],
    m: [4, 2, 1, 1, 12],
    Y: [5, 4, 1900, 0, 9999],
    j: [7, 3, 1, 1, 366],
  };

const expanded = (format: Pointer): string =>
  cString(format).replace(/%(.)/g, (whole, letter: string) => SHORTHANDS[letter] ?? whole);
const fieldOf = (time: Instance, index: number): number => (time.parts[index] as Scalar).number;

function breakDown({ number, origin }: Scalar, time: Instance, machine: Machine): void {
  const date = new Date(number * 1000);
  if (Number.isNaN(date.getTime()))
    throw notModelled('This time is too far away to be modelled.', machine.site);
  const yearDay = Math.floor(
    (date.getTime() - new Date(0).setUTCFullYear(date.getUTCFullYear())) / DAY / 1000,
  );
  const fields = [
    date.getUTCSeconds(),
    date.getUTCMinutes(),
    date.getUTCHours(),
    date.getUTCDate(),
    date.getUTCMonth(),
    date.getUTCFullYear() - 1900,
    date.getUTCDay(),
    yearDay,
    0,
  ];
  for (const [index, value] of fields.entries()) time.parts[index].become(computed(value, origin));
}

function secondsOf(time: Instance, machine: Machine): Scalar {
  const [second, minute, hour, day, month, year] = [0, 1, 2, 3, 4, 5].map((index) => fieldOf(time, index));
  const seconds =
    new Date(0).setUTCFullYear(year + 1900, month, day) / 1000 + hour * 3600 + minute * 60 + second;
  const result = computed(
    seconds,
    time.parts.reduce((merged, part) => machine.tracing.merge(merged, part.origin), NONE),
  );
  breakDown(result, time, machine);
  return result;
}

function formatTime(time: Instance, format: Pointer, machine: Machine): string {
  time.origin = time.parts.reduce((merged, part) => machine.tracing.merge(merged, part.origin), NONE);
  return expanded(format).replace(/%(.)/g, (whole, letter: string) => {
    if (letter in NUMERIC)
      return String(fieldOf(time, NUMERIC[letter][0]) + NUMERIC[letter][2]).padStart(
        letter === 'Y' ? 0 : NUMERIC[letter][1],
        '0',
      );
    if (/[abAB]/.test(letter))
      return (/a/i.test(letter) ? DAYS[fieldOf(time, 6)] : MONTHS[fieldOf(time, 4)]).slice(
        0,
        /[ab]/.test(letter) ? 3 : undefined,
      );
    if (letter === 'y') return String(fieldOf(time, 5) % 100).padStart(2, '0');
    if (letter === '%') return letter;
    throw notModelled(`${whole} in a time's format is not modelled.`, machine.site);
  });
}

/** How many characters were used, or -1. */
function parseTime(text: Text, time: Instance, format: Pointer, machine: Machine): number {
  let at = 0;
  for (const [piece, letter] of expanded(format).matchAll(/%(.)|[^]/g)) {
    if (letter && !(letter in NUMERIC))
      throw notModelled(`${piece} in a time's format is not modelled.`, machine.site);
    if (at >= text.value.length && at > 0)
      throw notModelled('Standard libraries differ on a time that is cut short.', machine.site);
    if (/\s/.test(piece)) at = text.value.length - text.value.slice(at).trimStart().length;
    else if (!letter) {
      if (text.value[at++] !== piece) return -1;
    } else {
      const [field, digits, offset, least, most] = NUMERIC[letter];
      const written = /^\d*/.exec(text.value.slice(at, at + digits))?.[0] ?? '';
      if (!written || Number(written) < least || Number(written) > most) return -1;
      time.parts[field].become(computed(Number(written) - offset, text.origin));
      at += written.length;
    }
  }
  return at;
}

const UNITS = {
  nanoseconds: 'nano',
  microseconds: 'micro',
  milliseconds: 'milli',
  seconds: 'ratio<1>',
  minutes: 'ratio<60>',
  hours: 'ratio<3600>',
  days: 'ratio<86400>',
  weeks: 'ratio<604800>',
  months: 'ratio<2629746>',
  years: 'ratio<31556952>',
};
const SUFFIXES = {
  ns: 'nanoseconds',
  us: 'microseconds',
  ms: 'milliseconds',
  s: 'seconds',
  min: 'minutes',
  h: 'hours',
};
const TWO = 'template <class R, class P, class S, class Q>';
const DURATIONS = '(const duration<R, P>& a, const duration<S, Q>& b) { using C = __common<R, P, S, Q>;';
const POINT = 'template <class K, class D, class E>';
const calendarField = (name: string, type: string, valid: string): string =>
  `struct ${name} { ${type} __value; ${name}() = default; explicit ${name}(${type} value) : __value(${type === 'int' ? 'short' : 'static_cast<unsigned char>'}(value)) {} explicit operator ${type}() const { return __value; }
    bool ok() const { return ${valid}; } auto operator<=>(const ${name}&) const = default; }`;

export const TIME: Family = {
  std: [
    `template <intmax_t N, intmax_t D = 1> struct ratio { static constexpr intmax_t num = N / std::gcd(N, D), den = D / std::gcd(N, D); using type = ratio<num, den>; }`,
    'template <class A, class B> using ratio_multiply = typename ratio<A::num * B::num, A::den * B::den>::type',
    'template <class A, class B> using ratio_divide = typename ratio<A::num / std::gcd(A::num, B::num) * (B::den / std::gcd(A::den, B::den)), A::den / std::gcd(A::den, B::den) * (B::num / std::gcd(A::num, B::num))>::type',
    ...Object.entries({
      nano: '1, 1000000000',
      micro: '1, 1000000',
      milli: '1, 1000',
      centi: '1, 100',
      deci: '1, 10',
      kilo: '1000',
      mega: '1000000',
    }).map(([name, value]) => `using ${name} = ratio<${value}>`),
    ...Object.entries(SUFFIXES).flatMap(([suffix, unit]) => [
      `chrono::${unit} operator""${suffix}(unsigned long long count) { return chrono::${unit}(count); }`,
      `auto operator""${suffix}(long double count) { return chrono::duration<double, chrono::${unit}::period>(double(count)); }`,
    ]),
    `struct tm { int ${TM_FIELDS.map((name) => `tm_${name}`).join(', ')}; }`,
    'struct timespec { time_t tv_sec; long tv_nsec; }',
    'struct timeval { time_t tv_sec; long tv_usec; }',
    ['time_t time(time_t*)', unknowable('The time')],
    ['time_t mktime(tm*)', unknowable('The time zone, which mktime needs,')],
    ['tm* localtime(const time_t*)', unknowable('The time zone, which localtime needs,')],
    ['void __break_down(time_t, tm&)', breakDown],
    ['time_t __seconds_of(tm&)', secondsOf],
    ['string __format_time(const tm&, const char* format)', formatTime],
    ['int __parse_time(const string&, tm&, const char* format)', parseTime],
    'tm* gmtime_r(const time_t* time, tm* out) { __break_down(*time, *out); return out; }',
    'tm* gmtime(const time_t* time) { return gmtime_r(time, new tm()); }',
    'time_t timegm(tm* time) { return __seconds_of(*time); }',
    'double difftime(time_t a, time_t b) { return a - b; }',
    'size_t strftime(char* out, size_t size, const char* format, const tm* time) { string text = __format_time(*time, format); if (text.size() >= size) return 0; strcpy(out, text.c_str()); return text.size(); }',
    'char* strptime(const char* text, const char* format, tm* time) { int used = __parse_time(text, *time, format); return used < 0 ? nullptr : const_cast<char*>(text) + used; }',
    'string put_time(const tm* time, const char* format) { return __format_time(*time, format); }',
    `auto get_time(tm* time, const char* format) { return __manipulator{[=](ios& s) { if (!s.__is_ready()) return;
      int used = __parse_time(s.str().substr(s.tellg()), *time, format); if (used < 0) return s.setstate(ios::failbit); s.__move(used); s.peek(); }}; }`,
  ],
  'std::chrono_literals': [],
  'std::chrono': [
    {
      head: 'template <class R, class P = ratio<1>> struct duration',
      rows: [
        'using rep = R; using period = typename P::type; R __count',
        'duration() = default',
        'template <class T> requires is_convertible_v<const T&, R> && (is_floating_point_v<R> || !is_floating_point_v<T>) explicit duration(const T& count) : __count(static_cast<R>(count)) {}',
        'template <class S, class Q> requires is_floating_point_v<R> || (ratio_divide<Q, P>::den == 1 && !is_floating_point_v<S>) duration(const duration<S, Q>& other) : __count(duration_cast<duration>(other).count()) {}',
        'R count() const { return __count; }',
        'static duration zero() { return duration(R(0)); } static duration min() { return duration(numeric_limits<R>::lowest()); } static duration max() { return duration(numeric_limits<R>::max()); }',
        'duration operator-() const { return duration(-__count); } duration& operator++() { ++__count; return *this; }',
        ...['+=', '-=', '%='].map(
          (sign) =>
            `duration& operator${sign}(const duration& other) { __count ${sign} other.__count; return *this; }`,
        ),
        ...['*=', '/='].map(
          (sign) => `duration& operator${sign}(const R& by) { __count ${sign} by; return *this; }`,
        ),
      ],
    },
    ...Object.entries(UNITS).map(([name, period]) => `using ${name} = duration<int64_t, ${period}>`),
    'template <class R, class P, class S, class Q> using __common = duration<common_type_t<R, S>, ratio<std::gcd(P::num, Q::num), std::lcm(P::den, Q::den)>>',
    `template <class To, class R, class P> To duration_cast(const duration<R, P>& from) {
      using F = ratio_divide<P, typename To::period>; using T = typename To::rep; using C = common_type_t<T, R, intmax_t>;
      if constexpr (F::num == 1 && F::den == 1) return To(static_cast<T>(from.count()));
      else if constexpr (F::num == 1) return To(static_cast<T>(C(from.count()) / C(F::den)));
      else if constexpr (F::den == 1) return To(static_cast<T>(C(from.count()) * C(F::num)));
      else return To(static_cast<T>(C(from.count()) * C(F::num) / C(F::den))); }`,
    ...['+', '-', '%'].map(
      (sign) => `${TWO} auto operator${sign}${DURATIONS} return C(C(a).count() ${sign} C(b).count()); }`,
    ),
    ...['/', '<=>', ...COMPARISON_SIGNS].map(
      (sign) => `${TWO} auto operator${sign}${DURATIONS} return C(a).count() ${sign} C(b).count(); }`,
    ),
    ...['*', '/', '%'].map(
      (sign) =>
        `template <class R, class P, class T> requires (is_arithmetic_v<T>) auto operator${sign}(const duration<R, P>& a, const T& by) { using C = common_type_t<R, T>; return duration<C, P>(C(a.count()) ${sign} by); }`,
    ),
    'template <class R, class P, class T> requires (is_arithmetic_v<T>) auto operator*(const T& by, const duration<R, P>& a) { return a * by; }',
    'template <class To, class R, class P> To floor(const duration<R, P>& d) { To t = duration_cast<To>(d); return t > d ? To(t - To(1)) : t; }',
    'template <class To, class R, class P> To ceil(const duration<R, P>& d) { To t = duration_cast<To>(d); return t < d ? To(t + To(1)) : t; }',
    'template <class To, class R, class P> To round(const duration<R, P>& d) { To low = chrono::floor<To>(d), high = low + To(1); return d - low == high - d ? (low.count() & 1 ? high : low) : d - low < high - d ? low : high; }',
    'template <class R, class P> duration<R, P> abs(duration<R, P> d) { return d.count() < 0 ? -d : d; }',
    {
      head: 'template <class K, class D = typename K::duration> struct time_point',
      rows: [
        'using clock = K; using duration = D; using rep = typename D::rep; using period = typename D::period; D __since{}',
        'time_point() {} explicit time_point(const D& since) : __since(since) {}',
        'template <class E> requires is_convertible_v<E, D> time_point(const time_point<K, E>& other) : __since(other.__since) {}',
        'D time_since_epoch() const { return __since; }',
        'static time_point min() { return time_point(D::min()); } static time_point max() { return time_point(D::max()); }',
        ...['+=', '-='].map(
          (sign) => `time_point& operator${sign}(const D& by) { __since ${sign} by; return *this; }`,
        ),
      ],
    },
    ...['+', '-'].map(
      (sign) =>
        `template <class K, class D, class R, class P> auto operator${sign}(const time_point<K, D>& a, const duration<R, P>& b) { return time_point<K, decltype(a.__since ${sign} b)>(a.__since ${sign} b); }`,
    ),
    ...['-', '<=>', ...COMPARISON_SIGNS].map(
      (sign) =>
        `${POINT} auto operator${sign}(const time_point<K, D>& a, const time_point<K, E>& b) { return a.__since ${sign} b.__since; }`,
    ),
    ...Object.entries({ time_point_cast: 'duration_cast', floor: 'floor', ceil: 'ceil', round: 'round' }).map(
      ([name, inner]) =>
        `template <class To, class K, class D> time_point<K, To> ${name}(const time_point<K, D>& point) { return time_point<K, To>(chrono::${inner}<To>(point.__since)); }`,
    ),
    ...['system_clock', 'steady_clock'].map((name) => ({
      head: `struct ${name}`,
      rows: [
        `using duration = __tick<${name === 'system_clock'}>; using rep = typename duration::rep; using period = typename duration::period; using time_point = chrono::time_point<${name}, duration>`,
        ['static time_point now()', unknowable('The time')] as const,
        'static time_t to_time_t(const time_point& point) { return duration_cast<seconds>(point.time_since_epoch()).count(); }',
        'static time_point from_time_t(time_t time) { return time_point(seconds(time)); }',
      ],
    })),
    'template <bool IsSystem> using __tick = enable_if_t<__knows_tick<IsSystem>, nanoseconds>',
    {
      name: '__knows_tick',
      resolve([isSystem], { unit }, at) {
        if (isSystem.id === '1' && unit.platform.name === 'windows-x64')
          throw notModelled(
            'system_clock counts in 100 ns with MSVC and in 1 ns with MinGW, so Windows has no one answer.',
            at,
          );
        return { ...isSystem, id: '1' };
      },
    },
    'using high_resolution_clock = system_clock',
    'template <class D> using sys_time = time_point<system_clock, D>',
    'using sys_seconds = sys_time<seconds>',
    'using sys_days = sys_time<days>',
    calendarField('year', 'int', '__value != -32768'),
    calendarField('month', 'unsigned', '__value >= 1 && __value <= 12'),
    calendarField('day', 'unsigned', '__value >= 1 && __value <= 31'),
    'struct year_month { chrono::year __year; chrono::month __month; }',
    'year_month operator/(year y, month m) { return {y, m}; }',
    'year_month operator/(year y, int m) { return {y, month(m)}; }',
    'year_month_day operator/(year_month start, day d) { return {start.__year, start.__month, d}; }',
    'year_month_day operator/(year_month start, int d) { return start / day(d); }',
    {
      head: 'struct year_month_day',
      rows: [
        'chrono::year __year; chrono::month __month; chrono::day __day',
        'year_month_day() = default; year_month_day(chrono::year y, chrono::month m, chrono::day d) : __year(y), __month(m), __day(d) {}',
        `year_month_day(const sys_days& date) { tm t{}; __break_down(date.time_since_epoch().count() * ${DAY}, t); __year = chrono::year(t.tm_year + 1900); __month = chrono::month(t.tm_mon + 1); __day = chrono::day(t.tm_mday); }`,
        `operator sys_days() const { tm t{0, 0, 0, int(unsigned(__day)), int(unsigned(__month)) - 1, int(__year) - 1900}; return sys_days(days(timegm(&t) / ${DAY})); }`,
        'chrono::year year() const { return __year; } chrono::month month() const { return __month; } chrono::day day() const { return __day; }',
        'bool ok() const { return __month.ok() && year_month_day(sys_days(*this)) == *this; }',
        'auto operator<=>(const year_month_day&) const = default',
      ],
    },
    'year_month_day operator+(const year_month_day& date, months by) { int all = int(date.year()) * 12 + int(unsigned(date.month())) - 1 + by.count(), rest = (all % 12 + 12) % 12; return {year((all - rest) / 12), month(rest + 1), date.day()}; }',
    'year_month_day operator+(const year_month_day& date, years by) { return date + months(by); }',
    ...['months', 'years'].flatMap((unit) => [
      `year_month_day operator-(const year_month_day& date, ${unit} by) { return date + -by; }`,
      ...['+', '-'].map(
        (sign) =>
          `year_month_day& operator${sign}=(year_month_day& date, ${unit} by) { return date = date ${sign} by; }`,
      ),
    ]),
    'struct last_spec {}',
    'constexpr last_spec last{}',
    'year_month_day operator/(year_month start, last_spec) { return sys_days(start / 1 + months(1)) - days(1); }',
    `struct weekday { unsigned __value; weekday(const sys_days& date) : __value((date.time_since_epoch().count() % 7 + 11) % 7) {}
      unsigned c_encoding() const { return __value; } unsigned iso_encoding() const { return __value == 0 ? 7 : __value; } }`,
    `template <class D> struct hh_mm_ss { D __since; explicit hh_mm_ss(D since) : __since(since) {} bool is_negative() const { return __since.count() < 0; }
      chrono::hours hours() const { return duration_cast<chrono::hours>(chrono::abs(__since)); }
      chrono::minutes minutes() const { return duration_cast<chrono::minutes>(chrono::abs(__since) - hours()); }
      chrono::seconds seconds() const { return duration_cast<chrono::seconds>(chrono::abs(__since) - hours() - minutes()); }
      auto subseconds() const { return chrono::abs(__since) - hours() - minutes() - seconds(); } }`,
  ],
};
