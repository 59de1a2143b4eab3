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
    lossless: 'The copy keeps whatever the source type can hold.',
    lossy: survives ? 'This data survives, but other data may not:' : 'These types can lose or change data:',
    unknown: 'Whether these types can lose data is not known.',
  };
  return (
    <section className="risks" aria-label="For any data" data-verdict={verdict}>
      <h2 className="caption">The types, for any data</h2>
      <p className="risks-verdict">
        <ToneIcon tone={verdict === 'lossless' ? 'good' : verdict === 'lossy' ? 'note' : 'unknown'} />
        {headings[verdict]}
      </p>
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
