// Turns names into types, in the light of the declarations.
import type { Library } from '../json/library.ts';
import { LIMITS, formatCount } from '../limits.ts';
import { ConversionIndex } from './conversions/index.ts';
import { defineEnum } from './enums.ts';
import { evaluateConstant } from './initials.ts';
import { type Bindings, type Context, declaredTypes, findIn, globalScope } from './lookup.ts';
import { defineRecord } from './records.ts';
import { type Place, type Rejection, compileError, notModelled } from './rejection.ts';
import { UNSIGNED_LONG, bareName } from './scalars.ts';
import { STANDARD_NAMES, cArrayOf, spellings, standardType } from './standard.ts';
import { didYouMean } from './suggest.ts';
import {
  type Entity,
  type Expression,
  type Header,
  type Name,
  type NamePart,
  type RecordSyntax,
  type Scope,
  type TemplateParameter,
  pathOf,
} from './outline/ast.ts';
import { typesTooDeep } from './outline/cursor.ts';
import type { Constant, Type } from './types.ts';

/** What a name, or its first few parts, refers to. */
export type Found =
  | { is: 'type'; type: Type }
  | { is: 'value'; constant: Constant }
  | { is: 'entity'; entity: Entity; bindings: Bindings }
  /** A path outside the declarations, such as `std::`. */
  | { is: 'outside'; path: string };

export interface ResolverOptions {
  library: Library;
  optionalAdapter: boolean;
}

/** Aliases and constants add no depth to a type, but a chain of them must end too. */
const LONGEST_CHAIN = 6 * LIMITS.typeDepth;
/** Names of the standard library that look like slips for modelled ones. */
const OUTSIDE_THE_MODEL =
  /^(any|span|void|auto|atomic|mutex|time_t|thread|flat_\w+|\w*string_view|float\d+_t|less|hash|u?int128_t)$/;

export class Resolver {
  readonly conversions: ConversionIndex;
  /** The user's classes and enums, by id, so that each is defined once and may refer to itself. */
  private readonly defined = new Map<string, Type>();
  private readonly insides = new Map<string, Context>();
  private nodes = 0;
  private depth = 0;
  private chain = 0;

  constructor(
    readonly header: Header,
    readonly options: ResolverOptions,
  ) {
    this.conversions = new ConversionIndex(this);
  }

  /** Gives the next type the whole allowance of nodes. */
  resetCount(): void {
    this.nodes = 0;
  }

  /** Guards a step that could refer back to itself. */
  follow<T>(at: Place, work: () => T): T {
    if (this.chain > LONGEST_CHAIN)
      throw notModelled('This refers to itself, or through too many others.', at);
    this.chain++;
    try {
      return work();
    } finally {
      this.chain--;
    }
  }

  count(at: Place): void {
    if (++this.nodes <= LIMITS.typeNodes) return;
    throw notModelled(
      `This type has more than ${formatCount(LIMITS.typeNodes)} parts once its aliases are expanded.`,
      at,
    );
  }

  type(expression: Expression, context: Context): Type {
    if (expression.form !== 'name') throw compileError('A type is needed here.', expression.at);
    const found = this.find(expression, context);
    if (found.is !== 'type') throw this.notAType(expression, found);
    let { type } = found;
    if (expression.isConst) type = { ...type, isConst: true };
    if (expression.indirection) {
      const name = type.name + (expression.indirection === 'pointer' ? '*' : '&');
      const rejection = notModelled(
        'Pointers and references are not modelled; hold the value itself.',
        expression.at,
      );
      type = { kind: 'opaque', name, id: name, rejection, at: expression.at };
    }
    for (const extent of expression.extents?.toReversed() ?? []) {
      type = { ...cArrayOf(type, this.size(extent, context), extent.at), at: expression.at };
    }
    return type;
  }

  find(name: Name, context: Context): Found {
    return this.follow(name.at, () => {
      let found = this.findFirst(name, context);
      for (const [index, part] of name.parts.entries()) {
        if (index > 0) found = this.findWithin(found, part);
        found = this.instantiate(found, part, name, context);
      }
      return found;
    });
  }

  /** The scope of a class, with its template parameters bound. */
  inside(type: Type): Context | undefined {
    return this.insides.get(type.id);
  }

  private findFirst({ parts: [{ name }], global }: Name, { scope, bindings }: Context): Found {
    const bound = global ? undefined : bindings.get(name);
    if (bound) return 'kind' in bound ? { is: 'type', type: bound } : { is: 'value', constant: bound };
    for (let at: Scope | undefined = global ? globalScope(scope) : scope; at; at = at.parent) {
      const entity = findIn(at, name);
      if (entity) return { is: 'entity', entity, bindings };
      const inherited = at.record && this.findInBases(at.record, name, bindings);
      if (inherited) return inherited;
    }
    return { is: 'outside', path: name };
  }

  private findInBases(record: RecordSyntax, name: string, bindings: Bindings): Found | undefined {
    for (const { type } of record.bases) {
      if (!record.scope.parent || type.parts.some((part) => part.args)) continue;
      const base = this.find(type, { scope: record.scope.parent, bindings });
      const inside = base.is === 'type' ? this.inside(base.type) : undefined;
      const entity = inside && findIn(inside.scope, name);
      if (entity) return { is: 'entity', entity, bindings: inside.bindings };
    }
    return undefined;
  }

  private findWithin(outer: Found, { name, at }: NamePart): Found {
    if (outer.is === 'outside') return { is: 'outside', path: `${outer.path}::${name}` };
    if (outer.is === 'entity' && outer.entity.is === 'namespace') {
      const entity = findIn(outer.entity.scope, name);
      const path = this.qualify(outer.entity.scope, outer.bindings) + name;
      return entity ? { ...outer, entity } : { is: 'outside', path };
    }
    if (outer.is !== 'type') throw compileError(`What stands before ${name} has no members.`, at);
    const { type } = outer;
    const value = type.kind === 'enum' ? type.enumerators.get(name) : undefined;
    if (type.kind === 'enum' && value !== undefined) return { is: 'value', constant: { type, value } };
    const inside = this.inside(type);
    const entity = inside && findIn(inside.scope, name);
    if (entity) return { is: 'entity', entity, bindings: inside.bindings };
    const inherited =
      type.kind === 'struct' && inside && this.findInBases(type.definition.syntax, name, inside.bindings);
    if (inherited) return inherited;
    if (name === 'size_type') return { is: 'type', type: UNSIGNED_LONG };
    if (type.kind === 'range' && name === 'value_type') return { is: 'type', type: type.element };
    if (type.kind === 'json' && name === 'binary_t') return { is: 'outside', path: `${type.name}::${name}` };
    const reject =
      type.kind === 'enum' || (type.kind === 'struct' && type.definition.syntax.bases.length === 0)
        ? compileError
        : notModelled;
    throw reject(`${type.name}::${name} is not known.`, at);
  }

  /** Applies a part's template arguments to what it names. */
  private instantiate(found: Found, part: NamePart, name: Name, context: Context): Found {
    if (found.is === 'outside') return this.standard(found.path, part, name.at, context) ?? found;
    if (found.is !== 'entity') return found;
    const { entity, bindings } = found;
    switch (entity.is) {
      case 'import': {
        const parts = entity.name.parts;
        // `using std::vector;` names a template whose arguments come from where it is used.
        const outer =
          parts.length > 1
            ? this.find({ ...entity.name, parts: parts.slice(0, -1) }, { scope: entity.scope, bindings })
            : undefined;
        const scope = entity.scope.parent ?? entity.scope;
        const target = outer
          ? this.findWithin(outer, parts[parts.length - 1])
          : this.findFirst(entity.name, { scope, bindings });
        return this.follow(part.at, () => this.instantiate(target, part, name, context));
      }
      case 'alias': {
        const inner = {
          scope: entity.scope,
          bindings: this.bind(entity.parameters, part, context, entity.scope, bindings),
        };
        return { is: 'type', type: this.type(entity.type, inner) };
      }
      case 'record': {
        this.count(name.at);
        const isOwnName = !part.args && entity.parameters?.every((each) => context.bindings.has(each.name));
        const bound = isOwnName
          ? context.bindings
          : this.bind(entity.parameters, part, context, entity.scope, bindings);
        return { is: 'type', type: { ...this.record(entity, bound), at: name.at } };
      }
      case 'enum':
        this.count(name.at);
        return { is: 'type', type: { ...this.enumeration(entity, bindings), at: name.at } };
      case 'enumerator':
        return this.findWithin({ is: 'type', type: this.enumeration(entity.owner, bindings) }, part);
      case 'unmodelled':
        throw notModelled(`${part.name} ${entity.reason}, so it is not modelled.`, name.at);
      default:
        return found;
    }
  }

  private standard(path: string, part: NamePart, at: Place, context: Context): Found | undefined {
    const name = bareName(path);
    const type = standardType(name, {
      list: part.args,
      type: (argument) => this.argument(argument, context),
      size: (argument) => this.size(argument, context),
      hasOptionalAdapter: name === 'optional' && this.conversions.hasOptionalAdapter(),
      at,
    });
    if (!type) return undefined;
    this.count(at);
    this.conversions.rejectOverriding(name, type);
    return { is: 'type', type: { ...type, at } };
  }

  private argument(expression: Expression, context: Context): Type {
    if (this.depth >= LIMITS.typeDepth) throw typesTooDeep(expression.at);
    this.depth++;
    try {
      return this.type(expression, context);
    } finally {
      this.depth--;
    }
  }

  private size(expression: Expression, context: Context): number {
    const { value } = evaluateConstant(this, expression, context);
    if (typeof value !== 'bigint' || value < 0n)
      throw compileError('A size must be a whole number, not negative.', expression.at);
    if (value >= 2n ** 53n) throw compileError('This size is too large for any array.', expression.at);
    return Number(value);
  }

  private bind(
    parameters: TemplateParameter[] | undefined,
    part: NamePart,
    use: Context,
    scope: Scope,
    outer: Bindings,
  ): Bindings {
    if (!parameters && !part.args) return outer;
    if (!parameters) throw compileError(`${part.name} takes no template arguments.`, part.at);
    const { args } = part;
    const needed = parameters.filter(({ fallback }) => !fallback).length;
    if (!args || args.length < needed || args.length > parameters.length) {
      throw compileError(
        `${part.name} takes these template arguments: <${parameters.map(({ name }) => name).join(', ')}>.`,
        part.at,
      );
    }
    const bindings = new Map(outer);
    for (const [index, { name, fallback }] of parameters.entries()) {
      const expression = args[index] ?? fallback;
      const context = index < args.length ? use : { scope, bindings };
      bindings.set(
        name,
        this.isValue(expression, context)
          ? evaluateConstant(this, expression, context)
          : this.argument(expression, context),
      );
    }
    return bindings;
  }

  private isValue(expression: Expression, context: Context): boolean {
    if (expression.form !== 'name' || /^(true|false)$/.test(pathOf(expression) ?? '')) return true;
    if (expression.parts.some((part) => part.args)) return false;
    const { nodes } = this;
    const found = this.find(expression, context);
    // Only looking: the type is counted when it is bound.
    this.nodes = nodes + 1;
    return found.is === 'value' || (found.is === 'entity' && found.entity.is === 'constant');
  }

  /** The prefix, such as `shop::Box<int>::`, that names things in a scope from outside. */
  private qualify(scope: Scope | undefined, bindings: Bindings, field: 'name' | 'id' = 'name'): string {
    if (!scope) return '';
    const prefix = this.qualify(scope.parent, bindings, field);
    if (!scope.name) return prefix;
    const args = scope.record?.parameters?.map(({ name }) => {
      const bound = bindings.get(name);
      return !bound || 'kind' in bound ? (bound ?? name) : String(bound.value);
    });
    return `${prefix}${args ? spellings(scope.name, args)[field] : scope.name}::`;
  }

  private record(syntax: RecordSyntax, bindings: Bindings): Type {
    const [name, id] = (['name', 'id'] as const).map((field) =>
      this.qualify(syntax.scope, bindings, field).slice(0, -2),
    );
    if (id.length > LIMITS.declarationBytes) throw typesTooDeep(syntax.at);
    const context = { scope: syntax.scope, bindings };
    this.insides.set(id, context);
    return this.define(id, () => defineRecord(this, syntax, context, { name, id }));
  }

  private enumeration(syntax: Entity & { is: 'enum' }, bindings: Bindings): Type {
    const name = this.qualify(syntax.scope, bindings) + syntax.name;
    return this.define(name, () => defineEnum(this, syntax, { scope: syntax.scope, bindings }, name));
  }

  private define(id: string, build: () => Type): Type {
    const type = this.defined.get(id) ?? build();
    this.defined.set(id, type);
    return type;
  }

  private notAType(name: Name, found: Found): Rejection {
    const typed = pathOf(name) ?? '';
    if (found.is !== 'outside') return compileError(`${typed} is not a type.`, name.at);
    const beyond = notModelled(`${typed} is not among the types that are modelled.`, name.at);
    if (OUTSIDE_THE_MODEL.test(bareName(found.path))) return beyond;
    const declared = Array.from(declaredTypes(this.header.global), (each) => each.name);
    const meant = didYouMean(typed, [...declared, ...STANDARD_NAMES]);
    if (meant) {
      const at = { ...name.at, end: name.parts[name.parts.length - 1].at.end };
      return compileError(`${typed} is not a known type. Did you mean ${meant}?`, at, {
        action: 'replace',
        at,
        text: meant,
      });
    }
    if (/^(std|nlohmann|boost|__\w+|decltype)\b/.test(found.path)) return beyond;
    const reject = this.header.hasLocalIncludes ? notModelled : compileError;
    return reject(`${typed} is not a known type. Paste its definition into the declarations.`, name.at);
  }
}
