// One view as an outline.
import type { View } from '../copy/request.ts';
import { elementOf } from '../copy/routes/ranges-to.ts';
import { Run } from '../copy/run.ts';
import { jsonOf, valueOf } from '../copy/way-back.ts';
import { hasStringKeys } from '../model/capabilities.ts';
import { type Type, label } from '../model/types.ts';
import { preview } from '../json/dump.ts';
import { type Node, VALUE_T_NAMES, ValueKind, isStructured, typeName } from '../json/kinds.ts';
import { asWritten } from '../json/provenance.ts';
import { Tree } from '../json/tree.ts';
import { formatCount } from '../limits.ts';
import { Outline, type Rows, mapRows } from './outline.ts';

export interface ValueCell {
  /** Its key or index in its container. */
  key: string;
  /** A scalar as JSON; a container as its size. */
  text: string;
  kind: string;
}

export interface TreeRow extends ValueCell {
  depth: number;
  isOpen?: boolean;
  /** A value_t name or a C++ type. */
  tag: string;
  /** The input value that it came from. */
  origin: Node;
  isDiscarded?: boolean;
}

interface Item {
  node: Node;
  key: string;
  type?: Type;
  isDiscarded?: boolean;
}

export function keyAt(tree: Tree, container: Node, index: number): string {
  return tree.kind(container) === ValueKind.Object
    ? preview(tree, tree.key(container, index), 60)
    : String(index);
}

export function cellOf(tree: Tree, node: Node, key: string): ValueCell {
  const kind = tree.kind(node);
  const size = tree.size(node) > 0 ? formatCount(tree.size(node)) : '';
  const text =
    kind === ValueKind.Array
      ? `[${size}]`
      : kind === ValueKind.Object
        ? `{${size}}`
        : preview(tree, node, 120);
  return { key, text, kind: typeName(kind) };
}

function hasChildren(tree: Tree, node: Node): boolean {
  return isStructured(tree.kind(node)) && tree.size(node) > 0;
}

/** The C++ type of a child of a value. Inside a JSON member there is none. */
export function childType(parent: Type | undefined, index: number): Type | undefined {
  switch (parent?.kind) {
    case 'optional':
      return childType(parent.value, index);
    case 'struct':
      return parent.definition.members()[index]?.type;
    case 'tuple':
      return parent.items[index];
    case 'map':
      return hasStringKeys(parent) ? parent.value : elementOf(parent);
    default:
      return parent && elementOf(parent);
  }
}

export function typeOfView({ program }: Run, view: View): Type | undefined {
  return view === 'target'
    ? program?.target
    : view === 'source' || view === 'back'
      ? program?.source
      : undefined;
}

/** The members that the parser saw and did not keep. */
function discardedMembers(tree: Tree, object: Node): Item[] {
  const written = asWritten(tree, object);
  if (written.size === tree.size(object)) return [];
  const kept = new Set(tree.children(object));
  const all = Array.from({ length: written.size }, (_, index) => index);
  return all
    .filter((index) => !kept.has(written.value(index)))
    .map((index) => ({
      node: written.value(index),
      key: preview(tree, written.key(index), 60),
      isDiscarded: true,
    }));
}

export function treeRows(run: Run, view: View, showsTypes: boolean): Rows<TreeRow> | undefined {
  const { tree } = run;
  const type = showsTypes ? typeOfView(run, view) : undefined;
  const root = type ? valueOf(run, view) : jsonOf(run, view);
  if (root === undefined) return undefined;
  const outline = new Outline<Item>(
    { node: root, key: view, type },
    {
      canOpen: ({ node }) =>
        view === 'input' && tree.kind(node) === ValueKind.Object
          ? asWritten(tree, node).size > 0
          : hasChildren(tree, node),
      invites: ({ node, isDiscarded }) => !isDiscarded && (node === root || tree.size(node) <= 100),
      children({ node, type: parent }) {
        const size = tree.size(node);
        const discarded =
          view === 'input' && tree.kind(node) === ValueKind.Object ? discardedMembers(tree, node) : [];
        return {
          size: size + discarded.length,
          at: (index) =>
            discarded[index - size] ?? {
              node: tree.child(node, index),
              key: keyAt(tree, node, index),
              type: childType(parent, index),
            },
        };
      },
    },
  );
  return mapRows(outline, ({ item: { node, key, type: own, isDiscarded }, ...place }) => ({
    ...place,
    ...cellOf(tree, node, key),
    tag: isDiscarded ? VALUE_T_NAMES[ValueKind.Discarded] : own ? label(own) : VALUE_T_NAMES[tree.kind(node)],
    origin: tree.origin(node),
    isDiscarded,
  }));
}
