// Text to preprocessing tokens. Nothing is an error here: what is no token of C++ becomes a `stray` one.
import type { Place, Rejection } from '../rejection.ts';
import type { Folded } from './folding.ts';
import type { Stretch } from './stretches.ts';

export type TokenKind = 'word' | 'number' | 'string' | 'char' | 'sign' | 'stray' | 'gap' | 'stretch' | 'end';

export interface Token {
  kind: TokenKind;
  text: string;
  /** What to point the user at: the token itself, or the use of the macro that made it. */
  at: Place;
  /** Where its letters stand. */
  spelled: Place;
  isSpaced: boolean;
  startsLine: boolean;
  /** The macros that it came through, innermost first. */
  via?: Expansion;
  /** The name of a macro, met within that macro, and so never expanded. */
  isPainted?: boolean;
  /** For a `gap`: text that may or may not be compiled. */
  gap?: { words: ReadonlySet<string>; rejection: Rejection };
  /** For a `stretch`, which stands for many tokens: before its macros are expanded, or after. */
  stretch?: Stretch;
  folded?: Folded;
}

export interface Expansion {
  name: string;
  nameAt: Place;
  closingAt: Place;
  outer?: Expansion;
}

export type Source = Omit<Place, 'start' | 'end'>;

const SKIPPED = /(?:[ \t\f\v\r\ufeff\u00a0]+|\\[ \t]*\r?\n|\/\/(?:\\\r?\n|[^\n])*|\/\*[^]*?(?:\*\/|$))+/y;
const RAW_STRING = /(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?\)\1"\w*/y;
const CHARACTER = /(?:u8|[uUL])?'(?:[^'\\\n]|\\.){1,12}'\w*/y;
const PLAIN_STRING = /(?:u8|[uUL])?"[^"\\\n]*(?:\\\r?[^][^"\\\n]*)*"\w*/y;
const WORD = /[A-Za-z_$\u00c0-\u1fff\u3040-\ud7ff][\w$\u00c0-\u1fff\u3040-\ud7ff]*/y;
const NUMBER = /\.?\d(?:[eEpP][-+]|'?\w|\.)*/y;
const SIGN =
  /\.\.\.|<=>|<<=|>>=|->\*|::|->|\+\+|--|<<|>>|&&|\|\||##|\.\*|[-+*/%&|^!=<>]=|[-+*/%&|^!=<>~?:;,.#()[\]{}]/y;
const RULES: [RegExp, TokenKind][] = [
  [WORD, 'word'],
  [NUMBER, 'number'],
  [SIGN, 'sign'],
];
const QUOTE_AHEAD = /(?:u8|[uUL])?R?["']/y;

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function scan(text: string, start: number): [TokenKind, number] {
  const afterQuote = endOf(QUOTE_AHEAD, text, start);
  if (afterQuote > 0) {
    const isString = text[afterQuote - 1] === '"';
    const isRaw = afterQuote - start > 1 && text[afterQuote - 2] === 'R';
    const end = endOf(isString ? (isRaw ? RAW_STRING : PLAIN_STRING) : CHARACTER, text, start);
    if (end > 0) return [isString ? 'string' : 'char', end];
  }
  for (const [pattern, kind] of RULES) {
    const end = endOf(pattern, text, start);
    if (end > 0) return [kind, end];
  }
  return ['stray', start + 1];
}

const codesOf = (pattern: RegExp): boolean[] =>
  Array.from({ length: 128 }, (_, code) => pattern.test(String.fromCharCode(code)));
// The commonest tokens are told by their first letter, which takes a fraction of the time that the rules take.
const STARTS_ONLY_WORD = codesOf(/(?![uULR])[A-Za-z_]/);
const IS_WHOLE_SIGN = codesOf(/[;,()[\]{}~?]/);

/** Goes from token to token. */
export class Scanner {
  kind: TokenKind = 'end';
  start = 0;
  /** Where the line of the token before has ended; -1 if this one stands on it too. */
  lineEnd = -1;

  constructor(
    private readonly text: string,
    public end: number = 0,
  ) {}

  /** False if there is none left. */
  next(): boolean {
    const { text } = this;
    this.lineEnd = -1;
    for (let start = this.end; start < text.length; start++) {
      const code = text.charCodeAt(start);
      if (code === 10 && this.lineEnd < 0) this.lineEnd = start + 1;
      if (code === 10 || code === 32) continue;
      if (STARTS_ONLY_WORD[code]) return this.found('word', start, endOf(WORD, text, start));
      if (IS_WHOLE_SIGN[code]) return this.found('sign', start, start + 1);
      const skipped = endOf(SKIPPED, text, start);
      if (skipped < 0) {
        const [kind, end] = scan(text, start);
        return this.found(kind, start, end);
      }
      start = skipped - 1;
    }
    return false;
  }

  private found(kind: TokenKind, start: number, end: number): true {
    this.kind = kind;
    this.start = start;
    this.end = end;
    return true;
  }
}

export function placeIn(source: Source, start: number, end: number): Place {
  const { text, file } = source;
  if (text === 'declarations') return { text, start, end };
  return text === 'file' ? { text, file, start, end } : { ...source, start, end };
}

/** `offset` is where the text stands in its source, at the start of a line. */
export function tokenize(text: string, source: Source, offset: number = 0): Token[] {
  const tokens: Token[] = [];
  const scanner = new Scanner(text);
  for (let before = offset > 0 ? -1 : 0; scanner.next(); before = scanner.end) {
    const { kind, start, end, lineEnd } = scanner;
    const at = placeIn(source, offset + start, offset + end);
    const startsLine = lineEnd >= 0 || tokens.length === 0;
    tokens.push({
      kind,
      text: text.slice(start, end),
      at,
      spelled: at,
      isSpaced: start > before,
      startsLine,
    });
  }
  return tokens;
}

/** How many tokens the parser makes of one. It splits `>>` in two. */
export function widthOf({ text, folded }: Token): number {
  return folded?.expanded.width ?? (text === '>>' || text === '>>=' ? 2 : 1);
}

/** Tokens as text again, with one space wherever there was any. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text, isSpaced }, index) => (isSpaced && index > 0 ? ` ${text}` : text)).join('');
}

export function wordsOf(tokens: readonly Token[]): Set<string> {
  return new Set(tokens.flatMap(({ kind, text, gap }) => (kind === 'word' ? text : [...(gap?.words ?? [])])));
}

/** The words that stand where the name of a declaration could. */
export function declarableWords(tokens: readonly Token[]): Set<string> {
  const mayBeDeclared = ({ kind }: Token, index: number): boolean =>
    kind === 'word' &&
    !/^(\.|->|::)$/.test(tokens[index - 1]?.text ?? '') &&
    (/^(define|namespace)$/.test(tokens[index - 1]?.text ?? '') ||
      /^([{};=(),:[]|final|)$/.test(tokens[index + 1]?.text ?? ''));
  return new Set(tokens.filter(mayBeDeclared).map(({ text }) => text));
}
