// Initialisers and constants that need a scope.
import { convertConstant, evaluateArithmetic, notConstant } from './constants.ts';
import type { Context } from './lookup.ts';
import { limitMacro, numericLimit } from './numeric-limits.ts';
import { type Place, Rejection, attempt, notModelled } from './rejection.ts';
import type { Resolver } from './resolver.ts';
import { type Entity, type Expression, type Name, pathOf, plainName } from './outline/ast.ts';
import { parseExpression, parseWhole } from './outline/expressions.ts';
import { type Token, literalText } from './outline/tokens.ts';
import { type Constant, type Initial, type Type, isArithmetic } from './types.ts';

export const EMPTY_BRACES: Initial = { form: 'list', items: [] };

function scalarType(type: Type): Constant['type'] | undefined {
  return isArithmetic(type) || type.kind === 'enum' ? type : undefined;
}

function namedConstant(resolver: Resolver, entity: Entity & { is: 'constant' }, context: Context): Initial {
  resolver.count(entity.at);
  const written = resolver.follow(entity.at, () =>
    toInitial(resolver, parseWhole(entity.value, entity.at, parseExpression), context),
  );
  const initial =
    written.form === 'list' && written.items.length === 1 && !written.type ? written.items[0] : written;
  const isDeduced = plainName(entity.type) === 'auto' || entity.type.indirection !== undefined;
  if (isDeduced || initial.form === 'text') return initial;
  const type = scalarType(resolver.type(entity.type, context));
  if (!type || initial.form !== 'constant') throw notConstant(entity.at);
  return { form: 'constant', constant: convertConstant(initial.constant, type, entity.at) };
}

function named(resolver: Resolver, name: Name, context: Context): Initial | undefined {
  const found = resolver.find(name, context);
  if (found.is === 'value') return { form: 'constant', constant: found.constant };
  if (found.is !== 'entity' || found.entity.is !== 'constant') {
    const constant = limitMacro(plainName(name) ?? '');
    return constant && { form: 'constant', constant };
  }
  return namedConstant(resolver, found.entity, { scope: found.entity.scope, bindings: found.bindings });
}

/** `T(…)`, `T{…}`, `static_cast<T>(…)` and `std::numeric_limits<T>::max()`. */
function constructed(
  resolver: Resolver,
  name: Name,
  args: Expression[],
  isBraced: boolean,
  context: Context,
): Initial | undefined {
  const path = pathOf(name) ?? '';
  const [argument] = name.parts.find((part) => part.args)?.args ?? [];
  const limit = /^(?:std::)?numeric_limits::(\w+)$/.exec(path);
  if (limit && argument) {
    const constant = numericLimit(resolver.type(argument, context), limit[1]);
    return constant && { form: 'constant', constant };
  }
  const found = resolver.find(path === 'static_cast' && argument?.form === 'name' ? argument : name, context);
  if (found.is !== 'type') return undefined;
  const items = args.map((each) => toInitial(resolver, each, context));
  const scalar = scalarType(found.type);
  if (scalar && items.length === 1 && items[0].form === 'constant') {
    return { form: 'constant', constant: convertConstant(items[0].constant, scalar, name.at) };
  }
  if (found.type.kind === 'string' && items.length === 1)
    return items[0].form === 'text' ? items[0] : undefined;
  return isBraced || items.length === 0 ? { form: 'list', items, type: found.type } : undefined;
}

function notArithmetic(resolver: Resolver, expression: Expression, context: Context): Initial | undefined {
  switch (expression.form) {
    case 'name':
      if (pathOf(expression) === 'nullptr') return { form: 'null' };
      if (/^(std::)?nullopt$/.test(pathOf(expression) ?? '')) return EMPTY_BRACES;
      return named(resolver, expression, context);
    case 'literal': {
      const pieces = expression.tokens.map((token) =>
        token.kind === 'string' ? literalText(token) : undefined,
      );
      // A literal reaches std::string as a C string, which ends at its first zero.
      return pieces.includes(undefined) ? undefined : { form: 'text', text: pieces.join('').split('\0')[0] };
    }
    case 'list':
      if (expression.type) return constructed(resolver, expression.type, expression.items, true, context);
      return { form: 'list', items: expression.items.map((item) => toInitial(resolver, item, context)) };
    case 'call':
      return expression.callee.form === 'name'
        ? constructed(resolver, expression.callee, expression.args, false, context)
        : undefined;
    default:
      return undefined;
  }
}

export function evaluateConstant(resolver: Resolver, expression: Expression, context: Context): Constant {
  return evaluateArithmetic(expression, (inner) => {
    const initial = notArithmetic(resolver, inner, context);
    return initial?.form === 'constant' ? initial.constant : undefined;
  });
}

export function toInitial(resolver: Resolver, expression: Expression, context: Context): Initial {
  return (
    notArithmetic(resolver, expression, context) ?? {
      form: 'constant',
      constant: evaluateConstant(resolver, expression, context),
    }
  );
}

/** Never rejects: an initialiser that is not understood matters only if its value is ever seen. */
export function readInitialiser(resolver: Resolver, tokens: Token[], at: Place, context: Context): Initial {
  if (tokens.map(({ text }) => text).join('') === '()') return EMPTY_BRACES;
  const initial = attempt(() => toInitial(resolver, parseWhole(tokens, at, parseExpression), context));
  if (!(initial instanceof Rejection)) return initial;
  return { form: 'unknown', rejection: notModelled(notConstant(at).message, initial.place ?? at) };
}

/** The JSON text of a literal, as the library would hold it. */
export function literalJson(initial: Initial): string | undefined {
  if (initial.form === 'null') return 'null';
  if (initial.form === 'text') return JSON.stringify(initial.text);
  if (initial.form !== 'constant' || initial.constant.type.kind === 'enum') return undefined;
  const { type, value } = initial.constant;
  if (type.kind === 'bool') return String(value === 1n);
  if (typeof value === 'bigint') return String(value);
  return Number.isFinite(value) ? value.toExponential() : undefined;
}
