// What the default constructor of a class gives each member.
import { notConstant } from './constants.ts';
import { defaultConstructorOf } from './custom-containers.ts';
import { readInitialiser, toInitial } from './initials.ts';
import type { Context } from './lookup.ts';
import { Rejection, attempt, lazy, notModelled } from './rejection.ts';
import type { Resolver } from './resolver.ts';
import { type FieldSyntax, type FunctionSyntax, type RecordSyntax, plainName } from './outline/ast.ts';
import { parseStatements } from './outline/statements.ts';
import type { Token } from './outline/tokens.ts';
import type { Initial, Type } from './types.ts';

/** The default constructor that the user wrote, with its definition if that stands after the class. */
function userConstructorOf({ header }: Resolver, syntax: RecordSyntax): FunctionSyntax | undefined {
  const declared = defaultConstructorOf(syntax);
  if (!declared || declared.special) return undefined;
  if (declared.body || declared.parameters.length > 0) return declared;
  const outside = header.functions.find(
    ({ name, qualifier, parameters, scope }) =>
      name === syntax.name && qualifier === name && parameters.length === 0 && scope === syntax.scope.parent,
  );
  if (!outside) return declared;
  // Defaulted outside the class, it still counts as the user's, and so zeroes nothing.
  return outside.special ? { ...outside, body: [] } : outside;
}

/** The index of the parameter that a member initialiser such as `(x)` or `{std::move(x)}` passes on, or -1. */
export function passedParameter({ parameters }: FunctionSyntax, initialiser: Token[]): number {
  const passed = initialiser
    .slice(1, -1)
    .map(({ text }) => text)
    .join('')
    .replace(/^(?:std::)?move\((\w+)\)$/, '$1');
  return parameters.findIndex(({ name }) => name === passed);
}

export class Construction {
  private readonly function?: FunctionSyntax;
  /** Members and parameters. They are no constants, and hide any constant of their name. */
  private readonly variables: Set<string | undefined>;
  private readonly assigned = lazy(() => this.assignments());

  constructor(
    private readonly resolver: Resolver,
    private readonly syntax: RecordSyntax,
    private readonly context: Context,
  ) {
    this.function = userConstructorOf(resolver, syntax);
    this.variables = new Set(
      [...syntax.fields, ...(this.function?.parameters ?? [])].map(({ name }) => name),
    );
  }

  get isUsers(): boolean {
    return this.function !== undefined;
  }

  /** What its initialiser gives a member. */
  beforeBody(field: FieldSyntax, type: Type): Initial {
    const { resolver, context } = this;
    const listed = this.function?.initialisers.find(({ name }) => name === field.name)?.value;
    const tokens = listed ? (this.defaultArgument(listed, type) ?? listed) : field.initialiser;
    if (!tokens) return { form: 'default' };
    return this.readsVariable(tokens)
      ? { form: 'unknown', rejection: notConstant(field.at) }
      : readInitialiser(resolver, tokens, field.at, context);
  }

  /** Undefined if the constructor's body leaves the member alone. */
  afterBody(name: string): Initial | undefined {
    if (!this.function) return undefined;
    const message =
      'What this constructor does is not modelled: only member initialisers and `member = constant;` are understood.';
    const assigned = this.assigned();
    return assigned
      ? assigned.get(name)
      : { form: 'unknown', rejection: notModelled(message, this.function.at) };
  }

  private readsVariable(tokens: Token[]): boolean {
    return tokens.some(
      ({ text }, index) =>
        this.variables.has(text) && tokens[index - 1]?.text !== '::' && tokens[index + 1]?.text !== '::',
    );
  }

  /** For `T(int x = 5) : m(x)`, where no conversion stands between the two. */
  private defaultArgument(initialiser: Token[], type: Type): Token[] | undefined {
    const { type: written, fallback } =
      this.function?.parameters[passedParameter(this.function, initialiser)] ?? {};
    const own =
      written && attempt(() => this.resolver.type({ ...written, indirection: undefined }, this.context));
    return own && !(own instanceof Rejection) && own.id === type.id ? fallback : undefined;
  }

  /** What the body assigns, by member; undefined if the constructor does anything else. */
  private assignments(): Map<string, Initial> | undefined {
    const { syntax, function: constructor } = this;
    const callsAnother = constructor?.initialisers.some(
      ({ name, value }) =>
        (value.length > 2 || name === syntax.name) && !syntax.fields.some((field) => field.name === name),
    );
    if (!constructor?.body || callsAnother) return undefined;
    const { body } = constructor;
    const assigned = new Map<string, Initial>();
    // Statements come in order, so the search for each one's tokens goes on from the last.
    let from = 0;
    for (const statement of parseStatements(body, constructor.at)) {
      const value = statement.form === 'expression' ? statement.value : undefined;
      if (value?.form !== 'binary' || value.operator !== '=') return undefined;
      const { left, right } = value;
      const isOfThis = left.form === 'member' && plainName(left.object) === 'this';
      const name = isOfThis ? left.part.name : plainName(left);
      const isHidden = !isOfThis && constructor.parameters.some((each) => each.name === name);
      while (from < body.length && body[from].at.start < right.at.start) from++;
      let to = from;
      while (to < body.length && body[to].at.end <= right.at.end) to++;
      const tokens = body.slice(from, to);
      const initial = attempt(() => toInitial(this.resolver, right, this.context));
      if (!name || isHidden || this.readsVariable(tokens) || initial instanceof Rejection) return undefined;
      assigned.set(name, initial);
    }
    return assigned;
  }
}
