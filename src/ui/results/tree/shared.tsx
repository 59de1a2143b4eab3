// What the Tree and Diff panes have in common.
import './tree.css';
import type { ReactNode } from 'react';
import type { ValueCell } from '../../../engine/inspect/tree-rows.ts';
import { useStore } from '../../../state/store.ts';

export function ValueText({ cell: { key, text, kind } }: { cell: ValueCell }): ReactNode {
  return (
    <>
      <span className="value-key">{key}</span>
      <span className="value-text" data-kind={kind}>
        {text}
      </span>
    </>
  );
}

export function WayBackNote(): ReactNode {
  const text = useStore(({ outlook }) => outlook?.back?.text);
  return <p className="pane-note">{text}</p>;
}
