import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismiss, useStore } from '../../state/store.ts';
import { IconButton, ToneIcon } from '../parts/controls.tsx';

export function Notices(): ReactNode {
  const notices = useStore((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map(({ topic, text, isProblem, action }) => (
        <div key={topic} className="notice" role={isProblem ? 'alert' : undefined}>
          <ToneIcon tone={isProblem ? 'loss' : 'note'} />
          <p>{text}</p>
          {action && (
            <button className="button" onClick={action.run}>
              {action.label}
            </button>
          )}
          <IconButton label="Dismiss" onClick={() => dismiss(topic)}>
            <X aria-hidden />
          </IconButton>
        </div>
      ))}
    </section>
  );
}
