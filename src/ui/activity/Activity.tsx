import { LoaderCircle } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { type Activity as Shown, useActivities } from '../../state/activity.ts';
import { useStore } from '../../state/store.ts';
import './activity.css';

const TITLES: Partial<Record<Shown['name'], string>> = {
  run: 'Running the copy again',
  outlook: 'Trying the way back and the other routes',
  advice: 'Looking for risks and fixes',
  allFixes: 'Trying all the fixes together',
  buildNews: 'Trying other platforms and versions',
  neededFiles: 'Finding the files that are needed',
  sampleUnlessFitting: 'Making a sample',
  infer: 'Inferring the types',
  inferredHeader: 'Inferring the types',
  format: 'Formatting',
  repaired: 'Repairing the JSON',
  changes: 'Grouping the findings by member',
  resultFacts: 'Writing the result',
  markedRow: 'Looking for a change',
  output: 'Writing the output',
};

function useSeconds(since: number): number {
  const [now, setNow] = useState(since);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);
  return Math.floor((now - since) / 1000);
}

function Progress({ activity }: { activity: Shown }): ReactNode {
  const seconds = useSeconds(activity.since);
  return (
    <div className="notice activity" role="group" aria-label="Work in progress">
      <LoaderCircle className="spinner" aria-hidden />
      <p>
        {TITLES[activity.name] ?? 'Preparing this view'}… {/* A screen reader would say every second. */}
        {seconds > 0 && (
          <span className="hint" aria-hidden>
            {seconds} s
          </span>
        )}
      </p>
      <button className="button" aria-label="Cancel this work" onClick={() => activity.cancel()}>
        Cancel
      </button>
    </div>
  );
}

/** Slow work other than the copy itself, whose progress stands in the verdict's place. */
export function Activity(): ReactNode {
  const activity = useActivities(({ engine, adviser }) => engine ?? adviser);
  const isCopying = useStore(({ work }) => work.is === 'running');
  return activity && !isCopying && <Progress activity={activity} />;
}
