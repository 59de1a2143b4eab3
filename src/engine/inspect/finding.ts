// A finding in words, made when it is looked at.
import type { Place } from '../cpp/rejection.ts';
import type { FindingLog } from '../copy/findings.ts';
import { type Kind, harmsData } from '../copy/kinds.ts';
import type { Stage } from '../copy/request.ts';
import type { Run } from '../copy/run.ts';
import { decodeUtf8 } from '../json/buffers.ts';
import { preview, previews } from '../json/dump.ts';
import { InputPaths } from '../json/input-paths.ts';
import { NONE, type Node, ValueKind } from '../json/kinds.ts';
import { type ByteSpan, asWritten, inputSpan, writtenKeys } from '../json/provenance.ts';
import type { KeyList } from '../json/tree.ts';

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

const knownPaths = new WeakMap<Run, InputPaths>();

/** Undefined if the input could not be read. */
export function pathsOf(run: Run): InputPaths | undefined {
  const { tree, views } = run;
  if (views.input !== undefined && !knownPaths.has(run))
    knownPaths.set(run, new InputPaths(tree, views.input));
  return knownPaths.get(run);
}

export function pointerOf(run: Run, node: Node): string {
  return pathsOf(run)?.pointerOf(node) ?? '';
}

function keysAsTyped({ tree }: Run, object: Node): string {
  const written = asWritten(tree, object);
  const keys = Array.from(
    { length: Math.min(written.size, 8) },
    (_, index) => `${preview(tree, written.key(index), 24)}:…`,
  );
  return `{${keys.join(',')}${written.size > 8 ? ',…' : ''}}`;
}

/** A value as the text had it, which the parse stage may already have changed. */
function asTyped(run: Run, node: Node, objects: Map<KeyList, string>): string {
  const { tree } = run;
  if (tree.kind(node) === ValueKind.Object) {
    const keys = writtenKeys(tree, node);
    const text = objects.get(keys) ?? keysAsTyped(run, node);
    objects.set(keys, text);
    return text;
  }
  const { start, end } = spanOf(run, node);
  return (
    decodeUtf8(tree.bytes.data.subarray(start, Math.min(end, start + 80))) + (end > start + 80 ? '…' : '')
  );
}

/** The findings from `start` up to `end`. Neighbours share much of the work. */
function describeRange(run: Run, log: FindingLog, start: number, end: number): Finding<Kind | 'throws'>[] {
  const isAsTyped = (index: number): boolean =>
    log.before(index) === log.after(index) && log.cause(index).stage === 'parse';
  const shown: Node[] = [];
  for (let index = start; index < end; index++) {
    if (log.before(index) !== NONE && !isAsTyped(index)) shown.push(log.before(index));
    if (log.after(index) !== NONE) shown.push(log.after(index));
  }
  const texts = previews(run.tree, shown);
  const paths = pathsOf(run);
  const objects = new Map<KeyList, string>();
  const findings: Finding<Kind | 'throws'>[] = [];
  for (let index = start, next = 0; index < end; index++) {
    const { kind, stage, reason, what, type, place = type?.at } = log.cause(index);
    const subject = log.subject(index);
    const finding: Finding<Kind | 'throws'> = {
      kind: kind === 'swapped' ? 'moved' : kind,
      stage,
      pointer: paths?.pointerOf(subject) ?? '',
      span: spanOf(run, subject),
      reason,
      isLoss: harmsData(kind),
    };
    if (place) finding.place = place;
    if (log.before(index) !== NONE)
      finding.before = isAsTyped(index) ? asTyped(run, subject, objects) : texts[next++];
    if (log.after(index) !== NONE) finding.after = texts[next++];
    if (what) finding.what = what;
    findings.push(finding);
  }
  return findings;
}

export function describeFinding(run: Run, log: FindingLog, index: number): Finding<Kind | 'throws'> {
  return describeRange(run, log, index, index + 1)[0];
}

const BATCH = 256;

export function* describeFindings(run: Run, log: FindingLog): Generator<Finding<Kind | 'throws'>> {
  for (let start = 0; start < log.length; start += BATCH) {
    const batch = describeRange(run, log, start, Math.min(start + BATCH, log.length));
    for (let index = 0; index < batch.length; index++) yield batch[index];
  }
}
