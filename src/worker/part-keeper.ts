// Writes and reads the bulky parts of drafts. IndexedDB copies a value in one go, so this runs off the page's thread.
import { type UseStore, createStore, delMany, get, keys, set } from 'idb-keyval';
import { type FileChanges, type Files, inBatches, withChanges } from './file-changes.ts';

export class PartKeeper {
  private database?: UseStore;
  /** Projects on their way in or out, by key. They cross to and from the page a batch at a time. */
  private readonly batches = new Map<string, FileChanges[]>();

  private get store(): UseStore {
    return (this.database ??= createStore('ultimate-copy', 'draft-parts'));
  }

  async putInput(key: string, value: string | Blob): Promise<void> {
    // As bytes, since some browsers store no Blob in a private window.
    await set(key, typeof value === 'string' ? value : await value.arrayBuffer(), this.store);
  }

  async getInput(key: string): Promise<string | Blob | undefined> {
    const stored = await get<string | ArrayBuffer>(key, this.store);
    return typeof stored === 'object' ? new Blob([stored]) : stored;
  }

  async addBatch(key: string, batch: FileChanges): Promise<void> {
    this.batches.set(key, [...(this.batches.get(key) ?? []), batch]);
  }

  async putBatches(key: string): Promise<void> {
    const files = (this.batches.get(key) ?? []).reduce<Files>(withChanges, {});
    this.batches.delete(key);
    await set(key, files, this.store);
  }

  /** Undefined once the project has ended, and for one that is not there. */
  async getBatch(key: string, index: number): Promise<FileChanges | undefined> {
    if (index === 0) this.batches.set(key, inBatches((await get<Files>(key, this.store)) ?? {}));
    const batch = this.batches.get(key)?.[index];
    if (!batch) this.batches.delete(key);
    return batch;
  }

  async keys(): Promise<string[]> {
    return keys<string>(this.store);
  }

  async delete(partKeys: string[]): Promise<void> {
    await delMany(partKeys, this.store);
  }
}
