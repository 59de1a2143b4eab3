// The step `value`, as it would be written by hand: with a default that has a C++ type of its own.
import type { Step } from '../engine/copy/request.ts';

const INT64_MAX = 2n ** 63n - 1n;
const UINT64_MAX = 2n ** 64n - 1n;

function stringLiteral(text: string): string {
  // JSON's \u0000 would end a C string, and C++ has no escape for half a surrogate pair.
  return /\\u(0000|d[89a-f])/.test(JSON.stringify(text))
    ? parsed(JSON.stringify(text))
    : JSON.stringify(text);
}

function parsed(json: string): string {
  let fence = '';
  while (json.includes(`)${fence}"`)) fence += '_';
  return `json::parse(R"${fence}(${json})${fence}")`;
}

function integerLiteral(digits: string): string {
  const value = BigInt(digits);
  if (value > UINT64_MAX || value < -INT64_MAX - 1n) return `${digits}.0`;
  return value > INT64_MAX ? `${digits}u` : value < -INT64_MAX ? 'INT64_MIN' : digits;
}

function literalOf(json: string): string {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    return parsed(json);
  }
  if (value === null) return 'nullptr';
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'object') return parsed(json);
  return /^-?\d+$/.test(json) ? integerLiteral(json) : json;
}

export function typedValueStep({ pointer = '', json = '' }: Step): Step {
  const key = /^\/[^/~]*$/.test(pointer)
    ? stringLiteral(pointer.slice(1))
    : `json::json_pointer(${stringLiteral(pointer)})`;
  return { op: 'code', code: `j = j.value(${key}, ${literalOf(json.trim())});` };
}
