// What might remove a finding or an exception, the least change first.
import type { Program } from '../../copy/compile.ts';
import type { Cause } from '../../copy/findings.ts';
import type { Settings } from '../../copy/request.ts';
import { elementOf } from '../../copy/routes/ranges-to.ts';
import { Run } from '../../copy/run.ts';
import { typesWithin } from '../../model/capabilities.ts';
import { C_ARRAY } from '../../model/containers.ts';
import { MOST_MACRO_MEMBERS } from '../../library/json/macros.ts';
import type { Place, Remedy } from '../../cpp/rejection.ts';
import { type StructType, type Type, label, lengthOf } from '../../model/types.ts';
import { type Node, ValueKind } from '../../json/kinds.ts';
import { inputPath } from '../../json/provenance.ts';
import { Inferrer } from '../infer/inferrer.ts';
import { memberName } from '../infer/names.ts';
import type { Field } from '../infer/struct-text.ts';
import { type Proposal, textAt } from './edit.ts';
import { addMembers, withDefault } from './structs.ts';

const SIGNED = ['std::int16_t', 'int', 'std::int64_t'];
const UNSIGNED_LADDER = ['std::uint16_t', 'std::uint32_t', 'std::uint64_t'];

class Proposer {
  private readonly settings: Settings;
  private readonly json: string;

  constructor(
    private readonly run: Run,
    private readonly program: Program,
    private readonly cause: Cause,
    private readonly type: Type & { at: Place },
    /** The values that the cause is about. */
    private readonly values: Node[],
  ) {
    this.settings = run.settings;
    this.json = `nlohmann::${run.settings.tree}`;
  }

  proposals(): Proposal[] {
    const { type, cause } = this;
    switch (cause.kind) {
      case 'wrapped':
      case 'truncated':
      case 'rounded':
      case 'overflowed':
      case 'undefined':
        return type.kind === 'struct' ? withDefault(this.program, type, cause.key) : this.numbers();
      case 'retyped':
        return type.kind === 'integer' || type.kind === 'float' ? this.use('bool', this.json) : [];
      case 'enum-fallback':
        return this.use('std::string');
      case 'duplicate-dropped':
      case 'reordered':
      case 'unordered':
        return this.asVector();
      case 'element-dropped':
        return [...this.resized(Math.max), ...this.asVector(), ...this.use(this.inferred(this.containers()))];
      case 'member-dropped':
        return type.kind === 'struct' && cause.key === undefined ? this.members(type) : [];
      case 'throws':
        return this.exception();
      default:
        return [];
    }
  }

  private use(...names: string[]): Proposal[] {
    return names.map((name) => ({
      title: `Use ${label({ name })}`,
      edits: [{ at: this.type.at, text: name }],
      options: name.includes('optional<') ? { optionalAdapter: true } : undefined,
    }));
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
    return [inner, element.name].map((name) => ({
      title,
      edits: [{ at: type.at, text: `std::vector<${name}>` }],
    }));
  }

  /** The arrays that the dropped elements stood in, as they were pasted. */
  private containers(): Node[] {
    const { tree, views } = this.run;
    if (this.cause.kind === 'throws') return this.values;
    return [
      ...new Set(
        this.values.flatMap((node) => inputPath(tree, views.input ?? node, node).at(-1)?.container ?? []),
      ),
    ];
  }

  private resized(pick: (a: number, b: number) => number): Proposal[] {
    const { type } = this;
    const sizes = this.containers().map((node) => this.run.tree.size(node));
    if (type.kind !== 'range' || !type.sizeAt || sizes.length === 0) return [];
    const size = sizes.reduce((a, b) => pick(a, b));
    return size > 0
      ? [{ title: `Make it ${size} long`, edits: [{ at: type.sizeAt, text: String(size) }] }]
      : [];
  }

  private inferred(values: Node[], key: string = ''): string {
    const inferrer = new Inferrer(this.run.tree, {
      ...this.program.dialect,
      narrowest: false,
      makesStructs: false,
    });
    return inferrer.typeFor(values, { key, depth: 0 });
  }

  private members(type: StructType): Proposal[] {
    const { tree, views } = this.run;
    const byKey = new Map<string, Node[]>();
    for (const node of this.values) {
      const key = inputPath(tree, views.input ?? node, node).at(-1)?.token ?? '';
      if (byKey.size > MOST_MACRO_MEMBERS) return [];
      if (!byKey.get(key)?.push(node)) byKey.set(key, [node]);
    }
    const sourceMembers =
      this.cause.stage === 'copy'
        ? Array.from(typesWithin(this.program.source)).flatMap((each) =>
            each.kind === 'struct' ? each.definition.members() : [],
          )
        : [];
    const fieldsOf = (mayBeAbsent: boolean, isBorrowed: boolean): Field[] =>
      [...byKey].map(([key, values]) => {
        const known = isBorrowed ? sourceMembers.find(({ name }) => name === key) : undefined;
        return {
          key,
          name: memberName(key),
          ifAbsent: mayBeAbsent ? 'default' : undefined,
          type: known?.type.name ?? this.inferred(values, key),
        };
      });
    const variants = [fieldsOf(false, true), fieldsOf(false, false), fieldsOf(true, false)];
    return variants.flatMap((fields) => addMembers(this.program, type, fields));
  }

  private exception(): Proposal[] {
    const { type, cause, values, settings } = this;
    const { tree } = this.run;
    if (type.kind === 'struct' && cause.key !== undefined) return withDefault(this.program, type, cause.key);
    if (cause.what?.includes('out_of_range.401'))
      return [...this.resized(Math.min), ...this.asVector(), ...this.use(this.inferred(values))];
    if (values.some((node) => tree.kind(node) !== ValueKind.Null))
      return this.use(this.inferred(values), this.json);
    return this.use(`std::optional<${textAt(settings, type.at)}>`, this.json);
  }
}

export function proposalsFor(run: Run, cause: Cause, values: Node[]): Proposal[] {
  const { type } = cause;
  const keepOrder: Proposal[] =
    cause.kind === 'reordered' && run.settings.tree === 'json'
      ? [{ title: 'Use ordered_json', edits: [], options: { tree: 'ordered_json' } }]
      : [];
  if (!run.program || !type?.at) return keepOrder;
  return [
    ...new Proposer(run, run.program, cause, { ...type, at: type.at }, values).proposals(),
    ...keepOrder,
  ];
}

export function proposalFrom(remedy: Remedy, { defines }: Settings): Proposal {
  if (remedy.action === 'define')
    return { title: `Define ${remedy.name}`, edits: [], options: { defines: [...defines, remedy.name] } };
  if (remedy.action === 'stand-in')
    return {
      title: remedy.title,
      edits: [{ at: { text: 'declarations', start: 0, end: 0 }, text: `${remedy.text}  // A stand-in.\n` }],
    };
  if (remedy.action === 'optional-adapter')
    return { title: 'Add the optional adapter', edits: [], options: { optionalAdapter: true } };
  return { title: remedy.action === 'insert' ? remedy.title : `Use ${remedy.text}`, edits: [remedy] };
}
