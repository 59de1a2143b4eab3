import { ArrowLeft, FileCode } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { THRESHOLDS, formatSize } from '../../engine/limits.ts';
import { showFile } from '../../state/places.ts';
import { useDoc, useStore } from '../../state/store.ts';
import { CopyButton } from '../parts/controls.tsx';
import type { EditorProps } from './editors.ts';
import { ProjectFiles } from './ProjectFiles.tsx';
import { TextEditor } from './TextEditor.tsx';

function FileEditor(props: EditorProps): ReactNode {
  const [isWanted, setWanted] = useState(props.text.length <= THRESHOLDS.editorBytes);
  if (isWanted) return <TextEditor {...props} />;
  return (
    <div className="attachment">
      <FileCode aria-hidden />
      <p>
        {formatSize(props.text.length)}. The page stands still while the editor takes in a file of this size.
      </p>
      <button className="button" onClick={() => setWanted(true)}>
        Open it anyway
      </button>
    </div>
  );
}

/** The project's list of files, or the one that is open. */
export function ProjectTab(): ReactNode {
  const file = useStore((state) => state.file);
  const text = useDoc(({ files }) =>
    file !== undefined && Object.hasOwn(files, file) ? files[file] : undefined,
  );
  if (text === undefined) return <ProjectFiles />;
  return (
    <div className="project">
      <div className="file-bar">
        <button className="button quiet" onClick={() => showFile(undefined)}>
          <ArrowLeft aria-hidden />
          All files
        </button>
        <code title="Edits stay in this browser; the file on your disk is not changed.">{file}</code>
        <span className="toolbar-end">
          <CopyButton label="Copy the file’s text" text={async () => text} />
        </span>
      </div>
      <div className="editor-panel">
        <FileEditor key={file} name={`file:${file}`} text={text} />
      </div>
    </div>
  );
}
