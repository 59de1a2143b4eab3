// What one cause does to one member.
import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { KINDS } from '../../../engine/copy/kinds.ts';
import type { Tone } from '../../../engine/inspect/verdict.ts';
import { formatCount, plural } from '../../../engine/limits.ts';
import type { MemberRow } from '../../../worker/protocol.ts';
import { CodeLink } from '../../parts/CodeLink.tsx';
import { FixButton } from '../../parts/FixButton.tsx';
import { ToneIcon } from '../../parts/controls.tsx';
import { STAGE_TITLES } from '../../parts/titles.ts';
import { Places } from './Places.tsx';
import { RangePicture } from './RangePicture.tsx';

const KEYS_AT_FIRST = 12;

const titleOf = ({ kind }: MemberRow): string => (kind === 'throws' ? 'Throws' : KINDS[kind].title);

function Fold({
  isOpen,
  onToggle,
  children,
}: {
  isOpen: boolean;
  onToggle(isOpen: boolean): void;
  children: ReactNode;
}): ReactNode {
  return (
    <button className="fold" aria-expanded={isOpen} onClick={() => onToggle(!isOpen)}>
      <ChevronRight aria-hidden />
      {children}
    </button>
  );
}

function Headline({ row: { member, patterns, sentence } }: { row: MemberRow }): ReactNode {
  return (
    <span className="headline">
      {member && <code className="member-name">{member}</code>}{' '}
      {patterns
        .filter((pattern) => pattern || !member)
        .map((pattern) => (
          <code key={pattern} className={member ? 'pattern' : 'member-name'}>
            {pattern || '(root)'}{' '}
          </code>
        ))}
      <span className="member-sentence">{sentence}</span>
    </span>
  );
}

function DroppedKeys({ keys }: Required<Pick<MemberRow, 'keys'>>): ReactNode {
  const [most, setMost] = useState(KEYS_AT_FIRST);
  return (
    <ul className="dropped-keys" aria-label="Dropped keys">
      {keys.slice(0, most).map(({ name, count }, index) => (
        <li key={index}>
          {name === undefined ? 'other keys' : <code>{name}</code>}
          {count > 1 && <span className="hint"> {formatCount(count)}×</span>}
        </li>
      ))}
      {keys.length > most && (
        <li className="more">
          <button className="link" onClick={() => setMost(Infinity)}>
            and {formatCount(keys.length - most)} more
          </button>
        </li>
      )}
    </ul>
  );
}

function Reason({ row }: { row: MemberRow }): ReactNode {
  const { reason, stage, code, what } = row;
  return (
    <p className="member-reason">
      <b>
        {titleOf(row)} {STAGE_TITLES[stage]}.
      </b>{' '}
      {reason} {code && <CodeLink code={code} />}
      {what && <code className="member-what">{what}</code>}
    </p>
  );
}

export function MemberBlock({ row, tone }: { row: MemberRow; tone: Tone }): ReactNode {
  const { key, count, keys, ranges } = row;
  const [isUnfolded, setUnfolded] = useState(false);
  const isFew = row.places !== undefined;
  return (
    <div
      className="member"
      role="group"
      aria-label={`${titleOf(row)}: ${row.member ?? row.patterns.join(', ')}`}
      data-tone={tone}
    >
      <ToneIcon tone={tone} />
      <div className="member-head">
        <Headline row={row} />
        <FixButton group={key} />
      </div>
      <Reason row={row} />
      {keys && keys.length > 1 && <DroppedKeys keys={keys} />}
      {ranges && <RangePicture ranges={ranges} />}
      {!isFew && (
        <Fold isOpen={isUnfolded} onToggle={setUnfolded}>
          {plural(count, 'place')}
        </Fold>
      )}
      {(isFew || isUnfolded) && <Places row={row} />}
    </div>
  );
}

/** A note is one line until it is unfolded. */
export function NoteBlock({ row, startsOpen }: { row: MemberRow; startsOpen: boolean }): ReactNode {
  const [isOpen = startsOpen, setOpen] = useState<boolean>();
  return (
    <div className="member-note" role="group" aria-label={titleOf(row)} data-tone="note">
      <Fold isOpen={isOpen} onToggle={setOpen}>
        <Headline row={row} />
      </Fold>
      {isOpen && (
        <>
          <div className="member-head">
            <Reason row={row} />
            <FixButton group={row.key} />
          </div>
          <Places row={row} />
        </>
      )}
    </div>
  );
}
