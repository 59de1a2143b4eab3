// One input value, followed through every view.
import type { Kind } from '../copy/kinds.ts';
import { VIEWS, type View } from '../copy/request.ts';
import { Run } from '../copy/run.ts';
import { valueOf } from '../copy/way-back.ts';
import { label } from '../model/types.ts';
import { preview } from '../json/dump.ts';
import { MADE_UP, type Node, VALUE_T_NAMES, ValueKind, isStructured } from '../json/kinds.ts';
import { escapeToken } from '../json/pointer.ts';
import type { ByteSpan } from '../json/provenance.ts';
import { Tree } from '../json/tree.ts';
import { type Finding, describeFinding, pointerOf, spanOf } from './finding.ts';
import { childType, typeOfView } from './tree-rows.ts';

interface TraceStop {
  view: View;
  /** Absent where the view does not hold the value. */
  found?: { pointer: string; text: string; tag: string };
}

export interface Trace {
  pointer: string;
  span: ByteSpan;
  stops: TraceStop[];
  findings: Finding<Kind | 'throws'>[];
}

const MOST_FINDINGS = 12;

/** The indices that lead to the outermost node that came from `origin`, innermost first. */
function pathTo(tree: Tree, node: Node, origin: Node): number[] | undefined {
  if (tree.origin(node) === origin && !tree.has(node, MADE_UP)) return [];
  if (!isStructured(tree.kind(node))) return undefined;
  for (let index = 0; index < tree.size(node); index++) {
    const path = pathTo(tree, tree.child(node, index), origin);
    if (path?.push(index)) return path;
  }
  return undefined;
}

function stopAt(run: Run, view: View, origin: Node): TraceStop[] {
  const { tree } = run;
  let node = valueOf(run, view);
  if (node === undefined) return [];
  const path = pathTo(tree, node, origin);
  if (!path) return [{ view }];
  let type = typeOfView(run, view);
  let pointer = '';
  for (const index of path.reverse()) {
    pointer += `/${tree.kind(node) === ValueKind.Object ? escapeToken(tree.text(tree.key(node, index))) : index}`;
    node = tree.child(node, index);
    type = childType(type, index);
  }
  return [
    {
      view,
      found: {
        pointer,
        text: preview(tree, node, 60),
        tag: type ? label(type) : VALUE_T_NAMES[tree.kind(node)],
      },
    },
  ];
}

export function trace(run: Run, origin: Node): Trace {
  const findings: Trace['findings'] = [];
  for (const [log, index] of run.ledger.entries()) {
    if (run.tree.origin(log.subject(index)) !== origin) continue;
    if (findings.push(describeFinding(run, log, index)) === MOST_FINDINGS) break;
  }
  return {
    pointer: pointerOf(run, origin),
    span: spanOf(run, origin),
    stops: VIEWS.flatMap((view) => stopAt(run, view, origin)),
    findings,
  };
}
