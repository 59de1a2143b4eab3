// Puts a text into an editor. A large one goes in over several tasks, and with fewer comforts, so that the page never stalls.
import { type RefObject, useLayoutEffect, useState } from 'react';
import { LIMITS } from '../../engine/limits.ts';
import { useStore } from '../../state/store.ts';
import { type EditorProps, LARGE_CHARACTERS, purposeOf } from './editors.ts';
import { type Held, heldFor, modelFor } from './models.ts';
import type { monaco } from './monaco.ts';

type Editor = monaco.editor.IStandaloneCodeEditor;

/** Short data is often pasted as one line, and should be seen whole. */
const MOST_WRAPPED_DATA = 5000;

function optionsFor({ name, text }: EditorProps): monaco.editor.IEditorOptions {
  const isLarge = text.length > LARGE_CHARACTERS;
  const mostWrapped = purposeOf(name).language === 'cpp' ? LIMITS.declarationBytes : MOST_WRAPPED_DATA;
  return {
    wordWrap: text.length <= mostWrapped ? 'on' : 'off',
    // Matching one bracket parses the whole text.
    matchBrackets: isLarge ? 'never' : 'always',
    // The browser's EditContext is handed the whole line at each key.
    editContext: !isLarge,
  };
}

const MOST_LAID_OUT_LINES = 60_000;

/**
 * To fold and wrap, Monaco lays out every line at once. It leaves that out for a model that says it is too large to colour,
 * and has no option for it. So the model says so for the moment of attaching, and keeps its colours.
 */
function setModel(editor: Editor, model: monaco.editor.ITextModel): void {
  if (model.getLineCount() > MOST_LAID_OUT_LINES)
    Object.assign(model, { isTooLargeForTokenization: () => true });
  editor.setModel(model);
  Reflect.deleteProperty(model, 'isTooLargeForTokenization');
}

function attach(editor: Editor, entry: Held, props: EditorProps): void {
  const hadFocus = editor.hasTextFocus();
  editor.setModel(null);
  editor.updateOptions(optionsFor(props));
  setModel(editor, entry.model);
  if (entry.view) editor.restoreViewState(entry.view);
  else if (entry.changedAt) {
    editor.setPosition(entry.changedAt);
    editor.revealPosition(entry.changedAt);
  }
  if (hadFocus) editor.focus();
}

/** The model that the editor shows, once it holds the text. */
export function useModel(
  editorRef: RefObject<Editor | undefined>,
  { name, text }: EditorProps,
): monaco.editor.ITextModel | undefined {
  const opened = useStore((state) => state.opened);
  const [model, setModel] = useState<monaco.editor.ITextModel>();
  useLayoutEffect(() => {
    const editor = editorRef.current;
    if (!editor) return undefined;
    const show = (entry: Held): void => {
      if (editor.getModel() !== entry.model) attach(editor, entry, { name, text });
      setModel(entry.model);
    };
    if (text.length <= LARGE_CHARACTERS || heldFor(name, text)?.model === editor.getModel())
      return show(modelFor(name, text));
    // Until then, a key would edit the old text.
    editor.updateOptions({ readOnly: true });
    let timer = setTimeout(() => {
      const entry = modelFor(name, text);
      timer = setTimeout(() => {
        show(entry);
        editor.updateOptions({ readOnly: false });
      });
    });
    return () => {
      clearTimeout(timer);
      editor.updateOptions({ readOnly: false });
    };
  }, [editorRef, name, text, opened]);
  return model;
}
