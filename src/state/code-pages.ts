// Says how an opened file was read, and reads it again in the code page that the user chooses.
import { CODE_PAGES, CODE_PAGE_NAMES, type CodePage } from '../engine/text/code-pages.ts';
import type { OpenedProject, Reading } from '../worker/files.ts';
import type { Doc } from './document.ts';
import { engine } from './runner.ts';
import { change, currentDoc, notify, useStore } from './store.ts';

type ReadAgain = (page: CodePage) => Promise<{ reading: Reading; changes: Partial<Doc> } | undefined>;

export function tellOfReading({ note, codePage }: Reading, readAgain: ReadAgain): void {
  if (!note) return;
  const { opened } = useStore.getState();
  const choose = async (page: CodePage): Promise<void> => {
    await engine.cancelStaleWork();
    const again = await readAgain(page);
    if (!again || useStore.getState().opened !== opened) return;
    change(`Read again as ${page}.`, again.changes);
    tellOfReading(again.reading, readAgain);
  };
  notify({
    topic: 'file',
    text: note,
    choice: codePage && {
      label: 'Code page',
      value: codePage,
      options: CODE_PAGE_NAMES.map((name) => [name, `${CODE_PAGES[name].title} (${name})`]),
      onChange: (page) => void choose(page as CodePage),
    },
  });
}

export function tellOfProject(opened: OpenedProject, found: { path: string; file: Blob }[]): void {
  const paths = new Set(opened.foreign);
  const entries = found.filter(({ path }) => paths.has(path));
  tellOfReading(opened, async (page) => {
    const reading = await engine.ask((session) => session.readProject(entries, page));
    const { files } = currentDoc();
    // The project may have been closed since.
    const kept = Object.entries(reading?.files ?? {}).filter(([path]) => Object.hasOwn(files, path));
    return reading && { reading, changes: { files: { ...files, ...Object.fromEntries(kept) } } };
  });
}
