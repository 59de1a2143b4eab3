// Cuts the C++ down: the files, then what the types do not lead to, then members, statements and the rest.
import { oneFile } from '../codegen/one-file.ts';
import type { Settings } from '../copy/request.ts';
import { isLibraryHeader, isStandardHeader } from '../cpp/preprocess/includes.ts';
import { type Token, spell } from '../cpp/preprocess/tokens.ts';
import { standsInFor } from '../library/third-party/index.ts';
import { neededFiles } from '../project/files.ts';
import { withConditionsSettled, withFewerIncludes } from './directives.ts';
import { type Code, Listing, tokensOf } from './listing.ts';
import { Needs } from './needs.ts';
import type { Part } from './parts.ts';
import type { Search } from './search.ts';
import { without } from './values.ts';

/** A program asks whether a header is there before it includes it, which the engine could not answer. */
const OPTIONAL_INCLUDE = /^#if __has_include\(<.*>\)\n(#include <.*>)\n#endif$/gm;

export function codeTexts({ declarations, files, steps }: Code): string[] {
  return [declarations, ...Object.values(files), ...steps.map(({ code }) => code ?? '')];
}

/** Every word and string of the C++. Any of them may be a key in the data. */
export function vocabularyOf(code: Code): Set<string> {
  return new Set(
    codeTexts(code).flatMap((text) => tokensOf(text).map((token) => token.text.replace(/^"|"$/g, ''))),
  );
}

function isSameCode(a: Code, b: Code): boolean {
  const [first, second] = [codeTexts(a), codeTexts(b)];
  return first.length === second.length && first.every((text, index) => text === second[index]);
}

/** A member takes its key along, which would otherwise be dropped by the copy. */
function offer(search: Search, code: Code): boolean {
  const { value, blamed, best } = search;
  if (isSameCode(code, best.settings)) return true;
  if (!value) return search.accepts(code);
  const [before, after] = [vocabularyOf(best.settings), vocabularyOf(code)];
  let isDataCut = false;
  const data = without(value, ({ id, key }) => {
    const isGone = key !== undefined && before.has(key) && !after.has(key) && !blamed.has(id);
    isDataCut ||= isGone;
    return isGone;
  });
  return search.accepts(code, data) || (isDataCut && search.accepts(code));
}

function offerDeclarations(search: Search, declarations: string): void {
  if (declarations !== search.best.settings.declarations) search.accepts({ declarations });
}

export function dropUnneededFiles(search: Search): void {
  const { settings } = search.best;
  const needed = neededFiles(settings);
  if (needed.length < Object.keys(settings.files).length)
    search.accepts({ files: Object.fromEntries(needed.map((path) => [path, settings.files[path]])) });
}

function joinFiles(search: Search): void {
  const { settings } = search.best;
  const paths = Object.keys(settings.files);
  if (paths.length === 0) return;
  const { text } = oneFile(settings, paths, (name) => name);
  search.accepts({ declarations: text.replace(OPTIONAL_INCLUDE, '$1'), files: {} });
}

/** Says whether all that is unreached could go. If not, the comments at least do. */
function dropUnreached(search: Search): boolean {
  const listing = new Listing(search.best.settings);
  if (offer(search, listing.without(new Needs(listing).withUnreached(new Set())))) return true;
  offer(search, listing.without(new Set()));
  return false;
}

/** Tries the parts that `isCandidate` picks, each with those that depend on it. */
function cutParts(
  search: Search,
  dropsUnreached: boolean,
  isCandidate: (part: Part, listing: Listing) => boolean,
): void {
  const listing = new Listing(search.best.settings);
  const needs = new Needs(listing);
  const candidates = listing.parts.filter(
    (part) => isCandidate(part, listing) && needs.withDependents([part]),
  );
  // Members of one name go together in any case.
  const byName = new Map(
    candidates.map((part) => [(part.level !== 'block' && part.declares[0]) || part, part]),
  );
  search.removeFrom([...byName.values()], (parts) => {
    const gone = needs.withDependents(parts);
    return (
      gone !== undefined && offer(search, listing.without(dropsUnreached ? needs.withUnreached(gone) : gone))
    );
  });
}

function isMember({ level, form, parent }: Part): boolean {
  return level === 'list'
    ? parent?.level === 'class' && parent.form === 'variable'
    : level === 'class' && form === 'variable';
}

/** The engine needs no include of the libraries that it models, though a compiler does. */
function isKnownInclude(tokens: Token[]): boolean {
  const header = spell(tokens.slice(2)).slice(1, -1);
  return isStandardHeader(header) || isLibraryHeader(header) || standsInFor(header);
}

/** A conversion stays for as long as its type does, since the page and the program show values through it. */
function isDispensable(part: Part, listing: Listing): boolean {
  const { form, level, parent } = part;
  const words = listing.words.get(part) ?? new Set();
  if (form === 'fixed' || form === 'namespace' || words.has('to_json') || words.has('from_json'))
    return level === 'block';
  if (form === 'directive')
    return words.has('define') || (words.has('include') && !isKnownInclude(listing.tokensOf(part)));
  if (form === 'macro') return false;
  if (level === 'list') return parent?.form === 'enum';
  return level !== 'block' || isStep(part);
}

function isStep({ level, parent }: Part): boolean {
  return level === 'block' && (!parent || isStep(parent));
}

function hasFiles({ files }: Settings): boolean {
  return Object.keys(files).length > 0;
}

/** The cuts that take few runs, however much C++ there is. */
export function cutCodeRoughly(search: Search): void {
  dropUnneededFiles(search);
  if (hasFiles(search.best.settings)) dropUnreached(search);
  joinFiles(search);
  if (!hasFiles(search.best.settings)) offerDeclarations(search, withConditionsSettled(search.best.settings));
  dropUnreached(search);
}

export function cutCodeFinely(search: Search): void {
  const dropsUnreached = dropUnreached(search);
  cutParts(search, dropsUnreached, isMember);
  cutParts(search, dropsUnreached, (part, listing) => !isMember(part) && isDispensable(part, listing));
  dropUnneededFiles(search);
  joinFiles(search);
  if (!hasFiles(search.best.settings)) offerDeclarations(search, withFewerIncludes(search.best.settings));
  dropUnreached(search);
}
