// Adds to a reason the slip in the C++ that lies behind it, where that is a well-known one.
import type { Program } from '../compile.ts';
import type { Cause } from '../findings.ts';
import type { Ledger } from '../pass.ts';
import { whyUnnamed } from './idle-enum-macros.ts';
import { chosenByDefault } from './value-default.ts';

function slipBehind(program: Program, cause: Cause): string {
  const { type, what = '' } = cause;
  const isNameRefused = type?.kind === 'enum' && what.endsWith('must be number, but is string');
  const macro = isNameRefused ? whyUnnamed(program, type) : undefined;
  return macro ? ` ${macro}` : chosenByDefault(program, cause);
}

/** Does the work of a stage, and then looks at each cause that it has added. */
export function namingCauses(
  program: Program | undefined,
  { findings, problems }: Ledger,
  work: () => void,
): void {
  const [knownFindings, knownProblems] = [findings.causes.length, problems.causes.length];
  try {
    work();
  } finally {
    for (const cause of [...findings.causes.slice(knownFindings), ...problems.causes.slice(knownProblems)])
      if (program) cause.reason += slipBehind(program, cause);
  }
}
