// Replaces the strings and keys that do not matter, alike wherever they stand: in the data, the C++ and the steps.
import type { Settings } from '../copy/request.ts';
import { escapeToken } from '../json/pointer.ts';
import { parses } from '../text/validity.ts';
import { scrubBytes } from './bytes.ts';
import { codeTexts } from './code.ts';
import { tokensOf } from './listing.ts';
import type { Search } from './search.ts';
import { mapValues, valuesWithin } from './values.ts';

type Rename = (text: string) => string;

const QUOTED = /"([^"\\\n]*(?:\\.[^"\\\n]*)*)"/g;

/** C++ and JSON agree on the common escapes. A literal with another is known by its spelling. */
function renameQuoted(text: string, rename: Rename): string {
  return text.replace(QUOTED, (literal, inside: string) => {
    const content = parses(literal) ? (JSON.parse(literal) as string) : inside;
    const renamed =
      content.startsWith('/') && rename(content) === content
        ? renamePointer(content, rename)
        : rename(content);
    return renamed === content ? literal : JSON.stringify(renamed);
  });
}

function renamePointer(pointer: string, rename: Rename): string {
  return pointer.replace(/[^/]+/g, (token) =>
    /^(\d+|-)$/.test(token) ? token : escapeToken(rename(token.replaceAll('~1', '/').replaceAll('~0', '~'))),
  );
}

function renameInCode(code: string, rename: Rename): string {
  const tokens = tokensOf(code);
  let [result, done] = ['', 0];
  for (const [index, { kind, text, at }] of tokens.entries()) {
    if (kind !== 'string' || /^(include|extern|operator)$/.test(tokens[index - 1]?.text)) continue;
    const [, open, content, close] = /^(\w*R"[^(]*\()([^]*)(\)[^)]*)$/.exec(text) ?? [];
    const inside = open && (parses(content) ? renameQuoted(content, rename) : rename(content));
    result += code.slice(done, at.start) + (open ? open + inside + close : renameQuoted(text, rename));
    done = at.end;
  }
  return result + code.slice(done);
}

function renameInSettings(
  { declarations, files, steps, dropKeys, defines }: Settings,
  rename: Rename,
): Partial<Settings> {
  return {
    declarations: renameInCode(declarations, rename),
    files: Object.fromEntries(
      Object.entries(files).map(([path, text]) => [path, renameInCode(text, rename)]),
    ),
    defines: defines.map((define) => renameInCode(define, rename)),
    dropKeys: dropKeys.map(rename),
    steps: steps.map(({ op, pointer, json, code }) => ({
      op,
      ...(pointer !== undefined && { pointer: renamePointer(pointer, rename) }),
      ...(json !== undefined && { json: renameQuoted(json, rename) }),
      ...(code !== undefined && { code: renameInCode(code, rename) }),
    })),
  };
}

/** a, b, … z, aa, ab. None is longer than it must be, since a literal may have to fit an array. */
function* freshNames(taken: ReadonlySet<string>): Generator<string, never> {
  for (let number = 1; ; number++) {
    let name = '';
    for (let rest = number; rest > 0; rest = Math.floor((rest - 1) / 26))
      name = String.fromCharCode(0x61 + ((rest - 1) % 26)) + name;
    if (!taken.has(name)) yield name;
  }
}

/** For where a text's form matters, and its content does not. */
const STAND_INS: Rename[] = [
  (text) => (/^\s*[[{]/.test(text) && parses(text) ? (text.trim()[0] === '[' ? '[]' : '{}') : text),
  (text) => text.replace(/\p{N}/gu, '1').replace(/\p{L}/gu, 'x'),
  (text) =>
    text
      .replace(/\p{N}/gu, '1')
      .replace(/\p{L}/gu, (letter) => (letter < '\x80' ? 'a' : letter < '\u0800' ? 'é' : '字')),
  (text) => text.replace(/\p{N}/gu, '1'),
];

/** Returns the texts that had to stay as they were. */
export function scrub(search: Search): string[] {
  const { original, value, best } = search;
  const inBytes = best.data instanceof Uint8Array ? scrubBytes(search, best.data) : [];
  const texts = new Set<string>();
  const note: Rename = (text) => (texts.add(text), text);
  for (const each of value ? valuesWithin(value) : [])
    for (const text of [each.key, original?.textOf(each)]) if (text !== undefined) note(text);
  renameInSettings(best.settings, note);

  // What the C++ spells out as a name is shared in any case, and the case reads better with it.
  const words = codeTexts(best.settings).flatMap((text) =>
    tokensOf(text).filter(({ kind }) => kind === 'word'),
  );
  const names = new Set(words.map(({ text }) => text.toLowerCase()));
  const quoted = new Set<string>();
  renameInSettings(best.settings, (text) => (quoted.add(text), text));
  const keys = new Set(value && Array.from(valuesWithin(value), ({ key }) => key));
  const isShared = (text: string): boolean =>
    names.has(text.toLowerCase()) && (quoted.has(text) || keys.has(text));

  let renamed = new Map<string, string>();
  const offer = (more: [string, string][]): boolean => {
    const table = new Map([...renamed, ...more]);
    const rename: Rename = (text) => table.get(text) ?? text;
    const data =
      value &&
      mapValues(value, (each) => ({
        ...each,
        key: each.key && rename(each.key),
        text: table.get(original?.textOf(each) ?? '') ?? each.text,
      }));
    const isTaken = search.accepts(renameInSettings(best.settings, rename), data);
    if (isTaken) renamed = table;
    return isTaken;
  };
  let left = [...texts].filter((text) => /[\p{L}\p{N}]/u.test(text) && !isShared(text)).sort();
  const fresh = freshNames(texts);
  const short = new Map(left.map((text) => [text, fresh.next().value]));
  for (const standIn of [(text: string) => short.get(text) ?? text, ...STAND_INS]) {
    const changing = left.filter((text) => standIn(text) !== text);
    search.removeFrom(changing, (gone) => offer(Array.from(gone, (text) => [text, standIn(text)])));
    left = left.filter((text) => !renamed.has(text));
  }
  return [...inBytes, ...left];
}
