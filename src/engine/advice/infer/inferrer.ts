// From all the values that stand at one place of a document to the type for that place.
import { type Node, type Nodes, ValueKind, isNumber, typeName } from '../../json/kinds.ts';
import type { Dialect } from '../../json/library.ts';
import { Tree } from '../../json/tree.ts';
import { LIMITS } from '../../limits.ts';
import { memberName, singular, structName, unused } from './names.ts';
import { keysAreData, membersOf, recursionOf } from './objects.ts';
import { numberTypeFor } from './scalars.ts';
import { type Field, structText } from './struct-text.ts';

export interface InferrerOptions extends Dialect {
  narrowest: boolean;
  /** Without these, an object is a map. */
  makesStructs: boolean;
  /** Names that a struct may not take. */
  reserved: Iterable<string>;
}

interface Where {
  /** The key that these values stand under. */
  key: string;
  /** The struct that holds them. */
  owner?: string;
  depth: number;
  /** Takes a remark for the member's line. */
  remark?: (text: string) => void;
}

/** An optional may add a level at each step, and the limit is on both together. */
const DEEPEST = LIMITS.typeDepth - 4;
/** Keeps the declarations, and the type once expanded, well inside their limits. */
const MOST_PARTS = 2_000;
const LONGEST_TUPLE = 8;

export class Inferrer {
  readonly structs: string[] = [];
  usesOptional = false;
  private readonly json: string;
  private readonly taken: Set<string>;
  private readonly structNames = new Set<string>();
  private readonly byBody = new Map<string, string>();
  private parts = 0;

  constructor(
    private readonly tree: Tree,
    private readonly options: InferrerOptions,
  ) {
    this.json = options.ordered ? 'nlohmann::ordered_json' : 'nlohmann::json';
    this.taken = new Set(options.reserved);
  }

  typeFor(values: Nodes, where: Where, mayBeAbsent: boolean = false): string {
    const { tree } = this;
    const isPresent = (node: Node): boolean => tree.kind(node) !== ValueKind.Null;
    const present = values.every(isPresent) ? values : values.filter(isPresent);
    const isOptional = mayBeAbsent || present.length < values.length;
    if (present.length === 0)
      where.remark?.(
        `always ${values.length > 0 ? 'null' : 'empty'} in the data, so the type is a placeholder`,
      );
    const inner = { ...where, depth: where.depth + 1 + Number(isOptional) };
    const type =
      inner.depth > DEEPEST || ++this.parts > MOST_PARTS ? this.json : this.plainTypeFor(present, inner);
    return isOptional ? this.optional(type) : type;
  }

  private optional(type: string): string {
    if (type === this.json) return type;
    this.usesOptional = true;
    return `std::optional<${type}>`;
  }

  private plainTypeFor(values: Nodes, where: Where): string {
    const { tree, json } = this;
    if (values.length === 0)
      return !where.remark ? json : /(^id|Id|_id)$/.test(where.key) ? 'int' : 'std::string';
    const kind = tree.kind(values[0]);
    if (!areAlike(tree, values)) return json;
    if (isNumber(kind)) return numberTypeFor(tree, values, this.options.narrowest) ?? json;
    if (kind === ValueKind.Array) return this.arrayType(values, where);
    if (kind === ValueKind.Object) return this.objectType(values, where);
    return kind === ValueKind.Boolean
      ? 'bool'
      : kind === ValueKind.String
        ? 'std::string'
        : `${json}::binary_t`;
  }

  private arrayType(arrays: Nodes, where: Where): string {
    const { tree } = this;
    const items = allChildren(tree, arrays);
    const inner = { ...where, key: singular(where.key) };
    const size = tree.size(arrays[0]);
    const areRows =
      arrays.length > 1 &&
      size > 1 &&
      size <= LONGEST_TUPLE &&
      arrays.every((array) => tree.size(array) === size);
    if (areRows && !areAlike(tree, items)) {
      const columns = Array.from({ length: size }, (_, index) =>
        arrays.map((array) => tree.child(array, index)),
      );
      if (columns.every((column) => areAlike(tree, column))) {
        return `std::${size === 2 ? 'pair' : 'tuple'}<${columns.map((column) => this.typeFor(column, inner)).join(', ')}>`;
      }
    }
    const element = this.typeFor(items, inner);
    const arePoints = areRows && arrays.length >= 10 && size <= 4 && /^(float|double)$/.test(element);
    return arePoints ? `std::array<${element}, ${size}>` : `std::vector<${element}>`;
  }

  private objectType(objects: Nodes, where: Where): string {
    const { tree } = this;
    const members = this.options.makesStructs ? membersOf(tree, objects) : undefined;
    if (!members || keysAreData(tree, objects, members)) {
      return `std::map<std::string, ${this.typeFor(allChildren(tree, objects), { ...where, key: singular(where.key) })}>`;
    }
    const { keys, all } = recursionOf(tree, objects, members);
    const allMembers = keys.size > 0 ? membersOf(tree, all) : undefined;
    const isRecursive = allMembers && !keysAreData(tree, all, allMembers);
    return isRecursive
      ? this.struct(all, allMembers, keys, where)
      : this.struct(objects, members, new Set(), where);
  }

  private struct(objects: Nodes, members: Map<Node, Node[]>, recursive: Set<Node>, where: Where): string {
    const { tree, taken, structNames, options } = this;
    const names = new Set<string>();
    const named = [...members.keys()].map((node) => {
      const key = tree.text(node);
      const name = unused(memberName(key), (each) => names.has(each) || structNames.has(each));
      names.add(name);
      taken.add(name);
      return { key, name, node };
    });
    const wanted = structName(
      where.key || this.tagOf(members) || (recursive.size > 0 ? 'node' : where.depth > 1 ? 'item' : 'root'),
    );
    const name = unused(taken.has(wanted) ? (where.owner ?? '') + wanted : wanted, (each) => taken.has(each));
    taken.add(name);
    structNames.add(name);

    const fields = named.map(({ node, ...field }): Field => {
      const values = members.get(node) ?? [];
      const mayBeAbsent = values.length < objects.length;
      if (recursive.has(node)) return { ...field, mayBeAbsent, type: `std::vector<${name}>` };
      let remark: string | undefined;
      const type = this.typeFor(
        values,
        { key: field.key, owner: name, depth: where.depth, remark: (text) => (remark = text) },
        mayBeAbsent,
      );
      return { ...field, mayBeAbsent, type, remark };
    });
    const body = JSON.stringify(fields);
    const twin = this.byBody.get(body);
    if (twin) return twin;
    this.byBody.set(body, name);
    this.structs.push(structText(name, fields, this.json, !options.ordered || options.library !== '3.11.2'));
    return name;
  }

  /** Objects that all say `"type": "Feature"` have named themselves. */
  private tagOf(members: Map<Node, Node[]>): string | undefined {
    const { tree } = this;
    const values = members.get(tree.keys.ofText('type')) ?? [];
    const tags = new Set(values.map((node) => (tree.kind(node) === ValueKind.String ? tree.text(node) : '')));
    return tags.size === 1 ? [...tags].find((tag) => /^[A-Z][a-z]\w{1,30}$/.test(tag)) : undefined;
  }
}

function allChildren(tree: Tree, containers: Nodes): Nodes {
  let count = 0;
  for (const container of containers) count += tree.size(container);
  const children = new Int32Array(count);
  let at = 0;
  for (const container of containers) {
    for (let index = 0; index < tree.size(container); index++) children[at++] = tree.child(container, index);
  }
  return children;
}

/** Whether all but the nulls are of one kind, counting all numbers as one. */
function areAlike(tree: Tree, values: Nodes): boolean {
  let seen: string | undefined;
  return values.every(
    (node) =>
      tree.kind(node) === ValueKind.Null ||
      (seen ??= typeName(tree.kind(node))) === typeName(tree.kind(node)),
  );
}
