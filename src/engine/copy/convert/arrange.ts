// What sets and maps do to the elements that they are given: sort them, and drop repeats.
import { keyOf } from '../../model/capabilities.ts';
import { type MapType, type RangeType, label } from '../../model/types.ts';
import { printsAlike } from '../../json/compare.ts';
import { dependsOnOpenOrder, refusal } from '../../json/errors.ts';
import { type Node, OPEN_ORDER, ValueKind } from '../../json/kinds.ts';
import { type Compare, type Order, type Rank, smallSetSorter, sortedIndices } from '../../json/sort.ts';
import { type Convert, makeArray, makeObject, pickChildren, unchanged } from '../../json/transform.ts';
import type { Tree } from '../../json/tree.ts';
import type { Filling, Pass } from '../pass.ts';
import { checkSurelyDistinct, holdsOpenOrder } from './open-order.ts';
import { comparator, ranker } from './order.ts';

/**
 * std::inserter offers each element next to the one before it. So among equals, one that follows a
 * smaller element goes to the front, and one that follows a larger element goes to the back.
 */
function withInserterTies(count: number, compare: Compare): Compare {
  const ranks = new Int32Array(count);
  for (let index = 1; index < count; index++) {
    const order = compare(index - 1, index);
    ranks[index] = order === 0 ? ranks[index - 1] : order < 0 ? -index : index;
  }
  return (a, b) => compare(a, b) || ranks[a] - ranks[b];
}

export function arranger(pass: Pass, type: RangeType | MapType, how: Filling): Convert {
  const { order, unique } = type.container;
  if (type.kind === 'range' && type.custom?.runsCode) return pass.ledger.runtime.filler(pass, type, how);
  if (order === 'kept') return unchanged;
  const { tree } = pass;
  const name = label(type);
  const things = type.kind === 'map' ? 'keys' : 'elements';
  const duplicate = pass.cause('duplicate-dropped', `${name} keeps only the first of equal ${things}.`, type);
  const reordered = pass.cause('reordered', `${name} keeps its ${things} sorted.`, type);
  const unordered = pass.cause(
    'unordered',
    `${name} holds its ${things} in an order that C++ leaves open; they are shown as they came.`,
    type,
  );
  const compareKeys = type.isComparedByCode
    ? pass.ledger.runtime.comparator(pass, type)
    : comparator(tree, keyOf(type));
  const direction = type.descending ? -1 : 1;

  let container: Node;
  const isSet = type.kind === 'range';
  const keyAt = (index: number): Node => {
    if (isSet) return tree.child(container, index);
    return tree.kind(container) === ValueKind.Object
      ? tree.key(container, index)
      : tree.child(tree.child(container, index), 0);
  };
  const unlessNaN = (result: number, index: number): number => {
    if (!Number.isNaN(result)) return result;
    throw refusal(`NaN has no place in the order of ${name}, so what it holds is not modelled.`, {
      node: keyAt(index),
    });
  };
  /** Marks each element that sorting found equal to another. No sort can miss one. */
  let tied: Uint8Array | undefined;
  const compare: Compare = (a, b) => {
    const result = unlessNaN(compareKeys(keyAt(a), keyAt(b)), a);
    if (result === 0) {
      tied ??= new Uint8Array(tree.size(container));
      tied[a] = tied[b] = 1;
    }
    return result * direction;
  };
  const rankKey = type.isComparedByCode ? undefined : ranker(tree, keyOf(type));
  const flip = type.descending ? -1 : 0;
  const rank: Rank | undefined =
    rankKey && ((index, level) => (unlessNaN(rankKey(keyAt(index), level), index) ^ flip) >>> 0);

  const holdsNumbers =
    type.kind === 'range' && (type.element.kind === 'integer' || type.element.kind === 'float');
  const sortSmallSet = holdsNumbers && !type.isComparedByCode ? smallSetSorter(tree, direction) : undefined;

  const dropRepeats = (sorted: Order): Order => {
    let kept = 0;
    for (let position = 0; position < sorted.length; position++) {
      const index = sorted[position];
      if (kept === 0 || !tied?.[index] || compare(sorted[kept - 1], index) !== 0) {
        sorted[kept++] = index;
        continue;
      }
      const [first, repeat] = [tree.child(container, sorted[kept - 1]), tree.child(container, index)];
      if (tree.has(container, OPEN_ORDER) && !printsAlike(tree, first, repeat))
        throw dependsOnOpenOrder(repeat, 'which of two is kept');
      if (order === 'hashed' && keyOf(type).kind === 'json' && tree.kind(first) !== tree.kind(repeat)) {
        throw refusal(
          'These two numbers are equal but hash differently, so whether both are kept is left open.',
          { node: repeat },
        );
      }
      pass.note(duplicate, repeat);
    }
    return sorted.slice(0, kept);
  };

  /** Whether the order of any key is open, and with it the way that it compares. */
  const checkOpenKeys = (kept: Order): boolean => {
    const areOpen = kept.some((index: number) => holdsOpenOrder(tree, keyAt(index)));
    if (areOpen && unique) checkSurelyDistinct(tree, Array.from(kept, keyAt));
    return areOpen;
  };

  return (node) => {
    const size = tree.size(node);
    if (size < 2 || pass.failed) return node;
    container = node;
    tied = undefined;
    const sorted =
      sortSmallSet?.(node) ??
      sortedIndices(size, how === 'by_inserter' && !unique ? withInserterTies(size, compare) : compare, rank);
    const kept = unique && tied ? dropRepeats(sorted) : sorted;
    const hasOpenKeys = !rankKey && checkOpenKeys(kept);
    if (order === 'hashed') {
      const asTheyCame = Array.isArray(kept) ? kept.sort((a, b) => a - b) : kept.sort();
      return pass.note(unordered, node, pickChildren(tree, node, asTheyCame, OPEN_ORDER));
    }
    let moved = false;
    for (let position = 1; position < kept.length && !moved; position++)
      moved = kept[position] < kept[position - 1];
    if (!moved && kept.length === size && !hasOpenKeys && !tree.has(node, OPEN_ORDER)) return node;
    const result = pickChildren(tree, node, kept, hasOpenKeys ? OPEN_ORDER : 0);
    return moved ? pass.note(reordered, node, result) : result;
  };
}

/** An array of [string, value] pairs as an object, with any repeated keys still in it. */
export function pairsToObject(tree: Tree, pairs: Node): Node {
  const links = tree
    .children(pairs)
    .flatMap((pair) => [tree.keys.ofString(tree.child(pair, 0)), tree.child(pair, 1)]);
  const object = makeObject(tree, links, pairs);
  tree.tags[object] |= tree.tag(pairs) & OPEN_ORDER;
  return object;
}

export function objectToPairs(tree: Tree, object: Node): Node {
  const pairs = tree
    .children(object)
    .map((value, index) =>
      tree.setLinks(tree.derive(ValueKind.Array, value), [
        tree.restate(tree.key(object, index), value),
        value,
      ]),
    );
  return makeArray(tree, pairs, object);
}
