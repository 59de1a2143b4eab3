import { decodeUtf8, hex } from './buffers.ts';
import { type Halt, libraryError } from './errors.ts';
import type { Library } from './library.ts';
import {
  Char,
  type Fault,
  LITERALS,
  isDigit,
  scanComment,
  scanLiteral,
  scanNumber,
  scanString,
} from './scan.ts';

/** What the parser was reading, and what it wanted, in the library's words. */
const EXPECTATIONS = {
  value: ['value', "'[', '{', or a literal"],
  end: ['value', 'end of input'],
  arrayEnd: ['array', "']'"],
  key: ['object key', 'string literal'],
  colon: ['object separator', "':'"],
  objectEnd: ['object', "'}'"],
} as const;

export interface Mishap {
  text: Uint8Array;
  /** Where the offending token starts. */
  at: number;
  /** Where the last string or number started: the library's "last read" runs from there. */
  lastScalar: number;
  expected: keyof typeof EXPECTATIONS;
  ignoreComments: boolean;
  library: Library;
}

interface Token {
  name: string;
  end: number | Fault;
  isScalar?: boolean;
}

function scanToken({ text, at, ignoreComments }: Mishap): Token {
  const byte = text[at];
  if (!byte) return { name: 'end of input', end: at + 1 };
  if (byte === Char.Quote)
    return { name: 'string literal', end: scanString(text, at, text.length), isScalar: true };
  if (byte === Char.Minus || isDigit(byte))
    return { name: 'number literal', end: scanNumber(text, at), isScalar: true };
  if (byte in LITERALS)
    return { name: `${LITERALS[byte]} literal`, end: scanLiteral(text, at, LITERALS[byte]) };
  if (byte === Char.Slash && ignoreComments) return { name: 'comment', end: scanComment(text, at) };
  if (byte === 0xef && at === 0) {
    const message = 'invalid BOM; must be 0xEF 0xBB 0xBF if given';
    return { name: 'BOM', end: { message, at: text[1] === 0xbb ? 2 : 1 } };
  }
  const sign = String.fromCharCode(byte);
  return { name: `'${sign}'`, end: '[]{}:,'.includes(sign) ? at + 1 : { message: 'invalid literal', at } };
}

/** The line and column that the library reports once it has read `count` bytes. */
function position(text: Uint8Array, count: number, afterNumber: boolean): string {
  let line = 1;
  let lineStart = 0;
  for (
    let at = text.indexOf(Char.LineFeed);
    at >= 0 && at < count;
    at = text.indexOf(Char.LineFeed, at + 1)
  ) {
    line++;
    lineStart = at + 1;
  }
  // The lexer looks one byte past a number. Putting back a line feed restores the line, but not the column.
  const column = afterNumber && text[count] === Char.LineFeed ? 0 : count - lineStart;
  return `parse error at line ${line}, column ${column}`;
}

export function quoteToken(bytes: Uint8Array): string {
  return decodeUtf8(bytes).replace(/[^ -\uffff]/g, (control) => `<U+${hex(control.charCodeAt(0), 4)}>`);
}

/** Words a syntax error as the library does. The parser only has to know where it stopped. */
export function syntaxError(mishap: Mishap): Halt {
  const { text, at, expected } = mishap;
  const { name, end, isScalar } = scanToken(mishap);
  const [context, wanted] = EXPECTATIONS[expected];
  const opening = `syntax error while parsing ${context} - `;

  if (typeof end !== 'number') {
    const lastRead = quoteToken(text.subarray(isScalar ? at : mishap.lastScalar, end.at + 1));
    const hint = expected === 'value' ? '' : `; expected ${wanted}`;
    const message = `${opening}${end.message}; last read: '${lastRead}'${hint}`;
    return libraryError(101, `${position(text, end.at + 1, false)}: ${message}`, { offset: end.at });
  }
  const message =
    at === 0 && name === 'end of input' && mishap.library !== '3.11.2'
      ? 'attempting to parse an empty input; check that your input string or stream contains the expected JSON'
      : `${opening}unexpected ${name}; expected ${wanted}`;
  return libraryError(101, `${position(text, end, name === 'number literal')}: ${message}`, { offset: at });
}
