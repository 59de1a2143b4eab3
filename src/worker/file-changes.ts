// A project can hold 100 MB, so only what differs is sent to a worker or written to a draft.

export type Files = Record<string, string>;
/** Null stands for a file that is gone. */
export type FileChanges = Record<string, string | null>;

export function hasFiles(files: Files | FileChanges): boolean {
  return Object.keys(files).length > 0;
}

export function changesBetween(before: Files, after: Files): FileChanges {
  if (before === after) return {};
  return Object.fromEntries([
    ...Object.entries(after).filter(([path, text]) => before[path] !== text),
    ...Object.keys(before).flatMap((path) => (Object.hasOwn(after, path) ? [] : [[path, null]])),
  ]);
}

export function withChanges(files: Files, changes: FileChanges): Files {
  if (!hasFiles(changes)) return files;
  return Object.fromEntries(
    Object.entries({ ...files, ...changes }).filter((entry): entry is [string, string] => entry[1] !== null),
  );
}

export function onlyFiles(files: Files, paths: readonly string[]): Files {
  return Object.fromEntries(paths.map((path) => [path, files[path]]));
}
