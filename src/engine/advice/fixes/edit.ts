// A change to a request, as edits of its C++ texts.
import { type Settings, type TypesRequest, textOf } from '../../copy/request.ts';
import type { Place } from '../../cpp/rejection.ts';

export interface Edit {
  at: Place;
  text: string;
}

/** A change that may remove a problem. Only a run can tell. */
export interface Proposal {
  title: string;
  edits: Edit[];
  options?: Pick<TypesRequest, 'optionalAdapter' | 'tree' | 'defines'>;
}

export const before = (at: Place): Place => ({ ...at, end: at.start });
export const after = (at: Place): Place => ({ ...at, start: at.end });

export function textAt(settings: Settings, at: Place): string {
  return textOf(settings, at).slice(at.start, at.end);
}

/** The fields of the request that a proposal changes, with their new values. */
export function changesOf(settings: Settings, { edits, options }: Proposal): Partial<Settings> {
  const changes: Partial<Settings> = { ...options };
  for (const { at, text } of edits.toSorted((a, b) => b.at.start - a.at.start)) {
    const now = { ...settings, ...changes };
    const current = textOf(now, at);
    const edited = current.slice(0, at.start) + text + current.slice(at.end);
    if (at.text === 'file') changes.files = { ...now.files, [at.file ?? '']: edited };
    else if (at.text === 'step')
      changes.steps = now.steps.map((step, index) => (index === at.step ? { ...step, code: edited } : step));
    else if (at.text !== 'library') changes[at.text] = edited;
  }
  return changes;
}
