import { type ReactNode, useState } from 'react';
import type { Example } from '../../state/examples/example.ts';
import { EXAMPLES } from '../../state/examples/index.ts';
import { plainLink } from '../../state/links.ts';
import { pageAddress } from '../../state/navigation.ts';
import { Empty } from '../parts/controls.tsx';

function matches({ title, explanation, request }: Example, query: string): boolean {
  const text = [title, explanation, request.source, request.target].join(' ').toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function Gallery(): ReactNode {
  const [query, setQuery] = useState('');
  const found = EXAMPLES.filter((example) => matches(example, query));
  return (
    <>
      <input
        className="field search"
        type="search"
        aria-label="Search the examples"
        placeholder="Search: float, set, enum…"
        autoFocus
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      {found.length === 0 && <Empty>No example has those words.</Empty>}
      <ul className="gallery">
        {found.map(({ title, explanation, request }) => (
          <li key={title}>
            <a href={pageAddress() + plainLink(request)}>
              <strong>{title}</strong>
              <span>{explanation}</span>
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}
