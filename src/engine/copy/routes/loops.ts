// The copy that one would write by hand: a loop for each level and a cast for each number.
import { isAssignable, isDefaultConstructible } from '../../model/capabilities.ts';
import { C_ARRAY } from '../../model/containers.ts';
import { notModelled } from '../../cpp/rejection.ts';
import { type Type, isArithmetic, label } from '../../model/types.ts';
import { directConverter } from '../convert/direct.ts';
import type { Plan } from './implicit.ts';
import type { RouteDefinition } from './index.ts';
import { elementOf } from './ranges-to.ts';

/** The method that adds an element, or `index` for operator[]. */
function fillOf(to: Type): string | undefined {
  if (to.kind !== 'range' && to.kind !== 'map') return 'push_back';
  const { container, custom } = to;
  if (container === C_ARRAY || !isDefaultConstructible(to) || (custom && container.fill)) return undefined;
  if (container.fill === 'by-index') return 'index';
  if (container.fill === 'from-the-back') return 'insert_after';
  return container.pushBack ? 'push_back' : container.insertValue ? 'insert' : undefined;
}

export function planLoops(from: Type, to: Type): Plan {
  if (from.id === to.id) return { how: 'same', from, to };
  if (isArithmetic(from) && isArithmetic(to)) return { how: 'cast', from, to };
  if (from.kind === 'tuple' && to.kind === 'tuple' && from.items.length === to.items.length) {
    return {
      how: 'each',
      from,
      to,
      items: from.items.map((item, index) => planLoops(item, to.items[index])),
    };
  }
  const [source, target, fill] = [elementOf(from), elementOf(to), fillOf(to)];
  if (!source || !target || !fill || !isAssignable(target)) {
    throw notModelled(
      `${label(from)} and ${label(to)} differ in shape, so no plain loop copies one to the other.`,
      to.at,
    );
  }
  return { how: 'range', from, to, fill, element: planLoops(source, target) };
}

export const LOOPS: RouteDefinition = {
  usesTree: false,
  check: (source, target) => void planLoops(source, target),
  converter: (pass, source, target) => directConverter(pass, planLoops(source, target)),
};
