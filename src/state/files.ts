// Opening a file, by the picker or by a drop.
import { LIMITS, formatSize } from '../engine/limits.ts';
import { Unreadable } from './document.ts';
import { startDraft } from './navigation.ts';
import { engine, run } from './runner.ts';
import { isSavedFile, unpack } from './saved-file.ts';
import { change, currentDoc, notify, useStore } from './store.ts';

function refuse(text: string): void {
  notify({ topic: 'file', text, isProblem: true });
}

async function openData(file: File): Promise<void> {
  if (file.size > LIMITS.inputBytes)
    return refuse(`${file.name} is larger than the limit of ${formatSize(LIMITS.inputBytes)}.`);
  await engine.cancelStaleWork();
  useStore.setState({ work: { is: 'running', stage: 'read' } });
  const opened = await engine.ask((session) => session.readFile(file, file.name));
  if (!opened) return;
  if (opened.is === 'data') {
    const { format, content } = opened;
    const input = typeof content === 'string' ? content : { name: file.name, blob: content };
    startDraft({ doc: { ...currentDoc(), format, input, ...(format !== 'json' && { dropKeys: [] }) } });
  } else if (opened.text.length > LIMITS.declarationBytes) {
    void run();
    return refuse(
      `${file.name} is larger than the limit of ${formatSize(LIMITS.declarationBytes)} for declarations.`,
    );
  } else {
    change(`Opened ${file.name} as the declarations.`, { declarations: opened.text });
    useStore.setState({ editor: 'declarations' });
  }
  if (opened.note) notify({ topic: 'file', text: opened.note });
}

export async function openFiles(files: Iterable<File>): Promise<void> {
  for (const file of Array.from(files)) {
    try {
      if (await isSavedFile(file)) startDraft(await unpack(file));
      else await openData(file);
    } catch (error) {
      refuse(`${file.name} ${error instanceof Unreadable ? error.message : 'cannot be read.'}`);
    }
  }
}
