// A text of any size as rows of one height. A long line takes several.
import { IntList, decodeUtf8 } from '../../json/buffers.ts';
import { NONE, type Node, isStructured, typeName } from '../../json/kinds.ts';
import { Char } from '../../json/scan.ts';
import type { Rows } from '../outline.ts';
import type { Mark, Marks } from './marks.ts';
import { type Cursor, STRIDE, type Tokens } from './tokens.ts';

/** The start of every so many rows is kept. */
const BLOCK = 32;

export interface Piece {
  text: string;
  /** A type's name, or `key`. Punctuation has none. */
  kind?: string;
  /** The pasted value that it came from. */
  origin?: Node;
  mark?: Mark;
}

export interface TextRow {
  /** Absent where the row goes on with the line above. */
  line?: number;
  pieces: Piece[];
}

/** Characters of three bytes and more may be drawn twice as wide. */
const widthOf = (byte: number): number => (byte < 0x80 ? 1 : byte < 0xc0 ? 0 : byte < 0xe0 ? 1 : 2);

export class TextRows implements Rows<TextRow> {
  readonly count: number;
  /** For each block, the offset and the line at which it starts. */
  private readonly blocks = new IntList();
  private readonly text: Uint8Array;

  constructor(
    private readonly tokens: Tokens,
    private readonly marks: Marks,
    readonly columns: number,
  ) {
    const text = (this.text = tokens.text);
    let count = 0;
    for (let start = 0, line = 1; start < text.length; count++) {
      if (count % BLOCK === 0) for (const word of [start, line]) this.blocks.push(word);
      start = this.nextRow(start);
      if (text[start - 1] === Char.LineFeed) line++;
    }
    this.count = count;
  }

  toggle(): void {}

  row(index: number): TextRow {
    const { text } = this;
    const { start, line } = this.locate(index);
    const next = this.nextRow(start);
    const end = text[next - 1] === Char.LineFeed ? next - 1 : next;
    const pieces: Piece[] = [];
    let at = start;
    const take = (upTo: number, about: Omit<Piece, 'text'> = {}): void => {
      if (upTo > at) pieces.push({ text: decodeUtf8(text.subarray(at, upTo)), ...about });
      at = Math.max(at, upTo);
    };
    for (const cursor = this.tokens.from(start); cursor.start < end; cursor.next()) {
      take(cursor.start);
      take(Math.min(cursor.end, end), this.describe(cursor));
      if (cursor.end >= end) break;
    }
    take(end);
    return { line: start === 0 || text[start - 1] === Char.LineFeed ? line : undefined, pieces };
  }

  /** The nearest row after `row`, or before it, in which a marked value begins. */
  markedRow(row: number, direction: 1 | -1): number | undefined {
    const offsetOf = (index: number): number =>
      index < this.count ? this.locate(Math.max(index, 0)).start : this.text.length;
    let found: number | undefined;
    if (direction > 0) found = this.markedWithin(offsetOf(row + 1), this.text.length, true);
    else
      for (let end = offsetOf(row); end > 0 && found === undefined; end -= STRIDE)
        found = this.markedWithin(Math.max(end - STRIDE, 0), end, false);
    return found === undefined ? undefined : this.rowAt(found);
  }

  /** The offset of the first marked token that begins in a span, or of the last. */
  private markedWithin(start: number, end: number, wantsFirst: boolean): number | undefined {
    let found: number | undefined;
    for (const cursor = this.tokens.from(start); cursor.start < end; cursor.next()) {
      if (cursor.start < start || cursor.node === NONE || !this.marks.has(cursor.node)) continue;
      found = cursor.start;
      if (wantsFirst) break;
    }
    return found;
  }

  private describe({ node }: Cursor): Omit<Piece, 'text'> {
    if (node === NONE) return { kind: 'key' };
    const { tree } = this.tokens;
    const kind = tree.kind(node);
    return {
      kind: isStructured(kind) ? undefined : typeName(kind),
      origin: tree.origin(node),
      mark: this.marks.of(node),
    };
  }

  /** Where the row after the one at `start` begins. A long line breaks after a comma if it can, so that numbers stay whole. */
  private nextRow(start: number): number {
    const { text, columns } = this;
    let afterComma = start;
    for (let at = start, width = 0; at < text.length; at++) {
      const byte = text[at];
      if (byte === Char.LineFeed) return at + 1;
      width += widthOf(byte);
      if (width > columns && at > start) return afterComma > start ? afterComma : at;
      if (byte === Char.Comma) afterComma = at + 1;
    }
    return text.length;
  }

  private locate(row: number): { start: number; line: number } {
    const block = Math.floor(row / BLOCK);
    let [start, line] = this.blocks.data.subarray(2 * block, 2 * block + 2);
    for (let index = block * BLOCK; index < row; index++) {
      start = this.nextRow(start);
      if (this.text[start - 1] === Char.LineFeed) line++;
    }
    return { start, line };
  }

  private rowAt(offset: number): number {
    const { data, length } = this.blocks;
    let block = 0;
    while (2 * (block + 1) < length && data[2 * (block + 1)] <= offset) block++;
    let row = block * BLOCK;
    for (let next = this.nextRow(data[2 * block]); next <= offset; next = this.nextRow(next)) row++;
    return row;
  }
}
