// A project's files: their limits, and the search for a definition that no included file holds.
import { LIMITS, formatCount, formatSize } from '../limits.ts';
import { vendoredVersion } from './preprocess/includes.ts';
import type { Preprocessor } from './preprocess/preprocessor.ts';
import type { Source } from './preprocess/tokens.ts';
import { type Place, notModelled } from './rejection.ts';

type Files = Readonly<Record<string, string>>;

export const SOURCE_FILE = /\.(c|cc|cpp|cxx|c\+\+|mm|inl|ipp|tpp)$/i;
export const CPP_FILE = /\.(h|hh|hpp|hxx|h\+\+|inl|ipp|tpp|inc|def|c|cc|cpp|cxx|c\+\+)$/i;
const SKIPPED_FOLDER =
  /^(\..+|build([-_].*)?|cmake-build-.*|CMakeFiles|_deps|out|node_modules|Debug|Release|x64|bazel-.*)$/;

/** Whether a folder holds what a tool made, rather than the project's own code. */
export function isSkippedFolder(name: string): boolean {
  return SKIPPED_FOLDER.test(name);
}

export function checkProjectSize(files: Files): void {
  const texts = Object.values(files);
  if (texts.length > LIMITS.projectFiles)
    throw notModelled(`The project has more than ${formatCount(LIMITS.projectFiles)} files.`);
  if (texts.reduce((sum, text) => sum + text.length, 0) > LIMITS.projectBytes)
    throw notModelled(`The project is larger than ${formatSize(LIMITS.projectBytes)}.`);
}

const stemOf = (path: string): string => path.replace(/^.*[/\\]|\.[^.]*$/g, '').toLowerCase();
const escaped = (text: string): string => text.replace(/[^\w]/g, '\\$&');
/** A name as common as from_json stands in many files. Those that are not near its declaration are not all read. */
const MOST_FILES_TRIED = 12;

export class DefinitionSeeker {
  private readonly tried = new Map<string, string[]>();

  constructor(
    private readonly files: Files,
    private readonly preprocessor: Preprocessor,
    private readonly read: (text: string, source: Source) => void,
  ) {}

  /** Reads the likeliest file that is left. False if there is none. */
  readNext(name: string, owner: string | undefined, declaredAt: Place): boolean {
    const key = `${owner}::${name} ${declaredAt.file}`;
    const left = this.tried.get(key) ?? this.candidates(name, owner, declaredAt.file ?? '');
    this.tried.set(key, left);
    for (let file = left.shift(); file !== undefined; file = left.shift()) {
      if (this.preprocessor.reached.has(file)) continue;
      this.read(this.files[file], { text: 'file', file });
      return true;
    }
    return false;
  }

  private candidates(name: string, owner: string | undefined, header: string): string[] {
    const word = name.startsWith('operator') ? 'operator' : name;
    const pattern = new RegExp(
      owner
        ? `\\b${escaped(owner)}\\b[^;(){}]*::\\s*~?${escaped(word)}\\b`
        : `[\\w&*>]\\s+[&*]*(\\w+::)*${escaped(word)}\\b[^;]*[{=]`,
    );
    const stem = stemOf(header);
    const nearness = (path: string): number =>
      2 * Number(stemOf(path) === stem) + Number(this.files[path].toLowerCase().includes(`${stem}.h`));
    return Object.keys(this.files)
      .filter((path) => SOURCE_FILE.test(path) && !path.split('/').slice(0, -1).some(isSkippedFolder))
      .filter(
        (path) =>
          stemOf(path) === stem ||
          (this.files[path].includes(word) &&
            pattern.test(this.files[path]) &&
            !vendoredVersion(this.files[path])),
      )
      .map((path) => ({ path, score: nearness(path) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST_FILES_TRIED)
      .map(({ path }) => path);
  }
}
