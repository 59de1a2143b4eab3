// A project's files: their limits, and the search for a definition that no included file holds.
import { LIMITS, formatCount, formatSize } from '../limits.ts';
import { vendoredVersion } from './preprocess/includes.ts';
import type { Preprocessor } from './preprocess/preprocessor.ts';
import type { Source } from './preprocess/tokens.ts';
import { type Place, notModelled } from './rejection.ts';
import { type Files, type Inquirer, type Snapshot, snapshotOf } from './snapshot.ts';

export const SOURCE_FILE = /\.(c|cc|cpp|cxx|c\+\+|mm|inl|ipp|tpp)$/i;
export const CPP_FILE = /\.(h|hh|hpp|hxx|h\+\+|inl|ipp|tpp|inc|def|c|cc|cpp|cxx|c\+\+)$/i;
const SKIPPED_FOLDER =
  /^(\..+|build([-_].*)?|cmake-build-.*|CMakeFiles|_deps|out|node_modules|Debug|Release|x64|bazel-.*)$/;

/** Whether a folder holds what a tool made, rather than the project's own code. */
export function isSkippedFolder(name: string): boolean {
  return SKIPPED_FOLDER.test(name);
}

export function checkProjectSize(files: Files): void {
  const { paths, size } = snapshotOf(files);
  if (paths.length > LIMITS.projectFiles)
    throw notModelled(`The project has more than ${formatCount(LIMITS.projectFiles)} files.`);
  if (size > LIMITS.projectBytes)
    throw notModelled(`The project is larger than ${formatSize(LIMITS.projectBytes)}.`);
}

const stemOf = (path: string): string => path.replace(/^.*[/\\]|\.[^.]*$/g, '').toLowerCase();
const escaped = (text: string): string => text.replace(/[^\w]/g, '\\$&');
/** A name as common as from_json stands in many files. Those that are not near its declaration are not all read. */
const MOST_FILES_TRIED = 12;

const stemIfSource = (path: string): string | undefined =>
  SOURCE_FILE.test(path) && !path.split('/').slice(0, -1).some(isSkippedFolder) ? stemOf(path) : undefined;

function sourcesOf(project: Snapshot): { path: string; stem: string }[] {
  return project.fact(sourcesOf, () =>
    project.paths.flatMap((path) => {
      const stem = project.factOf(path, stemIfSource, () => stemIfSource(path));
      return stem === undefined ? [] : { path, stem };
    }),
  );
}

/** All that could be the name of a header, in a text that is quick to search. */
function headersNamedIn(text: string): string {
  const names = Array.from(text.matchAll(/\.h/gi), ({ index }) =>
    text.slice(Math.max(0, index - 100), index + 2),
  );
  return names.join('\n').toLowerCase();
}

/** Those that mention the header first. */
function nearestFirst(project: Snapshot, paths: string[], stem: string): string[] {
  const nearness = (path: string): number =>
    Number(project.factOf(path, headersNamedIn, headersNamedIn).includes(`${stem}.h`));
  return paths
    .map((path) => ({ path, score: nearness(path) }))
    .sort((a, b) => b.score - a.score)
    .map(({ path }) => path);
}

function namesakes(project: Snapshot, stem: string): string[] {
  const paths = sourcesOf(project)
    .filter((source) => source.stem === stem)
    .map(({ path }) => path);
  return nearestFirst(project, paths, stem).slice(0, MOST_FILES_TRIED);
}

function seemingDefiners(project: Snapshot, name: string, owner: string | undefined): string[] {
  const word = name.startsWith('operator') ? 'operator' : name;
  const pattern = new RegExp(
    owner
      ? `\\b${escaped(owner)}\\b[^;(){}]*::\\s*~?${escaped(word)}\\b`
      : `[\\w&*>]\\s+[&*]*(\\w+::)*${escaped(word)}\\b[^;]*[{=]`,
  );
  const defines = (text: string): boolean =>
    text.includes(owner ?? word) && text.includes(word) && pattern.test(text) && !vendoredVersion(text);
  // A name with no owner, such as from_json, is asked for again and again, and stands in many files.
  const seemsTo = (path: string): boolean =>
    owner ? defines(project.files[path]) : project.factOf(path, pattern.source, defines);
  return project.fact(pattern.source, () =>
    sourcesOf(project)
      .map(({ path }) => path)
      .filter(seemsTo),
  );
}

/** The question of which file is to be tried in a given turn. Those that are named as the header is need no search. */
function candidate(
  turn: number,
  name: string,
  owner: string | undefined,
  stem: string,
): (project: Snapshot) => string | undefined {
  return (project) => {
    const first = project.fact(`namesakes ${stem}`, () => namesakes(project, stem));
    if (turn < first.length) return first[turn];
    const others = (): string[] =>
      nearestFirst(project, seemingDefiners(project, name, owner), stem)
        .filter((path) => !first.includes(path))
        .slice(0, MOST_FILES_TRIED - first.length);
    return project.fact(`definers ${owner}::${name} ${stem}`, others)[turn - first.length];
  };
}

export class DefinitionSeeker {
  private readonly turns = new Map<string, number>();

  constructor(
    private readonly files: Inquirer,
    private readonly preprocessor: Preprocessor,
    private readonly read: (text: string, source: Source) => void,
  ) {}

  /** Reads the likeliest file that is left. False if there is none. */
  readNext(name: string, owner: string | undefined, declaredAt: Place): boolean {
    const key = `${owner}::${name} ${declaredAt.file}`;
    for (let turn = this.turns.get(key) ?? 0; ; turn++) {
      const file = this.files.ask(
        `${turn} ${key}`,
        candidate(turn, name, owner, stemOf(declaredAt.file ?? '')),
      );
      if (file === undefined) return false;
      this.turns.set(key, turn + 1);
      if (this.preprocessor.reached.has(file)) continue;
      this.read(this.files.textOf(file), { text: 'file', file });
      return true;
    }
  }
}
