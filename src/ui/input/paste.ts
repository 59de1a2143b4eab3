import { LIMITS, THRESHOLDS, formatSize } from '../../engine/limits.ts';
import { pastedAttachment } from '../../state/document.ts';
import { isHeader, takeHeader } from '../../state/files.ts';
import { startDraft } from '../../state/navigation.ts';
import { type TextKey, currentDoc, notify, useStore } from '../../state/store.ts';
import { type EditorHandle, LARGE_CHARACTERS, purposeOf } from './editors.ts';

async function takeTooLarge(name: TextKey, text: string): Promise<void> {
  if (name === 'json') {
    const input = await pastedAttachment(text);
    return startDraft({ doc: { ...currentDoc(), input, format: 'json' } });
  }
  notify({
    topic: 'action',
    text: `That is larger than the limit of ${formatSize(LIMITS.declarationBytes)} for declarations. Open it as a file of a project.`,
    isProblem: true,
  });
}

/** Takes what an editor should not paste by itself: C++ among the data, and large text. False for anything else. */
export function takePaste(name: TextKey, text: string, around: EditorHandle['aroundSelection']): boolean {
  if (text.length > THRESHOLDS.editorBytes) {
    void takeTooLarge(name, text);
    return true;
  }
  if (name === 'json' && isHeader(text)) {
    takeHeader('That is C++, so it went into the declarations.', text);
    return true;
  }
  if (name === 'declarations' && isHeader(text)) useStore.setState({ pane: 'audit' });
  const kept = text.length > LARGE_CHARACTERS ? around() : undefined;
  if (kept) purposeOf(name).onChange(kept.join(text));
  return kept !== undefined;
}
