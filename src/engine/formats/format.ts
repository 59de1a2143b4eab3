import type { BuildOptions } from '../json/builder.ts';
import type { Node } from '../json/kinds.ts';
import type { Dialect } from '../json/library.ts';
import type { Tree } from '../json/tree.ts';

export const FORMAT_NAMES = ['cbor', 'msgpack', 'bson', 'ubjson', 'bjdata'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** The library's `cbor_tag_handler_t`. */
export const CBOR_TAG_HANDLERS = ['error', 'ignore', 'store'] as const;

export interface ReadOptions extends BuildOptions, Dialect {
  cborTags?: (typeof CBOR_TAG_HANDLERS)[number];
}

export interface Format {
  /** As in the library's `to_…` and `from_…`. */
  name: FormatName;
  title: string;
  /** Reads the tree's bytes from `start` to their end. */
  read(tree: Tree, start: number, options: ReadOptions): Node;
  write(tree: Tree, value: Node, dialect: Dialect): Uint8Array;
}
