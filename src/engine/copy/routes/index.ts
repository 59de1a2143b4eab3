import type { Type } from '../../model/types.ts';
import type { Convert } from '../../json/transform.ts';
import { directConverter } from '../convert/direct.ts';
import { FromJson } from '../convert/from-json.ts';
import type { Pass } from '../pass.ts';
import type { Route } from '../request.ts';
import { checkDeserialisable, deserialiser } from './deserialise.ts';
import { planRangesTo } from './ranges-to.ts';
import type { Requirements } from './requirements.ts';

export interface RouteDefinition {
  /** Whether it reads the tree. A route that does not reads the source, and steps do not apply to it. */
  usesTree: boolean;
  /** Throws a Rejection unless the route compiles. */
  check(source: Type, target: Type, requirements: Requirements): void;
  converter(pass: Pass, source: Type, target: Type): Convert;
}

export const ROUTE_DEFINITIONS: Readonly<Record<Route, RouteDefinition>> = {
  json: {
    usesTree: true,
    check: (_, target, requirements) => requirements.readable(target),
    converter: (pass, _, target) => new FromJson(pass).reader(target),
  },
  'ranges-to': {
    usesTree: false,
    check: (source, target) => void planRangesTo(source, target),
    converter: (pass, source, target) => directConverter(pass, planRangesTo(source, target)),
  },
  deserialise: {
    usesTree: true,
    check: (_, target, requirements) => checkDeserialisable(target, requirements),
    converter: (pass, _, target) => deserialiser(new FromJson(pass), target),
  },
};
