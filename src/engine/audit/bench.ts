// Runs one type's conversions on small documents, as a copy from the type to itself does.
import { type Program, type Rejected, compile } from '../copy/compile.ts';
import type { Settings, Step } from '../copy/request.ts';
import { type Failure, Run } from '../copy/run.ts';
import { type Finding, describeFinding, pointerOf } from '../inspect/finding.ts';
import { preview } from '../json/dump.ts';
import { NONE, type Node, ValueKind } from '../json/kinds.ts';
import type { Tree } from '../json/tree.ts';
import { type Data, type Path, pathOfPointer } from './data.ts';

export const ANY_JSON = 'nlohmann::json';
/** Stands for a member that nothing has set. */
export const UNSET = '\0unset';

function dataOf(tree: Tree, node: Node): Data {
  const kind = tree.kind(node);
  if (kind === ValueKind.Discarded) return UNSET;
  if (kind === ValueKind.String) return tree.text(node);
  if (kind === ValueKind.Array) return tree.children(node).map((child) => dataOf(tree, child));
  if (kind === ValueKind.Binary) return preview(tree, node);
  if (kind !== ValueKind.Object) return JSON.parse(preview(tree, node)) as Data;
  return Object.fromEntries(
    tree.children(node).map((child, index) => [tree.text(tree.key(node, index)), dataOf(tree, child)]),
  );
}

export class Trial {
  readonly failure?: Failure;
  private readonly run: Run;

  constructor(
    readonly program: Program,
    readonly data: Data,
  ) {
    this.run = new Run(program.settings, JSON.stringify(data), program);
    this.failure = this.run.failure;
  }

  private get isOneWay(): boolean {
    return this.program.source.kind === 'json';
  }

  /** Whether from_json took the document. */
  get isRead(): boolean {
    return this.run.views[this.isOneWay ? 'target' : 'source'] !== undefined;
  }

  /** Whether the run met something that the model does not know. */
  get isStopped(): boolean {
    return this.failure?.outcome === 'refused' || this.failure?.outcome === 'compile-error';
  }

  /** The members of the object that was read. */
  get first(): Data | undefined {
    return this.view(this.isOneWay ? 'target' : 'source');
  }

  get written(): Data | undefined {
    return this.view('tree');
  }

  /** The members of the object that was read from what was written. */
  get second(): Data | undefined {
    return this.view('target');
  }

  /** The value that the failure is about. */
  get path(): Path {
    const node = this.failure?.site?.node ?? NONE;
    return node === NONE ? [] : pathOfPointer(pointerOf(this.run, node));
  }

  get findings(): Finding<string>[] {
    const { findings } = this.run.ledger;
    return Array.from({ length: findings.length }, (_, index) => describeFinding(this.run, findings, index));
  }

  private view(name: 'source' | 'tree' | 'target'): Data | undefined {
    const node = this.run.views[name];
    return node === undefined ? undefined : dataOf(this.run.tree, node);
  }
}

export const isRejected = (compiled: Program | Rejected): compiled is Rejected => 'rejection' in compiled;

export function copyOf(
  settings: Settings,
  source: string,
  target: string,
  steps: Step[] = [],
): Program | Rejected {
  return compile({ ...settings, source, target, steps, route: 'json', format: 'json', dropKeys: [] });
}

/** The copy from a type to itself, or into it if it cannot be written. */
export function benchFor(settings: Settings, type: string): Program | Rejected {
  const both = copyOf(settings, type, type);
  return isRejected(both) ? copyOf(settings, ANY_JSON, type) : both;
}
