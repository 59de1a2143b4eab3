// Builds standard types from their names and arguments.
import { BASIC_STRING, CONTAINERS, C_ARRAY, UNREADABLE } from './containers.ts';
import { type Place, compileError, notModelled } from './rejection.ts';
import { CHAR, SCALARS, SCALARS_BY_NAME, STRING, WIDE_STRINGS } from './scalars.ts';
import { type Expression, pathOf } from './outline/ast.ts';
import type { Container, OpaqueType, RangeType, TupleType, Type } from './types.ts';

/** How the table asks the resolver for a template's arguments. */
export interface Arguments {
  list: Expression[] | undefined;
  type(argument: Expression): Type;
  size(argument: Expression): number;
  hasOptionalAdapter: boolean;
  at: Place;
}

/** Every standard name that can be typed, in full. */
export const STANDARD_NAMES: readonly string[] = [
  ...SCALARS.map((type) => type.name),
  ...[...CONTAINERS.map(({ name }) => name), 'pair', 'tuple', 'optional', ...WIDE_STRINGS.keys()].map(
    (name) => `std::${name}`,
  ),
];

export function spellings(template: string, parts: readonly (Type | string)[]): { name: string; id: string } {
  const spell = (field: 'name' | 'id'): string => {
    const spelled = parts.map((part) =>
      typeof part === 'string' ? part : (part.isConst ? 'const ' : '') + part[field],
    );
    return `${template}<${spelled.join(', ')}>`;
  };
  return { name: spell('name'), id: spell('id') };
}

export function tupleOf(items: Type[], isPair: boolean): TupleType {
  return { kind: 'tuple', ...spellings(isPair ? 'std::pair' : 'std::tuple', items), isPair, items };
}

export function cArrayOf(element: Type, size: number, sizeAt: Place): RangeType {
  const extend = (name: string): string => name.replace(/(\[\d+\])*$/, (inner) => `[${size}]${inner}`);
  const names = { name: extend(element.name), id: extend(element.id) };
  return { kind: 'range', ...names, container: C_ARRAY, element, size, sizeAt, descending: false };
}

function basicStringOf(character: Type, name: string): RangeType {
  const { id } = spellings('std::basic_string', [character]);
  return { kind: 'range', name, id, container: BASIC_STRING, element: character, descending: false };
}

function take(
  name: string,
  { list, at }: Arguments,
  least: number,
  most: number,
  form: string,
): Expression[] {
  if (list && list.length >= least && list.length <= most) return list;
  const problem = !list ? 'needs its' : list.length < least ? 'needs more' : 'has too many';
  throw compileError(`std::${name} ${problem} template arguments: write std::${name}<${form}>.`, at);
}

/** Checks a comparator, hash or allocator argument, and returns its name. */
function policy(argument: Expression, allowed: string[], subject: Type, args: Arguments): string {
  const name = pathOf(argument)?.replace(/^(std::)?(ranges::)?/, '') ?? '';
  if (argument.form !== 'name' || !allowed.includes(name)) {
    const names = allowed.map((each) => `std::${each}`).join(' and ');
    throw notModelled(`Only ${names} can be modelled in this place.`, argument.at);
  }
  const [over] = argument.parts[argument.parts.length - 1].args ?? [];
  if (over && pathOf(over) !== 'void' && args.type(over).id !== subject.id) {
    const reject = name === 'allocator' ? compileError : notModelled;
    throw reject(`This std::${name} must be one of ${subject.name}.`, over.at);
  }
  return name;
}

function containerOf(container: Container, args: Arguments): Type {
  const { name, keyed, fixed, order } = container;
  const ordering =
    order === 'sorted' ? [['less', 'greater']] : order === 'hashed' ? [['hash'], ['equal_to']] : [];
  const policies = container.insertAt || container.fromRange ? [...ordering, ['allocator']] : [];
  const required = keyed || fixed ? 2 : 1;
  const list = take(
    name,
    args,
    required,
    required + policies.length,
    keyed ? 'Key, Value' : fixed ? 'T, N' : 'T',
  );
  const first = args.type(list[0]);
  if (fixed) {
    const size = args.size(list[1]);
    const names = spellings(`std::${name}`, [first, String(size)]);
    return {
      kind: 'range',
      ...names,
      container,
      element: first,
      size,
      sizeAt: list[1].at,
      descending: false,
    };
  }
  const value = keyed ? args.type(list[1]) : undefined;
  const held = value ? tupleOf([{ ...first, isConst: true }, value], true) : first;
  const chosen = list
    .slice(required)
    .map((argument, index) =>
      policy(argument, policies[index], policies[index][0] === 'allocator' ? held : first, args),
    );
  const descending = chosen.includes('greater');
  const names = spellings(`std::${name}`, [
    first,
    ...(value ? [value] : []),
    ...(descending ? ['std::greater<>'] : []),
  ]);
  return value
    ? { kind: 'map', ...names, container, key: first, value, descending }
    : { kind: 'range', ...names, container, element: first, descending };
}

function unreadable(name: string, spelling: string, at: Place): OpaqueType | undefined {
  const known = UNREADABLE.get(name);
  if (!known) return undefined;
  const full = `${name === 'ordered_map' ? 'nlohmann' : 'std'}::${name}`;
  const rejection = compileError(`The library cannot read ${full}: ${known.advice}.`, at);
  return { kind: 'opaque', name: full + spelling, id: full + spelling, rejection, writable: known.writable };
}

function spellArguments({ list, type, size }: Arguments, name: string): string {
  if (!list) return '';
  const isComparator = (argument: Expression): boolean =>
    /^(std::)?(less|greater)$/.test(pathOf(argument) ?? '');
  const parts = list
    .filter((each) => !isComparator(each))
    .map((each) => (name === 'bitset' ? String(size(each)) : type(each)));
  return spellings('', parts).name;
}

/** The standard type of this bare name, or undefined if the tables have none. */
export function standardType(name: string, args: Arguments): Type | undefined {
  const character = SCALARS_BY_NAME.get(WIDE_STRINGS.get(name) ?? '');
  const plain = character ? basicStringOf(character, `std::${name}`) : SCALARS_BY_NAME.get(name);
  if (plain && args.list) throw compileError(`${plain.name} takes no template arguments.`, args.at);
  if (plain) return plain;
  const container = CONTAINERS.find((each) => each.name === name);
  if (container) return containerOf(container, args);
  switch (name) {
    case 'pair':
      return tupleOf(take(name, args, 2, 2, 'First, Second').map(args.type), true);
    case 'tuple':
      return tupleOf(take(name, args, 0, Infinity, 'T…').map(args.type), false);
    case 'optional': {
      const value = args.type(take(name, args, 1, 1, 'T')[0]);
      return {
        kind: 'optional',
        ...spellings('std::optional', [value]),
        value,
        adapted: args.hasOptionalAdapter,
      };
    }
    case 'basic_string': {
      const element = args.type(take(name, args, 1, 3, 'char')[0]);
      return element.id === CHAR.id
        ? STRING
        : basicStringOf(element, spellings('std::basic_string', [element]).name);
    }
    default:
      return UNREADABLE.has(name) ? unreadable(name, spellArguments(args, name), args.at) : undefined;
  }
}
