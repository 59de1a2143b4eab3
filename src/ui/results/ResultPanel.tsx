import { type ComponentType, type ReactNode, lazy, useEffect, useRef } from 'react';
import { formatLosses } from '../../engine/inspect/counts.ts';
import { formatCount, plural } from '../../engine/limits.ts';
import { PANES, type Pane } from '../../state/panes.ts';
import { useStore } from '../../state/store.ts';
import type { Result } from '../../worker/protocol.ts';
import { Later } from '../parts/Later.tsx';
import { TabBar, TabPanel } from '../parts/Tabs.tsx';
import './results.css';

/** `followsText` panes are about the types as they are now, so they are never stale. */
const PANE_VIEWS: Record<
  Pane,
  { title: string; Content: ComponentType<{ result: Result }>; followsText?: boolean }
> = {
  changes: { title: 'Changes', Content: lazy(() => import('./changes/ChangesPane.tsx')) },
  result: { title: 'Result', Content: lazy(() => import('./result/ResultPane.tsx')) },
  tree: { title: 'Tree', Content: lazy(() => import('./tree/TreePane.tsx')) },
  diff: { title: 'Diff', Content: lazy(() => import('./tree/DiffPane.tsx')) },
  patch: { title: 'Patch', Content: lazy(() => import('./patch/PatchPane.tsx')) },
  types: { title: 'Types', Content: lazy(() => import('./types/TypesPane.tsx')), followsText: true },
  cpp: { title: 'C++', Content: lazy(() => import('./cpp/CppPane.tsx')), followsText: true },
  audit: { title: 'Audit', Content: lazy(() => import('./audit/AuditPane.tsx')), followsText: true },
};

function Badge({ count, title }: { count: number; title: string }): ReactNode {
  if (count === 0) return null;
  return (
    <span className="count warnings" title={title}>
      {formatCount(count)}
    </span>
  );
}

export function ResultPanel(): ReactNode {
  const pane = useStore((state) => state.pane);
  const summary = useStore((state) => state.summary);
  const isInterrupted = useStore(
    ({ work }) =>
      work.is === 'cancelled' || work.is === 'crashed' || (work.is === 'running' && work.stage !== undefined),
  );
  const warnings = useStore(
    ({ audit }) => audit?.types.reduce((sum, type) => sum + type.warnings.length, 0) ?? 0,
  );
  const panel = useRef<HTMLDivElement>(null);
  const shownPane = useRef(pane);
  // A click in the audit leads to another pane, and takes with it the button that had the focus.
  useEffect(() => {
    if (shownPane.current === 'audit' && pane === 'changes' && document.activeElement === document.body)
      panel.current?.querySelector<HTMLElement>('[aria-selected=true]')?.focus({ preventScroll: true });
    shownPane.current = pane;
  }, [pane]);
  const { title, Content, followsText } = PANE_VIEWS[pane];
  const isStale = summary?.isStale === true && !followsText;
  const losses = isInterrupted ? 0 : (summary?.result.counts.losses ?? 0);
  const badges: Partial<Record<Pane, ReactNode>> = {
    changes: <Badge count={losses} title={formatLosses(losses)} />,
    audit: <Badge count={warnings} title={plural(warnings, 'warning')} />,
  };
  return (
    <div ref={panel} className="result-panel card">
      <TabBar
        label="Results"
        selected={pane}
        onSelect={(id) => useStore.setState({ pane: id })}
        tabs={PANES.map((id) => ({ id, title: PANE_VIEWS[id].title, badge: badges[id] }))}
      />
      {isStale && (
        <p className="stale-note">This is the last good result, from before the text was half-typed.</p>
      )}
      <TabPanel id={pane} title={title} className="pane" data-stale={isStale}>
        {summary && !isInterrupted && (
          <Later fallback={null}>
            <Content result={summary.result} />
          </Later>
        )}
      </TabPanel>
    </div>
  );
}
