// A list of any length, whose rows stay in the worker until they are seen.
import { ChevronRight } from 'lucide-react';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  useState,
} from 'react';
import { engine } from '../../state/runner.ts';
import { useStore } from '../../state/store.ts';
import type { ListName, Page } from '../../worker/protocol.ts';
import { useVirtualScroll } from './use-virtual-scroll.ts';
import './paged-list.css';

/** Rows are fetched in blocks, with one to spare on either side. */
const BLOCK = 40;
const DEEPEST_INDENT = 16;

export interface Nested {
  depth?: number;
  isOpen?: boolean;
}

interface Props<Row> {
  name: ListName;
  /** The whole list, where it is at hand and the worker need not be asked. */
  known?: Row[];
  label: string;
  /** Where the length is known beforehand, the list is only as tall as this many rows. */
  rowsShown?: number;
  rowHeight?: number;
  children(row: Row): ReactNode;
  /** A row to go to. Each request is a new object, so that the same row can be asked for twice. */
  sought?: { row: number };
  onSelect(row: Row, index: number, clicked?: Element): void;
}

/** The indent of a row, and the arrow that opens it. */
export function Twisty({ depth = 0, isOpen }: Nested): ReactNode {
  return (
    <span className="twisty" data-open={isOpen} style={{ paddingLeft: Math.min(depth, DEEPEST_INDENT) * 14 }}>
      {isOpen !== undefined && <ChevronRight aria-hidden />}
    </span>
  );
}

export function PagedList<Row extends object>({
  name,
  known,
  label,
  rowsShown,
  rowHeight = 26,
  sought,
  children,
  onSelect,
}: Props<Row>): ReactNode {
  const id = useId();
  const ref = useRef<HTMLDivElement>(null);
  const summary = useStore((state) => state.summary);
  const [fetched, setPage] = useState<Page<Row>>({ count: 0, start: 0, rows: [] });
  const page: Page<Row & Nested> = known ? { count: known.length, start: 0, rows: known } : fetched;
  const [toggles, setToggles] = useState(0);
  const [active, setActive] = useState(-1);
  const [lastSought, setLastSought] = useState(sought);
  if (sought !== lastSought) {
    setLastSought(sought);
    setActive(sought?.row ?? active);
  }
  const { height, first, visible, topOf, reveal, centre } = useVirtualScroll(ref, page.count, rowHeight);
  const start = Math.max(Math.floor(first / BLOCK) - 1, 0) * BLOCK;
  const length = (Math.ceil(visible / BLOCK) + 3) * BLOCK;
  const key = JSON.stringify(name);
  const isTree = name.of === 'tree' || name.of === 'diff';

  useEffect(() => {
    if (known) return undefined;
    let isWanted = true;
    void engine
      .ask((session) => session.page(JSON.parse(key) as ListName, start, length))
      .then((answer) => answer && isWanted && setPage(answer as Page<Row>));
    return () => void (isWanted = false);
  }, [known, key, start, length, summary, toggles]);

  // Selecting a row may open a panel below, which must not cover it.
  const keepInSight = useEffectEvent(() => active >= 0 && reveal(active));
  useEffect(() => void keepInSight(), [visible]);

  const goTo = useEffectEvent(centre);
  useEffect(() => sought && goTo(sought.row), [sought]);

  const toggle = (index: number): void =>
    void engine.ask((session) => session.toggle(name, index)).then(() => setToggles((count) => count + 1));
  const choose = (index: number, clicked?: Element): void => {
    setActive(index);
    const row = page.rows[index - page.start];
    if (row) onSelect(row, index, clicked);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const moves: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: visible - 2,
      PageUp: 2 - visible,
      End: Infinity,
      Home: -Infinity,
    };
    const isOpen = page.rows[active - page.start]?.isOpen;
    if (event.key in moves) {
      const next = Math.max(0, Math.min(active + moves[event.key], page.count - 1));
      reveal(next);
      choose(next);
    } else if (event.key === 'Enter' || event.key === ' ') choose(Math.max(active, 0));
    else if (isOpen !== undefined && event.key === (isOpen ? 'ArrowLeft' : 'ArrowRight')) toggle(active);
    else return;
    event.preventDefault();
  };
  const onClick = ({ target }: MouseEvent): void => {
    const index = Number((target as Element).closest<HTMLElement>('[data-row]')?.dataset.row ?? NaN);
    if ((target as Element).closest('.twisty[data-open]')) toggle(index);
    else if (index >= 0) choose(index, target as Element);
  };

  const shown = page.rows
    .map((row, at) => ({ row, index: page.start + at }))
    .filter(({ index }) => index >= first - 4 && index < first + visible + 4);
  return (
    // oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- it is a tree or a listbox
    <div
      ref={ref}
      className="paged-list"
      style={rowsShown ? { height: rowsShown * rowHeight, flex: 'none' } : undefined}
      role={isTree ? 'tree' : 'listbox'}
      aria-label={label}
      aria-busy={shown.length === 0}
      aria-activedescendant={shown.some(({ index }) => index === active) ? `${id}-${active}` : undefined}
      // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- as above
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div className="paged-rows" style={{ height }}>
        {shown.map(({ row, index }) => (
          <div
            key={index}
            id={`${id}-${index}`}
            className="paged-row"
            style={{ top: topOf(index), height: rowHeight }}
            data-row={index}
            role={isTree ? 'treeitem' : 'option'}
            aria-selected={index === active}
            {...(isTree
              ? { 'aria-level': (row.depth ?? 0) + 1, 'aria-expanded': row.isOpen }
              : { 'aria-posinset': index + 1, 'aria-setsize': page.count })}
          >
            {children(row)}
          </div>
        ))}
      </div>
    </div>
  );
}
