// Reading by position: std::array, C arrays, pairs and tuples.
import { type Type, label } from '../../model/types.ts';
import { dependsOnOpenOrder } from '../../json/errors.ts';
import { type Node, OPEN_ORDER, ValueKind, typeName } from '../../json/kinds.ts';
import { type Convert, mapChildren } from '../../json/transform.ts';
import { type Pass, withArticle } from '../pass.ts';

export interface Positions {
  type: Type;
  count: number;
  /** One reader for all positions, or one for each. */
  read: Convert | Convert[];
  /** g++ evaluates a call's arguments from the right, which decides the first exception. */
  fromTheRight?: boolean;
  /** Goes straight to at(), without first asking whether the value is an array. */
  unchecked?: boolean;
  name?: string;
}

export function positionalReader(pass: Pass, positions: Positions): Convert {
  const { tree } = pass;
  const { type, count, read, fromTheRight, unchecked, name = label(type) } = positions;
  const elements = `${count} element${count === 1 ? '' : 's'}`;
  const dropped = pass.cause(
    'element-dropped',
    `${name} takes the first ${elements} and ignores the rest.`,
    type,
  );

  const notArray = (node: Node): Node => {
    if (!unchecked) return pass.wrongKind(node, type, 'array', name);
    const found = typeName(tree.kind(node));
    return pass.throws(
      node,
      type,
      304,
      `cannot use at() with ${found}`,
      `${name} is read from an array, and this is ${withArticle(found)}.`,
    );
  };
  const tooShort = (node: Node, index: number): Node =>
    pass.throws(
      node,
      type,
      401,
      `array index ${index} is out of range`,
      `${name} needs ${elements}, and this array has fewer.`,
    );

  const general = (node: Node): Node => {
    const size = tree.size(node);
    const taken = Math.min(size, count);
    if (tree.has(node, OPEN_ORDER) && size >= count && (size > count || Array.isArray(read))) {
      throw dependsOnOpenOrder(node, `what ${name} takes`);
    }
    if (size < count && fromTheRight) tooShort(node, count - 1);
    const start = tree.links.extend(taken);
    for (let turn = 0; turn < taken; turn++) {
      const index = fromTheRight ? taken - 1 - turn : turn;
      const item = (Array.isArray(read) ? read[index] : read)(tree.child(node, index));
      tree.links.data[start + index] = item;
    }
    if (size < count && !fromTheRight) tooShort(node, size);
    for (let index = count; index < size; index++) pass.note(dropped, tree.child(node, index));
    return tree.setSpan(tree.derive(ValueKind.Array, node), start, taken);
  };

  return (node) => {
    if (tree.kind(node) !== ValueKind.Array) return notArray(node);
    return tree.size(node) === count && !Array.isArray(read) ? mapChildren(tree, node, read) : general(node);
  };
}
