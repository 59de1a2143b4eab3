// The #include lines that the page writes into the declarations, so that a project's types can be named.
import type { AuditedType } from '../worker/protocol.ts';
import type { Doc } from './document.ts';

type Includable = Pick<AuditedType, 'name' | 'include'>;

export function hasOnlyIncludes(declarations: string): boolean {
  return /^(\s|#include "[^"\n]*")*$/.test(declarations);
}

function linesFor(types: readonly Includable[]): string[] {
  return [
    ...new Set(types.flatMap(({ include }) => (include === undefined ? [] : `#include "${include}"\n`))),
  ];
}

function appended(declarations: string, lines: string[]): string {
  const lacking = lines.filter((line) => !declarations.includes(line.trimEnd())).join('');
  return lacking && /[^\n]$/.test(declarations) ? `${declarations}\n${lacking}` : declarations + lacking;
}

/** For a type that becomes both source and target, so that no earlier include is needed. */
export function includingOnly(declarations: string, type: Includable): string {
  const lines = linesFor([type]);
  return appended(lines.length > 0 && hasOnlyIncludes(declarations) ? '' : declarations, lines);
}

/** The declarations once `before` has other types. Lines that the user wrote are never removed. */
export function includingNamed(
  before: Pick<Doc, 'declarations' | 'source' | 'target'>,
  after: Pick<Doc, 'source' | 'target'>,
  types: readonly Includable[],
): string {
  const [old, wanted] = [before, after].map(({ source, target }) => {
    const names = `${source} ${target}`.match(/\w+(::\w+)*/g) ?? [];
    return linesFor(names.flatMap((name) => types.find((type) => type.name === name) ?? []));
  });
  // A half-typed name may come from the same file.
  if (wanted.length === 0) return before.declarations;
  return appended(before.declarations === old.join('') ? '' : before.declarations, wanted);
}
