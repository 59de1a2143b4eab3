// Keeps the results in step with the document.
import { proxy } from 'comlink';
import { harmsData } from '../engine/copy/kinds.ts';
import type { Stage } from '../engine/copy/request.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import { EngineClient, QUICK_MS } from '../worker/client.ts';
import type { Job, Summary } from '../worker/protocol.ts';
import { useActivities } from './activity.ts';
import { type Doc, jobSettingsOf } from './document.ts';
import { type Notice, type Work, currentDoc, dismiss, notify, useStore } from './store.ts';

/** Advice waits for a pause in the typing, so that it never delays the next verdict. */
const PAUSE_MS = 150;
const PROGRESS_INTERVAL_MS = 100;
/** With more C++ than this, advice reads for longer than a keystroke may wait. */
const MUCH_CODE = 30_000;
/** Such advice also waits for a longer pause, since it takes a core from the page. */
const LONG_PAUSE_MS = 600;
/** A new worker takes about a millisecond for each kilobyte of C++ that it has to read again. */
const MOST_WORTH_MS = 2000;

const CANCELLED: Notice = {
  topic: 'action',
  text: 'Cancelled.',
  action: { label: 'Run again', run: () => void run() },
};

function clientFor(role: 'engine' | 'adviser'): EngineClient {
  const stop = (): void => {
    latestJob++;
    client.stop();
    notify(CANCELLED);
  };
  const client: EngineClient = new EngineClient(
    (detail) => {
      latestJob++;
      client.recovery = undefined;
      useStore.setState({ work: { is: 'crashed', detail } });
    },
    (task) => useActivities.setState({ [role]: task && { ...task, cancel: stop } }),
  );
  return client;
}

export const engine = clientFor('engine');
/** Runs the copy once more and gives the advice on it, where that would hold up the next verdict. */
const adviser = clientFor('adviser');

let latestJob = 0;
let lastGood: Job | undefined;

const isCurrent = (id: number): boolean => id === latestJob;

/** All of a project counts, whether or not it is reached. */
function codeSizeOf({ declarations, files }: Doc): number {
  let size = declarations.length;
  for (const path in files) if ((size += files[path].length) > 1000 * MOST_WORTH_MS) break;
  return size;
}

const worthOf = (doc: Doc): number => Math.min(MOST_WORTH_MS, codeSizeOf(doc) / 1000);

async function seekAdvice(client: EngineClient, id: number, seeksFixes: boolean): Promise<void> {
  const advice = await client.ask((session) => session.advice(seeksFixes));
  if (advice && isCurrent(id)) useStore.setState(({ summaryOf }) => ({ advice, adviceOn: summaryOf }));
}

/** Whether all the fixes together make the copy lossless is known only by trying them. */
async function seekRepairs(client: EngineClient, id: number): Promise<void> {
  const { advice, summary } = useStore.getState();
  const groups = summary && !summary.isStale ? [...summary.result.problems, ...summary.result.findings] : [];
  const canFix = groups.some(({ key, kind }) => harmsData(kind) && advice?.fixes?.[key]);
  const repairs = canFix && isCurrent(id) ? await client.ask((session) => session.allFixes()) : undefined;
  if (isCurrent(id)) useStore.setState(({ summaryOf }) => ({ repairs, repairsOn: summaryOf }));
}

/** For input so large that fixes are not looked for unasked. */
export async function seekFixes(): Promise<void> {
  const id = latestJob;
  await seekAdvice(engine, id, true);
  await seekRepairs(engine, id);
}

async function followUp(job: Job, doc: Doc, { inputSize }: Summary): Promise<void> {
  const { id } = job;
  const isEager = inputSize <= THRESHOLDS.eagerBytes;
  const client = isEager && codeSizeOf(doc) > MUCH_CODE ? adviser : engine;
  await new Promise((resolve) => setTimeout(resolve, client === engine ? PAUSE_MS : LONG_PAUSE_MS));
  if (!isCurrent(id)) return;
  if (client === engine) adviser.stop();
  else {
    await adviser.cancelStaleWork(worthOf(doc));
    if (isCurrent(id)) await adviser.askAbout(doc.files, (session) => session.run(job, undefined));
  }
  const outlook = isCurrent(id) && (await client.ask((session) => session.outlook()));
  if (!outlook || !isCurrent(id)) return;
  useStore.setState({ outlook });
  await seekAdvice(client, id, isEager);
  const news = isCurrent(id) && (await client.ask((session) => session.buildNews()));
  if (news && isCurrent(id)) useStore.setState(({ summaryOf }) => ({ news, newsOn: summaryOf }));
  await seekRepairs(client, id);
}

/** Progress takes the place of the last verdict, so a run on text shows none unless it is slow. */
function progressListener(id: number, isText: boolean): (stage: Stage, done?: number) => void {
  let dueAt = Date.now() + (isText ? QUICK_MS : 0);
  let pending: Work | undefined;
  const show = (): void => {
    if (isCurrent(id) && useStore.getState().work.is === 'running') useStore.setState({ work: pending });
    [pending, dueAt] = [undefined, Date.now() + PROGRESS_INTERVAL_MS];
  };
  return proxy((stage, done = 0) => {
    if (!pending) setTimeout(show, dueAt - Date.now());
    pending = { is: 'running', stage, progress: done > 0 ? { done, total: 1 } : undefined };
  });
}

export async function run(): Promise<void> {
  const id = ++latestJob;
  const doc = currentDoc();
  const isText = typeof doc.input === 'string';
  const job = {
    id,
    settings: jobSettingsOf(doc),
    input: typeof doc.input === 'string' ? doc.input : doc.input.blob,
  };
  useStore.setState({ work: { is: 'running' } });
  if (useStore.getState().notices.includes(CANCELLED)) dismiss('action');
  await engine.cancelStaleWork(worthOf(doc));
  if (!isCurrent(id)) return;
  const fallback = isText ? lastGood : undefined;
  const summary = await engine.askAbout(doc.files, (session) =>
    session.run(job, fallback, progressListener(id, isText)),
  );
  if (!summary || !isCurrent(id)) return;
  // Cancelling anything else ends the worker too, and the panes still need this run.
  engine.recovery = { files: doc.files, question: (session) => session.run(job, fallback) };
  if (!summary.isStale) lastGood = isText && summary.result.views.length > 1 ? job : undefined;
  useStore.setState({ summary, summaryOf: doc, work: { is: 'idle' } });
  if (useStore.getState().stepChoices.length === 0) {
    useStore.setState({ stepChoices: (await engine.ask((session) => session.stepChoices())) ?? [] });
  }
  await followUp(job, doc, summary);
}

export function cancel(): void {
  latestJob++;
  engine.recovery = undefined;
  engine.stop();
  useStore.setState({ work: { is: 'cancelled' } });
}

export function startRunning(): void {
  useStore.subscribe((state, previous) => {
    if (state.opened !== previous.opened) lastGood = undefined;
    if (state.doc !== previous.doc) void run();
  });
}
