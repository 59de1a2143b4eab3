// Data can have more findings than an editor can underline, so the worker is asked for those that are in view.
import { engine } from '../../state/runner.ts';
import { useStore } from '../../state/store.ts';
import type { TextRange } from '../../worker/protocol.ts';
import { useDataMarkers } from './markers.ts';
import { monaco } from './monaco.ts';

type Editor = monaco.editor.IStandaloneCodeEditor;

const SCROLL_PAUSE_MS = 40;

/** One range a line, since a long line is mostly out of view. */
function rangesInView(editor: Editor): TextRange[] {
  const { EditorOption } = monaco.editor;
  const isWrapped = editor.getOption(EditorOption.wrappingInfo).wrappingColumn > 0;
  const characterWidth = editor.getOption(EditorOption.fontInfo).typicalHalfwidthCharacterWidth;
  const left = editor.getScrollLeft() / characterWidth;
  const width = editor.getLayoutInfo().width / characterWidth;
  return editor.getVisibleRanges().flatMap(({ startLineNumber, startColumn, endLineNumber, endColumn }) => {
    if (isWrapped)
      return {
        start: { line: startLineNumber, column: startColumn },
        end: { line: endLineNumber, column: endColumn },
      };
    // The lines at either edge may show in part.
    return Array.from({ length: endLineNumber - startLineNumber + 3 }, (_, index) => {
      const line = startLineNumber - 1 + index;
      return {
        start: { line, column: Math.floor(left - width) },
        end: { line, column: Math.ceil(left + width) },
      };
    });
  });
}

/** Keeps the underlines of the data's editor in step with its view, for as long as it lives. */
export function underlineInView(editor: Editor): void {
  let timer: ReturnType<typeof setTimeout>;
  const ask = async (): Promise<void> => {
    const { summary, work } = useStore.getState();
    if (work.is !== 'idle') return;
    const markers = await engine.ask((session) => session.markers(rangesInView(editor)));
    const now = useStore.getState();
    if (markers && now.summary === summary && now.work.is === 'idle') useDataMarkers.setState({ markers });
  };
  const askSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void ask(), SCROLL_PAUSE_MS);
  };
  const unsubscribe = useStore.subscribe(
    (state, previous) => state.summary !== previous.summary && askSoon(),
  );
  editor.onDidScrollChange(askSoon);
  editor.onDidLayoutChange(askSoon);
  editor.onDidDispose(() => {
    clearTimeout(timer);
    unsubscribe();
  });
  askSoon();
}
