// A change to a request, as edits of its C++ texts.
import { type Settings, type TypesRequest, textOf } from '../../copy/request.ts';
import { type Token, tokenize } from '../../cpp/preprocess/tokens.ts';
import { type Place, inSameText } from '../../cpp/rejection.ts';
import type { Node } from '../../json/kinds.ts';

export interface Edit {
  at: Place;
  text: string;
}

/** How far a type changes: to more of the same, to other numbers or another length, or to something else. */
export type Reach = 'wider' | 'numeric' | 'kind';

/** A change that may remove a problem. Only a run can tell. */
export interface Proposal {
  title: string;
  edits: Edit[];
  options?: Pick<TypesRequest, 'optionalAdapter' | 'tree'>;
  /** The values that it is for, if not all that the cause is about. */
  mends?: Node[];
  /** The names of the classes whose members change. */
  classes?: string[];
  /** The members whose type changes. */
  retyped?: { reach: Reach; members: { owner: string; name: string }[] };
}

export interface Applied {
  /** The fields of the request that change, with their new values. */
  changes: Partial<Settings>;
  /** Where the new pieces stand in the new texts. */
  written: Place[];
}

export const before = (at: Place): Place => ({ ...at, end: at.start });
export const after = (at: Place): Place => ({ ...at, start: at.end });

export const isInTypes = ({ text }: Place): boolean => text === 'source' || text === 'target';

export function encloses(outer: Place, inner: Place | undefined): boolean {
  return (
    inner !== undefined && inSameText(outer, inner) && outer.start <= inner.start && inner.end <= outer.end
  );
}

export const isSamePlace = (a: Place, b: Place | undefined): boolean =>
  b !== undefined && encloses(a, b) && encloses(b, a);

export function textAt(settings: Settings, at: Place): string {
  return textOf(settings, at).slice(at.start, at.end);
}

/** The tokens of a stretch as it was typed, with no macro expanded. */
export function tokensAt(settings: Settings, at: Place): Token[] {
  return tokenize(textAt(settings, at), at).map((token) => ({
    ...token,
    at: { ...at, start: at.start + token.at.start, end: at.start + token.at.end },
  }));
}

export function indentAt(settings: Settings, at: Place): string {
  const text = textOf(settings, at);
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at.start) + 1, at.start))?.[0] ?? '';
}

/** New lines after the one that ends `at`, indented as `at` starts; on the same line if more code follows. */
export function linesAfter(settings: Settings, at: Place, lines: string[]): Edit {
  const indent = indentAt(settings, at);
  const rest = /^[ \t]*(\/\/.*)?(?=\r?\n|$)/.exec(textOf(settings, at).slice(at.end))?.[0];
  if (rest === undefined) return { at: after(at), text: lines.map((line) => ` ${line.trim()}`).join('') };
  return {
    at: after({ ...at, end: at.end + rest.length }),
    text: lines.map((line) => `\n${indent}${line}`).join(''),
  };
}

/** Undefined if the edits overlap, or lie in the library. Insertions at one place keep their order. */
export function apply(settings: Settings, { edits, options }: Proposal): Applied | undefined {
  const changes: Partial<Settings> = { ...options };
  const written: Place[] = [];
  const distinct = edits.filter(
    (edit, index) =>
      index === edits.findIndex(({ at, text }) => text === edit.text && isSamePlace(at, edit.at)),
  );
  for (const edit of distinct.toSorted((a, b) => a.at.start - b.at.start || a.at.end - b.at.end)) {
    const { at } = edit;
    const now = { ...settings, ...changes };
    const current = textOf(now, at);
    const text = current.includes('\r\n') ? edit.text.replace(/\r?\n/g, '\r\n') : edit.text;
    const start = at.start + current.length - textOf(settings, at).length;
    if (at.text === 'library' || written.some((each) => inSameText(each, at) && each.end > start))
      return undefined;
    const edited = current.slice(0, start) + text + current.slice(start + at.end - at.start);
    written.push({ ...at, start, end: start + text.length });
    if (at.text === 'file') changes.files = { ...now.files, [at.file ?? '']: edited };
    else if (at.text === 'step')
      changes.steps = now.steps.map((step, index) => (index === at.step ? { ...step, code: edited } : step));
    else changes[at.text] = edited;
  }
  return { changes, written };
}
