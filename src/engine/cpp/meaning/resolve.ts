// From the syntax of a type to the type.
import { declare } from './declare.ts';
import { type Place, compileError, illFormed, joinPlaces, notModelled } from '../rejection.ts';
import {
  type Expression,
  type Name,
  type Parameter,
  type TemplateArgument,
  type TypeSyntax,
  pathOf,
} from '../syntax/tree.ts';
import type { Argument, Scope, Type } from './entities.ts';
import { argumentNamed, resolveName } from './names.ts';
import { boundEntity, expandPacks, expansionOf, isDependentSyntax, namespaceAround } from './scopes.ts';
import { requireType } from './templates.ts';
import {
  DEPENDENT,
  VOID,
  arrayOf,
  decayed,
  functionOf,
  fundamental,
  isType,
  memberPointerTo,
  pointerTo,
  referenceTo,
  withConst,
} from './types.ts';

/** A type keeps the place behind its aliases, unless that is in the library. */
function placed<T extends Argument>(argument: T, at: Place): T {
  const keeps = at.text === 'library' || (argument.at && argument.at.text !== 'library');
  return keeps ? argument : { ...argument, at };
}

function namedType(name: Name, scope: Scope): Type {
  const argument = argumentNamed(name, scope, true);
  if (!argument) throw illFormed(`${pathOf(name)} is not a type.`, name.at);
  return placed(requireType(argument, name.at), name.at);
}

/** `struct Tag` declares the class where nothing else does. */
function elaboratedType(written: Name, scope: Scope): Type {
  const name = { ...written, order: Infinity };
  const { at } = name;
  if (resolveName(name, scope, true).missing)
    declare(
      {
        form: 'class',
        key: 'struct',
        name,
        bases: [],
        heads: [],
        access: 'public',
        specifiers: new Set(),
        order: written.order,
        at,
      },
      namespaceAround(scope),
    );
  return namedType(name, scope);
}

function valueArgument(value: Expression, scope: Scope): Argument {
  const bound =
    value.form === 'name' && value.parts.length === 1 ? boundEntity(scope, value.parts[0].name) : undefined;
  if (bound?.is === 'argument') return bound.argument;
  return isDependentSyntax(value, scope)
    ? DEPENDENT
    : { ...scope.unit.rules.constant(value, scope), at: value.at };
}

function extentOf(size: Expression, scope: Scope): Argument {
  const extent = valueArgument(size, scope);
  if (extent.isDependent) return extent;
  if (extent.kind !== 'constant' || extent.type.kind === 'float' || extent.value < 0)
    throw compileError('A size must be a whole number, not negative.', size.at);
  if (extent.value >= 2 ** 53) throw compileError('This size is too large for any array.', size.at);
  return extent;
}

/** The types of a function's parameters, with packs expanded, each beside its syntax. */
export function parameterTypes(parameters: readonly Parameter[], scope: Scope): [Type, Parameter][] {
  const adjusted = (syntax: TypeSyntax, inner: Scope): Type => {
    const type = resolveType(syntax, inner);
    return type.kind === 'reference' ? type : decayed(type);
  };
  return parameters.flatMap((parameter): [Type, Parameter][] => {
    if (!parameter.isPack) return [[adjusted(parameter.type, scope), parameter]];
    const { scopes, isOpen } = expandPacks(parameter.type, scope, parameter.at);
    return scopes
      .map((inner) => adjusted(parameter.type, inner))
      .map((type) => [isOpen ? expansionOf(type) : type, parameter]);
  });
}

function unqualifiedType(syntax: TypeSyntax, scope: Scope): Type {
  const { at } = syntax;
  switch (syntax.form) {
    case 'fundamental':
      return syntax.spelling === 'void' ? VOID : placed(fundamental(scope.unit, syntax.spelling, at), at);
    case 'named':
      if (syntax.isElaborated && syntax.name.parts.length === 1) return elaboratedType(syntax.name, scope);
      return namedType(syntax.name, scope);
    case 'auto': {
      const deduced = boundEntity(scope, 'auto');
      if (deduced?.is === 'argument' && isType(deduced.argument)) return deduced.argument;
      throw notModelled('auto is not modelled in this place.', at);
    }
    case 'decltype':
      return isDependentSyntax(syntax, scope)
        ? DEPENDENT
        : scope.unit.rules.declaredType(syntax.operand, scope);
    case 'pointer':
      return placed(pointerTo(resolveType(syntax.to, scope)), joinPlaces(syntax.to.at, at));
    case 'reference':
      return referenceTo(resolveType(syntax.to, scope), syntax.isRvalue);
    case 'member-pointer':
      return memberPointerTo(resolveType(syntax.to, scope), namedType(syntax.owner, scope));
    case 'array': {
      const element = resolveType(syntax.element, scope);
      return placed(arrayOf(element, syntax.size && extentOf(syntax.size, scope)), element.at ?? at);
    }
    case 'function': {
      const parameters = parameterTypes(syntax.parameters, scope).map(([type]) => type);
      return functionOf(resolveType(syntax.returns, scope), parameters, syntax.isConstMember);
    }
  }
}

export function resolveType(syntax: TypeSyntax, scope: Scope): Type {
  if (syntax.isVolatile && scope.kind !== 'class' && !scope.routine)
    throw notModelled('volatile is not modelled in this place.', syntax.at);
  const type = unqualifiedType(syntax, scope);
  return syntax.isConst ? withConst(type) : type;
}

/** Whether `a(b)` or `a[b]`, which read both ways, start with a type. */
function startsWithType(type: TypeSyntax, scope: Scope): boolean {
  if (type.form === 'function')
    return (
      startsWithType(type.returns, scope) &&
      type.parameters.every((each) =>
        (each.isPack ? expandPacks(each.type, scope, each.at).scopes : [scope]).every((inner) =>
          startsWithType(each.type, inner),
        ),
      )
    );
  if (type.form === 'array') return startsWithType(type.element, scope);
  if (type.form !== 'named') return true;
  const argument = argumentNamed(type.name, scope, false);
  return argument !== undefined && isType(argument);
}

/** The type or template that an argument names; undefined if it is a value. */
export function asTypeArgument({ type, value }: TemplateArgument, scope: Scope): Argument | undefined {
  if (!type) return undefined;
  if (!value) return resolveType(type, scope);
  if (type.form !== 'named') return startsWithType(type, scope) ? resolveType(type, scope) : undefined;
  if (type.isVolatile) return resolveType(type, scope);
  const argument = argumentNamed(type.name, scope, false);
  return argument && placed(argument, type.at);
}

export function resolveArguments(list: readonly TemplateArgument[], outer: Scope): Argument[] {
  return list.flatMap((syntax) => {
    const resolve = (scope: Scope): Argument =>
      asTypeArgument(syntax, scope) ?? (syntax.value ? valueArgument(syntax.value, scope) : DEPENDENT);
    if (!syntax.isExpansion) return resolve(outer);
    const { scopes, isOpen } = expandPacks(syntax, outer, syntax.at);
    return isOpen ? expansionOf(resolve(scopes[0])) : scopes.map(resolve);
  });
}

export function namesConcept(syntax: TypeSyntax, scope: Scope): boolean {
  return syntax.form === 'named' && resolveName(syntax.name, scope, true).entities[0]?.is === 'concept';
}

/** The `auto` within a type, if it has one. */
export function placeholderIn(syntax: TypeSyntax): (TypeSyntax & { form: 'auto' }) | undefined {
  if (syntax.form === 'auto') return syntax;
  return syntax.form === 'pointer' || syntax.form === 'reference' ? placeholderIn(syntax.to) : undefined;
}
