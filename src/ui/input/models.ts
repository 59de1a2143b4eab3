// The editors' texts, kept in step with the document: their content, their underlines and their quick fixes.
import type { Fix } from '../../engine/advice/fixes/index.ts';
import { applyFix } from '../../state/actions.ts';
import { type TextKey, useStore } from '../../state/store.ts';
import type { TextRange } from '../../worker/protocol.ts';
import { LARGE_CHARACTERS, purposeOf } from './editors.ts';
import { markersFor, useDataMarkers } from './markers.ts';
import { monaco } from './monaco.ts';

const APPLY_FIX = 'ultimate-copy.apply-fix';

export interface Held {
  model: monaco.editor.ITextModel;
  /** The document's text as the model last had it. The model's own may differ in its line ends. */
  text: string;
  /** The document that it belongs to. Undo never leads into another one. */
  opened: number;
  view?: monaco.editor.ICodeEditorViewState | null;
  /** Where the large edit that made this model begins. */
  changedAt?: monaco.Position;
  /** The model before that edit, or the one after it. Undo and Redo go on there once this one's history ends. */
  undo?: Held;
  redo?: Held;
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

/** How many characters two texts share at their start and at their end. */
function sharedEnds(old: string, text: string): [number, number] {
  const shared = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shared && old[head] === text[head]) head++;
  while (head + tail < shared && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  // Neither end of the edit may split a surrogate pair.
  if (/[\ud800-\udbff]/.test(old.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(old.charAt(old.length - tail))) tail--;
  return [head, tail];
}

function discard(entry: Held | undefined): void {
  if (!entry) return;
  const { model } = entry;
  // An editor whose model goes loses the focus, so it is left to take its next one first.
  if (model.isAttachedToEditor()) model.onDidChangeAttached(() => queueMicrotask(() => model.dispose()));
  else model.dispose();
}

function forget(entry: Held, way: 'undo' | 'redo'): void {
  discard(entry[way]);
  entry[way] = undefined;
}

/** Colouring brackets takes seconds on a long line. Only the model's own option turns it off, and any editor may reset that. */
function setOptions(model: monaco.editor.ITextModel): void {
  if (!model.getOptions().bracketPairColorizationOptions.enabled) return;
  model.updateOptions({
    tabSize: 2,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
}

function create(name: TextKey, text: string): Held {
  const model = monaco.editor.createModel(text, purposeOf(name).language);
  const entry: Held = { model, text, opened: useStore.getState().opened };
  setOptions(model);
  model.onDidChangeOptions(() => setOptions(model));
  model.onDidChangeContent(({ isUndoing, isRedoing }) => {
    if (!isUndoing && !isRedoing) forget(entry, 'redo');
    if (!isSyncing) purposeOf(name).onChange((entry.text = model.getValue()));
  });
  held.set(name, entry);
  underline(name, entry);
  return entry;
}

/** Replaces only what differs, as one step of the undo history. */
function withText(name: TextKey, entry: Held, text: string): Held {
  const { model } = entry;
  const old = model.getValue();
  const [head, tail] = sharedEnds(old, text);
  const start = model.getPositionAt(head);
  if (Math.max(old.length, text.length) - head - tail > LARGE_CHARACTERS) {
    forget(entry, 'undo');
    forget(entry, 'redo');
    return Object.assign(create(name, text), { undo: entry, changedAt: start });
  }
  const range = monaco.Range.fromPositions(start, model.getPositionAt(old.length - tail));
  isSyncing = true;
  model.pushStackElement();
  model.pushEditOperations([], [{ range, text: text.slice(head, text.length - tail) }], () => null);
  model.pushStackElement();
  isSyncing = false;
  return Object.assign(entry, { text });
}

/** The model, if it holds this text already. */
export function heldFor(name: TextKey, text: string): Held | undefined {
  const entry = held.get(name);
  return entry?.opened === useStore.getState().opened && entry.text === text ? entry : undefined;
}

export function modelFor(name: TextKey, text: string): Held {
  const entry = held.get(name);
  if (entry?.opened === useStore.getState().opened)
    return entry.text === text ? entry : withText(name, entry, text);
  for (const each of [entry, entry?.undo, entry?.redo]) discard(each);
  return create(name, text);
}

export function keepView(name: TextKey, editor: monaco.editor.ICodeEditor): void {
  const entry = held.get(name);
  if (entry?.model === editor.getModel()) entry.view = editor.saveViewState();
}

/** Undoes or redoes a large edit, if that is the next step of the history. */
export function crossLargeEdit(name: TextKey, way: 'undo' | 'redo'): boolean {
  const entry = held.get(name);
  const other = entry?.[way];
  if (!entry || !other || (way === 'undo' ? entry.model.canUndo() : entry.model.canRedo())) return false;
  entry[way] = undefined;
  other[way === 'undo' ? 'redo' : 'undo'] = entry;
  held.set(name, other);
  purposeOf(name).onChange(other.text);
  return true;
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
