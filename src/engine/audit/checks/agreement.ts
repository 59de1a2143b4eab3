// Whether to_json and from_json give each member the same key.
import { unlessRejected } from '../../cpp/rejection.ts';
import { didYouMean } from '../../cpp/suggest.ts';
import { readsOf, writesOf } from '../../model/types.ts';
import type { Trial } from '../bench.ts';
import { type Data, isSame, valueAt } from '../data.ts';
import { Draft } from '../draft.ts';
import type { Flow } from '../flow.ts';
import { type Warning, warning } from '../note.ts';
import type { Slot, Transfer } from '../slots.ts';
import { type Subject, keyName, memberIn } from '../subject.ts';

interface Move extends Transfer {
  slot: Slot;
}

/** A member that only says what kind of object this is need not be read. */
const TAG =
  /^[_@$]?(type|kind|version|jsonrpc|method|class|tag|schema|command|event|op|object)$|(type|kind|version)$/i;

const movesOf = (flow: Flow | undefined): Move[] =>
  flow?.root.all().flatMap((slot) => slot.transfers.map((transfer) => ({ ...transfer, slot }))) ?? [];
const isWithin = (inner: string, outer: string): boolean => inner === outer || inner.startsWith(`${outer}.`);
const shareMember = (a: Transfer, b: Transfer): boolean =>
  isWithin(a.member, b.member) || isWithin(b.member, a.member);
const isSameKey = (a: Move, b: Move): boolean => isSame(a.slot.path, b.slot.path);
const agree = (a: Move, b: Move): boolean => shareMember(a, b) && overlap(a.slot, b.slot);

function overlap({ path: a }: Slot, { path: b }: Slot): boolean {
  return a.every(
    (segment, index) => index >= b.length || segment === null || b[index] === null || segment === b[index],
  );
}

/** Whether code may touch a member, itself or through one around it that it uses whole. */
function touches({ mentioned, isPartial }: Flow, member: string): boolean {
  const isWhole = (outer: string): boolean => ![...mentioned].some((each) => each.startsWith(`${outer}.`));
  return (
    isPartial || [...mentioned].some((each) => each === member || (isWithin(member, each) && isWhole(each)))
  );
}

/** A run in which the member does not come back. */
function losing(subject: Subject, { slot, member }: Move): Trial | undefined {
  for (const trial of subject.variants(slot)) {
    const { first, second, written, failure } = trial;
    // Reading back stops at the first key that is missing, which may be another.
    const isMissed =
      written !== undefined &&
      (valueAt(written, subject.pathOf(slot)) === undefined ||
        failure?.message.includes(String(slot.path.findLast((key) => typeof key === 'string'))));
    if (second === undefined ? isMissed : !isSame(memberIn(first, member), memberIn(second, member)))
      return trial;
  }
  return undefined;
}

/** A run in which a value under a key that is written has no say in what is written there. */
function ignoring(subject: Subject, { slot }: Move): Trial | undefined {
  const { full, program } = subject;
  if (full?.written === undefined || slot.path.includes(null)) return undefined;
  const path = subject.pathOf(slot);
  const usual = valueAt(full.written, path);
  const type = slot.types[0] && unlessRejected(() => program.describer.describe(slot.types[0]));
  const drafted = type && new Draft(type, program.describer);
  const given = subject.valueOf(slot);
  const values: (Data | undefined)[] = [
    given,
    drafted?.data,
    ...(drafted?.othersAt([]) ?? []),
    typeof usual === 'number' ? usual + 1 : typeof usual === 'boolean' ? !usual : 'text',
  ];
  const value = values.find((each) => each !== undefined && !isSame(each, usual));
  const trial = subject.with(slot, value);
  return trial.written !== undefined && !isSame(valueAt(trial.written, path), value) ? trial : undefined;
}

function ofWrite(
  subject: Subject,
  write: Move,
  reads: Move[],
  writes: Move[],
  reading: Flow,
): Warning | undefined {
  const { member, slot } = write;
  const key = keyName(slot);
  const read = reads.find((each) => shareMember(each, write));
  const taker = reads.find((each) => isSameKey(each, write));
  const shown = (trial: Trial | undefined, ...words: Parameters<typeof warning>): Warning | undefined =>
    trial && warning(words[0], words[1], words[2], trial);
  if (read) {
    const giver = writes.find((each) => isSameKey(each, read));
    const from = keyName(read.slot);
    if (giver && taker && shareMember(giver, taker))
      return reads.indexOf(read) > reads.indexOf(taker)
        ? undefined
        : shown(
            losing(subject, read) ?? losing(subject, taker),
            'swapped',
            `${member} and ${taker.member} change places: ${from} is read into ${member}, and written from ${giver.member}.`,
            read.at,
          );
    const twin = giver && reads.find((each) => agree(each, giver));
    if (twin)
      return shown(
        ignoring(subject, write),
        'read-twice',
        `${from} is read into both ${twin.member} and ${member}, though ${member} is written as ${key}.`,
        read.at,
      );
    return shown(
      losing(subject, read),
      'key-mismatch',
      `${member} is read from ${from}, but written as ${key}.`,
      read.at,
    );
  }
  if (touches(reading, member)) return undefined;
  if (taker && reads.some((each) => shareMember(each, taker) && !isSameKey(each, taker)))
    return shown(
      ignoring(subject, write),
      'read-twice',
      `${taker.member} is read a second time, from ${key}, and ${member} is never read.`,
      taker.at,
    );
  const field = subject.fieldOf(member);
  const usual = valueAt(subject.full?.written, subject.pathOf(slot));
  const isTag = TAG.test(String(slot.segment)) && (Boolean(usual) || field?.syntax.initialiser !== undefined);
  const isChecked = !taker && reading.root.all().some((each) => isSame(each.path, slot.path));
  if (isTag || isChecked || !slot.parent || (field && unlessRejected(field.type)?.isConst)) return undefined;
  return shown(
    ignoring(subject, write),
    'never-read',
    `${member} is written as ${key}, but never read.`,
    write.at,
  );
}

function ofRead(subject: Subject, read: Move, writes: Move[], writing: Flow): Warning | undefined {
  const trial = touches(writing, read.member) ? undefined : losing(subject, read);
  const giver = writes.find((each) => isSameKey(each, read));
  const key = keyName(read.slot);
  // A key that is always written the same is a tag.
  const isTag = !giver && writing.root.all().some(({ path }) => isSame(path, read.slot.path));
  if (!trial || isTag) return undefined;
  return giver && writes.some((each) => shareMember(each, giver) && !isSameKey(each, giver))
    ? warning(
        'written-twice',
        `${giver.member} is written a second time, as ${key}, and ${read.member} is never written.`,
        giver.at,
        trial,
      )
    : warning('never-written', `${read.member} is read from ${key}, but never written.`, read.at, trial);
}

/** One warning a member. */
function firstOfEach(moves: Move[], check: (move: Move) => Warning | undefined): Warning[] {
  const found = new Map<string, Warning | undefined>();
  for (const move of moves) if (!found.get(move.member)) found.set(move.member, check(move));
  return [...found.values()].filter((each) => each !== undefined);
}

export function disagreements(subject: Subject): Warning[] {
  const { reading, writing } = subject;
  if (!reading || !writing || !subject.goesRound) return [];
  const [reads, writes] = [movesOf(reading), movesOf(writing)];
  const agreed = writes.filter((write) => reads.some((read) => agree(read, write)));
  return [
    ...firstOfEach(
      writes.filter((write) => !agreed.some((each) => shareMember(each, write))),
      (write) => ofWrite(subject, write, reads, writes, reading),
    ),
    ...firstOfEach(reads, (read) => ofRead(subject, read, writes, writing)),
  ];
}

/** `if (j.contains("colour")) j.at("color")`: the key that is checked is not the one that is read. */
export function misspeltChecks(subject: Subject): Warning[] {
  const isUsed = ({ types, children, transfers }: Slot): boolean =>
    types.length + children.size + transfers.length > 0;
  return subject.slots.flatMap((checked) => {
    const { segment, tests, parent } = checked;
    if (typeof segment !== 'string' || isUsed(checked) || !tests.has('present')) return [];
    const unchecked = [...(parent?.children ?? [])].filter(
      ([, slot]) => isUsed(slot) && !slot.tests.has('present'),
    );
    const meant = didYouMean(
      segment,
      unchecked.map(([key]) => String(key)),
    );
    const trial = meant === undefined ? undefined : subject.with(checked, undefined);
    return trial?.isRead && !isSame(trial.first, subject.full?.first)
      ? warning(
          'key-mismatch',
          `The code checks for ${keyName(checked)}, but then reads "${meant}".`,
          checked.at,
          trial,
        )
      : [];
  });
}

/** What one direction shows alone: statements that undo each other, and keys that name each other's member. */
export function slips(subject: Subject): Warning[] {
  const { type, reading, writing } = subject;
  const name = ({ member }: { member: number }): string => type.definition.members()[member].name;
  const writes = writesOf(type);
  const reads = readsOf(type).filter(({ access, isGuarded }) => access !== 'value' && !isGuarded);
  const overwritten = (writing && !reading ? writes : []).flatMap((write, index) => {
    const earlier = writes
      .slice(0, index)
      .find(({ key, member }) => key === write.key && member !== write.member);
    return earlier
      ? warning(
          'written-twice',
          `"${write.key}" is written from both ${name(earlier)} and ${name(write)}, so one is lost.`,
          write.at,
        )
      : [];
  });
  const reread = (subject.full?.isRead && !writing ? reads : []).flatMap((read, index) => {
    const earlier = reads
      .slice(0, index)
      .find(({ key, member }) => key !== read.key && member === read.member);
    return earlier && type.definition.members()[read.member].type.kind !== 'struct'
      ? warning(
          'read-twice',
          `${name(read)} is read from "${earlier.key}", and then overwritten from "${read.key}".`,
          read.at,
          subject.full,
        )
      : [];
  });
  const moves = reading && writing ? [] : movesOf(reading ?? writing);
  const direct = moves.filter(
    ({ slot }) => slot.transfers.length === 1 && slot.parent && !slot.parent.parent,
  );
  const crossed = direct.flatMap(({ slot, member, at }, index) => {
    const other = direct
      .slice(index + 1)
      .find((each) => each.slot.segment === member && each.member === slot.segment);
    const isOnly =
      other && moves.filter((each) => each.member === member || each.member === other.member).length === 2;
    return isOnly
      ? warning(
          'swapped',
          `${member} has the key ${keyName(slot)}, and ${other.member} has the key ${keyName(other.slot)}.`,
          at,
          subject.full?.isRead ? subject.full : undefined,
        )
      : [];
  });
  return [...overwritten, ...reread, ...crossed];
}
