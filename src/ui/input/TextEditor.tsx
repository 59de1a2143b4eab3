import { type ClipboardEvent, type ReactNode, type SyntheticEvent, lazy, useRef } from 'react';
import { inputOf } from '../../state/document.ts';
import { isHeader, takeHeader } from '../../state/files.ts';
import { startDraft } from '../../state/navigation.ts';
import { currentDoc, useStore } from '../../state/store.ts';
import { Later } from '../parts/Later.tsx';
import { Empty } from '../parts/controls.tsx';
import { mayLoadMore } from '../parts/use-widgets.ts';
import { type EditorProps, purposeOf } from './editors.ts';

const MonacoEditor = lazy(() => import('./MonacoEditor.tsx'));

/** A text area lays out all its text at once, which takes seconds for a large one. */
const MOST_STAND_IN_CHARACTERS = 100_000;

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
    if (target instanceof HTMLTextAreaElement && target.matches('.stand-in'))
      caret.current = [target.selectionStart, target.selectionEnd];
  };
  const onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text/plain');
    if (props.name === 'declarations' && isHeader(text)) useStore.setState({ pane: 'audit' });
    if (props.name !== 'json') return;
    const input = inputOf(text);
    if (typeof input === 'string' && !isHeader(text)) return;
    event.preventDefault();
    event.stopPropagation();
    if (typeof input === 'string') takeHeader('That is C++, so it went into the declarations.', text);
    else startDraft({ doc: { ...currentDoc(), input, format: 'json' } });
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
        {mayLoad ? <MonacoEditor {...props} caret={caret} /> : <StandIn {...props} />}
      </Later>
    </div>
  );
}
