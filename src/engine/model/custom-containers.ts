// The user's own containers. They run their own code where it is there, and are otherwise known by a base or by their signatures.
import { definitionOf } from '../cpp/meaning/definitions.ts';
import type { ClassType, FunctionEntity, Type as CppType } from '../cpp/meaning/entities.ts';
import { headOf, plainCallable } from '../cpp/meaning/functions.ts';
import { construct } from '../cpp/meaning/initialise.ts';
import { layoutOf, lineage } from '../cpp/meaning/lookup.ts';
import { membersNamed } from '../cpp/meaning/operators.ts';
import { libraryName } from '../cpp/meaning/types.ts';
import { notModelled, unlessRejected } from '../cpp/rejection.ts';
import { NOWHERE } from '../execute/lifetime.ts';
import { MAP_NAMES, SEQUENCE_NAMES, elementOfRange, memberTypeNamed } from '../library/json/conversions.ts';
import { compiles } from '../library/std/traits.ts';
import { LIKENESSES } from '../library/third-party/likeness.ts';
import { type Container, type MapType, type RangeType, type Type, label } from './types.ts';

const FILLING = ['push_back', 'insert', 'emplace', 'begin', 'end'];

function methods(type: ClassType, name: string): FunctionEntity[] {
  return membersNamed(type, name, NOWHERE).filter(
    (entity): entity is FunctionEntity =>
      entity.is === 'function' && entity.syntax.access === 'public' && entity.syntax.special !== 'delete',
  );
}

function isDefined(entity: FunctionEntity): boolean {
  const callable = headOf(entity) ? undefined : unlessRejected(() => plainCallable(entity));
  return callable ? definitionOf(callable) !== undefined : entity.syntax.body !== undefined;
}

/** The standard container that a class is derived from, if it leaves the filling to that. */
export function standardBase(type: ClassType): ClassType | undefined {
  const base = [...lineage(type)]
    .slice(1)
    .find(
      (each) =>
        LIKENESSES.has(libraryName(each) ?? '') ||
        [SEQUENCE_NAMES, MAP_NAMES].some((names) => names.test(libraryName(each) ?? '')),
    );
  const isItsOwn = (name: string): boolean =>
    methods(type, name).every(({ syntax }) => syntax.at.text === 'library');
  return base && layoutOf(type).bases.some(({ access }) => access === 'public') && FILLING.every(isItsOwn)
    ? base
    : undefined;
}

const isContainer = (type: Type | undefined): type is RangeType | MapType =>
  type?.kind === 'range' || type?.kind === 'map';

export function asCustomContainer(
  type: ClassType,
  describe: (type: CppType, isInCode?: boolean) => Type,
): Type | undefined {
  const { scope, syntax, fields, constructors } = layoutOf(type);
  const names = { name: type.name, id: type.name, cpp: type };
  const defaultConstructible = (): boolean => compiles(scope, (inner) => construct(type, [], inner, NOWHERE));
  const standard = standardBase(type);
  const base = standard && describe(standard);
  if (isContainer(base)) {
    const custom = { isStandalone: false, defaultConstructible: defaultConstructible(), hasValueType: true };
    return { ...base, ...names, custom, container: { ...base.container, hashable: false } };
  }
  if (methods(type, 'begin').length === 0 || methods(type, 'end').length === 0) return undefined;
  const runsCode = FILLING.flatMap((name) => methods(type, name)).every(isDefined);
  const stores = fields.map((field) => unlessRejected(() => describe(field.type()))).filter(isContainer);
  const store = stores.length === 1 ? stores[0] : undefined;
  const own = runsCode ? elementOfRange(type, scope) : memberTypeNamed(type, 'value_type');
  const element = own ? describe(own, runsCode) : store?.kind === 'range' ? store.element : undefined;
  if (!element || (!runsCode && store?.kind === 'map') || memberTypeNamed(type, 'mapped_type'))
    throw notModelled(
      `${type.name} has begin() and end(), but only sequences and sets are modelled.`,
      syntax.at,
    );
  const has = (name: string, arity: number): boolean =>
    methods(type, name).some((each) => each.syntax.type.parameters.length === arity);
  const container: Container = {
    name: type.name,
    order: (!runsCode && store?.container.order) || 'kept',
    unique: !runsCode && store?.container.unique,
    pushBack: has('push_back', 1),
    insertValue: has('insert', 1),
    insertAt: has('insert', 2),
    reserve: has('reserve', 1),
    fromRange: constructors.some(
      (each) => headOf(each)?.parameters.length === 1 && each.syntax.type.parameters.length === 2,
    ),
  };
  const behaviour =
    store && container.order !== 'kept'
      ? `orders them as its ${label(store)} does`
      : 'keeps them all, in the order they were added';
  const assumption = runsCode
    ? undefined
    : `${label(type)} holds ${label(element)} values and ${behaviour}; the bodies of its methods are not among the files.`;
  const custom = {
    isStandalone: true,
    runsCode,
    assumption,
    defaultConstructible: defaultConstructible(),
    hasValueType: memberTypeNamed(type, 'value_type') !== undefined,
  };
  return {
    kind: 'range',
    ...names,
    container,
    element,
    descending: (!runsCode && store?.descending) || false,
    custom,
  };
}
