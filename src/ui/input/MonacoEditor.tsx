import { type ReactNode, type RefObject, useEffect, useLayoutEffect, useRef } from 'react';
import { keyOf, usePeek } from '../../state/places.ts';
import { useStore } from '../../state/store.ts';
import { type EditorProps, purposeOf } from './editors.ts';
import { modelFor, toMonacoRange } from './models.ts';
import { monaco } from './monaco.ts';
import { underlineInView } from './underlines-in-view.ts';

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontSize: 13,
  lineHeight: 21,
  lineNumbersMinChars: 3,
  padding: { top: 10, bottom: 10 },
  minimap: { enabled: false },
  bracketPairColorization: { enabled: false },
  renderFinalNewline: 'on',
  renderLineHighlight: 'none',
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  // Tab leaves the editor, so that it is no trap for the keyboard.
  tabFocusMode: true,
  wrappingIndent: 'indent',
  unusualLineTerminators: 'off',
};

export default function MonacoEditor({
  name,
  text,
  caret,
}: EditorProps & { caret: RefObject<[number, number] | undefined> }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<monaco.editor.IStandaloneCodeEditor>(undefined);
  const opened = useStore((state) => state.opened);
  const selection = useStore((state) => (state.selection?.key === name ? state.selection : undefined));
  const peek = usePeek();

  useLayoutEffect(() => {
    if (!host.current) return undefined;
    const { label, language, placeholder, text: currentText } = purposeOf(name);
    const entry = modelFor(name, currentText());
    const { model } = entry;
    const created = monaco.editor.create(host.current, {
      ...OPTIONS,
      model,
      ariaLabel: label,
      placeholder,
      wordWrap: language === 'cpp' ? 'on' : 'off',
      fontFamily: getComputedStyle(host.current).fontFamily,
    });
    // Colouring brackets takes seconds on a long line. Only the model's own option turns it off, and a new editor resets that.
    model.updateOptions({
      tabSize: 2,
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    created.restoreViewState(entry.view ?? null);
    if (caret.current && document.activeElement === document.body) {
      const [start, end] = caret.current.map((offset) => model.getPositionAt(offset));
      created.setSelection(monaco.Range.fromPositions(start, end));
      created.focus();
    }
    if (name === 'json') underlineInView(created);
    editor.current = created;
    return () => {
      entry.view = created.saveViewState();
      created.dispose();
    };
  }, [name, caret]);

  useLayoutEffect(() => void modelFor(name, text), [name, text, opened]);

  useEffect(() => {
    if (!selection) return;
    const range = toMonacoRange(selection.range);
    // The C++ under the data may just have taken some of its height.
    editor.current?.layout();
    editor.current?.setSelection(range);
    editor.current?.revealRangeInCenterIfOutsideViewport(range.collapseToStart());
  }, [selection]);

  useEffect(() => {
    const shown = editor.current;
    if (!shown || !peek || keyOf(peek.code) !== name) return undefined;
    const range = toMonacoRange(peek.code.range);
    const marks = shown.createDecorationsCollection([
      { range: range.collapseToStart(), options: { isWholeLine: true, className: 'peeked-line' } },
      { range, options: { inlineClassName: 'peeked' } },
    ]);
    shown.layout();
    shown.revealRangeInCenter(range.collapseToStart(), monaco.editor.ScrollType.Immediate);
    return () => marks.clear();
  }, [peek, name]);

  return <div ref={host} className="monaco-host" />;
}
