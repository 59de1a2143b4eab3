// The code pages that a file which is no Unicode may be in.

/** Each with the languages that it is for, and the name that TextDecoder knows it by, where that differs. */
export const CODE_PAGES = {
  'Windows-1252': { title: 'Western European' },
  'Windows-1250': { title: 'Central European' },
  'Windows-1257': { title: 'Baltic' },
  'Windows-1254': { title: 'Turkish' },
  'Windows-1251': { title: 'Cyrillic' },
  'KOI8-R': { title: 'Cyrillic' },
  IBM866: { title: 'Cyrillic, DOS' },
  'Windows-1253': { title: 'Greek' },
  'Windows-1255': { title: 'Hebrew' },
  'Windows-1256': { title: 'Arabic' },
  'Windows-874': { title: 'Thai' },
  GBK: { title: 'Simplified Chinese', label: 'gb18030' },
  Big5: { title: 'Traditional Chinese' },
  'Shift-JIS': { title: 'Japanese' },
  'EUC-JP': { title: 'Japanese' },
  'EUC-KR': { title: 'Korean' },
} satisfies Record<string, { title: string; label?: string }>;

export type CodePage = keyof typeof CODE_PAGES;

export const CODE_PAGE_NAMES = Object.keys(CODE_PAGES) as CodePage[];

export function isCodePage(name: unknown): name is CodePage {
  return CODE_PAGE_NAMES.includes(name as CodePage);
}

/** Bytes 0x80 to 0x9F. Some versions of Node decode this code page as Latin-1, so TextDecoder will not do. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export const westernCodePoint = (byte: number): number => WINDOWS_1252.charCodeAt(byte - 0x80) || byte;

/** What the code page does not have becomes U+FFFD. */
export function fromCodePage(bytes: Uint8Array, page: CodePage): string {
  const { label = page }: { title: string; label?: string } = CODE_PAGES[page];
  const text = new TextDecoder(label).decode(bytes);
  return page === 'Windows-1252'
    ? text.replace(/[\x80-\x9f]/g, (control) => String.fromCharCode(westernCodePoint(control.charCodeAt(0))))
    : text;
}
