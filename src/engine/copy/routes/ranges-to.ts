// source | std::ranges::to<Target>(), after [range.utility.conv.to] and as libc++ 19 has it.
import { isAssignable } from '../../model/capabilities.ts';
import { C_ARRAY } from '../../model/containers.ts';
import { compileError, notModelled } from '../../cpp/rejection.ts';
import { CHAR } from '../../model/scalars.ts';
import { type Type, isArithmetic, label, tupleOf } from '../../model/types.ts';
import { type Plan, planImplicit } from './implicit.ts';

/** The value type of a range; undefined for any other type. */
export function elementOf(type: Type): Type | undefined {
  if (type.kind === 'range') return type.element;
  if (type.kind === 'map') return { ...tupleOf([type.key, type.value], true), at: type.at };
  return type.kind === 'string' && !type.isPath ? { ...CHAR, at: type.at } : undefined;
}

/** The first of the standard's ways to build a container that this one supports. */
function fillOf(to: Type, element: Type): string {
  if (to.kind !== 'range' && to.kind !== 'map') return 'its from_range constructor';
  const { fromRange, pushBack, insertAt } = to.container;
  if (to.container.assigns && !isAssignable(element))
    throw notModelled(`${label(to)} with const parts is not modelled.`, to.at);
  if (to.custom && !to.custom.isStandalone && !pushBack && !insertAt)
    throw notModelled(`The constructors of ${label(to)} are not modelled.`, to.at);
  if (fromRange) return to.custom ? 'its constructor' : 'its from_range constructor';
  if (to.custom?.defaultConstructible && (pushBack || insertAt))
    return pushBack ? 'push_back(v)' : 'insert(end(), v)';
  throw compileError(
    `ranges::to cannot build ${label(to)}: it has no constructor from a range or from iterators, and neither push_back(v) nor insert(at, v). Use std::vector, or the JSON route.`,
    to.at,
  );
}

export function planRangesTo(from: Type, to: Type): Plan {
  for (const type of [from, to]) if (type.kind === 'opaque') throw type.rejection;
  const isOddRange = (type: Type): boolean =>
    type.kind === 'json' || type.kind === 'binary' || (type.kind === 'string' && type.isPath);
  const [source, target] = [elementOf(from), elementOf(to)];
  if (!source && !isOddRange(from))
    throw compileError(`ranges::to needs a range to read, and ${label(from)} is none.`, from.at);
  if (
    isArithmetic(to) ||
    to.kind === 'enum' ||
    to.kind === 'null' ||
    (to.kind === 'range' && to.container === C_ARRAY)
  ) {
    throw compileError(`ranges::to builds a class from a range, and ${label(to)} is none.`, to.at);
  }
  if (from.id === to.id) return { how: 'same', from, to };
  if (source && to.kind === 'json') return { how: 'to-json', from, to };
  if (!source || !target) {
    const takesNoRange =
      source &&
      to.kind === 'tuple' &&
      to.items.length > 1 &&
      !(from.kind === 'range' && from.container.fixed);
    if (takesNoRange)
      throw compileError(
        `ranges::to cannot build ${label(to)}, which is no range and has no constructor from one.`,
        to.at,
      );
    throw notModelled(`ranges::to from ${label(from)} to ${label(to)} is not modelled.`, to.at);
  }
  const converted = planImplicit(source, target);
  if (!converted && !elementOf(source) && !isOddRange(source)) {
    throw compileError(
      `ranges::to needs ${label(source)} to convert implicitly to ${label(target)}, or to be a range itself; it does neither.`,
      target.at,
    );
  }
  const fill = fillOf(to, target);
  return { how: 'range', from, to, fill, element: converted ?? planRangesTo(source, target) };
}
