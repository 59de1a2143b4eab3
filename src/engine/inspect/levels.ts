// Both types level by level: what each level can do, and how each route fills it.
import { compile } from '../copy/compile.ts';
import { describerFor, resolveText } from '../copy/units.ts';
import { ROUTES, type Route, type Settings } from '../copy/request.ts';
import type { Plan } from '../copy/routes/implicit.ts';
import { planRangesTo } from '../copy/routes/ranges-to.ts';
import { hasStringKeys, isDefaultConstructible } from '../model/capabilities.ts';
import { Rejection, attempt, startTogether } from '../cpp/rejection.ts';
import {
  type MapType,
  type RangeType,
  type Type,
  integerRange,
  isArithmetic,
  label,
  lengthOf,
  partsOf,
} from '../model/types.ts';

export interface Level {
  depth: number;
  /** What it is to the level above: an element, a key, a member's name. */
  role: string;
  name: string;
  capabilities: string[];
  /** For the user's own container: what is assumed of it. */
  assumption?: string;
  /** For the target: how each route fills it, or the requirement that fails here. */
  routes: Partial<Record<Route, { text: string; fails: boolean }>>;
}

export interface Levels {
  source: Level[];
  target: Level[];
  /** Why a route has no answer. */
  rejections: Partial<Record<Route, Pick<Rejection, 'outcome' | 'message'>>>;
  /** Whether levels were left out for their number. */
  isCut: boolean;
}

const MOST_LEVELS = 150;

function containerCapabilities(type: RangeType | MapType): (string | false | undefined)[] {
  const { pushBack, insertValue, insertAt, reserve, fixed, unique, order } = type.container;
  const ordering = {
    kept: 'keeps order',
    sorted: type.descending ? 'sorted, descending' : 'sorted',
    hashed: 'unordered',
  }[order];
  return [
    pushBack && 'push_back(v)',
    insertValue && 'insert(v)',
    insertAt && 'insert(at, v)',
    reserve && 'reserve',
    fixed && 'fixed size',
    unique && 'unique keys',
    ordering,
  ];
}

function capabilitiesOf(type: Type): string[] {
  const has = (check: () => unknown): boolean => attempt(() => Boolean(check())) === true;
  const list: (string | false | undefined)[] = [];
  if (type.kind === 'range' || type.kind === 'map') list.push(...containerCapabilities(type));
  if (type.kind === 'integer') list.push(`${integerRange(type).min} to ${integerRange(type).max}`);
  if (type.kind === 'float')
    list.push({ 32: 'about 7 digits', 64: 'about 16 digits', 80: 'about 19 digits' }[type.bits]);
  if (type.kind === 'tuple') list.push('fixed size');
  if (type.kind === 'json') list.push('any value', type.ordered ? 'keeps key order' : 'sorts keys');
  if (type.kind === 'optional') list.push(type.adapted ? 'null is nullopt' : 'no adapter');
  if (type.kind === 'enum')
    list.push(has(() => type.mapping()) ? 'written by name' : `written as ${label(type.underlying)}`);
  if (type.kind === 'struct')
    list.push(
      has(() => type.definition.writing()) && 'to_json',
      has(() => type.definition.reading()) && 'from_json',
    );
  list.push(attempt(() => isDefaultConstructible(type)) === false && 'no default constructor');
  return list.filter((each) => typeof each === 'string');
}

function rolesOf(type: Type): [role: string, type: Type][] {
  if (type.kind === 'struct') return type.definition.members().map((member) => [member.name, member.type]);
  const names =
    type.kind === 'map'
      ? ['key', 'value']
      : type.kind === 'tuple'
        ? type.isPair
          ? ['first', 'second']
          : []
        : [type.kind === 'range' ? 'element' : 'value'];
  return partsOf(type).map((part, index) => [names[index] ?? `get<${index}>`, part]);
}

function filledByLibrary(type: Type): string {
  if (type.kind === 'struct') return 'from_json';
  if (lengthOf(type) !== undefined) return 'at(i), by position';
  if (type.kind !== 'range' && type.kind !== 'map')
    return isArithmetic(type) && type.kind !== 'bool' ? 'static_cast' : 'get<T>()';
  const { fill } = type.container;
  if (fill === 'emplace' && type.kind === 'map' && !hasStringKeys(type)) return 'emplace(key, value)';
  return fill === 'by-index'
    ? 'resize, then by index'
    : fill === 'from-the-back'
      ? 'push_front, from the back'
      : 'std::inserter';
}

/** How ranges::to fills each of the target's parts. */
function rangesFills(plan: Plan, fills: Map<Type, string> = new Map()): Map<Type, string> {
  fills.set(
    plan.to,
    plan.how === 'range' ? plan.fill : plan.how === 'same' ? 'copied as it is' : 'implicit conversion',
  );
  for (const inner of plan.how === 'range' ? [plan.element] : plan.how === 'each' ? plan.items : [])
    rangesFills(inner, fills);
  return fills;
}

function flatten(root: Type): { type: Type; depth: number; role: string; isGeneric: boolean }[] {
  const levels: ReturnType<typeof flatten> = [];
  const entered = new Set<string>();
  /** `isGeneric` holds down to the first type that deserialise hands to the library. */
  const visit = (type: Type, depth: number, role: string, isGeneric: boolean): void => {
    if (
      levels.push({ type, depth, role, isGeneric }) > MOST_LEVELS ||
      (type.kind === 'struct' && entered.has(type.id))
    )
      return;
    entered.add(type.id);
    const staysGeneric =
      isGeneric && (type.kind === 'range' || type.kind === 'map' || (type.kind === 'tuple' && type.isPair));
    for (const [name, part] of rolesOf(type))
      if (levels.length <= MOST_LEVELS) visit(part, depth + 1, name, staysGeneric);
  };
  visit(root, 0, '', true);
  return levels;
}

/** A side that is no type has no levels. */
export function levelsOf(settings: Settings): Levels {
  const [source, target] = (['source', 'target'] as const).map((side) => {
    const type = attempt(() => resolveText(describerFor(settings), settings[side], side));
    return type instanceof Rejection ? [] : flatten(type);
  });
  const rejected = new Map<Route, Rejection>();
  for (const route of ROUTES) {
    const result = compile({ ...settings, route });
    if ('rejection' in result) rejected.set(route, result.rejection);
  }
  const plan = source[0] && target[0] && attempt(() => planRangesTo(source[0].type, target[0].type));
  const ranges = !plan || plan instanceof Rejection ? new Map<Type, string>() : rangesFills(plan);

  const describe = ({ type, depth, role, isGeneric }: (typeof source)[number], isTarget: boolean): Level => {
    const container = type.kind === 'range' || type.kind === 'map' ? type : undefined;
    const generic = container
      ? container.container.pushBack
        ? 'push_back(v)'
        : 'insert(v)'
      : type.kind === 'tuple' && type.isPair
        ? 'at(0) and at(1)'
        : undefined;
    const fills = {
      json: filledByLibrary(type),
      'ranges-to': ranges.get(type),
      deserialise: (isGeneric && generic) || filledByLibrary(type),
    };
    const routes: Level['routes'] = {};
    for (const route of ROUTES) {
      const [rejection, fill] = [rejected.get(route), fills[route]];
      const places = [type.at, type.kind === 'struct' ? type.definition.syntax?.at : undefined];
      if (rejection?.place && places.some((at) => startTogether(at, rejection.place)))
        routes[route] = { text: rejection.message, fails: true };
      else if (!rejection && isTarget && fill) routes[route] = { text: fill, fails: false };
    }
    const head =
      type.kind === 'struct' || container?.custom || partsOf(type).length === 0
        ? label(type)
        : label(type).replace(/<.*/, '<…>');
    return {
      depth,
      role,
      name: head,
      capabilities: capabilitiesOf(type),
      assumption: container?.custom?.assumption,
      routes,
    };
  };
  return {
    source: source.slice(0, MOST_LEVELS).map((level) => describe(level, false)),
    target: target.slice(0, MOST_LEVELS).map((level) => describe(level, true)),
    rejections: Object.fromEntries(
      [...rejected].map(([route, { outcome, message }]) => [route, { outcome, message }]),
    ),
    isCut: Math.max(source.length, target.length) > MOST_LEVELS,
  };
}
