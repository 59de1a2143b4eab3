import { ArrowLeft, LoaderCircle } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { hex } from '../../engine/json/buffers.ts';
import { THRESHOLDS, formatCount } from '../../engine/limits.ts';
import type { ShrinkPhase } from '../../engine/shrink/index.ts';
import { bugReport } from '../../state/bug-report.ts';
import { type Shrinking, type SmallDoc, startShrinking } from '../../state/small-case.ts';
import { Code } from '../parts/Code.tsx';
import { ToneIcon } from '../parts/controls.tsx';
import { type Shareable, ShareActions, withLink } from './ShareActions.tsx';

const PHASES: Record<ShrinkPhase, string> = {
  running: 'Running the copy',
  data: 'Cutting the data',
  code: 'Cutting the C++',
  scrubbing: 'Replacing strings and keys',
};
const MOST_TEXTS_NAMED = 8;

function Piece({ title, text }: { title: string; text: string }): ReactNode {
  if (text.trim() === '') return null;
  const more = text.length - THRESHOLDS.shownBytes;
  return (
    <div className="small-piece">
      <h4 className="caption">{title}</h4>
      <Code label={`${title} of the small case`} text={text.trim().slice(0, THRESHOLDS.shownBytes)} />
      {more > 0 && <p className="hint">And {formatCount(more)} more characters.</p>}
    </div>
  );
}

/** Everything of the user's that the link holds. */
function Contents({ small: { doc, json } }: { small: SmallDoc }): ReactNode {
  const data =
    typeof json === 'string'
      ? json
      : Array.from(json.subarray(0, THRESHOLDS.shownBytes), (byte) => hex(byte, 2)).join(' ');
  const steps = doc.steps.map(
    (step) => step.code ?? [step.op, step.pointer, step.json].filter(Boolean).join(' '),
  );
  return (
    <div className="small-contents">
      <Piece title="Types" text={`${doc.source} → ${doc.target}`} />
      <Piece title={typeof json === 'string' ? 'Data' : 'Bytes'} text={data} />
      <Piece title="Declarations" text={doc.declarations} />
      {Object.entries(doc.files).map(([path, text]) => (
        <Piece key={path} title={path} text={text} />
      ))}
      <Piece title="Steps" text={steps.join('\n')} />
      <Piece title="Defines" text={doc.defines.join('\n')} />
      <Piece title="Dropped keys" text={doc.dropKeys.join('\n')} />
    </div>
  );
}

function scrubNote({ unscrubbed }: SmallDoc): string {
  const named = unscrubbed.slice(0, MOST_TEXTS_NAMED).map((text) => `“${text.slice(0, 40)}”`);
  const more =
    unscrubbed.length > named.length ? ` and ${formatCount(unscrubbed.length - named.length)} more` : '';
  const left = named.length > 0 ? `, but for ${named.join(', ')}${more}` : '';
  return `Strings and keys are scrubbed${left}. Numbers and the names in the C++ are your own.`;
}

function Result({ small, whole, scrub }: { small: SmallDoc; whole: Shareable; scrub: boolean }): ReactNode {
  const [shareable, setShareable] = useState<Shareable>();
  const { doc, summary, target, wasCutShort } = small;
  useEffect(() => void withLink({ doc, pane: whole.saved.pane }).then(setShareable), [doc, whole]);
  const [before, after] = [whole.link?.length, shareable?.link?.length];
  return (
    <>
      <div className="small-verdict" role="status">
        <ToneIcon tone={summary.verdict.tone} />
        <div>
          <p>{summary.verdict.sentence}</p>
          {summary.failure && <p className="hint">{summary.failure.message.slice(0, 300)}</p>}
        </div>
      </div>
      <Contents small={small} />
      {wasCutShort && (
        <p className="warning" role="alert">
          <ToneIcon tone="loss" />
          Time ran out, so more of your data or C++ may be left than is needed. Read it before you share it.
        </p>
      )}
      {after !== undefined && (
        <p className="hint">
          {scrub && `${scrubNote(small)} `}
          The link has {formatCount(after)} characters
          {before !== undefined && before > after && `, down from ${formatCount(before)}`}.
        </p>
      )}
      {shareable && (
        <ShareActions
          shareable={shareable}
          summary={async () => bugReport(doc, summary, target, shareable.link)}
        />
      )}
    </>
  );
}

interface Props {
  whole: Shareable;
  scrub: boolean;
  onBack(): void;
}

export function SmallCaseForm({ whole, scrub, onBack }: Props): ReactNode {
  const [work, setWork] = useState<Shrinking>({ is: 'running', phase: 'running' });
  useEffect(() => startShrinking(whole.saved.doc, scrub, setWork), [whole, scrub]);
  const phases = Object.keys(PHASES);
  return (
    <div className="form small-case">
      <div className="small-head">
        <h3>A small case</h3>
        <button className="button quiet" autoFocus onClick={onBack}>
          {work.is !== 'running' && <ArrowLeft aria-hidden />}
          {work.is === 'running' ? 'Cancel' : 'Back'}
        </button>
      </div>
      {work.is === 'running' && (
        <div className="small-progress">
          <p role="status">
            <LoaderCircle className="spinner" aria-hidden />
            {PHASES[work.phase]}…
          </p>
          <progress aria-label="Progress" value={phases.indexOf(work.phase) + 0.5} max={phases.length} />
        </div>
      )}
      {work.is === 'crashed' && (
        <p className="warning" role="alert">
          <ToneIcon tone="fails" />
          No small case could be made. {work.detail}
        </p>
      )}
      {work.is === 'done' && <Result small={work.small} whole={whole} scrub={scrub} />}
    </div>
  );
}
