// The declarations and the project's files that they need, as one text.
import { FileIndex, isLibraryHeader, isStandardHeader } from '../cpp/preprocess/includes.ts';
import { optionalInclude } from './headers.ts';
import { comment } from './literal.ts';

/** Comments and literals come first, so that a directive inside one is passed over. */
const PIECES =
  /\/\/.*|\/\*[^]*?\*\/|R"([^\s()\\]{0,16})\([^]*?\)\1"|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)+'|^[ \t]*#[ \t]*(include[ \t]*(?:"[^"\n]*"|<[^>\n]*>)|pragma[ \t]+once|if|el|endif)/gm;
const LEADING = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;
const GUARD = /^#[ \t]*(?:ifndef[ \t]+|if[ \t]*![ \t]*defined[ \t(]*)(\w+).*\s*#[ \t]*define[ \t]+\1\b/;

/** Whether one #ifndef holds the whole text. A list of X-macros may start with one that does not. */
function hasGuard(text: string): boolean {
  if (!GUARD.test(text.replace(LEADING, '').replace(/^#[ \t]*pragma[ \t]+once\s*/, ''))) return false;
  let depth = 0;
  for (const { 0: piece, 2: directive, index } of text.matchAll(PIECES)) {
    if (directive === 'if') depth++;
    else if (directive === 'el' && depth === 1) return false;
    else if (directive === 'endif' && --depth === 0)
      return text.slice(index + piece.length).replace(LEADING, '') === '';
  }
  return false;
}

class Inliner {
  private readonly index: FileIndex;
  /** For each open #if, the once-only files that stand in its present branch. Including them again does nothing. */
  private readonly branches: Set<string>[] = [new Set()];
  private readonly open = new Set<string>();
  readonly written = new Set<string>();

  constructor(
    private readonly files: Record<string, string>,
    private readonly needed: string[],
    private readonly fresh: (wanted: string) => string,
  ) {
    this.index = new FileIndex(Object.keys(files));
  }

  text(text: string, path?: string): string {
    let guardsLeft = Number(hasGuard(text));
    const depth = this.branches.length;
    const result = text.replace(/^\ufeff/, '').replace(PIECES, (piece, _, directive?: string) => {
      if (directive === undefined) return piece;
      if (directive.startsWith('include')) return this.include(piece.trim(), path);
      if (directive.startsWith('pragma')) return `// ${piece}`;
      if (directive !== 'if' && this.branches.length > depth) this.branches.pop();
      if (directive !== 'endif' && guardsLeft-- <= 0) this.branches.push(new Set());
      return piece;
    });
    this.branches.length = depth;
    return result.trim();
  }

  file(path: string): string {
    const text = this.files[path];
    const isOnce = /^\ufeff?[ \t]*#[ \t]*pragma[ \t]+once/m.test(text);
    if (this.open.has(path) || this.branches.some((branch) => branch.has(path))) return '';
    if (isOnce || hasGuard(text)) this.branches.at(-1)?.add(path);
    const isGuardNeeded = isOnce && this.branches.length > 1;
    const mayBeThere = isOnce && this.written.has(path);
    this.written.add(path);
    this.open.add(path);
    const body = this.text(text, path);
    this.open.delete(path);
    const guard = this.fresh(`INCLUDED_${this.needed.indexOf(path)}`);
    return [
      comment(`Start of ${path}`),
      isGuardNeeded || mayBeThere ? `#ifndef ${guard}\n#define ${guard}\n${body}\n\n#endif` : `${body}\n`,
      comment(`End of ${path}`),
    ].join('\n');
  }

  private include(directive: string, from: string | undefined): string {
    const wanted = directive.slice(directive.search(/["<]/) + 1, -1);
    const isQuoted = directive.endsWith('"');
    const path = isLibraryHeader(wanted) ? undefined : this.index.find(wanted, isQuoted, from);
    // What follows the directive on its line may open a comment, so it gets a line of its own.
    const passed = `${comment(directive)}\n`;
    if (path !== undefined && this.needed.includes(path)) return `${passed}${this.file(path)}\n`;
    if (isStandardHeader(wanted) || wanted === 'nlohmann/json.hpp') return `#include <${wanted}>`;
    const isLibrary = isLibraryHeader(wanted) || /(^|\/)json(_fwd)?\.hpp$/.test(wanted);
    return isQuoted || isLibrary || path !== undefined ? passed : `${optionalInclude(wanted)}\n`;
  }
}

export interface OneFile {
  text: string;
  /** Whether it holds source files that nothing includes. Their other functions may call what is not there. */
  hasSources: boolean;
}

/** Each needed file stands where it is included, and source files follow. Other includes of the project are left out. */
export function oneFile(
  { declarations, files }: { declarations: string; files: Record<string, string> },
  needed: string[],
  fresh: (wanted: string) => string,
): OneFile {
  const inliner = new Inliner(files, needed, fresh);
  const parts = [inliner.text(declarations)];
  const isSource = (path: string): boolean => /\.(c|cc|cpp|cxx|c\+\+|mm)$/i.test(path);
  // Source files first, since they put the headers that they include in order.
  for (const path of needed.toSorted((a, b) => Number(isSource(b)) - Number(isSource(a))))
    if (!inliner.written.has(path)) parts.push(inliner.file(path));
  return { text: parts.join('\n\n').trim(), hasSources: parts.length > 1 };
}
