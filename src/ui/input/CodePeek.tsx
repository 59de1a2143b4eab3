import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { peekAt, usePeek } from '../../state/places.ts';
import type { CodeSpot } from '../../worker/protocol.ts';
import { colour } from '../parts/Code.tsx';
import { CodeLink } from '../parts/CodeLink.tsx';
import { IconButton } from '../parts/controls.tsx';

const LINES_AROUND = 2;
/** Lines wrap. Only generated code has longer ones, of which the part around the place is shown. */
const MOST_CHARACTERS = 2_000;

const startOf = (text: string): string =>
  text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)} …` : text;
const endOf = (text: string): string =>
  text.length > MOST_CHARACTERS ? `… ${text.slice(-MOST_CHARACTERS)}` : text;

function Lines({ code, text }: { code: CodeSpot; text: string }): ReactNode {
  const { start, end } = code.range;
  const first = Math.max(start.line - LINES_AROUND, 1);
  const lines = text.split('\n', start.line + LINES_AROUND).slice(first - 1);
  const marked = (line: string): ReactNode => {
    const [from, to] = [start.column - 1, end.line === start.line ? end.column - 1 : line.length];
    return (
      <>
        {colour(endOf(line.slice(0, from)))}
        <mark>{colour(startOf(line.slice(from, to)))}</mark>
        {colour(startOf(line.slice(to)))}
      </>
    );
  };
  return lines.map((line, index) => (
    <pre key={index} data-line={first + index} data-current={first + index === start.line}>
      <span>{first + index === start.line ? marked(line) : colour(startOf(line))}</span>
    </pre>
  ));
}

/** The C++ behind the selected finding, so that it is seen together with the data. An editor marks its own lines. */
export function CodePeek({ isUnderEditor }: { isUnderEditor?: boolean }): ReactNode {
  const peek = usePeek();
  if (!peek || (isUnderEditor && peek.code.text === 'step' && !peek.caption)) return null;
  const { code, text, caption } = peek;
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
      {!isUnderEditor && <Lines code={code} text={text} />}
    </section>
  );
}
