// A new type in one place, with all that has to change with it: initialisers, get<T>() and the defaults of value().
import type { Program } from '../../copy/compile.ts';
import { textOf } from '../../copy/request.ts';
import { definitionOf } from '../../cpp/meaning/definitions.ts';
import type { Argument, Field } from '../../cpp/meaning/entities.ts';
import { plainCallable } from '../../cpp/meaning/functions.ts';
import { layoutOf } from '../../cpp/meaning/lookup.ts';
import { type Place, unlessRejected } from '../../cpp/rejection.ts';
import { type Initialiser, type TypeSyntax, lastPart } from '../../cpp/syntax/tree.ts';
import { type Member, type StructType, label } from '../../model/types.ts';
import { Defaults } from '../defaults.ts';
import { endsOf, handWritten, simpleNameOf, structsWithin } from './classes.ts';
import {
  type Edit,
  type Proposal,
  type Reach,
  after,
  encloses,
  isInTypes,
  isSamePlace,
  textAt,
} from './edit.ts';
import { gistOf, isNumberType, jsonOfInitialiser, jsonOfLiteral, literalFor } from './literals.ts';
import { classNameOf } from './uses.ts';

interface Owned {
  owner: StructType;
  member: Member;
}

/** `x.member = j.at(…).get<operand>();` or `x.member = j.value(…, operand);` */
export interface Assignment extends Owned {
  statement: Place;
  call: 'get' | 'value';
  operand: Place;
}

function holds(type: Argument, at: Place): boolean {
  if (isSamePlace(at, type.at)) return true;
  if (type.kind === 'array') return holds(type.element, at) || isSamePlace(at, type.extent?.at);
  return type.kind === 'class' && type.args.some((each) => holds(each, at));
}

const baseOf = (type: TypeSyntax): TypeSyntax => (type.form === 'array' ? baseOf(type.element) : type);
/** Where the type of a member is spelled. */
const spelledAt = ({ syntax }: Field): Place => baseOf(syntax.type).at;

function constructorInitialisers({ owner, name }: Field): Initialiser[] {
  return layoutOf(owner).constructors.flatMap((entity) => {
    const body = unlessRejected(() => {
      const callee = entity.syntax.body || entity.syntax.heads.length > 0 ? undefined : plainCallable(entity);
      return ((callee && definitionOf(callee)) ?? entity).syntax.body?.parse();
    });
    return (
      body?.initialisers.flatMap((each) => (lastPart(each.name).name === name ? each.initialiser : [])) ?? []
    );
  });
}

/** The default of value(), which decides the type that is read. */
function fallbackFor(text: string, type: string): string | undefined {
  const json = jsonOfLiteral(text);
  const literal = json === undefined ? undefined : literalFor(json, type);
  if (literal !== undefined) return /^(bool|int|double)$/.test(type) ? literal : `${type}(${literal})`;
  if (/^([\w:]+(<.*>)?(\{\}|\(\))|"")$/.test(text) && !type.includes(' ')) return `${type}{}`;
  return /^(std::string|bool)$/.test(type) ? undefined : `static_cast<${type}>(${text})`;
}

export class Retyper {
  private readonly members: Owned[];
  private readonly defaults: Defaults;

  constructor(private readonly program: Program) {
    this.defaults = new Defaults(program);
    this.members = structsWithin([program.source, program.target], program.describer).flatMap((owner) =>
      owner.definition.members().map((member) => ({ owner, member })),
    );
  }

  /** The statement of a from_json that assigns a member at this place. */
  assignmentAt(at: Place | undefined): Assignment | undefined {
    return this.members
      .filter(({ owner }) => {
        const body = handWritten(owner, 'reading')?.body;
        return body && encloses(body, at);
      })
      .flatMap((owned) => this.assignments(owned))
      .find(({ statement }) => encloses(statement, at));
  }

  /** Reads a member as its own type, where a narrower one stood in between. */
  readAsDeclared(assignment: Assignment): Proposal {
    const { member, owner } = assignment;
    return {
      title: `Read ${member.name} as ${label(member.type)}`,
      edits: this.assignmentEdit(assignment, member.type.name),
      classes: [simpleNameOf(owner)],
    };
  }

  /** Puts `text` in the place of a type or a size. Nothing if an initialiser cannot follow. */
  proposal(title: string, place: Place, text: string, reach: Reach): Proposal[] {
    const { source, target } = this.program;
    const holders = this.members.filter(({ member }) =>
      unlessRejected(() => holds(member.field.type(), place)),
    );
    const isWithinTypes = isInTypes(place) || [source, target].some(({ cpp }) => cpp && holds(cpp, place));
    // That leaves a parameter or a local, and the code around it was written for its type.
    if (reach === 'kind' && holders.length === 0 && !isWithinTypes) return [];
    const isBehindAlias = holders.some(({ member: { field } }) => this.isBehindAlias(field, place));
    if (reach !== 'kind' || !isBehindAlias)
      return this.edited(title, { at: place, text }, reach, holders, place);
    // An alias may serve any code, so only members that are of that very type leave it.
    return holders
      .filter(({ member }) => isSamePlace(place, member.type.at))
      .flatMap(({ member }) => {
        const at = spelledAt(member.field);
        const sharers = holders.filter((each) => isSamePlace(at, spelledAt(each.member.field)));
        return this.edited(title, { at, text }, reach, sharers, place);
      });
  }

  private isBehindAlias(field: Field, place: Place): boolean {
    const isOwn = encloses(spelledAt(field), place) || encloses(field.syntax.type.at, place);
    return !isOwn && !field.scope.isTemplated;
  }

  private edited(title: string, edit: Edit, reach: Reach, holders: Owned[], old: Place): Proposal[] {
    const edits = [edit];
    for (const owned of holders) {
      const { field, type } = owned.member;
      if (field.scope.isTemplated && !encloses(spelledAt(field), edit.at)) continue;
      const newType = this.newSpelling(field, edit);
      const isWrapped = edit.text === `std::optional<${textAt(this.program.settings, old)}>`;
      const isWhole = isSamePlace(old, type.at) && field.syntax.type.form !== 'array';
      const changed =
        reach === 'kind'
          ? isWrapped
            ? []
            : this.newInitialisers(owned, newType, isWhole)
          : this.widenedLiteral(field, edit.text);
      if (!changed) return [];
      edits.push(
        ...changed,
        ...this.assignments(owned).flatMap((each) => this.assignmentEdit(each, newType)),
      );
    }
    const members = holders.map(({ member: { field } }) => ({
      owner: classNameOf(field.owner),
      name: field.name,
    }));
    const classes = [...new Set(members.map(({ owner }) => owner))];
    return [{ title, edits, classes, retyped: members.length > 0 ? { reach, members } : undefined }];
  }

  private newSpelling(field: Field, { at, text }: Edit): string {
    const whole = spelledAt(field);
    const old = textAt(this.program.settings, whole);
    return encloses(whole, at)
      ? old.slice(0, at.start - whole.start) + text + old.slice(at.end - whole.start)
      : old;
  }

  /** `0.1f` is not the 0.1 that a double can hold. */
  private widenedLiteral({ syntax: { initialiser } }: Field, type: string): Edit[] {
    if (!initialiser || type !== 'double' || !jsonOfInitialiser(initialiser)) return [];
    const old = textAt(this.program.settings, initialiser.at);
    const text = old.replace(/(?<=[\d.])f\b/i, '');
    return text === old ? [] : [{ at: initialiser.at, text }];
  }

  /** Undefined if the new type cannot say what one of them says. */
  private newInitialisers({ owner, member }: Owned, type: string, isWhole: boolean): Edit[] | undefined {
    const { settings } = this.program;
    const { field } = member;
    const edits: Edit[] = [];
    for (const initialiser of constructorInitialisers(field)) {
      const json = jsonOfInitialiser(initialiser);
      if (!json) continue;
      const literal = isWhole
        ? (literalFor(json, type) ?? (gistOf(json) === '' ? '' : undefined))
        : undefined;
      if (literal === undefined || !/^[({]/.test(textAt(settings, initialiser.at))) return undefined;
      edits.push({ at: initialiser.at, text: `(${literal})` });
    }
    const { initialiser } = field.syntax;
    if (!initialiser) {
      const end = endsOf(settings, field)?.declarator;
      const needsBraces = end && (isNumberType(type) || type === 'bool');
      return needsBraces ? [...edits, { at: after(end), text: '{}' }] : edits;
    }
    const found = this.defaults.of(owner, member);
    const json =
      (isWhole && jsonOfInitialiser(initialiser)) || (found.state === 'known' ? found.json : undefined);
    if (json === undefined) return undefined;
    const isBlank = gistOf(json) === '';
    if (isBlank && jsonOfInitialiser(initialiser) === '') return edits;
    const literal = isWhole ? literalFor(json, type) : undefined;
    // What is left as it stands may still suit the new type, as the braces of an array suit a vector.
    if (literal === undefined && !isBlank) return edits;
    if (!/^[={]/.test(textAt(settings, initialiser.at))) return undefined;
    const start = textOf(settings, initialiser.at)
      .slice(0, initialiser.at.start)
      .replace(/[ \t]+$/, '').length;
    return [
      ...edits,
      { at: { ...initialiser.at, start }, text: literal === undefined ? '{}' : ` = ${literal}` },
    ];
  }

  private assignments({ owner, member }: Owned): Assignment[] {
    const reading = handWritten(owner, 'reading');
    if (!reading || !/^\w+$/.test(reading.subject + member.name)) return [];
    const pattern = new RegExp(
      String.raw`\b${reading.subject}\.${member.name}\s*=(?:[^;=]*?\bget\s*<([^;()]+)>\s*\(|\s*\w+\.value\s*\(\s*"(?:[^"\\]|\\.)*"\s*,\s*([^;]+?))\s*\)\s*;`,
      'dg',
    );
    const { body } = reading;
    const placed = ([start, end]: [number, number]): Place => ({
      ...body,
      start: body.start + start,
      end: body.start + end,
    });
    return [...textAt(this.program.settings, body).matchAll(pattern)].flatMap(
      ({ indices: [whole, type, fallback] = [] }) => {
        const operand = type ?? fallback;
        return whole && operand
          ? {
              owner,
              member,
              statement: placed(whole),
              call: type ? 'get' : 'value',
              operand: placed(operand),
            }
          : [];
      },
    );
  }

  private assignmentEdit({ call, operand, member }: Assignment, type: string): Edit[] {
    const old = textAt(this.program.settings, operand);
    if (old.includes('decltype') || old.endsWith(`.${member.name}`)) return [];
    const text = call === 'get' ? type : fallbackFor(old, type);
    return text === undefined ? [] : [{ at: operand, text }];
  }
}
