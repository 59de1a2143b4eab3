import { LIMITS } from '../../limits.ts';
import { type Place, type Rejection, compileError, joinPlaces, notModelled } from '../rejection.ts';
import type { Token } from './tokens.ts';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** Rejects brackets that do not pair up, so that the parsers may skip any group blindly. */
export function checkBrackets(tokens: readonly Token[]): void {
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.kind !== 'sign') continue;
    if (CLOSERS.has(token.text)) open.push(token);
    else if (')]}'.includes(token.text)) {
      const opener = open.pop();
      if (!opener) throw compileError(`This '${token.text}' closes nothing.`, token.at);
      const closer = CLOSERS.get(opener.text);
      if (closer !== token.text)
        throw compileError(`Expected '${closer}' before this '${token.text}'.`, token.at);
    }
  }
  const unclosed = open.pop();
  if (unclosed) throw compileError(`This '${unclosed.text}' is never closed.`, unclosed.at);
}

export function typesTooDeep(place?: Place): Rejection {
  return notModelled(`This is nested more than ${LIMITS.typeDepth} deep.`, place);
}

/** A position in a list of tokens. */
export class Cursor {
  index = 0;
  private depth = 0;
  private readonly end: Token;

  /** `near` is where errors point when there are no tokens at all. */
  constructor(
    readonly tokens: readonly Token[],
    near: Place,
  ) {
    const last = tokens.at(-1)?.at ?? near;
    this.end = { kind: 'end', text: '', at: { ...last, start: last.end }, startsLine: true };
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead: number = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    return this.done ? this.end : this.tokens[this.index++];
  }

  is(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  take(text: string): boolean {
    const found = this.peek().text === text;
    if (found) this.index++;
    return found;
  }

  expect(text: string): Token {
    if (!this.is(text)) throw this.expected(`'${text}'`);
    return this.next();
  }

  word(what: string = 'a name'): Token {
    if (this.peek().kind !== 'word') throw this.expected(what);
    return this.next();
  }

  expected(what: string): Rejection {
    const { text, at } = this.peek();
    return compileError(
      `Expected ${what} ${this.done ? 'at the end' : `before '${text.slice(0, 40)}'`}.`,
      at,
    );
  }

  /** From `first` to the last token read. */
  since(first: Token): Place {
    return joinPlaces(first.at, this.peek(-1).at);
  }

  /** Steps over one token, or over a whole bracketed group. */
  skip(): void {
    let open = 0;
    do {
      const { text, kind } = this.next();
      if (kind === 'sign') open += CLOSERS.has(text) ? 1 : ')]}'.includes(text) ? -1 : 0;
    } while (open > 0 && !this.done);
  }

  /** The tokens inside the group that opens here. */
  group(): Token[] {
    const start = this.index;
    this.skip();
    return this.tokens.slice(start + 1, this.index - 1);
  }

  /** The tokens before the next of `stops` that stands outside all brackets. */
  until(...stops: string[]): Token[] {
    const start = this.index;
    while (!this.done && !this.is(...stops)) this.skip();
    return this.tokens.slice(start, this.index);
  }

  /** Guards recursion. The resolver counts type depth exactly; this only has to spare the stack. */
  nested<T>(read: () => T): T {
    if (this.depth > 4 * LIMITS.typeDepth) throw typesTooDeep(this.peek().at);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  /** Items with commas between them, up to the end or to `closer`. */
  list<T>(closer: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.done && !this.is(closer)) {
      items.push(this.nested(read));
      if (!this.take(',')) break;
    }
    return items;
  }
}
