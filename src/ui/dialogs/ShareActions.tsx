import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { LIMITS, THRESHOLDS, formatCount, formatSize } from '../../engine/limits.ts';
import { download } from '../../state/export.ts';
import { encodeLink } from '../../state/links.ts';
import { pageAddress } from '../../state/navigation.ts';
import { isOwnComputer } from '../../state/reach.ts';
import { SAVED_FILE_NAME, type Saved, pack } from '../../state/saved-file.ts';
import { HelpLink } from '../parts/HelpLink.tsx';
import { CopyButton, ToneIcon } from '../parts/controls.tsx';

export interface Shareable {
  saved: Saved;
  /** Undefined if no link can hold it. */
  link?: string;
}

export async function withLink(saved: Saved): Promise<Shareable> {
  const fragment = await encodeLink(saved);
  return { saved, link: fragment && pageAddress() + fragment };
}

function warningFor(link: string | undefined): string | undefined {
  if (link === undefined)
    return `This is more than a link can hold, ${formatSize(LIMITS.linkBytes)}. Save it as a file instead.`;
  if (link.length <= THRESHOLDS.linkCharacters) return undefined;
  return `This link has ${formatCount(link.length)} characters. Past ${formatCount(THRESHOLDS.linkCharacters)}, many chat and mail programs cut it; a file or a small case is safer.`;
}

interface Props {
  shareable: Shareable;
  summary(): Promise<string | undefined>;
}

/** The link, what may be wrong with it, and the ways to hand a state to somebody. */
export function ShareActions({ shareable: { saved, link }, summary }: Props): ReactNode {
  const warning = warningFor(link);
  const isLocal = link !== undefined && isOwnComputer(location);
  const isFileBetter = isLocal || warning !== undefined;
  return (
    <>
      {link && link.length <= THRESHOLDS.shownBytes && (
        <input
          className="field"
          aria-label="Link"
          readOnly
          value={link}
          onFocus={({ target }) => target.select()}
        />
      )}
      {warning && (
        <p className="warning" role="alert">
          <ToneIcon tone="loss" />
          {warning}
        </p>
      )}
      {isLocal && (
        <p className="warning">
          <ToneIcon tone="note" />
          <span>
            A link to <code>{location.hostname}</code> is of no use to a colleague: it leads to their own
            computer. Send the file or the summary, or host this page where you both can reach it.{' '}
            <HelpLink to={{ place: 'hosting#on-github-pages', title: 'How to host it' }} />
          </span>
        </p>
      )}
      <div className="form-actions">
        {link && (
          <CopyButton
            className={isFileBetter ? 'button' : 'button primary'}
            label="Copy link"
            text={async () => link}
          />
        )}
        <CopyButton className="button" label="Copy Markdown summary" text={summary} />
        <button
          className={isFileBetter ? 'button primary' : 'button'}
          onClick={() => download(pack(saved), SAVED_FILE_NAME)}
        >
          <Download aria-hidden />
          Save as a file
        </button>
      </div>
    </>
  );
}
