// A member without a value is a discarded node. Its payload is zero, or the number of the reason it is unknown.
import { type Node, ValueKind } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';
import type { Pass } from '../pass.ts';

export function isUninitialised(tree: Tree, node: Node): boolean {
  return tree.kind(node) === ValueKind.Discarded && tree.number(node) === 0;
}

export function rejectUnknown({ tree, ledger }: Pass, node: Node): void {
  if (tree.kind(node) === ValueKind.Discarded && tree.number(node) > 0)
    throw ledger.runtime.unknowns[tree.number(node) - 1];
}
