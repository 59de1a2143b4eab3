// From all the values that stand at one place of a document to the type for that place.
import { type Node, type Nodes, ValueKind, isNumber, typeName } from '../../json/kinds.ts';
import { Tree } from '../../json/tree.ts';
import { LIMITS } from '../../limits.ts';
import { memberNames, singular } from './names.ts';
import { keysAreData, membersOf, recursionOf } from './objects.ts';
import { numberTypeFor } from './scalars.ts';
import { OWN_TYPE, Shapes } from './shapes.ts';
import type { Field } from './struct-text.ts';

export interface InferrerOptions {
  ordered: boolean;
  narrowest: boolean;
  /** Without these, an object is a map. */
  makesStructs: boolean;
}

interface Where {
  /** The key that these values stand under. */
  key: string;
  /** The key of the struct that holds them. */
  owner?: string;
  /** They are elements of what stands under the key. */
  isElement?: boolean;
  depth: number;
  /** Takes a remark for the member's line. */
  remark?: (text: string) => void;
}

/** An optional may add a level at each step, and the limit is on both together. */
const DEEPEST = LIMITS.typeDepth - 4;
/** Keeps the declarations, and the type once expanded, well inside their limits. */
const MOST_PARTS = 2_000;
const LONGEST_TUPLE = 8;

const elementsOf = (where: Where): Where => ({ ...where, key: singular(where.key), isElement: true });

export class Inferrer {
  readonly shapes = new Shapes();
  /** Whether a null is read into an optional, which the library does not do by itself. */
  needsAdapter = false;
  readonly json: string;
  private parts = 0;

  constructor(
    private readonly tree: Tree,
    private readonly options: InferrerOptions,
  ) {
    this.json = options.ordered ? 'nlohmann::ordered_json' : 'nlohmann::json';
  }

  typeFor(values: Nodes, where: Where): string {
    const { tree } = this;
    const isPresent = (node: Node): boolean => tree.kind(node) !== ValueKind.Null;
    const present = values.every(isPresent) ? values : values.filter(isPresent);
    const isOptional = present.length < values.length;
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
    this.needsAdapter = true;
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
    const inner = elementsOf(where);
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
    const parent = where.isElement ? '' : where.key;
    const members = this.options.makesStructs ? membersOf(tree, objects) : undefined;
    if (!members || keysAreData(tree, objects, members, parent)) {
      return `std::map<std::string, ${this.typeFor(allChildren(tree, objects), elementsOf(where))}>`;
    }
    const { keys, all } = recursionOf(tree, objects, members);
    const allMembers = keys.size > 0 ? membersOf(tree, all) : undefined;
    const isRecursive = allMembers && !keysAreData(tree, all, allMembers, parent);
    return isRecursive
      ? this.struct(all, allMembers, keys, where)
      : this.struct(objects, members, new Set(), where);
  }

  private struct(objects: Nodes, members: Map<Node, Node[]>, recursive: Set<Node>, where: Where): string {
    const key =
      where.key || this.tagOf(members) || (recursive.size > 0 ? 'node' : where.depth > 1 ? 'item' : 'root');
    const keys = Array.from(members.keys(), (node) => this.tree.text(node));
    const names = memberNames(keys);
    const fields = [...members].map(([node, values], index): Field => {
      const isOptional = values.length < objects.length;
      const field: Field = {
        key: keys[index],
        name: names[index],
        type: `std::vector<${OWN_TYPE}>`,
        ifAbsent: isOptional ? 'empty' : undefined,
      };
      const remark = (text: string): string => (field.remark = text);
      const depth = where.depth + Number(isOptional);
      if (!recursive.has(node))
        field.type = this.typeFor(values, { key: field.key, owner: key, depth, remark });
      if (isOptional && field.type.startsWith('std::optional<')) field.remark ??= 'absent, null or a value';
      return isOptional ? { ...field, type: `std::optional<${field.type}>` } : field;
    });
    return this.shapes.add(fields, { key, owner: where.owner });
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
