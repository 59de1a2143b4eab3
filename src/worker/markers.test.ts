import { expect, test } from 'vitest';
import { THRESHOLDS } from '../engine/limits.ts';
import { narrowedRows } from '../engine/testing/rows.ts';
import { markersOf } from './markers.ts';
import { heldOf } from './testing.ts';

const range = (line, column, lastLine, lastColumn) => ({
  start: { line, column },
  end: { line: lastLine, column: lastColumn },
});

test('the losses in view are underlined, however far down, and sorted keys are not', () => {
  const markers = markersOf(heldOf(narrowedRows(3000)), [range(2902, 1, 2902, 999)]);
  expect(markers.map(({ range: { start }, message }) => `${start.line} ${message.split('.')[0]}`)).toEqual([
    '2902 Wrapped to 13928',
    '2902 Member dropped',
  ]);
});

test('in one long line, only the columns in view count', () => {
  const held = heldOf({
    json: `[${Array(2000).fill(300).join()}]`,
    source: 'json',
    target: 'vector<uint8_t>',
  });
  expect(markersOf(held, [range(1, 7003, 1, 7008)]).map(({ range: { start } }) => start.column)).toEqual([
    7002, 7006,
  ]);
});

test('where more is in view than can be underlined, losses come before notes', () => {
  const json = `[${'[2,1],'.repeat(THRESHOLDS.markers)}[300]]`;
  const markers = markersOf(heldOf({ json, source: 'json', target: 'vector<set<uint8_t>>' }), [
    range(1, 1, 2, 1),
  ]);
  expect([markers.length, markers[0].severity, markers[1].severity]).toEqual([
    THRESHOLDS.markers,
    'warning',
    'info',
  ]);
});

test('a dropped container is underlined while any of it is in view', () => {
  const json = `[[${Array(600).fill(300).join()}],\n[\n1,\n2]]`;
  const held = heldOf({ json, source: 'json', target: 'array<vector<uint8_t>, 1>' });
  expect(markersOf(held, [range(3, 1, 3, 9)])).toMatchObject([{ range: range(2, 1, 4, 3) }]);
});
