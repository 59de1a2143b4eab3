import { allocate, recycle } from './memory.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const encodeUtf8 = (text: string): Uint8Array => encoder.encode(text);
export const decodeUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);

export function hex(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, '0');
}

/** Bytes that grow at the end. */
export class ByteBuffer {
  declare data: Uint8Array;
  length = 0;

  constructor(capacity: number = 256) {
    this.data = new Uint8Array(allocate(capacity));
  }

  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = new Uint8Array(allocate((this.length + count) * 1.5));
    larger.set(this.view());
    this.data = larger;
  }

  byte(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  append(bytes: Uint8Array, start: number = 0, end: number = bytes.length): void {
    this.reserve(end - start);
    // For a few bytes, a loop beats making a subarray.
    if (end - start > 48) this.data.set(bytes.subarray(start, end), this.length);
    else for (let from = start, to = this.length; from < end;) this.data[to++] = bytes[from++];
    this.length += end - start;
  }

  ascii(text: string): void {
    this.reserve(text.length);
    for (let index = 0; index < text.length; index++) this.data[this.length++] = text.charCodeAt(index);
  }

  repeat(byte: number, count: number): void {
    this.reserve(count);
    const { data, length } = this;
    for (let index = 0; index < count; index++) data[length + index] = byte;
    this.length += count;
  }

  utf8(text: string): void {
    for (let rest = text; rest.length > 0;) {
      this.reserve(rest.length + 4);
      const { read, written } = encoder.encodeInto(rest, this.data.subarray(this.length));
      this.length += written;
      rest = rest.slice(read);
    }
  }

  view(): Uint8Array {
    return this.data.subarray(0, this.length);
  }

  text(): string {
    return decodeUtf8(this.view());
  }

  /** Empties it, and gives up its memory. Only for one that never got shorter. */
  release(): void {
    recycle(this.view());
    this.data = new Uint8Array(0);
    this.length = 0;
  }
}

/** 32-bit integers that grow at the end. */
export class IntList {
  declare data: Int32Array;
  length = 0;

  /** `likely` is the length to expect of a list that outgrows its first capacity. */
  constructor(
    capacity: number = 256,
    private readonly likely: number = 0,
  ) {
    this.data = new Int32Array(allocate(4 * capacity));
  }

  /** Adds `count` slots and returns the index of the first. */
  extend(count: number): number {
    const start = this.length;
    if (start + count > this.data.length) this.grow(start + count);
    this.length = start + count;
    return start;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.data[at] = value;
  }

  append(values: Int32Array): void {
    const at = this.extend(values.length);
    this.data.set(values, at);
  }

  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }

  /** Empties it, and gives up its memory. Only for one that never got shorter. */
  release(): void {
    recycle(this.view());
    this.data = new Int32Array(0);
    this.length = 0;
  }

  private grow(needed: number): void {
    const larger = new Int32Array(allocate(4 * (needed <= this.likely ? this.likely : needed * 2)));
    larger.set(this.view());
    this.data = larger;
  }
}
