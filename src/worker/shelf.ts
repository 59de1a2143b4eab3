// Moves one project between IndexedDB and the page. To do that in one piece would stall the page's thread.
import { expose } from 'comlink';
import { type UseStore, get, set } from 'idb-keyval';
import { type FileChanges, type Files, inBatches } from './file-changes.ts';
import { openParts } from './parts.ts';

export class Shelf {
  private readonly parts: UseStore = openParts();
  private batches: FileChanges[] = [];

  /** The number of batches to ask for; undefined if there is no such project. */
  async open(key: string): Promise<number | undefined> {
    const files = await get<Files>(key, this.parts);
    return files && (this.batches = inBatches(files)).length;
  }

  batch(index: number): FileChanges {
    return this.batches[index];
  }

  add(batch: FileChanges): void {
    this.batches.push(batch);
  }

  async store(key: string): Promise<void> {
    await set(key, Object.fromEntries(this.batches.flatMap((batch) => Object.entries(batch))), this.parts);
  }
}

expose(new Shelf());
