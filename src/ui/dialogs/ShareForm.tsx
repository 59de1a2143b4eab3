import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { LIMITS, THRESHOLDS, formatCount, formatSize, plural } from '../../engine/limits.ts';
import { bugReport } from '../../state/bug-report.ts';
import { saveFile, stateToShare } from '../../state/export.ts';
import { encodeLink } from '../../state/links.ts';
import { pageAddress } from '../../state/navigation.ts';
import { engine } from '../../state/runner.ts';
import { useDoc, useStore } from '../../state/store.ts';
import type { Files } from '../../worker/file-changes.ts';
import { CopyButton, Empty, ToneIcon } from '../parts/controls.tsx';

async function summaryText(link: string | undefined, files: Files): Promise<string | undefined> {
  const { summary, summaryOf } = useStore.getState();
  if (!summary || !summaryOf) return undefined;
  const isSmall = summary.inputSize <= THRESHOLDS.eagerBytes;
  const target = isSmall
    ? await engine.ask((session) => session.output({ of: 'view', view: 'target' }))
    : undefined;
  return bugReport({ ...summaryOf, files }, summary, await target?.text(), link);
}

function warningFor(link: string | undefined): string | undefined {
  if (link === undefined)
    return `This is more than a link can hold, ${formatSize(LIMITS.linkBytes)}. Save it as a file instead.`;
  if (link.length <= THRESHOLDS.linkCharacters) return undefined;
  return `This link has ${formatCount(link.length)} characters. Past ${formatCount(THRESHOLDS.linkCharacters)}, many chat and mail programs cut it; a file is safer.`;
}

function SharedFiles({ files }: { files: Files }): ReactNode {
  const total = Object.keys(useDoc((doc) => doc.files)).length;
  const paths = Object.keys(files);
  if (total === 0) return null;
  if (paths.length === 0)
    return <p className="hint">These types need none of the project’s files, so none is shared.</p>;
  return (
    <section className="shared-files" aria-label="Shared files" tabIndex={0}>
      <p>
        You share the code of {formatCount(paths.length)} of the project’s {plural(total, 'file')}:
      </p>
      <ul>
        {paths.map((path) => (
          <li key={path}>
            <code>{path}</code>
            <span className="hint">{formatSize(new Blob([files[path]]).size)}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}

interface Made {
  link?: string;
  files: Files;
}

async function makeLink(): Promise<Made | 'stopped'> {
  const saved = await stateToShare();
  if (!saved) return 'stopped';
  const fragment = await encodeLink(saved);
  return { link: fragment && pageAddress() + fragment, files: saved.doc.files };
}

export function ShareForm(): ReactNode {
  const [made, setMade] = useState<Made | 'stopped'>();
  useEffect(() => void makeLink().then(setMade), []);
  if (!made) return <Empty>Making the link…</Empty>;
  if (made === 'stopped')
    return <Empty>The engine stopped before it could tell which files are needed. Try again.</Empty>;
  const { link, files } = made;
  const warning = warningFor(link);
  return (
    <div className="form">
      <p className="hint">
        The link holds your data, types and options after its #, a part that no server is sent.
      </p>
      <SharedFiles files={files} />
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
      <div className="form-actions">
        {link && (
          <CopyButton
            className={warning ? 'button' : 'button primary'}
            label="Copy link"
            text={async () => link}
          />
        )}
        <CopyButton className="button" label="Copy Markdown summary" text={() => summaryText(link, files)} />
        <button className={warning ? 'button primary' : 'button'} onClick={() => void saveFile()}>
          <Download aria-hidden />
          Save as a file
        </button>
      </div>
    </div>
  );
}
