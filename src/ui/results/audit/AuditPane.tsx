import { LoaderCircle } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { formatCount, plural } from '../../../engine/limits.ts';
import { cancelAudit, runAudit } from '../../../state/audit.ts';
import { useStore } from '../../../state/store.ts';
import type { Audit, AuditedType } from '../../../worker/protocol.ts';
import { Empty } from '../../parts/controls.tsx';
import { NoteRow, TypeEntry } from './TypeEntry.tsx';
import './audit.css';

const TYPES_AT_A_TIME = 100;
/** A shorter list needs no search. */
const LEAST_SEARCHED = 8;

/** Those with warnings first, and last those that could not be checked. */
const rankOf = ({ warnings, obstacles }: AuditedType): number =>
  warnings.length > 0 ? 0 : obstacles.length > 0 ? 2 : 1;

function tallyOf({ types }: Audit): string {
  const warnings = types.reduce((sum, type) => sum + type.warnings.length, 0);
  const blocked = types.filter(({ obstacles }) => obstacles.length > 0).length;
  const rest = blocked > 0 ? `; ${formatCount(blocked)} could not be checked in full` : '';
  return `${plural(types.length, 'type')} with a conversion, ${warnings > 0 ? plural(warnings, 'warning') : 'no warning'}${rest}`;
}

function Standing({ audit }: { audit: Audit | undefined }): ReactNode {
  const work = useStore(({ auditWork }) => auditWork);
  if (work.is === 'idle') return <span className="hint">{audit && tallyOf(audit)}</span>;
  const isRunning = work.is === 'running';
  const progress = isRunning && work.progress && work.progress.total > 1 ? work.progress : undefined;
  return (
    <>
      <span className="hint audit-work">
        {isRunning && <LoaderCircle className="spinner" aria-hidden />}
        {isRunning
          ? 'Checking the conversions'
          : work.is === 'crashed'
            ? `The audit stopped. ${work.detail}`
            : 'The audit was stopped.'}
        {progress && `: ${formatCount(progress.done)} of ${formatCount(progress.total)}`}
      </span>
      <button className="link" onClick={isRunning ? cancelAudit : () => void runAudit()}>
        {isRunning ? 'Stop the audit' : 'Audit again'}
      </button>
    </>
  );
}

/** Each click leads to another pane, so the list is found again as it was left. */
let left = { opened: 0, query: '', limit: TYPES_AT_A_TIME, top: 0 };

export default function AuditPane(): ReactNode {
  const audit = useStore((state) => state.audit);
  const isIdle = useStore(({ auditWork }) => auditWork.is === 'idle');
  const opened = useStore((state) => state.opened);
  const [start] = useState(() => (left.opened === opened ? left : undefined));
  const [query, setQuery] = useState(start?.query ?? '');
  const [limit, setLimit] = useState(start?.limit ?? TYPES_AT_A_TIME);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current?.scrollTo({ top: start?.top });
  }, [start]);
  useLayoutEffect(() => {
    const { current } = list;
    return () => void (left = { opened, query, limit, top: current?.scrollTop ?? 0 });
  }, [opened, query, limit]);
  if (!audit && isIdle)
    return (
      <Empty>
        Paste a header, or drop a project’s folder. Its types are listed here, with the bugs in their
        conversions.
      </Empty>
    );
  const { types = [], obstacles = [] } = audit ?? {};
  const hasSearch = types.length >= LEAST_SEARCHED;
  const found = types
    .filter(
      ({ name, code }) =>
        !hasSearch || `${name} ${code?.file ?? ''}`.toLowerCase().includes(query.toLowerCase()),
    )
    .sort((a, b) => rankOf(a) - rankOf(b));
  return (
    <>
      <div className="toolbar">
        <Standing audit={audit} />
        {hasSearch && (
          <input
            className="field search audit-search"
            type="search"
            aria-label="Search the types"
            placeholder="Search the types"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
        )}
      </div>
      <div ref={list} className="scrolls">
        {audit && found.length === 0 && (
          <Empty>
            {types.length > 0
              ? 'No type has those letters.'
              : 'No type here has a to_json, a from_json or one of the library’s macros.'}
          </Empty>
        )}
        <ul aria-label="Types with a conversion" aria-busy={!isIdle}>
          {found.slice(0, limit).map((type, index) => (
            <TypeEntry key={index} type={type} />
          ))}
        </ul>
        {found.length > limit && (
          <button className="button quiet audit-more" onClick={() => setLimit(limit + TYPES_AT_A_TIME)}>
            Show more of the other {formatCount(found.length - limit)} types
          </button>
        )}
        {obstacles.length > 0 && (
          <div className="audited">
            <h2 className="audited-head">Could not be read</h2>
            <ul>
              {obstacles.slice(0, limit).map((note, index) => (
                <NoteRow key={index} note={note} />
              ))}
            </ul>
          </div>
        )}
      </div>
    </>
  );
}
