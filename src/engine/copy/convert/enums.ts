import { type EnumType, label } from '../../model/types.ts';
import { compareJson, printsAlike } from '../../json/compare.ts';
import { type Node, ValueKind } from '../../json/kinds.ts';
import { type Convert, parseAside, unchanged } from '../../json/transform.ts';
import type { Pass } from '../pass.ts';
import { numberCast } from './numbers.ts';

interface Pair {
  value: bigint;
  json: Node;
}

/** The macro's pairs, parsed when the first value needs them. */
function pairsOf(pass: Pass, mapping: { value: bigint; json: string }[]): (near: Node) => Pair[] {
  const { tree } = pass;
  let pairs: Pair[] | undefined;
  return (near) =>
    (pairs ??= mapping.map(({ value, json }) => {
      const node = parseAside(tree, json, near, pass.dialect);
      // A literal such as 1 is an int, where parsed text gives an unsigned number.
      if (tree.kind(node) === ValueKind.Unsigned && tree.number(node) < 2 ** 63)
        tree.tags[node] += ValueKind.Integer - ValueKind.Unsigned;
      return { value, json: node };
    }));
}

export function enumReader(pass: Pass, type: EnumType): Convert {
  const { tree } = pass;
  const mapping = type.mapping();
  if (!mapping) {
    return numberCast(pass, type.underlying, {
      blame: type,
      otherwise: (node) => pass.wrongKind(node, type, 'number', label(type)),
    });
  }
  const pairs = pairsOf(pass, mapping);
  const fallback = pass.cause(
    'enum-fallback',
    `${label(type)} has no such name, so it becomes the first of its list, ${mapping[0].json}.`,
    type,
  );
  const kind = type.underlying.signed ? ValueKind.Integer : ValueKind.Unsigned;
  return (node) => {
    const match = pairs(node).find(({ json }) => compareJson(tree, json, node) === 0);
    if (!match) pass.note(fallback, node, pairs(node)[0].json);
    return tree.setInteger(tree.derive(kind, node), (match ?? mapping[0]).value);
  };
}

export function enumWriter(pass: Pass, type: EnumType): Convert {
  const { tree } = pass;
  const mapping = type.mapping();
  if (mapping) {
    const pairs = pairsOf(pass, mapping);
    const fallback = pass.cause(
      'enum-fallback',
      `This value of ${label(type)} has no name, so it is written as the first of the list.`,
      type,
    );
    return (node) => {
      const match = pairs(node).find(({ value }) => value === tree.integer(node));
      const result = tree.restate((match ?? pairs(node)[0]).json, node);
      return match ? result : pass.note(fallback, node, result);
    };
  }
  if (type.underlying.signed || pass.dialect.library === '3.12.0') return unchanged;
  const wrapped = pass.cause(
    'wrapped',
    `${pass.dialect.library} writes every enum as a signed integer.`,
    type,
  );
  return (node) => {
    const result = tree.setInteger(
      tree.derive(ValueKind.Integer, node),
      BigInt.asIntN(64, tree.integer(node)),
    );
    return printsAlike(tree, node, result) ? result : pass.note(wrapped, node, result);
  };
}
