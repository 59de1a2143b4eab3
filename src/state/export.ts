// Handing things to the user: the clipboard and downloads.
import { SAVED_FILE_NAME, pack } from './saved-file.ts';
import { currentDoc, notify, useStore } from './store.ts';

export function download(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveFile(): void {
  download(pack({ doc: currentDoc(), pane: useStore.getState().pane }), SAVED_FILE_NAME);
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
