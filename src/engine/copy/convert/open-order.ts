// Where the order of an unordered container decides more than order.
import { dump } from '../../json/dump.ts';
import { dependsOnOpenOrder } from '../../json/errors.ts';
import { type Node, OPEN_ORDER, ValueKind, isStructured } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';

/** Whether the order is open anywhere within a value. */
export function holdsOpenOrder(tree: Tree, node: Node): boolean {
  if (!isStructured(tree.kind(node))) return false;
  if (tree.has(node, OPEN_ORDER) && tree.size(node) > 1) return true;
  for (let index = 0; index < tree.size(node); index++)
    if (holdsOpenOrder(tree, tree.child(node, index))) return true;
  return false;
}

/** A text that two values share if they differ only in order. */
export function withoutOrder(tree: Tree, node: Node): string {
  if (!isStructured(tree.kind(node))) return dump(tree, node, { lenient: true });
  const isObject = tree.kind(node) === ValueKind.Object;
  const parts = tree
    .children(node)
    .map(
      (child, index) => `${isObject ? tree.text(tree.key(node, index)) : ''}:${withoutOrder(tree, child)}`,
    );
  return `[${parts.sort().join()}]`;
}

/** Refuses a set that keeps two elements which, in another order, would be equal. */
export function checkSurelyDistinct(tree: Tree, keys: Node[]): void {
  const seen = new Map<string, Node>();
  for (const key of keys) {
    const text = withoutOrder(tree, key);
    const twin = seen.get(text);
    if (twin !== undefined && (holdsOpenOrder(tree, key) || holdsOpenOrder(tree, twin)))
      throw dependsOnOpenOrder(key, 'whether two are equal');
    seen.set(text, key);
  }
}
