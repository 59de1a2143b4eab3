// A small case for the page to show. Loaded on first use.
import { type Settings, withDefaults } from '../engine/copy/request.ts';
import { type ShrinkPhase, type Shrunk, shrinkWithNews } from '../engine/shrink/index.ts';

export interface SmallCase extends Omit<Shrunk, 'request'> {
  settings: Settings;
  json: string | Uint8Array;
}

export function smallCaseOf(
  settings: Settings,
  json: string | Uint8Array,
  scrub: boolean,
  onPhase: (phase: ShrinkPhase) => void,
): SmallCase {
  const { request, ...news } = shrinkWithNews({ ...settings, json }, { scrub }, onPhase);
  return { settings: withDefaults(request), json: request.json, ...news };
}
