import { type Place, type TextName, compileError } from '../rejection.ts';

export interface Token {
  kind: 'word' | 'number' | 'string' | 'char' | 'sign' | 'directive' | 'end';
  text: string;
  at: Place;
  startsLine: boolean;
  /** No space stands between it and the token before. */
  isGlued?: boolean;
}

// `>` is always a token of its own, so that `>>` can close two templates.
const SIGNS = /::|->|\.\.\.|<=>|<<|[-+*/%&|^=!<]=|&&|\|\||\+\+|--|[^]/y;
const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/uy;
const NUMBER = /\.?\d(?:[eEpP][-+]|'\w|[\w.])*/y;
const RAW_OPENING = /(?:u8|[uUL])?R"([^\s()\\]{0,16})\(/y;
const QUOTE_OPENING = /(?:u8|[uUL])?(["'])/y;
const DIRECTIVE_PIECE = /\/[/*]|"(?:[^"\\\n]|\\.){0,4096}"|[^]/y;
const SPACE = /(?:[\s\ufeff]|\\\r?\n){1,4096}/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The end of the line, which a backslash continues. */
function lineEnd(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : Number(text[at + 1] === '\n');
    else if (text[at] === '\n' || text[at] === '\r') return at;
  }
  return text.length;
}

class Lexer {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly name: TextName,
  ) {}

  tokens(): Token[] {
    const tokens: Token[] = [];
    this.skipBlanks();
    for (let startsLine = true; this.at < this.text.length; startsLine = this.skipBlanks()) {
      const start = this.at;
      const kind = this.scan(startsLine);
      tokens.push({
        kind,
        text: this.text.slice(start, this.at),
        at: this.place(start, this.at),
        startsLine,
        isGlued: tokens.at(-1)?.at.end === start,
      });
    }
    return tokens;
  }

  private place(start: number, end: number): Place {
    return { text: this.name, start, end };
  }

  /** Returns whether a line ended on the way. */
  private skipBlanks(): boolean {
    const { text } = this;
    for (let crossedLine = false; ;) {
      const space = matchAt(SPACE, text, this.at)?.[0];
      if (space) {
        crossedLine ||= /[\r\n]/.test(space);
        this.at += space.length;
      } else if (text.startsWith('//', this.at)) this.at = lineEnd(text, this.at);
      else if (text.startsWith('/*', this.at)) this.skipPast('*/', this.at + 2, 'comment');
      else return crossedLine;
    }
  }

  private skipPast(closing: string, from: number, what: string): void {
    const end = this.text.indexOf(closing, from);
    if (end < 0) throw compileError(`This ${what} is never closed.`, this.place(this.at, from));
    this.at = end + closing.length;
  }

  private scan(startsLine: boolean): Token['kind'] {
    const { text, at } = this;
    if (startsLine && text[at] === '#' && this.name === 'declarations') return this.directive();
    const raw = matchAt(RAW_OPENING, text, at);
    if (raw) {
      this.skipPast(`)${raw[1]}"`, at + raw[0].length, 'string');
      return 'string';
    }
    const quote = matchAt(QUOTE_OPENING, text, at);
    if (quote) return this.quoted(quote[1], at + quote[0].length);
    for (const [kind, pattern] of [
      ['word', WORD],
      ['number', NUMBER],
    ] as const) {
      this.at += matchAt(pattern, text, at)?.[0].length ?? 0;
      if (this.at > at) return kind;
    }
    this.at += matchAt(SIGNS, text, at)?.[0].length ?? 1;
    return 'sign';
  }

  private directive(): 'directive' {
    const { text } = this;
    // A block comment may carry the directive over the end of its line.
    for (let end = lineEnd(text, this.at); this.at < end;) {
      const piece = matchAt(DIRECTIVE_PIECE, text, this.at)?.[0] ?? '';
      if (piece === '//') this.at = end;
      else if (piece === '/*') this.skipPast('*/', this.at + 2, 'comment');
      else this.at = Math.min(this.at + piece.length, end);
      if (this.at > end) end = lineEnd(text, this.at);
    }
    return 'directive';
  }

  private quoted(quote: string, from: number): 'string' | 'char' | 'sign' {
    const { text } = this;
    for (let at = from; at < text.length && text[at] !== '\n'; at += text[at] === '\\' ? 2 : 1) {
      if (text[at] !== quote) continue;
      this.at = at + 1;
      return quote === '"' ? 'string' : 'char';
    }
    // A stray quote is harmless inside `#if 0`; the preprocessor rejects it anywhere else.
    this.at = from;
    return 'sign';
  }
}

export function tokenize(text: string, name: TextName): Token[] {
  return new Lexer(text, name).tokens();
}

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** The text of a string or character literal; undefined if it is wide, or no valid UTF-8. */
export function literalText(token: Token): string | undefined {
  const raw = /^R"([^(]*)\(([^]*)\)\1"$/.exec(token.text);
  if (raw) return raw[2];
  if (!/^["']/.test(token.text)) return undefined;
  const escaped = token.text
    .slice(1, -1)
    .replace(
      /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5})|([^]))|%/g,
      (_, hex?: string, octal?: string, short?: string, long?: string, letter?: string) => {
        const byte = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : undefined;
        if (byte !== undefined) return byte > 0xff ? '%' : `%${byte.toString(16).padStart(2, '0')}`;
        const point = short ?? long;
        const character = point
          ? String.fromCodePoint(parseInt(point, 16))
          : letter
            ? (ESCAPES[letter] ?? letter)
            : '%';
        return character === '%' ? '%25' : character;
      },
    );
  try {
    // Byte escapes were written as percent escapes, so that this joins them into characters.
    return decodeURIComponent(escaped);
  } catch {
    return undefined;
  }
}
