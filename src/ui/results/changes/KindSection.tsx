import { type ReactNode, useState } from 'react';
import type { Tone } from '../../../engine/inspect/verdict.ts';
import { formatCount } from '../../../engine/limits.ts';
import { showData } from '../../../state/places.ts';
import { useDoc } from '../../../state/store.ts';
import type { FindingRow, Group } from '../../../worker/protocol.ts';
import { ExcerptLine } from '../../parts/Code.tsx';
import { CodeLink } from '../../parts/CodeLink.tsx';
import { FixButton } from '../../parts/FixButton.tsx';
import { PagedList } from '../../parts/PagedList.tsx';
import { ToneIcon } from '../../parts/controls.tsx';
import { STAGE_TITLES } from '../../parts/titles.ts';

const MOST_ROWS = 7;
const GROUPS_AT_A_TIME = 12;

/** In words, where no new value tells it. */
function fateOf(
  kind: Group['kind'],
  before: string | undefined,
  after: string | undefined,
): string | undefined {
  if (kind.endsWith('dropped')) return 'dropped';
  if (after === undefined) return 'gone';
  return (kind === 'moved' || kind === 'swapped') && before === after ? 'written elsewhere' : undefined;
}

function FindingLine({
  row: { pointer, before, after, spot },
  group,
  showsText,
}: {
  row: FindingRow;
  group: Group;
  showsText: boolean;
}): ReactNode {
  const isProblem = group.list.of === 'problems';
  const fate = fateOf(group.kind, before, after);
  return (
    <div className="finding">
      <code className="pointer">{pointer || '(root)'}</code>
      <code className="values">
        <span>{before ?? <i>nothing</i>}</span>
        {!isProblem && (
          <>
            <span className="becomes">→</span>
            {fate ? <i>{fate}</i> : <b>{after}</b>}
          </>
        )}
      </code>
      {showsText && <ExcerptLine {...spot.excerpt} />}
    </div>
  );
}

function GroupBlock({ group }: { group: Group }): ReactNode {
  const { key, list, reason, what, stage, count, code } = group;
  const showsText = useDoc(({ input }) => typeof input !== 'string');
  return (
    <div className="group">
      <div className="group-head">
        <p>
          {reason} <span className="hint">{`${formatCount(count)}× ${STAGE_TITLES[stage]}`}</span>{' '}
          {code && <CodeLink code={code} />}
          {what && <code className="group-what">{what}</code>}
        </p>
        <FixButton group={key} />
      </div>
      <PagedList<FindingRow>
        name={list}
        label={reason}
        rowsShown={Math.min(count, MOST_ROWS)}
        rowHeight={showsText ? 46 : 26}
        onSelect={({ spot }) => showData(spot, code)}
      >
        {(row) => <FindingLine row={row} group={group} showsText={showsText} />}
      </PagedList>
    </div>
  );
}

export function KindSection({
  title,
  tone,
  groups,
  note,
}: {
  title: string;
  tone: Tone;
  groups: Group[];
  note?: string;
}): ReactNode {
  const [limit, setLimit] = useState(GROUPS_AT_A_TIME);
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  if (total === 0) return null;
  return (
    <details className="kind" open>
      <summary>
        <ToneIcon tone={tone} />
        <strong>{title}</strong>
        <span className="count">{formatCount(total)}</span>
        {note && total > 1 && <span className="hint">{note}</span>}
      </summary>
      {groups.slice(0, limit).map((group, index) => (
        <GroupBlock key={index} group={group} />
      ))}
      {groups.length > limit && (
        <button className="button quiet" onClick={() => setLimit(limit + GROUPS_AT_A_TIME)}>
          Show more of the other {groups.length - limit} causes
        </button>
      )}
    </details>
  );
}
