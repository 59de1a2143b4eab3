// A type as text. Unlike a ready-made combo box, it completes the word at the caret rather than the whole field.
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Choice, completions } from '../../engine/model/picking.ts';
import type { TextRange } from '../../worker/protocol.ts';
import type { TypeEditorProps } from './TypePicker.tsx';

const MOST_MATCHES = 8;

export function TypeInput({
  label,
  text,
  choices,
  complete,
  fault,
  onChange,
}: TypeEditorProps & { complete?: typeof completions; fault?: TextRange }): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const underline = useRef<HTMLDivElement>(null);
  /** Where the user is typing; undefined while no completion is wanted. */
  const [caret, setCaret] = useState<number>();
  const [active, setActive] = useState(0);
  const { start, matches: all } = complete?.(text, caret ?? 0, choices) ?? { start: 0, matches: [] };
  const matches = all.slice(0, MOST_MATCHES);

  const accept = ({ name, parameters }: Choice): void => {
    const rest = text.slice(caret).replace(/^\w+/, '');
    const brackets = parameters.length > 0 && !rest.startsWith('<') ? '<>' : '';
    flushSync(() => {
      onChange(text.slice(0, start) + name + brackets + rest);
      setCaret(undefined);
    });
    const end = start + name.length + Number(brackets !== '');
    input.current?.setSelectionRange(end, end);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (matches.length === 0) return;
    if (event.key === 'Enter') accept(matches[active] ?? matches[0]);
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
      setActive((active + (event.key === 'ArrowDown' ? 1 : matches.length - 1)) % matches.length);
    else return /^(Escape|Arrow|Home|End)/.test(event.key) ? setCaret(undefined) : undefined;
    event.preventDefault();
  };

  return (
    <div className="type-input">
      <input
        ref={input}
        className="field"
        role="combobox"
        aria-label={label}
        aria-invalid={fault !== undefined}
        aria-autocomplete="list"
        aria-expanded={matches.length > 0}
        aria-controls={id}
        aria-activedescendant={matches.length > 0 ? `${id}-${active}` : undefined}
        spellCheck={false}
        autoCapitalize="off"
        autoComplete="off"
        value={text}
        onChange={({ target }) => {
          onChange(target.value);
          setCaret(target.selectionStart ?? undefined);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setCaret(undefined)}
        onClick={() => setCaret(undefined)}
        onScroll={({ currentTarget }) => underline.current?.scrollTo({ left: currentTarget.scrollLeft })}
      />
      {fault && (
        <div ref={underline} className="type-underline" aria-hidden>
          {text.slice(0, fault.start.column - 1)}
          <u>{text.slice(fault.start.column - 1, fault.end.column - 1) || '\u00a0'}</u>
          {text.slice(fault.end.column - 1)}
        </div>
      )}
      {matches.length > 0 && (
        <div
          id={id}
          className="popup menu completions"
          role="listbox"
          aria-label={`Completions for the ${label.toLowerCase()}`}
        >
          {matches.map((choice, index) => (
            <div
              key={choice.name}
              id={`${id}-${index}`}
              className="menu-item"
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              onMouseDown={(event) => {
                // Keeps the focus in the field.
                event.preventDefault();
                accept(choice);
              }}
            >
              <code>{choice.name}</code>
              <span slot="description">{choice.group}</span>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
