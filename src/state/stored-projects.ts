// A draft's project, to and from IndexedDB by way of a worker. Where none can be had, the page does it itself.
import { type Remote, wrap } from 'comlink';
import { type UseStore, get, set } from 'idb-keyval';
import { type Files, inBatches } from '../worker/file-changes.ts';
import type { Shelf } from '../worker/shelf.ts';

async function withShelf<T>(work: (shelf: Remote<Shelf>) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL('../worker/shelf.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => worker.addEventListener('error', reject));
  return Promise.race([work(wrap<Shelf>(worker)), failure]).finally(() => worker.terminate());
}

export function readProject(key: string, parts: UseStore): Promise<Files | undefined> {
  return withShelf(async (shelf) => {
    const count = await shelf.open(key);
    if (count === undefined) return undefined;
    const entries: [string, string][][] = [];
    for (let index = 0; index < count; index++)
      entries.push(Object.entries((await shelf.batch(index)) as Files));
    return Object.fromEntries(entries.flat());
  }).catch(() => get<Files>(key, parts));
}

export function storeProject(key: string, files: Files, parts: UseStore): Promise<void> {
  const [batches, directly] = [inBatches(files), (): Promise<void> => set(key, files, parts)];
  if (batches.length < 2) return directly();
  return withShelf(async (shelf) => {
    for (const batch of batches) await shelf.add(batch);
    await shelf.store(key);
  }).catch(directly);
}
