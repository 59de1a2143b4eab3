// The keys of a JSON object that running code builds.
import { NONE, type Node } from '../json/kinds.ts';
import type { KeyList, Tree } from '../json/tree.ts';

/** Past these, the keys are data and not a record's, and sharing would only cost memory. */
const MOST_SHARED_KEYS = 48;
const MOST_SUCCESSORS = 16;

/**
 * A conversion adds the same keys in the same order for every value. So a shared set never changes, and remembers the set
 * that each further key leads to. Any other belongs to one object, and changes in place.
 */
export class KeySet {
  private list: KeyList = NONE;
  private readonly successors: KeySet[] = [];

  constructor(
    readonly keys: Node[],
    private readonly isShared: boolean,
    /** The key that was added last, and where. */
    readonly added: Node = NONE,
    readonly addedAt: number = 0,
  ) {}

  /** The set with one more key, if it has been made before. */
  knownWith(key: Node): KeySet | undefined {
    const { successors } = this;
    for (let index = 0; index < successors.length; index++)
      if (successors[index].added === key) return successors[index];
    return undefined;
  }

  with(key: Node, index: number): KeySet {
    const { keys, successors } = this;
    if (this.isShared && keys.length < MOST_SHARED_KEYS && successors.length < MOST_SUCCESSORS) {
      const next = new KeySet(keys.toSpliced(index, 0, key), true, key, index);
      successors.push(next);
      return next;
    }
    const own = this.changeable();
    own.keys.splice(index, 0, key);
    return own;
  }

  without(index: number, count: number): KeySet {
    const own = this.changeable();
    own.keys.splice(index, count);
    return own;
  }

  listIn(tree: Tree): KeyList {
    if (this.list === NONE) this.list = tree.addKeyList(this.keys.length, (index) => this.keys[index]);
    return this.list;
  }

  private changeable(): KeySet {
    if (this.isShared) return new KeySet([...this.keys], false);
    this.list = NONE;
    return this;
  }
}
