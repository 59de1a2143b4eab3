// Drafts in local storage, one key each. A tab never writes over what another tab has written.
import * as v from 'valibot';
import type { Settings } from '../engine/copy/request.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import { fromBase64Url, toBase64Url } from './base64.ts';
import { type Attachment, type Doc, storedSettings } from './document.ts';

const PREFIX = 'ultimate-copy:draft:';

const StoredDraft = v.object({
  version: v.literal(1),
  savedAt: v.number(),
  /** New with every write. */
  revision: v.string(),
  settings: v.unknown(),
  /** Without `base64`, a file that was too large to keep. */
  input: v.union([v.string(), v.object({ name: v.string(), base64: v.optional(v.string()) })]),
});

export interface Draft {
  id: string;
  savedAt: number;
  revision: string;
  doc: Doc;
  /** The name of a file that was too large to keep. */
  missingFile?: string;
}

export type StoredInput = v.InferOutput<typeof StoredDraft>['input'];

export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

export async function storableFile({ name, blob }: Attachment): Promise<StoredInput> {
  return blob.size > THRESHOLDS.draftFileBytes
    ? { name }
    : { name, base64: toBase64Url(new Uint8Array(await blob.arrayBuffer())) };
}

export class Drafts {
  /** A function, since merely naming localStorage throws where it is blocked. */
  constructor(private readonly storage: () => Storage) {}

  /** Undefined for one that is gone, damaged or of a newer version. Such a draft is left as it is. */
  read(id: string): Draft | undefined {
    try {
      const { savedAt, revision, settings, input } = v.parse(
        StoredDraft,
        JSON.parse(this.storage().getItem(PREFIX + id) ?? ''),
      );
      const draft = { id, savedAt, revision };
      const types = storedSettings(settings);
      if (typeof input === 'string') return { ...draft, doc: { ...types, input } };
      if (input.base64 === undefined)
        return { ...draft, doc: { ...types, format: 'json', input: '' }, missingFile: input.name };
      return {
        ...draft,
        doc: { ...types, input: { name: input.name, blob: new Blob([fromBase64Url(input.base64)]) } },
      };
    } catch {
      return undefined;
    }
  }

  /** The latest first. */
  list(): Draft[] {
    try {
      const storage = this.storage();
      const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '');
      const drafts = keys.flatMap((key) =>
        key.startsWith(PREFIX) ? (this.read(key.slice(PREFIX.length)) ?? []) : [],
      );
      return drafts.sort((a, b) => b.savedAt - a.savedAt);
    } catch {
      return [];
    }
  }

  /**
   * Saves over `known` if storage still has that revision, and otherwise as a new draft.
   * Throws if storage is full or blocked.
   */
  write(
    known: { id: string; revision?: string },
    settings: Settings,
    input: StoredInput,
  ): { id: string; revision: string } {
    const storage = this.storage();
    const stored = storage.getItem(PREFIX + known.id);
    const id = stored === null || stored.includes(`"revision":"${known.revision}"`) ? known.id : newId();
    const revision = newId();
    storage.setItem(
      PREFIX + id,
      JSON.stringify({ version: 1, savedAt: Date.now(), revision, settings, input }),
    );
    return { id, revision };
  }

  remove(id: string): void {
    this.storage().removeItem(PREFIX + id);
  }
}
