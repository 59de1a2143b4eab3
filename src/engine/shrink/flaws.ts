// What a compiler would stumble over in the parts of the C++ that a copy never reaches.
import type { Settings } from '../copy/request.ts';
import { cppTypeOf, describerFor } from '../copy/units.ts';
import { newFunction } from '../cpp/meaning/declare.ts';
import type { Entity, FunctionEntity, Scope } from '../cpp/meaning/entities.ts';
import { headOf, plainCallable } from '../cpp/meaning/functions.ts';
import { declaredTypes, layoutOf } from '../cpp/meaning/lookup.ts';
import { Rejection, attempt, unlessRejected } from '../cpp/rejection.ts';
import { lastPart } from '../cpp/syntax/tree.ts';

/** Each flaw, with the name of the class or function that has it. With `only`, others are not looked at. */
export function flawsOf(settings: Settings, only?: ReadonlySet<string>): Map<string, string> {
  const flaws = new Map<string, string>();
  const unit = unlessRejected(() => describerFor(settings).unit);
  if (!unit) return flaws;
  const check = (name: string, work: () => Rejection[]): void => {
    const found = only?.has(name) === false ? [] : attempt(work);
    // What follows a semicolon is advice, which changes with the includes.
    for (const { message } of found instanceof Rejection ? [found] : found)
      flaws.set(`${name}: ${message.split('; ')[0]}`, name);
  };
  const checkBody = (entity: FunctionEntity): Rejection[] => {
    const { syntax } = entity;
    const callee = syntax.body && !headOf(entity) ? plainCallable(entity) : undefined;
    const routine = callee && unit.rules.body(callee).routine;
    return routine ? [...routine.errors, ...routine.obstacles] : [];
  };
  const checkMember = (entity: Entity): Rejection[] => {
    if (entity.is === 'field') entity.type();
    return entity.is === 'function' ? checkBody(entity) : [];
  };
  const checkMembers = ({ names }: Scope, more: Entity[]): Rejection[] =>
    [...[...names.values()].flat(), ...more].flatMap((entity) => {
      const found = attempt(() => checkMember(entity));
      return found instanceof Rejection ? [found] : found;
    });

  for (const { rejection } of unit.unread) check('', () => [rejection]);
  for (const { name, entity } of declaredTypes(unit.global))
    if (entity.is === 'class' && entity.syntax.body && entity.syntax.heads.length === 0)
      check(name, () => {
        const type = cppTypeOf(unit, name, 'target');
        if (type.kind !== 'class') return [];
        const { scope, constructors, friends, unread } = layoutOf(type);
        return [
          ...unread.map(({ rejection }) => rejection),
          ...checkMembers(scope, [...constructors, ...[...friends.values()].flat()]),
        ];
      });
  for (const { syntax, scope } of [...unit.definitions.values()].flat())
    if (syntax.form === 'function' && syntax.at.text !== 'library' && syntax.name.parts.length === 1)
      check(lastPart(syntax.name).name, () => checkBody(newFunction(syntax, scope)));
  return flaws;
}
