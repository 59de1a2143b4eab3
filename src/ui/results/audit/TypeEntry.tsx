import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { explanationOfFailure } from '../../../state/help.ts';
import { pickType, showWarning } from '../../../state/picking.ts';
import { showCode } from '../../../state/places.ts';
import { useDoc } from '../../../state/store.ts';
import type { AuditNote, AuditedType } from '../../../worker/protocol.ts';
import { CodeLink } from '../../parts/CodeLink.tsx';
import { HelpLink } from '../../parts/HelpLink.tsx';
import { ToneIcon } from '../../parts/controls.tsx';
import { lineTitle } from '../../parts/titles.ts';

export function NoteRow({
  note,
  isWarning,
  onClick,
}: {
  note: AuditNote;
  isWarning?: boolean;
  onClick?(): void;
}): ReactNode {
  const { kind, message, code, witness } = note;
  return (
    <li>
      <button className="note" onClick={onClick ?? (() => code && showCode(code))}>
        <ToneIcon tone={isWarning ? 'loss' : 'unknown'} />
        <span className="note-text">
          {message} {code && <span className="hint">{lineTitle(code)}</span>}
        </span>
        {witness !== undefined && (
          <span className="note-action">
            <Play aria-hidden />
            Show it
          </span>
        )}
      </button>
      <HelpLink to={explanationOfFailure(kind, message)} />
    </li>
  );
}

function remarkOn({ reads, writes, obstacles, warnings, isPending }: AuditedType): string {
  const ways = reads === writes ? '' : reads ? 'only read' : 'only written';
  const standing = isPending ? 'not checked yet' : 'no warning';
  return [ways, obstacles.length + warnings.length === 0 && standing].filter(Boolean).join(', ');
}

export function TypeEntry({ type }: { type: AuditedType }): ReactNode {
  const { name, code, warnings, obstacles } = type;
  const isPicked = useDoc(({ target }) => target === name);
  return (
    <li className="audited" aria-label={name} aria-current={isPicked}>
      <div className="audited-head">
        <button
          className="audited-name"
          title="Make it the source and the target"
          onClick={() => void pickType(type)}
        >
          <code>{name}</code>
        </button>
        <span className="hint">{remarkOn(type)}</span>
        {code && <CodeLink code={code} />}
      </div>
      <ul>
        {warnings.map((note, index) => (
          <NoteRow key={index} note={note} isWarning onClick={() => showWarning(type, note)} />
        ))}
        {obstacles.map((note, index) => (
          <NoteRow key={index} note={note} />
        ))}
      </ul>
    </li>
  );
}
