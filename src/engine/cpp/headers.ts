// Which header of a project defines a name, for code that uses it without including that header.
import type { Preprocessor } from './preprocess/preprocessor.ts';
import { vendoredVersion } from './preprocess/includes.ts';
import { isSkippedFolder } from './project.ts';

type Files = Readonly<Record<string, string>>;

const HEADER = /\.(h|hh|hpp|hxx|h\+\+)$/i;
const MACRO = /^[ \t]*#[ \t]*define[ \t]+([A-Z][A-Z\d]*_\w+)\(/gm;
const DECLARATION =
  /\b(?:struct|class|union|enum)\s+(?:[A-Z\d_]+\s+)?(\w+)\s*(?:final\s*)?(?:\{|:(?!:))|\busing\s+(\w+)\s*=|\btypedef\b[^;{}()]{1,200}\b(\w+)\s*;|\bconst(?:expr)?\s[\w:<>*& ]{1,80}\b([A-Zk]\w+)\s*=/g;

const READER =
  /\badl_serializer\s*<\s*(?:\w+::)*(\w+)[^;{}()]{0,80}\{|\bfrom_json\s*\([^,()]{1,80},\s*(?:\w+::)*(\w+)[^,()]{0,80}&/g;
const PATTERNS = { macro: MACRO, declaration: DECLARATION, reader: READER };
export type Sought = keyof typeof PATTERNS;

/** A name that several headers define has none, since picking one would be a guess. */
function soleDefiners(files: Files, pattern: RegExp): Map<string, string | undefined> {
  const definers = new Map<string, string | undefined>();
  for (const [path, text] of Object.entries(files)) {
    if (!HEADER.test(path) || path.split('/').slice(0, -1).some(isSkippedFolder)) continue;
    if (path.includes('nlohmann/') || vendoredVersion(text)) continue;
    for (const match of text.matchAll(pattern)) {
      const name = match.slice(1).find(Boolean) as string;
      definers.set(name, !definers.has(name) || definers.get(name) === path ? path : undefined);
    }
  }
  return definers;
}

export class HeaderIndex {
  private readonly definers: Partial<Record<Sought, Map<string, string | undefined>>> = {};

  constructor(readonly files: Files) {}

  defining(sought: Sought, name: string): string | undefined {
    return (this.definers[sought] ??= soleDefiners(this.files, PATTERNS[sought])).get(name);
  }

  /** The headers, not reached, of the macros that the text calls and that nothing has defined. */
  definingMacrosOf({ output, reached }: Preprocessor): string[] {
    if (reached.size === 0) return [];
    const calls = output.filter(
      ({ text, kind }, index) =>
        kind === 'word' && output[index + 1]?.text === '(' && /^[A-Z][A-Z\d]*_/.test(text),
    );
    const paths = calls.map(({ text }) => this.defining('macro', text));
    return [...new Set(paths)].filter((path): path is string => path !== undefined && !reached.has(path));
  }
}

export function areSameFiles(a: Files, b: Files): boolean {
  const paths = Object.keys(a);
  return paths.length === Object.keys(b).length && paths.every((path) => a[path] === b[path]);
}

let latest = new HeaderIndex({});

/** Many units are read from one project, and scanning it takes longer than reading one. */
export function headerIndexOf(files: Files): HeaderIndex {
  if (!areSameFiles(latest.files, files)) latest = new HeaderIndex(files);
  return latest;
}
