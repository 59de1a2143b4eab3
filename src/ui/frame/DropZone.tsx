import { type DragEvent, type ReactNode, useState } from 'react';
import { openDropped } from '../../state/files.ts';

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer.types.includes('Files');

/** The whole page takes dropped files, ahead of any editor under the pointer. */
export function DropZone({ children }: { children: ReactNode }): ReactNode {
  const [isOver, setOver] = useState(false);
  const take = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') void openDropped(event.dataTransfer);
  };
  return (
    <div className="app" onDragOverCapture={take} onDropCapture={take} onDragLeaveCapture={take}>
      {children}
      {isOver && <div className="drop-hint">Drop data, headers, a project’s folder or a saved file</div>}
    </div>
  );
}
