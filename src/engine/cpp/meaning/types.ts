// Building types, and asking simple things of them.
import { LIMITS, formatCount } from '../../limits.ts';
import {
  type Arithmetic,
  BOOL,
  INT,
  type IntegerType,
  UNSIGNED,
  integerRange,
  isArithmetic,
} from '../numbers.ts';
import { Disputed, type Place, illFormed, notModelled } from '../rejection.ts';
import { typesTooDeep } from '../syntax/names.ts';
import type { Argument, Binding, ClassType, Constant, FunctionType, Type, Unit } from './entities.ts';

export const VOID: Type = { kind: 'void', name: 'void', id: 'void' };
export const NULLPTR: Type = { kind: 'nullptr', name: 'std::nullptr_t', id: 'std::nullptr_t' };
export const DEPENDENT: Type = { kind: 'dependent', name: '…', id: '?', isDependent: true };

export function fullId(argument: Binding): string {
  if (Array.isArray(argument)) return `(${argument.map(fullId).join()})`;
  return argument.isConst ? `${argument.id} const` : argument.id;
}

export function fullName(argument: Argument): string {
  if (!argument.isConst) return argument.name;
  return argument.kind === 'pointer' ? `${argument.name} const` : `const ${argument.name}`;
}

export function isType(argument: Argument): argument is Type {
  return argument.kind !== 'constant' && argument.kind !== 'template';
}

export function withConst(type: Type, isConst: boolean = true): Type {
  if (Boolean(type.isConst) === isConst || type.kind === 'reference' || type.kind === 'function') return type;
  return type.kind === 'array'
    ? { ...type, element: withConst(type.element, isConst), isConst }
    : { ...type, isConst };
}

export const unqualified = (type: Type): Type => withConst(type, false);
export const referred = (type: Type): Type => (type.kind === 'reference' ? type.to : type);
export const bare = (type: Type): Type => unqualified(referred(type));

/** What a type made of these arguments inherits from them, within the limits. */
export function measure(
  args: readonly Argument[],
  at?: Place,
): Pick<Type, 'depth' | 'parts' | 'isDependent'> {
  let [depth, parts, isDependent] = [0, 1, false];
  for (const each of args) {
    depth = Math.max(depth, 1 + (each.depth ?? 0));
    parts += each.parts ?? 1;
    isDependent ||= each.isDependent === true;
  }
  if (parts > LIMITS.typeNodes)
    throw notModelled(
      `This type has more than ${formatCount(LIMITS.typeNodes)} parts once its aliases are expanded.`,
      at,
    );
  // The library's own templates wrap a user's type a few times more.
  if (depth > LIMITS.typeDepth + (at?.text === 'source' || at?.text === 'target' ? 0 : 8))
    throw typesTooDeep(at);
  return { depth, parts, isDependent };
}

export function pointerTo(to: Type): Type {
  if (to.kind === 'reference') throw illFormed('There are no pointers to references.', to.at);
  return { kind: 'pointer', to, name: `${fullName(to)}*`, id: `${fullId(to)}*`, ...measure([to]) };
}

export function referenceTo(to: Type, isRvalue: boolean = false): Type {
  if (to.kind === 'reference') return to.isRvalue && !isRvalue ? referenceTo(to.to) : to;
  if (to.kind === 'void') throw illFormed('There are no references to void.', to.at);
  const sign = isRvalue ? '&&' : '&';
  const { depth, parts, isDependent, at } = to;
  return {
    kind: 'reference',
    to,
    isRvalue,
    name: fullName(to) + sign,
    id: fullId(to) + sign,
    depth,
    parts,
    isDependent,
    at,
  };
}

export function arrayOf(element: Type, extent?: Argument | number): Type {
  const size =
    typeof extent === 'number' ? extent : extent?.kind === 'constant' ? Number(extent.value) : undefined;
  const written = typeof extent === 'number' ? undefined : extent;
  const name = element.name.replace(/(\[\d*\])*$/, (inner) => `[${size ?? ''}]${inner}`);
  const measured = measure(written?.isDependent ? [element, written] : [element]);
  return {
    kind: 'array',
    element,
    size,
    extent: written,
    name,
    id: `${element.id}[${size ?? written?.id ?? ''}]`,
    isConst: element.isConst,
    ...measured,
  };
}

export function functionOf(
  returns: Type,
  parameters: readonly Argument[],
  isConstMember: boolean = false,
): FunctionType {
  const tail = isConstMember ? ' const' : '';
  const name = `${fullName(returns)}(${parameters.map(fullName).join(', ')})${tail}`;
  const id = `${fullId(returns)}(${parameters.map(fullId).join()})${tail}`;
  return {
    kind: 'function',
    returns,
    parameters,
    isConstMember,
    name,
    id,
    ...measure([returns, ...parameters]),
  };
}

export function memberPointerTo(to: Type, owner: Type): Type {
  return {
    kind: 'member-pointer',
    to,
    owner,
    name: `${fullName(to)} ${owner.name}::*`,
    id: `${fullId(to)} ${owner.id}::*`,
    ...measure([to, owner]),
  };
}

/** The type of a value that is passed or held by `auto`. */
export function decayed(type: Type): Type {
  const plain = referred(type);
  if (plain.kind === 'array') return pointerTo(plain.element);
  return plain.kind === 'function' ? pointerTo(plain) : unqualified(plain);
}

export function constantOf(type: Type, value: number | bigint, at?: Place): Constant {
  const text = String(value);
  const name =
    type.kind === 'bool' ? String(text === '1') : type.kind === 'enum' ? `${type.name}(${text})` : text;
  return { kind: 'constant', type: unqualified(type), value, name, id: text, at };
}

export const truthOf = (holds: boolean): Constant => constantOf(BOOL, Number(holds));

export function fundamental(unit: Unit, spelling: string, at?: Place): Arithmetic {
  const type = unit.fundamentals.get(spelling);
  if (type) return type;
  if (spelling === 'long double')
    throw new Disputed('long double has 64 bits with MSVC and 80 with MinGW', at);
  throw notModelled(`${spelling} is not modelled.`, at);
}

export const sizeType = (unit: Unit): Arithmetic => fundamental(unit, 'size_t');

export function isIntegral(type: Type): boolean {
  return type.kind === 'integer' || type.kind === 'bool' || (type.kind === 'enum' && !type.isScoped);
}

/** Whether the built-in operators take it as a number. */
export function isNumeric(type: Type): boolean {
  return type.kind === 'float' || isIntegral(type);
}

export function isScalar(type: Type): boolean {
  return isArithmetic(type) || /^(enum|pointer|member-pointer|nullptr)$/.test(type.kind);
}

function holds(wide: IntegerType, values: Iterable<bigint>): boolean {
  const { min, max } = integerRange(wide);
  return [...values].every((value) => value >= min && value <= max);
}

export function firstHolding(candidates: IntegerType[], values: Iterable<bigint>): IntegerType | undefined {
  const all = [...values];
  return candidates.find((type) => holds(type, all));
}

export function promoted(type: Type): Arithmetic {
  if (type.kind === 'enum')
    return (
      (!type.entity.syntax.underlying && firstHolding([INT], type.enumerators.values())) ||
      promoted(type.underlying)
    );
  if (type.kind === 'float') return type;
  if (type.kind !== 'integer' || type.bits < 32) return INT;
  return /char/.test(type.id) ? (type.signed ? INT : UNSIGNED) : type;
}

/** The usual arithmetic conversions. */
export function commonArithmetic(unit: Unit, left: Type, right: Type): Arithmetic {
  const rank = (type: Arithmetic): number =>
    type.kind === 'float'
      ? 10 + ['float', 'double', 'long double'].indexOf(type.id)
      : type.id.split('long').length;
  const [low, high] = [promoted(left), promoted(right)].sort((a, b) => rank(a) - rank(b));
  const needsUnsigned =
    high.kind === 'integer' && low.kind === 'integer' && high.signed && !low.signed && low.bits >= high.bits;
  return { ...(needsUnsigned ? fundamental(unit, `unsigned ${high.id}`) : high), isConst: false };
}

/** The name of the library's class or template that this is, such as `std::vector`. */
export function libraryName(type: Argument): string | undefined {
  if (type.kind !== 'class') return undefined;
  const { scope, first } = type.info.entity;
  return first.at.text === 'library' ? scope.prefix + first.name.parts[0].name : undefined;
}

export function typeArgument(type: ClassType, index: number = 0): Type {
  const argument = type.args[index];
  if (!argument || !isType(argument)) throw illFormed(`${type.name} needs a type as its argument.`, type.at);
  return argument;
}

/** The elements' type, if this is a std::initializer_list. */
export function initializerElement(type: Type): Type | undefined {
  return type.kind === 'class' && libraryName(type) === 'std::initializer_list'
    ? typeArgument(type)
    : undefined;
}
