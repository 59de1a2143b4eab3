// Places in the C++ texts, as lines and columns.
import { type Settings, textOf } from '../engine/copy/request.ts';
import type { Place } from '../engine/cpp/rejection.ts';
import type { CodeSpot, TextRange } from './protocol.ts';

/** Places come in runs from one text, and a thousand of them must not each count its lines anew. */
let last = { text: '', lineStarts: [0] };

function positionAt(text: string, offset: number): TextRange['start'] {
  if (last.text !== text) {
    last = { text, lineStarts: [0] };
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1))
      last.lineStarts.push(end + 1);
  }
  let line = 0;
  for (let after = last.lineStarts.length; after - line > 1;) {
    const middle = (line + after) >> 1;
    if (last.lineStarts[middle] <= offset) line = middle;
    else after = middle;
  }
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
