// The data and the C++ behind tabs, for a small screen.
import type { ReactNode } from 'react';
import { useStore } from '../../state/store.ts';
import { CodePeek } from './CodePeek.tsx';
import { DataTools, InputTabs, useCodeTabs } from './InputTabs.tsx';

export function InputPanel(): ReactNode {
  const editor = useStore((state) => state.editor);
  const tabs = useCodeTabs();
  return (
    <div className="input-panel card">
      <InputTabs
        label="Input"
        tabs={[{ id: 'json', title: 'JSON' }, ...tabs]}
        wanted={editor}
        tools={<DataTools canFormat={editor === 'json'} />}
      />
      {editor === 'json' && <CodePeek />}
    </div>
  );
}
