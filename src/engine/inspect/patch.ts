// An RFC 6902 patch between two views. Provenance says what moved and what went, so nothing is guessed.
import { ByteBuffer } from '../json/buffers.ts';
import { printsAlike } from '../json/compare.ts';
import { dumpInto } from '../json/dump.ts';
import { NONE, type Node, ValueKind } from '../json/kinds.ts';
import { escapeToken } from '../json/pointer.ts';
import type { Tree } from '../json/tree.ts';
import { type Alignment, align, areSameContainerKind } from './align.ts';

/** Counts the items that are still to be placed before a position (a Fenwick tree). */
class Waiting {
  private readonly sums: Int32Array;

  constructor(present: Uint8Array) {
    this.sums = new Int32Array(present.length + 1);
    present.forEach((count, index) => this.add(index, count));
  }

  add(index: number, count: number): void {
    for (let at = index + 1; at < this.sums.length; at += at & -at) this.sums[at] += count;
  }

  before(index: number): number {
    let sum = 0;
    for (let at = index; at > 0; at -= at & -at) sum += this.sums[at];
    return sum;
  }
}

class PatchWriter {
  readonly out = new ByteBuffer();
  operations = 0;

  constructor(
    private readonly tree: Tree,
    private readonly limit: number,
  ) {}

  compare(before: Node, after: Node, path: string): void {
    const { tree } = this;
    if (before === after) return;
    if (!areSameContainerKind(tree, before, after)) {
      if (!printsAlike(tree, before, after)) this.operation('replace', path, after);
      return;
    }
    const alignment = align(tree, before, after);
    const pathTo = (container: Node, index: number): string =>
      `${path}/${tree.kind(container) === ValueKind.Object ? escapeToken(tree.text(tree.key(container, index))) : index}`;
    // From the end, so that each index is still the one that the item had.
    for (let index = tree.size(before) - 1; index >= 0; index--) {
      if (!alignment.matched[index]) this.operation('remove', pathTo(before, index));
    }
    const waiting =
      tree.kind(before) === ValueKind.Array && isShuffled(alignment)
        ? new Waiting(alignment.matched)
        : undefined;
    for (const [index, partner] of alignment.partners.entries()) {
      if (partner < 0) {
        this.operation('add', pathTo(after, index), tree.child(after, index));
        continue;
      }
      const ahead = waiting?.before(partner) ?? 0;
      waiting?.add(partner, -1);
      if (ahead > 0) this.operation('move', pathTo(after, index), NONE, `${path}/${index + ahead}`);
      const [was, is] = [tree.child(before, partner), tree.child(after, index)];
      if (was !== is) this.compare(was, is, pathTo(after, index));
    }
  }

  private operation(op: string, path: string, value: Node = NONE, from?: string): void {
    const { out, limit } = this;
    this.operations++;
    if (out.length > limit) return;
    out.utf8(`${this.operations > 1 ? ',' : ''}\n  ${JSON.stringify({ op, from, path }).slice(0, -1)}`);
    if (value !== NONE) {
      out.ascii(',"value":');
      dumpInto(out, this.tree, value, { limit });
    }
    out.ascii('}');
  }
}

function isShuffled({ partners }: Alignment): boolean {
  return partners
    .filter((partner) => partner >= 0)
    .some((partner, index, kept) => index > 0 && partner < kept[index - 1]);
}

/** One operation a line. Past `limit` bytes, operations are only counted. */
export function writePatch(
  tree: Tree,
  before: Node,
  after: Node,
  limit: number = Infinity,
): { bytes: Uint8Array; operations: number } {
  const writer = new PatchWriter(tree, limit);
  writer.out.ascii('[');
  writer.compare(before, after, '');
  writer.out.ascii(writer.operations > 0 ? '\n]' : ']');
  return { bytes: writer.out.view(), operations: writer.operations };
}
