// Runs the table of a struct's from_json. The value is an object of its members, in the order they are declared.
import { preview } from '../../json/dump.ts';
import { NONE, type Node, ValueKind, typeName } from '../../json/kinds.ts';
import { type Convert, graft } from '../../json/transform.ts';
import type { KeyList } from '../../json/tree.ts';
import { type Member, type Read, type StructType, type Type, label, writesOf } from '../../model/types.ts';
import type { Tally } from '../findings.ts';
import { type Pass, withArticle } from '../pass.ts';
import { keySorter } from './key-sorter.ts';
import { isUninitialised, rejectUnknown } from './unset.ts';

/** What a struct's reader needs of the one that reads its members. */
export interface Readers {
  pass: Pass;
  reader(type: Type): Convert;
}

/** A `Read`, ready to run. */
interface Statement {
  read: Read;
  key: Node;
  convert: Convert;
  /** The member's value when the statement falls back. */
  fallback?: () => Node;
}

/** How the keys of an object meet the statements. */
interface Match {
  keys: KeyList;
  /** Where each statement finds its value, or -1. */
  positions: number[];
  unread: number[];
}

function once(make: () => Node): () => Node {
  let made = NONE;
  return () => (made === NONE ? (made = make()) : made);
}

const CALLS: Record<Read['access'], [id: number, call: string]> = {
  at: [304, 'at()'],
  value: [306, 'value()'],
  index: [305, 'operator[] with a string argument'],
};

class StructReader {
  private readonly pass: Pass;
  private readonly name: string;
  private readonly members: Member[];
  private readonly names: KeyList;
  private readonly statements: Statement[];
  /** What each member holds before from_json runs. */
  private readonly before: (() => Node)[];
  private readonly knownKeys: Set<Node>;
  /** The members whose defaults show in the data. */
  private readonly visible: Set<number>;
  private readonly defaulted = new Map<Node, Tally>();
  private readonly dropped: Tally;
  private readonly retyped: Tally;
  /** The latest, since the next object most likely has the same keys. */
  private match?: Match;

  constructor(
    private readonly readers: Readers,
    private readonly type: StructType,
    existing?: () => Node,
  ) {
    const pass = (this.pass = readers.pass);
    const reads = type.definition.reading()?.steps ?? [];
    this.name = label(type);
    this.members = type.definition.members();
    const names = this.members.map(({ name }) => pass.tree.keys.ofText(name));
    this.names = pass.tree.addKeyList(names.length, (index) => names[index]);
    this.before = this.members.map((member, index) =>
      once(() => {
        const whole = existing?.();
        if (whole === undefined) return pass.ledger.runtime.pattern(pass, type, member);
        return pass.tree.kind(whole) === ValueKind.Object ? pass.tree.child(whole, index) : whole;
      }),
    );
    this.statements = reads.map((read) => pass.at(read.at, () => this.prepare(read)));
    this.knownKeys = new Set(this.statements.map(({ key }) => key));
    this.visible = new Set([...reads, ...writesOf(type)].map(({ member }) => member));
    this.retyped = pass.cause(
      'retyped',
      `${this.name} accepts a value that is no object, and takes nothing from it.`,
      type,
    );
    this.dropped = pass.cause(
      'member-dropped',
      `${this.name} does not read this key, so its value is dropped.`,
      type,
    );
  }

  private prepare(read: Read): Statement {
    const { pass, readers, type } = this;
    const member = this.members[read.member];
    const { type: held } = member;
    const { fallback } = read;
    let fill: Convert | undefined;
    const convert: Convert =
      read.inPlace && held.kind === 'struct'
        ? (node) => (fill ??= structReader(readers, held, this.before[read.member]))(node)
        : readers.reader(held);
    const fallbackValue =
      fallback === 'current'
        ? this.before[read.member]
        : fallback && once(() => pass.ledger.runtime.pattern(pass, type, member, fallback));
    return { read, key: pass.tree.keys.ofText(read.key), convert, fallback: fallbackValue };
  }

  read(node: Node): Node {
    const { pass, statements } = this;
    const { tree } = pass;
    const { links } = tree;
    const count = this.members.length;
    const match = tree.kind(node) === ValueKind.Object ? this.matchOf(tree.keysOf(node)) : undefined;
    const start = tree.reserveValues(this.names);
    const outer = pass.place;
    for (let index = 0; index < count; index++) links.data[start + index] = NONE;
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index];
      const position = match ? match.positions[index] : -1;
      if (position < 0 && statement.read.isGuarded) continue;
      pass.place = statement.read.at;
      const value =
        position >= 0 ? statement.convert(tree.child(node, position)) : this.withoutData(statement, node);
      pass.place = outer;
      // One complaint about a value that is no object is enough.
      if (value === NONE) return node;
      links.data[start + statement.read.member] = value;
    }
    for (let index = 0; index < count; index++) {
      if (links.data[start + index] !== NONE) continue;
      const value = this.useDefault(index, this.before[index](), node);
      links.data[start + index] = value;
    }
    const result = tree.setSpan(tree.derive(ValueKind.Object, node), start, count);
    if (!match) return pass.note(this.retyped, node, result);
    for (const position of match.unread) pass.note(this.dropped, tree.child(node, position));
    return result;
  }

  private matchOf(keys: KeyList): Match {
    if (this.match?.keys === keys) return this.match;
    const { tree } = this.pass;
    const positions = this.statements.map(({ key }) => tree.indexOfKey(keys, key));
    const unread: number[] = [];
    for (let index = 0; index < tree.keyCount(keys); index++)
      if (!this.knownKeys.has(tree.keyAt(keys, index))) unread.push(index);
    return (this.match = { keys, positions, unread });
  }

  /** A statement whose key is not there. Returns NONE if the value is not even an object. */
  private withoutData({ read, fallback }: Statement, node: Node): Node {
    const { pass, type, name } = this;
    const { key, access } = read;
    const kind = pass.tree.kind(node);
    if (kind !== ValueKind.Object && !(read.acceptsNull && kind === ValueKind.Null)) {
      const [id, call] = CALLS[access];
      pass.throws(
        node,
        type,
        id,
        `cannot use ${call} with ${typeName(kind)}`,
        `${name} is read from an object, and this is ${withArticle(typeName(kind))}.`,
      );
      return NONE;
    }
    if (fallback) {
      rejectUnknown(pass, fallback());
      if (!isUninitialised(pass.tree, fallback())) return this.useDefault(read.member, fallback(), node);
      return pass.isUndefined(
        node,
        type,
        `The key "${key}" is missing, and ${name} leaves its default uninitialised.`,
        key,
      );
    }
    if (access === 'at')
      return pass.throws(node, type, 403, `key '${key}' not found`, `${name} needs the key "${key}".`, key);
    return pass.isUndefined(
      node,
      type,
      `The key "${key}" is missing, and operator[] on a const json is then undefined behaviour.`,
      key,
    );
  }

  private useDefault(index: number, pattern: Node, object: Node): Node {
    const { pass } = this;
    const { tree } = pass;
    const value = graft(tree, pattern, object);
    const isUnset = isUninitialised(tree, pattern);
    if (!this.visible.has(index) && !isUnset) return value;
    const identity = pattern * this.members.length + index;
    let cause = this.defaulted.get(identity);
    if (!cause) {
      const { name, at } = this.members[index];
      const result = isUnset ? 'is left uninitialised' : `gets its default, ${preview(tree, pattern, 40)}`;
      cause = pass.at(at, () =>
        pass.cause(
          'member-defaulted',
          `Nothing in the data sets ${this.name}::${name}, so it ${result}.`,
          this.type,
          name,
        ),
      );
      this.defaulted.set(identity, cause);
    }
    return pass.note(cause, NONE, value);
  }
}

/** `existing` is the value that `get_to` fills, where that is not a fresh `T()`. */
export function structReader(readers: Readers, type: StructType, existing?: () => Node): Convert {
  const { pass } = readers;
  const reading = type.definition.reading();
  const reader = pass.at(reading?.callee?.syntax.at, () => new StructReader(readers, type, existing));
  // A from_json for nlohmann::json takes an ordered_json too, by converting it first.
  const sort = pass.dialect.ordered && reading?.convertsTree ? keySorter(pass, type) : undefined;
  return sort ? (node) => reader.read(sort(node)) : (node) => reader.read(node);
}
