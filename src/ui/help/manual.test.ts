import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HELP, helpPlaceAt } from '../../state/help.ts';
import { PAGES, readPage } from './manual.ts';
import { search, wordsOf } from './search.ts';

const SECTIONS = PAGES.flatMap(({ sections }) => sections);
const PLACES = SECTIONS.map(({ place }) => place);
const linksOf = (html) => Array.from(html.matchAll(/(?:href|src)="([^"]*)"/g), ([, address]) => address);

test('Help holds every page of docs/', () => {
  expect(PAGES.map(({ name }) => `${name}.md`).toSorted()).toEqual(
    readdirSync('docs').filter((name) => name.endsWith('.md')),
  );
});

test('every place that the page links to is in Help', () => {
  expect(Object.values(HELP).filter((place) => !PLACES.includes(place))).toEqual([]);
});

test('every link within docs/ has its target', () => {
  const links = SECTIONS.flatMap(({ place, html }) => linksOf(html).map((address) => ({ place, address })));
  expect(links.length).toBeGreaterThan(20);
  expect(
    links.filter(({ address }) => !address.startsWith('https://') && !PLACES.includes(helpPlaceAt(address))),
  ).toEqual([]);
});

test('anchors are those of GitHub, and angle brackets stay text', () => {
  const source = "# A\n\n[x](#users-c) [y](b.md#z) vector<int>\n\n## Users' `C++`\n\n## Twice\n\n### Twice\n";
  const { sections } = readPage('a', source);
  expect(sections.map(({ place }) => place)).toEqual(['a', 'a#users-c', 'a#twice', 'a#twice-1']);
  expect(linksOf(sections[0].html)).toEqual(['#/help/a/users-c', '#/help/b/z']);
  expect(sections[0].html).toContain('vector&lt;int>');
});

test('search needs every word, reads tables, and puts titles first', () => {
  const source = '# A\n\nA big set.\n\n## Sets\n\n| x | y |\n| - | - |\n| `big` | <1> |\n\n## Other\n\nbig\n';
  const hits = search([readPage('a', source)], wordsOf(' BIG set '));
  expect(hits.map(({ section, excerpt }) => [section.place, excerpt])).toEqual([
    ['a#sets', 'x · y big · <1>'],
    ['a', 'A big set.'],
  ]);
});
