// What the page calls the engine's stages, views and routes.
import type { Route, Stage, View } from '../../engine/copy/request.ts';
import { formatCount } from '../../engine/limits.ts';
import type { CodeSpot, Spot } from '../../worker/protocol.ts';

export const VIEW_TITLES: Readonly<Record<View, string>> = {
  input: 'Input',
  source: 'Source',
  tree: 'Tree',
  target: 'Target',
  back: 'Back',
};
export const ROUTE_TITLES: Readonly<Record<Route, string>> = {
  json: 'nlohmann::json',
  'ranges-to': 'ranges::to',
  deserialise: 'Deserialise',
};
export const STAGE_TITLES: Readonly<Record<Stage, string>> = {
  parse: 'when parsed',
  load: 'when loaded into the source',
  step: 'in a step',
  copy: 'in the copy',
  back: 'on the way back',
};

export function viewOptions(views: readonly View[]): [View, string][] {
  return views.map((view) => [view, VIEW_TITLES[view]]);
}

export function placeOf({ range: { start }, byte }: Spot, isText: boolean): string {
  return isText
    ? `Line ${formatCount(start.line)}, column ${formatCount(start.column)}`
    : `Byte ${formatCount(byte + 1)}`;
}

export function lineTitle({ text, file = '', step = 0, range }: CodeSpot): string {
  const name =
    text === 'file'
      ? file.slice(file.lastIndexOf('/') + 1)
      : text === 'step'
        ? `Step ${step + 1}`
        : 'Declarations';
  return `${name}, line ${formatCount(range.start.line)}`;
}
