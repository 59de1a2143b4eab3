// The single places of one row of Changes.
import type { ReactNode } from 'react';
import { showData } from '../../../state/places.ts';
import { useDoc } from '../../../state/store.ts';
import type { FindingRow, MemberRow } from '../../../worker/protocol.ts';
import { ExcerptLine } from '../../parts/Code.tsx';
import { PagedList } from '../../parts/PagedList.tsx';

const MOST_ROWS = 7;

/** In words, where no new value tells it. */
function fateOf(kind: MemberRow['kind'], { before, after }: FindingRow): string | undefined {
  if (kind.endsWith('dropped')) return 'dropped';
  if (after === undefined) return 'gone';
  return (kind === 'moved' || kind === 'swapped') && before === after ? 'written elsewhere' : undefined;
}

function Place({
  place,
  row,
  showsText,
}: {
  place: FindingRow;
  row: MemberRow;
  showsText: boolean;
}): ReactNode {
  const { pointer, before, after, what, spot } = place;
  const fate = fateOf(row.kind, place);
  return (
    <div className="finding" title={what}>
      <code className="pointer">{pointer || '(root)'}</code>
      <code className="values">
        <span>{before ?? <i>nothing</i>}</span>
        {row.list.of === 'findings' && (
          <>
            <span className="becomes">→</span>
            {fate ? <i>{fate}</i> : <b>{after}</b>}
          </>
        )}
        {what !== row.what && <span className="own-what">{what}</span>}
      </code>
      {showsText && <ExcerptLine {...spot.excerpt} />}
    </div>
  );
}

export function Places({ row }: { row: MemberRow }): ReactNode {
  const showsText = useDoc(({ input }) => typeof input !== 'string');
  return (
    <PagedList<FindingRow>
      name={row.list}
      known={row.places}
      label={row.reason}
      rowsShown={Math.min(row.count, MOST_ROWS)}
      rowHeight={showsText ? 46 : 26}
      onSelect={({ spot }) => showData(spot, row.code)}
    >
      {(place) => <Place place={place} row={row} showsText={showsText} />}
    </PagedList>
  );
}
