import { CONTAINER_EXAMPLES } from './containers.ts';
import { CONVERSION_EXAMPLES } from './conversions.ts';
import type { Example } from './example.ts';
import { NUMBER_EXAMPLES } from './numbers.ts';
import { ROUTE_EXAMPLES } from './routes.ts';
import { STRUCT_EXAMPLES } from './structs.ts';

/** The gallery. The page opens on the first. */
export const EXAMPLES: readonly Example[] = [
  ...CONTAINER_EXAMPLES,
  ...NUMBER_EXAMPLES,
  ...STRUCT_EXAMPLES,
  ...CONVERSION_EXAMPLES,
  ...ROUTE_EXAMPLES,
];
