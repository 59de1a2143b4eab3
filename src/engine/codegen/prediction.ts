// What an exported program should print, and how it checks that it did.
import { whyNotWritable } from '../copy/compile.ts';
import { Run } from '../copy/run.ts';
import { dump } from '../json/dump.ts';
import { Halt } from '../json/errors.ts';
import { type Node, OPEN_ORDER, isStructured } from '../json/kinds.ts';
import { Tree } from '../json/tree.ts';

export const NOT_PRINTABLE = 'copied; the target has no to_json to print it with';
/** Only a std::exception has a what() to print. */
export const OTHER_EXCEPTION = 'an exception that is no std::exception';
const LAST_READ = '; last read:';

export interface Prediction {
  /** A sentence for the top of the program. */
  note: string;
  /** The last line of output; absent where the model has none. */
  output?: string;
  /** Only this much of the output is known. */
  isPrefix?: boolean;
  /** The levels of the output whose order C++ leaves open. */
  openDepths?: number[];
}

function openDepths(tree: Tree, root: Node): number[] {
  const depths = new Set<number>();
  const visit = (node: Node, depth: number): void => {
    if (!isStructured(tree.kind(node))) return;
    if (tree.has(node, OPEN_ORDER)) depths.add(depth);
    for (let index = 0; index < tree.size(node); index++) visit(tree.child(node, index), depth + 1);
  };
  visit(root, 0);
  return [...depths].sort((a, b) => a - b);
}

export function isTargetPrintable({ program }: Run): boolean {
  return program !== undefined && !whyNotWritable(program.target, program);
}

function thrown(message: string): Prediction {
  if (/^an exception of type .*, which is no std::exception$/.test(message))
    return { note: `Predicted: it throws ${message}.`, output: OTHER_EXCEPTION };
  // what() can end in half a character, which a JavaScript string cannot hold.
  const isPrefix = message.includes('\ufffd') && message.includes(LAST_READ);
  return {
    note: 'Predicted: it throws.',
    output: isPrefix ? message.slice(0, message.indexOf(LAST_READ)) : message,
    isPrefix,
  };
}

export function predict(run: Run): Prediction {
  const { failure, tree } = run;
  switch (failure?.outcome) {
    case 'throws':
      return thrown(failure.message);
    case 'undefined':
      return {
        note: `Predicted: undefined behaviour, so no output is right. ${failure.message} -fsanitize=address,undefined,float-cast-overflow may show it.`,
      };
    case 'compile-error':
      return { note: `Predicted: this does not compile. ${failure.message}` };
    case 'refused':
      return { note: `Nothing is predicted. ${failure.message}` };
    default:
  }
  const note = 'Predicted: the copy succeeds.';
  const target = run.jsonOf('target');
  if (target === undefined || !isTargetPrintable(run)) return { note, output: NOT_PRINTABLE };
  try {
    return { note, output: dump(tree, target), openDepths: openDepths(tree, target) };
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    return { note: `${note} Printing its result throws.`, output: error.message };
  }
}
