// What each editor underlines.
import { create } from 'zustand';
import { KINDS, harmsData } from '../../engine/copy/kinds.ts';
import { textOf } from '../../engine/copy/request.ts';
import { keyOf } from '../../state/places.ts';
import { type TextKey, useStore } from '../../state/store.ts';
import type { AuditNote, CodeSpot, Marker } from '../../worker/protocol.ts';

/** Those of the data, as far as it is in view. */
export const useDataMarkers = create<{ markers: Marker[] }>(() => ({ markers: [] }));

export function markersFor(name: TextKey): Marker[] {
  const { summary, news, audit, auditOf, doc } = useStore.getState();
  if (name === 'json') return useDataMarkers.getState().markers;
  if (!summary) return [];
  const { failure, result, isStale } = summary;
  const at = (
    code: CodeSpot | undefined,
    severity: Marker['severity'],
    message: string,
    group: string = '',
  ): Marker[] =>
    code && keyOf(code) === name && code.text !== 'source' && code.text !== 'target'
      ? [{ range: code.range, severity, message, group }]
      : [];
  const { problems = [], findings = [] } = isStale ? {} : result;
  const standing = (notes: AuditNote[]): AuditNote[] =>
    notes.filter(({ code }) => code && doc && auditOf && textOf(doc, code) === textOf(auditOf, code));
  const { types = [], obstacles = [] } = audit ?? {};
  const warnings = standing(types.flatMap((type) => type.warnings));
  const unread = standing([...obstacles, ...types.flatMap((type) => type.obstacles)]).filter(
    ({ message }) => message !== failure?.message,
  );
  return [
    ...unread.flatMap(({ code, message, kind }) =>
      at(code, kind === 'compile-error' ? 'error' : 'info', message),
    ),
    ...warnings.flatMap(({ code, message }) => at(code, 'warning', message)),
    ...(failure && problems.length === 0 ? at(failure.code, 'error', failure.message, failure.group) : []),
    ...problems.flatMap(({ code, reason, key }) => at(code, 'error', reason, key)),
    ...findings.flatMap(({ code, kind, reason, key }) =>
      kind !== 'throws' && harmsData(kind) ? at(code, 'warning', `${KINDS[kind].title}. ${reason}`, key) : [],
    ),
    ...(news?.missing ?? []).flatMap((include) =>
      at(include.code, 'info', `${include.name} is not among the files.`),
    ),
  ];
}
