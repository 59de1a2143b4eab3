// A generic function that fills any container by push_back(v) or insert(v), whichever it has.
import { compileError, notModelled } from '../../cpp/rejection.ts';
import { type MapType, type RangeType, type Type, label, partsOf } from '../../model/types.ts';
import { type Node, ValueKind } from '../../json/kinds.ts';
import { type Convert, makeArray, mapChildren } from '../../json/transform.ts';
import { collector, shapeOf } from '../convert/direct.ts';
import type { FromJson } from '../convert/from-json.ts';
import { positionalReader } from '../convert/positional.ts';
import type { Tally } from '../findings.ts';
import type { Requirements } from './requirements.ts';

export function checkDeserialisable(type: Type, requirements: Requirements): void {
  if (type.kind === 'tuple' && type.isPair)
    return type.items.forEach((item) => checkDeserialisable(item, requirements));
  if (type.kind === 'binary') throw notModelled('Deserialise into binary_t is not modelled.', type.at);
  if (type.kind !== 'range' && type.kind !== 'map' && !(type.kind === 'string' && type.isPath))
    return requirements.readable(type);
  const { pushBack = false, insertValue = false } = type.kind === 'string' ? {} : type.container;
  if (pushBack === insertValue) {
    const has = pushBack ? 'has both, so the call is ambiguous' : 'has neither';
    throw compileError(
      `Deserialise needs exactly one of push_back(v) and insert(v), and ${label(type)} ${has}.`,
      type.at,
    );
  }
  if (type.kind !== 'string' && type.custom?.defaultConstructible === false) {
    throw compileError(
      `Deserialise starts from an empty ${label(type)}, which has no default constructor.`,
      type.at,
    );
  }
  for (const part of partsOf(type)) checkDeserialisable(part, requirements);
}

function pairReader(fromJson: FromJson, type: Type, items: Type[], name?: string): Convert {
  const read = items.map((item) => deserialiser(fromJson, item));
  return positionalReader(fromJson.pass, { type, count: 2, read, unchecked: true, name });
}

function rangeReader(fromJson: FromJson, type: RangeType | MapType): Convert {
  const { pass } = fromJson;
  const { tree } = pass;
  const read =
    type.kind === 'range'
      ? deserialiser(fromJson, type.element)
      : pairReader(fromJson, type, [type.key, type.value], `An entry of ${label(type)}`);
  const collect = collector(pass, type, 'by_adding');
  const retyped = (reason: string): Tally => pass.cause('retyped', reason, type);
  const fromObject = retyped('Iterating an object gives its values, so its keys are lost.');
  const fromNull = retyped('Iterating null gives nothing, so it becomes an empty container.');
  const fromScalar = retyped(
    'Iterating a single value gives that value once, so it becomes a container of one.',
  );
  const fromPairs =
    shapeOf(type) === 'object'
      ? retyped(`As JSON, ${label(type)} is an object, and this was an array.`)
      : undefined;

  return (node: Node) => {
    const kind = tree.kind(node);
    const [cause, items] =
      kind === ValueKind.Array
        ? [fromPairs, undefined]
        : kind === ValueKind.Object
          ? [fromObject, tree.children(node)]
          : kind === ValueKind.Null
            ? [fromNull, []]
            : [fromScalar, [node]];
    const result = collect(mapChildren(tree, items ? makeArray(tree, items, node) : node, read));
    const isStillEmptyObject = kind === ValueKind.Object && fromPairs && tree.size(node) === 0;
    return cause && !isStillEmptyObject ? pass.note(cause, node, result) : result;
  };
}

export function deserialiser(fromJson: FromJson, type: Type): Convert {
  if (type.kind === 'range' || type.kind === 'map') return rangeReader(fromJson, type);
  return type.kind === 'tuple' && type.isPair
    ? pairReader(fromJson, type, type.items)
    : fromJson.reader(type);
}
