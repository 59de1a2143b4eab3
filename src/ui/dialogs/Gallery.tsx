import { type ReactNode, useState } from 'react';
import type { Example } from '../../state/examples/example.ts';
import { TOPICS, type Topic } from '../../state/examples/index.ts';
import { plainLink } from '../../state/links.ts';
import { pageAddress } from '../../state/navigation.ts';
import { useStore } from '../../state/store.ts';
import { wordsOf } from '../help/search.ts';
import { Empty } from '../parts/controls.tsx';

function matches({ title, explanation, request }: Example, topic: Topic, query: string): boolean {
  const code = request.steps?.map((step) => step.code);
  const text = [topic.title, title, explanation, request.source, request.target, code]
    .join(' ')
    .toLowerCase();
  return wordsOf(query).every((word) => text.includes(word));
}

function Shelf({ topic: { title, pane, examples } }: { topic: Topic }): ReactNode {
  return (
    <section className="gallery-topic" aria-label={title}>
      <h3 className="caption">{title}</h3>
      <ul className="gallery">
        {examples.map((example) => (
          <li key={example.title}>
            <a href={pageAddress() + plainLink(example.request)} onClick={() => useStore.setState({ pane })}>
              <strong>{example.title}</strong>
              <span>{example.explanation}</span>
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Gallery(): ReactNode {
  const [query, setQuery] = useState('');
  const [chosen, setChosen] = useState<Topic>();
  const found = (chosen ? [chosen] : TOPICS)
    .map((topic) => ({ ...topic, examples: topic.examples.filter((each) => matches(each, topic, query)) }))
    .filter(({ examples }) => examples.length > 0);
  return (
    <>
      <input
        className="field search"
        type="search"
        aria-label="Search the examples"
        placeholder="Search: float, set, enum…"
        autoFocus
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setChosen(undefined);
        }}
      />
      <div className="gallery-topics" role="group" aria-label="Topics">
        {[undefined, ...TOPICS].map((topic) => (
          <button
            key={topic?.title ?? ''}
            className="button"
            aria-pressed={topic === chosen}
            onClick={() => {
              setChosen(topic);
              setQuery('');
            }}
          >
            {topic?.title ?? 'All'}
          </button>
        ))}
      </div>
      {found.length === 0 && <Empty>No example has those words.</Empty>}
      {found.map((topic) => (
        <Shelf key={topic.title} topic={topic} />
      ))}
    </>
  );
}
