import { WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { KINDS, type Kind, harmsData } from '../../../engine/copy/kinds.ts';
import { THRESHOLDS, formatCount, plural } from '../../../engine/limits.ts';
import { fixEverything } from '../../../state/actions.ts';
import { seekFixes } from '../../../state/runner.ts';
import { useStore } from '../../../state/store.ts';
import type { Result } from '../../../worker/protocol.ts';
import { CodeLink } from '../../parts/CodeLink.tsx';
import { CopyAndDownload, Empty } from '../../parts/controls.tsx';
import { KindSection } from './KindSection.tsx';
import { Risks } from './Risks.tsx';
import './changes.css';

const KIND_ORDER = Object.keys(KINDS) as Kind[];

function Toolbar({ result }: { result: Result }): ReactNode {
  const groups = [...result.problems, ...result.findings];
  const advice = useStore((state) => state.advice);
  const canFix = useStore(({ repairs }) => repairs?.isLossless === true);
  const isCurrent = useStore(({ repairsOn, doc }) => repairsOn === doc);
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  const isUnderlinedInPart = useStore(
    ({ summary }) => summary?.markers.length === THRESHOLDS.markers && total > THRESHOLDS.markers,
  );
  return (
    <div className="toolbar">
      <span className="hint">
        {plural(total, 'finding')}
        {isUnderlinedInPart && `; the editor underlines the first ${formatCount(THRESHOLDS.markers)}`}
      </span>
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
          <button className="button primary" aria-disabled={!isCurrent} onClick={fixEverything}>
            <WandSparkles aria-hidden />
            Make it lossless
          </button>
        )}
        <CopyAndDownload what="the findings" output={{ of: 'findings' }} file="findings.json" />
      </span>
    </div>
  );
}

export function ChangesPane({ result }: { result: Result }): ReactNode {
  const { findings, problems, assumptions, failedLeg } = result;
  const outcome = useStore((state) => state.summary?.failure?.outcome);
  const obstacle = useStore(({ repairs }) => repairs?.obstacle);
  const isEmpty = findings.length + problems.length === 0;
  return (
    <>
      {!isEmpty && <Toolbar result={result} />}
      <div className="scrolls changes">
        {isEmpty && (
          <Empty>
            {!failedLeg
              ? 'No findings: every value arrives as it was pasted.'
              : outcome === 'compile-error'
                ? 'Nothing runs until the types compile.'
                : 'Nothing had changed by the time it stopped.'}
          </Empty>
        )}
        <KindSection
          title="Where it fails"
          tone="fails"
          groups={problems}
          note="The library stops at the first. The others would fail next."
        />
        {KIND_ORDER.map((kind) => (
          <KindSection
            key={kind}
            title={KINDS[kind].title}
            tone={harmsData(kind) ? 'loss' : 'note'}
            groups={findings.filter((group) => group.kind === kind)}
          />
        ))}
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
        <Risks
          survives={!failedLeg && !findings.some(({ stage, kind }) => stage !== 'parse' && harmsData(kind))}
        />
      </div>
    </>
  );
}
