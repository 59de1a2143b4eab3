// A class definition becomes a struct type, or a container if it looks like one.
import { isAssignable, isDefaultConstructible } from './capabilities.ts';
import { readOrdering } from './conversions/ordering.ts';
import {
  allowsDefaultConstruction,
  asCustomContainer,
  constructorsOf,
  defaultConstructorOf,
} from './custom-containers.ts';
import { readInitialiser, toInitial } from './initials.ts';
import type { Context } from './lookup.ts';
import { Rejection, attempt, compileError, lazy, notModelled } from './rejection.ts';
import type { Resolver } from './resolver.ts';
import { type FieldSyntax, type FunctionSyntax, type RecordSyntax, plainName } from './syntax/ast.ts';
import { parseStatements } from './syntax/statements.ts';
import type { Initial, Member, Struct, Type } from './types.ts';

function fieldType(resolver: Resolver, field: FieldSyntax, context: Context): Type {
  const type = field.isBitField
    ? notModelled('Bit-fields are not modelled.', field.at)
    : attempt(() => resolver.type(field.type, context));
  if (!(type instanceof Rejection)) return type;
  // A member that no conversion touches may be of any type.
  const name = resolver.header.text.slice(field.type.at.start, field.type.at.end);
  return { kind: 'opaque', name, id: name, rejection: type, at: field.type.at };
}

function unknownAfter(constructor: FunctionSyntax): Initial {
  const message =
    'What this constructor does is not modelled: only member initialisers and `member = constant;` are understood.';
  return { form: 'unknown', rejection: notModelled(message, constructor.at) };
}

/** What a constructor's body assigns, by member; undefined if it does anything else. */
function assignments(
  resolver: Resolver,
  constructor: FunctionSyntax,
  context: Context,
): Map<string, Initial> | undefined {
  if (!constructor.body) return undefined;
  const assigned = new Map<string, Initial>();
  for (const statement of parseStatements(constructor.body, constructor.at)) {
    if (
      statement.form !== 'expression' ||
      statement.value.form !== 'binary' ||
      statement.value.operator !== '='
    )
      return undefined;
    const { left, right } = statement.value;
    const name =
      left.form === 'member' && plainName(left.object) === 'this' ? left.part.name : plainName(left);
    const initial = attempt(() => toInitial(resolver, right, context));
    if (!name || initial instanceof Rejection) return undefined;
    assigned.set(name, initial);
  }
  return assigned;
}

/** The default constructor that the user wrote, with its definition if that stands after the class. */
function userConstructorOf({ header }: Resolver, syntax: RecordSyntax): FunctionSyntax | undefined {
  const declared = defaultConstructorOf(syntax);
  if (!declared || declared.special) return undefined;
  const outside = header.functions.find(
    ({ name, qualifier, parameters, scope }) =>
      name === syntax.name && qualifier === name && parameters.length === 0 && scope === syntax.scope.parent,
  );
  if (declared.body || declared.parameters.length > 0 || !outside) return declared;
  // Defaulted outside the class, it still counts as the user's, and so zeroes nothing.
  return outside.special ? { ...outside, body: [] } : outside;
}

function readMembers(resolver: Resolver, struct: Struct, context: Context): Member[] {
  const { syntax } = struct;
  const constructor = userConstructorOf(resolver, syntax);
  const assigned = lazy(() => constructor && assignments(resolver, constructor, context));
  const callsAnother = constructor?.initialisers.some(
    ({ name, value }) =>
      (value.length > 2 || name === syntax.name) && !syntax.fields.some((field) => field.name === name),
  );
  const afterConstructor = (name: string, before: () => Initial): (() => Initial) =>
    lazy(() => {
      if (!constructor) return before();
      const changes = assigned();
      return !changes || callsAnother ? unknownAfter(constructor) : (changes.get(name) ?? before());
    });

  const inherited = struct.bases().flatMap((base, index) =>
    resolver
      .follow(syntax.at, () => base.members())
      .map((member) => {
        resolver.count(syntax.at);
        return {
          ...member,
          isPublic: member.isPublic && syntax.bases[index].isPublic,
          initial: afterConstructor(member.name, () => member.initial()),
          escapesZeroing: member.escapesZeroing || constructor !== undefined,
        };
      }),
  );
  const own = syntax.fields.map((field): Member => {
    const tokens =
      constructor?.initialisers.find(({ name }) => name === field.name)?.value ?? field.initialiser;
    return {
      name: field.name,
      type: fieldType(resolver, field, context),
      isPublic: field.isPublic,
      initial: afterConstructor(field.name, () =>
        tokens ? readInitialiser(resolver, tokens, field.at, context) : { form: 'default' },
      ),
      escapesZeroing: constructor !== undefined,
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
        definition.bases().every((base) => base.isDefaultConstructible()) &&
        definition
          .members()
          .every(
            (member) =>
              member.initial().form !== 'default' ||
              resolver.follow(member.at, () => isDefaultConstructible(member.type)),
          ),
    ),
    isAssignable: lazy(() => definition.members().every((member) => isAssignable(member.type))),
    isAggregate: () => constructorsOf(syntax).length === 0 && syntax.fields.every((field) => field.isPublic),
    reading: lazy(() => conversions.reading(definition, names.id, context)),
    writing: lazy(() => conversions.writing(definition, names.id, context)),
    ordering: lazy(() => readOrdering(resolver.header, definition)),
    hasHash: conversions.specialisationsFor('hash', syntax.name).length > 0,
  };
  return { kind: 'struct', ...names, definition };
}
