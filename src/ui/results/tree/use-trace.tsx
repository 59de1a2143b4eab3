// A selected value, followed through every stage.
import { type ReactNode, useState } from 'react';
import { KINDS } from '../../../engine/copy/kinds.ts';
import type { Trace } from '../../../engine/inspect/trace.ts';
import { engine } from '../../../state/runner.ts';
import { showData } from '../../../state/places.ts';
import type { Result } from '../../../worker/protocol.ts';
import { STAGE_TITLES, VIEW_TITLES } from '../../parts/titles.ts';
import './tree.css';

function TracePanel({ trace: { pointer, stops, findings } }: { trace: Trace }): ReactNode {
  return (
    <section className="trace" aria-label="Trace" tabIndex={0}>
      <h2 className="caption">
        Trace of <code>{pointer || 'the root'}</code>
      </h2>
      <ol>
        {stops.map(({ view, found }) => (
          <li key={view}>
            <span className="hint">{VIEW_TITLES[view]}</span>
            <code>{found?.text ?? <i>gone</i>}</code>
            {found && (
              <span className="hint">
                {found.pointer === pointer ? found.tag : `${found.tag} at ${found.pointer || 'the root'}`}
              </span>
            )}
          </li>
        ))}
      </ol>
      {findings.map(({ kind, stage, reason }, index) => (
        <p key={index}>
          <strong>
            {kind === 'throws' ? 'Throws' : KINDS[kind].title} {STAGE_TITLES[stage]}.
          </strong>{' '}
          {reason}
        </p>
      ))}
    </section>
  );
}

export const INVITATION = 'Select a value to follow it through every stage.';

/** `hint` stands in the panel's place until a value is selected. */
export function useTrace(
  { id }: Result,
  hint?: string,
): { panel: ReactNode; traceFrom(origin: number): void } {
  const [traced, setTraced] = useState<{ id: number; trace: Trace }>();
  const follow = async (origin: number): Promise<void> => {
    const trace = await engine.ask((session) => session.trace(origin));
    if (!trace) return;
    setTraced({ id, trace });
    showData(trace.spot);
  };
  return {
    panel:
      traced?.id === id ? <TracePanel trace={traced.trace} /> : hint && <p className="trace hint">{hint}</p>,
    traceFrom: (origin) => void follow(origin),
  };
}
