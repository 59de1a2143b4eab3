// Finds the to_json and from_json that the compiler would pick for a type.
import { type Context, contextOf } from '../lookup.ts';
import { type Place, Rejection, attempt, compileError, notModelled } from '../rejection.ts';
import type { Resolver } from '../resolver.ts';
import {
  type EnumSyntax,
  type Expression,
  type FunctionSyntax,
  type MacroSyntax,
  type RecordSyntax,
  type Scope,
  type TemplateParameter,
  pathOf,
} from '../outline/ast.ts';
import { Cursor } from '../outline/cursor.ts';
import { parseType } from '../outline/expressions.ts';
import type { Conversion, Read, Struct, Type, Write } from '../types.ts';
import { Body, inherit, isDerivedFrom } from './body.ts';
import { FROM_JSON_FORMS, readFromJson } from './from-json.ts';
import { ENUM_MACRO, type StructMacro, macroReading, macroWriting, readStructMacro } from './macros.ts';
import { compiledAt, isFoundFor, jsonTypeOf } from './signatures.ts';
import { TO_JSON_FORMS, readToJson } from './to-json.ts';

/** One direction of conversion. */
interface Direction<Step> {
  name: 'to_json' | 'from_json';
  forms: string;
  of(struct: Struct): Conversion<Step> | undefined;
  fromMacro: (
    macro: StructMacro,
    struct: Struct,
    library: Resolver['options']['library'],
  ) => Conversion<Step>;
  fromBody: (body: Body) => Omit<Conversion<Step>, 'jsonType'>;
}

const READING: Direction<Read> = {
  name: 'from_json',
  forms: FROM_JSON_FORMS,
  of: (struct) => struct.reading(),
  fromMacro: macroReading,
  fromBody: readFromJson,
};
const WRITING: Direction<Write> = {
  name: 'to_json',
  forms: TO_JSON_FORMS,
  of: (struct) => struct.writing(),
  fromMacro: macroWriting,
  fromBody: readToJson,
};

/** The only words, besides its own parameters, that the usual adapter for std::optional uses. */
const OPTIONAL_ADAPTER_WORDS = new Set(
  'if else return std nullopt nullptr is_null has_value value get template reset optional'.split(' '),
);

/** A conversion's subject as it was written, and where. */
interface Mention {
  type: Expression | undefined;
  scope: Scope;
  parameters?: TemplateParameter[];
}

type Candidate = Mention & {
  /** Found by specialisation, so its namespace does not matter. */
  isSerializer?: boolean;
} & ({ macro: StructMacro; function?: undefined } | { macro?: undefined; function: FunctionSyntax });

const placeOf = (candidate: Candidate): Place =>
  (candidate.macro ? candidate.macro.syntax : candidate.function).at;
const lastName = (type: Expression | undefined): string | undefined =>
  type?.form === 'name' ? type.parts.at(-1)?.name : undefined;
const isConversion = ({ name }: FunctionSyntax): boolean => name === 'to_json' || name === 'from_json';

export class ConversionIndex {
  /** By the unqualified name of the declaration that they convert. */
  private bySubject?: Map<string | undefined, Candidate[]>;

  constructor(private readonly resolver: Resolver) {}

  /** Every conversion in the header. Rejects a macro that would break it. */
  candidates(): Map<string | undefined, Candidate[]> {
    if (this.bySubject) return this.bySubject;
    const { header, options } = this.resolver;
    const all: Candidate[] = [];
    for (const { name, specialises, methods, scope, parameters } of header.specialisations) {
      if (name !== 'adl_serializer') continue;
      for (const method of methods.filter(isConversion))
        all.push({ type: specialises?.[0], scope, parameters, function: method, isSerializer: true });
    }
    for (const syntax of header.macros) {
      const macro = readStructMacro(syntax, options.library);
      if (macro) all.push({ type: macro.type, scope: syntax.scope, macro });
    }
    for (const each of header.functions) {
      if (isConversion(each))
        all.push({
          type: each.parameters[1]?.type,
          scope: each.scope,
          parameters: each.templateParameters,
          function: each,
        });
    }
    const bySubject = new Map<string | undefined, Candidate[]>();
    for (const candidate of all) {
      const name = this.subjectName(candidate);
      if (!bySubject.has(name)) bySubject.set(name, []);
      bySubject.get(name)?.push(candidate);
    }
    return (this.bySubject = bySubject);
  }

  /** Looks through plain aliases, without resolving anything: resolving a class asks this index. */
  private subjectName({ type, scope }: Mention): string | undefined {
    const name = lastName(type);
    for (let at: Scope | undefined = scope; at && name; at = at.parent) {
      const entity = at.symbols.get(name);
      if (entity) return entity.is === 'alias' ? lastName(entity.type) : name;
    }
    return name;
  }

  mentions(syntax: RecordSyntax): boolean {
    return this.candidates().has(syntax.name);
  }

  specialisationsFor(template: string, name: string): RecordSyntax[] {
    return this.resolver.header.specialisations.filter(
      (each) => each.name === template && lastName(each.specialises?.[0]) === name,
    );
  }

  /** Whether the declarations hold their own copy of the usual adapter. */
  declaresOptionalAdapter(): boolean {
    const [adapter] = this.specialisationsFor('adl_serializer', 'optional');
    if (!adapter) return false;
    const isUsual = ({ body, parameters }: FunctionSyntax): boolean => {
      const own = [...parameters, ...(adapter.parameters ?? [])].map(({ name }) => name);
      return (
        body?.every(
          ({ kind, text }) => kind === 'sign' || OPTIONAL_ADAPTER_WORDS.has(text) || own.includes(text),
        ) ?? false
      );
    };
    if (adapter.parameters?.length === 1 && adapter.methods.length === 2 && adapter.methods.every(isUsual))
      return true;
    throw notModelled(
      'This adapter for std::optional does more than map null to nullopt, which is all that is modelled.',
      adapter.at,
    );
  }

  hasOptionalAdapter(): boolean {
    return this.declaresOptionalAdapter() || this.resolver.options.optionalAdapter;
  }

  /** Refuses a standard type to which the declarations give a conversion of their own. */
  rejectOverriding(name: string, type: Type): void {
    const own =
      name === 'optional' && this.declaresOptionalAdapter() ? undefined : this.candidates().get(name)?.[0];
    if (own) throw notModelled(`A conversion of your own for ${type.name} is not modelled.`, placeOf(own));
  }

  enumMacro(syntax: EnumSyntax, id: string): MacroSyntax | undefined {
    const own = this.candidates().get(syntax.name)?.[0]?.function;
    if (own)
      throw notModelled(`A hand-written conversion for an enum is not modelled; use ${ENUM_MACRO}.`, own.at);
    return this.resolver.header.macros.find(({ name, args, scope, at }) => {
      // Outside the enum's namespace the library never finds the macro, and uses numbers.
      if (name !== ENUM_MACRO || scope.record || !isFoundFor(scope, syntax.scope)) return false;
      const type = attempt(() => this.resolver.type(parseType(new Cursor(args, at)), contextOf(scope)));
      return !(type instanceof Rejection) && type.id === id;
    });
  }

  reading(struct: Struct, id: string, inside: Context): Conversion<Read> | undefined {
    return this.find(READING, struct, id, inside);
  }

  writing(struct: Struct, id: string, inside: Context): Conversion<Write> | undefined {
    return this.find(WRITING, struct, id, inside);
  }

  private find<Step extends { member?: number }>(
    direction: Direction<Step>,
    struct: Struct,
    id: string,
    inside: Context,
  ): Conversion<Step> | undefined {
    const matches = (this.candidates().get(struct.syntax.name) ?? []).flatMap((candidate) => {
      const fits = candidate.macro
        ? direction.name === 'to_json' || !candidate.macro.onlySerialize
        : candidate.function?.name === direction.name;
      const context = fits && this.contextIfFor(candidate, struct, id, inside);
      return context ? [{ candidate, context }] : [];
    });

    const visible = matches.filter(
      ({ candidate }) => candidate.isSerializer || isFoundFor(candidate.scope, struct.syntax.scope),
    );
    const defined = visible.filter(({ candidate }) => candidate.macro ?? candidate.function?.body);
    const chosen = defined[0] ?? visible[0];
    if (defined.length > 1 && !chosen.candidate.isSerializer) {
      throw notModelled(`${struct.name} has more than one ${direction.name}.`, defined[1].candidate.type?.at);
    }
    if (chosen) {
      const conversion = this.read(direction, chosen.candidate, struct, chosen.context);
      const isTemplate = conversion.jsonType === 'any' || chosen.candidate.parameters !== undefined;
      return {
        ...conversion,
        declaredAt: Math.min(...visible.map(({ candidate }) => placeOf(candidate).start)),
        compiledAt: isTemplate
          ? Infinity
          : compiledAt(chosen.candidate.scope, placeOf(chosen.candidate).start),
      };
    }
    if (matches.length > 0) {
      throw compileError(
        `This ${direction.name} is outside the namespace of ${struct.name}, where the library never looks; move it in.`,
        matches[0].candidate.type?.at,
      );
    }
    return this.inherited(direction, struct);
  }

  private read<Step extends { member?: number }>(
    direction: Direction<Step>,
    candidate: Candidate,
    struct: Struct,
    context: Context,
  ): Conversion<Step> {
    if (candidate.macro) return this.fromMacro(direction, candidate.macro, struct, context);
    const body = new Body(this.resolver, candidate.function, struct, context, direction.forms);
    return { ...direction.fromBody(body), jsonType: jsonTypeOf(this.resolver, candidate.function, context) };
  }

  /** A class without a conversion of its own is converted as its base, and so is sliced. */
  private inherited<Step extends { member?: number }>(
    direction: Direction<Step>,
    struct: Struct,
  ): Conversion<Step> | undefined {
    const { macros, functionMacros } = this.resolver.header;
    const unknown = macros.find(
      ({ name, args, scope }) =>
        !name.startsWith('NLOHMANN_DEFINE') &&
        (/JSON/.test(name) || functionMacros.has(name)) &&
        (scope.record === struct.syntax || args[0]?.text === struct.syntax.name),
    );
    if (unknown)
      throw notModelled(
        `The macro ${unknown.name} is not expanded, so what it defines is not known.`,
        unknown.at,
      );
    const bases = struct
      .bases()
      .filter((base, index) => struct.syntax.bases[index].isPublic && direction.of(base));
    if (bases.length > 1)
      throw compileError(
        `${struct.name} inherits a ${direction.name} from two bases; give it its own.`,
        struct.syntax.at,
      );
    const conversion = bases[0] && direction.of(bases[0]);
    return conversion && !conversion.returnsValue ? inherit(conversion, bases[0], struct) : undefined;
  }

  /** The context for a candidate's body, if it is a conversion of this very struct. */
  private contextIfFor(
    { type, scope, parameters }: Mention,
    struct: Struct,
    id: string,
    inside: Context,
  ): Context | undefined {
    if (type?.form !== 'name') return undefined;
    const bindings = new Map(scope.record === struct.syntax ? inside.bindings : []);
    for (const [index, argument] of (type.parts.at(-1)?.args ?? []).entries()) {
      const name = pathOf(argument) ?? '';
      const bound = inside.bindings.get(struct.syntax.parameters?.[index]?.name ?? '');
      if (bound && parameters?.some((each) => each.name === name)) bindings.set(name, bound);
    }
    const subject = attempt(() =>
      this.resolver.type({ ...type, indirection: undefined }, { scope, bindings }),
    );
    return !(subject instanceof Rejection) && subject.id === id ? { scope, bindings } : undefined;
  }

  private fromMacro<Step extends { member?: number }>(
    direction: Direction<Step>,
    macro: StructMacro,
    struct: Struct,
    context: Context,
  ): Conversion<Step> {
    const own = direction.fromMacro(macro, struct, this.resolver.options.library);
    if (!macro.base) return own;
    const base = this.resolver.type(macro.base, context);
    if (base.kind !== 'struct' || !isDerivedFrom(struct, base.definition)) {
      throw compileError(`${base.name} is not a base of ${struct.name}.`, macro.base.at);
    }
    const first = direction.of(base.definition);
    if (!first)
      throw compileError(
        `The base ${base.name} has no ${direction.name}; give it a macro too.`,
        macro.base.at,
      );
    return {
      ...own,
      jsonType: first.jsonType,
      steps: [...inherit(first, base.definition, struct).steps, ...own.steps],
    };
  }
}
