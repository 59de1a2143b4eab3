import type { ManualPage, Section } from './manual.ts';

export interface Hit {
  page: ManualPage;
  section: Section;
  excerpt: string;
}

const CHARACTERS_BEFORE = 50;
const CHARACTERS_AFTER = 130;

export function wordsOf(query: string): string[] {
  return query.toLowerCase().split(/\s+/).filter(Boolean);
}

function excerptOf(text: string, words: string[]): string {
  const lower = text.toLowerCase();
  const at = [words.join(' '), ...words].map((each) => lower.indexOf(each)).find((index) => index >= 0) ?? 0;
  const start = at > CHARACTERS_BEFORE ? text.lastIndexOf(' ', at - CHARACTERS_BEFORE) + 1 : 0;
  const end = text.indexOf(' ', at + CHARACTERS_AFTER);
  return (start > 0 ? '… ' : '') + (end < 0 ? text.slice(start) : `${text.slice(start, end)} …`);
}

/** The sections that have all the words: first those that have them in their title, then those that have the phrase. */
export function search(pages: readonly ManualPage[], words: string[]): Hit[] {
  const ranked = pages.flatMap((page) =>
    page.sections.flatMap((section) => {
      const [title, text] = [section.title.toLowerCase(), section.text.toLowerCase()];
      if (!words.every((word) => title.includes(word) || text.includes(word))) return [];
      const rank =
        2 * words.filter((word) => title.includes(word)).length + Number(text.includes(words.join(' ')));
      return { rank, hit: { page, section, excerpt: excerptOf(section.text, words) } };
    }),
  );
  return ranked.sort((a, b) => b.rank - a.rank).map(({ hit }) => hit);
}
