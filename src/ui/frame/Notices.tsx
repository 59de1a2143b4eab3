import { X } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { explanationOf } from '../../state/help.ts';
import { dismiss, useStore } from '../../state/store.ts';
import { HelpLink } from '../parts/HelpLink.tsx';
import { IconButton, Select, ToneIcon } from '../parts/controls.tsx';
import { Activity } from '../activity/Activity.tsx';

/** Moves the notices to the last gap between their siblings that is in view. A sibling's `order` is twice its index. */
function moveIntoView(section: HTMLElement): void {
  const cards = Array.from(section.parentElement?.children ?? []).filter((each) => each !== section);
  const fits = (card: Element): boolean =>
    card.getBoundingClientRect().bottom + section.offsetHeight < innerHeight;
  section.style.order = String(2 * cards.findLastIndex(fits) + 1);
  section.scrollIntoView({ block: 'nearest' });
}

/** Notices take room of their own, so they cover nothing. In a page that scrolls, they come to where the user is. */
export function Notices({ followsScroll }: { followsScroll?: boolean }): ReactNode {
  const notices = useStore((state) => state.notices);
  const section = useRef<HTMLElement>(null);
  const seen = useRef(new WeakSet());
  useLayoutEffect(() => {
    const latest = notices.at(-1);
    if (followsScroll && section.current && latest && !seen.current.has(latest))
      moveIntoView(section.current);
    if (!latest) section.current?.style.removeProperty('order');
    for (const notice of notices) seen.current.add(notice);
  }, [notices, followsScroll]);
  return (
    <section ref={section} className="notices" aria-label="Notices" aria-live="polite">
      <Activity />
      {notices.map(({ topic, text, isProblem, action, choice }) => (
        <div key={topic} className="notice" role={isProblem ? 'alert' : undefined}>
          <ToneIcon tone={isProblem ? 'loss' : 'note'} />
          <p>{text}</p>
          {isProblem && <HelpLink to={explanationOf(text)} />}
          {choice && <Select {...choice} />}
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
