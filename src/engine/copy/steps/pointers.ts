// Steps that reach into the tree by JSON Pointer.
import type { Reference } from '../../json/editor.ts';
import { Halt, libraryError } from '../../json/errors.ts';
import { MADE_UP, NONE, type Node, ValueKind, typeName } from '../../json/kinds.ts';
import { parsePointer } from '../../json/pointer.ts';
import { graft } from '../../json/transform.ts';
import type { StepContext, StepDefinition } from './step.ts';

export function isOutOfRange(error: unknown): boolean {
  return error instanceof Halt && error.message.startsWith('[json.exception.out_of_range');
}

/** Assigns to a place, and notes the change. */
export function replace(context: StepContext, reference: Reference, place: (anchor: Node) => Node): Node {
  const { editor } = context;
  const { tree } = context.pass;
  const before = editor.freeze(reference.get());
  const after = place(before);
  editor.assign(reference, after);
  const wasJustMade = tree.has(before, MADE_UP) && tree.kind(before) === ValueKind.Null;
  context.edited(wasJustMade ? NONE : before, after);
  return after;
}

function select(context: StepContext, selected: Node): Node {
  if (context.pointer !== '') context.edited(context.value, selected);
  return selected;
}

export const atStep: StepDefinition = {
  op: 'at',
  title: 'at',
  summary: 'Keep one value; throws if it is missing',
  group: 'By JSON Pointer',
  template: { pointer: '/0' },
  run: (context) =>
    select(context, context.editor.freeze(context.editor.at(parsePointer(context.pointer)).get())),
  cpp: ({ json, pointer }) => `tree = ${json}(tree.at(${pointer}));`,
};

export const valueStep: StepDefinition = {
  op: 'value',
  title: 'value',
  summary: 'Keep one value, or a json default',
  group: 'By JSON Pointer',
  template: { pointer: '/key', json: 'null' },
  run(context) {
    const { editor, value, argument } = context;
    const { tree } = context.pass;
    const tokens = parsePointer(context.pointer);
    if (tree.kind(value) !== ValueKind.Object)
      throw libraryError(306, `cannot use value() with ${typeName(tree.kind(value))}`, { node: value });
    try {
      return select(context, editor.freeze(editor.at(tokens).get()));
    } catch (error) {
      if (!isOutOfRange(error)) throw error;
      return select(context, graft(tree, argument, value));
    }
  },
  cpp: ({ pointer, argument }) => `tree = tree.value(${pointer}, ${argument});`,
};

export const setStep: StepDefinition = {
  op: 'set',
  title: 'set',
  summary: 'operator[], which pads arrays with null',
  group: 'By JSON Pointer',
  template: { pointer: '/0', json: 'null' },
  run(context) {
    const { editor, argument, pass } = context;
    const padded = pass.cause('edited', 'operator[] fills an array with null up to the index.');
    let reference = editor.root;
    for (const token of parsePointer(context.pointer)) {
      const branch = editor.open(reference, /^(\d*|-)$/.test(token) ? ValueKind.Array : ValueKind.Object);
      if (!branch) throw libraryError(404, `unresolved reference token '${token}'`, editor.site(reference));
      const items = 'items' in branch ? branch.items : [];
      const { length } = items;
      reference = editor.child(
        reference,
        branch,
        token === '-' && 'items' in branch ? String(length) : token,
      );
      if (items.length > length + 1) pass.note(padded, NONE, editor.freeze(items[length]));
    }
    replace(context, reference, (anchor) => graft(pass.tree, argument, anchor));
    return editor.freeze();
  },
  cpp: ({ pointer, argument }) => `tree[${pointer}] = ${argument};`,
};
