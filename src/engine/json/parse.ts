import { decodeUtf8 } from './buffers.ts';
import { type BuildOptions, DocumentBuilder } from './builder.ts';
import { EXACT_DIGITS, HEAD_DIGITS, POWERS_OF_TEN, parsingRounds, quickDecimal } from './decimal.ts';
import { type Halt, libraryError } from './errors.ts';
import { type Node, ValueKind } from './kinds.ts';
import type { Dialect } from './library.ts';
import { Char, LOWER_CASE, isDigit, scanComment, scanLiteral, scanString } from './scan.ts';
import { type Mishap, syntaxError } from './syntax-error.ts';
import type { Tree } from './tree.ts';
import { skipUtf8Sequence } from './utf8.ts';

export interface ParseOptions extends BuildOptions, Dialect {
  ignoreComments?: boolean;
}

/** A head from here on has all its digits. */
const FULL_HEAD = 100_000_000;
const GUESSES = 256;

/** `json::parse` of the tree's bytes from `start` to their end. Offsets count from `start`. */
export function parseText(tree: Tree, start: number, options: ParseOptions): Node {
  return new Parser(tree, start, options).document();
}

class Parser {
  declare private readonly tree: Tree;
  declare private readonly text: Uint8Array;
  declare private readonly builder: DocumentBuilder;
  private readonly end: number;
  /** For a key, the one that came after it last time, plus one. Records repeat their keys in order. */
  private readonly successors = new Int32Array(GUESSES);
  private lastKey = 0;
  private at = 0;
  private lastScalar = 0;
  /** The span of the string just read, in the tree's bytes. */
  private stringStart = 0;
  private stringSize = 0;

  constructor(
    tree: Tree,
    private readonly base: number,
    private readonly options: ParseOptions,
  ) {
    this.tree = tree;
    this.end = tree.bytes.length - base;
    // Zeros after the text end every loop, so that none has to check the length.
    tree.bytes.append(new Uint8Array(2));
    this.text = tree.bytes.view().subarray(base);
    this.builder = new DocumentBuilder(tree, options);
  }

  document(): Node {
    const { text } = this;
    if (text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf) this.at = 3;
    const root = this.value();
    if (this.peek() !== Char.Nul) throw this.unexpected('end');
    return root;
  }

  private unexpected(expected: Mishap['expected']): Halt {
    const { at, lastScalar, options } = this;
    const text = this.text.subarray(0, this.end);
    const ignoreComments = options.ignoreComments === true;
    return syntaxError({ text, at, lastScalar, expected, ignoreComments, library: options.library });
  }

  /** Moves to the next token and returns its first byte. */
  private peek(): Char {
    const { text } = this;
    let at = this.at;
    let byte = text[at];
    while (byte === Char.Space || byte === Char.LineFeed || byte === Char.Tab || byte === Char.Return)
      byte = text[++at];
    this.at = at;
    return byte === Char.Slash && this.options.ignoreComments ? this.peekPastComments() : byte;
  }

  private peekPastComments(): Char {
    const { text } = this;
    for (;;) {
      const byte = text[this.at];
      const isSpace =
        byte === Char.Space || byte === Char.LineFeed || byte === Char.Tab || byte === Char.Return;
      const next = isSpace ? this.at + 1 : byte === Char.Slash && scanComment(text, this.at);
      if (typeof next !== 'number') return byte;
      this.at = next;
    }
  }

  private value(): Node {
    switch (this.peek()) {
      case Char.OpenBracket:
        return this.array();
      case Char.OpenBrace:
        return this.object();
      case Char.Quote: {
        const node = this.tree.add(ValueKind.String, this.at);
        this.string('value');
        return this.tree.setSpan(node, this.stringStart, this.stringSize);
      }
      case Char.T:
        return this.literal('true', ValueKind.Boolean, 1);
      case Char.F:
        return this.literal('false', ValueKind.Boolean, 0);
      case Char.N:
        return this.literal('null', ValueKind.Null, 0);
      default:
        return this.number();
    }
  }

  private array(): Node {
    const { builder } = this;
    const node = builder.open(ValueKind.Array, this.at++);
    const mark = builder.pending.length;
    let adjacent = 0;
    if (this.peek() !== Char.CloseBracket) {
      do {
        const item = this.value();
        if (item === node + 1 + adjacent) adjacent++;
        else builder.pending.push(item);
      } while (this.continues(Char.CloseBracket, 'arrayEnd'));
    }
    return builder.closeArray(node, mark, ++this.at, adjacent);
  }

  private object(): Node {
    const { builder } = this;
    const node = builder.open(ValueKind.Object, this.at++);
    const mark = builder.pending.length;
    if (this.peek() !== Char.CloseBrace) {
      do {
        if (this.peek() !== Char.Quote) throw this.unexpected('key');
        builder.pending.push(this.key());
        if (this.peek() !== Char.Colon) throw this.unexpected('colon');
        this.at++;
        builder.pending.push(this.value());
      } while (this.continues(Char.CloseBrace, 'objectEnd'));
    }
    return builder.closeObject(node, mark, ++this.at);
  }

  private key(): Node {
    const slot = this.lastKey & (GUESSES - 1);
    const guess = this.successors[slot] - 1;
    if (guess >= 0 && this.skipsKey(guess)) return (this.lastKey = guess);
    const quote = this.at;
    this.string('key');
    const key = this.tree.keys.ofSpan(this.stringStart, this.stringSize);
    // Only a key without escapes can be known again by its bytes.
    if (this.stringSize === this.at - quote - 2) this.successors[slot] = key + 1;
    return (this.lastKey = key);
  }

  /** Steps over the string ahead, if it is that key. */
  private skipsKey(key: Node): boolean {
    const { text, tree } = this;
    const bytes = tree.bytes.data;
    const start = tree.start(key);
    const size = tree.size(key);
    const from = this.at + 1;
    if (from + size >= this.end || text[from + size] !== Char.Quote) return false;
    for (let index = 0; index < size; index++) if (text[from + index] !== bytes[start + index]) return false;
    this.lastScalar = this.at;
    this.at = from + size + 1;
    return true;
  }

  /** Steps over a comma, or stops at the closing bracket. */
  private continues(close: Char, expected: Mishap['expected']): boolean {
    const byte = this.peek();
    if (byte === close) return false;
    if (byte !== Char.Comma) throw this.unexpected(expected);
    this.at++;
    return true;
  }

  private literal(word: string, kind: ValueKind, payload: number): Node {
    const end = scanLiteral(this.text, this.at, word);
    if (typeof end !== 'number') throw this.unexpected('value');
    const node = this.tree.setNumber(this.tree.add(kind, this.at), payload);
    this.at = end;
    return node;
  }

  /** A string without escapes stays where it is in the text. */
  private string(expected: Mishap['expected']): void {
    const { text } = this;
    const quote = (this.lastScalar = this.at);
    let at = quote + 1;
    for (let byte = text[at]; byte !== Char.Quote; byte = text[at]) {
      if (byte >= 0x80) at = skipUtf8Sequence(text, at, this.end);
      else at = byte < Char.Space || byte === Char.Backslash ? -1 : at + 1;
      if (at < 0) return this.escapedString(expected);
    }
    this.stringStart = this.base + quote + 1;
    this.stringSize = at - quote - 1;
    this.at = at + 1;
  }

  private escapedString(expected: Mishap['expected']): void {
    const { bytes } = this.tree;
    this.stringStart = bytes.length;
    const end = scanString(this.text, this.at, this.end, bytes);
    if (typeof end !== 'number') throw this.unexpected(expected);
    this.stringSize = bytes.length - this.stringStart;
    this.at = end;
  }

  private number(): Node {
    const { text, tree } = this;
    const start = this.at;
    const negative = text[start] === Char.Minus;
    let at = negative ? start + 1 : start;
    if (!isDigit(text[at])) throw this.unexpected('value');

    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    let byte = text[at];
    if (byte === Char.Zero && isDigit(text[at + 1])) at++;
    else {
      for (; ; byte = text[++at]) {
        if (isDigit(byte)) {
          if (head < FULL_HEAD) head = (head * 10 + byte - Char.Zero) | 0;
          else {
            tail = (tail * 10 + byte - Char.Zero) | 0;
            tailDigits++;
          }
        } else if (byte === Char.Dot && point < 0) point = at + 1;
        else break;
      }
    }
    if (point === at) throw this.unexpected('value');
    let exponent = point < 0 ? 0 : point - at;
    const isInteger = point < 0 && (byte | LOWER_CASE) !== Char.E;
    if ((byte | LOWER_CASE) === Char.E) {
      const sign = text[++at];
      if (sign === Char.Plus || sign === Char.Minus) at++;
      if (!isDigit(text[at])) throw this.unexpected('value');
      let power = 0;
      for (; isDigit(text[at]); at++) power = power * 10 + (text[at] - Char.Zero);
      exponent += sign === Char.Minus ? -power : power;
    }
    this.lastScalar = start;
    this.at = at;

    if (isInteger) {
      if (HEAD_DIGITS + tailDigits > EXACT_DIGITS) return this.longNumber(start, true);
      const magnitude = head * POWERS_OF_TEN[tailDigits] + tail;
      // 0 - magnitude, so that "-0" is the integer 0.
      return tree.setNumber(
        tree.add(negative ? ValueKind.Integer : ValueKind.Unsigned, start),
        negative ? 0 - magnitude : magnitude,
      );
    }
    const value = quickDecimal(head, tail, tailDigits, exponent);
    if (Number.isNaN(value)) return this.longNumber(start, false);
    return tree.setNumber(tree.add(ValueKind.Float, start), negative ? -value : value);
  }

  private longNumber(start: number, isInteger: boolean): Node {
    const { tree } = this;
    const written = decodeUtf8(this.text.subarray(start, this.at));
    if (isInteger && written.length <= 20) {
      const integer = BigInt(written);
      const kind = integer < 0n ? ValueKind.Integer : ValueKind.Unsigned;
      if (integer >= -(2n ** 63n) && integer < 2n ** 64n)
        return tree.setInteger(tree.add(kind, start), integer);
    }
    const value = Number(written);
    if (!Number.isFinite(value))
      throw libraryError(406, `number overflow parsing '${written}'`, { offset: start });
    const node = tree.setNumber(tree.add(ValueKind.Float, start), value);
    if (this.builder.notes && parsingRounds(written, value)) this.builder.notes.rounded(node);
    return node;
  }
}
