// The members of basic_json that take a key. It is nearly always a literal, which then need not be passed or looked up.
import type { Call, Code } from '../../cpp/meaning/code.ts';
import type { Callable } from '../../cpp/meaning/entities.ts';
import type { Json } from '../../execute/json-value.ts';
import type { Machine, Run, Typed } from '../../execute/machine.ts';
import { Operand, essential, siteOf } from '../../execute/operands.ts';
import { Literal, type Value } from '../../execute/values.ts';
import type { Node } from '../../json/kinds.ts';
import type { Piece } from '../std/strings.ts';
import { type Access, keyOf, memberBy, setMember } from './access.ts';

/** `more` is the argument after the key, if there is one. */
export type WithKey = (json: Json, key: Node, machine: Machine, more: Value) => Value;

export function literalKey(given: Code | undefined, machine: Machine): Node | undefined {
  const code = given && essential(given, machine);
  if (code?.op === 'decay') return literalKey(code.operand, machine);
  const literal = code?.op === 'string' ? machine.compiler.code(code, machine)([]) : undefined;
  return literal instanceof Literal ? machine.store.literalKey(literal) : undefined;
}

/** For a member whose work depends on its types. */
export function typedByKey(make: (callee: Callable, machine: Machine) => WithKey): Typed {
  return {
    make(callee, machine) {
      const work = make(callee, machine);
      return (json: Json, key: Piece, more: Value) => work(json, keyOf(key, machine), machine, more);
    },
    shortcut(call, machine) {
      const key = literalKey(call.args[0], machine);
      if (key === undefined || !call.object) return undefined;
      const object = new Operand(call.object, machine);
      const more = call.args[1] && new Operand(call.args[1], machine);
      const site = siteOf(call);
      let work: WithKey | undefined;
      return (frame) => {
        work ??= make(call.callee, machine);
        const json = object.of(frame) as Json;
        const value = more?.of(frame);
        if (site !== undefined) machine.site = site;
        return work(json, key, machine, value);
      };
    },
  };
}

export const byKey = (work: WithKey): Typed => typedByKey(() => work);

export function accessRow(how: Access): Typed {
  return {
    make: (_, machine) => (json: Json, key: Piece) => memberBy(how, json, keyOf(key, machine), machine),
    shortcut(call, machine) {
      const key = literalKey(call.args[0], machine);
      if (key === undefined || !call.object) return undefined;
      const [object, site] = [new Operand(call.object, machine), siteOf(call)];
      return (frame) => {
        const json = object.of(frame) as Json;
        if (site !== undefined) machine.site = site;
        return memberBy(how, json, key, machine);
      };
    },
  };
}

export const MAKE_MEMBER = accessRow('making');

/** `j["key"] = value` needs no null in between. */
function assignMember(call: Call, machine: Machine): Run | undefined {
  const target = call.object && essential(call.object, machine);
  const row = target?.op === 'call' ? target.callee.syntax.native : undefined;
  if (target?.op !== 'call' || row === undefined || machine.natives.functions[row] !== MAKE_MEMBER)
    return undefined;
  const key = literalKey(target.args[0], machine);
  if (key === undefined || !target.object) return undefined;
  const [object, value] = [new Operand(target.object, machine), new Operand(call.args[0], machine)];
  const site = siteOf(target);
  return (frame) => {
    const member = value.of(frame) as Json;
    const json = object.of(frame) as Json;
    if (site !== undefined) machine.site = site;
    return setMember(json, key, member, machine);
  };
}

export const ASSIGN: Typed = {
  make: () => (json: Json, other: Json) => (json.become(other), json),
  shortcut: assignMember,
};
