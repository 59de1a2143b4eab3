import { ArrowLeft, TableOfContents } from 'lucide-react';
import { type MouseEvent, type ReactNode, useRef, useState } from 'react';
import { HELP, type HelpPlace, helpAddress, helpPlaceAt } from '../../state/help.ts';
import { useStore } from '../../state/store.ts';
import { opensElsewhere } from '../parts/HelpLink.tsx';
import { Empty, IconButton } from '../parts/controls.tsx';
import { Article, type Visit } from './Article.tsx';
import { Contents } from './Contents.tsx';
import { PAGES, pageAt } from './manual.ts';
import { type Hit, search, wordsOf } from './search.ts';
import { useHighlight } from './use-highlight.ts';
import './help.css';

function Hits({ hits }: { hits: Hit[] }): ReactNode {
  if (hits.length === 0) return <Empty>No part of Help has those words.</Empty>;
  return (
    <ul className="help-hits" aria-label="Search results">
      {hits.map(({ page, section, excerpt }) => (
        <li key={section.place}>
          <a href={helpAddress(section.place)}>
            <strong>
              {section.depth > 1 && <span className="hint">{page.title} › </span>}
              {section.title}
            </strong>
            <span>{excerpt}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}

export default function Help(): ReactNode {
  const [visits, setVisits] = useState<Visit[]>(() => [
    { place: useStore.getState().helpPlace ?? HELP.start },
  ]);
  const [query, setQuery] = useState('');
  /** A wide screen always has the contents, beside the others. */
  const [view, setView] = useState<'article' | 'hits' | 'contents'>('article');
  const reading = useRef<HTMLDivElement>(null);
  const visit = visits[visits.length - 1];
  const page = pageAt(visit.place) ?? PAGES[0];
  const words = wordsOf(query);
  const hits = view === 'hits' ? search(PAGES, words) : undefined;
  useHighlight(reading, words);

  const go = (place: HelpPlace): void => {
    const scrollTop = reading.current?.querySelector('.help-article')?.scrollTop;
    setVisits([...visits.slice(0, -1), { ...visit, scrollTop }, { place }]);
    setView('article');
  };
  const goBack = (): void => {
    if (view === 'article') setVisits(visits.slice(0, -1));
    setView('article');
  };
  const follow = (event: MouseEvent): void => {
    const place = helpPlaceAt((event.target as Element).closest('a')?.getAttribute('href') ?? '');
    if (place === undefined || opensElsewhere(event)) return;
    event.preventDefault();
    go(place);
  };
  const showHits = (text: string): void => setView(text.trim() === '' ? 'article' : 'hits');

  return (
    <div className="help" data-view={view} onClickCapture={follow}>
      <div className="help-bar">
        <IconButton label="Go back" disabled={view === 'article' && visits.length === 1} onClick={goBack}>
          <ArrowLeft aria-hidden />
        </IconButton>
        <input
          className="field search"
          type="search"
          aria-label="Search Help"
          placeholder="Search Help"
          value={query}
          onChange={({ target }) => {
            setQuery(target.value);
            showHits(target.value);
          }}
          onClick={() => showHits(query)}
          onKeyDown={(event) => {
            // Escape empties the field before it closes Help.
            if (event.key === 'Escape' && query !== '') event.stopPropagation();
            if (event.key === 'Enter' && hits?.length) go(hits[0].section.place);
            else if (event.key === 'Enter') showHits(query);
          }}
        />
        <button
          className="button help-toggle"
          aria-expanded={view === 'contents'}
          onClick={() => setView(view === 'contents' ? 'article' : 'contents')}
        >
          <TableOfContents aria-hidden />
          Contents
        </button>
      </div>
      <Contents open={page} place={visit.place} />
      <div ref={reading} className="help-reading">
        <Article page={page} visit={visit} />
        {hits && <Hits hits={hits} />}
      </div>
    </div>
  );
}
