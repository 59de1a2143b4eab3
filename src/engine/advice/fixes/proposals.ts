// What might remove a finding or an exception, the least change first.
import type { Program } from '../../copy/compile.ts';
import type { Cause } from '../../copy/findings.ts';
import type { Settings } from '../../copy/request.ts';
import { elementOf } from '../../copy/routes/ranges-to.ts';
import type { Run } from '../../copy/run.ts';
import type { Place } from '../../cpp/rejection.ts';
import { pathsOf } from '../../inspect/finding.ts';
import { NONE, type Node, ValueKind } from '../../json/kinds.ts';
import type { KeyList } from '../../json/tree.ts';
import { MOST_MACRO_MEMBERS } from '../../library/json/macros.ts';
import { typesWithin } from '../../model/capabilities.ts';
import { C_ARRAY } from '../../model/containers.ts';
import { type StructType, type Type, label, lengthOf } from '../../model/types.ts';
import { Inferrer } from '../infer/inferrer.ts';
import type { Field } from '../infer/struct-text.ts';
import { structsWithin } from './classes.ts';
import { type Proposal, type Reach, textAt } from './edit.ts';
import { addEnumerators } from './enums.ts';
import { keysRead, likelyRenames, renameKeys } from './keys.ts';
import { isNumberType } from './literals.ts';
import { Retyper } from './retype.ts';
import { addMembers, withDefault } from './structs.ts';

const SIGNED = ['std::int16_t', 'int', 'std::int64_t'];
const UNSIGNED_LADDER = ['std::uint16_t', 'std::uint32_t', 'std::uint64_t'];

function reachOf(type: Type, name: string): Reach {
  if ((type.kind !== 'integer' && type.kind !== 'float') || !isNumberType(name)) return 'kind';
  return (type.kind === 'float') === /^(float|double)$/.test(name) ? 'wider' : 'numeric';
}

/** Whether every class and enum within a type is complete before a struct begins. */
function isDeclaredBefore(type: Type, { definition }: StructType): boolean {
  return Array.from(typesWithin(type)).every(({ kind, cpp }) => {
    const entity = cpp?.kind === 'class' ? cpp.info.entity : cpp?.kind === 'enum' ? cpp.entity : undefined;
    if (kind === 'opaque') return false;
    return (
      !entity || entity.syntax.at.text === 'library' || entity.syntax.order < (definition.syntax?.order ?? 0)
    );
  });
}

class Proposer {
  private readonly settings: Settings;
  private readonly json: string;

  constructor(
    private readonly run: Run,
    private readonly program: Program,
    private readonly retyper: Retyper,
    private readonly cause: Cause,
    private readonly type: Type & { at: Place },
    /** The values that the cause is about. */
    private readonly values: Node[],
  ) {
    this.settings = run.settings;
    this.json = `nlohmann::${run.settings.tree}`;
  }

  proposals(): Proposal[] {
    const {
      type,
      cause,
      values,
      run: { tree },
    } = this;
    switch (cause.kind) {
      case 'wrapped':
      case 'truncated':
      case 'rounded':
      case 'overflowed':
      case 'undefined':
        return type.kind === 'struct' ? this.missingKey(type) : this.numbers();
      case 'retyped':
        return type.kind === 'integer' || type.kind === 'float' ? this.use('bool', this.json) : [];
      case 'enum-fallback': {
        if (type.kind !== 'enum') return [];
        const areNames = values.every((node) => tree.kind(node) === ValueKind.String);
        const names = areNames ? [...new Set(values.map((node) => tree.text(node)))] : [];
        return [...(areNames ? addEnumerators(this.program, type, names) : []), ...this.use('std::string')];
      }
      case 'duplicate-dropped':
      case 'reordered':
      case 'unordered':
        return this.asVector();
      case 'element-dropped':
        if (type.kind === 'struct') return [];
        return [...this.resized(Math.max), ...this.asVector(), ...this.use(this.inferred(this.containers()))];
      case 'member-dropped':
        return type.kind === 'struct' && cause.key === undefined ? this.droppedMembers(type) : [];
      case 'throws':
        return this.exception();
      default:
        return [];
    }
  }

  private use(...names: string[]): Proposal[] {
    const { type, retyper } = this;
    return [...new Set(names)].flatMap((name) =>
      retyper.proposal(`Use ${label({ name })}`, type.at, name, reachOf(type, name)),
    );
  }

  private numbers(): Proposal[] {
    const { type, cause } = this;
    if (type.kind === 'float') return this.use('double', 'std::int64_t', 'std::uint64_t', this.json);
    if (type.kind !== 'integer') return [];
    if (cause.kind !== 'wrapped') return this.use('double', this.json);
    const ladder = type.signed ? [...SIGNED, 'std::uint64_t'] : [...UNSIGNED_LADDER, ...SIGNED];
    const isNoNarrower = (name: string): boolean => Number(/\d+/.exec(name)?.[0] ?? 32) >= type.bits;
    return this.use(...ladder.filter(isNoNarrower), this.json);
  }

  /** Keeps the element as it was typed where it can. */
  private asVector(): Proposal[] {
    const { type, settings } = this;
    const element = elementOf(type);
    if (!element || (type.kind === 'range' && type.container === C_ARRAY)) return [];
    const typed = /^[\w:\s]+<([^]*)>$/.exec(textAt(settings, type.at))?.[1] ?? element.name;
    const inner =
      type.kind === 'map'
        ? `std::pair<${typed}>`
        : lengthOf(type) === undefined
          ? typed
          : typed.slice(0, typed.lastIndexOf(','));
    const title = type.kind === 'map' ? 'Use a vector of pairs' : 'Use vector';
    // A comparator or a hash would be taken for the vector's allocator.
    const hasPolicy =
      'container' in type && (type.descending || type.hasOwnPolicy || /\b(less|hash)\s*</.test(typed));
    return [...new Set([hasPolicy ? element.name : inner, element.name])].flatMap((name) =>
      this.retyper.proposal(title, type.at, `std::vector<${name}>`, 'kind'),
    );
  }

  /** The arrays or objects that the dropped values stood in, as they were pasted. */
  private containers(): Node[] {
    if (this.cause.kind === 'throws') return this.values;
    const paths = pathsOf(this.run);
    const parents = new Set(this.values.map((node) => paths?.parentOf(node) ?? NONE));
    parents.delete(NONE);
    return [...parents];
  }

  private resized(pick: (a: number, b: number) => number): Proposal[] {
    const { type } = this;
    const sizes = this.containers().map((node) => this.run.tree.size(node));
    if (type.kind !== 'range' || !type.sizeAt || sizes.length === 0) return [];
    const size = sizes.reduce((a, b) => pick(a, b));
    // Code may index what a shorter array no longer has.
    const reach = size < (type.size ?? 0) ? 'kind' : 'numeric';
    return size > 0 ? this.retyper.proposal(`Make it ${size} long`, type.sizeAt, String(size), reach) : [];
  }

  private inferred(values: Node[], key: string = ''): string {
    const options = { ordered: this.program.dialect.ordered, narrowest: false, makesStructs: false };
    return new Inferrer(this.run.tree, options).typeFor(values, { key, depth: 0 });
  }

  /** The values of these objects, by key. */
  private entriesOf(objects: Node[]): Map<string, Node[]> {
    const { tree } = this.run;
    const entries = new Map<string, Node[]>();
    for (const object of objects.filter((node) => tree.kind(node) === ValueKind.Object))
      for (const [index, child] of tree.children(object).entries()) {
        const key = tree.text(tree.key(object, index));
        if (!entries.get(key)?.push(child)) entries.set(key, [child]);
      }
    return entries;
  }

  /** The keys that these objects have. Those of one shape are looked at once. */
  private keysIn(objects: Node[]): Set<string> {
    const { tree } = this.run;
    const byShape = new Map<KeyList, Node>();
    for (const node of objects)
      if (tree.kind(node) === ValueKind.Object) byShape.set(tree.keysOf(node), node);
    return new Set(this.entriesOf([...byShape.values()]).keys());
  }

  private newMembers(type: StructType, byKey: Map<string, Node[]>): Proposal[] {
    if (byKey.size === 0 || byKey.size > MOST_MACRO_MEMBERS) return [];
    const { source, describer } = this.program;
    const lent = (this.cause.stage === 'copy' ? structsWithin([source], describer) : [])
      .flatMap(({ definition }) => definition.members())
      .filter((member) => byKey.has(member.name) && isDeclaredBefore(member.type, type));
    const inferred = [...byKey].map(([key, values]) => ({ key, type: this.inferred(values, key) }));
    const fieldsOf = (ifAbsent: Field['ifAbsent'], borrows: boolean): Omit<Field, 'name'>[] =>
      inferred.map(({ key, type: own }) => {
        const known = borrows ? lent.find(({ name }) => name === key) : undefined;
        return { key, ifAbsent, type: known?.type.name ?? own };
      });
    const variants = [
      ...(lent.length > 0 ? [fieldsOf(undefined, true)] : []),
      fieldsOf(undefined, false),
      fieldsOf('default', false),
    ];
    return variants.flatMap((fields) => addMembers(this.program, type, fields));
  }

  /** Nothing if the data has an old key too, in an object that looks like this struct. */
  private renaming(type: StructType, read: Set<string>, renames: Map<string, string>): Proposal[] {
    const { tree } = this.run;
    const oldKeys = Array.from(renames.keys(), (key) => tree.keys.ofText(key));
    for (let node = 0; node < tree.inputCount; node++) {
      if (tree.kind(node) !== ValueKind.Object || oldKeys.every((key) => tree.find(node, key) === NONE))
        continue;
      const keys = [...this.entriesOf([node]).keys()];
      if (2 * keys.filter((key) => read.has(key)).length > keys.length) return [];
    }
    return renameKeys(this.settings, type, renames);
  }

  private droppedMembers(type: StructType): Proposal[] {
    const paths = pathsOf(this.run);
    const byKey = new Map<string, Node[]>();
    for (const node of this.values) {
      const key = paths?.tokenOf(node) ?? '';
      if (!byKey.get(key)?.push(node)) byKey.set(key, [node]);
    }
    const read = keysRead(this.settings, type);
    const renames = likelyRenames(read, this.keysIn(this.containers()));
    const renamed = [...renames.values()].flatMap((key) => byKey.get(key) ?? []);
    const renaming = renamed.length > 0 ? this.renaming(type, read, renames) : [];
    return [
      ...renaming.map((proposal) => ({ ...proposal, mends: renamed })),
      ...this.newMembers(type, new Map([...byKey].filter(([key]) => !read.has(key)))),
    ];
  }

  private missingKey(type: StructType): Proposal[] {
    const {
      cause: { key },
      settings,
      program,
    } = this;
    if (key === undefined) return [];
    const [read, entries] = [keysRead(settings, type), this.entriesOf(this.values)];
    const renames = likelyRenames(read, new Set(entries.keys()));
    // A default would silence the error, and drop the data.
    if (renames.has(key))
      return this.renaming(type, read, new Map([[key, renames.get(key) ?? key], ...renames]));
    const readsNothing = entries.size > 0 && [...entries.keys()].every((each) => !read.has(each));
    if (!readsNothing) return withDefault(program, type, key);
    return renames.size > 0 ? [] : this.newMembers(type, entries);
  }

  private exception(): Proposal[] {
    const { type, cause, values, settings } = this;
    const { tree } = this.run;
    if (type.kind === 'struct' && cause.key !== undefined) return this.missingKey(type);
    const areNull = values.every((node) => tree.kind(node) === ValueKind.Null);
    const optional = `std::optional<${textAt(settings, type.at)}>`;
    // What code throws may be about any part of the value, and is no reason to do without the struct.
    if (type.kind === 'struct' && type.definition.runsCode()) return areNull ? this.use(optional) : [];
    if (cause.what?.includes('out_of_range.401'))
      return [...this.resized(Math.min), ...this.asVector(), ...this.use(this.inferred(values))];
    return this.use(areNull ? optional : this.inferred(values), this.json);
  }
}

export function proposalsFor(run: Run, cause: Cause, values: Node[]): Proposal[] {
  const { program, settings } = run;
  const keepOrder: Proposal[] =
    cause.kind === 'reordered' && settings.tree === 'json'
      ? [{ title: 'Use ordered_json', edits: [], options: { tree: 'ordered_json' } }]
      : [];
  if (!program || !cause.type) return keepOrder;
  const retyper = new Retyper(program);
  // Code reads the type that it names, and the member is the place to change.
  const assignment = cause.type.kind === 'struct' ? undefined : retyper.assignmentAt(cause.place);
  const declared =
    assignment && Array.from(typesWithin(assignment.member.type)).filter(({ id }) => id === cause.type?.id);
  if (assignment && !declared?.length) return [retyper.readAsDeclared(assignment), ...keepOrder];
  const types = (declared ?? [cause.type]).flatMap((type) => (type.at ? { ...type, at: type.at } : []));
  return [
    ...types.flatMap((type) => new Proposer(run, program, retyper, cause, type, values).proposals()),
    ...keepOrder,
  ];
}
