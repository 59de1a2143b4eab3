// The input as a plain tree that can be cut and written again, with its literals, repeated keys and order as they were.
import type { Run } from '../copy/run.ts';
import { dialectOf } from '../copy/compile.ts';
import type { Settings } from '../copy/request.ts';
import { FORMATS } from '../formats/index.ts';
import { decodeUtf8, encodeUtf8 } from '../json/buffers.ts';
import { dump } from '../json/dump.ts';
import { Halt } from '../json/errors.ts';
import { type Node, ValueKind, isStructured } from '../json/kinds.ts';
import { asWritten, inputSpan } from '../json/provenance.ts';

export interface Value {
  /** Its node in the first run, by which it is known through every cut. */
  id: Node;
  key?: string;
  children?: Value[];
  /** What stands in for a string or for a run of bytes. */
  text?: string;
}

const LINE_WIDTH = 60;
/** An object's members are more often all needed than an array's items. */
const MEMBERS_PER_ITEM = 64;

export function* valuesWithin(value: Value): Generator<Value> {
  const waiting = [value];
  for (const next of waiting) {
    yield next;
    for (const child of next.children ?? []) waiting.push(child);
  }
}

export function without(value: Value, isGone: (value: Value) => boolean): Value {
  const children = value.children?.filter((child) => !isGone(child)).map((child) => without(child, isGone));
  return children ? { ...value, children } : value;
}

export function mapValues(value: Value, change: (value: Value) => Value): Value {
  const children = value.children?.map((child) => mapValues(child, change));
  return change(children ? { ...value, children } : value);
}

/** The input of the first run. */
export class Original {
  constructor(
    private readonly run: Run,
    private readonly root: Node,
  ) {}

  /** The first `width` items of every array, and whatever leads to one of the `wanted` nodes. */
  excerpt(wanted: Node[], width: number): { value: Value; isWhole: boolean } {
    const { tree } = this.run;
    let isWhole = true;
    const take = (id: Node, inside: Node[], key?: string): Value => {
      if (!isStructured(tree.kind(id))) return { id, key };
      const isObject = tree.kind(id) === ValueKind.Object;
      const written = asWritten(tree, id);
      const most = isObject ? Math.max(width, 1) * MEMBERS_PER_ITEM : width;
      const children: Value[] = [];
      const last = inside.length > 0 ? written.size : Math.min(written.size, most);
      for (let index = 0; index < last; index++) {
        // Input nodes are numbered in document order.
        const [from, to] = [
          written.value(index),
          index + 1 < written.size ? written.value(index + 1) : Infinity,
        ];
        const holds = (node: Node): boolean => node >= from && node < to;
        if (index < most || inside.some(holds))
          children.push(
            take(from, inside.filter(holds), isObject ? tree.text(written.key(index)) : undefined),
          );
      }
      isWhole &&= children.length === written.size;
      return { id, key, children };
    };
    return { value: take(this.root, wanted), isWhole };
  }

  /** The content of a string, or of a run of bytes. */
  textOf({ id, text }: Value): string | undefined {
    const { tree } = this.run;
    const hasText = tree.kind(id) === ValueKind.String || tree.kind(id) === ValueKind.Binary;
    return text ?? (hasText ? tree.text(id) : undefined);
  }

  /** Undefined if the format cannot hold it. */
  write(value: Value, settings: Settings): string | Uint8Array | undefined {
    const { format } = settings;
    try {
      if (format === 'json') return this.print(value, '');
      return FORMATS[format].write(this.run.tree, this.nodeOf(value), dialectOf(settings)).slice();
    } catch (error) {
      if (error instanceof Halt) return undefined;
      throw error;
    }
  }

  private literal({ id, text }: Value): string {
    const { tree, settings } = this.run;
    if (text !== undefined) return JSON.stringify(text);
    if (settings.format !== 'json') return dump(tree, id);
    const { start, end } = inputSpan(tree, id, true);
    return decodeUtf8(tree.bytes.data.subarray(start, end));
  }

  private print(value: Value, indent: string): string {
    if (!value.children) return this.literal(value);
    const [open, close] = this.run.tree.kind(value.id) === ValueKind.Object ? '{}' : '[]';
    // Indents stop growing, or deep data would be mostly spaces.
    const inner = indent.length < LINE_WIDTH / 2 ? `${indent}  ` : indent;
    const items = value.children.map(
      (child) => (child.key === undefined ? '' : `${JSON.stringify(child.key)}: `) + this.print(child, inner),
    );
    const line = items.join(', ');
    const isFlat = open === '[' && value.children.every(({ children }) => !children);
    return line.length <= LINE_WIDTH || isFlat || inner === indent
      ? open + line + close
      : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
  }

  private nodeOf({ id, children, text }: Value): Node {
    const { tree } = this.run;
    const string = (content: string, kind: ValueKind = ValueKind.String): Node =>
      tree.setBytes(tree.derive(kind, id), encodeUtf8(content));
    if (!children) return text === undefined ? id : string(text, tree.kind(id));
    const links = children.flatMap((child) => [
      ...(child.key === undefined ? [] : [string(child.key)]),
      this.nodeOf(child),
    ]);
    return tree.setLinks(tree.derive(tree.kind(id), id), links);
  }
}

/** Which value of the first run a node of a later run was written from. */
export function idOf({ tree, views }: Run, root: Value, node: Node): Node {
  const wanted = tree.origin(node);
  let [value, at] = [root, views.input ?? wanted];
  while (at < wanted && value.children && isStructured(tree.kind(at))) {
    const written = asWritten(tree, at);
    const index = value.children.findLastIndex(
      (_, each) => each < written.size && written.value(each) <= wanted,
    );
    if (index < 0) break;
    [value, at] = [value.children[index], written.value(index)];
  }
  return value.id;
}
