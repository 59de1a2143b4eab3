// copy_to<From>(target): does the round trip give the source again?
import { printsAlike } from '../json/compare.ts';
import { dump } from '../json/dump.ts';
import { type Node, OPEN_ORDER, ValueKind, isStructured } from '../json/kinds.ts';
import type { Tree } from '../json/tree.ts';
import { whyNotWritable } from './compile.ts';
import { FromJson } from './convert/from-json.ts';
import type { View } from './request.ts';
import { type Failure, type Run, failureOf, runStage } from './run.ts';

export type WayBack =
  | { failure: Failure }
  | {
      failure?: undefined;
      value: Node;
      json: Node;
      /** How many values differ from the source. */
      differences: number;
    };

function withoutOrder(tree: Tree, node: Node): string {
  if (!isStructured(tree.kind(node))) return dump(tree, node, { lenient: true });
  const isObject = tree.kind(node) === ValueKind.Object;
  const entries = tree
    .children(node)
    .map((child, index) => (isObject ? `${tree.key(node, index)}:` : '') + withoutOrder(tree, child));
  return `[${(tree.has(node, OPEN_ORDER) ? entries.sort() : entries).join()}]`;
}

function countDifferences(tree: Tree, source: Node, back: Node): number {
  if (source === back) return 0;
  const kind = tree.kind(source);
  if (!isStructured(kind) || kind !== tree.kind(back)) return Number(!printsAlike(tree, source, back));
  if (tree.has(source, OPEN_ORDER)) return Number(withoutOrder(tree, source) !== withoutOrder(tree, back));
  const shared = Math.min(tree.size(source), tree.size(back));
  let count = Math.abs(tree.size(source) - tree.size(back));
  for (let index = 0; index < shared; index++) {
    const isSameKey = kind === ValueKind.Array || tree.key(source, index) === tree.key(back, index);
    count += isSameKey ? countDifferences(tree, tree.child(source, index), tree.child(back, index)) : 1;
  }
  return count;
}

const known = new WeakMap<Run, WayBack>();

/** Worked out on first demand. Undefined if the copy has no target. */
export function wayBack(run: Run): WayBack | undefined {
  const { program, views, tree } = run;
  if (!program || views.target === undefined || views.source === undefined) return undefined;
  let way = known.get(run);
  if (!way) {
    const rejection = whyNotWritable(program.target, program);
    const pass = run.aside('back');
    let value = run.jsonOf('target') ?? views.target;
    const failure = rejection
      ? failureOf({ rejection, stage: 'back' })
      : runStage(pass, () => (value = new FromJson(pass).reader(program.source)(value)));
    way = failure
      ? { failure }
      : {
          value,
          json: run.writtenAside(program.source, value),
          differences: countDifferences(tree, views.source, value),
        };
    known.set(run, way);
  }
  return way;
}

/** The C++ value of a view. */
export function valueOf(run: Run, view: View): Node | undefined {
  const way = view === 'back' ? wayBack(run) : undefined;
  return way && !way.failure ? way.value : run.views[view];
}

/** A view as json(value) gives it. */
export function jsonOf(run: Run, view: View): Node | undefined {
  if (view !== 'back') return run.jsonOf(view);
  const way = wayBack(run);
  return way?.failure ? undefined : way?.json;
}
