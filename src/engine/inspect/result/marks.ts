// Which values of the target are not what was pasted.
import { harmsData, isOrderOnly } from '../../copy/kinds.ts';
import type { Run } from '../../copy/run.ts';
import { decodeUtf8 } from '../../json/buffers.ts';
import { preview } from '../../json/dump.ts';
import { MADE_UP, NONE, type Node, ValueKind, isStructured } from '../../json/kinds.ts';
import { asWritten } from '../../json/provenance.ts';
import { formatCount, plural } from '../../limits.ts';
import { spanOf } from '../finding.ts';

const enum Fate {
  Noted = 1,
  Harmed = 2,
  Gone = 4,
}

export interface Mark {
  tone: 'loss' | 'note';
  /** As in "was 32800". */
  remark: string;
  /** The pasted value to trace. */
  origin: Node;
}

const MOST_NAMES = 3;
const LONGEST_VALUE = 40;

export class Marks {
  /** By input node. */
  private readonly fates: Uint8Array;
  private readonly hasGone: boolean;

  constructor(private readonly run: Run) {
    const { tree } = run;
    const { findings } = run.ledger;
    const byCause = findings.causes.map(({ kind }): number => {
      if (kind.endsWith('dropped') || kind === 'swallowed') return Fate.Gone;
      return harmsData(kind) ? Fate.Harmed : isOrderOnly(kind) ? 0 : Fate.Noted;
    });
    this.hasGone = byCause.includes(Fate.Gone);
    this.fates = new Uint8Array(tree.inputCount);
    for (let index = 0; index < findings.length; index++) {
      const before = findings.before(index);
      if (before !== NONE && !tree.has(before, MADE_UP))
        this.fates[tree.origin(before)] |= byCause[findings.cause(index).id];
    }
  }

  /** Quicker than `of`, since it makes no text. */
  has(node: Node): boolean {
    const { tree } = this.run;
    const origin = tree.origin(node);
    return tree.has(node, MADE_UP)
      ? this.isAdded(node)
      : this.fates[origin] !== 0 || this.goneFrom(node, 1).count > 0;
  }

  of(node: Node): Mark | undefined {
    if (!this.has(node)) return undefined;
    const { tree } = this.run;
    const origin = tree.origin(node);
    if (tree.has(node, MADE_UP)) return { tone: 'note', remark: 'not from the input', origin };
    const gone = this.goneFrom(node, Infinity);
    if (gone.count === 0)
      return {
        tone: this.fates[origin] > Number(Fate.Noted) ? 'loss' : 'note',
        remark: `was ${this.asPasted(origin)}`,
        origin,
      };
    const more = gone.count > MOST_NAMES ? ` and ${formatCount(gone.count - MOST_NAMES)} more` : '';
    const what =
      tree.kind(origin) === ValueKind.Object || gone.count <= MOST_NAMES
        ? gone.names.join(', ') + more
        : plural(gone.count, 'element');
    return { tone: 'loss', remark: `dropped ${what}`, origin: gone.first };
  }

  /** A container that code has built is only a new home for what it holds. */
  private isAdded(node: Node): boolean {
    const { tree } = this.run;
    return !isStructured(tree.kind(node)) || tree.size(node) === 0;
  }

  /** The pasted children of a container that are gone, up to `most` of them. */
  private goneFrom(node: Node, most: number): { count: number; first: Node; names: string[] } {
    const { tree } = this.run;
    const origin = tree.origin(node);
    const gone = { count: 0, first: NONE, names: [] as string[] };
    if (!this.hasGone || !isStructured(tree.kind(node)) || !isStructured(tree.kind(origin))) return gone;
    const written = asWritten(tree, origin);
    for (let index = 0; index < written.size && gone.count < most; index++) {
      const child = written.value(index);
      if ((this.fates[child] & Fate.Gone) === 0) continue;
      if (gone.count++ === 0) gone.first = child;
      if (most > 1 && gone.count <= MOST_NAMES)
        gone.names.push(
          tree.kind(origin) === ValueKind.Object
            ? preview(tree, written.key(index), LONGEST_VALUE)
            : this.asPasted(child),
        );
    }
    return gone;
  }

  /** A number is taken from the text, since the parser may already have rounded it. */
  private asPasted(input: Node): string {
    const { run } = this;
    if (run.settings.format !== 'json' || run.tree.kind(input) !== ValueKind.Float)
      return preview(run.tree, input, LONGEST_VALUE);
    const { start, end } = spanOf(run, input);
    return (
      decodeUtf8(run.input.subarray(start, Math.min(end, start + LONGEST_VALUE))) +
      (end - start > LONGEST_VALUE ? '…' : '')
    );
  }
}
