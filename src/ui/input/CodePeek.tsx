import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { textOf } from '../../engine/copy/request.ts';
import { peekAt } from '../../state/places.ts';
import { useStore } from '../../state/store.ts';
import { colour } from '../parts/Code.tsx';
import { CodeLink } from '../parts/CodeLink.tsx';
import { IconButton } from '../parts/controls.tsx';

const LINES_AROUND = 2;
const MOST_CHARACTERS = 400;

/** The C++ behind the selected finding, so that it is seen together with the data. */
export function CodePeek(): ReactNode {
  const peek = useStore(({ peek: each, doc }) =>
    each && doc && textOf(doc, each.code) === each.text ? each : undefined,
  );
  if (!peek) return null;
  const { code, text, caption } = peek;
  const { start, end } = code.range;
  const first = Math.max(start.line - LINES_AROUND, 1);
  const lines = text.split('\n', start.line + LINES_AROUND).slice(first - 1);
  const marked = (line: string): ReactNode => {
    const [from, to] = [start.column - 1, end.line === start.line ? end.column - 1 : line.length];
    return (
      <>
        {colour(line.slice(0, from).slice(-MOST_CHARACTERS))}
        <mark>{colour(line.slice(from, to).slice(0, MOST_CHARACTERS))}</mark>
        {colour(line.slice(to, to + MOST_CHARACTERS))}
      </>
    );
  };
  return (
    <section className="peek" aria-label="The C++ that does it" tabIndex={0}>
      <div className="peek-head">
        <CodeLink code={code} />
        <span className="toolbar-end">
          <IconButton label="Hide the C++" onClick={() => peekAt(undefined)}>
            <X aria-hidden />
          </IconButton>
        </span>
      </div>
      {caption && <p>{caption}</p>}
      {lines.map((line, index) => (
        <pre key={index} data-line={first + index} data-current={first + index === start.line}>
          <span>{first + index === start.line ? marked(line) : colour(line.slice(0, MOST_CHARACTERS))}</span>
        </pre>
      ))}
    </section>
  );
}
