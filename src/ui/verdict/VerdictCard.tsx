import { LoaderCircle } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { cancel, run } from '../../state/runner.ts';
import { type Work, useStore } from '../../state/store.ts';
import { QUICK_MS } from '../../worker/client.ts';
import { ToneIcon } from '../parts/controls.tsx';
import { BuildLine } from './BuildLine.tsx';
import { FailureDetails } from './FailureDetails.tsx';
import { Pipeline } from './Pipeline.tsx';
import './verdict.css';

const PROGRESS = {
  read: 'Reading the file',
  folder: 'Reading the project',
  parse: 'Parsing',
  load: 'Loading the source',
  step: 'Running the steps',
  copy: 'Copying',
  back: 'Copying back',
};

function useIsSlow(isRunning: boolean): boolean {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    if (!isRunning) return undefined;
    const timer = setTimeout(() => setSlow(true), QUICK_MS);
    return () => {
      clearTimeout(timer);
      setSlow(false);
    };
  }, [isRunning]);
  return isRunning && isSlow;
}

function interruption(work: Work): string {
  if (work.is === 'running') {
    const { stage, progress } = work;
    const share = progress ? ` ${Math.floor((100 * progress.done) / progress.total)}%` : '';
    return `${stage ? PROGRESS[stage] : 'Working'}…${share}`;
  }
  return work.is === 'crashed'
    ? `The engine stopped. Your input is kept. ${work.detail}`
    : 'Cancelled. Your input is kept.';
}

export function VerdictCard(): ReactNode {
  const work = useStore((state) => state.work);
  const summary = useStore((state) => state.summary);
  const isRunning = work.is === 'running';
  const isSlow = useIsSlow(isRunning);
  const isSettled = work.is === 'idle' || (isRunning && !isSlow && !work.stage);
  const shown = isSettled ? summary : undefined;
  const tone = shown?.verdict.tone ?? 'unknown';
  return (
    <section className="verdict card" data-tone={tone} aria-label="Verdict">
      <div className="verdict-line">
        {isRunning && !shown ? <LoaderCircle className="spinner" aria-hidden /> : <ToneIcon tone={tone} />}
        <p role="status" data-outcome={shown?.verdict.outcome} aria-busy={isRunning}>
          {shown?.verdict.sentence ?? interruption(work)}
        </p>
        {!isSettled && (
          <button className="button" onClick={isRunning ? cancel : () => void run()}>
            {isRunning ? 'Cancel' : 'Run again'}
          </button>
        )}
      </div>
      {shown?.failure && <FailureDetails failure={shown.failure} />}
      {shown && <Pipeline result={shown.result} isStale={shown.isStale} />}
      <BuildLine />
    </section>
  );
}
