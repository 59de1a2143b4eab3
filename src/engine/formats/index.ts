import { bson } from './bson.ts';
import { cbor } from './cbor.ts';
import type { Format, FormatName } from './format.ts';
import { msgpack } from './msgpack.ts';
import { bjdata, ubjson } from './ubjson.ts';

/** Each row is an input format and a step. */
export const FORMATS: Readonly<Record<FormatName, Format>> = { cbor, msgpack, bson, ubjson, bjdata };
