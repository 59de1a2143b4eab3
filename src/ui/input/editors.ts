// What the two editors are for.
import { type EditorName, typed } from '../../state/store.ts';

export const EDITORS: Readonly<
  Record<EditorName, { label: string; language: string; placeholder: string; onChange(text: string): void }>
> = {
  json: {
    label: 'JSON input',
    language: 'json',
    placeholder: 'Paste JSON, or drop a file.',
    onChange: (input) => typed({ input, format: 'json' }),
  },
  declarations: {
    label: 'C++ declarations',
    language: 'cpp',
    placeholder: 'Paste a header: structs, enums, aliases and their conversions.',
    onChange: (declarations) => typed({ declarations }),
  },
};

export interface EditorProps {
  name: EditorName;
  text: string;
}
