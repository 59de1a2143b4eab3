// Any bytes as a C++ expression that means exactly those bytes.
import { decodeUtf8, encodeUtf8 } from '../json/buffers.ts';
import { firstInvalidUtf8 } from '../json/utf8.ts';

const LINE_BYTES = 96;
const RAW_DELIMITER = 'json';
/** Compilers rewrite or warn of these even in a raw literal: controls, direction marks, a backslash at a line's end. */
const UNSAFE_RAW = /[^\P{C}\n\t]|\\[ \t]*\n|\?\?\//u;

function escapeByte(byte: number): string {
  const character = String.fromCharCode(byte);
  if ('"\\?'.includes(character)) return `\\${character}`;
  // Octal, since a hexadecimal escape would swallow a digit that follows it.
  return byte >= 0x20 && byte < 0x7f ? character : `\\${byte.toString(8).padStart(3, '0')}`;
}

export function stringLiteral(value: string | Uint8Array): string {
  const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
  const text = decodeUtf8(bytes);
  if (firstInvalidUtf8(bytes) < 0 && !UNSAFE_RAW.test(text)) {
    if (!/["\\\n\t?]/.test(text)) return `"${text}"`;
    if (!text.includes(`)${RAW_DELIMITER}"`)) return `R"${RAW_DELIMITER}(${text})${RAW_DELIMITER}"`;
  }
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += LINE_BYTES) {
    lines.push(`"${Array.from(bytes.subarray(at, at + LINE_BYTES), escapeByte).join('')}"`);
  }
  const literal = lines.join('\n      ');
  return bytes.includes(0) ? `std::string(${literal}, ${bytes.length})` : literal;
}

/** Text as line comments that it cannot break out of. */
export function comment(text: string): string {
  const safe = text.replace(/[\p{C}\s]+/gu, ' ').replace(/\\|\?\?\//g, '/');
  return (safe.match(/\S.{0,95}(?= |$)|\S+/g) ?? []).map((line) => `// ${line}`).join('\n');
}
