// A class definition becomes a struct type, or a container if it looks like one.
import { isAssignable, isDefaultConstructible } from './capabilities.ts';
import { Construction } from './construction.ts';
import { readOrdering } from './conversions/ordering.ts';
import {
  allowsDefaultConstruction,
  asCustomContainer,
  constructorsOf,
  defaultConstructorOf,
} from './custom-containers.ts';
import type { Context } from './lookup.ts';
import { Rejection, attempt, compileError, lazy, notModelled } from './rejection.ts';
import type { Resolver } from './resolver.ts';
import { SCALARS_BY_NAME, bareName } from './scalars.ts';
import { type FieldSyntax, type RecordSyntax, pathOf } from './outline/ast.ts';
import { type Member, type Struct, type Type, isArithmetic } from './types.ts';

function definedBefore(type: Type, field: FieldSyntax, { bindings }: Context): Type {
  if (type.kind !== 'struct' || bindings.size > 0 || type.definition.syntax.at.start < field.at.start)
    return type;
  throw compileError(`${type.name} must be defined before a member holds it.`, field.type.at);
}

function fieldType(resolver: Resolver, field: FieldSyntax, context: Context): Type {
  const type = field.isBitField
    ? notModelled('Bit-fields are not modelled.', field.at)
    : attempt(() => definedBefore(resolver.type(field.type, context), field, context));
  if (!(type instanceof Rejection)) return type;
  // A member that no conversion touches may be of any type.
  const name = resolver.header.text.slice(field.type.at.start, field.type.at.end);
  return { kind: 'opaque', name, id: name, rejection: type, at: field.type.at };
}

function readMembers(resolver: Resolver, struct: Struct, context: Context): Member[] {
  const { syntax } = struct;
  const construction = new Construction(resolver, syntax, context);
  const inherited = struct.bases().flatMap((base, index) =>
    resolver
      .follow(syntax.at, () => base.members())
      .map((member) => {
        resolver.count(syntax.at);
        return {
          ...member,
          isPublic: member.isPublic && syntax.bases[index].isPublic,
          initial: lazy(() => construction.afterBody(member.name) ?? member.initial()),
          escapesZeroing: member.escapesZeroing || construction.isUsers,
        };
      }),
  );
  const own = syntax.fields.map((field): Member => {
    const type = fieldType(resolver, field, context);
    return {
      name: field.name,
      type,
      isPublic: field.isPublic,
      initial: lazy(() => construction.afterBody(field.name) ?? construction.beforeBody(field, type)),
      escapesZeroing: construction.isUsers,
      at: field.at,
    };
  });
  return [...inherited, ...own];
}

function readBases(resolver: Resolver, syntax: RecordSyntax, context: Context): Struct[] {
  return syntax.bases.map(({ type: name }) => {
    const base = resolver.type(name, { ...context, scope: syntax.scope.parent ?? syntax.scope });
    if (base.kind !== 'struct')
      throw notModelled(`A class derived from ${base.name} is not modelled.`, name.at);
    if (base.definition.syntax.at.start >= syntax.at.start) {
      throw compileError(`${base.name} must be defined before a class derives from it.`, name.at);
    }
    return base.definition;
  });
}

/** A reference or a const scalar that nothing sets deletes the compiler's own constructor. */
function needsInitialiser({ type, initialiser }: FieldSyntax, syntax: RecordSyntax): boolean {
  const scalar = type.indirection ? undefined : SCALARS_BY_NAME.get(bareName(pathOf(type) ?? ''));
  const mustBeSet =
    type.indirection === 'reference' || (type.isConst && scalar !== undefined && isArithmetic(scalar));
  return mustBeSet && !initialiser && constructorsOf(syntax).length === 0;
}

function hasConstructibleParts(resolver: Resolver, struct: Struct): boolean {
  const { syntax } = struct;
  // A constructor of the user's gives its bases whatever they need.
  const constructor = defaultConstructorOf(syntax);
  if (constructor && !constructor.special) return true;
  return (
    !syntax.fields.some((field) => needsInitialiser(field, syntax)) &&
    struct
      .bases()
      .every((base) => allowsDefaultConstruction(base.syntax, true) && base.hasConstructibleParts()) &&
    struct
      .members()
      .every(
        (member) =>
          member.initial().form !== 'default' ||
          resolver.follow(member.at, () => isDefaultConstructible(member.type)),
      )
  );
}

/** The names of those that it declares or inherits, and does not override. */
function pureMethods(struct: Struct): string[] {
  const { methods, unread } = struct.syntax;
  const isOverridden = (name: string): boolean =>
    unread.has(name) || methods.some((method) => method.name === name);
  const inherited = new Set(struct.bases().flatMap((base) => base.pureMethods()));
  return [
    ...[...inherited].filter((name) => !isOverridden(name)),
    ...methods.filter(({ special }) => special === 'pure').map(({ name }) => name),
  ];
}

export function defineRecord(
  resolver: Resolver,
  syntax: RecordSyntax,
  context: Context,
  names: Pick<Type, 'name' | 'id'>,
): Type {
  const { conversions } = resolver;
  const special = resolver.header.specialisations.find(({ name }) => name === syntax.name);
  if (special)
    throw notModelled(`${syntax.name} has a specialisation, and those are not modelled.`, special.at);
  if (!conversions.mentions(syntax)) {
    const container = asCustomContainer(resolver, syntax, context, names);
    if (container) return container;
  }
  const definition: Struct = {
    syntax,
    name: names.name,
    bases: lazy(() => readBases(resolver, syntax, context)),
    members: lazy(() => readMembers(resolver, definition, context)),
    isDefaultConstructible: lazy(
      () =>
        allowsDefaultConstruction(syntax) &&
        definition.pureMethods().length === 0 &&
        definition.hasConstructibleParts(),
    ),
    hasConstructibleParts: lazy(() => hasConstructibleParts(resolver, definition)),
    pureMethods: lazy(() => pureMethods(definition)),
    isAssignable: lazy(() => definition.members().every((member) => isAssignable(member.type))),
    isAggregate: () => constructorsOf(syntax).length === 0 && syntax.fields.every((field) => field.isPublic),
    reading: lazy(() => conversions.reading(definition, names.id, context)),
    writing: lazy(() => conversions.writing(definition, names.id, context)),
    ordering: lazy(() => readOrdering(resolver.header, definition)),
    hasHash: conversions.specialisationsFor('hash', syntax.name).length > 0,
  };
  return { kind: 'struct', ...names, definition };
}
