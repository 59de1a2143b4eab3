// Files as editors and shells save them, turned into the UTF-8 that the library reads.
import { ByteBuffer, decodeUtf8, hex } from '../json/buffers.ts';
import { writeCodePoint } from '../json/scan.ts';
import { firstInvalidUtf8, skipUtf8Sequence } from '../json/utf8.ts';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE' | 'Windows-1252';

export interface Decoded {
  encoding: Encoding;
  /** Present wherever json::parse would reject the raw bytes for their encoding. */
  note?: string;
}

const [CARRIAGE_RETURN, LINE_FEED, END_OF_FILE_MARK] = [0x0d, 0x0a, 0x1a];
/** Bytes 0x80 to 0x9F. Some versions of Node decode this code page as Latin-1, so TextDecoder will not do. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** JSON and C++ start with ASCII, so without a byte-order mark the zeros around the first characters tell. */
function wideEncoding([a, b, c, d]: Uint8Array): Encoding | undefined {
  if (a === 0 && b === 0 && (c === 0 ? d > 0 : c === 0xfe)) return 'UTF-32BE';
  if (a > 0 && (b === 0 || (a === 0xff && b === 0xfe)) && c === 0 && d === 0) return 'UTF-32LE';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return 'UTF-16BE';
  return (a === 0xff && b === 0xfe) || (a > 0 && b === 0) ? 'UTF-16LE' : undefined;
}

function fromWide(bytes: Uint8Array, encoding: Encoding): { bytes: Uint8Array; isDamaged: boolean } {
  const width = encoding.startsWith('UTF-16') ? 2 : 4;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittle = encoding.endsWith('LE');
  const unitAt = (at: number): number =>
    at + width > bytes.length
      ? -1
      : width === 2
        ? view.getUint16(at, isLittle)
        : view.getUint32(at, isLittle);
  const out = new ByteBuffer(bytes.length);
  let isDamaged = false;
  for (let at = 0; at < bytes.length; at += width) {
    let point = unitAt(at);
    if (width === 2 && point >> 10 === 0x36 && unitAt(at + 2) >> 10 === 0x37)
      point = 0x10000 + ((point & 0x3ff) << 10) + (unitAt((at += 2)) & 0x3ff);
    const isValid = point >= 0 && point <= 0x10ffff && point >> 11 !== 0x1b;
    isDamaged ||= !isValid;
    writeCodePoint(out, isValid ? point : 0xfffd);
  }
  return { bytes: out.view(), isDamaged };
}

/** `keepsUtf8` is for a file that is mostly UTF-8, with some text pasted in from elsewhere. */
function fromWindows1252(bytes: Uint8Array, keepsUtf8: boolean): Uint8Array {
  const out = new ByteBuffer(bytes.length);
  for (let at = 0; at < bytes.length; at++) {
    const end = keepsUtf8 ? skipUtf8Sequence(bytes, at, bytes.length) : -1;
    if (end < 0) writeCodePoint(out, WINDOWS_1252.charCodeAt(bytes[at] - 0x80) || bytes[at]);
    else {
      out.append(bytes, at, end);
      at = end - 1;
    }
  }
  return out.view();
}

function isMostlyUtf8(bytes: Uint8Array): boolean {
  let balance = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const end = skipUtf8Sequence(bytes, at, bytes.length);
    balance += end < 0 ? -1 : 1;
    if (end >= 0) at = end - 1;
  }
  return balance >= 0;
}

function toUtf8(raw: Uint8Array): Decoded & { bytes: Uint8Array } {
  const rejects = 'json::parse would reject its raw bytes: the library reads only UTF-8.';
  const wide = wideEncoding(raw);
  if (wide) {
    const { bytes, isDamaged } = fromWide(raw, wide);
    return {
      bytes,
      encoding: wide,
      note: `The file is ${wide}, and was converted${isDamaged ? ', with U+FFFD for its damaged characters' : ''}. ${rejects}`,
    };
  }
  const invalid = firstInvalidUtf8(raw);
  if (invalid < 0) return { bytes: raw, encoding: 'UTF-8' };
  const line = raw.subarray(0, invalid).reduce((count, byte) => count + Number(byte === LINE_FEED), 1);
  const isMixed = isMostlyUtf8(raw);
  const reading = `${isMixed ? 'such bytes were' : 'it was'} read as Windows-1252`;
  const note = `Byte 0x${hex(raw[invalid], 2)} on line ${line} of the file is not UTF-8, so ${reading}; if its letters look wrong, save it as UTF-8. ${rejects}`;
  return { bytes: fromWindows1252(raw, isMixed), encoding: 'Windows-1252', note };
}

function withLineFeeds(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(CARRIAGE_RETURN)) return bytes;
  const out = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== CARRIAGE_RETURN) out[length++] = bytes[at];
    else if (bytes[at + 1] !== LINE_FEED) out[length++] = LINE_FEED;
  }
  return out.subarray(0, length);
}

/** A file as UTF-8, with line feeds and without a byte-order mark. */
export function cleanFile(raw: Uint8Array): Decoded & { bytes: Uint8Array } {
  const { bytes, encoding, note } = toUtf8(raw);
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  const hasEndMark = bytes.at(-1) === END_OF_FILE_MARK;
  const stray = start > 3 ? 'a second byte-order mark' : hasEndMark ? 'a Ctrl+Z at its end' : undefined;
  const remark =
    note ?? (stray && `The file has ${stray}, which was removed. json::parse would reject its raw bytes.`);
  return {
    bytes: withLineFeeds(bytes.subarray(start, hasEndMark ? -1 : undefined)),
    encoding,
    ...(remark && { note: remark }),
  };
}

/** The text of a file, however it was saved. */
export function decodeFile(raw: Uint8Array): Decoded & { text: string } {
  const { bytes, ...decoded } = cleanFile(raw);
  return { text: decodeUtf8(bytes), ...decoded };
}
