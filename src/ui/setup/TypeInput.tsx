// A type as text. It is a plain field from the first moment, and gains completion once that has loaded.
import { type ComponentProps, type ReactNode, useCallback, useRef } from 'react';
import type { TextRange } from '../../worker/protocol.ts';
import { useWidgets } from '../parts/use-widgets.ts';
import type { TypeEditorProps } from './TypePicker.tsx';

export function TypeInput({ fault, ...editor }: TypeEditorProps & { fault?: TextRange }): ReactNode {
  const { label, text, onChange } = editor;
  const { TypeCompletion } = useWidgets();
  const underline = useRef<HTMLDivElement>(null);
  const selection = useRef<[number | null, number | null]>(undefined);
  // The field that replaces the plain one goes on from its focus and its selection.
  const handOver = useCallback((input: HTMLInputElement) => {
    if (selection.current) {
      input.focus();
      input.setSelectionRange(...selection.current);
    }
    return () => {
      selection.current =
        document.activeElement === input ? [input.selectionStart, input.selectionEnd] : undefined;
    };
  }, []);
  const field: ComponentProps<'input'> = {
    ref: handOver,
    className: 'field',
    role: 'combobox',
    'aria-label': label,
    'aria-expanded': false,
    'aria-invalid': fault !== undefined,
    spellCheck: false,
    autoCapitalize: 'off',
    autoComplete: 'off',
    onScroll: ({ currentTarget }) => underline.current?.scrollTo({ left: currentTarget.scrollLeft }),
  };
  return (
    <div className="type-input">
      {TypeCompletion ? (
        <TypeCompletion {...editor} field={field} />
      ) : (
        <input {...field} value={text} onChange={({ target }) => onChange(target.value)} />
      )}
      {fault && (
        <div ref={underline} className="type-underline" aria-hidden>
          {text.slice(0, fault.start.column - 1)}
          <u>{text.slice(fault.start.column - 1, fault.end.column - 1) || '\u00a0'}</u>
          {text.slice(fault.end.column - 1)}
        </div>
      )}
    </div>
  );
}
