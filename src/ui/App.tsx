import { ShieldCheck } from 'lucide-react';
import { type ReactNode, lazy, useSyncExternalStore } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { useStore } from '../state/store.ts';
import { DropZone } from './frame/DropZone.tsx';
import { Notices } from './frame/Notices.tsx';
import { TopBar } from './frame/TopBar.tsx';
import { InputPanel } from './input/InputPanel.tsx';
import { SplitInput } from './input/SplitInput.tsx';
import { Later } from './parts/Later.tsx';
import { ResultPanel } from './results/ResultPanel.tsx';
import { Setup } from './setup/Setup.tsx';
import { VerdictCard } from './verdict/VerdictCard.tsx';
import './app.css';

const Dialogs = lazy(() => import('./dialogs/Dialogs.tsx'));

const narrow = matchMedia('(max-width: 860px)');

function onWidthChange(listener: () => void): () => void {
  narrow.addEventListener('change', listener);
  return () => narrow.removeEventListener('change', listener);
}

function Workspace({ isNarrow }: { isNarrow: boolean }): ReactNode {
  if (isNarrow) {
    return (
      <main className="workspace is-narrow">
        <VerdictCard />
        <Setup />
        <InputPanel />
        <ResultPanel />
        <Notices followsScroll />
      </main>
    );
  }
  return (
    <main className="workspace">
      <Setup />
      <Group className="panels" orientation="horizontal">
        <Panel defaultSize="40%" minSize="22%">
          <SplitInput />
        </Panel>
        <Separator className="separator" aria-label="Resize the panes" />
        <Panel minSize="35%" className="results">
          <VerdictCard />
          <ResultPanel />
        </Panel>
      </Group>
    </main>
  );
}

export function App(): ReactNode {
  const isNarrow = useSyncExternalStore(onWidthChange, () => narrow.matches);
  const isReady = useStore(({ doc }) => doc !== undefined);
  const hasDialog = useStore(({ dialog }) => dialog !== undefined);
  return (
    <DropZone>
      <TopBar />
      {isReady && <Workspace isNarrow={isNarrow} />}
      <footer className="foot">
        <p className="privacy">
          <ShieldCheck aria-hidden />
          Your data never leaves this browser: the page may not connect to anything, and works offline.
        </p>
        {!isNarrow && <Notices />}
      </footer>
      {hasDialog && (
        <Later fallback={null}>
          <Dialogs />
        </Later>
      )}
    </DropZone>
  );
}
