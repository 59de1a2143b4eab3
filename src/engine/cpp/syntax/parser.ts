// A position in the tokens, and what all parts of the grammar do with it.
import { LIMITS } from '../../limits.ts';
import type { Token } from '../preprocess/tokens.ts';
import { IllFormed, type Place, type Rejection, illFormed, joinPlaces, notModelled } from '../rejection.ts';
import type { Declaration, Expression, FunctionBodySyntax, TemplateArgument, TypeSyntax } from './tree.ts';

/** The rules that refer to each other. They meet here, so that their files need not. */
export interface Grammar {
  /** An assignment-expression, or braces. */
  assignment(parser: Parser): Expression;
  /** What may stand in a template's arguments, or after `requires`. */
  constant(parser: Parser): Expression;
  constraint(parser: Parser): Expression;
  expression(parser: Parser): Expression;
  typeId(parser: Parser): TypeSyntax;
  lambda(parser: Parser): Expression;
  requires(parser: Parser): Expression;
  functionBody(parser: Parser): FunctionBodySyntax;
  declaration(parser: Parser, context: DeclarationContext): Declaration[];
}

export interface TypeNames {
  has(name: string): boolean;
  add(name: string): void;
}

/** The folded tokens among a parser's. */
export interface Folds {
  /** The order of each token, and of the end. */
  orders: readonly number[];
  /** The declarations of the one that the parser is at. */
  take(parser: Parser): Declaration[];
  /** Tells that the token at an index was met otherwise than between two sound declarations. */
  spoil(index: number): void;
}

export interface DeclarationContext {
  place: 'namespace' | 'class' | 'block';
  className?: string;
}

export const FUNDAMENTAL_WORDS = new Set(
  'void bool char char8_t char16_t char32_t wchar_t short int long signed unsigned float double __int64 __int128'.split(
    ' ',
  ),
);

export const KEYWORDS = new Set([
  ...FUNDAMENTAL_WORDS,
  ...`alignas alignof asm auto break case catch class co_await co_return co_yield concept const const_cast consteval
  constexpr constinit continue decltype default delete do dynamic_cast else enum explicit extern false for friend goto if
  inline mutable namespace new noexcept nullptr operator private protected public register reinterpret_cast requires
  return sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef typeid
  typename union using virtual volatile while`.split(/\s+/),
]);

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Thrown while a reading is only being tried. Making an Error each time would cost more than the parsing. */
const MISMATCH = illFormed('This is not that.');

export class Parser {
  /** Whether a `>` ends the expression, as it does in a template's arguments. */
  isInAngles = false;
  /** Whether a word may follow the expression, as it does after `template <…> requires`. */
  isInConstraint = false;
  angleDepth = 0;
  readonly argumentLists = new Map<number, { args: TemplateArgument[]; next: number } | undefined>();
  private trying = 0;
  private depth = 0;
  private readonly ending: Token;

  constructor(
    readonly grammar: Grammar,
    readonly tokens: readonly Token[],
    /** Names that some declaration has made types. They only decide whether `(a) - b` is a cast. */
    readonly typeNames: TypeNames,
    /** The order of the first token. */
    private readonly base: number,
    near: Place,
    readonly folds?: Folds,
    public next: number = 0,
    readonly end: number = tokens.length,
  ) {
    const last = tokens[end - 1]?.at ?? near;
    this.ending = { kind: 'end', text: '', at: last, spelled: last, isSpaced: true, startsLine: true };
  }

  /** A parser for a stretch of the same tokens. */
  within(start: number, end: number): Parser {
    return new Parser(
      this.grammar,
      this.tokens,
      this.typeNames,
      this.base,
      this.token.at,
      this.folds,
      start,
      end,
    );
  }

  get token(): Token {
    return this.next < this.end ? this.tokens[this.next] : this.ending;
  }

  get text(): string {
    return this.token.text;
  }

  get order(): number {
    return this.folds?.orders[this.next] ?? this.base + this.next;
  }

  get isDone(): boolean {
    return this.next >= this.end;
  }

  peek(ahead: number = 1): Token {
    return (this.next + ahead < this.end && this.tokens[this.next + ahead]) || this.ending;
  }

  is(text: string): boolean {
    return this.token.text === text;
  }

  isIdentifier(ahead: number = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'word' && !KEYWORDS.has(text);
  }

  advance(): Token {
    const { token } = this;
    if (this.isDone) throw this.expected('more');
    this.next++;
    return token;
  }

  take(text: string): boolean {
    return this.is(text) && ++this.next > 0;
  }

  expect(text: string): Token {
    if (!this.is(text)) throw this.expected(`'${text}'`);
    return this.advance();
  }

  identifier(): string {
    if (!this.isIdentifier()) throw this.expected('a name');
    return this.advance().text;
  }

  expected(what: string): Rejection {
    if (this.trying > 0) return MISMATCH;
    this.folds?.spoil(Math.min(this.next, this.end - 1));
    const { gap, text, at } = this.token;
    return (
      gap?.rejection ??
      illFormed(`Expected ${what} ${this.isDone ? 'at the end' : `before '${text.slice(0, 40)}'`}.`, at)
    );
  }

  /** From a token to the last that was taken. */
  from(start: number): Place {
    const first = this.tokens[start] ?? this.ending;
    return joinPlaces(first.at, (this.next > start ? this.tokens[this.next - 1] : first).at);
  }

  /** Reads by a rule if the tokens fit it, and otherwise stays where it was. */
  attempt<T>(rule: () => T | undefined): T | undefined {
    const { next, isInAngles, angleDepth, depth } = this;
    this.trying++;
    try {
      const result = rule();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof IllFormed)) throw error;
    } finally {
      this.trying--;
    }
    Object.assign(this, { next, isInAngles, angleDepth, depth });
    return undefined;
  }

  /** Guards a rule that can hold itself. */
  nested<T>(rule: () => T, isInAngles: boolean = false): T {
    const outer = this.isInAngles;
    if (this.depth >= LIMITS.syntaxDepth)
      throw notModelled(`This is nested more than ${LIMITS.syntaxDepth} deep.`, this.token.at);
    this.depth++;
    this.isInAngles = isInAngles;
    try {
      return rule();
    } finally {
      this.depth--;
      this.isInAngles = outer;
    }
  }

  /** Items with commas between, up to and including `closer`. */
  list<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.is(closer)) {
      items.push(item());
      if (!this.take(',')) break;
    }
    this.expect(closer);
    return items;
  }

  /** Passes over one token, or over a bracket and all that it holds. */
  skip(): void {
    const { text: opener } = this.advance();
    const closer = Object.hasOwn(CLOSERS, opener) ? CLOSERS[opener] : undefined;
    for (let depth = closer ? 1 : 0; depth > 0; this.next++) {
      if (this.isDone) throw this.expected(`'${closer}'`);
      const { text } = this.tokens[this.next];
      depth += Number(text === opener) - Number(text === closer);
    }
  }

  /** Passes over attributes, and says whether one of them was `packed`. */
  skipAttributes(): boolean {
    const start = this.next;
    for (;;) {
      if (
        /^(__attribute__|__declspec|alignas|__asm__|_Pragma|__pragma)$/.test(this.text) &&
        this.peek().text === '('
      )
        this.next++;
      else if (!this.is('[') || this.peek().text !== '[') break;
      this.skip();
    }
    return (
      this.next > start && this.tokens.slice(start, this.next).some(({ text }) => /^_*packed_*$/.test(text))
    );
  }
}

const ALTERNATIVES = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    not_eq: '!=',
    xor: '^',
    bitand: '&',
    bitor: '|',
    compl: '~',
  }),
);

/** Splits `>>`, which may close two lists, and spells each operator one way. */
export function forParsing(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  for (const token of tokens) {
    const { text, at } = token;
    if (text === '>>' || text === '>>=') {
      const isOwn = at === token.spelled;
      result.push(
        { ...token, text: '>', at: isOwn ? { ...at, end: at.start + 1 } : at },
        { ...token, text: text.slice(1), isSpaced: false, at: isOwn ? { ...at, start: at.start + 1 } : at },
      );
    } else if (token.kind === 'word' && text.length < 7 && ALTERNATIVES.has(text))
      result.push({ ...token, kind: 'sign', text: ALTERNATIVES.get(text) ?? text });
    else result.push(token);
  }
  return result;
}
