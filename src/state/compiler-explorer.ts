import { hex } from '../engine/json/buffers.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import { toBase64Url } from './base64.ts';
import { deflate } from './zlib.ts';

/** Compiler Explorer has none of the modelled versions. */
export const EXPLORER_LIBRARY = 'trunk';

/** A link that opens a program in Compiler Explorer; undefined if the program is too long for one. */
export async function explorerLink(source: string): Promise<string | undefined> {
  const compiler = {
    id: 'g152',
    options: '-std=c++23',
    libs: [{ name: 'nlohmann_json', ver: EXPLORER_LIBRARY }],
  };
  const state = {
    sessions: [
      {
        id: 1,
        language: 'c++',
        source,
        compilers: [],
        executors: [{ compilerOutputVisible: true, compiler }],
      },
    ],
  };
  // As ASCII, the state means the same in whatever encoding it is read.
  const ascii = JSON.stringify(state).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`,
  );
  const link = `https://godbolt.org/clientstate/${toBase64Url(await deflate(new Blob([ascii])))}`;
  return link.length < THRESHOLDS.linkCharacters ? link : undefined;
}
