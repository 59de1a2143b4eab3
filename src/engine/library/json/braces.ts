// A basic_json that is made from a braced list.
import type { Call, Code } from '../../cpp/meaning/code.ts';
import type { ClassType } from '../../cpp/meaning/entities.ts';
import { Json } from '../../execute/json-value.ts';
import type { Machine, Run } from '../../execute/machine.ts';
import { essential, siteOf } from '../../execute/operands.ts';
import { jsonError } from '../../execute/signals.ts';
import { Mark } from '../../execute/tracing.ts';
import { type List } from '../../execute/values.ts';
import { NONE, type Node, ValueKind } from '../../json/kinds.ts';
import { type Row } from '../rows.ts';
import { isJson, isOrderedJson } from './conversions.ts';
import { literalKey } from './keyed.ts';

const looksLikeMember = (json: Json): boolean =>
  json.isArray && json.length === 2 && json.items[0].kind === ValueKind.String;

export function keyFrom(json: Json, machine: Machine): Node {
  machine.tracing.mark(json.origin, Mark.Tested | Mark.Keyed);
  return machine.tree.keys.ofString(json.toNode());
}

/** The rule for braces: a list of [string, value] pairs is an object. */
export function fromList(
  empty: Json,
  { items }: List,
  wanted: ValueKind | undefined,
  machine: Machine,
): Json {
  const values = items as Json[];
  const isObject = wanted !== ValueKind.Array && values.every(looksLikeMember);
  if (wanted === ValueKind.Object && !isObject)
    throw jsonError(301, 'cannot create object from initializer list');
  empty.reset(isObject ? ValueKind.Object : ValueKind.Array);
  for (const value of values) {
    if (isObject) empty.emplace(keyFrom(value.items[0], machine), value.items[1].clone());
    else empty.insert(empty.length, value.clone());
  }
  if (wanted === undefined && !isObject && values.length > 1 && values.every(({ origin }) => origin !== NONE))
    machine.tracing.braced.add(empty.handle());
  return empty;
}

/** The one argument of a constructor of basic_json. */
function madeFrom(given: Code | undefined, machine: Machine): Code | undefined {
  const code = given && essential(given, machine);
  return code?.op === 'call' &&
    code.callee.syntax.role === 'constructor' &&
    isJson(code.type) &&
    code.args.length === 1
    ? essential(code.args[0], machine)
    : undefined;
}

/** `{{"key", value}, …}` is always an object, so its pairs need not be made. */
function objectOfPairs(call: Call, machine: Machine): Run | undefined {
  const [list] = call.args;
  const pairs = list.op === 'elements' ? list.items.map((item) => madeFrom(item, machine)) : [];
  const members = pairs.flatMap((pair) => {
    if (pair?.op !== 'elements' || pair.items.length !== 2) return [];
    const key = literalKey(madeFrom(pair.items[0], machine), machine);
    return key === undefined ? [] : { key, value: pair.items[1] };
  });
  if (members.length === 0 || members.length < pairs.length) return undefined;
  const { store, compiler } = machine;
  const keys = members.map(({ key }) => key);
  const values = members.map(({ value }) => compiler.code(value, machine));
  const isOrdered = isOrderedJson(call.type);
  const site = siteOf(call);
  return (frame) => {
    const object = new Json(store, isOrdered, NONE, ValueKind.Object);
    for (let index = 0; index < keys.length; index++)
      object.emplace(keys[index], values[index](frame) as Json);
    if (site !== undefined) machine.site = site;
    return object;
  };
}

export function listRow(signature: string, kind?: ValueKind): Row {
  return [
    signature,
    {
      make({ entity }, machine) {
        const isOrdered = isOrderedJson(entity.owner as ClassType);
        return (list: List) => fromList(new Json(machine.store, isOrdered), list, kind, machine);
      },
      shortcut: kind === ValueKind.Array ? undefined : objectOfPairs,
    },
  ];
}
