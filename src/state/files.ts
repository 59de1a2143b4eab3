// Opening a file, by the picker or by a drop.
import { CPP_FILE } from '../engine/cpp/project.ts';
import { hasFiles } from '../worker/file-changes.ts';
import { LIMITS, formatSize } from '../engine/limits.ts';
import type { OpenedFile } from '../worker/files.ts';
import { tellOfReading } from './code-pages.ts';
import { type Doc, Unreadable } from './document.ts';
import { startDraft } from './navigation.ts';
import { droppedFiles, openProject, pickedFiles } from './project.ts';
import { engine, run } from './runner.ts';
import { isSavedFile, unpack } from './saved-file.ts';
import { change, currentDoc, notify, useStore } from './store.ts';

function refuse(text: string): void {
  notify({ topic: 'file', text, isProblem: true });
}

/** A line that opens a class or an enum. No JSON has one, since its strings hold no line end. */
export function isHeader(text: string): boolean {
  return /^[ \t]*(namespace [\w:]+ *\{ *|template *<.*> *|typedef )?(struct|class|enum) [\w :,<>\r\n]{1,200}\{/m.test(
    text,
  );
}

export function takeHeader(notice: string, declarations: string): void {
  change(notice, { declarations });
  useStore.setState({ editor: 'declarations', pane: 'audit' });
}

function changesFor(opened: OpenedFile, name: string): Partial<Doc> {
  if (opened.is === 'header') return { declarations: opened.text };
  const { format, content } = opened;
  const input = typeof content === 'string' ? content : { name, blob: content };
  return { format, input, ...(format !== 'json' && { dropKeys: [] }) };
}

async function openData(file: File): Promise<void> {
  if (file.size > LIMITS.inputBytes)
    return refuse(`${file.name} is larger than the limit of ${formatSize(LIMITS.inputBytes)}.`);
  await engine.cancelStaleWork();
  useStore.setState({ work: { is: 'running', stage: 'read' } });
  const opened = await engine.ask((session) => session.readFile(file, file.name));
  if (!opened) return;
  if (opened.is === 'data') {
    startDraft({ doc: { ...currentDoc(), ...changesFor(opened, file.name) } });
  } else if (opened.text.length > LIMITS.declarationBytes) {
    void run();
    return refuse(
      `${file.name} is larger than the limit of ${formatSize(LIMITS.declarationBytes)} for declarations.`,
    );
  } else {
    takeHeader(`Opened ${file.name} as the declarations.`, opened.text);
  }
  tellOfReading(opened, async (page) => {
    const again = await engine.ask((session) => session.readFile(file, file.name, page));
    return again && { reading: again, changes: changesFor(again, file.name) };
  });
}

/** Whether the declarations include a file of this name, and lack it. */
function isAwaited({ name }: File): boolean {
  return (
    useStore.getState().news?.missing.some((include) => `/${include.name}`.endsWith(`/${name}`)) === true
  );
}

/** One header is the declarations. Several are a project, or join the one that is open. */
export async function openFiles(files: File[]): Promise<void> {
  const code = pickedFiles(files);
  const joins = hasFiles(currentDoc().files) || files.some(isAwaited);
  const isProject = code.length > (joins ? 0 : 1);
  if (isProject) await openProject(code, joins ? 'addition' : 'new');
  for (const file of files) {
    if (isProject && code.some((each) => each.file === file)) continue;
    try {
      if (await isSavedFile(file)) startDraft(await unpack(file));
      else await openData(file);
    } catch (error) {
      refuse(`${file.name} ${error instanceof Unreadable ? error.message : 'cannot be read.'}`);
    }
  }
}

export async function openDropped({ items, files }: DataTransfer): Promise<void> {
  // A drop can be read only during its event.
  const entries = Array.from(items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  const dropped = Array.from(files);
  if (!entries.some(({ isDirectory }) => isDirectory)) return openFiles(dropped);
  await openProject(droppedFiles(entries), 'new');
  const isData = ({ name }: File): boolean =>
    !CPP_FILE.test(name) && entries.some((entry) => entry.isFile && entry.name === name);
  await openFiles(dropped.filter(isData));
}
