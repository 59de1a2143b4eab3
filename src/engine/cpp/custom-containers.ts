// The user's own containers, recognised by a standard base or by their member signatures.
import type { Context } from './lookup.ts';
import { Rejection, attempt, notModelled } from './rejection.ts';
import type { Resolver } from './resolver.ts';
import { type FunctionSyntax, type RecordSyntax, pathOf } from './outline/ast.ts';
import { type Container, type MapType, type RangeType, type Type, label } from './types.ts';

export function constructorsOf(syntax: RecordSyntax): FunctionSyntax[] {
  return syntax.methods.filter((method) => method.name === syntax.name);
}

export function defaultConstructorOf(syntax: RecordSyntax): FunctionSyntax | undefined {
  return constructorsOf(syntax).find(({ parameters }) => parameters.every((each) => each.fallback));
}

/** Whether its own constructors allow `T()`; its members may still forbid it. A base's may be protected. */
export function allowsDefaultConstruction(syntax: RecordSyntax, isBase: boolean = false): boolean {
  const constructor = defaultConstructorOf(syntax);
  return constructor
    ? (constructor.isPublic || isBase) && constructor.special !== 'delete'
    : constructorsOf(syntax).length === 0;
}

function hasMethod(syntax: RecordSyntax, name: string, arity: number): boolean {
  return syntax.methods.some(
    (method) =>
      method.name === name &&
      method.isPublic &&
      method.special !== 'delete' &&
      method.parameters.length === arity,
  );
}

function isContainer(type: Type | Rejection): type is RangeType | MapType {
  return !(type instanceof Rejection) && (type.kind === 'range' || type.kind === 'map');
}

type Names = Pick<Type, 'name' | 'id'>;

function fromBase(base: RangeType | MapType, syntax: RecordSyntax, names: Names): Type {
  const own = syntax.methods.find(({ name }) => /^(push_back|insert|emplace|begin|end)$/.test(name));
  if (own)
    throw notModelled(
      `${names.name} redefines ${own.name} of its base, and what that does is not modelled.`,
      own.at,
    );
  const assumption = `${label(names)} behaves as its base, ${label(base)}.`;
  const custom = {
    isStandalone: false,
    assumption,
    defaultConstructible: allowsDefaultConstruction(syntax),
    hasValueType: true,
  };
  return { ...base, ...names, custom, container: { ...base.container, hashable: false } };
}

function fromSignatures(resolver: Resolver, syntax: RecordSyntax, context: Context, names: Names): Type {
  const stores = syntax.fields
    .map((field) => attempt(() => resolver.type(field.type, context)))
    .filter(isContainer);
  const store = stores.length === 1 ? stores[0] : undefined;
  const valueType = syntax.scope.symbols.get('value_type');
  const element =
    valueType?.is === 'alias'
      ? resolver.type(valueType.type, context)
      : store?.kind === 'range'
        ? store.element
        : undefined;
  if (!element || store?.kind === 'map' || syntax.scope.symbols.has('mapped_type')) {
    throw notModelled(
      `${names.name} has begin() and end(), but only sequences and sets with a value_type are modelled.`,
      syntax.at,
    );
  }
  const takesIterators = ({ parameters, templateParameters }: FunctionSyntax): boolean =>
    parameters.length === 2 &&
    parameters.every(({ type }) => type && pathOf(type) === templateParameters?.[0]?.name);
  const container: Container = {
    name: syntax.name,
    order: store?.container.order ?? 'kept',
    unique: store?.container.unique,
    pushBack: hasMethod(syntax, 'push_back', 1),
    insertValue: hasMethod(syntax, 'insert', 1),
    insertAt: hasMethod(syntax, 'insert', 2),
    reserve: hasMethod(syntax, 'reserve', 1),
    fromRange: constructorsOf(syntax).some(takesIterators),
  };
  const behaviour =
    store && container.order !== 'kept'
      ? `orders them as its ${label(store)} does`
      : 'keeps them all, in the order they were added';
  const assumption = `${label(names)} holds ${label(element)} values and ${behaviour}; the bodies of its methods are not read.`;
  const custom = {
    isStandalone: true,
    assumption,
    defaultConstructible: allowsDefaultConstruction(syntax),
    hasValueType: valueType !== undefined,
  };
  return { kind: 'range', ...names, container, element, descending: store?.descending ?? false, custom };
}

export function asCustomContainer(
  resolver: Resolver,
  syntax: RecordSyntax,
  context: Context,
  names: Names,
): Type | undefined {
  const outside = { ...context, scope: syntax.scope.parent ?? syntax.scope };
  for (const { type, isPublic } of syntax.bases) {
    const base = attempt(() => resolver.type(type, outside));
    if (isPublic && isContainer(base)) return fromBase(base, syntax, names);
  }
  const isRange = hasMethod(syntax, 'begin', 0) && hasMethod(syntax, 'end', 0);
  return isRange ? fromSignatures(resolver, syntax, context, names) : undefined;
}
