// A string that holds JSON, where that JSON itself was wanted.
import { NONE, type Node, ValueKind } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';

/** The library's complaints about a string in the place of an object or an array, and those that users write. */
const WANTS_STRUCTURE = /cannot use .* with string|unresolved reference token|\b(object|array)\b/i;
const OPENS_JSON = /^[\s[{"]$/;

/** What a text holds once it is parsed as often as it can be, and how often that is. */
function unwrap(text: string, times: number = 1): { value: unknown; times: number } | undefined {
  if (!/^\s*(\{[^]*\}|\[[^]*\]|"[[{"\\][^]*")\s*$/.test(text)) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'string' ? unwrap(value, times + 1) : { value, times };
  } catch {
    return undefined;
  }
}

/** A sentence to follow the reason of an exception; empty if it has another cause. */
export function encodedTwice(tree: Tree, node: Node | undefined, what: string): string {
  if (node === undefined || node === NONE || tree.kind(node) !== ValueKind.String || tree.size(node) < 2)
    return '';
  if (!OPENS_JSON.test(String.fromCharCode(tree.bytes.data[tree.start(node)]))) return '';
  const inner = WANTS_STRUCTURE.test(what) ? unwrap(tree.text(node)) : undefined;
  if (!inner) return '';
  const held = Array.isArray(inner.value) ? 'an array' : 'an object';
  const times = inner.times === 1 ? 'twice' : `${inner.times + 1} times`;
  return ` The string holds ${held} as JSON text, so it is encoded ${times}: read it as a string and json::parse that, or leave out the dump() where it is written.`;
}
