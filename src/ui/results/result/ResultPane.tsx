// The target as the text that dump() gives.
import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import { create } from 'zustand';
import { isOrderOnly } from '../../../engine/copy/kinds.ts';
import type { TextRow } from '../../../engine/inspect/result/text-rows.ts';
import { THRESHOLDS, formatSize } from '../../../engine/limits.ts';
import { engine } from '../../../state/runner.ts';
import { useStore } from '../../../state/store.ts';
import type { Engine } from '../../../worker/client.ts';
import type { Result, ResultFacts, ResultList } from '../../../worker/protocol.ts';
import { PagedList } from '../../parts/PagedList.tsx';
import { CopyAndDownload, Empty, IconButton, Select } from '../../parts/controls.tsx';
import { useAnswer } from '../../parts/use-answer.ts';
import { useTrace } from '../tree/use-trace.tsx';
import { useWidth } from '../use-width.ts';
import { TextLine, originAt } from './TextLine.tsx';
import './result.css';

const FORMS = [
  ['2', 'Indented: dump(2)'],
  ['4', 'Indented: dump(4)'],
  ['0', 'Compact: dump()'],
] as const;
type Form = (typeof FORMS)[number][0];

const WHY_NONE = {
  throws: 'an exception is thrown first',
  undefined: 'the behaviour is undefined',
  'compile-error': 'this does not compile',
  refused: 'this is beyond the model',
};
const ROW_HEIGHT = 21;
/** The margins of a row and the scroll bar, in characters. */
const SPARE_COLUMNS = 6;

/** The choice outlives the pane. */
const useForm = create<{ form: Form }>(() => ({ form: '2' }));

function Notes({ facts, wanted, result }: { facts: ResultFacts; wanted: number; result: Result }): ReactNode {
  const notes = [
    facts.unwritable &&
      `json(target) does not compile, so no program prints this. It shows what the target holds, by the names of its members. ${facts.unwritable}`,
    facts.indent < wanted &&
      `With indents the text would be over ${formatSize(THRESHOLDS.indentedBytes)}, so it is shown compact.`,
    result.findings.some(({ kind }) => kind === 'unordered') &&
      'C++ leaves the order of an unordered container open, so your program may print another.',
  ];
  return notes.map(
    (note) =>
      note && (
        <p key={note} className="pane-note">
          {note}
        </p>
      ),
  );
}

function NoTarget(): ReactNode {
  const outcome = useStore(({ summary }) => summary?.failure?.outcome);
  return <Empty>There is no result{outcome && `, since ${WHY_NONE[outcome]}`}.</Empty>;
}

function Target({ result }: { result: Result }): ReactNode {
  const { form } = useForm();
  const wanted = Number(form);
  const { answer } = useAnswer(
    useCallback(async (session: Engine) => ({ wanted, facts: await session.resultFacts(wanted) }), [wanted]),
  );
  const facts = answer?.wanted === wanted ? answer.facts : undefined;
  const { panel, traceFrom } = useTrace(result);
  const [frame, width] = useWidth();
  const [ruler, tenCharacters] = useWidth();
  const [place, setPlace] = useState({ row: -1, isSought: false });

  // An indented line has four bytes at least.
  const gutter = facts?.indent ? String(Math.ceil(facts.size / 4) + 1).length : 0;
  const columns = Math.max(Math.floor((10 * width) / tenCharacters) - gutter - SPARE_COLUMNS, 8);
  const list: ResultList = { of: 'result', indent: wanted, columns };
  const seek = async (direction: 1 | -1): Promise<void> => {
    const row = await engine.ask(
      async (session) =>
        (await session.markedRow(list, place.row, direction)) ??
        session.markedRow(list, direction > 0 ? -1 : Number.MAX_SAFE_INTEGER, direction),
    );
    if (row !== undefined) setPlace({ row, isSought: true });
  };
  const hasMarks = result.findings.some(({ kind }) => !isOrderOnly(kind));

  return (
    <>
      <div className="toolbar">
        <Select<Form>
          label="Form"
          value={form}
          options={FORMS}
          onChange={(chosen) => {
            useForm.setState({ form: chosen });
            setPlace({ row: -1, isSought: false });
          }}
        />
        {facts && !facts.what && <span className="hint result-size">{formatSize(facts.size)}</span>}
        {facts && !facts.what && (
          <span className="toolbar-end">
            <IconButton label="Previous change" disabled={!hasMarks} onClick={() => void seek(-1)}>
              <ChevronUp aria-hidden />
            </IconButton>
            <IconButton label="Next change" disabled={!hasMarks} onClick={() => void seek(1)}>
              <ChevronDown aria-hidden />
            </IconButton>
            <CopyAndDownload
              what="the result"
              output={{ of: 'view', view: 'target', indent: facts.indent }}
              file="result.json"
            />
          </span>
        )}
      </div>
      {facts && <Notes facts={facts} wanted={wanted} result={result} />}
      <div ref={frame} className="result-text">
        <span ref={ruler} className="ruler" aria-hidden />
        {facts?.what && (
          <Empty>
            The copy succeeds, but dump() throws: <code>{facts.what}</code>
          </Empty>
        )}
        {facts && !facts.what && width * tenCharacters > 0 && (
          <PagedList<TextRow>
            key={form}
            name={list}
            label="The result"
            rowHeight={ROW_HEIGHT}
            sought={place.isSought ? place : undefined}
            onSelect={(line, row, clicked) => {
              setPlace({ row, isSought: false });
              const origin = originAt(line, clicked);
              if (origin !== undefined) traceFrom(origin);
            }}
          >
            {(line) => <TextLine row={line} gutter={gutter} />}
          </PagedList>
        )}
      </div>
      {panel}
    </>
  );
}

export default function ResultPane({ result }: { result: Result }): ReactNode {
  return result.views.includes('target') ? <Target result={result} /> : <NoTarget />;
}
