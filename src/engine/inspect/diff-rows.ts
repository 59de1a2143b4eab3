// Two views side by side, paired by provenance.
import type { View } from '../copy/request.ts';
import { Run } from '../copy/run.ts';
import { jsonOf } from '../copy/way-back.ts';
import { IntList } from '../json/buffers.ts';
import { compareScalars, exactNumber, printsAlike } from '../json/compare.ts';
import { preview } from '../json/dump.ts';
import { NONE, type Node, ValueKind, isNumber } from '../json/kinds.ts';
import { Tree } from '../json/tree.ts';
import { align, areSameContainerKind } from './align.ts';
import { type Children, Outline, type Rows, mapRows } from './outline.ts';
import { type ValueCell, cellOf, keyAt } from './tree-rows.ts';

/** `respelled` is the same value in another form, as 1 and 1.0 are. */
export type Change = 'same' | 'respelled' | 'changed' | 'inside' | 'added' | 'removed' | 'moved';

export interface DiffRow {
  depth: number;
  isOpen?: boolean;
  change: Change;
  left?: ValueCell;
  right?: ValueCell;
  origin: Node;
}

export interface DiffOptions {
  /** Leaves out what has the same value on both sides. */
  onlyChanges?: boolean;
  /** For one column: a changed value takes two rows, each with one side. */
  isStacked?: boolean;
}

/** NONE on the side where there is no value. */
interface Pair {
  left: Node;
  right: Node;
  keys: [string, string];
  isMoved?: boolean;
  /** The one side that its row shows. */
  only?: 'left' | 'right';
}

const enum Layout {
  InPlace,
  Moved,
  LeftOnly,
  RightOnly,
}

/** Like `printsAlike`, but a number may be written in another way. */
function holdsAlike(tree: Tree, left: Node, right: Node): boolean {
  if (left === right) return true;
  if (isNumber(tree.kind(left)) && isNumber(tree.kind(right)))
    return (
      compareScalars(exactNumber(tree, left), exactNumber(tree, right)) === 0 ||
      printsAlike(tree, left, right)
    );
  if (!areSameContainerKind(tree, left, right)) return printsAlike(tree, left, right);
  if (tree.size(left) !== tree.size(right)) return false;
  for (let index = 0; index < tree.size(left); index++) {
    if (tree.kind(left) === ValueKind.Object && tree.key(left, index) !== tree.key(right, index))
      return false;
    if (!holdsAlike(tree, tree.child(left, index), tree.child(right, index))) return false;
  }
  return true;
}

function changeOf(tree: Tree, { left, right, isMoved }: Pair): Change {
  if (left === NONE || right === NONE) return left === NONE ? 'added' : 'removed';
  if (holdsAlike(tree, left, right))
    return isMoved ? 'moved' : printsAlike(tree, left, right) ? 'same' : 'respelled';
  return areSameContainerKind(tree, left, right) ? 'inside' : 'changed';
}

/** The right side's children in their order, each removed one where it stood on the left. */
function pairChildren(
  tree: Tree,
  left: Node,
  right: Node,
  { onlyChanges, isStacked }: DiffOptions,
): Children<Pair> {
  const { partners, matched } = align(tree, left, right);
  const rows = new IntList();
  const push = (from: number, to: number, layout: Layout): void => {
    for (const word of [from, to, layout]) rows.push(word);
  };
  const add = (from: number, to: number, isMoved: boolean): void => {
    if (from >= 0 && to >= 0 && (onlyChanges || isStacked)) {
      const [before, after] = [tree.child(left, from), tree.child(right, to)];
      if (onlyChanges && !isMoved && holdsAlike(tree, before, after)) return;
      if (isStacked && !areSameContainerKind(tree, before, after) && !holdsAlike(tree, before, after)) {
        push(from, to, Layout.LeftOnly);
        return push(from, to, Layout.RightOnly);
      }
    }
    push(from, to, isMoved ? Layout.Moved : Layout.InPlace);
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
      const [from, to] = rows.data.subarray(3 * index, 3 * index + 2);
      const layout: Layout = rows.data[3 * index + 2];
      const side = (container: Node, at: number): [Node, string] =>
        at < 0 ? [NONE, ''] : [tree.child(container, at), keyAt(tree, container, at)];
      const [[before, leftKey], [after, rightKey]] = [side(left, from), side(right, to)];
      const only = layout === Layout.LeftOnly ? 'left' : layout === Layout.RightOnly ? 'right' : undefined;
      return {
        left: before,
        right: after,
        keys: [leftKey, rightKey],
        isMoved: layout === Layout.Moved,
        only,
      };
    },
  };
}

export function diffRows(
  run: Run,
  views: [View, View],
  options: DiffOptions = {},
): Rows<DiffRow> | undefined {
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
      invites: (pair) => pair.keys === views || /inside|respelled/.test(changeOf(tree, pair)),
      children: ({ left, right }) => pairChildren(tree, left, right, options),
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
      left: cell(item.only === 'right' ? NONE : item.left, item.keys[0]),
      right: cell(item.only === 'left' ? NONE : item.right, item.keys[1]),
      origin,
    };
  });
}
