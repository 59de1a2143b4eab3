import type { Pane } from '../panes.ts';
import { AUDIT_EXAMPLES } from './audit.ts';
import { CODE_EXAMPLES } from './code.ts';
import { CONTAINER_EXAMPLES } from './containers.ts';
import { CONVERSION_EXAMPLES } from './conversions.ts';
import type { Example } from './example.ts';
import { NUMBER_EXAMPLES } from './numbers.ts';
import { PLATFORM_EXAMPLES } from './platforms.ts';
import { ROUTE_EXAMPLES } from './routes.ts';
import { STRUCT_EXAMPLES } from './structs.ts';

export interface Topic {
  title: string;
  /** Where its examples make their point. */
  pane: Pane;
  examples: readonly Example[];
}

export const TOPICS: readonly Topic[] = [
  { title: 'Containers', pane: 'changes', examples: CONTAINER_EXAMPLES },
  { title: 'Numbers', pane: 'changes', examples: NUMBER_EXAMPLES },
  { title: 'Structs and enums', pane: 'changes', examples: STRUCT_EXAMPLES },
  { title: 'One line of code', pane: 'diff', examples: CODE_EXAMPLES },
  { title: 'Hand-written conversions', pane: 'changes', examples: CONVERSION_EXAMPLES },
  { title: 'The audit', pane: 'audit', examples: AUDIT_EXAMPLES },
  { title: 'Platforms', pane: 'changes', examples: PLATFORM_EXAMPLES },
  { title: 'Steps and routes', pane: 'changes', examples: ROUTE_EXAMPLES },
];

/** The page opens on the first. */
export const EXAMPLES: readonly Example[] = TOPICS.flatMap(({ examples }) => examples);
