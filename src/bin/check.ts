// ultimate-copy check
import { readFileSync, statSync } from 'node:fs';
import { declarationsFor, declarationsWith } from '../engine/audit/index.ts';
import type { Run } from '../engine/copy/run.ts';
import { SOURCE_FILE } from '../engine/cpp/project.ts';
import type { Place } from '../engine/cpp/rejection.ts';
import { type Finding, describeFinding } from '../engine/inspect/finding.ts';
import { InputPositions } from '../engine/inspect/positions.ts';
import { verdictOf } from '../engine/inspect/verdict.ts';
import { decodeUtf8 } from '../engine/json/buffers.ts';
import type { ByteSpan } from '../engine/json/provenance.ts';
import { LIMITS, formatSize, plural } from '../engine/limits.ts';
import { describeFailure, runRequest } from '../engine/report.ts';
import { harmsData } from '../engine/copy/kinds.ts';
import { linkTo, messageLine } from './messages.ts';
import type { Options } from './options.ts';
import { type Location, Sources, reading } from './sources.ts';
import { BadInput, Status, type Terminal } from './terminal.ts';

const MOST_MESSAGES = 1_000;
const STANDARD_INPUT = 0;

interface Message extends Partial<Location> {
  severity: 'error' | 'warning' | 'note';
  kind: string;
  message: string;
  pointer?: string;
  /** The C++ that does it. */
  code?: Location;
}

function readData(path: string): Uint8Array {
  if (path !== '-' && reading(path, () => statSync(path).size) > LIMITS.inputBytes)
    throw new BadInput(`${path} is larger than ${formatSize(LIMITS.inputBytes)}.`);
  return reading(path, () => readFileSync(path === '-' ? STANDARD_INPUT : path));
}

function sentenceOf({ pointer, before, after, reason, what }: Finding<string>): string {
  const change =
    before !== undefined && after !== undefined && before !== after ? `${before} becomes ${after}. ` : '';
  return `${pointer ? `${pointer}: ` : ''}${what ?? change + reason}`;
}

/** Errors first, then losses, then notes, so that the most serious are never left out. */
function messagesOf(run: Run, file: string, sources: Sources): { messages: Message[]; count: number } {
  const positions = new InputPositions(run);
  const locate = (span: ByteSpan | undefined, place: Place | undefined): Partial<Message> => {
    const code = sources.locate(place);
    if (!span) return { ...code };
    const { line, column } = positions.at(span.start);
    return { file, line, column, code };
  };
  const { failure, ledger } = run;
  const groups: Record<Message['severity'], Message[]> = { error: [], warning: [], note: [] };
  let count = 0;
  if (failure && ledger.problems.length === 0) {
    const { message, pointer, span, place } = describeFailure(run, failure);
    count = groups.error.push({
      ...locate(span, place),
      severity: 'error',
      kind: failure.outcome,
      message,
      pointer,
    });
  }
  for (const [log, index] of ledger.entries()) {
    const severity =
      log === ledger.problems ? 'error' : harmsData(log.cause(index).kind) ? 'warning' : 'note';
    count++;
    if (groups[severity].length >= MOST_MESSAGES) continue;
    const finding = describeFinding(run, log, index);
    const { kind, pointer, span, place } = finding;
    groups[severity].push({ ...locate(span, place), severity, kind, message: sentenceOf(finding), pointer });
  }
  return { messages: Object.values(groups).flat().slice(0, MOST_MESSAGES), count };
}

export async function check(options: Options, terminal: Terminal): Promise<Status> {
  const [path, ...paths] = options.paths;
  if (path === undefined || options.to === undefined)
    throw new BadInput('check needs a JSON file and --to TYPE.');
  const json = readData(path);
  const sources = new Sources(paths);
  const declarations = sources.named.filter((file) => !SOURCE_FILE.test(file)).reduce(declarationsWith, '');
  const given = { ...sources.settings(options), declarations };
  const settings = { ...given, declarations: declarationsFor(given) };
  const run = runRequest({ ...settings, json });
  const { messages, count } = messagesOf(run, path === '-' ? '<stdin>' : path, sources);
  const { outcome, sentence } = verdictOf(run);
  const link = options.link ? await linkTo(options.page, settings, decodeUtf8(json)) : undefined;
  if (options.link && !link) terminal.remark('ultimate-copy: this is too large for a link.');
  const omitted = count - messages.length;
  if (options.json)
    terminal.print(JSON.stringify({ outcome, verdict: sentence, messages, omitted, link }, undefined, 2));
  else {
    for (const each of messages) {
      terminal.print(messageLine(each, each.severity, each.message, each.kind));
      if (each.code) terminal.print(messageLine(each.code, 'note', 'it happens here'));
    }
    if (omitted > 0) terminal.print(`${plural(omitted, 'more message')} left out.`);
    terminal.print(sentence);
    if (link) terminal.print(link);
  }
  if (outcome === 'refused' || outcome === 'compile-error') return Status.CannotTell;
  return outcome === 'ok' && messages.every(({ severity }) => severity === 'note')
    ? Status.Clean
    : Status.Found;
}
