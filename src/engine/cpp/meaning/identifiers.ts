// What a name means as an expression, alone or after a dot.
import { type Place, illFormed, notModelled } from '../rejection.ts';
import { type Name, lastPart, pathOf } from '../syntax/tree.ts';
import { localCode } from './builtins.ts';
import { callLibrary, checkAccess } from './calls.ts';
import { type Code, type Overloads, constantCode, seenAs } from './code.ts';
import { subobject } from './conversions.ts';
import type { Argument, Entity, Field, Local, Scope } from './entities.ts';
import { enumType } from './enums.ts';
import { stringCode } from './literals.ts';
import { type Found, findAround, layoutOf, pathToBase } from './lookup.ts';
import { missingMember, missingValue } from './missing.ts';
import { applyEntity, mayBeQualifier, resolveInProject, resolveName } from './names.ts';
import { membersNamed } from './operators.ts';
import { resolveArguments } from './resolve.ts';
import { innerScope, routineOf } from './scopes.ts';
import { fundamental, referred, withConst } from './types.ts';
import { staticCode, staticVariable } from './variables.ts';

/** Functions, with the object that they would be called on. */
export interface Functions extends Overloads {
  object?: Code;
  /** A qualified name calls that very function, and a plain one is looked up by its arguments too. */
  isQualified: boolean;
}

export type Meaning = Code | Functions | { op: 'type'; argument: Argument; at: Place };

export function localFrom(local: Local, scope: Scope, at: Place): Code {
  let hops = 0;
  for (let routine = scope.routine; routine && routine !== local.routine; routine = routine.outer)
    hops += Number(routine.callable !== undefined);
  return localCode(local, at, hops);
}

export function thisObject(scope: Scope, at: Place): Code | undefined {
  const [self] = findAround(scope, 'this', Infinity);
  return self?.is === 'local' ? localFrom(self, scope, at) : undefined;
}

export function fieldCode(given: Code, field: Field, at: Place): Code {
  const object = field.through ? fieldCode(given, field.through, at) : given;
  const slots = pathToBase(object.type, field.owner);
  if (!slots) throw illFormed(`${field.name} is no member of ${object.type.name}.`, at);
  const declared = field.type();
  const isConst = object.type.isConst && !field.syntax.specifiers.has('mutable');
  const type = declared.kind !== 'reference' && isConst ? withConst(declared) : referred(declared);
  const category = declared.kind === 'reference' || object.category === 'lvalue' ? 'lvalue' : 'xvalue';
  return { op: 'part', object: subobject(object, slots), slot: field.slot, field, type, category, at };
}

function memberCode(object: Code | undefined, field: Field, scope: Scope, at: Place): Code {
  checkAccess(field.owner, field.syntax.access, field.name, scope, at);
  if (object && (field.through || pathToBase(object.type, field.owner))) return fieldCode(object, field, at);
  // `decltype(S::m)` and `sizeof(S::m)` need no object.
  const rejection = illFormed(`${field.name} needs an object.`, at);
  return fieldCode({ op: 'obstacle', rejection, type: field.owner, category: 'lvalue', at }, field, at);
}

function meaningOf(entities: Found, name: Name, scope: Scope, given?: Code): Meaning {
  const { at } = name;
  const part = lastPart(name);
  const entity: Entity = entities.find((each) => !mayBeQualifier(each)) ?? entities[0];
  switch (entity.is) {
    case 'local':
      return localFrom(entity, scope, at);
    case 'field':
      return memberCode(given ?? thisObject(scope, at), entity, scope, at);
    case 'variable':
      return staticCode(staticVariable(entity, part, scope), scope, at);
    case 'enumerator': {
      const type = enumType(entity.owner);
      return constantCode(type, type.enumerators.get(entity.name) ?? 0n, at);
    }
    case 'function': {
      const self = entity.owner && (given ?? thisObject(scope, at));
      const object = self && entity.owner && pathToBase(self.type, entity.owner) ? self : undefined;
      const explicit = part.args && resolveArguments(part.args, scope);
      return {
        op: 'overloads',
        name: pathOf(name),
        sets: [entities],
        explicit,
        object,
        isQualified: name.parts.length > 1 || name.isGlobal,
        order: name.order,
        at,
      };
    }
    default: {
      const argument = applyEntity(entity, part, scope);
      if (!argument) throw illFormed(`${part.name} is a namespace.`, at);
      if (argument.kind !== 'constant') return { op: 'type', argument, at };
      return argument.code
        ? seenAs(argument.code, argument.type)
        : constantCode(argument.type, argument.value, at);
    }
  }
}

/** Undefined for a plain name that nothing declares, which its arguments may still find. */
export function nameMeaning(name: Name, scope: Scope): Meaning | undefined {
  const { entities, within, missing } = resolveInProject(name, scope);
  if (!missing) return meaningOf(entities, name, scope);
  if (within?.kind === 'class') throw missingMember(scope.unit, within, missing.name, missing.at);
  if (name.parts.length > 1) throw missingValue(scope.unit, name, false);
  if (missing.name.startsWith('__line_')) return callLibrary('__line', [], scope, name.at);
  if (!/^__(func|FUNCTION)__$/.test(missing.name)) return undefined;
  const text = routineOf(scope).callable?.name ?? '';
  return stringCode(
    Array.from(text, (letter) => letter.charCodeAt(0)),
    fundamental(scope.unit, 'char'),
    name.at,
  );
}

export function memberMeaning(object: Code, name: Name, scope: Scope, at: Place): Meaning {
  const { type } = object;
  const part = lastPart(name);
  if (type.kind !== 'class') throw illFormed(`${type.name} has no members.`, at);
  if (part.name === '~') throw notModelled('Calling a destructor by its name is not modelled.', at);
  let entities = part.type ? layoutOf(type).conversions : membersNamed(type, part.name, part.at);
  if (name.parts.length > 1) {
    const inClass = resolveName(name, innerScope(layoutOf(type).scope, 'block', scope.routine));
    ({ entities } = inClass.missing ? resolveName(name, scope) : inClass);
  }
  if (entities.length === 0) throw missingMember(scope.unit, type, part.name, part.at);
  return meaningOf(entities, { ...name, at }, scope, object);
}
