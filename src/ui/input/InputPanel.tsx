import { AlignLeft, WandSparkles } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { Tabs, TabsContent, TabsList } from '@radix-ui/react-tabs';
import { formatCount } from '../../engine/limits.ts';
import { exportHeader, formatInput, inferTypes } from '../../state/actions.ts';
import { type EditorName, useDoc, useStore } from '../../state/store.ts';
import { MenuButton, type MenuEntry } from '../parts/MenuButton.tsx';
import { Tab } from '../parts/Tab.tsx';
import { IconButton } from '../parts/controls.tsx';
import { AttachmentCard } from './AttachmentCard.tsx';
import { CodePeek } from './CodePeek.tsx';
import { ProjectTab } from './ProjectTab.tsx';
import { TextEditor } from './TextEditor.tsx';
import './input.css';

const INFERENCES: MenuEntry[] = [
  { title: 'As source and target', run: () => void inferTypes(['source', 'target']) },
  { title: 'As the source', run: () => void inferTypes(['source']) },
  { title: 'As the target', run: () => void inferTypes(['target']) },
  { title: 'As the target, with the narrowest numbers', run: () => void inferTypes(['target'], true) },
  { title: 'Copy as a header', group: 'For your project', run: () => void exportHeader('clipboard') },
  { title: 'Download as a header', group: 'For your project', run: () => void exportHeader('file') },
];

export function InputPanel(): ReactNode {
  const files = useDoc((doc) => doc.files);
  const fileCount = useMemo(() => Object.keys(files).length, [files]);
  const editor = useStore((state) =>
    state.editor === 'files' && fileCount === 0 ? 'declarations' : state.editor,
  );
  const input = useDoc((doc) => doc.input);
  const declarations = useDoc((doc) => doc.declarations);
  return (
    <Tabs
      className="input-panel card"
      value={editor}
      onValueChange={(key) => useStore.setState({ editor: key as EditorName })}
    >
      <div className="tab-bar">
        <TabsList className="tabs" aria-label="Input">
          <Tab value="json">JSON</Tab>
          <Tab value="declarations">
            Declarations{declarations.trim() && <span className="dot" title="Not empty" />}
          </Tab>
          {fileCount > 0 && (
            <Tab value="files">
              Files <span className="count">{formatCount(fileCount)}</span>
            </Tab>
          )}
        </TabsList>
        <span className="toolbar-end">
          {editor === 'json' && typeof input === 'string' && (
            <IconButton label="Format the JSON" onClick={() => void formatInput()}>
              <AlignLeft aria-hidden />
            </IconButton>
          )}
          <MenuButton label="Infer types" icon={<WandSparkles aria-hidden />} entries={INFERENCES} />
        </span>
      </div>
      <TabsContent value="json" className="editor-panel">
        {typeof input === 'string' ? (
          <TextEditor name="json" text={input} />
        ) : (
          <AttachmentCard attachment={input} />
        )}
      </TabsContent>
      <TabsContent value="declarations" className="editor-panel">
        <TextEditor name="declarations" text={declarations} />
      </TabsContent>
      <TabsContent value="files" className="editor-panel">
        <ProjectTab />
      </TabsContent>
      {editor === 'json' && <CodePeek />}
    </Tabs>
  );
}
