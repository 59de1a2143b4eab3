// Which code page a file is likely in. The detector's tables are large, so the page loads this only for such a file.
import { chardet } from 'jschardet';
import { ByteBuffer } from '../json/buffers.ts';
import { CODE_PAGE_NAMES, type CodePage, fromCodePage } from './code-pages.ts';

const DETECTOR_NAMES: Partial<Record<CodePage, string>> = {
  GBK: 'gb18030',
  Big5: 'big5hkscs',
  'Shift-JIS': 'cp932',
  'EUC-JP': 'euc_jis_2004',
  'EUC-KR': 'cp949',
  'KOI8-R': 'koi8-r',
};
const LATIN: CodePage[] = ['Windows-1252', 'Windows-1250', 'Windows-1257', 'Windows-1254'];
const SAMPLE_BYTES = 20_000;
/** A few accents say little, and Western text is by far the commonest. */
const ODDS: Partial<Record<CodePage, number>> = { 'Windows-1252': 1.25, 'Windows-1257': 0.7 };
/** What the code page lacks, control codes, and the pieces of boxes that old Cyrillic ones have. */
const NO_TEXT = /[\ufffd\x80-\x9f\p{Co}]|\p{L}[\u2500-\u259f]/u;
const SPACE = 0x20;

const detectorName = (page: CodePage): string => DETECTOR_NAMES[page] ?? `cp${page.replace(/\D/g, '')}`;

/** No code page has a byte below this as the second of a character. */
const isInWord = (byte: number): boolean => byte >= 0x30;

/** Only the words with a byte beyond ASCII. The keys and code around them would drown what they say. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const sample = new ByteBuffer();
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (isInWord(bytes[start - 1]) && at - start < 20) start--;
    while (isInWord(bytes[at])) at++;
    sample.append(bytes, start, at);
    sample.byte(SPACE);
  }
  return sample.view();
}

export function guessCodePage(bytes: Uint8Array): CodePage {
  const sample = foreignWords(bytes);
  const hasPair = sample.some((byte, at) => byte >= 0x80 && sample[at + 1] >= 0x80);
  const readings = new Map(CODE_PAGE_NAMES.map((page) => [page, fromCodePage(sample, page)]));
  const fitting = CODE_PAGE_NAMES.filter((page) => {
    const text = readings.get(page) ?? '';
    // Other scripts have whole words of their own letters, where Latin ones have an accent here and there.
    const hasWords = LATIN.includes(page) || hasPair || /[^\0-\x7f]{2}/.test(text);
    return hasWords && !NO_TEXT.test(text);
  });
  if (fitting.length === 0) return 'Windows-1252';
  const results = chardet.detectAll(sample, {
    includeEncodings: fitting.map(detectorName),
    noMatchEncoding: detectorName(fitting[0]),
    compatNames: false,
    ignoreThreshold: true,
  });
  const scoreOf = (page: CodePage): number =>
    (results.find(({ encoding }) => encoding === detectorName(page))?.confidence ?? 0) * (ODDS[page] ?? 1);
  const best = fitting.reduce((first, page) => (scoreOf(page) > scoreOf(first) ? page : first));
  return readings.get(best) === readings.get('Windows-1252') ? 'Windows-1252' : best;
}
