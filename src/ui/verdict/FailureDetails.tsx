import { MapPin, WandSparkles, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { inferTypes, repairInput } from '../../state/actions.ts';
import { change, select, useDoc, useStore } from '../../state/store.ts';
import { COMPILE_GROUP, type FailureSummary } from '../../worker/protocol.ts';
import { ExcerptLine } from '../parts/Code.tsx';
import { FixButton } from '../parts/FixButton.tsx';
import { placeOf } from '../parts/titles.ts';

function Where({ failure: { spot, code, pointer } }: { failure: FailureSummary }): ReactNode {
  const isText = useDoc(({ format }) => format === 'json');
  if (code && code.text !== 'declarations')
    return (
      <span className="hint">
        In the {code.text} type, at column {code.range.start.column}
      </span>
    );
  const range = spot?.range ?? code?.range;
  if (!range) return null;
  return (
    <button
      className="button quiet place"
      onClick={() => select(spot ? 'json' : 'declarations', range, spot)}
    >
      <MapPin aria-hidden />
      {pointer && <code>{pointer}</code>}
      {spot ? placeOf(spot, isText) : `Declarations, line ${range.start.line}`}
    </button>
  );
}

export function FailureDetails({ failure }: { failure: FailureSummary }): ReactNode {
  const { outcome, stage, message, reason, spot, group } = failure;
  const nearJson = useStore(({ advice }) => (stage === 'parse' ? advice?.nearJson : undefined));
  const hasEditor = useDoc(({ input }) => typeof input === 'string');
  const dataMisfits = stage === 'load' && (outcome === 'throws' || outcome === 'undefined');
  return (
    <div className="failure">
      <p className={outcome === 'throws' ? 'what' : undefined}>
        {message.length > 600 ? `${message.slice(0, 300)} … ${message.slice(-300)}` : message}
      </p>
      {reason && <p>{reason}</p>}
      {nearJson && <p>JSON has no {nearJson.causes.join(', and no ')}.</p>}
      {spot && !hasEditor && <ExcerptLine {...spot.excerpt} />}
      <div className="failure-actions">
        {dataMisfits && (
          <button className="button primary" onClick={() => void inferTypes(['source', 'target'])}>
            <WandSparkles aria-hidden />
            Use types inferred from this data
          </button>
        )}
        {nearJson?.canRepair && (
          <button className="button primary" onClick={() => void repairInput()}>
            <Wrench aria-hidden />
            Repair the JSON
          </button>
        )}
        {nearJson?.causes.join() === 'comments' && (
          <button
            className="button"
            onClick={() => change('The parser now ignores comments.', { ignoreComments: true })}
          >
            Ignore comments
          </button>
        )}
        {group === COMPILE_GROUP && <FixButton group={group} />}
        <Where failure={failure} />
      </div>
    </div>
  );
}
