import { BookOpen } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { type Explanation, helpAddress } from '../../state/help.ts';
import { showHelp } from '../../state/store.ts';

/** Whether a click on a link asks for another tab or window, which is left to the browser. */
export function opensElsewhere({ ctrlKey, metaKey, shiftKey }: MouseEvent): boolean {
  return ctrlKey || metaKey || shiftKey;
}

export function HelpLink({ to }: { to: Explanation | undefined }): ReactNode {
  if (!to) return null;
  const open = (event: MouseEvent): void => {
    if (opensElsewhere(event)) return;
    event.preventDefault();
    showHelp(to.place);
  };
  return (
    <a className="link help-link" href={helpAddress(to.place)} onClick={open}>
      <BookOpen aria-hidden />
      {to.title}
    </a>
  );
}
