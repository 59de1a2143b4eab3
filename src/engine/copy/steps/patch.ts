// RFC 6902, with the library's errors and in its order of checks.
import { compareJson } from '../../json/compare.ts';
import { dump } from '../../json/dump.ts';
import { Halt, libraryError } from '../../json/errors.ts';
import { NONE, type Node, ValueKind } from '../../json/kinds.ts';
import { arrayIndex, parsePointer } from '../../json/pointer.ts';
import { countValues, graft } from '../../json/transform.ts';
import { isOutOfRange, replace } from './pointers.ts';
import type { StepContext, StepDefinition } from './step.ts';

/** `place` gives the value, once it is known next to which node it will stand. */
function add(context: StepContext, path: string[], place: (anchor: Node) => Node): Node {
  const { editor, pass } = context;
  const last = path.at(-1);
  if (last === undefined) return replace(context, editor.root, place);
  const parent = editor.at(path.slice(0, -1));
  const site = editor.site(parent);
  const branch = editor.open(parent, ValueKind.Object);
  if (!branch) {
    throw new Halt(
      'undefined',
      'Adding inside a value that is no array or object fails an assertion in the library; with NDEBUG it does nothing.',
      site,
    );
  }
  if ('members' in branch && branch.members.has(pass.tree.keys.ofText(last)))
    return replace(context, editor.child(parent, branch, last), place);
  const value = editor.fitting(place(branch.from), path.length);
  if ('members' in branch) editor.child(parent, branch, last).set(value);
  else {
    const index = last === '-' ? branch.items.length : arrayIndex(last, site);
    if (index > branch.items.length) throw libraryError(401, `array index ${last} is out of range`, site);
    branch.items.splice(index, 0, value);
  }
  context.edited(NONE, value);
  return value;
}

function remove(context: StepContext, path: string[]): void {
  const { editor, pass } = context;
  const last = path.at(-1);
  if (last === undefined) throw libraryError(405, 'JSON pointer has no parent', editor.site(editor.root));
  const parent = editor.at(path.slice(0, -1));
  const branch = editor.open(parent);
  if (!branch) return;
  const index = 'items' in branch ? arrayIndex(last, editor.site(parent)) : -1;
  context.edited(editor.freeze(editor.at(path).get()), NONE);
  if ('items' in branch) branch.items.splice(index, 1);
  else branch.members.delete(pass.tree.keys.ofText(last));
}

function test(
  { editor, pass: { tree } }: StepContext,
  operation: Node,
  path: string[],
  expected: () => Node,
): void {
  let actual = NONE;
  try {
    actual = editor.freeze(editor.at(path).get());
    if (compareJson(tree, actual, expected()) === 0) return;
  } catch (error) {
    if (!isOutOfRange(error)) throw error;
  }
  throw libraryError(501, `unsuccessful: ${dump(tree, operation)}`, actual === NONE ? {} : { node: actual });
}

function apply(context: StepContext, operation: Node): void {
  const { editor } = context;
  const { tree } = context.pass;
  const member = (subject: string, name: string, isString: boolean): Node => {
    const value = tree.find(operation, tree.keys.ofText(name));
    const lack =
      value === NONE
        ? 'member'
        : isString && tree.kind(value) !== ValueKind.String
          ? 'string member'
          : undefined;
    if (lack)
      throw libraryError(
        105,
        `parse error: ${subject === 'op' ? 'operation' : `operation '${subject}'`} must have ${lack} '${name}'`,
      );
    return value;
  };
  const op = tree.text(member('op', 'op', true));
  const path = parsePointer(tree.text(member(op, 'path', true)));

  if (op === 'add' || op === 'replace') {
    const value = member(op, 'value', false);
    const place = (anchor: Node): Node => graft(tree, value, anchor);
    if (op === 'add') add(context, path, place);
    else replace(context, editor.at(path), place);
  } else if (op === 'move' || op === 'copy') {
    const from = parsePointer(tree.text(member(op, 'from', true)));
    const value = editor.freeze(editor.at(from).get());
    if (op === 'move') remove(context, from);
    // A copy shares its nodes, so without this a few lines could double the tree without end.
    else tree.chargeMadeUp(countValues(tree, value), value);
    add(context, path, () => value);
  } else if (op === 'remove') remove(context, path);
  else if (op === 'test') test(context, operation, path, () => member(op, 'value', false));
  else throw libraryError(105, `parse error: operation value '${op}' is invalid`);
}

export const patchStep: StepDefinition = {
  op: 'patch',
  title: 'patch',
  summary: 'JSON Patch (RFC 6902)',
  group: 'Reshape',
  template: { json: '[{"op": "remove", "path": "/0"}]' },
  run(context) {
    const { argument, editor } = context;
    const { tree } = context.pass;
    const malformed = (): Halt => libraryError(104, 'parse error: JSON patch must be an array of objects');
    if (tree.kind(argument) !== ValueKind.Array) throw malformed();
    for (const operation of tree.children(argument)) {
      if (tree.kind(operation) !== ValueKind.Object) throw malformed();
      apply(context, operation);
    }
    return editor.freeze();
  },
  cpp: ({ argument }) => `tree = tree.patch(${argument});`,
};
