// Runs the table of a struct's to_json.
import { MADE_UP, type Node, ValueKind } from '../../json/kinds.ts';
import { compareBytes } from '../../json/sort.ts';
import { type Convert, unchanged } from '../../json/transform.ts';
import { type StructType, type Type, type Write, label, writesOf } from '../../model/types.ts';
import type { Pass } from '../pass.ts';
import { rejectUnknown } from './unset.ts';

/** What a struct's writer needs of the one that writes its members. */
export interface Writers {
  pass: Pass;
  writer(type: Type): Convert;
}

function statementWriter(writers: Writers, type: StructType, { member, at }: Write): Convert {
  const { pass } = writers;
  const { tree } = pass;
  const { name, type: memberType } = type.definition.members()[member];
  const write = pass.at(at, () => writers.writer(memberType));
  return (node) => {
    const value = tree.child(node, member);
    if (tree.kind(value) !== ValueKind.Discarded) return write === unchanged ? value : write(value);
    rejectUnknown(pass, value);
    const reason = `${label(type)}::${name} is left uninitialised, so reading it is undefined behaviour.`;
    return pass.at(at, () => pass.isUndefined(value, type, reason, name));
  };
}

export function structWriter(writers: Writers, type: StructType): Convert {
  const { pass } = writers;
  const { tree } = pass;
  const writes = writesOf(type);
  const written = new Set(writes.map(({ member }) => member));
  const unwritten = pass.at(type.definition.writing()?.callee?.syntax.at, () =>
    type.definition.members().flatMap(({ name }, index) =>
      written.has(index)
        ? []
        : {
            index,
            cause: pass.cause(
              'member-dropped',
              `The to_json of ${label(type)} does not write ${name}.`,
              type,
              name,
            ),
          },
    ),
  );
  const entries = writes.map((write) => ({
    key: tree.keys.ofText(write.key),
    write: statementWriter(writers, type, write),
  }));
  if (!pass.dialect.ordered) entries.sort((a, b) => compareBytes(tree, a.key, b.key));
  const keys = tree.addKeyList(entries.length, (index) => entries[index].key);

  return (node: Node) => {
    for (const { index, cause } of unwritten)
      if (!tree.has(tree.child(node, index), MADE_UP)) pass.note(cause, tree.child(node, index));
    const start = tree.reserveValues(keys);
    for (let index = 0; index < entries.length; index++) {
      const value = entries[index].write(node);
      tree.links.data[start + index] = value;
    }
    return tree.setSpan(tree.derive(ValueKind.Object, node), start, entries.length);
  };
}
