// Runs a struct's to_json.
import { type StructType, type Write, label, writesOf } from '../../cpp/types.ts';
import { MADE_UP, NONE, type Node, ValueKind } from '../../json/kinds.ts';
import { compareBytes } from '../../json/sort.ts';
import { type Convert, graft, parseAside, pickChildren, unchanged } from '../../json/transform.ts';
import { rejectUnknown } from './defaults.ts';
import type { ToJson } from './to-json.ts';

/** Gives the JSON of one statement for a struct's value, or NONE if it writes nothing. */
function statementWriter(
  toJson: ToJson,
  type: StructType,
  { member, literal, whenEmpty, key }: Write,
): Convert {
  const { pass } = toJson;
  const { tree } = pass;
  if (member === undefined) {
    const added = pass.cause(
      'member-defaulted',
      `The to_json of ${label(type)} adds this value of its own.`,
      type,
      key,
    );
    let pattern: Node | undefined;
    return (node) =>
      pass.note(
        added,
        NONE,
        graft(tree, (pattern ??= parseAside(tree, literal ?? 'null', node, pass.dialect)), node),
      );
  }
  const { name, type: memberType } = type.definition.members()[member];
  const write = toJson.writer(memberType);
  const omitted = pass.cause(
    'member-dropped',
    `The to_json of ${label(type)} leaves out ${name} when it is empty.`,
    type,
    name,
  );
  return (node) => {
    const value = tree.child(node, member);
    const kind = tree.kind(value);
    if (whenEmpty === 'omitted' && kind === ValueKind.Null)
      return tree.has(value, MADE_UP) ? NONE : pass.note(omitted, value);
    if (kind !== ValueKind.Discarded) return write === unchanged ? value : write(value);
    rejectUnknown(pass, value);
    return pass.isUndefined(
      value,
      type,
      `${label(type)}::${name} is left uninitialised, so reading it is undefined behaviour.`,
      name,
    );
  };
}

export function structWriter(toJson: ToJson, type: StructType): Convert {
  const { pass } = toJson;
  const { tree } = pass;
  const writes = writesOf(type);
  const unwritten = type.definition.members().flatMap(({ name }, index) => {
    if (writes.some(({ member }) => member === index)) return [];
    return [
      {
        index,
        cause: pass.cause(
          'member-dropped',
          `The to_json of ${label(type)} does not write ${name}.`,
          type,
          name,
        ),
      },
    ];
  });
  // As with operator[], a key keeps its first position and its last value.
  const byKey = new Map(writes.map((write) => [write.key, write]));
  const whole = byKey.get(undefined);
  const writeWhole = whole && statementWriter(toJson, type, whole);
  const entries = [...byKey.values()].map((write) => ({
    key: tree.keys.ofText(write.key ?? ''),
    write: statementWriter(toJson, type, write),
  }));
  if (!pass.dialect.ordered) entries.sort((a, b) => compareBytes(tree, a.key, b.key));
  const emptyKind = type.definition.writing()?.startsAsObject ? ValueKind.Object : ValueKind.Null;
  const vanished = pass.cause(
    'retyped',
    `The to_json of ${label(type)} writes nothing here, which leaves null.`,
    type,
  );

  const keys = tree.addKeyList(entries.length, (index) => entries[index].key);
  const withoutOmitted = (object: Node, node: Node): Node => {
    const present = [...entries.keys()].filter((index) => tree.child(object, index) !== NONE);
    return present.length === 0 && emptyKind === ValueKind.Null
      ? pass.note(vanished, node, tree.derive(emptyKind, node))
      : pickChildren(tree, object, present);
  };

  return (node) => {
    for (const { index, cause } of unwritten) {
      if (!tree.has(tree.child(node, index), MADE_UP)) pass.note(cause, tree.child(node, index));
    }
    if (writeWhole) return writeWhole(node);
    const start = tree.reserveValues(keys);
    let isWhole = entries.length > 0;
    for (let index = 0; index < entries.length; index++) {
      const value = entries[index].write(node);
      isWhole &&= value !== NONE;
      tree.links.data[start + index] = value;
    }
    const object = tree.setSpan(tree.derive(ValueKind.Object, node), start, entries.length);
    return isWhole ? object : withoutOmitted(object, node);
  };
}
