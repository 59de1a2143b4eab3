// The editors' texts, kept in step with the document: their content, their underlines and their quick fixes.
import type { Fix } from '../../engine/advice/fixes/index.ts';
import { applyFix } from '../../state/actions.ts';
import { type TextKey, useStore } from '../../state/store.ts';
import type { TextRange } from '../../worker/protocol.ts';
import { purposeOf } from './editors.ts';
import { markersFor, useDataMarkers } from './markers.ts';
import { monaco } from './monaco.ts';

const APPLY_FIX = 'ultimate-copy.apply-fix';

interface Held {
  model: monaco.editor.ITextModel;
  /** The document's text as the model last had it. The model's own may differ in its line ends. */
  text: string;
  /** The document that it belongs to. Undo never leads into another one. */
  opened: number;
  view?: monaco.editor.ICodeEditorViewState | null;
}

/** A model outlives its editor, so that switching tabs keeps the undo history. */
const held = new Map<TextKey, Held>();
let isSyncing = false;

export function toMonacoRange({ start, end }: TextRange): monaco.Range {
  return new monaco.Range(start.line, start.column, end.line, end.column);
}

function underline(name: TextKey, { model }: Held): void {
  const { Error, Warning, Info } = monaco.MarkerSeverity;
  const markers = markersFor(name).map(({ range, severity, message }) => {
    // An error at the very end of the text underlines the character before it.
    const valid = model.validateRange(toMonacoRange(range));
    const startColumn = valid.isEmpty() ? Math.max(valid.startColumn - 1, 1) : valid.startColumn;
    const { startLineNumber, endLineNumber, endColumn } = valid;
    return {
      startLineNumber,
      startColumn,
      endLineNumber,
      endColumn,
      message,
      severity: { error: Error, warning: Warning, info: Info }[severity],
    };
  });
  monaco.editor.setModelMarkers(model, 'ultimate-copy', markers);
}

/** Replaces only what differs, as one step of the undo history. */
function replaceText(model: monaco.editor.ITextModel, text: string): void {
  const old = model.getValue();
  const shared = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shared && old[head] === text[head]) head++;
  while (head + tail < shared && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  // Neither end of the edit may split a surrogate pair.
  if (/[\ud800-\udbff]/.test(old.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(old.charAt(old.length - tail))) tail--;
  const range = monaco.Range.fromPositions(model.getPositionAt(head), model.getPositionAt(old.length - tail));
  model.pushStackElement();
  model.pushEditOperations([], [{ range, text: text.slice(head, text.length - tail) }], () => null);
  model.pushStackElement();
}

function create(name: TextKey, text: string): Held {
  const model = monaco.editor.createModel(text, purposeOf(name).language);
  const entry = { model, text, opened: useStore.getState().opened };
  model.onDidChangeContent(() => {
    if (!isSyncing) purposeOf(name).onChange((entry.text = model.getValue()));
  });
  held.set(name, entry);
  underline(name, entry);
  return entry;
}

export function modelFor(name: TextKey, text: string): Held {
  const entry = held.get(name) ?? create(name, text);
  const { opened } = useStore.getState();
  isSyncing = true;
  if (entry.opened !== opened) entry.model.setValue(text);
  else if (entry.text !== text) replaceText(entry.model, text);
  isSyncing = false;
  return Object.assign(entry, { text, opened });
}

useStore.subscribe((state, previous) => {
  if ((['summary', 'news', 'audit'] as const).some((field) => state[field] !== previous[field]))
    for (const [name, entry] of held) if (name !== 'json') underline(name, entry);
});
useDataMarkers.subscribe(() => {
  const entry = held.get('json');
  if (entry) underline('json', entry);
});

monaco.editor.registerCommand(APPLY_FIX, (_, fix: Fix) => applyFix(fix));
for (const language of ['json', 'cpp']) {
  monaco.languages.registerCodeActionProvider(language, {
    provideCodeActions(model, range) {
      const [name] = [...held].find(([, entry]) => entry.model === model) ?? [];
      const { advice, adviceOn, doc } = useStore.getState();
      const here = (name ? markersFor(name) : []).filter((marker) =>
        monaco.Range.areIntersectingOrTouching(toMonacoRange(marker.range), range),
      );
      const fixes = new Set(
        adviceOn === doc ? here.flatMap(({ group }) => advice?.fixes?.[group] ?? []) : [],
      );
      const actions = [...fixes].map((fix) => ({
        title: fix.title,
        kind: 'quickfix',
        command: { id: APPLY_FIX, title: fix.title, arguments: [fix] },
      }));
      return { actions, dispose: () => undefined };
    },
  });
}
