// Deducing template arguments, by matching patterns against types.
import type { TemplateParameter } from '../syntax/tree.ts';
import { type Operand, isCode } from './code.ts';
import type { Argument, Binding, Scope, Type } from './entities.ts';
import { lineage } from './lookup.ts';
import { bind, innerScope } from './scopes.ts';
import { classTemplateArgument, defaultArgument, fitArgument, type Bound } from './templates.ts';
import {
  constantOf,
  decayed,
  fullId,
  isType,
  referenceTo,
  sizeType,
  unqualified,
  withConst,
} from './types.ts';

export class Deduction {
  bindings = new Map<TemplateParameter, Binding>();
  /** Those that were written out, and so are not deduced. */
  private readonly given = new Set<TemplateParameter>();

  constructor(
    readonly parameters: readonly TemplateParameter[],
    private readonly outer: Scope,
  ) {}

  /** False if the arguments cannot be this template's. */
  give(args: readonly Argument[]): boolean {
    for (const [index, parameter] of this.parameters.entries()) {
      if (index >= args.length) break;
      this.bindings.set(parameter, parameter.isPack ? args.slice(index) : args[index]);
      this.given.add(parameter);
      if (parameter.isPack) return true;
    }
    return args.length <= this.parameters.length;
  }

  /** Matches a pattern exactly. What is not deduced passes, and is checked once it is substituted. */
  match(pattern: Argument, actual: Argument): boolean {
    if (!pattern.isDependent) return fullId(pattern) === fullId(actual);
    if (pattern.kind === 'dependent') return true;
    if (pattern.kind === 'parameter' && this.parameters.includes(pattern.parameter)) {
      if (pattern.isConst && !actual.isConst && actual.kind !== 'function') return false;
      return this.record(pattern.parameter, pattern.isConst && isType(actual) ? unqualified(actual) : actual);
    }
    // An array is as const as its elements, which are matched in their turn.
    if (pattern.kind !== 'array' && Boolean(pattern.isConst) !== Boolean(actual.isConst)) return false;
    switch (pattern.kind) {
      case 'pointer':
        return actual.kind === 'pointer' && this.match(pattern.to, actual.to);
      case 'reference':
        return (
          actual.kind === 'reference' &&
          actual.isRvalue === pattern.isRvalue &&
          this.match(pattern.to, actual.to)
        );
      case 'member-pointer':
        return (
          actual.kind === 'member-pointer' &&
          this.match(pattern.to, actual.to) &&
          this.match(pattern.owner, actual.owner)
        );
      case 'array': {
        if (actual.kind !== 'array' || !this.match(pattern.element, actual.element)) return false;
        if (!pattern.extent?.isDependent) return pattern.size === actual.size;
        const extent =
          actual.size === undefined ? actual.extent : constantOf(sizeType(this.outer.unit), actual.size);
        return extent !== undefined && this.match(pattern.extent, extent);
      }
      case 'function':
        return (
          actual.kind === 'function' &&
          pattern.isConstMember === actual.isConstMember &&
          this.match(pattern.returns, actual.returns) &&
          this.matchAll(pattern.parameters, actual.parameters)
        );
      case 'specialisation': {
        if (actual.kind !== 'class' && actual.kind !== 'specialisation') return false;
        if (actual.kind === 'class' && actual.info.entity.syntax.heads.length === 0) return false;
        const template =
          actual.kind === 'class' ? classTemplateArgument(actual.info.entity) : actual.template;
        // `C<T>` takes vector<int> too, whose further argument is a default.
        const isOpen = pattern.template.isDependent && pattern.args.at(-1)?.kind !== 'expansion';
        return (
          this.match(pattern.template, template) &&
          this.matchAll(pattern.args, isOpen ? actual.args.slice(0, pattern.args.length) : actual.args)
        );
      }
      default:
        return pattern.id === actual.id;
    }
  }

  matchAll<T>(
    patterns: readonly Argument[],
    actuals: readonly T[],
    matchOne: (pattern: Argument, actual: T) => boolean,
  ): boolean;
  matchAll(patterns: readonly Argument[], actuals: readonly Argument[]): boolean;
  matchAll(
    patterns: readonly Argument[],
    actuals: readonly Argument[],
    matchOne?: (pattern: Argument, actual: Argument) => boolean,
  ): boolean {
    const one = matchOne ?? ((pattern, actual) => actual.kind !== 'expansion' && this.match(pattern, actual));
    for (const [index, pattern] of patterns.entries()) {
      if (pattern.kind !== 'expansion') {
        if (index >= actuals.length || !one(pattern, actuals[index])) return false;
      } else {
        const unwrapped = actuals
          .slice(index)
          .map((each) => (each.kind === 'expansion' ? each.pattern : each));
        return index + 1 < patterns.length || this.matchPack(pattern.pattern, unwrapped, one);
      }
    }
    return patterns.length === actuals.length;
  }

  /** Matches a function's parameter against an argument of a call. */
  matchCall(parameter: Argument, operand: Operand): boolean {
    if (!parameter.isDependent || !isType(parameter)) return true;
    const pattern = parameter.kind === 'reference' ? parameter.to : parameter;
    if (operand.op === 'braces') return this.matchBraces(pattern, operand.items);
    if (!isCode(operand)) return true;
    const { type, category } = operand;
    if (parameter.kind !== 'reference') return this.matchLoosely(pattern, decayed(type));
    const isForwarding =
      parameter.isRvalue &&
      pattern.kind === 'parameter' &&
      !pattern.isConst &&
      this.parameters.includes(pattern.parameter);
    if (isForwarding) return this.match(pattern, category === 'lvalue' ? referenceTo(type) : type);
    return this.matchLoosely(pattern, type);
  }

  /** Fills in default arguments. Undefined if a parameter is left without a value. */
  finish(): Bound | undefined {
    const scope = innerScope(this.outer, 'template');
    const bindings: Binding[] = [];
    for (const parameter of this.parameters) {
      const found =
        this.bindings.get(parameter) ?? (parameter.isPack ? [] : defaultArgument(parameter, scope));
      if (!found) return undefined;
      const fit = (argument: Argument): Argument => fitArgument(parameter, argument, scope);
      const binding = Array.isArray(found) ? found.map(fit) : fit(found);
      bind(scope, parameter.name, binding);
      bindings.push(binding);
    }
    return { scope, bindings };
  }

  private record(parameter: TemplateParameter, binding: Binding): boolean {
    const known = this.bindings.get(parameter);
    if (!known) this.bindings.set(parameter, binding);
    return !known || this.given.has(parameter) || fullId(known) === fullId(binding);
  }

  private matchPack<T>(
    pattern: Argument,
    actuals: readonly T[],
    one: (pattern: Argument, actual: T) => boolean,
  ): boolean {
    const packs = this.parameters.filter((parameter) => parameter.isPack && !this.given.has(parameter));
    const before = packs.map((pack) => this.bindings.get(pack));
    const collected = packs.map((): Argument[] => []);
    for (const actual of actuals) {
      for (const pack of packs) this.bindings.delete(pack);
      if (!one(pattern, actual)) return false;
      for (const [index, pack] of packs.entries())
        collected[index].push(...[this.bindings.get(pack) ?? []].flat());
    }
    return packs.every((pack, index) => {
      this.bindings.delete(pack);
      const known = before[index];
      if (known) this.bindings.set(pack, known);
      return collected[index].length === 0 || this.record(pack, collected[index]);
    });
  }

  private matchBraces(pattern: Type, items: Operand[]): boolean {
    const isList = pattern.kind === 'specialisation' && pattern.template.name === 'std::initializer_list';
    const element = isList
      ? pattern.args[0]
      : pattern.kind === 'array'
        ? unqualified(pattern.element)
        : undefined;
    if (!element) return true;
    const fitsSize =
      pattern.kind !== 'array' ||
      !pattern.extent?.isDependent ||
      this.match(pattern.extent, constantOf(sizeType(this.outer.unit), items.length));
    return fitsSize && items.every((item) => this.matchCall(element, item));
  }

  /** A call may add const, and may pass a class for its base. */
  private matchLoosely(pattern: Type, actual: Type): boolean {
    if (this.involvesOnlyGiven(pattern)) return true;
    const adjusted = pattern.isConst ? withConst(actual) : actual;
    if (pattern.kind === 'pointer' && adjusted.kind === 'pointer')
      return this.matchLoosely(pattern.to, adjusted.to);
    if (pattern.kind !== 'specialisation' || adjusted.kind !== 'class') return this.match(pattern, adjusted);
    const before = this.bindings;
    const candidates =
      adjusted.info.entity.syntax.body || adjusted.info.entity.specialisations.length > 0
        ? lineage(adjusted)
        : [adjusted];
    for (const candidate of candidates) {
      this.bindings = new Map(before);
      if (this.match(pattern, withConst(candidate, adjusted.isConst === true))) return true;
    }
    return false;
  }

  /** Such a parameter takes any argument that converts to it. */
  private involvesOnlyGiven(pattern: Argument): boolean {
    if (!pattern.isDependent || pattern.kind === 'dependent') return true;
    if (this.given.size === 0) return false;
    if (pattern.kind === 'parameter') return this.given.has(pattern.parameter);
    if (pattern.kind === 'pointer' || pattern.kind === 'reference') return this.involvesOnlyGiven(pattern.to);
    if (pattern.kind === 'expansion') return this.involvesOnlyGiven(pattern.pattern);
    const parts =
      pattern.kind === 'specialisation'
        ? [pattern.template, ...pattern.args]
        : pattern.kind === 'function'
          ? [pattern.returns, ...pattern.parameters]
          : undefined;
    return parts?.every((part) => this.involvesOnlyGiven(part)) ?? false;
  }
}
