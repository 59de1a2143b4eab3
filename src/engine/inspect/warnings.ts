// Slips in the C++ that change what a copy does, and yet give no finding.
import { idleEnumMacros } from '../copy/causes/idle-enum-macros.ts';
import type { Run } from '../copy/run.ts';
import type { Assumption } from './assumptions.ts';

/** Without those that the failure's reason has named already. */
export function warningsOf({ program, failure }: Run): Assumption[] {
  const idle = program ? idleEnumMacros(program) : [];
  return idle
    .filter(({ message }) => !failure?.reason?.includes(message))
    .map(({ message, place }) => ({ message, place }));
}
