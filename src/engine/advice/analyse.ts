// A verdict on two types, for all data. "Lossless" is proved level by level; "lossy" is shown by running a witness.
import { sample as sampleByCode } from '../audit/sample.ts';
import { type Program, compile, whyNotWritable } from '../copy/compile.ts';
import { type Cause, FindingLog } from '../copy/findings.ts';
import { KINDS, type Kind, harmsData } from '../copy/kinds.ts';
import { withArticle } from '../copy/pass.ts';
import { type TypesRequest, readSettings } from '../copy/request.ts';
import { Run } from '../copy/run.ts';
import { hasStringKeys } from '../model/capabilities.ts';
import { type Place, Rejection, attempt } from '../cpp/rejection.ts';
import { JSON_TYPE } from '../model/scalars.ts';
import { integerRange, label } from '../model/types.ts';
import { describeFinding } from '../inspect/finding.ts';
import { Defaults } from './defaults.ts';
import { type Slot, layoutOf, unwrap } from './layout.ts';
import { confusesNull, fits, whyBeyondProof, whyNotMade, whyNotWrittenWhole } from './proof.ts';
import { edges, sample } from './samples.ts';

export interface Risk {
  kind: Kind | 'throws';
  /** A clause such as "an int above 32767 wraps". */
  summary: string;
  reason: string;
  /** The part of the type that is to blame, and where that was written. */
  type?: string;
  place?: Place;
  /** A JSON text that shows the risk when given to copy(). */
  witness: string;
  /** Where in the witness. */
  pointer: string;
}

export interface Analysis {
  verdict: 'lossless' | 'lossy' | 'compile-error' | 'unknown';
  risks: Risk[];
  /** For `unknown` and `compile-error`: why. */
  reason?: string;
}

/** A place where the proof fails. */
interface Doubt extends Slot {
  reason: string;
  /** Puts a value at this place of an otherwise ordinary document. */
  embed(value: string): string;
}

/** Past this many doubts the verdict stands, and further risks go unlisted. */
const MOST_SEARCHED = 200;

function whyDoubtful(program: Program, slot: Slot, defaults: Defaults): string | undefined {
  const { settings, route } = program;
  const [from, to] = [unwrap(slot.from), unwrap(slot.to)];
  const mayRound = from.kind === 'float' && from.bits > 64 && (route.usesTree || to.kind === 'json');
  if (mayRound) return `writing ${label(from)} as JSON may not keep all of it`;
  if (confusesNull(slot.from))
    return `${label(slot.from)} can hold a value that is written as null, like an empty one`;
  // An object has no repeated keys for a multimap to lose when it is written again.
  const isWrittenAgain = !whyNotWritable(to, program) && !(to.kind === 'map' && hasStringKeys(to));
  const reason =
    whyBeyondProof(from) ??
    whyBeyondProof(to) ??
    whyNotMade(to, defaults) ??
    whyNotWrittenWhole(from, defaults) ??
    (isWrittenAgain ? whyNotWrittenWhole(to, defaults) : undefined);
  if (reason) return reason;
  const readsPairs = settings.route === 'deserialise' && to.kind === 'map' && hasStringKeys(to);
  return readsPairs || !fits(slot.from, slot.to)
    ? `${label(slot.to)} may not take every ${label(slot.from)}`
    : undefined;
}

function findDoubts(program: Program): Doubt[] {
  const doubts: Doubt[] = [];
  const defaults = new Defaults(program);
  const seen = new Set<string>();
  const pending: Omit<Doubt, 'reason'>[] = [
    { from: program.source, to: program.target, embed: (value) => value },
  ];
  if (program.route.usesTree && program.settings.steps.length > 0) {
    doubts.push({ ...pending[0], reason: 'the steps change the tree before the target reads it' });
  }
  for (const place of pending) {
    const reason = whyDoubtful(program, place, defaults);
    if (reason) doubts.push({ ...place, reason });
    // A JSON value may have any shape, so it is searched in the shape that the target wants.
    const isAny = unwrap(place.from).kind === 'json';
    const layout = layoutOf(isAny ? place.to : place.from, place.to);
    for (const [index, { from, to }] of layout?.slots.entries() ?? []) {
      const slot = { from: isAny ? JSON_TYPE : from, to };
      const identity = [slot.from, to]
        .map(({ id, at }) => `${id} ${at?.text} ${at?.file} ${at?.start}`)
        .join();
      if (!layout || seen.has(identity)) continue;
      seen.add(identity);
      const fill = (value: string): string[] =>
        layout.slots.map((each, at) => (at === index ? value : sample(each.from, each.to, at)));
      pending.push({ ...slot, embed: (value) => place.embed(layout.join(fill(value))) });
    }
  }
  return doubts;
}

/** A reason speaks of the value at hand, and a risk must not be taken for news of the user's data. */
function ofAnyData(reason: string): string {
  return reason.replace(/, and this (?:is|array has) /, ', and may meet ').replace(/\.$/, '');
}

function summarise({ kind, reason, type }: Cause, before: string | undefined, { from, to }: Slot): string {
  if (kind === 'throws') return `it can throw: ${ofAnyData(reason)}`;
  if (kind === 'wrapped' && type?.kind === 'integer' && unwrap(to).id === type.id) {
    const { min, max } = integerRange(type);
    const subject = unwrap(from).kind === 'integer' ? label(unwrap(from)) : 'integer';
    return `${withArticle(subject)} ${before?.startsWith('-') ? `below ${min}` : `above ${max}`} wraps`;
  }
  const isShort =
    before !== undefined && before.length <= 24 && /^(rounded|truncated|overflowed|undefined)$/.test(kind);
  return isShort && type ? `${before} ${KINDS[kind].verb} in ${label(type)}` : ofAnyData(reason);
}

/** The risks that one witness shows, by what tells them apart. */
function* risksShown(program: Program, doubt: Slot, witness: string): Generator<[string, Risk]> {
  const run = new Run(program.settings, witness, program);
  if (run.failure && run.failure.stage !== 'copy') return;
  const { findings, problems } = run.ledger;
  const shown = Array.from({ length: findings.length }, (_, index): [FindingLog, number] => [
    findings,
    index,
  ]);
  if (run.outcome === 'throws' && problems.length > 0) shown.push([problems, 0]);
  for (const [log, index] of shown) {
    const cause = log.cause(index);
    const { kind, stage, reason, type, key } = cause;
    // Code may mean to move or compute a value, so that shows no risk.
    if (stage !== 'copy' || !(harmsData(kind) || kind === 'member-defaulted')) continue;
    const { kind: reported, pointer, before, place } = describeFinding(run, log, index);
    const member =
      kind === 'member-dropped' && key === undefined
        ? pointer.slice(pointer.lastIndexOf('/') + 1)
        : undefined;
    const summary =
      member === undefined || !type ? summarise(cause, before, doubt) : `${label(type)} drops "${member}"`;
    const risk = {
      kind: reported,
      summary,
      reason,
      type: type?.name,
      place: type?.at ?? place,
      witness,
      pointer,
    };
    // A struct does the same wherever it is named.
    const at = type?.kind === 'struct' ? place : type?.at;
    yield [[kind, type?.id, at?.text, at?.file, at?.start, key ?? member].join(), risk];
  }
}

function* witnessesFor({ settings, source, target }: Program, doubts: Doubt[]): Generator<[Slot, string]> {
  for (const doubt of doubts.slice(0, MOST_SEARCHED))
    for (const value of edges(doubt.from, doubt.to)) yield [doubt, doubt.embed(value)];
  // No table says what such a source reads, so its code is followed.
  const runsCode = doubts.some(({ from }) => whyBeyondProof(unwrap(from)) !== undefined);
  const followed = runsCode ? sampleByCode({ ...settings, type: settings.source }) : undefined;
  if (followed !== undefined) yield [{ from: source, to: target }, followed];
}

function judge(program: Program): Analysis {
  const doubts = findDoubts(program);
  if (doubts.length === 0) return { verdict: 'lossless', risks: [] };
  const risks = new Map<string, Risk>();
  for (const [doubt, witness] of witnessesFor(program, doubts))
    for (const [identity, risk] of risksShown(program, doubt, witness))
      if (!risks.has(identity)) risks.set(identity, risk);
  if (risks.size > 0) return { verdict: 'lossy', risks: [...risks.values()] };
  return {
    verdict: 'unknown',
    risks: [],
    reason: `No data was found that loses anything, but ${doubts[0].reason}.`,
  };
}

/** Whether the copy stage can lose anything, for any value of the source. */
export function analyse(request: TypesRequest): Analysis {
  const settings = readSettings(request);
  if (typeof settings === 'string') return { verdict: 'unknown', risks: [], reason: settings };
  // Witnesses are JSON text, whatever the request's own input is.
  const program = compile({ ...settings, format: 'json', dropKeys: [] });
  const result = 'rejection' in program ? program.rejection : attempt(() => judge(program));
  if (!(result instanceof Rejection)) return result;
  return {
    verdict: result.outcome === 'refused' ? 'unknown' : 'compile-error',
    risks: [],
    reason: result.message,
  };
}
