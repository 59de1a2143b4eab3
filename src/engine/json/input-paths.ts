// Where an input value stands in the pasted document. Worked out on demand, from the fact that
// input nodes are numbered in document order.
import { NONE, type Node, ValueKind, isStructured } from './kinds.ts';
import { escapeToken, unescapeToken } from './pointer.ts';
import { writtenCount, writtenKey, writtenValue } from './provenance.ts';
import type { Tree } from './tree.ts';

const MOST_SEGMENTS = 10_000;

/** One value on the way down. */
class Level {
  node: Node = NONE;
  /** The first node after all that it holds. */
  end: Node = NONE;
  /** Among its parent's children, as they were written. */
  index = 0;
  /** Empty until it is asked for. */
  pointer = '';
}

/** Each search starts from where the last one ended, so values near each other are found at once. */
export class InputPaths {
  private readonly levels = [new Level()];
  private depth = 0;
  /** For each key, its part of a pointer. */
  private readonly segments = new Map<Node, string>();

  constructor(
    private readonly tree: Tree,
    root: Node,
  ) {
    this.levels[0].node = root;
    this.levels[0].end = tree.inputCount;
  }

  /** The JSON Pointer of the value that `node` came from. */
  pointerOf(node: Node): string {
    const { levels } = this;
    const depth = this.find(node);
    let known = depth;
    while (known > 0 && levels[known].pointer === '') known--;
    for (; known < depth; known++)
      levels[known + 1].pointer = levels[known].pointer + this.segment(known + 1);
    return levels[depth].pointer;
  }

  /** The container that it stood in; NONE for the root. */
  parentOf(node: Node): Node {
    const depth = this.find(node);
    return depth === 0 ? NONE : this.levels[depth - 1].node;
  }

  /** The key or the index that it stood at; empty for the root. */
  tokenOf(node: Node): string {
    const depth = this.find(node);
    return depth === 0 ? '' : this.token(depth);
  }

  /** The whole way down from the root. */
  pathOf(node: Node): { container: Node; token: string }[] {
    return Array.from({ length: this.find(node) }, (_, depth) => ({
      container: this.levels[depth].node,
      token: this.token(depth + 1),
    }));
  }

  private token(depth: number): string {
    return unescapeToken(this.segment(depth).slice(1));
  }

  private segment(depth: number): string {
    const { tree, levels, segments } = this;
    const { node: container } = levels[depth - 1];
    const { index } = levels[depth];
    if (tree.kind(container) === ValueKind.Array) return `/${index}`;
    const key = writtenKey(tree, container, index);
    let segment = segments.get(key);
    if (segment === undefined) {
      if (segments.size === MOST_SEGMENTS) segments.clear();
      segments.set(key, (segment = `/${escapeToken(tree.text(key))}`));
    }
    return segment;
  }

  /** Sets the levels to the way down, and returns its depth. */
  private find(node: Node): number {
    const { tree, levels } = this;
    const wanted = tree.origin(node);
    let { depth } = this;
    while (depth > 0 && (wanted < levels[depth].node || wanted >= levels[depth].end)) depth--;
    for (; levels[depth].node < wanted && isStructured(tree.kind(levels[depth].node)); depth++) {
      const { node: container, end } = levels[depth];
      const count = writtenCount(tree, container);
      const level = (levels[depth + 1] ??= new Level());
      const index = this.lastChildUpTo(wanted, container, count, level.index + 1);
      if (index < 0) break;
      level.node = writtenValue(tree, container, index);
      level.end = index + 1 < count ? writtenValue(tree, container, index + 1) : end;
      level.index = index;
      level.pointer = '';
    }
    return (this.depth = depth);
  }

  /** The index of the last child that does not come after `wanted`, or -1. */
  private lastChildUpTo(wanted: Node, container: Node, count: number, guess: number): number {
    const { tree } = this;
    let low = -1;
    let high = count - 1;
    if (guess < high && writtenValue(tree, container, guess + 1) > wanted) high = guess;
    for (let probe = Math.min(guess, high); low < high; probe = (low + high + 1) >> 1) {
      if (writtenValue(tree, container, probe) <= wanted) low = probe;
      else high = probe - 1;
    }
    return low;
  }
}
