// Carries out a plan of C++ conversions that involve no JSON.
import { hasStringKeys } from '../../model/capabilities.ts';
import { type Type, label } from '../../model/types.ts';
import { type Node, ValueKind } from '../../json/kinds.ts';
import { type Convert, makeArray, mapChildren, unchanged } from '../../json/transform.ts';
import type { Tree } from '../../json/tree.ts';
import { type Filling, Pass, withArticle } from '../pass.ts';
import type { Plan } from '../routes/implicit.ts';
import { arranger, objectToPairs, pairsToObject } from './arrange.ts';
import { numberCast } from './numbers.ts';
import { positionalReader } from './positional.ts';
import { ToJson } from './to-json.ts';

/** The kind of JSON value that holds a range. */
export function shapeOf(type: Type): 'string' | 'object' | 'array' {
  return type.kind === 'string' ? 'string' : type.kind === 'map' && hasStringKeys(type) ? 'object' : 'array';
}

function elementsOf(tree: Tree, node: Node): Node {
  if (tree.kind(node) === ValueKind.Array) return node;
  if (tree.kind(node) === ValueKind.Object) return objectToPairs(tree, node);
  const signed = new Int8Array(tree.bytesOf(node));
  return makeArray(
    tree,
    Int32Array.from(signed, (char) => tree.setNumber(tree.derive(ValueKind.Integer, node), char)),
    node,
  );
}

/** Turns an array of converted elements into a value of the container type. */
export function collector(pass: Pass, type: Type, how: Filling): Convert {
  const { tree } = pass;
  if (type.kind !== 'range' && type.kind !== 'map') {
    return (array) =>
      tree.setBytes(
        tree.derive(ValueKind.String, array),
        Uint8Array.from(tree.children(array), (char) => tree.number(char)),
      );
  }
  const arrange = arranger(pass, type, how);
  // Sorted while still pairs, so that a dropped entry is reported at its own place.
  return shapeOf(type) === 'object'
    ? (pairs) => (pass.failed ? pairs : pairsToObject(tree, arrange(pairs)))
    : arrange;
}

function rangeConverter(pass: Pass, { from, to, element, fill }: Plan & { how: 'range' }): Convert {
  const { tree } = pass;
  const convert = directConverter(pass, element);
  const collect =
    to.kind === 'range' && to.size !== undefined
      ? positionalReader(pass, { type: to, count: to.size, read: unchanged })
      : collector(pass, to, /^(push_back|insert)$/.test(fill) ? 'by_adding' : 'as_range');
  const reason = `As JSON, ${label(from)} is ${withArticle(shapeOf(from))} and ${label(to)} is ${withArticle(shapeOf(to))}.`;
  const retyped = shapeOf(from) === shapeOf(to) ? undefined : pass.cause('retyped', reason, to);
  return (node) => {
    const result = collect(mapChildren(tree, elementsOf(tree, node), convert));
    return retyped ? pass.note(retyped, node, result) : result;
  };
}

export function directConverter(pass: Pass, plan: Plan): Convert {
  const { tree } = pass;
  switch (plan.how) {
    case 'same':
      return unchanged;
    case 'cast': {
      const { from, to } = plan;
      const convert = numberCast(pass, to, { fromLongDouble: from.kind === 'float' });
      if (from.kind !== 'enum' || !from.mapping()) return convert;
      const retyped = pass.cause(
        'retyped',
        `As JSON, ${label(from)} is a name and ${label(to)} is its number.`,
        to,
      );
      return (node) => pass.note(retyped, node, convert(node));
    }
    case 'to-json': {
      const inner = new Pass(tree, { ...pass.dialect, ordered: plan.to.ordered }, pass.stage, pass.ledger);
      return new ToJson(inner).writer(plan.from);
    }
    case 'optional': {
      const convert = directConverter(pass, plan.value);
      return (node) =>
        plan.from.kind === 'optional' && tree.kind(node) === ValueKind.Null ? node : convert(node);
    }
    case 'each': {
      const converters = plan.items.map((item) => directConverter(pass, item));
      return (node) =>
        makeArray(
          tree,
          converters.map((convert, index) => convert(tree.child(node, index))),
          node,
        );
    }
    case 'range':
      return rangeConverter(pass, plan);
  }
}
