// The token rules of JSON text, shared by the parser and by its error messages.
import { type ByteBuffer, hex } from './buffers.ts';
import { skipUtf8Sequence } from './utf8.ts';

export const enum Char {
  Nul = 0x00,
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  E = 0x65,
  F = 0x66,
  N = 0x6e,
  T = 0x74,
  U = 0x75,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

/** Setting this bit makes an ASCII letter lower case. */
export const LOWER_CASE = 0x20;

/** A token that breaks off: the library's words for it, and the index of the byte that gave it away. */
export interface Fault {
  message: string;
  at: number;
}

export function isDigit(byte: number): boolean {
  return byte >= Char.Zero && byte <= Char.Nine;
}

const CONTROL_NAMES =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'.split(
    ' ',
  );

/** Control characters that have a one-letter escape. */
export const SHORT_ESCAPES: Readonly<Record<number, string>> = { 8: 'b', 9: 't', 10: 'n', 12: 'f', 13: 'r' };

const UNESCAPED = new Uint8Array(256);
for (const [code, letter] of Object.entries(SHORT_ESCAPES)) UNESCAPED[letter.charCodeAt(0)] = Number(code);
for (const code of [Char.Quote, Char.Backslash, Char.Slash]) UNESCAPED[code] = code;

function stringFault(message: string, at: number): Fault {
  return { message: `invalid string: ${message}`, at };
}

function controlFault(byte: number, at: number): Fault {
  const code = hex(byte, 4);
  const short = byte in SHORT_ESCAPES ? ` or \\${SHORT_ESCAPES[byte]}` : '';
  return stringFault(
    `control character U+${code} (${CONTROL_NAMES[byte]}) must be escaped to \\u${code}${short}`,
    at,
  );
}

function scanHex(bytes: Uint8Array, start: number): number | Fault {
  let unit = 0;
  for (let at = start; at < start + 4; at++) {
    const letter = (bytes[at] | LOWER_CASE) - 0x61;
    if (isDigit(bytes[at])) unit = unit * 16 + bytes[at] - Char.Zero;
    else if (letter >= 0 && letter < 6) unit = unit * 16 + letter + 10;
    else return stringFault("'\\u' must be followed by 4 hex digits", at);
  }
  return unit;
}

/** Reads the code point of the \u escape at `at`, with its second half if it is a surrogate pair. */
function scanCodePoint(bytes: Uint8Array, at: number): number | Fault {
  const high = scanHex(bytes, at + 2);
  if (typeof high !== 'number' || high < 0xd800 || high > 0xdfff) return high;
  if (high >= 0xdc00) return stringFault('surrogate U+DC00..U+DFFF must follow U+D800..U+DBFF', at + 5);
  const unpaired = 'surrogate U+D800..U+DBFF must be followed by U+DC00..U+DFFF';
  if (bytes[at + 6] !== Char.Backslash) return stringFault(unpaired, at + 6);
  if (bytes[at + 7] !== Char.U) return stringFault(unpaired, at + 7);
  const low = scanHex(bytes, at + 8);
  if (typeof low !== 'number') return low;
  if (low < 0xdc00 || low > 0xdfff) return stringFault(unpaired, at + 11);
  return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

export function writeCodePoint(out: ByteBuffer, point: number): void {
  const trailing = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  out.byte(trailing === 0 ? point : ((0xff80 >> trailing) & 0xff) | (point >> (6 * trailing)));
  for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) out.byte(0x80 | ((point >> shift) & 0x3f));
}

/** Scans the string whose quote is at `quote`, decoding it into `out`. Returns the index after it. */
export function scanString(bytes: Uint8Array, quote: number, end: number, out?: ByteBuffer): number | Fault {
  let plainFrom = quote + 1;
  for (let at = plainFrom; at < end;) {
    const byte = bytes[at];
    if (byte >= 0x80) {
      at = skipUtf8Sequence(bytes, at, end);
      if (at < 0) return stringFault('ill-formed UTF-8 byte', ~at);
    } else if (byte < Char.Space) return controlFault(byte, at);
    else if (byte !== Char.Quote && byte !== Char.Backslash) at++;
    else {
      out?.append(bytes, plainFrom, at);
      if (byte === Char.Quote) return at + 1;
      const isUnicode = bytes[at + 1] === Char.U;
      const point = isUnicode ? scanCodePoint(bytes, at) : (UNESCAPED[bytes[at + 1]] ?? 0);
      if (typeof point !== 'number') return point;
      if (!isUnicode && !point) return stringFault('forbidden character after backslash', at + 1);
      if (out) writeCodePoint(out, point);
      plainFrom = at += !isUnicode ? 2 : point < 0x10000 ? 6 : 12;
    }
  }
  return stringFault('missing closing quote', end);
}

/** Returns the index after the digits at `start`, of which the library expects at least one. */
function scanDigits(bytes: Uint8Array, start: number, expected: string): number | Fault {
  let at = start;
  while (isDigit(bytes[at])) at++;
  return at > start ? at : { message: `invalid number; expected ${expected}`, at };
}

/** Returns the index after the number that starts at `start`. */
export function scanNumber(bytes: Uint8Array, start: number): number | Fault {
  const first = bytes[start] === Char.Minus ? start + 1 : start;
  let at = bytes[first] === Char.Zero ? first + 1 : scanDigits(bytes, first, "digit after '-'");
  if (typeof at === 'number' && bytes[at] === Char.Dot) at = scanDigits(bytes, at + 1, "digit after '.'");
  if (typeof at !== 'number' || (bytes[at] | LOWER_CASE) !== Char.E) return at;
  return bytes[at + 1] === Char.Plus || bytes[at + 1] === Char.Minus
    ? scanDigits(bytes, at + 2, 'digit after exponent sign')
    : scanDigits(bytes, at + 1, "'+', '-', or digit after exponent");
}

/** Returns the index after the comment at `slash`. A zero byte ends the text, as it does in the library. */
export function scanComment(bytes: Uint8Array, slash: number): number | Fault {
  let at = slash + 2;
  if (bytes[slash + 1] === Char.Slash) {
    while (bytes[at] && bytes[at] !== Char.LineFeed && bytes[at] !== Char.Return) at++;
    return at + 1;
  }
  if (bytes[slash + 1] !== Char.Star) {
    return { message: "invalid comment; expecting '/' or '*' after '/'", at: slash + 1 };
  }
  for (; bytes[at]; at++) if (bytes[at] === Char.Star && bytes[at + 1] === Char.Slash) return at + 2;
  return { message: "invalid comment; missing closing '*/'", at };
}

export const LITERALS: Readonly<Record<number, string>> = {
  [Char.T]: 'true',
  [Char.F]: 'false',
  [Char.N]: 'null',
};

export function scanLiteral(bytes: Uint8Array, start: number, word: string): number | Fault {
  for (let index = 1; index < word.length; index++) {
    if (bytes[start + index] !== word.charCodeAt(index))
      return { message: 'invalid literal', at: start + index };
  }
  return start + word.length;
}
