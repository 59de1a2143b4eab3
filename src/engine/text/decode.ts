// Files as editors and shells save them, turned into the UTF-8 that the library reads.
import { ByteBuffer, encodeUtf8, hex } from '../json/buffers.ts';
import { writeCodePoint } from '../json/scan.ts';
import { firstInvalidUtf8, skipUtf8Sequence } from '../json/utf8.ts';
import { type CodePage, fromCodePage, westernCodePoint } from './code-pages.ts';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE' | CodePage;

export interface Decoded {
  encoding: Encoding;
  /** Present wherever json::parse would reject the raw bytes for their encoding. */
  note?: string;
}

const [CARRIAGE_RETURN, LINE_FEED, END_OF_FILE_MARK] = [0x0d, 0x0a, 0x1a];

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

/** For a file that is UTF-8, with some Western text pasted in from elsewhere. */
function fromMixed(bytes: Uint8Array): Uint8Array {
  const out = new ByteBuffer(bytes.length);
  for (let at = 0; at < bytes.length; at++) {
    const end = skipUtf8Sequence(bytes, at, bytes.length);
    if (end < 0) writeCodePoint(out, westernCodePoint(bytes[at]));
    else {
      out.append(bytes, at, end);
      at = end - 1;
    }
  }
  return out.view();
}

/** Two bytes of an Asian code page are often UTF-8 by chance, so ill-formed bytes beside such a pair weigh more. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  let balance = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const end = skipUtf8Sequence(bytes, at, bytes.length);
    balance += end >= 0 ? 1 : bytes[at - 1] >= 0x80 || bytes[at + 1] >= 0x80 ? -4 : -1;
    if (end >= 0) at = end - 1;
  }
  return balance >= 0;
}

/** Whether a file is no Unicode at all, so that its code page must be chosen or guessed. */
export function needsCodePage(raw: Uint8Array): boolean {
  return !wideEncoding(raw) && firstInvalidUtf8(raw) >= 0 && !isMostlyUtf8(raw);
}

function toUtf8(raw: Uint8Array, page: CodePage | undefined): Decoded & { bytes: Uint8Array } {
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
  const start = `Byte 0x${hex(raw[invalid], 2)} on line ${line} of the file is not UTF-8, so`;
  if (!page) {
    const note = `${start} such bytes were read as Windows-1252. ${rejects}`;
    return { bytes: fromMixed(raw), encoding: 'Windows-1252', note };
  }
  const text = fromCodePage(raw, page);
  const damage = text.includes('\ufffd') ? ', with U+FFFD for what that does not have' : '';
  return {
    bytes: encodeUtf8(text),
    encoding: page,
    note: `${start} it was read as ${page}${damage}. ${rejects}`,
  };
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

/** A file as UTF-8, with line feeds and without a byte-order mark. `page` is for one that is no Unicode. */
export function cleanFile(raw: Uint8Array, page?: CodePage): Decoded & { bytes: Uint8Array } {
  const { bytes, encoding, note } = toUtf8(raw, page);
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
