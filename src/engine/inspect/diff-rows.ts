// Two views side by side, paired by provenance.
import type { View } from '../copy/request.ts';
import { Run } from '../copy/run.ts';
import { jsonOf } from '../copy/way-back.ts';
import { IntList } from '../json/buffers.ts';
import { printsAlike } from '../json/compare.ts';
import { preview } from '../json/dump.ts';
import { NONE, type Node } from '../json/kinds.ts';
import { Tree } from '../json/tree.ts';
import { align, areSameContainerKind } from './align.ts';
import { type Children, Outline, type Rows, mapRows } from './outline.ts';
import { type ValueCell, cellOf, keyAt } from './tree-rows.ts';

export type Change = 'same' | 'changed' | 'inside' | 'added' | 'removed' | 'moved';

export interface DiffRow {
  depth: number;
  isOpen?: boolean;
  change: Change;
  left?: ValueCell;
  right?: ValueCell;
  origin: Node;
}

/** NONE on the side where there is no value. */
interface Pair {
  left: Node;
  right: Node;
  keys: [string, string];
  isMoved?: boolean;
}

function changeOf(tree: Tree, { left, right, isMoved }: Pair): Change {
  if (left === NONE || right === NONE) return left === NONE ? 'added' : 'removed';
  if (printsAlike(tree, left, right)) return isMoved ? 'moved' : 'same';
  return areSameContainerKind(tree, left, right) ? 'inside' : 'changed';
}

/** The right side's children in their order, each removed one where it stood on the left. */
function pairChildren(tree: Tree, left: Node, right: Node, onlyChanges: boolean): Children<Pair> {
  const { partners, matched } = align(tree, left, right);
  const rows = new IntList();
  const add = (from: number, to: number, isMoved: boolean): void => {
    if (
      onlyChanges &&
      !isMoved &&
      from >= 0 &&
      to >= 0 &&
      printsAlike(tree, tree.child(left, from), tree.child(right, to))
    )
      return;
    for (const word of [from, to, Number(isMoved)]) rows.push(word);
  };
  let next = 0;
  const addRemovedBefore = (end: number): void => {
    for (; next < end; next++) if (!matched[next]) add(next, -1, false);
  };
  for (let index = 0; index < partners.length; index++) {
    const partner = partners[index];
    const isMoved = partner >= 0 && partner < next;
    addRemovedBefore(partner + 1);
    add(partner, index, isMoved);
  }
  addRemovedBefore(matched.length);
  return {
    size: rows.length / 3,
    at(index) {
      const [from, to, isMoved] = rows.data.subarray(3 * index, 3 * index + 3);
      const side = (container: Node, at: number): [Node, string] =>
        at < 0 ? [NONE, ''] : [tree.child(container, at), keyAt(tree, container, at)];
      const [[before, leftKey], [after, rightKey]] = [side(left, from), side(right, to)];
      return { left: before, right: after, keys: [leftKey, rightKey], isMoved: isMoved === 1 };
    },
  };
}

export function diffRows(run: Run, views: [View, View], onlyChanges: boolean): Rows<DiffRow> | undefined {
  const { tree } = run;
  const [first, second] = views.map((view) => jsonOf(run, view));
  if (first === undefined || second === undefined) return undefined;
  const arePaired = ({ left, right }: Pair): boolean =>
    left !== NONE && right !== NONE && areSameContainerKind(tree, left, right);
  const canOpen = (pair: Pair): boolean =>
    arePaired(pair) && tree.size(pair.left) + tree.size(pair.right) > 0;
  const outline = new Outline<Pair>(
    { left: first, right: second, keys: views },
    {
      canOpen,
      invites: (pair) => pair.keys === views || changeOf(tree, pair) === 'inside',
      children: ({ left, right }) => pairChildren(tree, left, right, onlyChanges),
    },
  );
  return mapRows(outline, ({ item, ...place }) => {
    const cell = (node: Node, key: string): ValueCell | undefined =>
      node === NONE
        ? undefined
        : { ...cellOf(tree, node, key), ...(!place.isOpen && { text: preview(tree, node, 120) }) };
    const origin = tree.origin(item.left === NONE ? item.right : item.left);
    return {
      ...place,
      change: changeOf(tree, item),
      left: cell(item.left, item.keys[0]),
      right: cell(item.right, item.keys[1]),
      origin,
    };
  });
}
