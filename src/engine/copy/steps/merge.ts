// Steps that add one value to another.
import type { Reference } from '../../json/editor.ts';
import { libraryError } from '../../json/errors.ts';
import { NONE, type Node, ValueKind, typeName } from '../../json/kinds.ts';
import { graft, makeObject } from '../../json/transform.ts';
import { replace } from './pointers.ts';
import type { StepContext, StepDefinition } from './step.ts';

function mergePatch(context: StepContext, reference: Reference, patch: Node): void {
  const { editor } = context;
  const { tree } = context.pass;
  if (tree.kind(patch) !== ValueKind.Object)
    return void replace(context, reference, (anchor) => graft(tree, patch, anchor));
  if (editor.kind(reference) !== ValueKind.Object)
    replace(context, reference, (anchor) => graft(tree, makeObject(tree, [], anchor), anchor));
  const branch = editor.open(reference);
  if (!branch || !('members' in branch)) return;
  for (const [index, value] of tree.children(patch).entries()) {
    const key = tree.key(patch, index);
    const held = branch.members.get(key);
    if (tree.kind(value) !== ValueKind.Null)
      mergePatch(context, editor.member(reference, branch, key), value);
    else if (held !== undefined) {
      context.edited(editor.freeze(held), NONE);
      branch.members.delete(key);
    }
  }
}

export const mergePatchStep: StepDefinition = {
  op: 'merge_patch',
  title: 'merge_patch',
  summary: 'JSON Merge Patch (RFC 7386)',
  group: 'Reshape',
  template: { json: '{"key": null}' },
  run(context) {
    mergePatch(context, context.editor.root, context.argument);
    return context.editor.freeze();
  },
  cpp: ({ argument }) => `tree.merge_patch(${argument});`,
};

export const updateStep: StepDefinition = {
  op: 'update',
  title: 'update',
  summary: 'Overwrite the members of an object',
  group: 'Reshape',
  template: { json: '{"key": 1}' },
  run(context) {
    const { editor, argument, value } = context;
    const { tree } = context.pass;
    const branch = editor.open(editor.root, ValueKind.Object);
    const culprit = branch && 'members' in branch ? argument : value;
    if (!branch || !('members' in branch) || tree.kind(argument) !== ValueKind.Object) {
      throw libraryError(312, `cannot use update() with ${typeName(tree.kind(culprit))}`, { node: value });
    }
    for (const [index, member] of tree.children(argument).entries()) {
      replace(context, editor.member(editor.root, branch, tree.key(argument, index)), (anchor) =>
        graft(tree, member, anchor),
      );
    }
    const result = editor.freeze();
    if (tree.kind(value) === ValueKind.Null) context.edited(value, result);
    return result;
  },
  cpp: ({ argument }) => `tree.update(${argument});`,
};

export const pushBackStep: StepDefinition = {
  op: 'push_back',
  title: 'push_back',
  summary: 'Append to an array',
  group: 'Reshape',
  template: { json: '0' },
  run(context) {
    const { editor, argument, value } = context;
    const { tree } = context.pass;
    const branch = editor.open(editor.root, ValueKind.Array);
    if (!branch || !('items' in branch))
      throw libraryError(308, `cannot use push_back() with ${typeName(tree.kind(value))}`, { node: value });
    const item = editor.fitting(graft(tree, argument, value), 1);
    branch.items.push(item);
    context.edited(NONE, item);
    return editor.freeze();
  },
  cpp: ({ argument }) => `tree.push_back(${argument});`,
};
