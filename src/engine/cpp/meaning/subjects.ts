// Which class or enum a function is for, told from its outline. A header may hold thousands of to_json, and a copy needs few.
import { unlessRejected } from '../rejection.ts';
import { outlineOf } from '../syntax/outlines.ts';
import type { FunctionSyntax } from '../syntax/tree.ts';
import type { Argument, ClassEntity, EnumEntity, Scope } from './entities.ts';
import { findAround, layoutOf, lineage } from './lookup.ts';
import { resolveName } from './names.ts';
import { bare } from './types.ts';

export type Subject = ClassEntity | EnumEntity;

/** What the last parameter names outright. Undefined if it takes more to tell, as with an alias or a template. */
export function subjectOf(syntax: FunctionSyntax, scope: Scope): Subject | undefined {
  const { subject } = outlineOf(syntax);
  if (!subject) return undefined;
  const { order } = syntax;
  const found =
    subject.parts.length === 1 && !subject.isGlobal
      ? findAround(scope, subject.parts[0].name, order)
      : unlessRejected(() => resolveName({ ...subject, order }, scope).entities);
  const entity = found?.length === 1 ? found[0] : undefined;
  const isPlain = entity?.is === 'enum' || (entity?.is === 'class' && !outlineOf(entity.syntax).hasHead);
  return isPlain ? entity : undefined;
}

export function subjectOfType(argument: Argument | undefined): Subject | undefined {
  const type = argument?.kind === 'reference' ? bare(argument) : argument;
  return type?.kind === 'class' ? type.info.entity : type?.kind === 'enum' ? type.entity : undefined;
}

/** Tells the subjects that a value could be passed as: its own, its bases, and those that may have a constructor for it. */
export function mayBecome(type: Argument): (subject: Subject) => boolean {
  const layouts = type.kind === 'class' ? unlessRejected(() => Array.from(lineage(type), layoutOf)) : [];
  if (!layouts || layouts.some(({ conversions, unread }) => conversions.length + unread.length > 0))
    return () => true;
  const own = new Set([subjectOfType(type), ...layouts.map((layout) => subjectOfType(layout.type))]);
  return (subject) => own.has(subject) || (subject.is === 'class' && outlineOf(subject.syntax).mayConstruct);
}
