import { decodeUtf8 } from '../json/buffers.ts';
import { type CodePage, isCodePage } from './code-pages.ts';
import { type Decoded, cleanFile, needsCodePage } from './decode.ts';
import { guessCodePage } from './guess.ts';

/** The text of a file, however it was saved. `codePage` is for a file that is no Unicode, and by default is guessed. */
export function decodeFile(raw: Uint8Array, options?: { codePage?: CodePage }): Decoded & { text: string } {
  const chosen = options?.codePage;
  const guessed = (): CodePage | undefined => (needsCodePage(raw) ? guessCodePage(raw) : undefined);
  const { bytes, ...decoded } = cleanFile(raw, isCodePage(chosen) ? chosen : guessed());
  return { text: decodeUtf8(bytes), ...decoded };
}
