import { type ReactNode, useState } from 'react';
import type { View } from '../../../engine/copy/request.ts';
import type { Change, DiffRow } from '../../../engine/inspect/diff-rows.ts';
import type { ValueCell } from '../../../engine/inspect/tree-rows.ts';
import type { Result } from '../../../worker/protocol.ts';
import { PagedList, Twisty } from '../../parts/PagedList.tsx';
import { Checkbox, CopyAndDownload, Empty, Select } from '../../parts/controls.tsx';
import { viewOptions } from '../../parts/titles.ts';
import { ValueText, WayBackNote } from './shared.tsx';
import { useTrace } from './use-trace.tsx';

const SIGNS: Record<Change, string> = {
  same: '',
  inside: '',
  changed: '≠',
  added: '+',
  removed: '−',
  moved: '↕',
};

function Side({ row, cell }: { row: DiffRow; cell: ValueCell | undefined }): ReactNode {
  return (
    <div className="value-row" data-empty={!cell}>
      <Twisty depth={row.depth} isOpen={row.isOpen} />
      {cell && <ValueText cell={cell} />}
    </div>
  );
}

export default function DiffPane({ result }: { result: Result }): ReactNode {
  const [wanted, setWanted] = useState<[View, View]>(['input', 'target']);
  const [onlyChanges, setOnlyChanges] = useState(false);
  const { panel, traceFrom } = useTrace(result);
  const last = result.views.at(-1);
  if (!last) return <Empty>There is nothing to compare until the input can be read.</Empty>;
  const [left, right] = wanted.map((view) => (result.views.includes(view) ? view : last));
  const options = viewOptions(result.views);
  return (
    <>
      <div className="toolbar">
        <Select
          label="Left"
          showsLabel
          value={left}
          options={options}
          onChange={(view) => setWanted([view, right])}
        />
        <Select
          label="Right"
          showsLabel
          value={right}
          options={options}
          onChange={(view) => setWanted([left, view])}
        />
        <Checkbox label="Changes only" isOn={onlyChanges} onChange={setOnlyChanges} />
        <CopyAndDownload
          what="this difference as a patch"
          output={{ of: 'patch', views: [left, right] }}
          file={`${left}-to-${right}.patch.json`}
        />
      </div>
      {(left === 'back' || right === 'back') && <WayBackNote />}
      <PagedList<DiffRow>
        key={`${left} ${right} ${onlyChanges}`}
        name={{ of: 'diff', views: [left, right], onlyChanges }}
        label="Differences"
        onSelect={({ origin }) => traceFrom(origin)}
      >
        {(row) => (
          <div className="diff-row" data-change={row.change}>
            <Side row={row} cell={row.left} />
            <span className="diff-sign" title={row.change}>
              <span aria-hidden>
                {SIGNS[row.change] || (row.change === 'inside' && !row.isOpen ? '≠' : '')}
              </span>
              <span className="for-readers">{row.change === 'inside' ? 'changed inside' : row.change}</span>
            </span>
            <Side row={row} cell={row.right} />
          </div>
        )}
      </PagedList>
      {panel}
    </>
  );
}
