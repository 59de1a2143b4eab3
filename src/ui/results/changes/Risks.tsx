// What the two types can do to any data.
import type { ReactNode } from 'react';
import { tryWitness } from '../../../state/actions.ts';
import { useStore } from '../../../state/store.ts';
import { ToneIcon } from '../../parts/controls.tsx';

export function Risks({ survives }: { survives: boolean }): ReactNode {
  const analysis = useStore(({ advice }) => advice?.analysis);
  if (!analysis || analysis.verdict === 'compile-error') return null;
  const { verdict, risks, reason } = analysis;
  const headings = {
    lossless: 'Between these types the copy is lossless: it keeps whatever the source can hold.',
    lossy: survives
      ? 'This data survives, but these types can lose:'
      : 'With any data, these types can lose:',
    unknown: 'Whether these types can lose data is not known.',
  };
  return (
    <section className="risks" aria-label="For any data" data-verdict={verdict}>
      <h2>
        <ToneIcon tone={verdict === 'lossless' ? 'good' : verdict === 'lossy' ? 'note' : 'unknown'} />
        {headings[verdict]}
      </h2>
      {reason && <p className="hint">{reason}</p>}
      {risks.length > 0 && (
        <ul>
          {risks.map((risk, index) => (
            <li key={index}>
              <span>{risk.summary}</span>
              <button
                className="button quiet"
                title={risk.witness.slice(0, 200)}
                onClick={() => tryWitness(risk)}
              >
                Try it
              </button>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
