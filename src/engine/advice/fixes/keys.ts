// Reading the key that the data has, where a struct asks for one that is spelled otherwise.
import type { Settings } from '../../copy/request.ts';
import { didYouMean } from '../../cpp/suggest.ts';
import { type StructType, readsOf } from '../../model/types.ts';
import { quoteKey } from '../infer/struct-text.ts';
import { directMacro, handWritten, simpleNameOf } from './classes.ts';
import { type Proposal, tokensAt } from './edit.ts';
import { jsonOfLiteral } from './literals.ts';
import { spelledOut } from './spell-out.ts';

/** A name without its case, its separators and the prefix that marks a member. */
const essence = (key: string): string =>
  key
    .replace(/^m_|^m(?=[A-Z])/, '')
    .replace(/[^\p{L}\d]/gu, '')
    .toLowerCase();

/** The keys that a from_json may ask for: those of its table, and every string in its text. */
export function keysRead(settings: Settings, type: StructType): Set<string> {
  const body = handWritten(type, 'reading')?.body;
  const strings = (body ? tokensAt(settings, body) : []).flatMap(({ kind, text }) => {
    const json = kind === 'string' ? jsonOfLiteral(text.replaceAll('\t', '\\t')) : undefined;
    return json === undefined ? [] : (JSON.parse(json) as string);
  });
  return new Set([...readsOf(type).map(({ key }) => key), ...strings]);
}

/** For each key that is asked for and not there, the unread key that most likely stands for it. */
export function likelyRenames(read: ReadonlySet<string>, present: ReadonlySet<string>): Map<string, string> {
  const unread = new Set([...present].filter((key) => !read.has(key)));
  const renames = new Map<string, string>();
  const matchers = [
    (key: string): string | undefined => [...unread].find((other) => essence(other) === essence(key)),
    // One letter is all that tells "min" from "max", or "line1" from "line2".
    (key: string): string | undefined => {
      const long = [...unread].filter(
        (other) => essence(other).length > 4 && other.replace(/\D/g, '') === key.replace(/\D/g, ''),
      );
      const near = didYouMean(essence(key), long.map(essence));
      return long.find((other) => essence(other) === near && isOneSlip(essence(other), essence(key)));
    },
  ];
  for (const match of matchers)
    for (const key of read) {
      const found = present.has(key) || renames.has(key) || essence(key) === '' ? undefined : match(key);
      if (found !== undefined && unread.delete(found)) renames.set(key, found);
    }
  return renames;
}

/** Whether two near words differ by a letter more or less, or by the order of their letters. */
function isOneSlip(a: string, b: string): boolean {
  const sorted = (word: string): string => word.split('').sort().join('');
  return Math.abs(a.length - b.length) === 1 || sorted(a) === sorted(b);
}

/** Changes keys in both directions, so that the struct still reads what it writes. */
export function renameKeys(
  settings: Settings,
  type: StructType,
  renames: ReadonlyMap<string, string>,
): Proposal[] {
  if (renames.size === 0) return [];
  const [[old, key]] = renames;
  const title = `Read "${key}" instead of "${old}"${renames.size > 1 ? `, and ${renames.size - 1} more` : ''}`;
  const macro = directMacro(settings, type);
  const literals = new Map([...renames].map(([from, to]) => [quoteKey(from), quoteKey(to)]));
  const edits = macro
    ? [
        spelledOut(settings, macro, (fields) =>
          fields.map((field) => ({ ...field, key: renames.get(field.key) ?? field.key })),
        ),
      ]
    : (['reading', 'writing'] as const).flatMap((direction) => {
        const body = handWritten(type, direction)?.body;
        const tokens = body ? tokensAt(settings, body) : [];
        // A key opens a call, an index or a pair. Elsewhere the same text is a value.
        return tokens.flatMap(({ text, at }, index) => {
          const literal = /^[([{]$/.test(tokens[index - 1]?.text ?? '') ? literals.get(text) : undefined;
          return literal === undefined ? [] : { at, text: literal };
        });
      });
  return edits.length > 0 ? [{ title, edits, classes: [simpleNameOf(type)] }] : [];
}
