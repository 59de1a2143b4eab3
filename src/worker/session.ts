// Holds the latest run, and serves pages of it.
import type { Repairs } from '../engine/advice/fixes/index.ts';
import type { InferOptions, Inference } from '../engine/advice/infer/index.ts';
import type { Stage } from '../engine/copy/request.ts';
import { STEPS } from '../engine/copy/steps/index.ts';
import type { Levels } from '../engine/inspect/levels.ts';
import type { Rows } from '../engine/inspect/outline.ts';
import type { Trace } from '../engine/inspect/trace.ts';
import { verdictOf } from '../engine/inspect/verdict.ts';
import { decodeUtf8 } from '../engine/json/buffers.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import type { ShrinkPhase } from '../engine/shrink/index.ts';
import type { CodePage } from '../engine/text/code-pages.ts';
import { type FileChanges, type Files, withChanges } from './file-changes.ts';
import type { OpenedFile, OpenedProject } from './files.ts';
import { type HeldRun, contentOf, isHalfTyped, runJob } from './held-run.ts';
import type {
  Advice,
  Audit,
  AuditProgress,
  BuildNews,
  Changes,
  Job,
  JobSettings,
  ListName,
  Marker,
  Outlook,
  Output,
  Page,
  ResultFacts,
  ResultList,
  Spot,
  StepChoice,
  Summary,
  TextRange,
} from './protocol.ts';
import type { SmallCase } from './shrink.ts';
import { summariseFailure } from './summary.ts';

const advice = (): Promise<typeof import('./advice.ts')> => import('./advice.ts');
const audit = (): Promise<typeof import('./audit.ts')> => import('./audit.ts');
const build = (): Promise<typeof import('./build.ts')> => import('./build.ts');
const panes = (): Promise<typeof import('./panes.ts')> => import('./panes.ts');

export class Session {
  private latest?: HeldRun;
  /** The run that the panes show: the latest, or the last good one. */
  private shown?: HeldRun;

  private files: Files = {};

  changeFiles(changes: FileChanges): void {
    this.files = withChanges(this.files, changes);
  }

  /** `lastGood` is what stays on show if this job turns out to be half-typed. */
  async run(job: Job, lastGood: Job | undefined, onStage?: (stage: Stage) => void): Promise<Summary> {
    const { files } = this;
    const kept = this.shown?.result.id === lastGood?.id ? this.shown : undefined;
    // Lets go of a large run before the next one takes as much again.
    for (const held of new Set([this.latest, this.shown])) if (held !== kept) held?.run.release();
    this.latest = this.shown = undefined;
    const latest = await runJob(job, files, onStage);
    const isStale = lastGood !== undefined && isHalfTyped(latest.run);
    const shown = isStale ? (kept ?? (await runJob(lastGood, files))) : latest;
    if (kept !== shown) kept?.run.release();
    [this.latest, this.shown] = [latest, shown];
    const { run, positions } = latest;
    return {
      verdict: verdictOf(run),
      failure: summariseFailure(run, positions),
      result: shown.result,
      isStale,
      inputSize: run.inputSize,
    };
  }

  stepChoices(): StepChoice[] {
    return STEPS.map(({ op, title, summary, group, template }) => ({ op, title, summary, group, template }));
  }

  async outlook(): Promise<Outlook | undefined> {
    const { outlookOf } = await panes();
    return this.latest && outlookOf(this.latest.run);
  }

  async buildNews(): Promise<BuildNews | undefined> {
    const { buildNewsOf } = await build();
    return this.latest && buildNewsOf(this.latest.run);
  }

  async neededFiles(settings: JobSettings): Promise<string[]> {
    const { files } = this;
    return (await build()).neededFiles({ ...settings, files });
  }

  async audit(settings: JobSettings, onProgress?: AuditProgress): Promise<Audit> {
    const { files } = this;
    return (await audit()).auditOf({ ...settings, files }, onProgress);
  }

  async shrink(
    settings: JobSettings,
    input: Job['input'],
    scrub: boolean,
    onPhase: (phase: ShrinkPhase) => void,
  ): Promise<SmallCase> {
    const { files } = this;
    const { smallCaseOf } = await import('./shrink.ts');
    return smallCaseOf({ ...settings, files }, await contentOf(input), scrub, onPhase);
  }

  async sampleUnlessFitting(settings: JobSettings, input: Job['input']): Promise<string | undefined> {
    const { files } = this;
    return (await audit()).sampleUnlessFitting({ ...settings, files }, await contentOf(input));
  }

  async page(name: ListName, start: number, length: number): Promise<Page<unknown> | undefined> {
    const list = await this.list(name);
    if (!list) return undefined;
    const rows = Array.from({ length: Math.min(length, list.count - start) }, (_, index) =>
      list.row(start + index),
    );
    return { count: list.count, start, rows };
  }

  /** The first `most` rows of each part of the Changes pane. */
  async changes(most: number): Promise<Changes | undefined> {
    const { changesOf } = await panes();
    return this.shown && changesOf(this.shown, most);
  }

  /** What the editor of the data underlines, given what it shows. */
  async markers(inView: TextRange[]): Promise<Marker[] | undefined> {
    const { markersOf } = await panes();
    return this.latest && markersOf(this.latest, inView);
  }

  async resultFacts(indent: number): Promise<ResultFacts | undefined> {
    const { resultFactsOf } = await panes();
    return this.shown && resultFactsOf(this.shown, indent);
  }

  /** The nearest row of the result after `row`, or before it, that has a mark. */
  async markedRow(name: ResultList, row: number, direction: 1 | -1): Promise<number | undefined> {
    const { resultRowsOf } = await panes();
    return this.shown && resultRowsOf(this.shown, name)?.markedRow(row, direction);
  }

  async toggle(name: ListName, row: number): Promise<void> {
    const list = await this.list(name);
    if (list && row < list.count) list.toggle(row);
  }

  async trace(origin: number): Promise<(Trace & { spot: Spot }) | undefined> {
    const { traceOf } = await panes();
    return this.shown && traceOf(this.shown, origin);
  }

  async levels(): Promise<Levels | undefined> {
    const { levelsOf } = await panes();
    return this.latest && levelsOf(this.latest.run.settings);
  }

  async patchStart(): Promise<{ text: string; operations: number; isCut: boolean } | undefined> {
    const { patchOf } = await panes();
    const limit = THRESHOLDS.shownBytes;
    const patch = this.shown && patchOf(this.shown.run, ['source', 'target'], limit);
    return (
      patch && {
        text: decodeUtf8(patch.bytes.subarray(0, limit)),
        operations: patch.operations,
        isCut: patch.bytes.length > limit,
      }
    );
  }

  /** A whole result, to copy or to download. */
  async output(output: Output): Promise<Blob | undefined> {
    const content = await this.content(output);
    return content === undefined ? undefined : new Blob([content as BlobPart]);
  }

  async advice(seeksFixes: boolean): Promise<Advice | undefined> {
    const { adviceOn } = await advice();
    return this.latest && adviceOn(this.latest.run, seeksFixes);
  }

  async allFixes(): Promise<Repairs | undefined> {
    const { allFixesFor } = await advice();
    return this.latest && allFixesFor(this.latest.run);
  }

  async infer(options: InferOptions): Promise<Inference | undefined> {
    const { infer } = await advice();
    return this.latest && infer(this.latest.run.input, options);
  }

  /** Null if the input cannot be read. */
  async inferredHeader(options: InferOptions): Promise<string | null> {
    const inference = await this.infer(options);
    return inference && !inference.error ? (await advice()).headerOf(inference) : null;
  }

  async repaired(): Promise<string | undefined> {
    const { diagnosisOf } = await advice();
    return this.latest && diagnosisOf(this.latest.run)?.repaired;
  }

  /** Null if the text is not JSON. */
  async format(text: string): Promise<string | null> {
    return (await advice()).formatJson(text) ?? null;
  }

  async readFile(file: Blob, name: string, codePage?: CodePage): Promise<OpenedFile> {
    return (await advice()).readFile(file, name, codePage);
  }

  async readProject(entries: { path: string; file: Blob }[], codePage?: CodePage): Promise<OpenedProject> {
    return (await advice()).readProject(entries, codePage);
  }

  private async list(name: ListName): Promise<Rows<unknown> | undefined> {
    const { listOf } = await panes();
    return this.shown && listOf(this.shown, name);
  }

  private async content(output: Output): Promise<string | Uint8Array | undefined> {
    const [{ dumpOf, patchOf, findingsAsJson }, { toCpp, toLoops }, { withNeededFiles }] = await Promise.all([
      panes(),
      advice(),
      build(),
    ]);
    const { latest, shown } = this;
    if (!latest || !shown) return undefined;
    switch (output.of) {
      case 'view':
        return dumpOf(shown.run, output.view, output.indent);
      case 'patch':
        return patchOf(shown.run, output.views)?.bytes;
      case 'findings':
        return findingsAsJson(shown.run);
      case 'wire':
        return shown.run.wires.find(({ step }) => step === output.step)?.bytes;
      default:
        return (output.of === 'loops' ? toLoops : toCpp)({
          ...withNeededFiles(latest.run.settings),
          json: latest.run.input,
        });
    }
  }
}
