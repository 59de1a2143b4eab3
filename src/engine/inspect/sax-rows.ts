// The input as the calls that the library's SAX interface would get.
import { Run } from '../copy/run.ts';
import { IntList } from '../json/buffers.ts';
import { preview } from '../json/dump.ts';
import { type Node, VALUE_T_NAMES, ValueKind, isStructured, typeName } from '../json/kinds.ts';
import { asWritten } from '../json/provenance.ts';
import type { Rows } from './outline.ts';
import type { TreeRow } from './tree-rows.ts';

const enum Call {
  Value,
  Key,
  End,
}

const CALL_BITS = 2;

function describe({ tree }: Run, node: Node, call: Call): Pick<TreeRow, 'key' | 'text' | 'kind'> {
  const kind = tree.kind(node);
  const name = VALUE_T_NAMES[kind];
  if (isStructured(kind))
    return { key: `${call === Call.End ? 'end' : 'start'}_${name}`, text: '', kind: name };
  return {
    key: call === Call.Key ? 'key' : name,
    text: kind === ValueKind.Null ? '' : preview(tree, node, 120),
    kind: typeName(kind),
  };
}

export function saxRows(run: Run): Rows<TreeRow> | undefined {
  const { tree, views } = run;
  if (views.input === undefined) return undefined;
  // Two words an event: the node with its call, and the depth.
  const events = new IntList();
  const add = (node: Node, call: Call, depth: number): void => {
    events.push((node << CALL_BITS) | call);
    events.push(depth);
  };
  const visit = (node: Node, depth: number): void => {
    add(node, Call.Value, depth);
    if (!isStructured(tree.kind(node))) return;
    const written = asWritten(tree, node);
    for (let index = 0; index < written.size; index++) {
      if (tree.kind(node) === ValueKind.Object) add(written.key(index), Call.Key, depth + 1);
      visit(written.value(index), depth + 1);
    }
    add(node, Call.End, depth);
  };
  visit(views.input, 0);
  return {
    count: events.length / 2,
    toggle: () => undefined,
    row(index) {
      const [event, depth, next] = events.data.subarray(2 * index, 2 * index + 3);
      const call: Call = event & ((1 << CALL_BITS) - 1);
      // A key has no place of its own, so it stands for its value.
      return {
        ...describe(run, event >> CALL_BITS, call),
        depth,
        tag: '',
        origin: (call === Call.Key ? next : event) >> CALL_BITS,
      };
    },
  };
}
