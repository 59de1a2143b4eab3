import { Shrink } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { THRESHOLDS, formatCount, formatSize, plural } from '../../engine/limits.ts';
import { bugReport } from '../../state/bug-report.ts';
import { stateToShare } from '../../state/export.ts';
import { engine } from '../../state/runner.ts';
import { useDoc, useStore } from '../../state/store.ts';
import type { Files } from '../../worker/file-changes.ts';
import { Checkbox, Empty } from '../parts/controls.tsx';
import { type Shareable, ShareActions, withLink } from './ShareActions.tsx';
import { SmallCaseForm } from './SmallCaseForm.tsx';
import './share.css';

async function summaryText({ link, saved }: Shareable): Promise<string | undefined> {
  const { summary, summaryOf } = useStore.getState();
  if (!summary || !summaryOf) return undefined;
  const isSmall = summary.inputSize <= THRESHOLDS.eagerBytes;
  const target = isSmall
    ? await engine.ask((session) => session.output({ of: 'view', view: 'target' }))
    : undefined;
  return bugReport({ ...summaryOf, files: saved.doc.files }, summary, await target?.text(), link);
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

async function makeLink(): Promise<Shareable | 'stopped'> {
  const saved = await stateToShare();
  return saved ? withLink(saved) : 'stopped';
}

export function ShareForm(): ReactNode {
  const [whole, setWhole] = useState<Shareable | 'stopped'>();
  const [scrub, setScrub] = useState(true);
  const [isSmall, setSmall] = useState<boolean>();
  useEffect(() => void makeLink().then(setWhole), []);
  if (!whole) return <Empty>Making the link…</Empty>;
  if (whole === 'stopped')
    return <Empty>The engine stopped before it could tell which files are needed. Try again.</Empty>;
  if (isSmall) return <SmallCaseForm whole={whole} scrub={scrub} onBack={() => setSmall(false)} />;
  return (
    <div className="form">
      <p className="hint">
        The link holds all your data, types and options after its #, a part that no server is sent.
      </p>
      <SharedFiles files={whole.saved.doc.files} />
      <ShareActions shareable={whole} summary={() => summaryText(whole)} />
      <section className="shrink-offer" aria-labelledby="shrink-offer">
        <h3 id="shrink-offer">Or share a small case</h3>
        <p className="hint">
          Just enough of the data and the C++ to show the same. You see it before you share it, and your own
          work stays as it is.
        </p>
        <div className="form-actions">
          <button className="button" autoFocus={isSmall === false} onClick={() => setSmall(true)}>
            <Shrink aria-hidden />
            Make a small case
          </button>
          <Checkbox label="Scrub strings and keys" isOn={scrub} onChange={setScrub} />
        </div>
      </section>
    </div>
  );
}
