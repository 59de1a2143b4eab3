// From a C++ type to what the copy needs to know of it.
import type { ClassType, EnumType as CppEnum, Type as CppType, Unit } from '../cpp/meaning/entities.ts';
import { findAround, findByArguments } from '../cpp/meaning/lookup.ts';
import { isType, libraryName, typeArgument, unqualified } from '../cpp/meaning/types.ts';
import { isArithmetic } from '../cpp/numbers.ts';
import { Rejection, attempt, compileError, notModelled } from '../cpp/rejection.ts';
import {
  type Found,
  convertsToString,
  findConversion,
  isCString,
  isJson,
  isNarrowString,
  isOrderedJson,
  jsonType,
  memberTypeNamed,
} from '../library/json/conversions.ts';
import {
  BASIC_STRING,
  CONTAINERS,
  C_ARRAY,
  FOREIGN_CONTAINERS,
  ORDERED_MAP,
  UNREADABLE,
} from './containers.ts';
import { asCustomContainer } from './custom-containers.ts';
import { enumTable } from './enums.ts';
import { STRING } from './scalars.ts';
import { defineStruct, hasOwnPolicy } from './structs.ts';
import {
  type Container,
  type EnumType,
  type Struct,
  type Type,
  label,
  partsOf,
  spellings,
  tupleOf,
} from './types.ts';

const BY_NAME = new Map<string, Container>([
  ...[...CONTAINERS, BASIC_STRING].map((each): [string, Container] => [`std::${each.name}`, each]),
  ...FOREIGN_CONTAINERS.map((each): [string, Container] => [each.name, each]),
  ['nlohmann::ordered_map', ORDERED_MAP],
]);

const isUsers = (found: Found): found is Exclude<Found, string | undefined> => typeof found === 'object';

function enumOf(
  { name, id, underlying, isScoped, enumerators }: CppEnum,
  mapping?: ReturnType<EnumType['mapping']>,
): EnumType {
  return { kind: 'enum', name, id, underlying, scoped: isScoped, enumerators, mapping: () => mapping };
}

/** Describes types as they stand to one of the two JSON types. */
export class Describer {
  readonly json: ClassType;
  private readonly structs = new Map<string, Struct>();
  private readonly mappings = new Map<string, ReturnType<EnumType['mapping']>>();
  private readonly others = new Map<boolean, Describer>();

  constructor(
    readonly unit: Unit,
    readonly isOrdered: boolean,
  ) {
    this.json = jsonType(unit, isOrdered);
    this.others.set(isOrdered, this);
  }

  forTree(isOrdered: boolean): Describer {
    const other = this.others.get(isOrdered) ?? new Describer(this.unit, isOrdered);
    this.others.set(isOrdered, other);
    other.others.set(this.isOrdered, this);
    return other;
  }

  /** With `isInCode`, its values will be objects of running code, so no table stands in for a conversion. */
  describe(cpp: CppType, isInCode: boolean = false): Type {
    const { at, isConst, name } = cpp;
    return {
      ...this.plain(unqualified(cpp), isInCode),
      name,
      at: at?.text === 'library' ? undefined : at,
      isConst,
      cpp,
    };
  }

  /** As the library's own overload takes it, whatever the user has written for the other direction. */
  describeForLibrary(cpp: CppType): Type {
    return { ...this.describe(cpp, true), ...this.plain(unqualified(cpp), true, true), name: cpp.name, cpp };
  }

  /** Where one is the user's, that the other is not known matters only to a copy that needs it. */
  private conversions(type: CppType): Found[] {
    const both = (['reading', 'writing'] as const).map((direction) =>
      attempt(() => findConversion(direction, type, this.json, this.unit.std)),
    );
    const known = both.map((each) => (each instanceof Rejection ? undefined : each));
    const unknown = both.find((each) => each instanceof Rejection);
    if (unknown && !known.some(isUsers)) throw unknown;
    return known;
  }

  private struct(cpp: CppType, isInCode: boolean): Type {
    const key = `${cpp.id} ${isInCode}`;
    const definition =
      this.structs.get(key) ??
      defineStruct(cpp, { json: this.json, isInCode, describe: (inner) => this.describe(inner, isInCode) });
    this.structs.set(key, definition);
    return { kind: 'struct', name: cpp.name, id: cpp.id, definition };
  }

  private plain(cpp: CppType, isInCode: boolean, ignoresUsers: boolean = false): Type {
    const { name, at } = cpp;
    if (cpp.kind === 'class' && isJson(cpp))
      return {
        kind: 'json',
        name,
        id: isOrderedJson(cpp) ? 'ordered_json' : 'json',
        ordered: isOrderedJson(cpp),
      };
    const found = /^(reference|void|function)$/.test(cpp.kind) ? [] : this.conversions(cpp);
    if (cpp.kind === 'enum' && ignoresUsers) return enumOf(cpp);
    if (cpp.kind === 'enum') return this.enumeration(cpp, found) ?? this.struct(cpp, true);
    if (!ignoresUsers && found.some(isUsers)) return this.struct(cpp, isInCode);
    if (isArithmetic(cpp)) return cpp;
    if (cpp.kind === 'nullptr') return { kind: 'null', name, id: cpp.id };
    if (cpp.kind === 'array' && cpp.size !== undefined) {
      const element = this.describe(cpp.element, isInCode);
      return {
        kind: 'range',
        name,
        id: `${element.id}[${cpp.size}]`,
        container: C_ARRAY,
        element,
        size: cpp.size,
        sizeAt: cpp.extent?.at,
        descending: false,
      };
    }
    if (isNarrowString(cpp) || isCString(cpp)) {
      const isPath = libraryName(cpp) === 'std::filesystem::path';
      return {
        kind: 'string',
        name,
        id: isPath || libraryName(cpp) !== 'std::basic_string' ? name : STRING.id,
        isPath,
      };
    }
    if (cpp.kind !== 'class')
      return {
        kind: 'opaque',
        name,
        id: name,
        rejection: notModelled(`The library has no conversion for ${label(cpp)}; hold the value itself.`, at),
      };
    const standard = this.standard(cpp, isInCode);
    if (standard) return standard;
    const custom = convertsToString(cpp, this.unit.std)
      ? undefined
      : asCustomContainer(cpp, (inner, runsCode) => this.describe(inner, isInCode || runsCode));
    return custom ?? this.struct(cpp, isInCode);
  }

  private enumeration(cpp: CppEnum, [reading, writing]: Found[]): EnumType | undefined {
    const { id } = cpp;
    if (isUsers(reading) && isUsers(writing) && !this.mappings.has(id)) {
      const [read, written] = [enumTable(reading.callee), enumTable(writing.callee)];
      this.mappings.set(
        id,
        read && String(read.map(({ json }) => json)) === String(written?.map(({ json }) => json))
          ? read
          : undefined,
      );
    }
    const mapping = this.mappings.get(id);
    const isKnown = mapping || (reading === 'library' && writing === 'library');
    return isKnown ? enumOf(cpp, mapping) : undefined;
  }

  private standard(cpp: ClassType, isInCode: boolean): Type | undefined {
    const template = libraryName(cpp) ?? '';
    const { name, at } = cpp;
    const container = BY_NAME.get(template);
    if (container) return this.container(cpp, container, isInCode);
    if (template === 'nlohmann::byte_container_with_subtype') return { kind: 'binary', name, id: 'binary_t' };
    if (template === 'std::pair' || template === 'std::tuple') {
      const items = cpp.args
        .filter(isType)
        .map((item) => this.describe(item.kind === 'reference' && isInCode ? item.to : item, isInCode));
      return tupleOf(items, template === 'std::pair');
    }
    if (template === 'std::optional') {
      const value = this.describe(typeArgument(cpp), isInCode);
      return { kind: 'optional', ...spellings(template, [value]), value, adapted: this.unit.optionalAdapter };
    }
    const advice = UNREADABLE.get(template.replace('std::', ''));
    return advice
      ? {
          kind: 'opaque',
          name,
          id: name,
          rejection: compileError(`The library cannot read ${template}: ${advice}.`, at),
        }
      : undefined;
  }

  /** Whether comparing such keys calls code of the user's. */
  private comparesByCode(key: Type): boolean {
    const { cpp } = key;
    if (
      key.kind === 'struct' ||
      ((key.kind === 'range' || key.kind === 'map') && (key.isComparedByCode || key.custom?.runsCode))
    )
      return true;
    if (cpp?.kind !== 'enum') return partsOf(key).some((part) => this.comparesByCode(part));
    const operators = ['operator<', 'operator<=>', 'operator=='].flatMap((each) => [
      ...findByArguments(each, [cpp]).flat(),
      ...findAround(this.unit.global, each, Infinity),
    ]);
    return (
      operators.some((entity) => entity.is === 'function' && entity.syntax.at.text !== 'library') ||
      hasOwnPolicy('less', cpp, this.unit.std)
    );
  }

  private container(cpp: ClassType, container: Container, isInCode: boolean): Type {
    const template = `std::${container.name}`;
    const first = this.describe(typeArgument(cpp), isInCode);
    if (container.fixed) {
      const [, size] = cpp.args;
      return {
        kind: 'range',
        ...spellings(template, [first, size.id]),
        container,
        element: first,
        size: Number(size.id),
        sizeAt: size.at,
        descending: false,
      };
    }
    const names =
      container.order === 'sorted'
        ? ['key_compare']
        : container.order === 'hashed'
          ? ['hasher', 'key_equal']
          : [];
    const policies = names.map((each) => memberTypeNamed(cpp, each) as ClassType);
    const isOwn = (policy: CppType): boolean =>
      !/^std::(less|greater|hash|equal_to)$/.test(libraryName(policy) ?? '');
    const isComparedByCode = names.length > 0 && (policies.some(isOwn) || this.comparesByCode(first));
    const key = isComparedByCode ? this.describe(typeArgument(cpp), true) : first;
    const value = container.keyed ? this.describe(typeArgument(cpp, 1), isInCode) : undefined;
    const descending = !isComparedByCode && policies.some((policy) => libraryName(policy) === 'std::greater');
    const written = policies
      .filter((policy) => descending || isOwn(policy))
      .map(({ name }) => (descending ? 'std::greater<>' : name));
    const common = {
      ...spellings(template, [key, ...(value ? [value] : []), ...written]),
      ...(container.isForeign && { id: cpp.id }),
      container,
      descending,
      isComparedByCode,
      hasOwnPolicy: policies.some(isOwn),
    };
    if (!value) return { kind: 'range', ...common, element: key };
    if (key.kind === 'struct' && convertsToString(typeArgument(cpp), this.unit.std))
      throw notModelled(`A map keyed by ${label(key)}, which converts to a string, is not modelled.`, key.at);
    return { kind: 'map', ...common, key, value };
  }
}
