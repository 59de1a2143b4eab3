import { type ReactNode, useState } from 'react';
import type { View } from '../../../engine/copy/request.ts';
import type { TreeRow } from '../../../engine/inspect/tree-rows.ts';
import { useStore } from '../../../state/store.ts';
import type { ListName, Result } from '../../../worker/protocol.ts';
import { PagedList, Twisty } from '../../parts/PagedList.tsx';
import { Checkbox, CopyAndDownload, Empty, Select } from '../../parts/controls.tsx';
import { VIEW_TITLES, viewOptions } from '../../parts/titles.ts';
import { ValueText, WayBackNote } from './shared.tsx';
import { INVITATION, useTrace } from './use-trace.tsx';

export default function TreePane({ result }: { result: Result }): ReactNode {
  const wanted = useStore((state) => state.treeView);
  const [showsTypes, setShowsTypes] = useState(false);
  const { panel, traceFrom } = useTrace(result, INVITATION);
  const last = result.views.at(-1);
  if (!last) return <Empty>There is no tree until the input can be read.</Empty>;
  const view = wanted === 'sax' || result.views.includes(wanted) ? wanted : last;
  const hasTypes = view === 'source' || view === 'target' || view === 'back';
  const name: ListName = view === 'sax' ? { of: 'sax' } : { of: 'tree', view, showsTypes };
  return (
    <>
      <div className="toolbar">
        <Select<View | 'sax'>
          label="View"
          showsLabel
          value={view}
          options={[...viewOptions(result.views), ['sax', 'Input as SAX events']]}
          onChange={(treeView) => useStore.setState({ treeView })}
        />
        {hasTypes && <Checkbox label="C++ types" isOn={showsTypes} onChange={setShowsTypes} />}
        {view !== 'sax' && (
          <CopyAndDownload
            what={`the dump() of the ${view}`}
            output={{ of: 'view', view }}
            file={`${view}.json`}
          />
        )}
      </div>
      {view === 'back' && <WayBackNote />}
      <PagedList<TreeRow>
        key={view}
        name={name}
        label={view === 'sax' ? 'SAX events' : `${VIEW_TITLES[view]} view`}
        onSelect={({ origin }) => traceFrom(origin)}
      >
        {(row) => (
          <div className="value-row" data-discarded={row.isDiscarded}>
            <Twisty depth={row.depth} isOpen={row.isOpen} />
            <ValueText cell={row} />
            <span className="value-tag">{row.tag}</span>
          </div>
        )}
      </PagedList>
      {panel}
    </>
  );
}
