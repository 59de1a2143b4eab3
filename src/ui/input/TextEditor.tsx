import { type ClipboardEvent, type ReactNode, type SyntheticEvent, lazy, useRef } from 'react';
import { useStore } from '../../state/store.ts';
import { Later } from '../parts/Later.tsx';
import { Empty } from '../parts/controls.tsx';
import { mayLoadMore } from '../parts/use-widgets.ts';
import { type EditorHandle, type EditorProps, purposeOf } from './editors.ts';
import { takePaste } from './paste.ts';

const MonacoEditor = lazy(() => import('./MonacoEditor.tsx'));

/** A text area lays out all its text at once, which takes seconds for a large one. */
const MOST_STAND_IN_CHARACTERS = 100_000;

const isStandIn = (target: EventTarget): target is HTMLTextAreaElement =>
  target instanceof HTMLTextAreaElement && target.matches('.stand-in');

function StandIn({ name, text }: EditorProps): ReactNode {
  const { label, language, placeholder, onChange } = purposeOf(name);
  if (text.length > MOST_STAND_IN_CHARACTERS) return <Empty>The editor is loading.</Empty>;
  return (
    <textarea
      className="stand-in"
      aria-label={label}
      placeholder={placeholder}
      spellCheck={false}
      wrap={language === 'cpp' ? 'soft' : 'off'}
      value={text}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

/** A text area stands in until the first verdict is shown and Monaco has loaded. */
export function TextEditor(props: EditorProps): ReactNode {
  const mayLoad = useStore(mayLoadMore);
  /** The stand-in's selection while it has the focus, for Monaco to go on from. */
  const caret = useRef<[number, number]>(undefined);
  const remember = ({ target }: SyntheticEvent): void => {
    if (isStandIn(target)) caret.current = [target.selectionStart, target.selectionEnd];
  };
  const editor = useRef<EditorHandle>(null);
  const onPaste = (event: ClipboardEvent): void => {
    const { target, clipboardData } = event;
    const around = (): [string, string] | undefined =>
      isStandIn(target)
        ? [target.value.slice(0, target.selectionStart), target.value.slice(target.selectionEnd)]
        : editor.current?.aroundSelection();
    if (!takePaste(props.name, clipboardData.getData('text/plain'), around)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div
      className="editor"
      data-language={purposeOf(props.name).language}
      onPasteCapture={onPaste}
      onFocus={remember}
      onSelect={remember}
      onInput={remember}
    >
      <Later fallback={<StandIn {...props} />}>
        {mayLoad ? <MonacoEditor {...props} caretRef={caret} ref={editor} /> : <StandIn {...props} />}
      </Later>
    </div>
  );
}
