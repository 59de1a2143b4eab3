// A small case for the page to show. Loaded on first use.
import { type Settings, withDefaults } from '../engine/copy/request.ts';
import { type Verdict, verdictOf } from '../engine/inspect/verdict.ts';
import { runRequest } from '../engine/report.ts';
import { type ShrinkPhase, shrinkWithNews } from '../engine/shrink/index.ts';

export interface SmallCase {
  settings: Settings;
  json: string | Uint8Array;
  verdict: Verdict;
  error?: string;
  /** The strings and keys that scrubbing had to leave. */
  unscrubbed: string[];
  wasCutShort: boolean;
}

export function smallCaseOf(
  settings: Settings,
  json: string | Uint8Array,
  scrub: boolean,
  onPhase: (phase: ShrinkPhase) => void,
): SmallCase {
  const { request, ...news } = shrinkWithNews({ ...settings, json }, { scrub }, onPhase);
  const run = runRequest(request);
  return {
    settings: withDefaults(request),
    json: request.json,
    verdict: verdictOf(run),
    error: run.failure?.message,
    ...news,
  };
}
