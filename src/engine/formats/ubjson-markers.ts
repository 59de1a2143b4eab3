import type { Library } from '../json/library.ts';
import type { Width } from './reader.ts';

export interface NumberMarker {
  marker: string;
  /** Its name in a BJData `_ArrayType_`. */
  name: string;
  width: Width;
  type: 'signed' | 'unsigned' | 'float';
  bjdataOnly?: boolean;
}

/** The integer markers, in the order in which the writer tries them. */
export const INTEGER_MARKERS: readonly NumberMarker[] = [
  { marker: 'i', name: 'int8', width: 1, type: 'signed' },
  { marker: 'U', name: 'uint8', width: 1, type: 'unsigned' },
  { marker: 'I', name: 'int16', width: 2, type: 'signed' },
  { marker: 'u', name: 'uint16', width: 2, type: 'unsigned', bjdataOnly: true },
  { marker: 'l', name: 'int32', width: 4, type: 'signed' },
  { marker: 'm', name: 'uint32', width: 4, type: 'unsigned', bjdataOnly: true },
  { marker: 'L', name: 'int64', width: 8, type: 'signed' },
  { marker: 'M', name: 'uint64', width: 8, type: 'unsigned', bjdataOnly: true },
];

/** The element types of a BJData N-dimensional array. */
export function elementMarkers(library: Library): NumberMarker[] {
  const byte: NumberMarker = { marker: 'B', name: 'byte', width: 1, type: 'unsigned' };
  return [
    ...INTEGER_MARKERS,
    { marker: 'd', name: 'single', width: 4, type: 'float' },
    { marker: 'D', name: 'double', width: 8, type: 'float' },
    { marker: 'C', name: 'char', width: 1, type: 'unsigned' },
    ...(library !== '3.12.0' ? [] : [byte]),
  ];
}

export const ND_ARRAY_KEYS = ['_ArraySize_', '_ArrayType_', '_ArrayData_'] as const;
