import { WandSparkles } from 'lucide-react';
import { Fragment, type ReactNode, useCallback, useState } from 'react';
import { formatLosses } from '../../../engine/inspect/counts.ts';
import { formatCount, plural } from '../../../engine/limits.ts';
import { fixEverything } from '../../../state/actions.ts';
import { seekFixes } from '../../../state/runner.ts';
import { useStore } from '../../../state/store.ts';
import type { Engine } from '../../../worker/client.ts';
import type { MemberRow, Result, Section } from '../../../worker/protocol.ts';
import { CodeLink } from '../../parts/CodeLink.tsx';
import { CopyAndDownload, Empty, ToneIcon } from '../../parts/controls.tsx';
import { useAnswer } from '../../parts/use-answer.ts';
import { MemberBlock, NoteBlock } from './MemberBlock.tsx';
import { Risks } from './Risks.tsx';
import './changes.css';

const ROWS_AT_A_TIME = 30;
/** Where so few notes are all that there is, they start open. */
const FEW_NOTES = 3;

function Toolbar({ result: { counts, problems } }: { result: Result }): ReactNode {
  const advice = useStore((state) => state.advice);
  const canFix = useStore(({ repairs }) => repairs?.isLossless === true);
  const isCurrent = useStore(({ repairsOn, doc }) => repairsOn === doc);
  const failures = problems.reduce((sum, { count }) => sum + count, 0);
  const harm = [
    failures > 0 && `fails in ${plural(failures, 'place')}`,
    (counts.losses > 0 || failures === 0) && `has ${formatLosses(counts.losses)}`,
  ];
  return (
    <div className="toolbar">
      <h2 className="tally">
        This data {harm.filter(Boolean).join(' and ')}
        {counts.notes > 0 && <span className="hint"> · {plural(counts.notes, 'note')}</span>}
      </h2>
      <span className="toolbar-end">
        {advice && !advice.fixes && (
          <button
            className="button"
            title="Each fix is tried on the whole input, which takes a while at this size."
            onClick={() => void seekFixes()}
          >
            Look for fixes
          </button>
        )}
        {canFix && (
          <button
            className={failures > 0 ? 'button' : 'button primary'}
            aria-disabled={!isCurrent}
            onClick={fixEverything}
          >
            <WandSparkles aria-hidden />
            Make it lossless
          </button>
        )}
        <CopyAndDownload what="the findings" output={{ of: 'findings' }} file="findings.json" />
      </span>
    </div>
  );
}

interface PartProps {
  title: string;
  /** False where the toolbar has just said it. */
  showsTitle?: boolean;
  hint?: string;
  section: Section;
  onMore(): void;
  children(row: MemberRow): ReactNode;
}

function Part({
  title,
  showsTitle = true,
  hint,
  section: { rows, count },
  onMore,
  children,
}: PartProps): ReactNode {
  if (count === 0) return null;
  return (
    <section className="part" aria-label={title}>
      {showsTitle && (
        <h3>
          <span className="caption">{title}</span> <span className="hint">{hint}</span>
        </h3>
      )}
      {rows.map((row, index) => (
        <Fragment key={`${index} ${row.kind} ${row.member}`}>{children(row)}</Fragment>
      ))}
      {count > rows.length && (
        <button className="button quiet" onClick={onMore}>
          Show more of the other {formatCount(count - rows.length)} rows
        </button>
      )}
    </section>
  );
}

function Members(): ReactNode {
  const [most, setMost] = useState(ROWS_AT_A_TIME);
  const { answer } = useAnswer(useCallback((session: Engine) => session.changes(most), [most]));
  if (!answer) return null;
  const { problems, losses, notes } = answer;
  const onMore = (): void => setMost(2 * most);
  const areNotesAll = problems.count + losses.count === 0 && notes.count <= FEW_NOTES;
  const failsAgain = problems.count > 1 || problems.rows[0]?.count > 1;
  return (
    <>
      <Part
        title="Where it fails"
        hint={failsAgain ? 'The library stops at the first. The others would fail next.' : undefined}
        section={problems}
        onMore={onMore}
      >
        {(row) => <MemberBlock row={row} tone="fails" />}
      </Part>
      <Part title="Losses" showsTitle={problems.count > 0} section={losses} onMore={onMore}>
        {(row) => <MemberBlock row={row} tone="loss" />}
      </Part>
      <Part title="Notes" hint="Nothing is lost by these." section={notes} onMore={onMore}>
        {(row) => <NoteBlock row={row} startsOpen={areNotesAll && !row.sortsKeys} />}
      </Part>
    </>
  );
}

export default function ChangesPane({ result }: { result: Result }): ReactNode {
  const { findings, problems, assumptions, warnings, failedLeg } = result;
  const outcome = useStore((state) => state.summary?.failure?.outcome);
  const obstacle = useStore(({ repairs }) => repairs?.obstacle);
  const isEmpty = findings.length + problems.length === 0;
  return (
    <>
      {!isEmpty && <Toolbar result={result} />}
      <div className="scrolls changes">
        {warnings.map(({ message, code }) => (
          <p key={message} className="slip">
            <ToneIcon tone="loss" />
            <span>
              <strong>Warning:</strong> {message} {code && <CodeLink code={code} />}
            </span>
          </p>
        ))}
        {isEmpty ? (
          <Empty>
            {!failedLeg
              ? 'This data has no loss: every value arrives as it was pasted.'
              : outcome === 'compile-error'
                ? 'Nothing runs until the types compile.'
                : 'Nothing had changed by the time it stopped.'}
          </Empty>
        ) : (
          <Members />
        )}
        {obstacle && !isEmpty && (
          <p className="assumption">
            <strong>No fix was found that keeps all of this data.</strong>{' '}
            {obstacle.pointer && (
              <>
                At <code>{obstacle.pointer}</code>:{' '}
              </>
            )}
            {obstacle.message}
          </p>
        )}
        {assumptions.map(({ message, code }) => (
          <p key={message} className="assumption">
            <strong>Assumed:</strong> {message} {code && <CodeLink code={code} />}
          </p>
        ))}
        <Risks survives={!failedLeg && result.counts.losses === 0} />
      </div>
    </>
  );
}
