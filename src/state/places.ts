// Showing a place in the data, in the C++, or in both.
import { textOf } from '../engine/copy/request.ts';
import type { CodeSpot, Spot } from '../worker/protocol.ts';
import { type State, type TextKey, currentDoc, useStore } from './store.ts';

export function keyOf({ text, file, step }: CodeSpot): TextKey {
  return text === 'file' ? `file:${file}` : text === 'step' ? `step:${step ?? 0}` : 'declarations';
}

/** Shows a place in the C++, and keeps the data in view. */
export function peekAt(code: CodeSpot | undefined, caption?: string): void {
  useStore.setState({
    editor: 'json',
    peek: code && { code, caption, text: textOf(currentDoc(), code) },
    ...(code?.text === 'file' && { codeTab: 'files', file: code.file }),
    ...(code?.text === 'declarations' && { codeTab: 'declarations' }),
  });
}

export function usePeek(): State['peek'] {
  return useStore(({ peek, doc }) =>
    peek && doc && textOf(doc, peek.code) === peek.text ? peek : undefined,
  );
}

export function showData(spot: Spot, code?: CodeSpot): void {
  useStore.setState({ selection: { key: 'json', range: spot.range, spot } });
  peekAt(code);
}

export function showFile(file: string | undefined): void {
  useStore.setState({ editor: 'files', file, selection: undefined });
}

export function showCode(code: CodeSpot): void {
  if (code.text === 'file') showFile(code.file);
  else if (code.text === 'declarations') useStore.setState({ editor: 'declarations' });
  useStore.setState({ selection: { key: keyOf(code), range: code.range } });
}
