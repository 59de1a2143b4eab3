// Records mostly share a few shapes, and a conversion mostly passes their values along unseen. So once a conversion has been
// watched, it need not run for a value that has the same shape and agrees in all that was looked at: it would do the same.
import type { Machine } from '../../../execute/machine.ts';
import { NONE, type Node } from '../../../json/kinds.ts';
import type { WrittenAhead } from '../ahead.ts';
import { Recording } from './recording.ts';
import { ShapeReader } from './shape.ts';
import type { Stencil } from './stencil.ts';

/** Watching is slow, so it begins after this many values, and goes on for as long as it pays. */
const FIRST_WATCHED = 32;
const FREE_RECORDINGS = 24;
const USES_PER_RECORDING = 8;
const MOST_OF_A_SHAPE = 32;
const ANY_MARK = 0xff;

/** For the values of one type that one pass reads and writes ahead. */
export class Stencils {
  private readonly shapes = new Map<number, { words: Int32Array; stencils: Stencil[] }>();
  private readonly shape: ShapeReader;
  private seen = 0;
  private recordings = 0;
  private uses = 0;

  /** `convert` runs the code, and gives the struct's node. */
  constructor(
    private readonly machine: Machine,
    private readonly ahead: WrittenAhead,
    private readonly convert: (node: Node) => Node,
  ) {
    this.shape = new ShapeReader(machine.tree);
  }

  read(node: Node): Node {
    const { shape, shapes } = this;
    if (++this.seen < FIRST_WATCHED || !shape.read(node)) return this.convert(node);
    const known = shapes.get(shape.hash);
    if (known && !shape.matches(known.words)) return this.convert(node);
    for (const stencil of known?.stencils ?? []) if (stencil.fits(shape.nodes)) return this.apply(stencil);
    const pays = this.recordings < FREE_RECORDINGS + this.uses / USES_PER_RECORDING;
    return pays && (known?.stencils.length ?? 0) < MOST_OF_A_SHAPE ? this.record(node) : this.convert(node);
  }

  private apply(stencil: Stencil): Node {
    const { ahead } = this;
    const { design } = stencil;
    const { length } = ahead.pass.ledger.findings;
    this.uses++;
    stencil.apply(this.shape.nodes);
    stencil.note(design.foundReading, ahead.reading);
    stencil.note(design.foundWriting, ahead.pass);
    const shown = stencil.nodeAt(design.shown);
    ahead.keep(shown, stencil.nodeAt(design.written), length);
    return shown;
  }

  private record(node: Node): Node {
    const { machine, ahead, shape, shapes } = this;
    const { store, statics, tracing, tree } = machine;
    const inputs = [...shape.nodes.subarray(0, shape.count)];
    // What was found in a value that stands twice is not told again.
    if (inputs.some((input) => tracing.has(store.originOf(input), ANY_MARK))) return this.convert(node);
    const recording = new Recording(tree, inputs, [
      ahead.reading.ledger.findings,
      ahead.pass.ledger.findings,
    ]);
    const { size } = statics;
    this.recordings++;
    store.watcher = recording;
    try {
      const shown = this.convert(node);
      const written = ahead.writtenFor(shown);
      // A static variable that was initialised just now may hold on to a value.
      const stencil = written === NONE || statics.size > size ? undefined : recording.stencil(shown, written);
      if (!shapes.has(shape.hash)) shapes.set(shape.hash, { words: shape.copy(), stencils: [] });
      if (stencil) shapes.get(shape.hash)?.stencils.push(stencil);
      return shown;
    } finally {
      store.watcher = undefined;
    }
  }
}
