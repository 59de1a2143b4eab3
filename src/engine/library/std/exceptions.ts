// <exception>, <stdexcept>, and the ways in which a program ends itself.
import type { Machine } from '../../execute/machine.ts';
import { Undefined } from '../../execute/signals.ts';
import { cString, readable } from '../../execute/strings.ts';
import type { Pointer } from '../../execute/pointers.ts';
import { Scalar } from '../../execute/values.ts';
import { type Family, unknowable } from '../rows.ts';

const WITH_MESSAGE = {
  logic_error: 'exception',
  runtime_error: 'exception',
  invalid_argument: 'logic_error',
  domain_error: 'logic_error',
  length_error: 'logic_error',
  out_of_range: 'logic_error',
  range_error: 'runtime_error',
  overflow_error: 'runtime_error',
  underflow_error: 'runtime_error',
};

const FIXED = {
  bad_cast: ['exception', 'std::bad_cast'],
  bad_alloc: ['exception', 'std::bad_alloc'],
  bad_any_cast: ['bad_cast', 'bad any_cast'],
  bad_optional_access: ['exception', 'bad optional access'],
  bad_variant_access: ['exception', 'bad variant access'],
  bad_function_call: ['exception', 'bad_function_call'],
  bad_weak_ptr: ['exception', 'bad_weak_ptr'],
};

const ends =
  (how: string) =>
  (...args: unknown[]): never => {
    throw new Undefined(`${how} ends the program.`, (args.at(-1) as Machine).tracing.recent);
  };

function failAssertion(text: Pointer, machine: Machine): never {
  throw new Undefined(
    `The assertion ${readable(cString(text))} fails; with NDEBUG it is not checked.`,
    machine.tracing.recent,
  );
}

export const EXCEPTIONS: Family = {
  std: [
    'struct exception { string __message = "std::exception"; exception() {} virtual ~exception() {} virtual const char* what() const { return __message.c_str(); } }',
    ...Object.entries(WITH_MESSAGE).map(([name, base]) => {
      const start = base === 'exception' ? '{ __message = message; }' : `: ${base}(message) {}`;
      return `struct ${name} : ${base} { explicit ${name}(const string& message) ${start} explicit ${name}(const char* message) ${start} }`;
    }),
    ...Object.entries(FIXED).map(
      ([name, [base, message]]) => `struct ${name} : ${base} { ${name}() { __message = "${message}"; } }`,
    ),
    'const char* __what(const exception& error) { return error.what(); }',
    'template <class T> void throw_with_nested(T&& error) { throw error; }',
    ['void __assertion_fails(const char* text)', failAssertion],
    ['void abort()', ends('abort()')],
    ['void terminate()', ends('std::terminate()')],
    ['void exit(int)', ends('exit()')],
    ['void unreachable()', ends('Reaching std::unreachable()')],
    ['void __builtin_unreachable()', ends('Reaching __builtin_unreachable()')],
    ['const char* __where()', unknowable('The name of a file or function')],
    'struct source_location { static source_location current() { return {}; } int line() const { return __line(); } const char* file_name() const { return __where(); } const char* function_name() const { return __where(); } }',
    ['int __line()', unknowable('The number of a line')],
    'long __builtin_expect(long value, long) { return value; }',
    ['int& __errno()', (machine: Machine) => machine.memo('errno', () => new Scalar(0))],
    'enum class errc { invalid_argument = 22, result_out_of_range = 34, value_too_large = 75 }',
  ],
};
