import { ByteBuffer, decodeUtf8, hex } from './buffers.ts';
import { libraryError } from './errors.ts';
import { type Node, ValueKind, WIDE } from './kinds.ts';
import { printDouble, printInteger } from './print-number.ts';
import { Char, SHORT_ESCAPES } from './scan.ts';
import type { Tree } from './tree.ts';
import { skipUtf8Sequence } from './utf8.ts';

export interface DumpOptions {
  /** Spaces a level, as in `dump(2)`. */
  indent?: number;
  /** Stop soon after this many bytes. */
  limit?: number;
  /** For people: names infinity and NaN, and lets ill-formed UTF-8 pass. */
  lenient?: boolean;
  /** The rest are dump()'s own arguments. With `isExact`, an indent of 0 breaks lines, and only -1 does not. */
  isExact?: boolean;
  filler?: string;
  isAscii?: boolean;
  invalid?: 'throw' | 'replace' | 'ignore';
}

class Printer {
  private readonly indent: number;
  private readonly limit: number;
  private stopAt: number;
  private readonly lenient: boolean;
  private readonly filler: number;

  constructor(
    private readonly tree: Tree,
    private readonly out: ByteBuffer,
    private readonly options: DumpOptions,
  ) {
    this.indent = options.indent || (options.isExact ? 0 : -1);
    this.stopAt = this.limit = options.limit ?? Infinity;
    this.lenient = options.lenient ?? false;
    this.filler = options.filler?.charCodeAt(0) ?? Char.Space;
  }

  /** One more value, with a limit of its own. */
  next(node: Node): void {
    this.stopAt = this.out.length + this.limit;
    this.value(node, 0);
  }

  value(node: Node, depth: number): void {
    const { tree, out } = this;
    switch (tree.kind(node)) {
      case ValueKind.Object:
      case ValueKind.Array:
        return this.container(node, depth);
      case ValueKind.String:
        return this.string(node, node);
      case ValueKind.Boolean:
        return out.ascii(tree.number(node) ? 'true' : 'false');
      case ValueKind.Integer:
      case ValueKind.Unsigned:
        return tree.has(node, WIDE)
          ? out.ascii(String(tree.integer(node)))
          : printInteger(out, tree.narrowNumber(node));
      case ValueKind.Float:
        return this.float(tree.number(node));
      case ValueKind.Binary:
        return this.binary(node, depth);
      case ValueKind.Discarded:
        return out.ascii(this.lenient ? '<no value>' : '<discarded>');
      case ValueKind.Null:
        return out.ascii('null');
    }
  }

  private float(value: number): void {
    if (Number.isFinite(value)) printDouble(this.out, value);
    else if (!this.lenient) this.out.ascii('null');
    else this.out.ascii(Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf');
  }

  private binary(node: Node, depth: number): void {
    const { tree, out } = this;
    const space = this.indent >= 0 ? ' ' : '';
    const bytes = tree.bytesOf(node).subarray(0, this.limit);
    out.byte(Char.OpenBrace);
    this.breakLine(depth + 1);
    out.ascii(`"bytes":${space}[${bytes.join(`,${space}`)}],`);
    this.breakLine(depth + 1);
    out.ascii(`"subtype":${space}${tree.subtype(node) ?? 'null'}`);
    this.breakLine(depth);
    out.byte(Char.CloseBrace);
  }

  private container(node: Node, depth: number): void {
    const { tree, out } = this;
    const isObject = tree.kind(node) === ValueKind.Object;
    const size = tree.size(node);
    out.byte(isObject ? Char.OpenBrace : Char.OpenBracket);
    for (let index = 0; index < size; index++) {
      if (out.length > this.stopAt) return;
      if (index > 0) out.byte(Char.Comma);
      this.breakLine(depth + 1);
      if (isObject) {
        this.string(tree.key(node, index), tree.child(node, index));
        out.ascii(this.indent >= 0 ? ': ' : ':');
      }
      this.value(tree.child(node, index), depth + 1);
    }
    if (size > 0) this.breakLine(depth);
    out.byte(isObject ? Char.CloseBrace : Char.CloseBracket);
  }

  private breakLine(depth: number): void {
    if (this.indent < 0) return;
    this.out.byte(Char.LineFeed);
    this.out.repeat(this.filler, depth * this.indent);
  }

  /** `place` is the value to blame if the string is no UTF-8: a key has no place of its own. */
  private string(node: Node, place: Node): void {
    const { tree, out } = this;
    const bytes = tree.bytes.data;
    const start = tree.start(node);
    const end = start + Math.min(tree.size(node), this.limit);
    let plainFrom = start;
    out.byte(Char.Quote);
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte >= 0x7f && !this.lenient) {
        const next = byte === 0x7f ? at + 1 : skipUtf8Sequence(bytes, at, end);
        if (next < 0 || this.options.isAscii) {
          out.append(bytes, plainFrom, at);
          if (next < 0) this.invalid(node, ~next, place);
          else this.escaped(decodeUtf8(bytes.subarray(at, next)));
          plainFrom = next < 0 ? Math.max(~next, at + 1) : next;
        }
        at = Math.max(at, next - 1, plainFrom - 1);
      } else if (byte < Char.Space || byte === Char.Quote || byte === Char.Backslash) {
        out.append(bytes, plainFrom, at);
        const escape = SHORT_ESCAPES[byte] ?? `u${hex(byte, 4).toLowerCase()}`;
        out.ascii(`\\${byte < Char.Space ? escape : String.fromCharCode(byte)}`);
        plainFrom = at + 1;
      }
    }
    out.append(bytes, plainFrom, end);
    out.byte(Char.Quote);
  }

  private escaped(text: string): void {
    for (let index = 0; index < text.length; index++)
      this.out.ascii(`\\u${hex(text.charCodeAt(index), 4).toLowerCase()}`);
  }

  /** `at` is the byte that rules its sequence out, or the string's end. */
  private invalid(node: Node, at: number, place: Node): void {
    const { invalid = 'throw', isAscii } = this.options;
    if (invalid === 'replace') return isAscii ? this.escaped('\ufffd') : this.out.utf8('\ufffd');
    if (invalid === 'ignore') return;
    const bytes = this.tree.bytes.data;
    const start = this.tree.start(node);
    const end = start + this.tree.size(node);
    const message =
      at < end
        ? `invalid UTF-8 byte at index ${at - start}: 0x${hex(bytes[at], 2)}`
        : `incomplete UTF-8 string; last byte: 0x${hex(bytes[end - 1], 2)}`;
    throw libraryError(316, message, { node: place });
  }
}

export function dumpInto(out: ByteBuffer, tree: Tree, node: Node, options: DumpOptions = {}): ByteBuffer {
  new Printer(tree, out, options).value(node, 0);
  return out;
}

/** Where texts are put together. It is kept, unless it has grown past a size that is worth keeping. */
let scratch = new ByteBuffer();
const KEPT_BYTES = 8_000_000;

function withScratch<T>(print: (out: ByteBuffer) => T): T {
  scratch.length = 0;
  try {
    return print(scratch);
  } finally {
    if (scratch.data.length > KEPT_BYTES) scratch = new ByteBuffer();
  }
}

/** The library's `dump()`. */
export function dump(tree: Tree, node: Node, options: DumpOptions = {}): string {
  return withScratch((out) => dumpInto(out, tree, node, options).text());
}

const PREVIEW_LENGTH = 80;

/** The start of a value, for a row of a list. */
export function preview(tree: Tree, node: Node, length: number = PREVIEW_LENGTH): string {
  return previews(tree, [node], length)[0];
}

/** The same for many values. Decoding costs more than printing does, so they are decoded as one text. */
export function previews(tree: Tree, nodes: readonly Node[], length: number = PREVIEW_LENGTH): string[] {
  return withScratch((out) => {
    const printer = new Printer(tree, out, { limit: length * 4, lenient: true });
    const ends = nodes.map((node) => {
      printer.next(node);
      return out.length;
    });
    const all = out.text();
    const isByteForByte = all.length === out.length;
    return ends.map((end, index) => {
      const start = index === 0 ? 0 : ends[index - 1];
      const text = isByteForByte ? all.slice(start, end) : decodeUtf8(out.data.subarray(start, end));
      return text.length > length ? `${text.slice(0, length - 1)}…` : text;
    });
  });
}
