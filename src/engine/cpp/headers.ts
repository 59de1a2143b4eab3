// Which header of a project defines a name, for code that uses it without including that header.
import type { Preprocessor } from './preprocess/preprocessor.ts';
import { vendoredVersion } from './preprocess/includes.ts';
import { isSkippedFolder } from './project.ts';
import type { Inquirer, Snapshot } from './snapshot.ts';

const HEADER = /\.(h|hh|hpp|hxx|h\+\+)$/i;
const MACRO = /^[ \t]*#[ \t]*define[ \t]+([A-Z][A-Z\d]*_\w+)\(/gm;
const DECLARATION =
  /\b(?:struct|class|union|enum)\s+(?:[A-Z\d_]+\s+)?(\w+)\s*(?:final\s*)?(?:\{|:(?!:))|\busing\s+(\w+)\s*=|\btypedef\b[^;{}()]{1,200}\b(\w+)\s*;|\bconst(?:expr)?\s[\w:<>*& ]{1,80}\b([A-Zk]\w+)\s*=/g;

const READER =
  /\badl_serializer\s*<\s*(?:\w+::)*(\w+)[^;{}()]{0,80}\{|\bfrom_json\s*\([^,()]{1,80},\s*(?:\w+::)*(\w+)[^,()]{0,80}&/g;
const PATTERNS = { macro: MACRO, declaration: DECLARATION, reader: READER };
export type Sought = keyof typeof PATTERNS;

function namesDefinedIn(path: string, text: string, pattern: RegExp): string[] {
  if (!HEADER.test(path) || path.split('/').slice(0, -1).some(isSkippedFolder)) return [];
  if (path.includes('nlohmann/') || vendoredVersion(text)) return [];
  return Array.from(text.matchAll(pattern), (match) => match.slice(1).find(Boolean) as string);
}

function soleDefiners(project: Snapshot, pattern: RegExp): Map<string, string | undefined> {
  const definers = new Map<string, string | undefined>();
  for (const path of project.paths)
    for (const name of project.factOf(path, pattern, (text) => namesDefinedIn(path, text, pattern)))
      definers.set(name, !definers.has(name) || definers.get(name) === path ? path : undefined);
  return definers;
}

/** A name that several headers define has none, since picking one would be a guess. */
export function headerDefining(project: Snapshot, sought: Sought, name: string): string | undefined {
  const pattern = PATTERNS[sought];
  return project.fact(pattern, () => soleDefiners(project, pattern)).get(name);
}

export function askForHeader(files: Inquirer, sought: Sought, name: string): string | undefined {
  return files.ask(`${sought} ${name}`, (project) => headerDefining(project, sought, name));
}

/** The headers, not reached, of the macros that the text calls and that nothing has defined. */
export function headersDefiningMacros(files: Inquirer, preprocessor: Preprocessor): string[] {
  const { reached } = preprocessor;
  if (reached.size === 0) return [];
  const paths = Array.from(preprocessor.calls(), (name) => askForHeader(files, 'macro', name));
  return [...new Set(paths)].filter((path): path is string => path !== undefined && !reached.has(path));
}
