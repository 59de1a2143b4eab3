// A first try at JSON for a type, from its tables and from its code.
import { unlessRejected } from '../cpp/rejection.ts';
import type { Describer } from '../model/describe.ts';
import {
  type EnumType,
  type MapType,
  type StructType,
  type Type,
  integerRange,
  partsOf,
} from '../model/types.ts';
import { Believable } from './believable.ts';
import { type Data, type Path, entriesOf, isRecord } from './data.ts';
import { type Flow, flowOf } from './flow.ts';
import type { Slot } from './slots.ts';

/** Past this many values, containers get one element, and past ten times as many, nothing more is made. */
const ROOMY_VALUES = 300;
const MOST_FIXED_LENGTH = 4096;
const PLACEHOLDER_NAME = /^"?_*(none|unknown|invalid|undefined|unspecified|null|)_*"?$/i;

export class Draft {
  readonly data: Data;
  /** Words that the code holds, and that are no keys. One may be a name that it looks for. */
  readonly words = new Set<string>();
  /** For a path, as JSON text: what else the code suggests for it. */
  private readonly others = new Map<string, Data[]>();
  private readonly values = new Believable();
  /** The structs that are being made. One may stand within itself once. */
  private readonly open: string[] = [];
  private count = 0;

  constructor(
    type: Type,
    private readonly describer: Describer,
  ) {
    this.data = this.ofType(type, []) ?? {};
  }

  othersAt(path: Path): Data[] {
    return this.others.get(JSON.stringify(path)) ?? [];
  }

  private choose(path: Path, choices: (Data | undefined)[]): Data | undefined {
    const given = choices.filter((choice) => choice !== undefined);
    this.others.set(JSON.stringify(path), [...this.othersAt(path), ...given]);
    return given[0];
  }

  private key(path: Path): string {
    return path.findLast((key) => !/^(\d+|first|second)$/.test(key)) ?? '';
  }

  private list(length: number | undefined, make: (index: string) => Data | undefined): Data[] {
    const count =
      length === undefined ? (this.count < ROOMY_VALUES ? 2 : 1) : Math.min(length, MOST_FIXED_LENGTH);
    const items: Data[] = [];
    for (let index = 0; index < count; index++) {
      const item = make(String(index));
      if (item !== undefined) items.push(item);
      // One object shows as much as two.
      if (length === undefined && isRecord(item)) break;
    }
    return items;
  }

  /** Undefined where a type would go on within itself. */
  private ofType(type: Type, path: Path): Data | undefined {
    const key = this.key(path);
    this.count++;
    switch (type.kind) {
      case 'bool':
        return true;
      case 'integer':
        return this.values.integer(key, Number(integerRange(type).max));
      case 'float':
        return this.values.fraction(key);
      case 'string':
        return this.values.text(type.isPath ? 'path' : key);
      case 'json':
        return { note: this.values.text(key) };
      case 'enum':
        return this.enumerator(type, path);
      case 'optional':
        return this.ofType(type.value, path) ?? null;
      case 'tuple':
        return type.items.map((item, index) => this.ofType(item, [...path, String(index)]) ?? null);
      case 'range': {
        const items = this.list(type.size, (index) => this.ofType(type.element, [...path, index]));
        if (!type.container.unique) return items;
        return type.container.order === 'sorted' ? items.slice(0, 1) : [...new Set(items)];
      }
      case 'map':
        return this.map(type, path);
      case 'struct':
        return this.struct(type, path);
      default:
        return null;
    }
  }

  private enumerator(type: EnumType, path: Path): Data | undefined {
    const texts = type.mapping()?.map(({ json }) => json) ?? [...type.enumerators.values()].map(String);
    // The first is what an unknown name and a new object give, so a later one shows more.
    const turn = (1 + Number(/^\d+$/.exec(path.at(-1) ?? '') ?? 0)) % Math.max(texts.length, 1);
    const ordered = [...texts.slice(turn), ...texts.slice(0, turn)].toSorted(
      (a, b) => Number(PLACEHOLDER_NAME.test(a)) - Number(PLACEHOLDER_NAME.test(b)),
    );
    return this.choose(path, [
      ...ordered.map((text) => JSON.parse(text) as Data),
      ...(texts.length > 0 ? [] : [1]),
    ]);
  }

  private map({ key, value }: MapType, path: Path): Data {
    const isObject = key.kind === 'string';
    const item = this.ofType(value, [...path, ...(isObject ? ['first'] : ['0', '1'])]);
    if (isObject) return item === undefined ? {} : { first: item };
    return item === undefined ? [] : [[this.ofType(key, [...path, '0', '0']) ?? null, item]];
  }

  private struct(type: StructType, path: Path): Data | undefined {
    const { definition, id } = type;
    const isWrapper = !definition.syntax;
    const depth = this.open.filter((each) => each === id).length;
    if (depth > (this.count < ROOMY_VALUES ? 1 : 0) + Number(isWrapper) || this.count > 10 * ROOMY_VALUES)
      return undefined;
    const reading = unlessRejected(() => definition.reading());
    if (!reading?.callee) return {};
    this.open.push(id);
    const data = reading.isTable
      ? this.object(
          reading.steps.map(({ key, member }) => [
            key,
            this.ofType(definition.members()[member].type, [...path, key]),
          ]),
        )
      : this.ofFlow(flowOf(reading.callee, definition.cpp, this.describer.json), path);
    this.open.pop();
    return data === undefined && isWrapper ? null : data;
  }

  private ofFlow({ root, texts }: Flow, path: Path): Data | undefined {
    const keys = new Set(root.all().map(({ segment }) => segment));
    for (const text of texts) if (/^\S+$/.test(text) && !keys.has(text)) this.words.add(text);
    return this.ofSlot(root, path, true);
  }

  private object(entries: [string, Data | undefined][]): Record<string, Data> {
    return Object.fromEntries(entries.filter((entry): entry is [string, Data] => entry[1] !== undefined));
  }

  private ofChildren(slot: Slot, path: Path): Data[] {
    const children = [...slot.children];
    const keyed = children.flatMap(([key, child]): [string, Data | undefined][] =>
      typeof key === 'string' ? [[key, this.ofSlot(child, [...path, key])]] : [],
    );
    const any = slot.children.get(null);
    const indices = children.flatMap(([key]) => (typeof key === 'number' ? key + 1 : []));
    const shapes: Data[] = keyed.length > 0 ? [this.object(keyed)] : [];
    if (any && keyed.length === 0 && (slot.isKeyed || (slot.tests.has('object') && !slot.tests.has('array'))))
      shapes.push(this.object([['first', this.ofSlot(any, [...path, 'first'])]]));
    else if (any ?? indices.length > 0) {
      const lengths = [...slot.lengths].filter((length) => length > 0 && length <= 16);
      const least = Math.max(0, ...indices);
      for (const length of new Set([least || undefined, ...lengths.flatMap((each) => [each, each + 1])]))
        shapes.push(
          this.list(length, (index) => {
            const child = slot.children.get(Number(index)) ?? any;
            return child ? this.ofSlot(child, [...path, index]) : this.values.integer('', 100);
          }),
        );
    }
    return shapes;
  }

  private ofTest(test: string, key: string): Data | undefined {
    if (test === 'number_float') return this.values.fraction(key);
    if (test.startsWith('number')) return this.values.integer(key, 100);
    return test === 'string' ? this.values.text(key) : { boolean: true, array: [], object: {} }[test];
  }

  private ofSlot(slot: Slot, path: Path, isRoot: boolean = false): Data | undefined {
    const key = this.key(path);
    const types = [...new Map(slot.types.map((type) => [type.id, type])).values()]
      .flatMap((type) => unlessRejected(() => this.describer.describe(type)) ?? [])
      .filter(
        (type) => slot.children.size === 0 || ![type, ...partsOf(type)].some(({ kind }) => kind === 'json'),
      );
    const size = slot.leastLength || undefined;
    const typed = types.map((type) =>
      this.ofType(type.kind === 'range' ? { ...type, size: type.size ?? size } : type, path),
    );
    const shapes = [...this.ofChildren(slot, path), ...typed].filter((shape) => shape !== undefined);
    if (shapes.length === 0 && types.length > 0) return undefined;
    // Keys that are read here and keys that another conversion reads belong to one object.
    if (isRecord(shapes[0])) shapes[0] = this.object(shapes.filter(isRecord).flatMap(entriesOf));
    const isPlain =
      types.every(({ kind }) => /^(string|integer|float|json)$/.test(kind)) && slot.children.size === 0;
    const fits = (constant: Data): boolean =>
      isPlain &&
      (shapes.length === 0 ||
        types.some(({ kind }) => kind === 'json') ||
        shapes.some((shape) => typeof shape === typeof constant));
    const names = [...slot.names].filter(fits);
    const isTelling = (name: string | number): boolean => name !== 0 && !PLACEHOLDER_NAME.test(String(name));
    const hints = [...slot.hints].flatMap((hint): Data[] =>
      typeof hint === 'number' ? [hint, hint + 1, hint - 1] : [hint],
    );
    const isText = typeof shapes[0] === 'string';
    const sized = [...slot.lengths].filter((length) => length < 200).map((length) => ''.padEnd(length, '1a'));
    return this.choose(path, [
      ...names.filter(isTelling),
      ...(slot.isNumeral && isText ? [String(this.values.integer(key, 100))] : []),
      ...shapes,
      ...names,
      ...[...slot.tests].map((test) => this.ofTest(test, key)),
      ...hints.filter(fits),
      ...(isText ? sized : []),
      ...(shapes.length > 0 ? [] : [isRoot ? {} : this.values.text(key)]),
    ]);
  }
}
