// The parse stage: from the pasted text, or a file's bytes, to the input view.
import { FORMATS } from '../formats/index.ts';
import type { ReadNotes } from '../json/builder.ts';
import { refusal } from '../json/errors.ts';
import type { Node } from '../json/kinds.ts';
import { parseText } from '../json/parse.ts';
import { LIMITS, formatSize } from '../limits.ts';
import type { Pass } from './pass.ts';
import type { Settings } from './request.ts';

export function checkInputSize(size: number): void {
  if (size > LIMITS.inputBytes) throw refusal(`The input is larger than ${formatSize(LIMITS.inputBytes)}.`);
}

function notesFor(pass: Pass): ReadNotes {
  const rounded = pass.cause(
    'rounded',
    'The number is beyond what 64 bits hold exactly, so the parser keeps the nearest double.',
  );
  const duplicate = pass.cause(
    'duplicate-dropped',
    'The key is repeated, and the parser keeps its last value.',
  );
  const reordered = pass.cause(
    'reordered',
    'nlohmann::json keeps the keys of an object sorted; ordered_json keeps them as written.',
  );
  const discarded = pass.cause('member-dropped', 'The parser callback discarded this key.');
  return {
    rounded: (node) => void pass.note(rounded, node, node),
    duplicate: (dropped, kept) => void pass.note(duplicate, dropped, kept),
    reordered: (object) => void pass.note(reordered, object, object),
    discarded: (node) => void pass.note(discarded, node),
  };
}

/** Reads the bytes that the tree holds. */
export function readInput(pass: Pass, { format, ignoreComments, dropKeys, cborTags }: Settings): Node {
  const { tree } = pass;
  checkInputSize(tree.bytes.length);
  if (format !== 'json' && dropKeys.length > 0)
    throw refusal('Only JSON text has a parser callback, so keys cannot be dropped from a binary file.');
  const options = { ...pass.dialect, ignoreComments, dropKeys, cborTags, notes: notesFor(pass) };
  try {
    return format === 'json' ? parseText(tree, 0, options) : FORMATS[format].read(tree, 0, options);
  } finally {
    tree.inputCount = tree.count;
  }
}
