// Reaching into a basic_json: by key, by index and by JSON Pointer.
import { Mark } from '../../execute/tracing.ts';
import type { Json } from '../../execute/json-value.ts';
import type { Machine } from '../../execute/machine.ts';
import { type Thrown, Undefined, jsonError } from '../../execute/signals.ts';
import { literalAt, readable } from '../../execute/strings.ts';
import { Pointer } from '../../execute/pointers.ts';
import type { Instance, List, Scalar, Text } from '../../execute/values.ts';
import { NONE, type Node, ValueKind, typeName } from '../../json/kinds.ts';
import { arrayIndex } from '../../json/pointer.ts';
import { type Piece, originOf, textOf } from '../std/strings.ts';

export function failure(json: Json, id: number, text: string, machine: Machine): Thrown {
  return jsonError(id, text, json.site, machine.unit.hasDiagnostics ? json.path() : undefined);
}

export function cannotUse(json: Json, id: number, call: string, machine: Machine): Thrown {
  return failure(json, id, `cannot use ${call} with ${typeName(json.kind)}`, machine);
}

/** A key that is made from a pasted value keeps that value in the data. */
export function keyOf(piece: Piece, machine: Machine): Node {
  const literal = piece instanceof Pointer ? literalAt(piece) : undefined;
  if (literal) return machine.store.literalKey(literal);
  machine.tracing.mark(originOf(piece), Mark.Tested | Mark.Matched | Mark.Keyed);
  return machine.store.key(textOf(piece));
}

export function looked(json: Json, machine: Machine): Json {
  if (json.site !== NONE) machine.tracing.recent = json.site;
  return json;
}

function missingKey(json: Json, key: Node, machine: Machine): Thrown {
  const name = machine.tree.text(key);
  return Object.assign(failure(json, 403, `key '${name}' not found`, machine), {
    key: name,
    reason: `This code needs the key "${name}".`,
  });
}

export function atKey(json: Json, key: Node, machine: Machine): Json {
  if (!json.isObject) throw cannotUse(json, 304, 'at()', machine);
  const member = json.member(key);
  if (!member) throw missingKey(json, key, machine);
  return looked(member, machine);
}

export function atIndex(json: Json, index: Pick<Scalar, 'number' | 'exact'>, machine: Machine): Json {
  if (!json.isArray) throw cannotUse(json, 304, 'at()', machine);
  if (index.number >= json.length)
    throw failure(json, 401, `array index ${index.exact} is out of range`, machine);
  return looked(json.items[index.number], machine);
}

/** A null becomes the container that a call needs. */
export function ensure(json: Json, kind: ValueKind, id: number, call: string, machine: Machine): Json {
  if (json.kind === ValueKind.Null) json.reset(kind);
  if (json.kind !== kind) throw cannotUse(json, id, call, machine);
  return json;
}

export function makeMember(json: Json, key: Node, machine: Machine): Json {
  ensure(json, ValueKind.Object, 305, 'operator[] with a string argument', machine);
  const index = json.emplace(key);
  return json.items[index];
}

/** `value` is a temporary, which may become the member itself. */
export function setMember(json: Json, key: Node, value: Json, machine: Machine): Json {
  ensure(json, ValueKind.Object, 305, 'operator[] with a string argument', machine);
  const index = json.emplace(key, value);
  const member = json.items[index];
  if (member !== value) member.become(value);
  return member;
}

export function makeItem(json: Json, index: number, machine: Machine): Json {
  ensure(json, ValueKind.Array, 305, 'operator[] with a numeric argument', machine);
  machine.checkSize(index);
  machine.charge(Math.max(0, index - json.length));
  while (json.length <= index) json.insert(json.length, json.sibling());
  return json.items[index];
}

export function constMember(json: Json, key: Node, machine: Machine): Json {
  if (!json.isObject) throw cannotUse(json, 305, 'operator[] with a string argument', machine);
  const member = json.member(key);
  if (!member)
    throw new Undefined(
      `The key "${machine.tree.text(key)}" is missing, and operator[] on a const json is then undefined behaviour.`,
      json.site,
    );
  return looked(member, machine);
}

export function constItem(json: Json, index: number, machine: Machine): Json {
  if (!json.isArray) throw cannotUse(json, 305, 'operator[] with a numeric argument', machine);
  if (index >= json.length)
    throw new Undefined(
      `This array has no index ${index}, and operator[] on a const json is then undefined behaviour.`,
      json.site,
    );
  return looked(json.items[index], machine);
}

/** By at(), by operator[] on a const json, or by the operator[] that makes what is missing. */
export type Access = 'checked' | 'const' | 'making';

export function memberBy(how: Access, json: Json, key: Node, machine: Machine): Json {
  if (how === 'checked') return atKey(json, key, machine);
  return how === 'const' ? constMember(json, key, machine) : makeMember(json, key, machine);
}

export const tokensOf = (pointer: Instance): string[] =>
  (pointer.parts[0] as List).items.map((token) => (token as Text).value);

export function follow(root: Json, pointer: Instance, how: Access, machine: Machine): Json {
  return tokensOf(pointer).reduce((json, token) => {
    if (how === 'making' && json.kind === ValueKind.Null)
      json.reset(/^(\d*|-)$/.test(token) ? ValueKind.Array : ValueKind.Object);
    if (json.isObject) return memberBy(how, json, machine.store.key(token), machine);
    if (!json.isArray) throw failure(json, 404, `unresolved reference token '${readable(token)}'`, machine);
    if (token === '-' && how !== 'making')
      throw failure(json, 402, `array index '-' (${json.length}) is out of range`, machine);
    const index = token === '-' ? json.length : arrayIndex(readable(token), { node: json.site });
    return how === 'checked'
      ? atIndex(json, { number: index, exact: BigInt(token) }, machine)
      : (how === 'const' ? constItem : makeItem)(json, index, machine);
  }, root);
}

export function containsPointer(root: Json, pointer: Instance, machine: Machine): boolean {
  let json: Json | undefined = root;
  for (const token of tokensOf(pointer)) {
    if (json?.isArray)
      json = /^(0|[1-9]\d*|)$/.test(token) ? json.items[arrayIndex(token, { node: json.site })] : undefined;
    else json = json?.member(machine.store.key(token));
  }
  return json !== undefined;
}

/** A member that code asks for, and can do without. */
export function optionalMember(json: Json, key: Node, machine: Machine): Json | undefined {
  const member = json.member(key);
  if (!member) machine.tracing.missed.add(key);
  // An empty object has told all that it holds.
  if (json.isObject && json.length === 0) machine.tracing.test(json.origin, true);
  return member;
}
