// A finding in words, made when it is looked at.
import type { Place } from '../cpp/rejection.ts';
import type { FindingLog } from '../copy/findings.ts';
import { type Kind, harmsData } from '../copy/kinds.ts';
import type { Stage } from '../copy/request.ts';
import type { Run } from '../copy/run.ts';
import { decodeUtf8 } from '../json/buffers.ts';
import { preview } from '../json/dump.ts';
import { NONE, type Node, ValueKind } from '../json/kinds.ts';
import { type ByteSpan, asWritten, inputPointer, inputSpan } from '../json/provenance.ts';

export interface Finding<K = Kind> {
  kind: K;
  stage: Stage;
  /** A JSON Pointer into the pasted document, wherever the value has moved since. */
  pointer: string;
  /** The bytes of the pasted document that it is about. */
  span: ByteSpan;
  /** The start of the value as JSON; absent if it was added. */
  before?: string;
  /** Absent if it was dropped. */
  after?: string;
  reason: string;
  /** For a place that throws, the library's what(). */
  what?: string;
  /** The C++ that does it, where that is known. */
  place?: Place;
  /** Whether a pasted value is gone or changed. Otherwise it is a note. */
  isLoss: boolean;
}

export function spanOf(run: Run, node: Node): ByteSpan {
  return inputSpan(run.tree, node, run.settings.format === 'json');
}

export function pointerOf(run: Run, node: Node): string {
  return run.views.input === undefined ? '' : inputPointer(run.tree, run.views.input, node);
}

/** A value as the text had it, which the parse stage may already have changed. */
function asTyped(run: Run, node: Node): string {
  const { tree } = run;
  if (tree.kind(node) === ValueKind.Object) {
    const written = asWritten(tree, node);
    const keys = Array.from(
      { length: Math.min(written.size, 8) },
      (_, index) => `${preview(tree, written.key(index), 24)}:…`,
    );
    return `{${keys.join(',')}${written.size > 8 ? ',…' : ''}}`;
  }
  const { start, end } = spanOf(run, node);
  return (
    decodeUtf8(tree.bytes.data.subarray(start, Math.min(end, start + 80))) + (end > start + 80 ? '…' : '')
  );
}

export function describeFinding(run: Run, log: FindingLog, index: number): Finding<Kind | 'throws'> {
  const { kind, stage, reason, what, type, place = type?.at } = log.cause(index);
  const [before, after, subject] = [log.before(index), log.after(index), log.subject(index)];
  const finding: Finding<Kind | 'throws'> = {
    kind: kind === 'swapped' ? 'moved' : kind,
    stage,
    pointer: pointerOf(run, subject),
    span: spanOf(run, subject),
    reason,
    isLoss: harmsData(kind),
  };
  if (place) finding.place = place;
  if (before !== NONE)
    finding.before = stage === 'parse' && before === after ? asTyped(run, before) : preview(run.tree, before);
  if (after !== NONE) finding.after = preview(run.tree, after);
  if (what) finding.what = what;
  return finding;
}
