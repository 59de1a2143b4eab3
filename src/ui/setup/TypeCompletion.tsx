// Completes the word at the caret. It is no ComboBox, which hides the verdict from screen readers while its list is open.
import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { Autocomplete, Input, ListBox, ListBoxItem, Text, TextField } from 'react-aria-components';
import { flushSync } from 'react-dom';
import { type Choice, completions } from '../../engine/model/picking.ts';
import type { TypeEditorProps } from './TypePicker.tsx';

const MOST_MATCHES = 8;
const CLOSING_KEY = /^(Escape|ArrowLeft|ArrowRight|Home|End)$/;

export function TypeCompletion({
  label,
  text,
  choices,
  onChange,
  field,
}: TypeEditorProps & { field: ComponentProps<'input'> }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const input = (): HTMLInputElement | null | undefined => frame.current?.querySelector('input');
  /** Where the user is typing; undefined while no completion is wanted. */
  const [caret, setCaret] = useState<number>();
  const { start, matches } = completions(text, caret ?? 0, choices);
  const close = (): void => setCaret(undefined);

  const type = (value: string): void => {
    onChange(value);
    setCaret(input()?.selectionStart ?? undefined);
  };
  const accept = ({ name, parameters }: Choice): void => {
    const rest = text.slice(caret).replace(/^\w+/, '');
    const brackets = parameters.length > 0 && !rest.startsWith('<') ? '<>' : '';
    flushSync(() => {
      onChange(text.slice(0, start) + name + brackets + rest);
      close();
    });
    const end = start + name.length + Number(brackets !== '');
    input()?.setSelectionRange(end, end);
  };

  return (
    <Autocomplete inputValue={text} onInputChange={type}>
      <TextField ref={frame} aria-label={label} isInvalid={field['aria-invalid'] === true}>
        <Input
          {...field}
          aria-expanded={matches.length > 0}
          // React Aria makes up a blur of its own when it points at an option.
          onBlur={({ isTrusted }) => isTrusted && close()}
          onClick={close}
          onKeyDownCapture={(event) => {
            if (!CLOSING_KEY.test(event.key)) return;
            // These keys move the caret, where the list would take them for itself.
            event.stopPropagation();
            close();
          }}
        />
      </TextField>
      {matches.length > 0 && (
        <ListBox
          className="popup menu completions"
          aria-label={`Completions for the ${label.toLowerCase()}`}
          autoFocus="first"
          shouldFocusWrap
        >
          {matches.slice(0, MOST_MATCHES).map((choice) => (
            <ListBoxItem
              key={choice.name}
              id={choice.name}
              className="menu-item"
              textValue={choice.name}
              onAction={() => accept(choice)}
            >
              <code>{choice.name}</code>
              <Text slot="description">{choice.group}</Text>
            </ListBoxItem>
          ))}
        </ListBox>
      )}
    </Autocomplete>
  );
}
