import { Halt } from '../json/errors.ts';
import { parseText } from '../json/parse.ts';
import { Tree } from '../json/tree.ts';

/** Whether json::parse takes a text. */
export function parses(text: string, ignoreComments: boolean = false): boolean {
  const tree = new Tree(text);
  try {
    parseText(tree, 0, { library: '3.12.0', ordered: true, ignoreComments });
    return true;
  } catch (error) {
    if (error instanceof Halt) return false;
    throw error;
  }
}
