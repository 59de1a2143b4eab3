// What the library asks of a type before get<T>() or json(value) compiles.
import { compileError } from '../../cpp/rejection.ts';
import type { Dialect } from '../../json/library.ts';
import {
  checkWellFormed,
  hasStringKeys,
  isAssignable,
  isDefaultConstructible,
} from '../../model/capabilities.ts';
import { C_ARRAY } from '../../model/containers.ts';
import type { Describer } from '../../model/describe.ts';
import {
  type MapType,
  type RangeType,
  type Struct,
  type StructType,
  type Type,
  label,
  partsOf,
} from '../../model/types.ts';
import { CodeChecks, Unnoticed, type Need, noConversion, unlessIncomplete } from './code-requirements.ts';

function isCArray(type: Type): type is RangeType {
  return type.kind === 'range' && type.container === C_ARRAY;
}

/** Each check throws the first Rejection that it meets. */
export class Requirements {
  private readonly read = new Set<Struct>();
  private readonly written = new Set<Struct>();

  private other?: Requirements;
  readonly code: CodeChecks;

  constructor(
    private readonly dialect: Dialect,
    private readonly describer: Describer,
    code?: CodeChecks,
  ) {
    this.code = code ?? new CodeChecks(describer.unit, (need) => this.meet(need));
  }

  /** A conversion that code asks the library for. */
  private meet(need: Need): Type {
    const { direction, isOrdered, inPlace } = need;
    if (isOrdered !== this.dialect.ordered) {
      this.other ??= new Requirements(
        { ...this.dialect, ordered: isOrdered },
        this.describer.forTree(isOrdered),
        this.code,
      );
      this.other.other = this;
      return this.other.meet(need);
    }
    const type = this.describer.describe(need.type, true);
    if (direction === 'reading') checkWellFormed(type);
    if (direction === 'reading') this.readable(type, inPlace);
    else this.writable(type);
    return type;
  }

  /** `inPlace` is `get_to`, which fills an existing object. */
  readable(type: Type, inPlace: boolean = false): void {
    switch (type.kind) {
      case 'opaque':
        throw unlessIncomplete(type.rejection, this.describer.unit);
      case 'optional':
        if (type.adapted) return this.readable(type.value);
        throw unlessIncomplete(
          compileError(
            'The library cannot read std::optional by itself; add the usual adapter, which maps null to nullopt.',
            type.at,
            { action: 'optional-adapter' },
          ),
          this.describer.unit,
        );
      case 'tuple':
        return type.items.forEach((item) => this.readable(item));
      case 'range':
        return this.readableRange(type, inPlace);
      case 'map':
        return this.readableMap(type);
      case 'struct':
        return this.readableStruct(type, inPlace);
      default:
    }
  }

  writable(type: Type): void {
    if (
      type.kind === 'opaque' ||
      (type.kind === 'optional' && !type.adapted && this.dialect.library !== '3.12.0')
    )
      this.readable(type);
    if (type.kind === 'map' && type.key.kind === 'json')
      throw new Unnoticed(
        `A json converts to a string, so the library writes ${label(type)} as an object, and throws for a key that is no string. That is not modelled; use string keys, or a vector of pairs.`,
        type.at,
      );
    for (const part of partsOf(type)) this.writable(part);
    if (type.kind !== 'struct' || this.written.has(type.definition)) return;
    this.written.add(type.definition);
    const writing = type.definition.writing();
    if (!writing) throw noConversion(type, 'writing', this.describer);
    if (writing.callee) this.code.check(writing.callee);
  }

  /** json inside ordered_json, or the reverse. */
  private isOtherTree(type: Type): boolean {
    return type.kind === 'json' && type.ordered !== this.dialect.ordered;
  }

  private readableRange(type: RangeType, inPlace: boolean): void {
    const { container, element, custom, at } = type;
    const name = label(type);
    if (isCArray(type)) {
      if (!inPlace)
        throw compileError(
          `${name} is a C array, which can be neither returned nor assigned; use std::array.`,
          at,
        );
      if (isCArray(element) && this.dialect.library !== '3.12.0')
        throw compileError('3.11 cannot read a C array of C arrays; use std::array.', at);
      return this.readable(element, isCArray(element));
    }
    if (custom && container.fill)
      throw new Unnoticed(`A class derived from std::${container.name} is not modelled.`, at);
    if (custom && !(container.insertAt && custom.hasValueType && custom.defaultConstructible)) {
      const lack = !container.insertAt
        ? 'insert(at, v), which std::inserter calls'
        : custom.hasValueType
          ? 'default constructor'
          : 'value_type';
      throw compileError(
        `The library cannot fill ${name}: it has no ${lack}. Add one, or try the other routes.`,
        at,
      );
    }
    this.readable(element);
    if (this.isOtherTree(element) && (!container.fill || (inPlace && container.fixed))) {
      throw compileError(
        `The library cannot fill ${name} from a tree of the other JSON type; use the tree's own type as the element.`,
        element.at,
      );
    }
    if (container.assigns && !isAssignable(element))
      throw compileError(`Filling ${name} assigns to its elements, which have const parts.`, at);
    const needsDefault = container.fill === 'by-index' && (container.assigns || inPlace);
    if (needsDefault && !isDefaultConstructible(element))
      throw compileError(`${name} needs elements with a default constructor; use std::vector.`, at);
  }

  private readableMap(type: MapType): void {
    const { container, key, value, custom, at } = type;
    if (container.unreadable && value.kind !== 'json')
      throw compileError(`The library cannot read nlohmann::${container.name}: ${container.unreadable}.`, at);
    if (hasStringKeys(type)) {
      if (this.isOtherTree(value))
        throw new Unnoticed(
          "A map of the other JSON type is not modelled; use the tree's own type for its values.",
          value.at,
        );
    } else if ((container.fill !== 'emplace' || custom) && value.kind !== 'json') {
      const cure = container.unique
        ? 'the standard map itself'
        : `std::vector<std::pair<${key.name}, ${value.name}>>`;
      throw compileError(
        `The library cannot read ${label(type)}, because its key is no string; use ${label({ name: cure })}.`,
        at,
      );
    }
    this.readable(key);
    this.readable(value);
  }

  private readableStruct(type: StructType, inPlace: boolean): void {
    const { definition } = type;
    const reading = definition.reading();
    if (!reading) throw noConversion(type, 'reading', this.describer);
    if (reading.returnsValue && inPlace)
      throw compileError(
        `get_to cannot fill ${label(type)}, whose from_json returns a value; assign get<T>() instead.`,
        type.at,
      );
    if (!inPlace && !reading.returnsValue) this.code.checkReturnable(type);
    if (this.read.has(definition)) return;
    this.read.add(definition);
    if (reading.callee) this.code.check(reading.callee);
  }
}
