// The whole of the user's C++ as the model compiles it. A copy looks only at what it runs, and an edit can break the rest.
import { type Settings, textOf } from '../../copy/request.ts';
import { cppTypeOf } from '../../copy/units.ts';
import { definitionOf } from '../../cpp/meaning/definitions.ts';
import type {
  Callable,
  ClassEntity,
  ClassType,
  Entity,
  Routine,
  Scope,
  Unit,
} from '../../cpp/meaning/entities.ts';
import { headOf, plainCallable } from '../../cpp/meaning/functions.ts';
import { fieldDefault } from '../../cpp/meaning/initialise.ts';
import { layoutOf } from '../../cpp/meaning/lookup.ts';
import { reachedFrom } from '../../cpp/meaning/reach.ts';
import { declareLocal, routineOf, scratchScope } from '../../cpp/meaning/scopes.ts';
import { plainClass } from '../../cpp/meaning/templates.ts';
import { bare } from '../../cpp/meaning/types.ts';
import { initialiserOf, staticVariable } from '../../cpp/meaning/variables.ts';
import { wordsOf } from '../../cpp/preprocess/tokens.ts';
import { type Place, Rejection, attempt, unlessRejected } from '../../cpp/rejection.ts';
import { type Declaration, type FunctionSyntax, lastPart } from '../../cpp/syntax/tree.ts';
import { findConversion, jsonType } from '../../library/json/conversions.ts';
import { readUnit } from '../../library/unit.ts';
import { jsonOfInitialiser } from './literals.ts';
import { type UseListener, classNameOf, findUses, memberKey } from './uses.ts';

const isByLibraryMacro = ({ via }: FunctionSyntax): boolean => via?.name.startsWith('NLOHMANN_') ?? false;

export class Header {
  /** How much does not compile or cannot be modelled, by names that an edit leaves as they are. */
  readonly flaws = new Map<string, number>();
  /** Every member, by its `memberKey`. */
  readonly members = new Set<string>();
  /** The members that code does more with than convert them. */
  readonly used = new Set<string>();
  /** The words of code that could not be typed. */
  readonly unseen = new Set<string>();
  /** The words of static assertions. */
  readonly asserted = new Set<string>();
  readonly unit: Unit;
  private readonly roots: Routine[] = [];
  private readonly bodies = new Set<FunctionSyntax>();
  /** Functions that can name a member only through an object. */
  private readonly outsiders = new Set<FunctionSyntax>();
  private readonly templates: ClassEntity[] = [];
  private readonly relevance = new Map<string, boolean>();

  /** Of a project, only the files that hold one of the `words` are looked at. Throws if the text cannot be read. */
  constructor(
    private readonly settings: Settings,
    private readonly words: readonly string[],
  ) {
    // A unit of its own, since typing all of one reads more files and adds assumptions.
    const unit = (this.unit = readUnit(settings));
    for (const name of ['source', 'target'] as const) attempt(() => cppTypeOf(unit, settings[name], name));
    this.visitScope(unit.global);
    for (const { instances } of this.templates)
      for (const { type } of [...instances.values()]) this.visitClass(type);
    this.check('code', () => this.visitCode());
    for (const { words: inner } of unit.unread) this.flaw('unread', inner);
    let isAsserting = false;
    for (const { text } of unit.preprocessor.tokens(({ words: own }) => own.includes('static_assert'))) {
      isAsserting = text === 'static_assert' || (isAsserting && text !== ';');
      if (isAsserting) this.asserted.add(text);
    }
  }

  /** Whether something is wrong here that is not wrong in `earlier`. */
  isWorseThan(earlier: Header): boolean {
    return (
      [...this.flaws].some(([name, count]) => count > (earlier.flaws.get(name) ?? 0)) ||
      [...earlier.members].some((member) => !this.members.has(member))
    );
  }

  private flaw(name: string, words: Iterable<string> = []): void {
    this.flaws.set(name, (this.flaws.get(name) ?? 0) + 1);
    for (const word of words) this.unseen.add(word);
  }

  private check(name: string, work: () => unknown): void {
    if (attempt(work) instanceof Rejection) this.flaw(name);
  }

  private matters(at: Place): boolean {
    if (at.file === undefined) return at.text !== 'library';
    if (!this.relevance.has(at.file))
      this.relevance.set(
        at.file,
        this.words.some((word) => textOf(this.settings, at).includes(word)),
      );
    return this.relevance.get(at.file) === true;
  }

  private listener(name: string): UseListener {
    return {
      used: (field) => this.used.add(memberKey(field)),
      narrowed: ({ at }, isListed) => {
        const ahead = textOf(this.settings, at).slice(Math.max(0, at.start - 40), at.start);
        if (isListed || ahead.trimEnd().endsWith('{')) this.flaw(`narrowing in ${name}`);
      },
    };
  }

  private visitScope(scope: Scope): void {
    for (const [name, entities] of [...scope.names])
      for (const entity of [...entities]) {
        if (entity.is === 'namespace' && entity.scope.parent === scope) this.visitScope(entity.scope);
        else if (entity.is === 'class' && entity.syntax.at.text === 'library')
          this.noteSpecialisations(entity);
        else if ('syntax' in entity && this.matters(entity.syntax.at))
          this.check(name, () => this.visit(entity));
      }
  }

  private visit(entity: Entity): void {
    if (entity.is === 'class') {
      for (const { syntax } of [entity, ...entity.specialisations]) this.noteBodies(syntax);
      if (entity.syntax.heads.length > 0) this.templates.push(entity);
      else if (entity.syntax.body) this.visitClass(plainClass(entity));
    } else if (entity.is === 'function') {
      const callee =
        headOf(entity) || entity.scope.isTemplated || entity.syntax.special
          ? undefined
          : plainCallable(entity);
      if (callee) this.roots.push(this.unit.rules.body(callee).routine);
    } else if (entity.is === 'variable' && entity.syntax.heads.length === 0 && !entity.scope.isTemplated) {
      const variable = staticVariable(entity, undefined, entity.scope);
      const { routine, code } = initialiserOf(variable);
      this.roots.push(routine);
      findUses(code, this.listener(variable.name));
    }
  }

  /** Those of std::hash or adl_serializer are typed if something calls them. */
  private noteSpecialisations({ specialisations }: ClassEntity): void {
    for (const { syntax } of specialisations)
      for (const member of this.matters(syntax.at)
        ? (unlessRejected(() => syntax.body?.members()) ?? [])
        : [])
        if (member.form === 'function') this.outsiders.add(member);
  }

  private noteBodies(syntax: Declaration): void {
    if (syntax.form === 'function') this.bodies.add(syntax);
    if (syntax.form === 'class') for (const member of syntax.body?.members() ?? []) this.noteBodies(member);
  }

  private visitClass(type: ClassType): void {
    const name = classNameOf(type);
    const layout = unlessRejected(() => layoutOf(type));
    if (!layout) return this.flaw(name);
    for (const { words } of layout.unread) this.flaw(`unread in ${name}`, words);
    const scope = scratchScope(layout.scope);
    declareLocal(scope, 'this', type);
    this.roots.push(routineOf(scope));
    for (const field of layout.fields) {
      this.members.add(memberKey(field));
      this.check(memberKey(field), () => {
        const code = field.type() && field.syntax.initialiser && fieldDefault(field, scope, true);
        if (code?.op === 'unknown') throw code.rejection;
        findUses(code, this.listener(memberKey(field)));
      });
    }
    this.visitScope(layout.scope);
    const { constructors, conversions, destructor, friends } = layout;
    for (const entity of [...constructors, ...conversions, destructor ?? [], ...friends.values()].flat())
      this.check(name, () => this.visit(entity));
    const json = jsonType(this.unit, this.settings.tree === 'ordered_json');
    for (const direction of ['reading', 'writing'] as const) {
      const found = unlessRejected(() => findConversion(direction, type, json, this.unit.std));
      if (typeof found === 'object') this.roots.push(this.unit.rules.body(found.callee).routine);
    }
  }

  private visitCode(): void {
    const typed = new Set<FunctionSyntax>();
    const untyped = new Set<FunctionSyntax>();
    for (const { callable, errors, obstacles } of reachedFrom(this.roots).routines) {
      if (!callable || callable.syntax.at.text === 'library') continue;
      const last = callable.parameters.at(-1);
      const subject = last && bare(last);
      const name = `${callable.name}(${subject?.kind === 'class' && callable.name.endsWith('_json') ? classNameOf(subject) : ''})`;
      errors.forEach(() => this.flaw(`error in ${name}`));
      obstacles.forEach(() => this.flaw(`obstacle in ${name}`));
      const syntax = unlessRejected(() => definitionOf(callable))?.syntax;
      if (!syntax?.body) continue;
      (errors.length + obstacles.length > 0 ? untyped : typed).add(syntax);
      if (!isByLibraryMacro(syntax)) this.visitBody(callable, syntax, name);
    }
    for (const { syntax } of [...this.unit.definitions.values()].flat())
      if (syntax.form === 'function')
        (syntax.name.parts.length === 1 ? this.outsiders : this.bodies).add(syntax);
    for (const syntax of new Set([...this.bodies, ...this.outsiders, ...untyped]))
      if (untyped.has(syntax) || !typed.has(syntax)) this.noteUnseen(syntax);
  }

  private noteUnseen(syntax: FunctionSyntax): void {
    if (isByLibraryMacro(syntax) || !this.matters(syntax.at)) return;
    const tokens = syntax.body?.tokens ?? [];
    const mayBeMembers = this.outsiders.has(syntax)
      ? tokens.filter(({ gap }, index) => gap ?? /^(\.|->|::)$/.test(tokens[index - 1]?.text ?? ''))
      : tokens;
    for (const word of wordsOf(mayBeMembers)) this.unseen.add(word);
  }

  private visitBody(callable: Callable, syntax: FunctionSyntax, name: string): void {
    const { step, parts = [], delegate } = this.unit.rules.body(callable);
    findUses([step, parts, delegate], this.listener(name));
    for (const part of parts) if (part.op === 'unknown') this.flaw(`initialiser in ${name}`);
    if (!callable.self || syntax.role !== 'constructor') return;
    // A literal changes with its member.
    for (const { name: member, initialiser } of unlessRejected(() => syntax.body?.parse())?.initialisers ??
      [])
      if (jsonOfInitialiser(initialiser) === undefined)
        this.used.add(`${classNameOf(callable.self)}::${lastPart(member).name}`);
  }
}
