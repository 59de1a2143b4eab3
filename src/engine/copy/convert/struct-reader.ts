// Runs a struct's from_json. The value is an object of its members, in the order they are declared.
import { EMPTY_BRACES } from '../../cpp/initials.ts';
import { type Member, type Read, type StructType, label, writesOf } from '../../cpp/types.ts';
import { preview } from '../../json/dump.ts';
import { NONE, type Node, ValueKind, typeName } from '../../json/kinds.ts';
import { type Convert, graft, unchanged } from '../../json/transform.ts';
import type { KeyList } from '../../json/tree.ts';
import type { Tally } from '../findings.ts';
import { withArticle } from '../pass.ts';
import { planAssignment } from '../routes/implicit.ts';
import { isUninitialised, rejectUnknown } from './defaults.ts';
import { directConverter } from './direct.ts';
import type { FromJson } from './from-json.ts';
import { keySorter } from './to-json.ts';

/** A `Read`, ready to run. */
interface Statement {
  read: Read;
  key: Node;
  guardKey: Node;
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

class StructReader {
  private readonly name: string;
  private readonly members: Member[];
  private readonly names: KeyList;
  private readonly statements: Statement[];
  /** What each member holds before from_json runs. */
  private readonly before: (() => Node)[];
  private readonly knownKeys: Set<Node>;
  private readonly takesWhole: boolean;
  /** The members whose defaults show in the data. */
  private readonly visible: Set<number | undefined>;
  private readonly defaulted = new Map<Node, Tally>();
  private readonly dropped: Tally;
  private readonly retyped: Tally;
  /** The latest, since the next object most likely has the same keys. */
  private match?: Match;

  constructor(
    private readonly fromJson: FromJson,
    private readonly type: StructType,
    existing?: () => Node,
  ) {
    const { pass, defaults } = fromJson;
    const reads = type.definition.reading()?.steps ?? [];
    this.name = label(type);
    this.members = type.definition.members();
    const names = this.members.map(({ name }) => pass.tree.keys.ofText(name));
    this.names = pass.tree.addKeyList(names.length, (index) => names[index]);
    this.before = this.members.map((member, index) =>
      once(() => {
        const whole = existing?.();
        if (whole === undefined) return defaults.member(member, true);
        return pass.tree.kind(whole) === ValueKind.Object ? pass.tree.child(whole, index) : whole;
      }),
    );
    this.statements = reads.map((read) => this.prepare(read));
    this.knownKeys = new Set(
      this.statements.filter(({ read }) => read.access !== 'fallback').map(({ key }) => key),
    );
    this.takesWhole = reads.some(({ access }) => access === 'whole');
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
    const { fromJson } = this;
    const { pass, defaults } = fromJson;
    const member = this.members[read.member];
    const { via, fallback } = read;
    const assign =
      via.id === member.type.id
        ? unchanged
        : directConverter(pass, planAssignment(via, member.type, read.at));
    let readVia: Convert | undefined;
    const first: Convert =
      read.inPlace && via.kind === 'struct'
        ? (node) => (readVia ??= structReader(fromJson, via, this.before[read.member]))(node)
        : fromJson.reader(via);
    const fallbackValue = (): Node => {
      if (fallback === 'current' || !fallback) return this.before[read.member]();
      // 3.11.2 declares its default object without braces, which leaves plain members uninitialised.
      if (fallback === 'default-object') return defaults.member(member, pass.dialect.library !== '3.11.2');
      const isEmpty = fallback.form === 'list' && fallback.items.length === 0;
      return defaults.member(
        member,
        true,
        isEmpty && member.type.kind !== 'optional' ? EMPTY_BRACES : fallback,
      );
    };
    return {
      read,
      key: pass.tree.keys.ofText(read.key),
      guardKey: read.guard ? pass.tree.keys.ofText(read.guard.key) : NONE,
      convert: assign === unchanged ? first : (node) => assign(first(node)),
      fallback: fallback && once(fallbackValue),
    };
  }

  read(node: Node): Node {
    const { pass } = this.fromJson;
    const { tree } = pass;
    const { links } = tree;
    const { statements } = this;
    const count = this.members.length;
    const match = tree.kind(node) === ValueKind.Object ? this.matchOf(tree.keysOf(node)) : undefined;
    const start = tree.reserveValues(this.names);
    for (let index = 0; index < count; index++) links.data[start + index] = NONE;
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index];
      if (statement.guardKey !== NONE && !this.passesGuard(statement, node)) continue;
      const slot = start + statement.read.member;
      const position = match ? match.positions[index] : -1;
      let value: Node;
      if (position >= 0) value = statement.convert(tree.child(node, position));
      else if (statement.read.access === 'whole') value = statement.convert(node);
      else if (statement.read.fallback === 'current' && match && links.data[slot] !== NONE) continue;
      else value = this.withoutData(statement, node);
      // One complaint about a value that is no object is enough.
      if (value === NONE) return node;
      links.data[slot] = value;
    }
    for (let index = 0; index < count; index++) {
      if (links.data[start + index] !== NONE) continue;
      const value = this.useDefault(index, this.before[index](), node);
      links.data[start + index] = value;
    }
    const result = tree.setSpan(tree.derive(ValueKind.Object, node), start, count);
    if (this.takesWhole) return result;
    if (!match) return pass.note(this.retyped, node, result);
    for (const position of match.unread) pass.note(this.dropped, tree.child(node, position));
    return result;
  }

  private matchOf(keys: KeyList): Match {
    if (this.match?.keys === keys) return this.match;
    const { tree } = this.fromJson.pass;
    const positions = this.statements.map(({ read: { access }, key }) =>
      access === 'whole' || access === 'fallback' ? -1 : tree.indexOfKey(keys, key),
    );
    const unread: number[] = [];
    for (let index = 0; index < tree.keyCount(keys); index++)
      if (!this.knownKeys.has(tree.keyAt(keys, index))) unread.push(index);
    return (this.match = { keys, positions, unread });
  }

  private passesGuard({ read: { guard }, guardKey }: Statement, node: Node): boolean {
    const { tree } = this.fromJson.pass;
    const value = tree.kind(node) === ValueKind.Object ? tree.find(node, guardKey) : NONE;
    return (
      (value !== NONE && !(guard?.needsNonNull && tree.kind(value) === ValueKind.Null)) === guard?.runsIf
    );
  }

  /** A statement whose key is not there. Returns NONE if the value is not even an object. */
  private withoutData({ read, fallback }: Statement, node: Node): Node {
    const { pass } = this.fromJson;
    const { type, name } = this;
    const kind = pass.tree.kind(node);
    const acceptsNull = read.fallback === 'default-object' && pass.dialect.library !== '3.11.2';
    if (
      kind !== ValueKind.Object &&
      read.access !== 'fallback' &&
      !(acceptsNull && kind === ValueKind.Null)
    ) {
      const [id, call] =
        read.access === 'at'
          ? [304, 'at()']
          : read.access === 'value'
            ? [306, 'value()']
            : [305, 'operator[] with a string argument'];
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
        `The key "${read.key}" is missing, and ${name} leaves its default uninitialised.`,
        read.key,
      );
    }
    if (read.access === 'at')
      return pass.throws(
        node,
        type,
        403,
        `key '${read.key}' not found`,
        `${name} needs the key "${read.key}".`,
        read.key,
      );
    return pass.isUndefined(
      node,
      type,
      `The key "${read.key}" is missing, and operator[] on a const json is then undefined behaviour.`,
      read.key,
    );
  }

  private useDefault(index: number, pattern: Node, object: Node): Node {
    const { pass } = this.fromJson;
    const { tree } = pass;
    const value = graft(tree, pattern, object);
    const isUnset = isUninitialised(tree, pattern);
    if (!this.visible.has(index) && !isUnset) return value;
    const identity = pattern * this.members.length + index;
    let cause = this.defaulted.get(identity);
    if (!cause) {
      const { name } = this.members[index];
      const result = isUnset ? 'is left uninitialised' : `gets its default, ${preview(tree, pattern, 40)}`;
      cause = pass.cause(
        'member-defaulted',
        `Nothing in the data sets ${this.name}::${name}, so it ${result}.`,
        this.type,
        name,
      );
      this.defaulted.set(identity, cause);
    }
    return pass.note(cause, NONE, value);
  }
}

/** `existing` is the value that `get_to` fills, where that is not a fresh `T()`. */
export function structReader(fromJson: FromJson, type: StructType, existing?: () => Node): Convert {
  const reader = new StructReader(fromJson, type, existing);
  const { pass } = fromJson;
  // A from_json for nlohmann::json takes an ordered_json too, by converting it first.
  const sort =
    pass.dialect.ordered && type.definition.reading()?.jsonType === 'json'
      ? keySorter(pass, type)
      : undefined;
  return sort ? (node) => reader.read(sort(node)) : (node) => reader.read(node);
}
