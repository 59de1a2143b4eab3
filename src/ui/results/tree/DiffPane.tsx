import { type ReactNode, useState } from 'react';
import type { View } from '../../../engine/copy/request.ts';
import type { Change, DiffRow } from '../../../engine/inspect/diff-rows.ts';
import type { ValueCell } from '../../../engine/inspect/tree-rows.ts';
import type { Result } from '../../../worker/protocol.ts';
import { PagedList, Twisty } from '../../parts/PagedList.tsx';
import { Checkbox, CopyAndDownload, Empty, Select } from '../../parts/controls.tsx';
import { viewOptions } from '../../parts/titles.ts';
import { useWidth } from '../use-width.ts';
import { ValueText, WayBackNote } from './shared.tsx';
import { INVITATION, useTrace } from './use-trace.tsx';

const SIGNS: Record<Change, string> = {
  same: '',
  respelled: '=',
  inside: '',
  changed: '≠',
  added: '+',
  removed: '−',
  moved: '↕',
};

const MEANINGS: Record<Change, string> = {
  same: 'same',
  respelled: 'same value, written another way',
  inside: 'changed inside',
  changed: 'changed',
  added: 'added',
  removed: 'removed',
  moved: 'moved',
};
/** In a narrower pane, two columns would cut keys and values short. */
const TWO_COLUMNS_PX = 560;

function Side({ row, cell }: { row: DiffRow; cell: ValueCell | undefined }): ReactNode {
  return (
    <div className="value-row" data-empty={!cell}>
      <Twisty depth={row.depth} isOpen={row.isOpen} />
      {cell && <ValueText cell={cell} />}
    </div>
  );
}

function Sign({ row: { change, isOpen }, sign = SIGNS[change] }: { row: DiffRow; sign?: string }): ReactNode {
  return (
    <span className="diff-sign" title={MEANINGS[change]}>
      <span aria-hidden>{isOpen && change !== 'moved' ? '' : change === 'inside' ? '≠' : sign}</span>
      <span className="for-readers">{MEANINGS[change]}</span>
    </span>
  );
}

function SideBySide({ row }: { row: DiffRow }): ReactNode {
  return (
    <div className="diff-row" data-change={row.change}>
      <Side row={row} cell={row.left} />
      <Sign row={row} />
      <Side row={row} cell={row.right} />
    </div>
  );
}

/** As a unified diff has it: the old value on one row, and the new one under it. */
function Stacked({ row }: { row: DiffRow }): ReactNode {
  const { left, right, change, isOpen, depth } = row;
  const cell = (right ?? left) as ValueCell;
  const old = left && right && isOpen === undefined && left.text !== right.text ? left.text : undefined;
  return (
    <div className="diff-row stacked" data-change={change} data-folded={isOpen === false}>
      <Sign row={row} sign={!right ? '−' : !left ? '+' : undefined} />
      <div className="value-row" data-empty="false">
        <Twisty depth={depth} isOpen={isOpen} />
        <ValueText cell={old ? { ...cell, text: `${old} → ${cell.text}` } : cell} />
      </div>
    </div>
  );
}

export default function DiffPane({ result }: { result: Result }): ReactNode {
  const [wanted, setWanted] = useState<[View, View]>(['input', 'target']);
  const [onlyChanges, setOnlyChanges] = useState(false);
  const { panel, traceFrom } = useTrace(result, `= marks the ${MEANINGS.respelled}. ${INVITATION}`);
  const [toolbar, width] = useWidth();
  const isStacked = width < TWO_COLUMNS_PX;
  const last = result.views.at(-1);
  if (!last) return <Empty>There is nothing to compare until the input can be read.</Empty>;
  const [left, right] = wanted.map((view) => (result.views.includes(view) ? view : last));
  const options = viewOptions(result.views);
  return (
    <>
      <div ref={toolbar} className="toolbar">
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
      {width > 0 && (
        <PagedList<DiffRow>
          key={`${left} ${right} ${onlyChanges} ${isStacked}`}
          name={{ of: 'diff', views: [left, right], onlyChanges, isStacked }}
          label="Differences"
          onSelect={({ origin }) => traceFrom(origin)}
        >
          {(row) => (isStacked ? <Stacked row={row} /> : <SideBySide row={row} />)}
        </PagedList>
      )}
      {panel}
    </>
  );
}
