import { ByteBuffer, decodeUtf8, hex } from './buffers.ts';
import { libraryError } from './errors.ts';
import { formatDouble } from './grisu.ts';
import { type Node, ValueKind, WIDE } from './kinds.ts';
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
}

class Printer {
  private readonly indent: number;
  private readonly limit: number;
  private readonly lenient: boolean;

  constructor(
    private readonly tree: Tree,
    private readonly out: ByteBuffer,
    options: DumpOptions,
  ) {
    this.indent = options.indent ?? 0;
    this.limit = options.limit ?? Infinity;
    this.lenient = options.lenient ?? false;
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
        return out.ascii(String(tree.has(node, WIDE) ? tree.integer(node) : tree.number(node)));
      case ValueKind.Float:
        return out.ascii(this.float(tree.number(node)));
      case ValueKind.Binary: {
        const bytes = tree.bytesOf(node).subarray(0, this.limit);
        return out.ascii(`{"bytes":[${bytes.join(',')}],"subtype":${tree.subtype(node) ?? 'null'}}`);
      }
      case ValueKind.Discarded:
        return out.ascii(this.lenient ? '<no value>' : '<discarded>');
      case ValueKind.Null:
        return out.ascii('null');
    }
  }

  private float(value: number): string {
    if (Number.isFinite(value)) return formatDouble(value);
    if (!this.lenient) return 'null';
    return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  }

  private container(node: Node, depth: number): void {
    const { tree, out } = this;
    const isObject = tree.kind(node) === ValueKind.Object;
    const size = tree.size(node);
    out.byte(isObject ? Char.OpenBrace : Char.OpenBracket);
    for (let index = 0; index < size; index++) {
      if (out.length > this.limit) return;
      if (index > 0) out.byte(Char.Comma);
      this.breakLine(depth + 1);
      if (isObject) {
        this.string(tree.key(node, index), tree.child(node, index));
        out.ascii(this.indent > 0 ? ': ' : ':');
      }
      this.value(tree.child(node, index), depth + 1);
    }
    if (size > 0) this.breakLine(depth);
    out.byte(isObject ? Char.CloseBrace : Char.CloseBracket);
  }

  private breakLine(depth: number): void {
    if (this.indent > 0) this.out.ascii(`\n${' '.repeat(depth * this.indent)}`);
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
      if (byte >= 0x80 && !this.lenient) at = this.checkUtf8(node, at, place) - 1;
      else if (byte < Char.Space || byte === Char.Quote || byte === Char.Backslash) {
        out.append(bytes, plainFrom, at);
        const escape = SHORT_ESCAPES[byte] ?? `u${hex(byte, 4).toLowerCase()}`;
        out.ascii(`\\${byte < Char.Space ? escape : String.fromCharCode(byte)}`);
        plainFrom = at + 1;
      }
    }
    out.append(bytes, plainFrom, end);
    out.byte(Char.Quote);
  }

  private checkUtf8(node: Node, at: number, place: Node): number {
    const bytes = this.tree.bytes.data;
    const start = this.tree.start(node);
    const end = start + this.tree.size(node);
    const next = skipUtf8Sequence(bytes, at, end);
    if (next >= 0) return next;
    const message =
      ~next < end
        ? `invalid UTF-8 byte at index ${~next - start}: 0x${hex(bytes[~next], 2)}`
        : `incomplete UTF-8 string; last byte: 0x${hex(bytes[end - 1], 2)}`;
    throw libraryError(316, message, { node: place });
  }
}

export function dumpInto(out: ByteBuffer, tree: Tree, node: Node, options: DumpOptions = {}): ByteBuffer {
  new Printer(tree, out, options).value(node, 0);
  return out;
}

/** The library's `dump()`. */
export function dump(tree: Tree, node: Node, options: DumpOptions = {}): string {
  return decodeUtf8(dumpInto(new ByteBuffer(), tree, node, options).view());
}

/** The start of a value, for a row of a list. */
export function preview(tree: Tree, node: Node, length: number = 80): string {
  const text = dump(tree, node, { limit: length * 4, lenient: true });
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
