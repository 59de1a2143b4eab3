// Text as a program of another country saves it.
import { type CodePage, fromCodePage } from '../text/code-pages.ts';

const tables = new Map<CodePage, Map<string, number[]>>();

/** There is no encoder for these, so the decoder is asked for every byte, and every pair. */
function tableOf(page: CodePage): Map<string, number[]> {
  const pairs = Array.from({ length: 0x7e * 0xbf }, (_, index) => [
    0x81 + Math.floor(index / 0xbf),
    0x40 + (index % 0xbf),
  ]);
  const codes = [...pairs.reverse(), ...Array.from({ length: 0xe0 }, (_, index) => [0x20 + index])];
  const letters = fromCodePage(Uint8Array.from(codes.flatMap((code) => [...code, 0x0a])), page).split('\n');
  return new Map([...codes.map((code, index) => [letters[index], code] as const), ['\n', [0x0a]]]);
}

export function encodeIn(page: CodePage, text: string): Uint8Array {
  const table = tables.get(page) ?? tableOf(page);
  tables.set(page, table);
  return Uint8Array.from(Array.from(text).flatMap((letter) => table.get(letter) ?? [0x3f]));
}
