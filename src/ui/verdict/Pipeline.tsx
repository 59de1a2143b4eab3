// The views in a row, with what happens on each arrow between them.
import { Check, Minus, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { VIEWS, type View } from '../../engine/copy/request.ts';
import { formatLosses } from '../../engine/inspect/counts.ts';
import type { Tone } from '../../engine/inspect/verdict.ts';
import { formatCount, plural } from '../../engine/limits.ts';
import { useStore } from '../../state/store.ts';
import type { Result } from '../../worker/protocol.ts';
import { VIEW_TITLES } from '../parts/titles.ts';

interface Arrow {
  caption: string;
  tone?: Tone;
  /** Its losses. */
  count?: number;
  /** For the tooltip and for screen readers. */
  text: string;
}

const CALLS = { parse: 'parse', load: 'load', write: 'json()', step: 'steps', copy: 'copy' };

function arrowOf({ legs, failedLeg }: Result, leg: keyof typeof CALLS): Arrow {
  const caption = CALLS[leg];
  const counts = legs[leg];
  if (leg === failedLeg) return { caption, tone: 'fails', text: 'Fails here.' };
  if (!counts) return { caption, text: 'Not reached.' };
  const { losses, notes } = counts;
  const text = `This data has ${formatLosses(losses)} here${notes > 0 ? `, and ${plural(notes, 'note')}` : ''}.`;
  return losses > 0 ? { caption, tone: 'loss', count: losses, text } : { caption, tone: 'good', text };
}

function ArrowMark({ caption, tone, count, text }: Arrow): ReactNode {
  const Icon = tone === 'good' ? Check : tone ? X : Minus;
  return (
    <li className="arrow" data-tone={tone} title={text}>
      <span className="arrow-caption">{caption}</span>
      <span className="arrow-mark" aria-hidden>
        {count === undefined ? <Icon /> : formatCount(count)}
      </span>
      <span className="for-readers">{text}</span>
    </li>
  );
}

export function Pipeline({ result, isStale }: { result: Result; isStale: boolean }): ReactNode {
  const back = useStore(({ outlook }) => outlook?.back);
  const hasSteps = result.legs.step !== undefined || result.failedLeg === 'step';
  const hasBack = back !== undefined && result.views.includes('back');
  const arrows: Record<View, Arrow[]> = {
    input: [arrowOf(result, 'parse')],
    source: [arrowOf(result, 'load')],
    tree: [arrowOf(result, 'write')],
    target: [...(hasSteps ? [arrowOf(result, 'step')] : []), arrowOf(result, 'copy')],
    back: [
      hasBack
        ? { caption: 'return', tone: back.returns ? 'good' : 'loss', text: back.text }
        : { caption: 'return', text: 'Not reached.' },
    ],
  };
  return (
    <ol className="pipeline" aria-label="Pipeline" data-stale={isStale}>
      {VIEWS.map((view) => (
        <Fragment key={view}>
          {arrows[view].map((arrow) => (
            <ArrowMark key={arrow.caption} {...arrow} />
          ))}
          <li>
            <button
              className="stop"
              disabled={!result.views.includes(view)}
              onClick={() => useStore.setState({ pane: 'tree', treeView: view })}
            >
              {VIEW_TITLES[view]}
            </button>
          </li>
        </Fragment>
      ))}
    </ol>
  );
}
