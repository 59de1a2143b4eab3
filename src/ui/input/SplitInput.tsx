// The data above the C++, for a wide screen.
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { useDoc, useStore } from '../../state/store.ts';
import { CodePeek } from './CodePeek.tsx';
import { DataEditor, DataTools, InputTabs, useCodeTabs } from './InputTabs.tsx';

const LEAST_PIXELS = 96;
const CODE_HEIGHTS = { empty: '22%', filled: '56%' };

export function SplitInput(): ReactNode {
  const codeTab = useStore((state) => state.codeTab);
  const tabs = useCodeTabs();
  const hasCode = useDoc(({ declarations }) => declarations !== '') || tabs.length > 1;
  const codePanel = usePanelRef();
  const isSizedByHand = useRef(false);
  const keepSize = (): void => void (isSizedByHand.current = true);
  const height = CODE_HEIGHTS[hasCode ? 'filled' : 'empty'];
  const [firstHeight] = useState(height);
  const shownHeight = useRef(height);
  useEffect(() => {
    if (height !== shownHeight.current && !isSizedByHand.current) codePanel.current?.resize(height);
    shownHeight.current = height;
  }, [height, codePanel]);
  return (
    <Group orientation="vertical">
      <Panel minSize={LEAST_PIXELS}>
        <section className="input-panel card" aria-label="Data">
          <div className="tab-bar">
            <h2 className="tab">JSON</h2>
            <DataTools canFormat />
          </div>
          <div className="editor-panel">
            <DataEditor />
          </div>
        </section>
      </Panel>
      <Separator className="separator" aria-label="Resize the data and the C++" onFocus={keepSize} />
      <Panel panelRef={codePanel} minSize={LEAST_PIXELS} defaultSize={firstHeight}>
        <section className="input-panel card" aria-label="Your C++">
          <InputTabs label="Your C++" tabs={tabs} wanted={codeTab} />
          <CodePeek isUnderEditor />
        </section>
      </Panel>
    </Group>
  );
}
