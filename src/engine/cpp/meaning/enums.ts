import { INT, type IntegerType, LONG_LONG, UNSIGNED, UNSIGNED_LONG_LONG } from '../numbers.ts';
import { compileError, notModelled } from '../rejection.ts';
import type { EnumEntity, EnumType, Scope } from './entities.ts';
import { bind, innerScope, instantiating } from './scopes.ts';
import { templateName } from './templates.ts';
import { constantOf, firstHolding, fundamental } from './types.ts';

function fixedType({ syntax, scope }: EnumEntity): IntegerType | undefined {
  if (!syntax.underlying) return syntax.isScoped ? INT : undefined;
  const type = scope.unit.rules.type(syntax.underlying, scope);
  if (type.kind === 'integer') return type;
  throw (type.kind === 'bool' ? notModelled : compileError)(
    'An enum needs an integer type here.',
    syntax.underlying.at,
  );
}

/** g++ and clang give a plain enum the first of these that holds its enumerators. */
function chosenType({ unit }: Scope, values: Iterable<bigint>): IntegerType | undefined {
  const wide = [fundamental(unit, 'uint64_t'), fundamental(unit, 'int64_t')].filter(
    (type) => type.kind === 'integer',
  );
  return firstHolding([UNSIGNED, INT, ...wide], values);
}

function defineEnum(entity: EnumEntity): EnumType {
  const { syntax, scope } = entity;
  if (syntax.rejection) throw syntax.rejection;
  const fixed = fixedType(entity);
  const name = templateName(entity);
  const enumerators = new Map<string, bigint>();
  // Earlier enumerators are in scope for later ones, as plain integers.
  const inner = innerScope(scope, 'block');
  const id = `#${scope.unit.nextId++}`;
  entity.type = { kind: 'enum', entity, name, id, underlying: fixed ?? INT, isScoped: false, enumerators };
  let next = 0n;
  for (const enumerator of syntax.enumerators ?? []) {
    const given = enumerator.value && scope.unit.rules.constant(enumerator.value, inner);
    if (given && (given.kind !== 'constant' || given.type.kind === 'float'))
      throw compileError('An enumerator must be a whole number.', enumerator.at);
    if (given) next = BigInt(given.value);
    enumerators.set(enumerator.name, next);
    const type = fixed ?? firstHolding([INT, UNSIGNED, LONG_LONG], [next]) ?? UNSIGNED_LONG_LONG;
    bind(inner, enumerator.name, constantOf(type, next++));
  }
  const underlying = fixed
    ? firstHolding([fixed], enumerators.values())
    : chosenType(scope, enumerators.values());
  if (!underlying)
    throw compileError(`An enumerator of ${name} does not fit ${fixed?.name ?? 'any integer'}.`, syntax.at);
  return { ...entity.type, underlying, isScoped: syntax.isScoped };
}

export function enumType(entity: EnumEntity): EnumType {
  if (entity.type) return entity.type;
  try {
    return (entity.type = instantiating(entity.scope.unit, entity.syntax.at, () => defineEnum(entity)));
  } catch (error) {
    entity.type = undefined;
    throw error;
  }
}
