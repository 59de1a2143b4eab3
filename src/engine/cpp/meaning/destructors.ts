// Destructors. Those of locals are run. A class whose destructor changes lasting state is refused anywhere else.
import type { Entity } from './entities.ts';
import { findAround } from './lookup.ts';
import type { Code } from './code.ts';
import { notModelled, unlessRejected } from '../rejection.ts';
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

/** A guard acts, when it ends, on something that it does not own. */
function isGuard(type: Type): boolean {
  const body = type.kind === 'class' ? destructorOf(type)?.syntax.body : undefined;
  if (!body || type.kind !== 'class') return false;
  const words = new Set(body.tokens.map(({ text }) => text));
  const frees = words.has('delete') || words.has('free');
  const { fields, scope } = layoutOf(type);
  const isLasting = (entity: Entity): boolean =>
    entity.is === 'variable' &&
    entity.syntax.at.text !== 'library' &&
    !entity.syntax.type.isConst &&
    !entity.syntax.specifiers.has('constexpr');
  return (
    [...words].some((word) => findAround(scope, word, Infinity).some(isLasting)) ||
    fields.some(
      ({ name, syntax }) =>
        words.has(name) && (syntax.type.form === 'reference' || (syntax.type.form === 'pointer' && !frees)),
    )
  );
}

export function checkTemporary(code: Code): Code {
  const made = code.op === 'same' ? code.operand : code;
  if (made.category === 'prvalue' && isGuard(made.type))
    throw notModelled(
      `When the destructor of ${made.type.name} runs is modelled only for local variables.`,
      code.at,
    );
  return code;
}
