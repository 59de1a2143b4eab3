// The C++ files that a command is pointed at.
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { type Settings, withDefaults } from '../engine/copy/request.ts';
import { CPP_FILE, isSkippedFolder } from '../engine/cpp/project.ts';
import type { Place } from '../engine/cpp/rejection.ts';
import { LIMITS, formatCount, formatSize } from '../engine/limits.ts';
import { vendoredVersion } from '../engine/project/index.ts';
import { decodeFile } from '../engine/text/decode-file.ts';
import type { Options } from './options.ts';
import { BadInput } from './terminal.ts';

export interface Location {
  file: string;
  line: number;
  column: number;
}

const QUOTED_INCLUDE = /^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/gm;
const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
const leaves = (path: string): boolean => path.split(sep)[0] === '..' || isAbsolute(path);

export function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    const reason = { ENOENT: 'does not exist', EISDIR: 'is a folder' }[code] ?? `cannot be read (${code})`;
    throw new BadInput(`${path} ${reason}.`);
  }
}

/** Links to folders are not followed, since they may lead in a circle. */
function* filesUnder(folder: string): Generator<string> {
  for (const entry of reading(folder, () => readdirSync(folder, { withFileTypes: true }))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !isSkippedFolder(entry.name)) yield* filesUnder(path);
    else if (CPP_FILE.test(entry.name) && isFile(path)) yield path;
  }
}

/** What a file includes from beside it, and the source file of the same name. */
function neighbours(path: string, text: string): string[] {
  const stem = path.slice(0, path.length - extname(path).length);
  const included = Array.from(text.matchAll(QUOTED_INCLUDE), ([, name]) => resolve(dirname(path), name));
  return [...included, ...['.cpp', '.cc', '.cxx'].map((ending) => stem + ending)].filter(
    (each) => CPP_FILE.test(each) && isFile(each),
  );
}

export class Sources {
  /** By their paths from the folder that holds them all. */
  readonly files: Record<string, string>;
  /** The files that were asked for, as against those that they need. */
  readonly asked: Set<string>;
  /** Those that were named one by one. */
  readonly named: string[];
  private readonly root: string;

  constructor(paths: readonly string[]) {
    const isFolder = (path: string): boolean => reading(path, () => statSync(path).isDirectory());
    const named = paths.filter((path) => !isFolder(path));
    const other = named.find((path) => !CPP_FILE.test(path));
    if (other !== undefined) throw new BadInput(`${other} is neither a folder nor a C++ file.`);
    const asked = paths
      .flatMap((path) => (isFolder(path) ? [...filesUnder(path)] : path))
      .map((path) => resolve(path));
    const texts = new Map<string, string>();
    const wanted = new Set(asked);
    let size = 0;
    for (const path of wanted) {
      size += reading(path, () => statSync(path).size);
      if (size > LIMITS.projectBytes || wanted.size > LIMITS.projectFiles)
        throw new BadInput(
          `There is more C++ here than ${formatSize(LIMITS.projectBytes)} or ${formatCount(LIMITS.projectFiles)} files. Name fewer folders.`,
        );
      const { text } = decodeFile(reading(path, () => readFileSync(path)));
      texts.set(path, text);
      for (const each of neighbours(path, text)) wanted.add(each);
    }
    let root = dirname(asked[0] ?? resolve('.'));
    for (const path of wanted)
      while (leaves(relative(root, path)) && root !== dirname(root)) root = dirname(root);
    const keyOf = (path: string): string => relative(root, path).split(sep).join('/');
    this.root = root;
    this.files = Object.fromEntries([...texts].map(([path, text]) => [keyOf(path), text]));
    this.asked = new Set(asked.map(keyOf));
    this.named = named.map(keyOf);
  }

  settings({ define, platform, library, tree, from, to }: Options): Settings {
    return withDefaults({
      source: from ?? 'nlohmann::json',
      target: to ?? 'nlohmann::json',
      files: this.files,
      defines: define,
      ...({ platform, tree, library: library ?? vendoredVersion(this.files) } as Partial<Settings>),
    });
  }

  /** A path as the user would type it. */
  shown(file: string): string {
    const path = resolve(this.root, file);
    return leaves(relative('.', path)) ? path : relative('.', path);
  }

  locate(place: Place | undefined): Location | undefined {
    if (place?.text !== 'file' || place.file === undefined) return undefined;
    const lines = this.files[place.file].slice(0, place.start).split('\n');
    return { file: this.shown(place.file), line: lines.length, column: lines[lines.length - 1].length + 1 };
  }
}
