import {
  type ReactNode,
  type Ref,
  type RefObject,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
} from 'react';
import { keyOf, usePeek } from '../../state/places.ts';
import { useStore } from '../../state/store.ts';
import { type EditorHandle, type EditorProps, purposeOf } from './editors.ts';
import { crossLargeEdit, keepView, toMonacoRange } from './models.ts';
import { monaco } from './monaco.ts';
import { underlineInView } from './underlines-in-view.ts';
import { useModel } from './use-model.ts';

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

interface Props extends EditorProps {
  caretRef: RefObject<[number, number] | undefined>;
  ref: Ref<EditorHandle>;
}

function historyWay({
  ctrlKey,
  metaKey,
  shiftKey,
  keyCode,
}: monaco.IKeyboardEvent): 'undo' | 'redo' | undefined {
  if (!ctrlKey && !metaKey) return undefined;
  if (keyCode === monaco.KeyCode.KeyZ) return shiftKey ? 'redo' : 'undo';
  return keyCode === monaco.KeyCode.KeyY ? 'redo' : undefined;
}

export default function MonacoEditor({ name, text, caretRef, ref }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<monaco.editor.IStandaloneCodeEditor>(undefined);
  const selection = useStore((state) => (state.selection?.key === name ? state.selection : undefined));
  const peek = usePeek();

  useLayoutEffect(() => {
    if (!host.current) return undefined;
    const { label, placeholder } = purposeOf(name);
    const created = monaco.editor.create(host.current, {
      ...OPTIONS,
      model: null,
      ariaLabel: label,
      placeholder,
      fontFamily: getComputedStyle(host.current).fontFamily,
    });
    created.onKeyDown((event) => {
      const way = historyWay(event);
      if (!way || !crossLargeEdit(name, way)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    if (name === 'json') underlineInView(created);
    editor.current = created;
    return () => {
      keepView(name, created);
      created.dispose();
    };
  }, [name]);

  const model = useModel(editor, { name, text });

  useLayoutEffect(() => {
    if (!model || !caretRef.current) return;
    const [start, end] = caretRef.current.map((offset) => model.getPositionAt(offset));
    caretRef.current = undefined;
    if (document.activeElement !== document.body) return;
    editor.current?.setSelection(monaco.Range.fromPositions(start, end));
    editor.current?.focus();
  }, [model, caretRef]);

  useImperativeHandle(ref, () => ({
    aroundSelection() {
      const selected = editor.current?.hasTextFocus() && editor.current.getSelection();
      if (!model || !selected) return undefined;
      const whole = model.getValue();
      const [start, end] = [selected.getStartPosition(), selected.getEndPosition()];
      return [whole.slice(0, model.getOffsetAt(start)), whole.slice(model.getOffsetAt(end))];
    },
  }));

  const isReady = model !== undefined;
  useEffect(() => {
    if (!selection || !isReady) return;
    const range = toMonacoRange(selection.range);
    // The C++ under the data may just have taken some of its height.
    editor.current?.layout();
    editor.current?.setSelection(range);
    editor.current?.revealRangeInCenterIfOutsideViewport(range.collapseToStart());
  }, [selection, isReady]);

  useEffect(() => {
    const shown = editor.current;
    if (!shown || !model || !peek || keyOf(peek.code) !== name) return undefined;
    const range = toMonacoRange(peek.code.range);
    const marks = shown.createDecorationsCollection([
      { range: range.collapseToStart(), options: { isWholeLine: true, className: 'peeked-line' } },
      { range, options: { inlineClassName: 'peeked' } },
    ]);
    shown.layout();
    shown.revealRangeInCenter(range.collapseToStart(), monaco.editor.ScrollType.Immediate);
    return () => marks.clear();
  }, [peek, name, model]);

  return <div ref={host} className="monaco-host" />;
}
