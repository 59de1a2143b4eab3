// Drafts. Each has one small record in local storage, which can be written while a tab closes.
// What is bulky (a project, an opened file, a long text) is a part in IndexedDB, and lives while a record names it.
// A tab never writes over what another tab has written.
import * as v from 'valibot';
import { type Files, changesBetween, hasFiles, inBatches, withChanges } from '../worker/file-changes.ts';
import { PartKeeper } from '../worker/part-keeper.ts';
import { fromBase64Url } from './base64.ts';
import { type Doc, settingsOf, storedSettings } from './document.ts';
import { storedFields, versionFor } from './versions.ts';

const PREFIX = 'ultimate-copy:draft:';
/** Longer text is kept as a part. */
export const MOST_RECORD_CHARACTERS = 100_000;
const PREVIEW_CHARACTERS = 200;
/** A younger part that no record names may be one that another tab is about to name. */
const ORPHAN_AGE_MS = 3_600_000;

const StoredDraft = v.object({
  version: v.picklist([1, 2]),
  savedAt: v.number(),
  /** New with every write. */
  revision: v.string(),
  settings: v.unknown(),
  input: v.union([
    v.string(),
    /** `name` is a file's name, or the start of a text. */
    v.object({ name: v.string(), part: v.string() }),
    /** Version 1. Without `base64`, a file that was too large to keep. */
    v.object({ name: v.string(), base64: v.optional(v.string()) }),
  ]),
  /** `changes` is a list, since a path may be any key. */
  project: v.optional(
    v.object({ part: v.string(), changes: v.array(v.tuple([v.string(), v.nullable(v.string())])) }),
  ),
});

type StoredDraft = v.InferOutput<typeof StoredDraft>;
export type Content = Omit<StoredDraft, 'savedAt' | 'revision'>;

export interface Draft {
  id: string;
  revision: string;
  doc: Doc;
  /** What the browser did not keep. */
  missing: string[];
}

export interface DraftTitle extends Pick<Doc, 'source' | 'target'> {
  id: string;
  savedAt: number;
  /** The input's start, or its file's name. */
  preview: string;
}

export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

const newPartKey = (): string => `${Date.now()}:${newId()}`;

const bulkOf = ({ input }: Doc): string | Blob | undefined =>
  typeof input !== 'string' ? input.blob : input.length > MOST_RECORD_CHARACTERS ? input : undefined;

interface Part<Value> {
  key: string;
  value: Value;
}

interface Parts {
  input?: Part<string | Blob>;
  project?: Part<Files>;
}

function projectRecord(part: Part<Files>, files: Files): Content['project'] {
  const changes = Object.entries(changesBetween(part.value, files));
  const size = changes.reduce((sum, [path, text]) => sum + path.length + (text?.length ?? 0), 0);
  return size > MOST_RECORD_CHARACTERS ? undefined : { part: part.key, changes };
}

/** Undefined if the parts do not hold the document's bulk. */
function contentWith(doc: Doc, parts: Parts): Content | undefined {
  const { input, files } = doc;
  const bulk = bulkOf(doc);
  const project = parts.project && hasFiles(files) ? projectRecord(parts.project, files) : undefined;
  if ((hasFiles(files) && !project) || (bulk !== undefined && bulk !== parts.input?.value)) return undefined;
  const name = typeof input === 'string' ? input.slice(0, PREVIEW_CHARACTERS) : input.name;
  return {
    version: bulk === undefined ? versionFor(doc) : 2,
    settings: { ...storedFields(settingsOf(doc)), files: undefined },
    input: parts.input && bulk !== undefined ? { name, part: parts.input.key } : (input as string),
    project,
  };
}

export class Drafts {
  /** The parts that this tab last read or stored. */
  private held: Parts = {};
  private connection?: Promise<PartKeeper>;

  /** `storage` is a function, since merely naming localStorage throws where it is blocked. */
  constructor(
    private readonly storage: () => Storage,
    private readonly connect: () => Promise<PartKeeper> = async () => new PartKeeper(),
  ) {}

  private get keeper(): Promise<PartKeeper> {
    return (this.connection ??= this.connect());
  }

  /** Undefined for one that is gone, damaged or of a newer version. Such a draft is left as it is. */
  async read(id: string): Promise<Draft | undefined> {
    const record = this.record(id);
    if (!record) return undefined;
    const { revision, settings, input, project } = record;
    const doc: Doc = { ...settings, input: '' };
    const missing: string[] = [];
    if (typeof input === 'string') doc.input = input;
    else {
      const value = await this.inputOf(input).catch(() => undefined);
      if (value !== undefined)
        doc.input = typeof value === 'string' ? value : { name: input.name, blob: value };
      else {
        doc.format = 'json';
        missing.push(input.name);
      }
    }
    if (project) {
      const value = await this.getProject(project.part).catch(() => undefined);
      if (value) this.held.project = { key: project.part, value };
      else missing.push('the project');
      doc.files = withChanges(value ?? {}, Object.fromEntries(project.changes));
    }
    return { id, revision, doc, missing };
  }

  /** The latest first. */
  list(): DraftTitle[] {
    const titles = this.ids().flatMap((id) => {
      const record = this.record(id);
      if (!record) return [];
      const { savedAt, settings, input } = record;
      const preview = typeof input === 'string' ? input.slice(0, PREVIEW_CHARACTERS) : input.name;
      return { id, savedAt, source: settings.source, target: settings.target, preview };
    });
    return titles.sort((a, b) => b.savedAt - a.savedAt);
  }

  /** What to write for a document, if its bulk is stored already. */
  contentOf(doc: Doc): Content | undefined {
    return contentWith(doc, this.livingParts());
  }

  /** Stores a document's bulk, and returns what to write for it. Rejects if IndexedDB is full or blocked. */
  async storeParts(doc: Doc): Promise<Content> {
    const parts = this.livingParts();
    const bulk = bulkOf(doc);
    if (bulk !== undefined && bulk !== parts.input?.value) parts.input = await this.putInput(bulk);
    if (!contentWith(doc, parts)) parts.project = await this.putProject(doc.files);
    this.held = parts;
    return contentWith(doc, parts) as Content;
  }

  /**
   * Saves over `known` if storage still has that revision, and otherwise as a new draft.
   * Throws if storage is full or blocked.
   */
  write(known: { id: string; revision?: string }, content: Content): { id: string; revision: string } {
    const stored = this.storage().getItem(PREFIX + known.id);
    const id = stored === null || stored.includes(`"revision":"${known.revision}"`) ? known.id : newId();
    const revision = newId();
    const before = this.partKeys(id);
    this.storage().setItem(PREFIX + id, JSON.stringify({ ...content, savedAt: Date.now(), revision }));
    void this.release(before);
    return { id, revision };
  }

  async remove(id: string): Promise<void> {
    const before = this.partKeys(id);
    this.storage().removeItem(PREFIX + id);
    await this.release(before);
  }

  /** Moves the bulk of version 1's records to IndexedDB, and deletes the parts that closing tabs left unnamed. */
  async tidy(): Promise<void> {
    for (const id of this.ids()) {
      const { version, input = '', savedAt, revision } = this.record(id) ?? {};
      const isBulky = typeof input === 'string' ? input.length > MOST_RECORD_CHARACTERS : 'base64' in input;
      const draft = version === 1 && isBulky ? await this.read(id) : undefined;
      if (!draft || draft.missing.length > 0) continue;
      const content = contentWith(draft.doc, { input: await this.putInput(bulkOf(draft.doc) ?? '') });
      if (this.record(id)?.revision === revision)
        this.storage().setItem(PREFIX + id, JSON.stringify({ ...content, savedAt, revision }));
    }
    const isOld = (key: string): boolean => Date.now() - Number(key.split(':')[0]) > ORPHAN_AGE_MS;
    await this.release((await (await this.keeper).keys()).filter(isOld));
  }

  private record(id: string): (StoredDraft & { settings: ReturnType<typeof storedSettings> }) | undefined {
    try {
      const record = v.parse(StoredDraft, JSON.parse(this.storage().getItem(PREFIX + id) ?? ''));
      return { ...record, settings: storedSettings(record.settings) };
    } catch {
      return undefined;
    }
  }

  private ids(): string[] {
    try {
      const storage = this.storage();
      return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '')
        .filter((key) => key.startsWith(PREFIX))
        .map((key) => key.slice(PREFIX.length));
    } catch {
      return [];
    }
  }

  private async inputOf(input: Exclude<StoredDraft['input'], string>): Promise<string | Blob | undefined> {
    if (!('part' in input))
      return input.base64 === undefined ? undefined : new Blob([fromBase64Url(input.base64)]);
    const value = await (await this.keeper).getInput(input.part);
    if (value !== undefined) this.held.input = { key: input.part, value };
    return value;
  }

  private async getProject(key: string): Promise<Files | undefined> {
    const keeper = await this.keeper;
    let files: Files | undefined;
    for (let index = 0; ; index++) {
      const batch = await keeper.getBatch(key, index);
      if (!batch) return files;
      files = withChanges(files ?? {}, batch);
    }
  }

  private async putInput(value: string | Blob): Promise<Part<string | Blob>> {
    const key = newPartKey();
    await (await this.keeper).putInput(key, value);
    return { key, value };
  }

  private async putProject(value: Files): Promise<Part<Files>> {
    const [keeper, key] = [await this.keeper, newPartKey()];
    for (const batch of inBatches(value)) await keeper.addBatch(key, batch);
    await keeper.putBatches(key);
    return { key, value };
  }

  /** By its text, so that the record of a newer version counts too. */
  private isNamed(key: string): boolean {
    return this.ids().some((id) =>
      this.storage()
        .getItem(PREFIX + id)
        ?.includes(key),
    );
  }

  private livingParts(): Parts {
    const { input, project } = this.held;
    return {
      input: input && this.isNamed(input.key) ? input : undefined,
      project: project && this.isNamed(project.key) ? project : undefined,
    };
  }

  private partKeys(id: string): string[] {
    const { input, project } = this.record(id) ?? {};
    return [typeof input === 'object' && 'part' in input ? input.part : [], project?.part ?? []].flat();
  }

  private async release(partKeys: string[]): Promise<void> {
    const unnamed = partKeys.filter((key) => !this.isNamed(key));
    // One that cannot be deleted now is left to `tidy`.
    if (unnamed.length > 0) await (await this.keeper).delete(unnamed).catch(() => undefined);
  }
}
