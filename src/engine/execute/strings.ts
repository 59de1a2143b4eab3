// Bytes as JavaScript strings, one unit for each byte, and C strings.
import { decodeUtf8, encodeUtf8 } from '../json/buffers.ts';
import { NONE, type Node } from '../json/kinds.ts';
import { Undefined } from './signals.ts';
import { Pointer } from './pointers.ts';
import { List, Literal, Scalar, Text, Trace, UNSET, type Value, uninitialised } from './values.ts';

const CHUNK = 4096;
/** An array for each short length. Filling one is far quicker than making a view of the bytes. */
const SHORT = Array.from({ length: 64 }, (_, length) => Array.from({ length }, () => 0));

export function fromBytes(bytes: ArrayLike<number>, start: number = 0, end: number = bytes.length): string {
  if (end - start < SHORT.length) {
    const units = SHORT[end - start];
    for (let index = 0; index < units.length; index++) units[index] = bytes[start + index];
    return String.fromCharCode.apply(undefined, units);
  }
  let text = '';
  for (let at = start; at < end; at += CHUNK) {
    const stop = Math.min(end, at + CHUNK);
    const piece: ArrayLike<number> =
      bytes instanceof Uint8Array ? bytes.subarray(at, stop) : Array.prototype.slice.call(bytes, at, stop);
    text += Reflect.apply(String.fromCharCode, undefined, piece);
  }
  return text;
}

export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** For people, and for the parts of the engine that take JavaScript's own strings. */
export const readable = (text: string): string => decodeUtf8(toBytes(text));
export const encoded = (text: string): string => fromBytes(encodeUtf8(text));

export function charPointer(text: string, origin: Node = NONE): Pointer {
  return new Pointer(new Text(text, origin));
}

/** All that lies from a pointer to the end of its array. */
function available(pointer: Pointer): string {
  const { base, index } = pointer;
  if (base instanceof Text)
    return (base.isArray ? base.value : `${base.value}${base.tail ?? ''}\0`).slice(index);
  const items = base instanceof List ? base.items.slice(index) : [pointer.pointee()];
  return items
    .map((item) =>
      item instanceof Scalar && item.value !== undefined ? String.fromCharCode(item.number & 0xff) : UNSET,
    )
    .join('');
}

export function pointeeOrigin({ base, target, index }: Pointer): Node {
  return (base instanceof List ? (base.items[index] ?? base) : (base ?? target))?.origin ?? NONE;
}

/** The literal that a value is, or points to the start of. */
export function literalAt(value: Value): Literal | undefined {
  const held = value instanceof Pointer && value.index === 0 ? value.base : value;
  return held instanceof Literal ? held : undefined;
}

/** Reads up to the zero, or `most` bytes if that comes first. */
export function cString(pointer: Pointer, most: number = Infinity): string {
  const { base, index } = pointer;
  if (base instanceof Literal && index === 0 && most === Infinity) return base.text;
  const rest =
    base instanceof Text && index === 0 && !base.isArray && !base.tail
      ? `${base.value}\0`
      : available(pointer);
  const zero = rest.indexOf('\0');
  if (zero < 0 && most > rest.length && !rest.includes(UNSET))
    throw new Undefined(
      'A C string has no zero at its end, so reading it is undefined behaviour.',
      pointeeOrigin(pointer),
    );
  const text = rest.slice(0, Math.min(zero < 0 ? rest.length : zero, most));
  if (text.includes(UNSET)) throw uninitialised();
  return text;
}

export function bytesAt(pointer: Pointer, count: number): string {
  const text = count === 0 ? '' : available(pointer).slice(0, count);
  if (text.length < count)
    throw new Undefined(
      'More bytes are read than the buffer holds, which is undefined behaviour.',
      pointeeOrigin(pointer),
    );
  return text;
}

export function storeBytes(pointer: Pointer, text: string, origin: Node, isSigned: boolean = true): void {
  const { base, index } = pointer;
  if (text === '') return;
  if (available(pointer).length < text.length)
    throw new Undefined(
      'More bytes are written than the buffer holds, which is undefined behaviour.',
      origin,
    );
  if (base instanceof Text) {
    base.splice(index, text.length, text.slice(0, base.value.length - index));
    if (origin !== NONE || index === 0) base.origin = origin;
    return;
  }
  for (let at = 0; at < text.length; at++) {
    const byte = text.charCodeAt(at);
    pointer
      .moved(at)
      .pointee()
      .become(
        new Scalar(byte > 0xff ? undefined : isSigned ? (byte << 24) >> 24 : byte, origin, Trace.Piece),
      );
  }
}
