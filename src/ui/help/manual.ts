// The pages of docs/, which the build takes in, cut into sections and turned into HTML.
import { Marked, type Token, type Tokens } from 'marked';
import { type HelpPlace, helpAddress } from '../../state/help.ts';

export interface Section {
  place: HelpPlace;
  title: string;
  /** 1 for what stands under the page's own title. */
  depth: number;
  /** Without its heading. */
  html: string;
  text: string;
}

export interface ManualPage {
  name: string;
  title: string;
  sections: Section[];
}

const FILES = import.meta.glob<string>('../../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const USERS_PAGES = ['using', 'results', 'findings', 'advice', 'audit', 'cpp', 'projects', 'limits', 'links'];

/** As GitHub makes it, so that one link serves in both. */
function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function textOf(tokens: Token[]): string {
  return tokens
    .map((token): string => {
      if (token.type === 'table') {
        const { header, rows } = token as Tokens.Table;
        return [header, ...rows]
          .map((row) => `${row.map((cell) => textOf(cell.tokens)).join(' · ')}\n`)
          .join('');
      }
      if (token.type === 'list')
        return `${(token as Tokens.List).items.map((item) => textOf(item.tokens)).join('\n')}\n`;
      if (token.type === 'space') return '\n';
      return 'tokens' in token && token.tokens
        ? textOf(token.tokens)
        : 'text' in token
          ? String(token.text)
          : '';
    })
    .join('');
}

function markdownFor(page: string): Marked {
  return new Marked({
    walkTokens(token) {
      if (token.type !== 'link' || /^https?:/.test(token.href)) return;
      const [file, anchor] = String(token.href).split('#');
      token.href = helpAddress([file.replace(/\.md$/, '') || page, anchor].filter(Boolean).join('#'));
    },
    renderer: {
      // In these pages, <int> is C++.
      html: ({ text }) => text.replaceAll('<', '&lt;'),
    },
  });
}

export function readPage(name: string, source: string): ManualPage {
  const markdown = markdownFor(name);
  const parts: { heading: Tokens.Heading; body: Token[] }[] = [];
  for (const token of markdown.lexer(source)) {
    if (token.type === 'heading') parts.push({ heading: token as Tokens.Heading, body: [] });
    else parts.at(-1)?.body.push(token);
  }
  const uses = new Map<string, number>();
  const sections = parts.map(({ heading: { tokens, depth }, body }) => {
    const title = textOf(tokens);
    const anchor = anchorOf(title);
    const earlier = uses.get(anchor) ?? 0;
    uses.set(anchor, earlier + 1);
    return {
      place: depth === 1 ? name : `${name}#${anchor}${earlier > 0 ? `-${earlier}` : ''}`,
      title,
      depth,
      html: markdown.parse(body.map(({ raw }) => raw).join(''), { async: false }),
      text: textOf(body).replaceAll(/\s+/g, ' ').trim(),
    };
  });
  return { name, title: sections[0].title, sections };
}

const ALL = Object.entries(FILES).map(([path, source]) =>
  readPage(path.slice(path.lastIndexOf('/') + 1, -'.md'.length), source),
);

export const SHELVES: readonly { title: string; pages: ManualPage[] }[] = [
  { title: 'Guide', pages: USERS_PAGES.flatMap((name) => ALL.filter((page) => page.name === name)) },
  { title: 'Behind the page', pages: ALL.filter(({ name }) => !USERS_PAGES.includes(name)) },
];

export const PAGES: readonly ManualPage[] = SHELVES.flatMap(({ pages }) => pages);

export function pageAt(place: HelpPlace): ManualPage | undefined {
  return PAGES.find(({ name }) => name === place.split('#')[0]);
}
