import { evaluateConstant, literalJson, toInitial } from './initials.ts';
import { type Context, contextOf } from './lookup.ts';
import { compileError, lazy, notModelled } from './rejection.ts';
import type { Resolver } from './resolver.ts';
import { INT, LONG, UNSIGNED, UNSIGNED_LONG } from './scalars.ts';
import type { EnumSyntax } from './outline/ast.ts';
import { Cursor } from './outline/cursor.ts';
import { parseExpression, parseType, parseWhole } from './outline/expressions.ts';
import { type EnumType, type IntegerType, integerRange } from './types.ts';

function holdsAll(type: IntegerType, values: Iterable<bigint>): boolean {
  const { min, max } = integerRange(type);
  return [...values].every((value) => value >= min && value <= max);
}

function underlyingType(
  resolver: Resolver,
  syntax: EnumSyntax,
  context: Context,
  values: bigint[],
): IntegerType {
  if (syntax.underlying) {
    const type = resolver.type(syntax.underlying, context);
    if (type.kind === 'integer') return type;
    throw (type.kind === 'bool' ? notModelled : compileError)(
      'An enum needs an integer type here.',
      syntax.underlying.at,
    );
  }
  // g++ and clang give a plain enum the first of these that holds its enumerators.
  return syntax.scoped
    ? INT
    : ([UNSIGNED, INT, UNSIGNED_LONG].find((type) => holdsAll(type, values)) ?? LONG);
}

function readMapping(resolver: Resolver, syntax: EnumSyntax, id: string): ReturnType<EnumType['mapping']> {
  const macro = resolver.conversions.enumMacro(syntax, id);
  if (!macro) return undefined;
  const cursor = new Cursor(macro.args, macro.at);
  parseType(cursor);
  cursor.expect(',');
  const pairs = toInitial(resolver, parseExpression(cursor), contextOf(macro.scope));
  const unknown = notModelled(
    `${macro.name} is understood with a list of {enumerator, literal} pairs.`,
    macro.at,
  );
  if (pairs.form !== 'list' || pairs.items.length === 0) throw unknown;
  return pairs.items.map((pair) => {
    const [enumerator, literal] = pair.form === 'list' && pair.items.length === 2 ? pair.items : [];
    const json = literal && literalJson(literal);
    if (enumerator?.form !== 'constant' || json === undefined) throw unknown;
    return { value: BigInt(enumerator.constant.value), json };
  });
}

export function defineEnum(resolver: Resolver, syntax: EnumSyntax, context: Context, name: string): EnumType {
  const enumerators = new Map<string, bigint>();
  // Earlier enumerators are in scope for later ones, as plain integers.
  const bindings = new Map(context.bindings);
  let next = 0n;
  for (const { name: enumerator, value, at } of syntax.enumerators) {
    if (value) {
      const given = evaluateConstant(resolver, parseWhole(value, at, parseExpression), {
        ...context,
        bindings,
      }).value;
      if (typeof given !== 'bigint') throw compileError('An enumerator must be a whole number.', at);
      next = given;
    }
    enumerators.set(enumerator, next);
    bindings.set(enumerator, { type: next < 2n ** 63n ? LONG : UNSIGNED_LONG, value: next++ });
  }
  const underlying = underlyingType(resolver, syntax, context, [...enumerators.values()]);
  if (!holdsAll(underlying, enumerators.values())) {
    throw compileError(`An enumerator of ${name} does not fit ${underlying.name}.`, syntax.at);
  }
  const mapping = lazy(() => readMapping(resolver, syntax, name));
  return { kind: 'enum', name, id: name, underlying, scoped: syntax.scoped, enumerators, mapping };
}
