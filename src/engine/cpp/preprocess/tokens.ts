// Text to preprocessing tokens. Nothing is an error here: what is no token of C++ becomes a `stray` one.
import type { Place, Rejection } from '../rejection.ts';

export type TokenKind = 'word' | 'number' | 'string' | 'char' | 'sign' | 'stray' | 'gap' | 'end';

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

export function tokenize(text: string, source: Source): Token[] {
  const tokens: Token[] = [];
  let startsLine = true;
  let isSpaced = false;
  for (let start = 0; start < text.length;) {
    const isNewLine = text[start] === '\n';
    const skipped = isNewLine ? start + 1 : endOf(SKIPPED, text, start);
    if (skipped > 0) {
      startsLine ||= isNewLine;
      isSpaced = true;
      start = skipped;
      continue;
    }
    const [kind, end] = scan(text, start);
    const at: Place =
      source.text === 'declarations' ? { text: source.text, start, end } : { ...source, start, end };
    tokens.push({ kind, text: text.slice(start, end), at, spelled: at, isSpaced, startsLine });
    startsLine = isSpaced = false;
    start = end;
  }
  return tokens;
}

/** Tokens as text again, with one space wherever there was any. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text, isSpaced }, index) => (isSpaced && index > 0 ? ` ${text}` : text)).join('');
}

export function wordsOf(tokens: readonly Token[]): Set<string> {
  return new Set(tokens.flatMap(({ kind, text, gap }) => (kind === 'word' ? text : [...(gap?.words ?? [])])));
}

/** Some 100 MB of tokens. */
const MOST_REMEMBERED = 600_000;
const remembered = new Map<string, { text: string; tokens: Token[] }>();
let rememberedCount = 0;

/** A file that has not changed is not read again, whichever unit includes it. */
export function tokensOfFile(file: string, text: string): Token[] {
  const known = remembered.get(file);
  if (known?.text === text) return known.tokens;
  const tokens = tokenize(text, { text: 'file', file });
  if ((rememberedCount += tokens.length) > MOST_REMEMBERED) {
    remembered.clear();
    rememberedCount = tokens.length;
  }
  remembered.set(file, { text, tokens });
  return tokens;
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
