import { ValueKind, isStructured } from '../../json/kinds.ts';
import { type Convert, mapChildren, sortKeys } from '../../json/transform.ts';
import type { Type } from '../../model/types.ts';
import type { Pass } from '../pass.ts';

export const SORTS_KEYS = 'nlohmann::json keeps the keys of an object sorted.';

/** From ordered_json to json. */
export function keySorter(pass: Pass, type: Type): Convert {
  const { tree } = pass;
  const reordered = pass.cause('reordered', SORTS_KEYS, type);
  const sort: Convert = (node) => {
    if (!isStructured(tree.kind(node))) return node;
    const filled = mapChildren(tree, node, sort);
    const sorted = tree.kind(node) === ValueKind.Object ? sortKeys(tree, filled) : filled;
    return sorted === filled ? sorted : pass.note(reordered, node, sorted);
  };
  return sort;
}
