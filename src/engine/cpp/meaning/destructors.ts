// Destructors. Those of locals are run. A class whose destructor changes lasting state is refused anywhere else.
import { unlessRejected } from '../rejection.ts';
import type { Callable, ClassType, Type } from './entities.ts';
import { plainCallable } from './functions.ts';
import { layoutOf } from './lookup.ts';

/** The user's own, unless it is defaulted or plainly empty. */
export function destructorOf(type: ClassType): Callable | undefined {
  const { destructor } = layoutOf(type);
  const isEmpty = destructor?.syntax.special !== undefined || destructor?.syntax.body?.tokens.length === 2;
  return destructor && !isEmpty && destructor.syntax.at.text !== 'library'
    ? plainCallable(destructor)
    : undefined;
}

/** Whether the end of such an object runs code of the user's, in it or in what it holds directly. */
export function hasDestructor(type: Type): boolean {
  if (type.kind !== 'class' || type.info.entity.syntax.at.text === 'library') return false;
  const { bases, fields } = layoutOf(type);
  const parts = [
    ...bases.map((base) => base.type),
    ...fields.flatMap((field) => unlessRejected(field.type) ?? []),
  ];
  return destructorOf(type) !== undefined || parts.some((part) => part.id !== type.id && hasDestructor(part));
}
