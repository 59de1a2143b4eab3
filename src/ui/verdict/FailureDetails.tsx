import { FileCode, FlaskConical, MapPin, WandSparkles, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { inferTypes, repairInput } from '../../state/actions.ts';
import { explanationOfFailure } from '../../state/help.ts';
import { takeSample } from '../../state/picking.ts';
import { showCode, showData } from '../../state/places.ts';
import { change, useDoc, useStore } from '../../state/store.ts';
import { COMPILE_GROUP, type FailureSummary } from '../../worker/protocol.ts';
import { ExcerptLine } from '../parts/Code.tsx';
import { CodeLink } from '../parts/CodeLink.tsx';
import { FixButton } from '../parts/FixButton.tsx';
import { HelpLink } from '../parts/HelpLink.tsx';
import { lineTitle, placeOf } from '../parts/titles.ts';

function Where({ failure: { spot, code, pointer } }: { failure: FailureSummary }): ReactNode {
  const isText = useDoc(({ format }) => format === 'json');
  if (code?.text === 'source' || code?.text === 'target')
    return (
      <span className="hint">
        In the {code.text} type, at column {code.range.start.column}
      </span>
    );
  return (
    <>
      {spot && (
        <button className="button quiet place" onClick={() => showData(spot, code)}>
          <MapPin aria-hidden />
          {pointer && <code>{pointer}</code>}
          {placeOf(spot, isText)}
        </button>
      )}
      {code && (
        <button className="button quiet place" title={code.file} onClick={() => showCode(code)}>
          <FileCode aria-hidden />
          {lineTitle(code)}
        </button>
      )}
    </>
  );
}

/** The ways past a refusal, but for the one that the advice offers already. */
function Offers(): ReactNode {
  const offers = useStore(({ news, newsOn, doc }) => (newsOn === doc ? news?.offers : undefined));
  const advised = useStore(({ advice }) => advice?.fixes?.[COMPILE_GROUP]?.title);
  return offers
    ?.filter(({ title }) => title !== advised)
    .map(({ title, change: changes }) => (
      <button key={title} className="button fix" onClick={() => change(`Applied: ${title}.`, changes)}>
        <Wrench aria-hidden />
        {title}
      </button>
    ));
}

const MOST_INCLUDES_NAMED = 6;

function MissingIncludes(): ReactNode {
  const missing = useStore(({ news }) => news?.missing);
  if (!missing?.length) return null;
  return (
    <p className="hint">
      Includes not found:{' '}
      {missing.slice(0, MOST_INCLUDES_NAMED).map(({ name, code }, index) => (
        <span key={index}>
          {index > 0 && ', '}
          <CodeLink code={code} label={name} />
        </span>
      ))}
      {missing.length > MOST_INCLUDES_NAMED && ` and ${missing.length - MOST_INCLUDES_NAMED} more`}. Drop such
      a file here to add it.
    </p>
  );
}

export function FailureDetails({ failure }: { failure: FailureSummary }): ReactNode {
  const { outcome, stage, message, reason, spot, group } = failure;
  const nearJson = useStore(({ advice }) => (stage === 'parse' ? advice?.nearJson : undefined));
  const hasEditor = useDoc(({ input }) => typeof input === 'string');
  const isBlank = useStore(({ summary }) => summary?.inputSize === 0);
  const dataMisfits = stage === 'load' && (outcome === 'throws' || outcome === 'undefined');
  return (
    <div className="failure">
      <p className={outcome === 'throws' ? 'what' : undefined}>
        {message.length > 600 ? `${message.slice(0, 300)} … ${message.slice(-300)}` : message}
      </p>
      {reason && <p>{reason}</p>}
      {nearJson && <p>JSON has no {nearJson.causes.join(', and no ')}.</p>}
      {outcome === 'refused' && failure.code && <MissingIncludes />}
      {spot && !hasEditor && <ExcerptLine {...spot.excerpt} />}
      <div className="failure-actions">
        {dataMisfits && (
          <button className="button primary" onClick={() => void inferTypes(['source', 'target'])}>
            <WandSparkles aria-hidden />
            Use types inferred from this data
          </button>
        )}
        {(dataMisfits || (isBlank && stage === 'parse')) && (
          <button className="button" onClick={() => void takeSample()}>
            <FlaskConical aria-hidden />
            Use a sample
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
        <Offers />
        <Where failure={failure} />
        <HelpLink to={explanationOfFailure(outcome, message)} />
      </div>
    </div>
  );
}
