// Opening a project, and adding to it.
import { CPP_FILE, isSkippedFolder } from '../engine/cpp/project.ts';
import { LIMITS, formatCount, formatSize, plural } from '../engine/limits.ts';
import { type Files, hasFiles } from '../worker/file-changes.ts';
import type { OpenedProject } from '../worker/files.ts';
import { tellOfProject } from './code-pages.ts';
import type { Doc } from './document.ts';
import { exampleDeclarations } from './examples/borrowed.ts';
import { hasOnlyIncludes } from './includes.ts';
import { startDraft } from './navigation.ts';
import { engine, run } from './runner.ts';
import { change, currentDoc, notify, useStore } from './store.ts';

export interface ProjectFile {
  path: string;
  file: Blob;
}

/** A project that cannot be opened. The message says why. */
class Refusal extends Error {}

const TOO_MANY = `The project has more than ${formatCount(LIMITS.projectFiles)} C++ files. Open one of its folders.`;

/** The folder that the user chose is never skipped, whatever its name. */
export function pickedFiles(files: File[]): ProjectFile[] {
  return files
    .map((file) => ({ path: file.webkitRelativePath || file.name, file }))
    .filter(({ path }) => CPP_FILE.test(path) && !path.split('/').slice(1, -1).some(isSkippedFolder));
}

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader hands a folder over in batches, and ends with an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

export async function droppedFiles(roots: FileSystemEntry[]): Promise<ProjectFile[]> {
  const found: ProjectFile[] = [];
  let count = 0;
  // All at once, since each answer of the browser's takes a while.
  const visit = async (entry: FileSystemEntry): Promise<void> => {
    if (useStore.getState().work.is === 'cancelled' && count > 0) return;
    if (entry.isDirectory) {
      const inner = await entriesOf(entry as FileSystemDirectoryEntry);
      await Promise.all(inner.filter(({ isFile, name }) => isFile || !isSkippedFolder(name)).map(visit));
    } else if (CPP_FILE.test(entry.name)) {
      if (++count > LIMITS.projectFiles) throw new Refusal(TOO_MANY);
      // A link that leads nowhere is no file, and shows later as an include that was not found.
      const file = await new Promise<File | undefined>((resolve) =>
        (entry as FileSystemFileEntry).file(resolve, () => resolve(undefined)),
      );
      if (file) found.push({ path: entry.fullPath.replace(/^\//, ''), file });
    }
  };
  await Promise.all(roots.map(visit));
  return found;
}

/** Each is one step of progress, and one message that is too small to stall the page. */
const BATCH_FILES = 50;
/** How many are read side by side. */
const LANES = 8;

async function readInBatches(found: ProjectFile[]): Promise<OpenedProject | undefined> {
  const batches = Array.from({ length: Math.ceil(found.length / BATCH_FILES) }, (_, index) =>
    found.slice(index * BATCH_FILES, (index + 1) * BATCH_FILES),
  );
  const parts: OpenedProject[] = [];
  let [next, done] = [0, 0];
  const lane = async (): Promise<void> => {
    for (let index = next++; index < batches.length; index = next++) {
      const part = await engine.ask((session) => session.readProject(batches[index]));
      if (!part) return;
      parts[index] = part;
      const progress = { done: (done += batches[index].length), total: found.length };
      useStore.setState({ work: { is: 'running', stage: 'folder', progress } });
    }
  };
  await Promise.all(Array.from({ length: LANES }, lane));
  if (done < found.length) return undefined;
  // Files that are no Unicode get one code page and one note, so their batches are read again as one.
  const noted = parts.filter(({ note }) => note !== undefined);
  const again = batches.filter((_, index) => noted.includes(parts[index])).flat();
  const whole =
    noted.length > 1 ? await engine.ask((session) => session.readProject(again)) : (noted[0] ?? parts[0]);
  return (
    whole && {
      ...whole,
      files: Object.fromEntries([...parts, whole].flatMap(({ files }) => Object.entries(files))),
    }
  );
}

/** Undefined if the user cancels. */
async function read(found: ProjectFile[], beside: Files): Promise<OpenedProject | undefined> {
  const kept = Object.values(beside);
  if (found.length === 0) throw new Refusal('There is no C++ file in that folder.');
  if (found.length + kept.length > LIMITS.projectFiles) throw new Refusal(TOO_MANY);
  const size = found.reduce((sum, { file }) => sum + file.size, 0);
  if (kept.reduce((sum, { length }) => sum + length, size) > LIMITS.projectBytes)
    throw new Refusal(
      `The project’s C++ is larger than ${formatSize(LIMITS.projectBytes)}. Open one of its folders.`,
    );
  if (useStore.getState().work.is === 'cancelled') return undefined;
  await engine.cancelStaleWork();
  const sorted = found.toSorted((a, b) => (a.path < b.path ? -1 : 1));
  return readInBatches(sorted);
}

/** The document without the declarations of an example or of another project, and the types that came from them. */
function withoutBorrowedCode(doc: Doc, examples: (string | undefined)[]): Doc {
  const { declarations, files } = doc;
  const isBorrowed = hasFiles(files)
    ? hasOnlyIncludes(declarations)
    : declarations !== '' && examples.includes(declarations);
  return isBorrowed ? { ...doc, declarations: '', source: 'nlohmann::json', target: 'nlohmann::json' } : doc;
}

/** A `new` project starts a draft of its own. */
export async function openProject(
  finding: Promise<ProjectFile[]> | ProjectFile[],
  as: 'new' | 'addition',
): Promise<void> {
  useStore.setState({ work: { is: 'running', stage: 'folder' } });
  try {
    const opened = await read(await finding, as === 'new' ? {} : currentDoc().files);
    if (!opened) return;
    const { files } = opened;
    const examples = await exampleDeclarations();
    const doc = currentDoc();
    if (as === 'new') startDraft({ doc: { ...withoutBorrowedCode(doc, examples), files }, pane: 'audit' });
    else
      change(`Added ${plural(Object.keys(files).length, 'file')} to the project.`, {
        files: { ...doc.files, ...files },
      });
    useStore.setState({ editor: 'files', file: undefined });
    tellOfProject(opened, await finding);
  } catch (error) {
    void run();
    const text = error instanceof Refusal ? error.message : 'That folder cannot be read.';
    notify({ topic: 'file', text, isProblem: true });
  }
}

export function closeProject(): void {
  const { declarations, source, target } = withoutBorrowedCode(currentDoc(), []);
  change('Closed the project.', { files: {}, declarations, source, target });
}
