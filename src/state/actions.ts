// Edits that the engine works out. Each is dropped if the document has changed in the meantime.
import type { Risk } from '../engine/advice/analyse.ts';
import type { Fix } from '../engine/advice/fixes/index.ts';
import { label } from '../engine/model/types.ts';
import { plural } from '../engine/limits.ts';
import type { Engine } from '../worker/client.ts';
import { type Doc, inputOf } from './document.ts';
import { exampleDeclarations } from './examples/borrowed.ts';
import { copyText, download } from './export.ts';
import { engine, run } from './runner.ts';
import { change, currentDoc, notify, useStore } from './store.ts';

async function askAboutCurrent<T>(question: (session: Engine) => Promise<T>): Promise<T | undefined> {
  const doc = currentDoc();
  if (/cancelled|crashed/.test(useStore.getState().work.is)) void run();
  while (useStore.getState().work.is === 'running') await new Promise((resolve) => setTimeout(resolve, 10));
  const answer = await engine.ask(question);
  return doc === currentDoc() ? answer : undefined;
}

/** A fix names only the files that it edits. So does its notice, since the user has to carry the edit home. */
function applyChanges(notice: string, changes: Fix['changes']): void {
  const edited = Object.keys(changes.files ?? {});
  const { files: _, ...others } = changes;
  if (edited.length === 0) return change(notice, others);
  const files = { ...currentDoc().files, ...changes.files };
  change(`${notice} Edited here, and not on your disk: ${edited.join(', ')}.`, { ...others, files });
}

export function applyFix({ title, changes }: Fix): void {
  if (useStore.getState().adviceOn === currentDoc()) applyChanges(`Applied: ${title}.`, changes);
}

export function fixEverything(): void {
  const { repairs, repairsOn, doc } = useStore.getState();
  if (repairs && repairsOn === doc)
    applyChanges(
      `Applied ${plural(repairs.applied.length, 'change')}. This data now arrives whole.`,
      repairs.changes,
    );
}

function sayUnreadable(): void {
  notify({ topic: 'action', text: 'Types can be inferred once the input can be read.', isProblem: true });
}

/** The inferred types as a header that compiles alone. */
export async function exportHeader(to: 'clipboard' | 'file'): Promise<void> {
  const { library, tree, format, cborTags, dropKeys } = currentDoc();
  const header = await askAboutCurrent((session) =>
    session.inferredHeader({ library, tree, format, cborTags, dropKeys }),
  );
  if (header === null) sayUnreadable();
  else if (header === undefined) return;
  else if (to === 'file') download(new Blob([header]), 'types.hpp');
  else if (await copyText(header))
    notify({ topic: 'action', text: 'Copied a header with types for this data.' });
}

let lastInferred = '';

export async function inferTypes(sides: ('source' | 'target')[], narrowest: boolean = false): Promise<void> {
  const examples = await exampleDeclarations();
  const doc = currentDoc();
  // The user's own declarations stay. Those of an example or of the last inference go, once nothing uses them.
  const isExample = examples.includes(doc.declarations);
  const kept =
    sides.length < 2 ? doc.declarations : isExample ? '' : doc.declarations.replace(lastInferred, '');
  const { library, tree, format, cborTags, dropKeys } = doc;
  const inferred = await askAboutCurrent((session) =>
    session.infer({ library, tree, format, cborTags, dropKeys, narrowest, beside: kept }),
  );
  if (!inferred) return;
  const { type, declarations, error, ...options } = inferred;
  if (error) return sayUnreadable();
  lastInferred = declarations;
  change(`Inferred ${label({ name: type })} from the data.`, {
    ...options,
    ...Object.fromEntries(sides.map((side) => [side, type])),
    declarations: [kept.trimEnd(), declarations].filter(Boolean).join('\n\n'),
  });
}

function withText(text: string): Doc['input'] {
  const { input } = currentDoc();
  return inputOf(text, typeof input === 'string' ? undefined : input.name);
}

export async function repairInput(): Promise<void> {
  const repaired = await askAboutCurrent((session) => session.repaired());
  if (repaired !== undefined) change('Repaired the JSON.', { input: withText(repaired) });
}

export async function formatInput(): Promise<void> {
  const { input } = currentDoc();
  const formatted =
    typeof input === 'string' ? await askAboutCurrent((session) => session.format(input)) : undefined;
  if (formatted === null)
    notify({ topic: 'action', text: 'The text can be formatted once it is JSON.', isProblem: true });
  else if (formatted !== undefined)
    change('Formatted the JSON; every digit is as it was.', { input: withText(formatted) });
}

export function tryWitness({ witness }: Risk): void {
  change('The input is now a value that shows the risk.', { input: witness, format: 'json' });
  useStore.setState({ editor: 'json', pane: 'changes' });
}
