import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { LIMITS, THRESHOLDS, formatCount, formatSize } from '../../engine/limits.ts';
import { bugReport } from '../../state/bug-report.ts';
import { saveFile } from '../../state/export.ts';
import { encodeLink } from '../../state/links.ts';
import { pageAddress } from '../../state/navigation.ts';
import { engine } from '../../state/runner.ts';
import { currentDoc, useStore } from '../../state/store.ts';
import { CopyButton, Empty, ToneIcon } from '../parts/controls.tsx';

async function summaryText(link: string | undefined): Promise<string | undefined> {
  const { summary, summaryOf } = useStore.getState();
  if (!summary || !summaryOf) return undefined;
  const isSmall = summary.inputSize <= THRESHOLDS.eagerBytes;
  const target = isSmall
    ? await engine.ask((session) => session.output({ of: 'view', view: 'target' }))
    : undefined;
  return bugReport(summaryOf, summary, await target?.text(), link);
}

function warningFor(link: string | undefined): string | undefined {
  if (link === undefined)
    return `This is more than a link can hold, ${formatSize(LIMITS.linkBytes)}. Save it as a file instead.`;
  if (link.length <= THRESHOLDS.linkCharacters) return undefined;
  return `This link has ${formatCount(link.length)} characters. Past ${formatCount(THRESHOLDS.linkCharacters)}, many chat and mail programs cut it; a file is safer.`;
}

export function ShareForm(): ReactNode {
  const [made, setMade] = useState<{ link?: string }>();
  useEffect(() => {
    const saved = { doc: currentDoc(), pane: useStore.getState().pane };
    void encodeLink(saved).then((fragment) => setMade({ link: fragment && pageAddress() + fragment }));
  }, []);
  if (!made) return <Empty>Making the link…</Empty>;
  const { link } = made;
  const warning = warningFor(link);
  return (
    <div className="form">
      <p className="hint">
        The link holds your data, types and options after its #, a part that no server is sent.
      </p>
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
        <CopyButton className="button" label="Copy Markdown summary" text={() => summaryText(link)} />
        <button className={warning ? 'button primary' : 'button'} onClick={saveFile}>
          <Download aria-hidden />
          Save as a file
        </button>
      </div>
    </div>
  );
}
