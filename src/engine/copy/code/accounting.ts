// What a conversion did to the data, told from where each value came from: nothing here looks at the code.
import type { Place } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { Mark } from '../../execute/tracing.ts';
import { MADE_UP, NONE, type Node, ValueKind, isStructured } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';
import type { Kind } from '../kinds.ts';

/** Takes a finding. `place` is the line that did it, where that is known more closely than by its function. */
export type Note = (kind: Kind, reason: string, before: Node, after: Node, place?: Place) => void;

export const childrenOf = (tree: Tree, node: Node): Node[] =>
  isStructured(tree.kind(node)) ? tree.children(node) : [];
export function droppedKind({ tree, store, tracing }: Machine, node: Node, parent: Node): Kind {
  const isRepeated = (each: Node): boolean => tracing.has(store.originOf(each), Mark.Repeated);
  if (isRepeated(node) || childrenOf(tree, node).some(isRepeated)) return 'duplicate-dropped';
  return parent !== NONE && tree.kind(parent) === ValueKind.Array ? 'element-dropped' : 'member-dropped';
}

/**
 * Calls `gone` with each largest part of a value of which nothing is kept.
 * Returns whether nothing at all is, in which case the caller has that to report.
 */
export function findGone(
  tree: Tree,
  node: Node,
  isKept: (node: Node) => boolean,
  isSettled: (node: Node) => boolean,
  gone: (node: Node, parent: Node) => void,
): boolean {
  if (isSettled(node)) return false;
  let lost: Node[] | undefined;
  const size = isStructured(tree.kind(node)) ? tree.size(node) : 0;
  for (let index = 0; index < size; index++)
    if (findGone(tree, tree.child(node, index), isKept, isSettled, gone))
      (lost ??= []).push(tree.child(node, index));
  if ((lost?.length ?? 0) === size && !isKept(node)) return true;
  for (const child of lost ?? []) gone(child, node);
  return false;
}

function catchThatTook(node: Node, machine: Machine): Place | undefined {
  const { tree, store, tracing } = machine;
  return (
    tracing.swallowed.get(store.originOf(node)) ??
    childrenOf(tree, node)
      .map((child) => catchThatTook(child, machine))
      .find(Boolean)
  );
}

/** After a from_json: notes the pasted values that reached no member, and decided nothing. */
export function readingAccountant(name: string, machine: Machine, note: Note): (input: Node) => void {
  const { tree, store, tracing } = machine;
  const unkept = `The from_json of ${name} keeps nothing of this value.`;
  const isKept = (node: Node): boolean =>
    tree.has(node, MADE_UP) || tracing.has(store.originOf(node), Mark.Reached | Mark.Tested);
  const isSettled = (node: Node): boolean => tracing.has(store.originOf(node), Mark.Dropped);
  const gone = (node: Node, parent: Node): void => {
    const taken =
      tracing.swallowed.size === 0
        ? undefined
        : (catchThatTook(node, machine) ?? tracing.swallowed.get(store.originOf(parent)));
    if (taken)
      note(
        'swallowed',
        'This catch took an exception about the value, and the value is gone.',
        node,
        NONE,
        taken,
      );
    else note(droppedKind(machine, node, parent), unkept, node, NONE);
  };
  /** The usual case, which needs no lists. */
  const isWhole = (node: Node): boolean => {
    const size = isStructured(tree.kind(node)) ? tree.size(node) : 0;
    for (let index = 0; index < size; index++) if (!isWhole(tree.child(node, index))) return false;
    return size > 0 || isKept(node);
  };
  return (input) => {
    if (isWhole(input) || !findGone(tree, input, isKept, isSettled, gone)) return;
    if (isStructured(tree.kind(input))) for (const child of tree.children(input)) gone(child, input);
    else gone(input, NONE);
  };
}
