// Which conversion the library finds for a type: an adl_serializer's, else the best of the free functions and its own.
import { argumentSets, callLibrary } from '../../cpp/meaning/calls.ts';
import { type Code, placeholder } from '../../cpp/meaning/code.ts';
import type {
  Callable,
  ClassEntity,
  ClassType,
  Entity,
  FunctionEntity,
  Scope,
  Type,
  Unit,
} from '../../cpp/meaning/entities.ts';
import { construct } from '../../cpp/meaning/initialise.ts';
import { findMember, layoutOf, lineage } from '../../cpp/meaning/lookup.ts';
import { argumentNamed, resolveName } from '../../cpp/meaning/names.ts';
import { membersNamed } from '../../cpp/meaning/operators.ts';
import { choose, gather } from '../../cpp/meaning/overloads.ts';
import { assume, probing, scratchScope } from '../../cpp/meaning/scopes.ts';
import { instantiateClass } from '../../cpp/meaning/templates.ts';
import { bare, isType, libraryName, referenceTo, typeArgument, withConst } from '../../cpp/meaning/types.ts';
import { isArithmetic } from '../../cpp/numbers.ts';
import { type Rejection, substituting } from '../../cpp/rejection.ts';
import { lastPart } from '../../cpp/syntax/tree.ts';
import { NOWHERE, libraryPath, namedType } from '../../execute/lifetime.ts';
import { compiles } from '../std/traits.ts';
import { LIKENESSES } from '../third-party/likeness.ts';

export type Direction = 'reading' | 'writing';
export const FUNCTION_NAMES: Readonly<Record<Direction, string>> = {
  reading: 'from_json',
  writing: 'to_json',
};

export interface UsersConversion {
  callee: Callable;
  /** A from_json that returns the value, and so needs no default constructor. */
  returnsValue?: boolean;
}

export type Found = UsersConversion | 'library' | undefined;

export const jsonType = (unit: Unit, isOrdered: boolean): ClassType =>
  namedType(unit, isOrdered ? 'nlohmann::ordered_json' : 'nlohmann::json');
export const isJson = (type: Type): boolean => libraryName(type) === 'nlohmann::basic_json';
export const isOrderedJson = (type: Type): boolean =>
  type.kind === 'class' && type.args[0].name.endsWith('ordered_map');

export const SEQUENCE_NAMES =
  /^std::(vector|deque|list|forward_list|array|valarray|basic_string|(unordered_)?(multi)?set)$/;
export const MAP_NAMES = /^std::(unordered_)?(multi)?map$/;

export function isNarrowString(type: Type): boolean {
  const name = libraryName(type) ?? '';
  return (
    name === 'std::filesystem::path' ||
    (/^std::basic_string(_view)?$/.test(name) && typeArgument(type as ClassType).id === 'char')
  );
}

export function isCString(type: Type): boolean {
  return (
    (type.kind === 'pointer' && type.to.id === 'char') ||
    (type.kind === 'array' && type.element.id === 'char')
  );
}

export function memberTypeNamed(type: ClassType, name: string): Type | undefined {
  const scope = layoutOf(type).scope;
  const found =
    findMember(layoutOf(type), name).length > 0
      ? argumentNamed({ ...libraryPath(name), isGlobal: false }, scope, true)
      : undefined;
  return found && isType(found) ? found : undefined;
}

/** What iterating a class gives, if it can be iterated. */
export function elementOfRange(type: Type, scope: Scope): Type | undefined {
  if (
    type.kind !== 'class' ||
    ['begin', 'end'].some((name) => membersNamed(type, name, NOWHERE).length === 0)
  )
    return undefined;
  const read = (): Type =>
    callLibrary('__first_of', [placeholder(referenceTo(type), NOWHERE)], scratchScope(scope), NOWHERE).type;
  return memberTypeNamed(type, 'value_type') ?? probing(scope.unit, () => substituting(() => bare(read())));
}

export function convertsToString(type: Type, scope: Scope): boolean {
  if (type.kind !== 'class') return false;
  const mayConvert = [...lineage(type)].some(
    (each) => layoutOf(each).conversions.length > 0 || isNarrowString(each),
  );
  return (
    mayConvert &&
    compiles(scope, (inner) =>
      construct(
        namedType(scope.unit, 'std::string'),
        [placeholder(referenceTo(withConst(type)), NOWHERE)],
        inner,
        NOWHERE,
      ),
    )
  );
}

/** A class with an `operator json()`, or one that is derived from json. */
export function convertsToJson(type: Type, json: ClassType, scope: Scope): boolean {
  if (type.kind !== 'class') return false;
  const givesJson = ({ syntax, scope: inner }: FunctionEntity): boolean =>
    syntax.at.text !== 'library' &&
    syntax.heads.length === 0 &&
    bare(scope.unit.rules.type(syntax.type.returns, inner)).id === json.id;
  return [...lineage(type)].some((each) => each.id === json.id || layoutOf(each).conversions.some(givesJson));
}

/** Whether the library has an overload of its own for a type. */
export function libraryConverts(direction: Direction, type: Type, json: ClassType, scope: Scope): boolean {
  const { unit } = scope;
  const isWriting = direction === 'writing';
  const each = (...parts: Type[]): boolean => parts.every((part) => converts(direction, part, json, scope));
  if (isArithmetic(type) || type.kind === 'nullptr' || (isWriting && isCString(type))) return true;
  if (type.kind === 'enum') return unit.serialisesEnums;
  if (type.kind === 'array') return each(type.element);
  if (type.kind !== 'class') return false;
  const likeness = LIKENESSES.get(libraryName(type) ?? '');
  const name = likeness ? `std::${likeness.like}` : (libraryName(type) ?? '');
  if (isNarrowString(type) || isJson(type) || name === 'nlohmann::byte_container_with_subtype') return true;
  if (SEQUENCE_NAMES.test(name)) return each(typeArgument(type));
  if (MAP_NAMES.test(name))
    return (
      each(typeArgument(type, 1)) && (convertsToString(typeArgument(type), scope) || each(typeArgument(type)))
    );
  if (name === 'std::pair' || name === 'std::tuple') return each(...type.args.filter(isType));
  if (name === 'std::optional')
    return (unit.optionalAdapter || (isWriting && unit.library === '3.12.0')) && each(typeArgument(type));
  if (isWriting && convertsToString(type, scope)) return true;
  const element = elementOfRange(type, scope);
  return (
    element !== undefined &&
    element.id !== type.id &&
    (isWriting || membersNamed(type, 'insert', NOWHERE).length > 0) &&
    each(element)
  );
}

function serialiserOf(type: Type, unit: Unit): ClassType | undefined {
  const [entity] = resolveName(libraryPath('nlohmann::adl_serializer'), unit.global)
    .entities as ClassEntity[];
  const instance =
    entity.specialisations.length > 0 ? (instantiateClass(entity, [type], NOWHERE) as ClassType) : undefined;
  return instance && layoutOf(instance).syntax.at.text !== 'library' ? instance : undefined;
}

/** The arguments that the library passes. */
export function conversionArguments(direction: Direction, type: Type, json: ClassType): Type[] {
  return direction === 'reading'
    ? [referenceTo(withConst(json)), referenceTo(type)]
    : [referenceTo(json), referenceTo(withConst(type))];
}

/** Text that could not be read, and that may hold a conversion for the type. */
function unreadConversion(
  type: Type,
  direction: Direction,
  unit: Unit,
): { rejection: Rejection; macro?: string } | undefined {
  const entity = type.kind === 'class' ? type.info.entity : type.kind === 'enum' ? type.entity : undefined;
  if (!entity || entity.syntax.at.text === 'library') return undefined;
  const { name } = lastPart(entity.syntax.name);
  const mayConvert = ({ words, macro }: Unit['unread'][number]): boolean =>
    macro !== undefined ||
    words.has(FUNCTION_NAMES[direction]) ||
    [...words].some((word) => /JSON|adl_serializer/.test(word));
  const inside = type.kind === 'class' ? [...lineage(type)].flatMap((each) => layoutOf(each).unread) : [];
  return unit.unread.find((each) => each.words.has(name) && mayConvert(each)) ?? inside.find(mayConvert);
}

function search(direction: Direction, type: Type, json: ClassType, outer: Scope): Found {
  const { unit } = outer;
  const name = FUNCTION_NAMES[direction];
  const scope = scratchScope(unit.std);
  const args: Code[] = conversionArguments(direction, type, json).map((each) => placeholder(each, NOWHERE));
  const best = (sets: (readonly Entity[])[], given: Code[]): Callable | undefined =>
    choose(gather(sets, { args: given, scope, at: NOWHERE }), name, type.at ?? NOWHERE)?.callable;
  const serialiser = serialiserOf(type, unit);
  if (serialiser) {
    const members = [membersNamed(serialiser, name, NOWHERE)];
    const returning = direction === 'reading' ? best(members, args.slice(0, 1)) : undefined;
    const callee = returning ?? best(members, args);
    const [unread] = layoutOf(serialiser).unread;
    if (!callee && unread) throw unread.rejection;
    return callee && { callee, returnsValue: returning !== undefined };
  }
  // What users add to that namespace comes too late for the library's own look-up.
  const own = resolveName(libraryPath(`nlohmann::detail::${name}`), unit.global).entities.filter(
    (each) => each.is === 'function' && each.syntax.at.text === 'library',
  );
  // A function for some type that is not known is not for this one.
  const { candidates } = gather([own, ...argumentSets(name, args)], { args, scope, at: NOWHERE });
  const callee = choose({ candidates }, name, type.at ?? NOWHERE)?.callable;
  const home =
    type.kind === 'class' && !callee && direction === 'reading' ? type.info.entity.syntax : undefined;
  if (home && unit.seekDeclaration(lastPart(home.name).name, 'reader'))
    return search(direction, type, json, outer);
  const isOwn = !callee || own.includes(callee.entity);
  const unread = unreadConversion(type, direction, unit);
  if (unread && isOwn) throw unread.rejection;
  if (unread?.macro && callee && !(type.kind === 'class' && layoutOf(type).unknownBases))
    assume(
      unit,
      callee,
      `${unread.macro} is a macro that is not among the files; it is taken to add no conversion.`,
    );
  return callee && (isOwn ? 'library' : { callee });
}

const found = new WeakMap<Unit, Map<string, Found>>();

export function findConversion(direction: Direction, given: Type, json: ClassType, scope: Scope): Found {
  const type = bare(given);
  const known = found.get(scope.unit) ?? new Map<string, Found>();
  found.set(scope.unit, known);
  const key = `${direction} ${json.id} ${type.id}`;
  if (known.has(key)) return known.get(key);
  // While the question is open, the answer is no: a converting constructor may lead back here.
  known.set(key, undefined);
  try {
    const result = probing(scope.unit, () => search(direction, type, json, scope), false);
    known.set(key, result);
    return result;
  } catch (error) {
    known.delete(key);
    throw error;
  }
}

export function converts(direction: Direction, type: Type, json: ClassType, scope: Scope): boolean {
  if (isJson(bare(type)) || findConversion(direction, type, json, scope)) return true;
  return direction === 'writing' && convertsToJson(bare(type), json, scope);
}
