// What both layouts of the input are made of.
import { AlignLeft, WandSparkles } from 'lucide-react';
import { type ComponentType, type ReactNode, useMemo } from 'react';
import { formatCount } from '../../engine/limits.ts';
import { exportHeader, formatInput, inferTypes } from '../../state/actions.ts';
import { type EditorName, useDoc, useStore } from '../../state/store.ts';
import { MenuButton, type MenuEntry } from '../parts/MenuButton.tsx';
import { TabBar, type TabBarProps, TabPanel } from '../parts/Tabs.tsx';
import { IconButton } from '../parts/controls.tsx';
import { AttachmentCard } from './AttachmentCard.tsx';
import { ProjectTab } from './ProjectTab.tsx';
import { TextEditor } from './TextEditor.tsx';
import './input.css';

type Tabs = TabBarProps<EditorName>['tabs'];

const INFERENCES: MenuEntry[] = [
  { title: 'As source and target', run: () => void inferTypes(['source', 'target']) },
  { title: 'As the source', run: () => void inferTypes(['source']) },
  { title: 'As the target', run: () => void inferTypes(['target']) },
  { title: 'As the target, with the narrowest numbers', run: () => void inferTypes(['target'], true) },
  { title: 'Copy as a header', group: 'For your project', run: () => void exportHeader('clipboard') },
  { title: 'Download as a header', group: 'For your project', run: () => void exportHeader('file') },
];

export function DataTools({ canFormat }: { canFormat: boolean }): ReactNode {
  const isText = useDoc(({ input }) => typeof input === 'string');
  return (
    <span className="toolbar-end">
      {canFormat && isText && (
        <IconButton label="Format the JSON" onClick={() => void formatInput()}>
          <AlignLeft aria-hidden />
        </IconButton>
      )}
      <MenuButton label="Infer types" icon={<WandSparkles aria-hidden />} entries={INFERENCES} />
    </span>
  );
}

export function DataEditor(): ReactNode {
  const input = useDoc((doc) => doc.input);
  return typeof input === 'string' ? (
    <TextEditor name="json" text={input} />
  ) : (
    <AttachmentCard attachment={input} />
  );
}

function DeclarationsEditor(): ReactNode {
  return <TextEditor name="declarations" text={useDoc((doc) => doc.declarations)} />;
}

const CONTENTS: Record<EditorName, ComponentType> = {
  json: DataEditor,
  declarations: DeclarationsEditor,
  files: ProjectTab,
};

export function useCodeTabs(): Tabs {
  const files = useDoc((doc) => doc.files);
  const fileCount = useMemo(() => Object.keys(files).length, [files]);
  const hasDeclarations = useDoc(({ declarations }) => /\S/.test(declarations));
  const tabs: Tabs = [
    {
      id: 'declarations',
      title: 'Declarations',
      badge: hasDeclarations && <span className="dot" title="Not empty" />,
    },
    { id: 'files', title: 'Files', badge: <span className="count">{formatCount(fileCount)}</span> },
  ];
  return fileCount > 0 ? tabs : tabs.slice(0, 1);
}

interface Props {
  label: string;
  tabs: Tabs;
  /** The last tab is shown if this one has gone. */
  wanted: EditorName;
  tools?: ReactNode;
}

export function InputTabs({ label, tabs, wanted, tools }: Props): ReactNode {
  const { id, title } = tabs.find((tab) => tab.id === wanted) ?? tabs[tabs.length - 1];
  const Content = CONTENTS[id];
  return (
    <>
      <TabBar label={label} tabs={tabs} selected={id} onSelect={(editor) => useStore.setState({ editor })}>
        {tools}
      </TabBar>
      <TabPanel id={id} title={title} className="editor-panel" tabIndex={undefined}>
        <Content />
      </TabPanel>
    </>
  );
}
