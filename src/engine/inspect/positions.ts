// From byte offsets, which the library counts, to what an editor and a person count.
import type { Run } from '../copy/run.ts';
import { decodeUtf8, hex } from '../json/buffers.ts';
import type { ByteSpan } from '../json/provenance.ts';

const LINE_FEED = 0x0a;
const STRIDE = 1024;
const CONTEXT_BYTES = 60;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export interface Position {
  /** In UTF-16 units from the start. */
  offset: number;
  line: number;
  column: number;
}

/** The text around a value, for input that no editor shows. */
export interface Excerpt {
  before: string;
  match: string;
  after: string;
}

export class InputPositions {
  private readonly bytes: Uint8Array;
  /** The position at every STRIDE bytes, as far as anyone has asked. */
  private readonly marks: Position[] = [{ offset: 0, line: 1, column: 1 }];

  constructor(private readonly run: Run) {
    this.bytes = run.input;
  }

  at(byteOffset: number): Position {
    const end = Math.min(byteOffset, this.bytes.length);
    const mark = Math.floor(end / STRIDE);
    for (let next = this.marks.length; next <= mark; next++)
      this.marks.push(this.advance(next - 1, next * STRIDE));
    return this.advance(mark, end);
  }

  /** The other way: the first byte at or after a line and column. */
  byteAt({ line, column }: Pick<Position, 'line' | 'column'>): number {
    let [low, high] = [0, this.bytes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const at = this.at(middle);
      if (at.line < line || (at.line === line && at.column < column)) low = middle + 1;
      else high = middle;
    }
    while (isContinuation(this.bytes[low])) low++;
    return low;
  }

  excerpt({ start, end }: ByteSpan): Excerpt {
    const { bytes } = this;
    const isText = this.run.settings.format === 'json';
    const reach = isText ? CONTEXT_BYTES : 8;
    const show = (from: number, to: number): string => {
      if (!isText)
        return Array.from(bytes.subarray(Math.max(from, 0), to), (byte) => `${hex(byte, 2)} `).join('');
      return decodeUtf8(bytes.subarray(this.charStart(from), this.charStart(to))).replace(/\s+/g, ' ');
    };
    const shownEnd = Math.min(end, start + reach);
    return {
      before: show(start - reach, start),
      match: show(start, shownEnd),
      after: shownEnd < end ? '…' : show(end, end + reach),
    };
  }

  private charStart(offset: number): number {
    let at = Math.max(offset, 0);
    while (at > 0 && at > offset - 3 && isContinuation(this.bytes[at])) at--;
    return at;
  }

  private advance(mark: number, end: number): Position {
    let { offset, line, column } = this.marks[mark];
    for (let at = mark * STRIDE; at < end; at++) {
      const byte = this.bytes[at];
      const units = isContinuation(byte) ? 0 : byte >= 0xf0 ? 2 : 1;
      offset += units;
      column = byte === LINE_FEED ? 1 : column + units;
      if (byte === LINE_FEED) line++;
    }
    return { offset, line, column };
  }
}
