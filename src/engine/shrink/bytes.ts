// Cuts and scrubs input that is no tree: text that does not parse, and damaged binary files.
import { decodeUtf8 } from '../json/buffers.ts';
import type { Search } from './search.ts';

/** Strings, words, runs of white space and single signs. A string may lack its end. */
const PIECES = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[\w.+\x80-\xff-]+|\s+|[^]/g;
/** How far a parser may have looked past the byte that it blames. */
const LOOK_AHEAD = 8;
/** The first and the last of a long piece are kept apart from its middle, which can then go. */
const EDGE = 6;
const [DIGIT, LETTER] = [0x31, 0x78];

/** One character for each byte, so that ill-formed UTF-8 stays as it is. */
function asCharacters(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192)
    chunks.push(String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]));
  return chunks.join('');
}

const asBytes = (text: string): Uint8Array => Uint8Array.from(text, (each) => each.charCodeAt(0));

/** The text with only the last two entries of each container, which keeps the parser's state at its end. */
function outline(text: string): string[] {
  const pieces: string[] = [];
  const open: { start: number; comma: number }[] = [];
  for (const [piece] of text.matchAll(PIECES)) {
    const container = open.at(-1);
    if (piece === ',' && container) {
      pieces.splice(container.start, container.comma - container.start);
      container.comma = pieces.length + 1;
    }
    pieces.push(piece);
    if (piece === '[' || piece === '{') open.push({ start: pieces.length, comma: pieces.length });
    else if (piece === ']' || piece === '}') open.pop();
  }
  return pieces;
}

function cutPieces(search: Search, pieces: string[]): void {
  const parts = pieces.flatMap((piece) =>
    piece.length > 4 * EDGE ? [piece.slice(0, EDGE), piece.slice(EDGE, -EDGE), piece.slice(-EDGE)] : piece,
  );
  // Runs of pieces go together where no half of them can, as a key does with its colon, its value and a comma.
  for (let length = parts.length >> 1; length > 0; length = length > 8 ? length >> 1 : length - 1)
    for (let at = 0; at + length <= parts.length && !search.isLate();) {
      if (search.accepts({}, asBytes(parts.toSpliced(at, length).join('')))) parts.splice(at, length);
      else at += length > 8 ? length : 1;
    }
}

/** A binary format counts its items, so they cannot be left out. The damaged one may fail by itself, though. */
function cutBinary(search: Search, bytes: Uint8Array, blamed: number): void {
  const end = Math.min(bytes.length, blamed + LOOK_AHEAD);
  for (let start = end - 1; start >= Math.max(0, end - 500) && !search.isLate(); start--)
    if (search.accepts({}, bytes.slice(start, end))) return;
  search.accepts({}, bytes.slice(0, end));
}

const MOST_BYTES_SEARCHED = 100_000;

export function cutBytes(search: Search): void {
  const { input, failure, settings } = search.first;
  if (search.accepts({}, asBytes(settings.format === 'json' ? 'null' : ''))) return;
  const blamed = failure?.site?.offset ?? input.length;
  if (settings.format === 'json') {
    const rest = asCharacters(input.subarray(blamed, blamed + LOOK_AHEAD));
    search.accepts({}, asBytes(outline(asCharacters(input.subarray(0, blamed))).join('') + rest));
  } else cutBinary(search, input, blamed);
  const { data } = search.best;
  if (!(data instanceof Uint8Array) || data.length > MOST_BYTES_SEARCHED) return;
  const text = asCharacters(data);
  cutPieces(search, settings.format === 'json' ? (text.match(PIECES) ?? []) : text.split(''));
}

/** Without a tree there is no telling what is a string, so every letter and digit is tried. Returns the words left. */
export function scrubBytes(search: Search, bytes: Uint8Array): string[] {
  const letters = [...asCharacters(bytes.subarray(0, MOST_BYTES_SEARCHED)).matchAll(/[\da-z\x80-\xff]/gi)];
  const masked = (byte: number): number => (byte >= 0x30 && byte <= 0x39 ? DIGIT : LETTER);
  let scrubbed = bytes;
  const mask = (gone: ReadonlySet<number>): boolean => {
    const candidate = bytes.map((byte, at) => (gone.has(at) ? masked(byte) : byte));
    if (search.accepts({}, candidate)) scrubbed = candidate;
    return scrubbed === candidate;
  };
  if (bytes.length > MOST_BYTES_SEARCHED) search.wasCutShort = true;
  else
    search.removeFrom(
      letters.map(({ index }) => index),
      mask,
    );
  const words = decodeUtf8(scrubbed.subarray(0, MOST_BYTES_SEARCHED)).match(/[\p{L}\d]{2,}/gu) ?? [];
  return [...new Set(words)].filter((word) => !/^([x1]+|true|false|null)$/.test(word));
}
