import type { Editor } from '../../json/editor.ts';
import type { Node } from '../../json/kinds.ts';
import type { Pass } from '../pass.ts';

/** What a step has to work with. */
export interface StepContext {
  pass: Pass;
  /** Its position among the steps. */
  index: number;
  /** The root of the pasted document. */
  input: Node;
  /** The tree as the step finds it. */
  value: Node;
  editor: Editor;
  pointer: string;
  /** The step's own JSON, parsed; NONE if it takes none. */
  argument: Node;
  /** Records that the step changed, added (no `before`) or removed (no `after`) a value. */
  edited(before: Node, after: Node): void;
  /** Hands over the bytes that went over the wire. */
  sent(bytes: Uint8Array): void;
}

export interface StepDefinition {
  op: string;
  title: string;
  /** One line for the menu. */
  summary: string;
  group: 'Over the wire' | 'Reshape' | 'By JSON Pointer';
  /** What a new step starts with. The step takes exactly the fields that are here. */
  template?: { pointer?: string; json?: string; code?: string };
  /** Returns the tree after the step. */
  run(context: StepContext): Node;
  /** The C++ statement that does the same to `tree`. */
  cpp(names: { json: string; pointer: string; argument: string; code: string }): string;
}
