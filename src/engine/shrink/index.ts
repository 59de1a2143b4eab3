// Cuts a request down to a small one that shows the same.
import { type Request, type Settings, readSettings, withDefaults } from '../copy/request.ts';
import { decodeUtf8 } from '../json/buffers.ts';
import { firstInvalidUtf8 } from '../json/utf8.ts';
import { LIMITS } from '../limits.ts';
import { runRequest } from '../report.ts';
import { cutCodeFinely, cutCodeRoughly, dropUnneededFiles } from './code.ts';
import { cutData, takeExcerpt } from './data.ts';
import { scrub } from './scrub.ts';
import { Search } from './search.ts';

export interface ShrinkOptions {
  /** Also replaces the strings and keys that do not matter. */
  scrub?: boolean;
  /** How long to search, beyond the first run. Scrubbing gets half as long again. */
  seconds?: number;
}

export type ShrinkPhase = 'running' | 'data' | 'code' | 'scrubbing';

export interface Shrunk {
  request: Request;
  /** The strings and keys that scrubbing had to leave. */
  unscrubbed: string[];
  /** Whether time ran out while there was more to try. */
  wasCutShort: boolean;
}

const SECONDS = 4;
const DEFAULTS = withDefaults({ source: '', target: '' });

function cutOptions(search: Search): void {
  for (const field of ['steps', 'defines', 'dropKeys'] as const) {
    const list: unknown[] = search.best.settings[field];
    search.removeFrom([...list.keys()], (gone) =>
      search.accepts({ [field]: list.filter((_, index) => !gone.has(index)) }),
    );
  }
}

function sizeOf({ json, best }: Search): number {
  return json.length + JSON.stringify(best.settings).length;
}

function requestOf({ json, best: { settings } }: Search): Request {
  const isChosen = ([field, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(DEFAULTS[field as keyof Settings]);
  const isText = typeof json !== 'string' && settings.format === 'json' && firstInvalidUtf8(json) < 0;
  return {
    json: typeof json === 'string' ? json : isText ? decodeUtf8(json) : json.slice(),
    source: settings.source,
    target: settings.target,
    ...Object.fromEntries(Object.entries(settings).filter(isChosen)),
  };
}

export function shrinkWithNews(
  request: Request,
  { scrub: scrubs = false, seconds = SECONDS }: ShrinkOptions,
  onPhase?: (phase: ShrinkPhase) => void,
): Shrunk {
  const first = runRequest(request);
  const isWhole = typeof readSettings(request) !== 'string' && first.settings.source === request.source;
  if (!isWhole || first.inputSize > LIMITS.inputBytes) return { request, unscrubbed: [], wasCutShort: true };
  const search = new Search(first, scrubs);
  search.deadline = performance.now() + 1000 * seconds;
  onPhase?.('data');
  takeExcerpt(search);
  onPhase?.('code');
  cutCodeRoughly(search);
  // Each cut may free another: a step needs a key, the key a member, and the member a file.
  for (let size = Infinity; sizeOf(search) < size && !search.isLate();) {
    size = sizeOf(search);
    cutOptions(search);
    cutData(search);
    cutCodeFinely(search);
  }
  dropUnneededFiles(search);
  if (scrubs) onPhase?.('scrubbing');
  search.deadline = Math.max(search.deadline, performance.now()) + 500 * seconds;
  const unscrubbed = scrubs ? scrub(search) : [];
  return { request: requestOf(search), unscrubbed, wasCutShort: search.wasCutShort };
}

/** A small request with the same outcome, the same error and the same kinds of loss. */
export function shrink(
  request: Request & { json: string },
  options?: ShrinkOptions,
): Request & { json: string };
export function shrink(request: Request, options?: ShrinkOptions): Request;
export function shrink(request: Request, options?: ShrinkOptions): Request {
  return shrinkWithNews(request, options ?? {}).request;
}
