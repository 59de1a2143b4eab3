// JSON that a type reads, made from its from_json alone.
import { type TypesRequest, readSettings } from '../copy/request.ts';
import { Trial, benchFor, isRejected } from './bench.ts';
import { edited, pathOfPointer, textOf } from './data.ts';
import { Draft } from './draft.ts';
import { repaired, steeredClear } from './repair.ts';

/** The C++ of a request, and how it is built. */
export type Project = Omit<TypesRequest, 'source' | 'target'>;

/** Without the keys that only another branch of the code reads. */
function pruned(full: Trial): Trial {
  const stage = full.program.source.kind === 'json' ? 'copy' : 'load';
  const unread = full.findings.filter(
    (each) => each.kind === 'member-dropped' && each.stage === stage && each.pointer !== '',
  );
  return unread.reduce((best, { pointer }) => {
    const trial = new Trial(best.program, edited(best.data, pathOfPointer(pointer), undefined));
    const isAlike = JSON.stringify(trial.first) === JSON.stringify(best.first);
    return trial.isRead && isAlike && trial.failure?.message === best.failure?.message ? trial : best;
  }, full);
}

/** JSON that the type has been seen to read, with every member present. Undefined if none was found. */
export function sample(request: Project & { type: string }): string | undefined {
  const settings = readSettings({ ...request, source: request?.type, target: request?.type });
  const program = typeof settings === 'string' ? undefined : benchFor(settings, settings.target);
  if (!program || isRejected(program)) return undefined;
  const draft = new Draft(program.target, program.describer);
  const trial = steeredClear(repaired(program, draft), draft);
  return trial.isRead ? textOf(pruned(trial).data) : undefined;
}
