// Whether a set of objects is a struct, or a map whose keys are data.
import { NONE, type Node, type Nodes, ValueKind, typeName } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';
import { firstInvalidUtf8 } from '../../json/utf8.ts';
import { singular, wordsOf } from './names.ts';

/** More distinct keys than anyone would declare. */
const MOST_MEMBERS = 200;
/** Ids, dates, hashes, paths, addresses and versions. */
const LOOKS_LIKE_DATA = /^-?\d[\d\W_TZ]*$|^[\da-f-]{16,}$|\/|.@.|^\D{0,12}\d{3,}$/i;

/** The last word of a key whose object is a table of names that its author chose. */
const TABLES =
  /^(dependencies|scripts|labels|annotations|tags|env|environment|variables|vars|headers|cookies|aliases|translations|locales|engines|resolutions|overrides|definitions|defs|checksums|hashes|rates|map|mapping|mappings|dictionary)$/;
/** Plurals whose object has fixed parts, however alike those are. */
const RECORDS =
  /^(settings|options|preferences|bounds|limits|stats|statistics|details|links|dimensions|margins)$/;
const LANGUAGE = /^(en|de|fr|es|it|pt|nl|pl|ru|ja|zh|ko|sv|da|fi|cs|tr|uk|ar)([-_][A-Za-z]{2,4})?$/;
const VERSION_RANGE = /^([~^]|[<>]=?)\s?\d+(\.[\dx*]+)*/;

/** The values under each key, in the order in which the keys first appear. Undefined once there are too many. */
export function membersOf(tree: Tree, objects: Nodes): Map<Node, Node[]> | undefined {
  const members = new Map<Node, Node[]>();
  for (const object of objects) {
    for (let index = 0; index < tree.size(object); index++) {
      const values = members.get(tree.key(object, index));
      if (values) values.push(tree.child(object, index));
      else if (members.size === MOST_MEMBERS) return undefined;
      else members.set(tree.key(object, index), [tree.child(object, index)]);
    }
  }
  return members;
}

/** The kind of a value and, for an object, its keys. */
function outline(tree: Tree, node: Node): string {
  if (tree.kind(node) !== ValueKind.Object) return typeName(tree.kind(node));
  return Array.from({ length: Math.min(tree.size(node), MOST_MEMBERS) }, (_, index) => tree.key(node, index))
    .sort((a, b) => a - b)
    .join();
}

/** Whether keys are data by what they and their parent are called. The values are of one kind. */
function areNamedAsData(parent: string, keys: string[], holdsRecords: boolean): boolean {
  const words = wordsOf(parent);
  const last = words.at(-1) ?? '';
  if (TABLES.test(last) || words.slice(1, -1).some((word) => word === 'by' || word === 'per')) return true;
  if (keys.length < 2) return false;
  if (keys.every((key) => LANGUAGE.test(key))) return true;
  if (2 * keys.filter((key) => /.[./:]./.test(key)).length > keys.length) return true;
  return holdsRecords && singular(last) !== last && !RECORDS.test(last);
}

/** `parent` is the key that the objects stand under. */
export function keysAreData(tree: Tree, objects: Nodes, members: Map<Node, Node[]>, parent: string): boolean {
  const keys = [...members.keys()];
  // No C string holds these.
  if (
    keys.some(
      (key) =>
        tree.bytesOf(key).includes(0) || tree.size(key) > 200 || firstInvalidUtf8(tree.bytesOf(key)) >= 0,
    )
  )
    return true;
  const texts = keys.map((key) => tree.text(key));
  if (texts.every((key) => LOOKS_LIKE_DATA.test(key))) return true;
  const values = [...members.values()];
  const firsts = values.map(([first]) => first);
  if (new Set(firsts.map((node) => typeName(tree.kind(node)))).size > 1) return false;
  const [first] = firsts;
  const holdsObjects = tree.kind(first) === ValueKind.Object;
  const sharesKey =
    holdsObjects &&
    tree.size(first) > 0 &&
    firsts.every((node) => tree.find(node, tree.key(first, 0)) !== NONE);
  if (areNamedAsData(parent, texts, sharesKey)) return true;
  if (
    keys.length > 1 &&
    firsts.every((node) => tree.kind(node) === ValueKind.String && VERSION_RANGE.test(tree.text(node)))
  )
    return true;
  if (new Set(firsts.map((node) => outline(tree, node))).size > 1) return false;
  const areRecords = holdsObjects && tree.size(first) > 1;
  const mostlyAbsent = objects.length > 2 && values.flat().length * 3 <= objects.length * keys.length;
  const looksLikeCodes = texts.every((key) => /^[A-Z][A-Z\d_]*$/.test(key));
  return (
    mostlyAbsent ||
    (looksLikeCodes && objects.length === 1) ||
    keys.length >= (areRecords && objects.length === 1 ? 4 : 40)
  );
}

/** The keys under which objects hold lists of their own kind, and all the objects of that kind. */
export function recursionOf(
  tree: Tree,
  objects: Nodes,
  members: Map<Node, Node[]>,
): { keys: Set<Node>; all: Node[] } {
  const keys = new Set<Node>();
  const all = [...objects];
  const isObject = (node: Node): boolean => tree.kind(node) === ValueKind.Object;
  const listAt = (object: Node, key: Node): Node[] => {
    const list = isObject(object) ? tree.find(object, key) : NONE;
    return list !== NONE && tree.kind(list) === ValueKind.Array ? tree.children(list) : [];
  };
  for (const key of members.keys()) {
    const repeats = objects.some((object) =>
      listAt(object, key).some((item) => isObject(item) && tree.find(item, key) !== NONE),
    );
    if (repeats) keys.add(key);
  }
  for (const object of all) {
    for (const key of keys) {
      const list = isObject(object) ? tree.find(object, key) : undefined;
      if (list === undefined || (list !== NONE && tree.kind(list) !== ValueKind.Array))
        return { keys: new Set(), all: [...objects] };
      for (const item of listAt(object, key)) all.push(item);
    }
  }
  return { keys, all };
}
