import { ByteBuffer } from '../../json/buffers.ts';
import { dependsOnOpenOrder, libraryError, refusal } from '../../json/errors.ts';
import { NONE, type Node, OPEN_ORDER, ValueKind, isStructured } from '../../json/kinds.ts';
import { parsePointer } from '../../json/pointer.ts';
import { InputPaths } from '../../json/input-paths.ts';
import { makeObject, sortKeys } from '../../json/transform.ts';
import { LIMITS, formatSize } from '../../limits.ts';
import type { StepContext, StepDefinition } from './step.ts';

const [SLASH, TILDE] = [0x2f, 0x7e];

function flatten(context: StepContext): Node {
  const { pass, value } = context;
  const { tree } = pass;
  const emptied = pass.cause(
    'retyped',
    'flatten() writes an empty array or object as null, and unflatten() cannot tell it from one.',
  );
  const links: Node[] = [];
  const pointer = new ByteBuffer();
  let keyBytes = 0;

  const visit = (node: Node): void => {
    const isContainer = isStructured(tree.kind(node));
    if (!isContainer || tree.size(node) === 0) {
      keyBytes += pointer.length;
      if (keyBytes > LIMITS.inputBytes)
        throw refusal(`The flattened keys would take more than ${formatSize(LIMITS.inputBytes)}.`, { node });
      links.push(
        tree.keys.ofBytes(pointer.view()),
        isContainer ? pass.note(emptied, node, tree.derive(ValueKind.Null, node)) : node,
      );
      return;
    }
    if (tree.kind(node) === ValueKind.Array && tree.has(node, OPEN_ORDER))
      throw dependsOnOpenOrder(node, 'the key of each');
    const { length } = pointer;
    for (let index = 0; index < tree.size(node); index++) {
      pointer.byte(SLASH);
      if (tree.kind(node) === ValueKind.Array) pointer.ascii(String(index));
      else {
        for (const byte of tree.bytesOf(tree.key(node, index))) {
          if (byte === SLASH || byte === TILDE) pointer.ascii(byte === SLASH ? '~1' : '~0');
          else pointer.byte(byte);
        }
      }
      visit(tree.child(node, index));
      pointer.length = length;
    }
  };
  visit(value);
  const flat = makeObject(tree, links, value);
  const result = pass.dialect.ordered ? flat : sortKeys(tree, flat);
  context.edited(value, result);
  return result;
}

function unflatten(context: StepContext): Node {
  const { pass, value, editor, input } = context;
  const { tree } = pass;
  if (tree.kind(value) !== ValueKind.Object)
    throw libraryError(314, 'only objects can be unflattened', { node: value });
  const toArray = pass.cause('retyped', 'unflatten() takes an object whose first key is "0" for an array.');
  const toObject = pass.cause(
    'retyped',
    'unflatten() makes an object where the first token it meets is not "0".',
  );
  editor.root.set(tree.derive(ValueKind.Null, value));

  const paths = new InputPaths(tree, input);
  for (let index = 0; index < tree.size(value); index++) {
    const leaf = tree.child(value, index);
    if (isStructured(tree.kind(leaf)))
      throw libraryError(315, 'values in object must be primitive', { node: leaf });
    const tokens = parsePointer(tree.text(tree.key(value, index)));
    let reference = editor.root;
    for (const [depth, token] of tokens.entries()) {
      const kind = token === '0' ? ValueKind.Array : ValueKind.Object;
      // A container that flatten() took apart gets its place in the input back.
      const path = editor.kind(reference) === ValueKind.Null ? paths.pathOf(leaf) : [];
      const original =
        path.length === tokens.length && path[depth].token === token ? path[depth].container : NONE;
      if (original !== NONE && tree.kind(original) !== kind)
        pass.note(kind === ValueKind.Array ? toArray : toObject, original);
      const branch = editor.open(reference, kind, original === NONE ? undefined : original);
      if (!branch) throw libraryError(313, 'invalid value to unflatten', { node: leaf });
      reference = editor.child(reference, branch, token);
    }
    reference.set(leaf);
  }
  const result = editor.freeze();
  context.edited(value, result);
  return result;
}

export const flattenStep: StepDefinition = {
  op: 'flatten',
  title: 'flatten',
  summary: 'One object, keyed by JSON Pointers',
  group: 'Reshape',
  run: flatten,
  cpp: () => 'tree = tree.flatten();',
};

export const unflattenStep: StepDefinition = {
  op: 'unflatten',
  title: 'unflatten',
  summary: 'The reverse of flatten',
  group: 'Reshape',
  run: unflatten,
  cpp: () => 'tree = tree.unflatten();',
};
