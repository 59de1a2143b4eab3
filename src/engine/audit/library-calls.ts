// What a call into the standard library does with values that came from the document.
import type { Call } from '../cpp/meaning/code.ts';
import { isType } from '../cpp/meaning/types.ts';
import { type Walk, compare, holdsJson } from './json-calls.ts';
import { type Known, joined, known } from './slots.ts';

const STORES = /^(operator(=|\+=|\|=|<<)|push_|emplace|insert|assign|append|reset)/;
const LOOKS_UP = /^(operator([=!]=|\[\])|compare|find|at|count|contains|strn?(case)?cmp)$/;

export function libraryCall(call: Call, object: Known, args: Known[], walk: Walk): Known {
  const { name, syntax } = call.callee;
  const given = call.object ? [object, ...args] : args;
  const all = joined(given);
  if (call.object && STORES.test(name)) {
    walk.assign(object, joined(args), walk.placeOf(call));
    return object;
  }
  const index = /^(at|operator\[\])$/.test(name) ? args[0]?.constants[0] : undefined;
  if (typeof index === 'number')
    for (const slot of object.from) slot.leastLength = Math.max(slot.leastLength, index + 1);
  else if (LOOKS_UP.test(name) && given.length > 1) compare(given[0], given.at(-1) as Known, true);
  if (/^(sto[a-z]+|ato[a-z]+|strto[a-z]+|from_chars)$/.test(name))
    for (const slot of all.from) slot.isNumeral = true;
  if (/^(size|length)$/.test(name)) return known({ sizeOf: all.from, members: all.members });
  if (/^operator(\+\+|--)$/.test(name)) return object;
  if (name === 'key' || (name === 'get' && !holdsJson(call.type)))
    for (const { parent } of all.slots) if (parent) parent.isKeyed = true;
  if (name === 'key') return known();
  // As magic_enum's: a text goes in, and an enumerator comes out.
  for (const type of call.type.kind === 'class' && /cast/.test(name) ? call.type.args.filter(isType) : [])
    if (type.kind === 'enum') compare(all, known({ constants: [...type.enumerators.keys()] }), true);
  if (name === 'operator+')
    all.constants = given.every(({ constants }) => constants.length === 1)
      ? [given.map(({ constants }) => constants[0]).join('')]
      : [];
  const isAlias = syntax.role !== 'constructor' && (call.object ?? call.category !== 'prvalue');
  if (isAlias && given.length === 1) return given[0];
  return isAlias && call.object ? { ...all, constants: object.constants, home: object.home } : all;
}
