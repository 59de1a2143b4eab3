import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { label } from '../../engine/model/types.ts';
import type { DraftTitle } from '../../state/drafts.ts';
import { drafts, openDraft, saveDraft } from '../../state/navigation.ts';
import { Empty, IconButton } from '../parts/controls.tsx';

function latestDrafts(): DraftTitle[] {
  saveDraft();
  return drafts.list();
}

export function DraftList(): ReactNode {
  const [list, setList] = useState(latestDrafts);
  const remove = (id: string): void => {
    void drafts.remove(id);
    setList(drafts.list());
  };
  if (list.length === 0) return <Empty>Whatever you edit is kept here, in this browser.</Empty>;
  return (
    <ul className="drafts">
      {list.map(({ id, savedAt, source, target, preview }) => {
        const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
        return (
          <li key={id}>
            <button className="draft" onClick={() => openDraft(id)}>
              <code>{preview}</code>
              <span className="hint">
                {when} · {label({ name: source })} → {label({ name: target })}
              </span>
            </button>
            <IconButton label={`Delete the draft of ${when}`} onClick={() => remove(id)}>
              <Trash2 aria-hidden />
            </IconButton>
          </li>
        );
      })}
    </ul>
  );
}
