// What each editor is for.
import { type TextKey, currentDoc, typed } from '../../state/store.ts';

/** Monaco goes over an edit many times, so a larger one makes a new model instead. */
export const LARGE_CHARACTERS = 200_000;

interface Purpose {
  label: string;
  language: 'json' | 'cpp';
  placeholder?: string;
  text(): string;
  onChange(text: string): void;
}

export function purposeOf(name: TextKey): Purpose {
  if (name === 'json')
    return {
      label: 'JSON input',
      language: 'json',
      placeholder: 'Paste JSON or a header, or drop files or a folder.',
      text() {
        const { input } = currentDoc();
        return typeof input === 'string' ? input : '';
      },
      onChange: (input) => typed({ input, format: 'json' }),
    };
  if (name === 'declarations')
    return {
      label: 'C++ declarations',
      language: 'cpp',
      placeholder: 'Paste a header: your types and their conversions.',
      text: () => currentDoc().declarations,
      onChange: (declarations) => typed({ declarations }),
    };
  const path = name.slice('file:'.length);
  return {
    label: path,
    language: 'cpp',
    text: () => currentDoc().files[path] ?? '',
    onChange: (text) => typed({ files: { ...currentDoc().files, [path]: text } }),
  };
}

export interface EditorProps {
  name: TextKey;
  text: string;
}

export interface EditorHandle {
  /** The text before the selection and the text after it; undefined if the focus is in a widget, such as Find. */
  aroundSelection(): [string, string] | undefined;
}
