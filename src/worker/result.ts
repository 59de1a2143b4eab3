// The target as text, for the Result pane. Only the latest text and its latest rows are held, since either may be large.
import { whyNotWritable } from '../engine/copy/compile.ts';
import type { Run } from '../engine/copy/run.ts';
import { Marks } from '../engine/inspect/result/marks.ts';
import { TextRows } from '../engine/inspect/result/text-rows.ts';
import { Tokens } from '../engine/inspect/result/tokens.ts';
import { ByteBuffer } from '../engine/json/buffers.ts';
import { dumpInto } from '../engine/json/dump.ts';
import { Halt } from '../engine/json/errors.ts';
import type { Node } from '../engine/json/kinds.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import type { HeldRun } from './held-run.ts';
import type { ResultFacts, ResultList } from './protocol.ts';

interface Written {
  wanted: number;
  facts: ResultFacts;
  tokens?: Tokens;
  rows?: TextRows;
}

const written = new WeakMap<Run, Written>();
const marks = new WeakMap<Run, Marks>();

function write(run: Run, root: Node, indent: number, most: number): Omit<Written, 'wanted'> {
  const { tree, inputSize } = run;
  try {
    const limit = indent > 0 ? most : Infinity;
    const text = dumpInto(new ByteBuffer(256 + inputSize * (1 + indent)), tree, root, {
      indent,
      limit,
    }).view();
    if (text.length <= limit)
      return { facts: { size: text.length, indent }, tokens: new Tokens(tree, root, text) };
  } catch (error) {
    if (error instanceof Halt) return { facts: { size: 0, indent, what: error.message } };
    throw error;
  }
  return write(run, root, 0, most);
}

function writtenOf(run: Run, wanted: number, most: number = THRESHOLDS.indentedBytes): Written | undefined {
  const root = run.jsonOf('target');
  if (root !== undefined && written.get(run)?.wanted !== wanted) {
    written.delete(run);
    written.set(run, { wanted, ...write(run, root, wanted, most) });
  }
  return written.get(run);
}

/** Undefined if there is no target. `most` is how long an indented text may be. */
export function resultFactsOf({ run }: HeldRun, indent: number, most?: number): ResultFacts | undefined {
  const facts = writtenOf(run, indent, most)?.facts;
  return (
    facts && run.program && { ...facts, unwritable: whyNotWritable(run.program.target, run.program)?.message }
  );
}

export function resultRowsOf({ run }: HeldRun, { indent, columns }: ResultList): TextRows | undefined {
  const text = writtenOf(run, indent);
  if (text?.tokens && text.rows?.columns !== columns) {
    const known = marks.get(run) ?? new Marks(run);
    marks.set(run, known);
    text.rows = new TextRows(text.tokens, known, columns);
  }
  return text?.rows;
}
