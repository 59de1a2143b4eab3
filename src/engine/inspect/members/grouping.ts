// Gathers findings by the member that they are about. A finding costs a few look-ups here, and no text.
import type { FindingLog, Tally } from '../../copy/findings.ts';
import { KINDS, isOrderOnly } from '../../copy/kinds.ts';
import type { Run } from '../../copy/run.ts';
import { NONE, isNumber } from '../../json/kinds.ts';
import { label } from '../../model/types.ts';
import { isCounted, legOf } from '../counts.ts';
import { Extremes } from './extremes.ts';
import type { Pattern, Patterns } from './patterns.ts';
import type { Side, Slot } from './slots.ts';

export const FEW_FINDINGS = 3;

/** The findings of one cause at one member. */
export class MemberGroup {
  count = 0;
  /** The indices in the log of its first few findings. */
  readonly firsts: number[] = [];
  /** How many of them each pattern has. A pattern may come once for each of several causes that read alike. */
  readonly shares: { pattern: Pattern; count: number }[] = [];
  /** Of the numbers that they are about, as they were before. */
  readonly extremes = new Extremes();
  /** Each is about a number, and that is still the pasted one. */
  arePastedNumbers = true;
  /** Each is about a whole number. */
  areWhole = true;

  constructor(
    readonly cause: Tally,
    /** As in `Row::id`; for dropped keys, the struct that drops them. */
    readonly member: string | undefined,
  ) {}
}

interface Cell {
  pattern: Pattern;
  group: MemberGroup;
  count: number;
}

const KIND_ORDER: readonly string[] = Object.keys(KINDS);

function memberOf(run: Run, cause: Tally, slotOf: (side: Side) => Slot | undefined): string | undefined {
  const { kind, type, key } = cause;
  const leg = legOf(run, cause);
  if (leg === 'parse' || leg === 'step') return undefined;
  const slot = slotOf(leg === 'copy' ? 'target' : 'source');
  const struct = type?.kind === 'struct' ? label(type) : undefined;
  if (struct && key !== undefined && kind !== 'throws' && kind !== 'undefined') return `${struct}::${key}`;
  if (struct && (key !== undefined || kind === 'member-dropped')) return struct;
  return slot?.member ?? struct;
}

/** Findings with the same identity share a group. */
function identityOf(cause: Tally, member: string | undefined, pattern: Pattern): string {
  const { kind, stage, reason, place } = cause;
  if (isOrderOnly(kind)) return reason;
  const where = member ?? (kind === 'member-dropped' ? pattern.parent?.id : pattern.id);
  return [kind, stage, reason, place?.file, place?.start, where].join('|');
}

export class Grouping {
  /** Problems in the library's order of work; findings with the most serious kind first. */
  readonly groups: MemberGroup[];
  private readonly cells: Map<Pattern, Cell>[];
  /** By cause. The next finding most likely has the same pattern. */
  private readonly latest: (Cell | undefined)[] = [];
  private readonly known = new Map<string, MemberGroup>();

  constructor(
    private readonly run: Run,
    private readonly log: FindingLog,
    private readonly patterns: Patterns,
  ) {
    this.cells = log.causes.map(() => new Map());
    for (let index = 0; index < log.length; index++) this.take(index);
    this.groups = [...this.known.values()];
    if (log === run.ledger.findings)
      this.groups = this.groups
        .filter(({ cause }) => isCounted(cause))
        .sort((a, b) => KIND_ORDER.indexOf(a.cause.kind) - KIND_ORDER.indexOf(b.cause.kind));
  }

  /** The indices in the log of a group's findings. */
  findingsOf(group: MemberGroup): Int32Array {
    const indices = new Int32Array(group.count);
    for (let index = group.firsts[0], found = 0; found < indices.length; index++)
      if (this.cellOf(index).group === group) indices[found++] = index;
    return indices;
  }

  private take(index: number): void {
    const { tree } = this.run;
    const cell = this.cellOf(index);
    const { group } = cell;
    const before = this.log.before(index);
    cell.count++;
    if (group.count++ < FEW_FINDINGS) group.firsts.push(index);
    if (before === NONE || !isNumber(tree.kind(before))) {
      group.arePastedNumbers = false;
      return;
    }
    const [value, origin] = [tree.number(before), tree.origin(before)];
    group.extremes.add(tree, before);
    group.areWhole &&= Number.isInteger(value);
    group.arePastedNumbers &&= isNumber(tree.kind(origin)) && tree.number(origin) === value;
  }

  private cellOf(index: number): Cell {
    const cause = this.log.cause(index);
    const pattern = this.patterns.of(this.log.subject(index));
    const latest = this.latest[cause.id];
    if (latest?.pattern === pattern) return latest;
    return (this.latest[cause.id] = this.cells[cause.id].get(pattern) ?? this.addCell(cause, pattern, index));
  }

  private addCell(cause: Tally, pattern: Pattern, index: number): Cell {
    const member = memberOf(this.run, cause, (side) => this.patterns.slotOf(this.log.subject(index), side));
    const identity = identityOf(cause, member, pattern);
    const group = this.known.get(identity) ?? new MemberGroup(cause, member);
    const cell = { pattern, group, count: 0 };
    this.known.set(identity, group);
    this.cells[cause.id].set(pattern, cell);
    group.shares.push(cell);
    return cell;
  }
}
