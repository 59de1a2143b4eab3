import { type ReactNode, useEffect, useRef } from 'react';
import { usePeek } from '../../state/places.ts';
import { useStore } from '../../state/store.ts';
import type { TextRange } from '../../worker/protocol.ts';
import { colour } from '../parts/Code.tsx';

interface Props {
  index: number;
  code: string;
  onChange(code: string): void;
}

function offsetOf(text: string, { line, column }: TextRange['start']): number {
  return text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
}

/** A text area over a coloured copy of its text, which also gives it its height and marks an error or a finding. */
export function StepCode({ index, code, onChange }: Props): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const fault = useStore(({ summary, summaryOf }) => {
    const place = summary?.failure?.code;
    return place?.text === 'step' && place.step === index && summaryOf?.steps[index]?.code === code
      ? place
      : undefined;
  });
  const peeked = usePeek()?.code;
  const marked = fault ?? (peeked?.text === 'step' && peeked.step === index ? peeked : undefined);
  const Mark = fault ? 'u' : 'mark';
  const range = useStore(({ selection }) =>
    selection?.key === `step:${index}` ? selection.range : undefined,
  );
  useEffect(() => {
    if (!range || !area.current) return;
    const { value } = area.current;
    area.current.focus();
    area.current.setSelectionRange(offsetOf(value, range.start), offsetOf(value, range.end));
  }, [range]);
  return (
    <div className="step-code">
      <pre className="field" aria-hidden>
        {colour(code.slice(0, marked?.start))}
        {marked && <Mark>{colour(code.slice(marked.start, marked.end))}</Mark>}
        {marked && colour(code.slice(marked.end))}{' '}
      </pre>
      <textarea
        ref={area}
        className="field"
        aria-label={`Code of step ${index + 1}`}
        aria-invalid={fault !== undefined}
        placeholder="Statements on json& j"
        rows={1}
        spellCheck={false}
        autoCapitalize="off"
        value={code}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
