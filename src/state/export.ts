// Handing things to the user: the clipboard and downloads.
import { hasFiles, onlyFiles } from '../worker/file-changes.ts';
import { jobSettingsOf } from './document.ts';
import { engine } from './runner.ts';
import { SAVED_FILE_NAME, type Saved, pack } from './saved-file.ts';
import { currentDoc, notify, useStore } from './store.ts';

export function download(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The state with only the files that its types need. Undefined if the engine stops before it can tell. */
export async function stateToShare(): Promise<Saved | undefined> {
  const [doc, { pane }] = [currentDoc(), useStore.getState()];
  const needed = hasFiles(doc.files)
    ? await engine.askAbout(doc.files, (session) => session.neededFiles(jobSettingsOf(doc)))
    : [];
  return needed && { doc: { ...doc, files: onlyFiles(doc.files, needed) }, pane };
}

export async function saveFile(): Promise<void> {
  const saved = await stateToShare();
  if (saved) download(pack(saved), SAVED_FILE_NAME);
}

/** Whether it worked. If it did not, the user has been told. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    notify({
      topic: 'action',
      text: 'The browser did not allow copying. Select the text, or download it.',
      isProblem: true,
    });
    return false;
  }
}
