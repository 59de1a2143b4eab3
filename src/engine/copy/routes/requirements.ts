// What the library asks of a type before get<T>() or json(value) compiles.
import { hasStringKeys, isAssignable, isDefaultConstructible } from '../../cpp/capabilities.ts';
import { C_ARRAY } from '../../cpp/containers.ts';
import { MOST_MACRO_MEMBERS } from '../../cpp/conversions/macros.ts';
import { type Rejection, type Remedy, compileError, notModelled } from '../../cpp/rejection.ts';
import {
  type MapType,
  type RangeType,
  type Read,
  type Struct,
  type StructType,
  type Type,
  label,
  partsOf,
} from '../../cpp/types.ts';
import type { Dialect } from '../../json/library.ts';
import { planAssignment } from './implicit.ts';
import { checkDeclaredBefore, checkMovable } from './struct-requirements.ts';

function addMacro(struct: Struct): Remedy | undefined {
  const { syntax } = struct;
  const members = struct.members();
  if (members.length === 0 || members.length > MOST_MACRO_MEMBERS) return undefined;
  const list = [syntax.name, ...members.map(({ name }) => name)].join(', ');
  const title = `Add the macro to ${syntax.name}`;
  if (syntax.parameters || syntax.scope.parent?.record || members.some(({ isPublic }) => !isPublic)) {
    const at = { ...syntax.closingBrace, end: syntax.closingBrace.start };
    return { action: 'insert', at, text: `  NLOHMANN_DEFINE_TYPE_INTRUSIVE(${list})\n`, title };
  }
  return {
    action: 'insert',
    at: { ...syntax.end, start: syntax.end.end },
    text: `\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(${list})`,
    title,
  };
}

function noConversion(type: StructType, missing: 'from_json' | 'to_json'): Rejection {
  const { definition } = type;
  const hasOther = missing === 'to_json' ? definition.reading() : definition.writing();
  const message = `${label(type)} has no ${missing}, so the library cannot ${missing === 'to_json' ? 'write' : 'read'} it`;
  if (hasOther)
    return compileError(`${message}; write one, or use a macro that defines both.`, definition.syntax.at);
  return compileError(
    `${message}; add a macro such as NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE.`,
    definition.syntax.at,
    addMacro(definition),
  );
}

function isCArray(type: Type): type is RangeType {
  return type.kind === 'range' && type.container === C_ARRAY;
}

/** Each check throws the first Rejection that it meets. */
export class Requirements {
  private readonly read = new Set<Struct>();
  private readonly written = new Set<Struct>();

  constructor(private readonly dialect: Dialect) {}

  /** `inPlace` is `get_to`, which fills an existing object. */
  readable(type: Type, inPlace: boolean = false): void {
    switch (type.kind) {
      case 'opaque':
        throw type.rejection;
      case 'enum':
        return void type.mapping();
      case 'optional':
        if (type.adapted) return this.readable(type.value);
        throw compileError(
          'The library cannot read std::optional by itself; add the usual adapter, which maps null to nullopt.',
          type.at,
          { action: 'optional-adapter' },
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
    if (type.kind === 'opaque' && !type.writable) throw type.rejection;
    if (type.kind === 'enum') type.mapping();
    if (type.kind === 'optional' && !type.adapted && this.dialect.library === '3.11.2') this.readable(type);
    if (isCArray(type) && type.element.id === 'char')
      throw notModelled('A char array is written as a C string, which is not modelled.', type.at);
    for (const part of partsOf(type)) this.writable(part);
    if (type.kind !== 'struct' || this.written.has(type.definition)) return;
    this.written.add(type.definition);
    const writing = type.definition.writing();
    if (!writing) throw noConversion(type, 'to_json');
    const tree = this.dialect.ordered ? 'ordered_json' : 'json';
    if (writing.jsonType !== 'any' && writing.jsonType !== tree) {
      const origin = writing.macro ? 'The 3.11.2 macro defines' : `${label(type)} has a`;
      throw compileError(
        `${origin} to_json for nlohmann::${writing.jsonType} only, and the tree is ${tree}; change the tree in the options.`,
        writing.macro?.at ?? type.at,
      );
    }
    for (const { member, whenEmpty } of writing.steps) {
      if (member === undefined) continue;
      const { type: written } = type.definition.members()[member];
      checkDeclaredBefore(writing, written, 'writing');
      this.writable(whenEmpty && written.kind === 'optional' ? written.value : written);
    }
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
      if (element.id === 'char')
        throw notModelled(
          'A char array is written as a C string but read as numbers, which is not modelled.',
          at,
        );
      if (isCArray(element) && this.dialect.library === '3.11.2')
        throw compileError('3.11.2 cannot read a C array of C arrays; use std::array.', at);
      return this.readable(element, isCArray(element));
    }
    if (custom && container.fill)
      throw notModelled(`A class derived from std::${container.name} is not modelled.`, at);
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
    if (hasStringKeys(type)) {
      if (this.isOtherTree(value))
        throw notModelled(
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
    if (!reading) throw noConversion(type, 'from_json');
    if (reading.returnsValue && inPlace) {
      throw compileError(
        `get_to cannot fill ${label(type)}, whose from_json returns a value; assign get<T>() instead.`,
        type.at,
      );
    }
    const makesDefault = reading.steps.some(({ fallback }) => fallback === 'default-object');
    if ((makesDefault || !(inPlace || reading.returnsValue)) && !definition.isDefaultConstructible()) {
      throw compileError(
        `${label(type)} has no default constructor; add one, or specialise adl_serializer with a from_json that returns the value.`,
        definition.syntax.at,
      );
    }
    if (!inPlace) checkMovable(type);
    if (this.read.has(definition)) return;
    this.read.add(definition);
    const isOwnTree =
      reading.jsonType === 'any' || (reading.jsonType === 'ordered_json') === this.dialect.ordered;
    const requirements = isOwnTree
      ? this
      : new Requirements({ ...this.dialect, ordered: !this.dialect.ordered });
    for (const step of reading.steps) {
      if (step.access !== 'fallback') checkDeclaredBefore(reading, step.via, 'reading');
      requirements.statement(step, definition, reading.returnsValue === true);
    }
  }

  statement({ member, via, inPlace, access, at }: Read, struct: Struct, isConstructing: boolean): void {
    const { type, name } = struct.members()[member];
    if (access !== 'fallback') this.readable(via, inPlace);
    const assignsWhole = !(inPlace && type.kind === 'struct');
    if (!isConstructing && (type.isConst || (assignsWhole && !isAssignable(type)))) {
      throw compileError(`${name} is const, or has const parts, so from_json cannot assign to it.`, at);
    }
    if (via.id !== type.id) planAssignment(via, type, at);
  }
}
