import { type DataSite, libraryError } from './errors.ts';
import { NONE, type Node, ValueKind, isStructured } from './kinds.ts';
import type { Tree } from './tree.ts';

const SIZE_MAX = 2n ** 64n - 1n;

export function escapeToken(key: string): string {
  return key.replaceAll('~', '~0').replaceAll('/', '~1');
}

export function unescapeToken(token: string): string {
  return token.includes('~') ? token.replaceAll('~1', '/').replaceAll('~0', '~') : token;
}

/** The reference tokens of a JSON Pointer, with the library's errors. */
export function parsePointer(pointer: string): string[] {
  if (pointer === '') return [];
  if (!pointer.startsWith('/')) {
    throw libraryError(
      107,
      `parse error at byte 1: JSON pointer must be empty or begin with '/' - was: '${pointer}'`,
    );
  }
  if (/~(?![01])/.test(pointer)) {
    throw libraryError(108, "parse error: escape character '~' must be followed with '0' or '1'");
  }
  return pointer.slice(1).split('/').map(unescapeToken);
}

/** A token as an array index. Past 2^53 it is only near the truth, which no array reaches. */
export function arrayIndex(token: string, site: DataSite): number {
  // The library counts bytes, so one character outside ASCII is a long token.
  const isLong = token.length > 1 || token > '\x7f';
  if (isLong && token[0] === '0') {
    throw libraryError(106, `parse error: array index '${token}' must not begin with '0'`, site);
  }
  if (isLong && !/^[1-9]/.test(token))
    throw libraryError(109, `parse error: array index '${token}' is not a number`, site);
  if (!/^\d{1,20}$/.test(token) || BigInt(token) > SIZE_MAX) {
    throw libraryError(404, `unresolved reference token '${token}'`, site);
  }
  if (BigInt(token) === SIZE_MAX) throw libraryError(410, `array index ${token} exceeds size_type`, site);
  return Number(token);
}

/** The value at a pointer, or NONE. */
export function lookUp(tree: Tree, root: Node, pointer: string): Node {
  let node = root;
  for (const token of parsePointer(pointer)) {
    const kind = tree.kind(node);
    if (kind === ValueKind.Object) node = tree.find(node, tree.keys.ofText(token));
    else if (kind === ValueKind.Array && /^(0|[1-9]\d*)$/.test(token) && Number(token) < tree.size(node)) {
      node = tree.child(node, Number(token));
    } else node = NONE;
    if (node === NONE) break;
  }
  return node;
}

/** Gives the JSON Pointer of any value within a root, after the root's own. The way down is searched once, on first use. */
export function pathsWithin(
  tree: Tree,
  root: Node,
  pathOfRoot: () => string = () => '',
): (node: Node) => string {
  let parents: Map<Node, [parent: Node, index: number]> | undefined;
  const search = (): Map<Node, [Node, number]> => {
    const found = new Map<Node, [Node, number]>();
    const pending = [root];
    for (const parent of pending)
      for (const [index, child] of (isStructured(tree.kind(parent)) ? tree.children(parent) : []).entries()) {
        if (!found.has(child)) found.set(child, [parent, index]);
        pending.push(child);
      }
    return found;
  };
  const pathOf = (node: Node): string => {
    const [parent, index] = (parents ??= search()).get(node) ?? [];
    if (parent === undefined || index === undefined) return pathOfRoot();
    return `${pathOf(parent)}/${tree.kind(parent) === ValueKind.Array ? index : escapeToken(tree.text(tree.key(parent, index)))}`;
  };
  return pathOf;
}
