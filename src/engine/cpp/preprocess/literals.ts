// What the letters of a literal mean.
import { encodeUtf8 } from '../../json/buffers.ts';

export interface NumberLiteral {
  value: bigint | number;
  /** In lower case: `u`, `ll`, `f`, or a user-defined one such as `ms`. */
  suffix: string;
  isDecimal: boolean;
}

export function readNumber(written: string): NumberLiteral | undefined {
  const text = written.replaceAll("'", '');
  if (text.length > 400) return undefined;
  const standard = (suffix: string): string => (suffix.startsWith('_') ? suffix : suffix.toLowerCase());
  const hex = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)(\w*)$/i.exec(text);
  if (hex) {
    const value = Number(BigInt(`0x0${hex[1]}${hex[2]}`)) * 2 ** (Number(hex[3]) - 4 * hex[2].length);
    return { value, suffix: standard(hex[4]), isDecimal: false };
  }
  const real = /^((?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+)(\w*)$/i.exec(text);
  if (real) return { value: Number(real[1]), suffix: standard(real[2]), isDecimal: true };
  const whole = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)([a-z_]\w*)?$/i.exec(text);
  if (!whole) return undefined;
  const value = BigInt(whole[1].replace(/^0(?=\d)/, '0o'));
  return { value, suffix: standard(whole[2] ?? ''), isDecimal: whole[1][0] !== '0' };
}

export interface QuotedLiteral {
  /** `u8`, `u`, `U`, `L` or nothing. */
  prefix: string;
  /** Bytes for a narrow literal, and code points for a wide one. */
  units: number[];
  suffix: string;
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const PIECE = /\\(?:\r?\n|([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))|[^\\]+/g;

export function readQuoted(written: string): QuotedLiteral {
  const [opening, prefix = '', raw, quote] = /^(u8|[uUL])?(R?)(["'])/.exec(written) ?? ['', '', '', '"'];
  const closing = written.lastIndexOf(quote);
  const body = written.slice(opening.length, closing);
  const units: number[] = [];
  const add = (text: string): void => {
    if (prefix === '' || prefix === 'u8') for (const byte of encodeUtf8(text)) units.push(byte);
    else for (const character of text) units.push(character.codePointAt(0) ?? 0);
  };
  if (raw) add(body.slice(body.indexOf('(') + 1, body.lastIndexOf(')')).replaceAll('\r\n', '\n'));
  for (const [piece, octal, hex, short, long, sign] of raw ? [] : body.matchAll(PIECE)) {
    if (octal ?? hex) units.push(octal ? parseInt(octal, 8) : parseInt(hex, 16));
    else if (short ?? long) add(String.fromCodePoint(Math.min(parseInt(short ?? long, 16), 0x10ffff)));
    else if (sign) units.push(ESCAPES[sign] ?? sign.charCodeAt(0));
    else if (piece[0] !== '\\') add(piece);
  }
  return { prefix, units, suffix: written.slice(closing + 1) };
}
