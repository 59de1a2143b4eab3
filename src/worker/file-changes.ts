// A project can hold 100 MB, so only what differs is sent to a worker or written to a draft.

export type Files = Record<string, string>;
/** Null stands for a file that is gone. */
export type FileChanges = Record<string, string | null>;

export function hasFiles(files: Files | FileChanges): boolean {
  return Object.keys(files).length > 0;
}

export function changesBetween(before: Files, after: Files): FileChanges {
  if (before === after) return {};
  const changes: [string, string | null][] = [];
  for (const path of Object.keys(after)) if (before[path] !== after[path]) changes.push([path, after[path]]);
  for (const path of Object.keys(before)) if (!Object.hasOwn(after, path)) changes.push([path, null]);
  return Object.fromEntries(changes);
}

/** Copying this much into a message takes some 20 ms. */
const BATCH_CHARACTERS = 2_000_000;

export function inBatches(changes: FileChanges): FileChanges[] {
  const batches: [string, string | null][][] = [];
  let size = Infinity;
  for (const change of Object.entries(changes)) {
    if (size > BATCH_CHARACTERS) {
      batches.push([]);
      size = 0;
    }
    batches[batches.length - 1].push(change);
    size += change[1]?.length ?? 0;
  }
  return batches.map((batch) => Object.fromEntries(batch));
}

export function withChanges(files: Files, changes: FileChanges): Files {
  if (!hasFiles(changes)) return files;
  const changed = { ...files, ...changes };
  for (const [path, text] of Object.entries(changes)) if (text === null) delete changed[path];
  // The engine knows frozen files by their identity, and need not compare them.
  return Object.freeze(changed as Files);
}

export function onlyFiles(files: Files, paths: readonly string[]): Files {
  return Object.fromEntries(paths.map((path) => [path, files[path]]));
}
