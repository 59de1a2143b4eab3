// What reading a hand-written to_json and a hand-written from_json have in common.
import { toInitial } from '../initials.ts';
import type { Context } from '../lookup.ts';
import { type Place, Rejection, attempt, notModelled } from '../rejection.ts';
import type { Resolver } from '../resolver.ts';
import { type Expression, type FunctionSyntax, type NamePart, pathOf, plainName } from '../outline/ast.ts';
import { type Statement, parseStatements } from '../outline/statements.ts';
import type { Conversion, Initial, Struct } from '../types.ts';
import { memberIndex } from './macros.ts';

export interface MethodCall {
  object: Expression;
  method: NamePart;
  args: Expression[];
}

export function methodCall(expression: Expression, ...names: string[]): MethodCall | undefined {
  if (expression.form !== 'call' || expression.callee.form !== 'member') return undefined;
  const { object, part } = expression.callee;
  return names.includes(part.name) ? { object, method: part, args: expression.args } : undefined;
}

export function sidesOf(expression: Expression, operator: string): [Expression, Expression] | [] {
  return expression.form === 'binary' && expression.operator === operator
    ? [expression.left, expression.right]
    : [];
}

/** Moves a base's steps to where that base's members stand in a derived class. */
export function inherit<Step extends { member?: number }>(
  conversion: Conversion<Step>,
  base: Struct,
  derived: Struct,
): Conversion<Step> {
  const [first] = base.members();
  const offset = first ? derived.members().findIndex((member) => member.at === first.at) : 0;
  const steps = conversion.steps.map((step) =>
    step.member === undefined ? step : { ...step, member: step.member + offset },
  );
  return { ...conversion, steps };
}

export function isDerivedFrom(derived: Struct, base: Struct): boolean {
  return derived.bases().some((each) => each === base || isDerivedFrom(each, base));
}

/** The body of one conversion function, with the names of its two parameters. */
export class Body {
  private readonly json?: string;
  private readonly subject?: string;

  constructor(
    readonly resolver: Resolver,
    readonly syntax: FunctionSyntax,
    readonly struct: Struct,
    readonly context: Context,
    /** The understood forms, for the message that refuses any other. */
    private readonly forms: string,
  ) {
    [this.json, this.subject] = syntax.parameters.map(({ name }) => name);
  }

  statements(): Statement[] {
    const { body, name, at } = this.syntax;
    if (!body) throw notModelled(`This ${name} is only declared; paste its definition too.`, at);
    return parseStatements(body, at);
  }

  refuse(at: Place): Rejection {
    const line = this.resolver.header.text.slice(0, at.start).split('\n').length;
    return notModelled(
      `The statement on line ${line} is not understood. A ${this.syntax.name} may use: ${this.forms}.`,
      at,
    );
  }

  isJson(expression: Expression | undefined): boolean {
    return this.json !== undefined && plainName(expression) === this.json;
  }

  /** The index of the member in `x.member`. */
  member(expression: Expression | undefined): number | undefined {
    if (expression?.form !== 'member' || !this.subject || plainName(expression.object) !== this.subject)
      return undefined;
    const { name, at } = expression.part;
    const { syntax } = this.struct;
    const isBefriended =
      this.syntax.scope.record === syntax ||
      syntax.unread.has('friend') ||
      this.resolver.header.functions.some(
        (each) => each.scope.record === syntax && each.name === this.syntax.name,
      );
    return memberIndex(this.struct, { text: name, at }, isBefriended);
  }

  initial(expression: Expression | undefined): Initial | undefined {
    const initial = expression && attempt(() => toInitial(this.resolver, expression, this.context));
    return initial instanceof Rejection ? undefined : initial;
  }

  key(expression: Expression | undefined): string | undefined {
    const initial = this.initial(expression);
    return initial?.form === 'text' ? initial.text : undefined;
  }

  /** The key in `j["key"]`. */
  indexedKey(expression: Expression): string | undefined {
    return expression.form === 'index' && this.isJson(expression.object)
      ? this.key(expression.index)
      : undefined;
  }

  /** The base in `static_cast<const Base&>(x)`. */
  baseCast(expression: Expression | undefined): Struct | undefined {
    if (
      expression?.form !== 'call' ||
      expression.callee.form !== 'name' ||
      pathOf(expression.callee) !== 'static_cast'
    )
      return undefined;
    const [name] = expression.callee.parts[0].args ?? [];
    if (name?.form !== 'name' || plainName(expression.args[0]) !== this.subject) return undefined;
    const base = this.resolver.type({ ...name, indirection: undefined }, this.context);
    return base.kind === 'struct' && isDerivedFrom(this.struct, base.definition)
      ? base.definition
      : undefined;
  }

  /** The base in `to_json(j, static_cast<const Base&>(x))`, or in its from_json twin. */
  baseCall(expression: Expression): Struct | undefined {
    if (expression.form !== 'call' || !this.isJson(expression.args[0])) return undefined;
    return pathOf(expression.callee)?.split('::').at(-1) === this.syntax.name
      ? this.baseCast(expression.args[1])
      : undefined;
  }
}
