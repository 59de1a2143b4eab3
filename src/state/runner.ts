// Keeps the results in step with the document.
import { proxy } from 'comlink';
import { harmsData } from '../engine/copy/kinds.ts';
import type { Stage } from '../engine/copy/request.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import { EngineClient } from '../worker/client.ts';
import type { Job, Summary } from '../worker/protocol.ts';
import { jobSettingsOf } from './document.ts';
import { currentDoc, useStore } from './store.ts';

/** Advice waits for a pause in the typing, so that it never delays the next verdict. */
const PAUSE_MS = 150;

export const engine = new EngineClient((detail) => {
  latestJob++;
  useStore.setState({ work: { is: 'crashed', detail } });
});

let latestJob = 0;
let lastGood: Job | undefined;

const isCurrent = (id: number): boolean => id === latestJob;

async function seekAdvice(id: number, seeksFixes: boolean): Promise<void> {
  const advice = await engine.ask((session) => session.advice(seeksFixes));
  if (advice && isCurrent(id)) useStore.setState(({ summaryOf }) => ({ advice, adviceOn: summaryOf }));
}

/** Whether all the fixes together make the copy lossless is known only by trying them. */
async function seekRepairs(id: number): Promise<void> {
  const { advice, summary } = useStore.getState();
  const groups = summary && !summary.isStale ? [...summary.result.problems, ...summary.result.findings] : [];
  const canFix = groups.some(({ key, kind }) => harmsData(kind) && advice?.fixes?.[key]);
  const repairs = canFix && isCurrent(id) ? await engine.ask((session) => session.allFixes()) : undefined;
  if (isCurrent(id)) useStore.setState(({ summaryOf }) => ({ repairs, repairsOn: summaryOf }));
}

/** For input so large that fixes are not looked for unasked. */
export async function seekFixes(): Promise<void> {
  const id = latestJob;
  await seekAdvice(id, true);
  await seekRepairs(id);
}

async function followUp(id: number, { inputSize }: Summary): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  const outlook = isCurrent(id) && (await engine.ask((session) => session.outlook()));
  if (!outlook || !isCurrent(id)) return;
  useStore.setState({ outlook });
  await seekAdvice(id, inputSize <= THRESHOLDS.eagerBytes);
  const news = isCurrent(id) && (await engine.ask((session) => session.buildNews()));
  if (news && isCurrent(id)) useStore.setState(({ summaryOf }) => ({ news, newsOn: summaryOf }));
  await seekRepairs(id);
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
  await engine.cancelStaleWork();
  if (!isCurrent(id)) return;
  const onStage = isText
    ? undefined
    : proxy(
        (stage: Stage) =>
          isCurrent(id) &&
          useStore.getState().work.is === 'running' &&
          useStore.setState({ work: { is: 'running', stage } }),
      );
  const summary = await engine.askAbout(doc.files, (session) =>
    session.run(job, isText ? lastGood : undefined, onStage),
  );
  if (!summary || !isCurrent(id)) return;
  if (!summary.isStale) lastGood = isText && summary.result.views.length > 1 ? job : undefined;
  useStore.setState({ summary, summaryOf: doc, work: { is: 'idle' } });
  if (useStore.getState().stepChoices.length === 0) {
    useStore.setState({ stepChoices: (await engine.ask((session) => session.stepChoices())) ?? [] });
  }
  await followUp(id, summary);
}

export function cancel(): void {
  latestJob++;
  engine.stop();
  useStore.setState({ work: { is: 'cancelled' } });
}

export function startRunning(): void {
  useStore.subscribe((state, previous) => {
    if (state.opened !== previous.opened) lastGood = undefined;
    if (state.doc !== previous.doc) void run();
  });
}
