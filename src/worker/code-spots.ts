// Places in the C++ texts, as lines and columns.
import { type Settings, textOf } from '../engine/copy/request.ts';
import type { Place } from '../engine/cpp/rejection.ts';
import type { CodeSpot, TextRange } from './protocol.ts';

/** Places come in runs from one text, and a thousand of them must not each count its lines anew. */
let last = { text: '', lineStarts: [0] };

function positionAt(text: string, offset: number): TextRange['start'] {
  if (last.text !== text)
    last = { text, lineStarts: [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)] };
  const line = last.lineStarts.findLastIndex((start) => start <= offset);
  return { line: line + 1, column: offset - last.lineStarts[line] + 1 };
}

export function codeSpotOf(settings: Settings, place: Place): CodeSpot {
  const text = textOf(settings, place);
  return { ...place, range: { start: positionAt(text, place.start), end: positionAt(text, place.end) } };
}

/** Only for a place in a text of several lines, which the page can open. */
export function lineOfCode(settings: Settings, place: Place | undefined): CodeSpot | undefined {
  return place && /declarations|file|step/.test(place.text) ? codeSpotOf(settings, place) : undefined;
}
