// One declaration: of a namespace, a type, variables or a function.
import { Rejection, attempt, compileError } from '../rejection.ts';
import { parseClassOrEnum } from './classes.ts';
import {
  MACRO_LIKE,
  inventParameters,
  parseDeclarator,
  parseSpecifiers,
  parseTemplateHead,
  parseTypeId,
} from './declarators.ts';
import { parseExpression, parseInitialiser } from './expressions.ts';
import { parseFunctionEnding } from './functions.ts';
import { parseName } from './names.ts';
import type { DeclarationContext, Parser } from './parser.ts';
import { parseDeclarations } from './recovery.ts';
import {
  type Declaration,
  type Expression,
  type FunctionSyntax,
  type FunctionType,
  type Initialiser,
  type Name,
  type TemplateHead,
  type TypeSyntax,
  type VariableSyntax,
  lastPart,
} from './tree.ts';

type Common = Pick<VariableSyntax, 'order' | 'heads' | 'access' | 'specifiers' | 'at'>;

function expectEnd(parser: Parser): void {
  if (parser.take(';')) return;
  const { kind, text, startsLine } = parser.token;
  const last = parser.tokens[parser.next - 1];
  // An unknown macro could stand for anything, a semicolon too.
  const nearby = parser.tokens.slice(Math.max(0, parser.next - 4), parser.next + 1);
  const isCertain =
    (kind === 'end' || (kind === 'word' && (startsLine || parser.isIdentifier(1)))) &&
    !nearby.some((each) => MACRO_LIKE.test(each.text));
  throw isCertain && text !== 'asm'
    ? compileError(`Expected ';' after '${last.text.slice(0, 40)}'.`, last.at)
    : parser.expected("';'");
}

function bracedDeclarations(parser: Parser): Declaration[] {
  const start = parser.next;
  if (!parser.is('{')) throw parser.expected("'{'");
  // A paste may stop before its namespace closes.
  const isClosed = !(attempt(() => parser.skip()) instanceof Rejection);
  const end = isClosed ? parser.next - 1 : (parser.next = parser.end);
  return parser.nested(() => parseDeclarations(parser.within(start + 1, end), { place: 'namespace' }));
}

function parseNamespace(parser: Parser, common: Common): Declaration {
  const isInline = parser.take('inline');
  parser.expect('namespace');
  parser.skipAttributes();
  const names: string[] = [];
  while (parser.isIdentifier()) {
    names.push(parser.identifier());
    if (parser.take('::')) parser.take('inline');
    else if (MACRO_LIKE.test(parser.text)) parser.next++;
  }
  parser.skipAttributes();
  if (!parser.take('='))
    return { form: 'namespace', ...common, names, isInline, members: bracedDeclarations(parser) };
  const name = parseName(parser);
  expectEnd(parser);
  return { form: 'namespace-alias', ...common, alias: names[0] ?? '', name };
}

function definitionAhead(parser: Parser): ReturnType<typeof parseClassOrEnum> {
  const syntax = parseClassOrEnum(parser, []);
  return (syntax?.form === 'class' ? syntax.body : syntax?.enumerators) && syntax;
}

function parseUsing(parser: Parser, common: Common): Declaration[] {
  const form = parser.take('namespace') ? 'using-namespace' : parser.take('enum') ? 'using-enum' : 'using';
  const declarations: Declaration[] = [];
  do {
    parser.take('typename');
    const name = parseName(parser);
    parser.skipAttributes();
    if (parser.take('=')) {
      parser.typeNames.add(lastPart(name).name);
      const defined = /^(struct|class|union|enum)$/.test(parser.text)
        ? parser.attempt(() => definitionAhead(parser))
        : undefined;
      if (defined && lastPart(defined.name).name.startsWith('('))
        lastPart(defined.name).name = lastPart(name).name;
      if (defined) declarations.push(defined);
      const type: TypeSyntax = defined
        ? { form: 'named', name: defined.name, at: defined.at }
        : parseTypeId(parser);
      if (!defined || lastPart(defined.name).name !== lastPart(name).name)
        declarations.push({ form: 'alias', ...common, name, type, at: name.at });
    } else declarations.push({ form, ...common, name, isExpansion: parser.take('...') });
  } while (parser.take(','));
  expectEnd(parser);
  return declarations;
}

/** An initialiser that cannot be read is an obstacle only to what needs the value. */
function tolerantInitialiser(parser: Parser, context: DeclarationContext): Initialiser | undefined {
  const start = parser.next;
  const initialiser =
    context.place === 'block' ? parseInitialiser(parser) : attempt(() => parseInitialiser(parser));
  if (!(initialiser instanceof Rejection)) return initialiser;
  for (parser.next = start; !parser.is(';');) parser.skip();
  const at = parser.from(start);
  return { style: 'copy', args: [{ form: 'unread', rejection: initialiser, at }], at };
}

/** Whether a name with no type before it follows: a constructor, a destructor, a conversion function or a guide. */
function startsUntyped(
  parser: Parser,
  { place, className }: DeclarationContext,
  isTemplate: boolean,
): boolean {
  if (place === 'block') return false;
  const start = parser.next;
  const name = parser.attempt(() => parseName(parser));
  const isCalled = parser.is('(') && !/^[*&]$/.test(parser.peek().text);
  parser.next = start;
  if (!name || !isCalled) return false;
  const [last, owner] = name.parts.toReversed().map((part) => part.name);
  return (
    last === '~' ||
    last === 'operator' ||
    last === (owner ?? className) ||
    (isTemplate && place === 'namespace' && !owner)
  );
}

function asFunction(
  parser: Parser,
  common: Common,
  name: Name,
  written: FunctionType,
  isUntyped: boolean,
): FunctionSyntax {
  const { type, invented } = inventParameters(written);
  const { isOverride, ...ending } = parseFunctionEnding(parser);
  const last = lastPart(name);
  const own = common.heads.at(-1);
  const heads =
    invented.length === 0
      ? common.heads
      : [...common.heads.slice(0, -1), { ...own, parameters: [...(own?.parameters ?? []), ...invented] }];
  return {
    form: 'function',
    ...common,
    ...ending,
    heads,
    specifiers: isOverride ? new Set([...common.specifiers, 'virtual']) : common.specifiers,
    name,
    role: !isUntyped ? 'plain' : last.name === '~' ? 'destructor' : last.type ? 'conversion' : 'constructor',
    type: last.type ? { ...type, returns: last.type } : type,
    lastOrder: parser.order,
    at: name.at,
  };
}

/** The other reading of `T x(a, b);`. */
function asVariable(
  common: Common,
  name: Name,
  { returns, parameters, at }: FunctionType,
): VariableSyntax | undefined {
  const args = parameters.flatMap(({ name: own, type }) =>
    !own && type.form === 'named' && !type.isConst ? type.name : [],
  );
  if (args.length === 0 || args.length < parameters.length) return undefined;
  return {
    form: 'variable',
    ...common,
    name,
    type: returns,
    initialiser: { style: 'parentheses', args, at },
  };
}

function parseSimple(parser: Parser, context: DeclarationContext, start: Common): Declaration[] {
  const declarations: Declaration[] = [];
  const { via } = parser.token;
  let explicitIf: Expression | undefined;
  const { type: base, specifiers } = parseSpecifiers(parser, {
    definition(): TypeSyntax | undefined {
      const defined = parseClassOrEnum(parser, start.heads);
      if (defined) declarations.push(defined);
      if (
        defined &&
        parser.token.via?.name.startsWith('NLOHMANN_') &&
        /^(template|inline)$/.test(parser.text)
      )
        throw compileError("Expected ';' after '}'.", parser.tokens[parser.next - 1].at);
      return defined && { form: 'named', name: { ...defined.name, order: Infinity }, at: defined.at };
    },
    startsDeclarator: () => startsUntyped(parser, context, start.heads.length > 0),
    explicitIf: () => (explicitIf = parser.grammar.constraint(parser)),
  });
  const common = { ...start, specifiers };
  if (base && parser.take(';'))
    return specifiers.has('friend') ? [{ form: 'friend', ...common }] : declarations;
  if (
    declarations.length > 0 &&
    (parser.isDone ||
      (parser.token.startsLine &&
        /^(struct|class|enum|namespace|template|using|void|inline)$/.test(parser.text)))
  )
    expectEnd(parser);
  do {
    if (base && context.place === 'class' && parser.take(':')) {
      declarations.push({
        form: 'unnamed-bits',
        ...common,
        type: base,
        bitWidth: parser.grammar.constant(parser),
      });
      continue;
    }
    const isVariable = context.place === 'block' && !specifiers.has('typedef');
    const { name, isPack, build } = parseDeclarator(parser, isVariable ? 'variable' : 'required');
    if (!name) throw parser.expected('a name');
    const type = build(base ?? { form: 'fundamental', spelling: 'void', at: name.at });
    if (specifiers.has('typedef')) {
      parser.typeNames.add(lastPart(name).name);
      const [defined] = declarations;
      // An unnamed class takes its name from the typedef.
      if (
        type === base &&
        (defined?.form === 'class' || defined?.form === 'enum') &&
        lastPart(defined.name).name.startsWith('(')
      )
        lastPart(defined.name).name = lastPart(name).name;
      else declarations.push({ form: 'alias', ...common, name, type, at: name.at });
    } else if (type.form === 'function') {
      const syntax = { ...asFunction(parser, common, name, type, !base), explicitIf, via };
      const isGuide =
        syntax.role === 'constructor' && context.place === 'namespace' && name.parts.length === 1;
      if (isGuide) declarations.push({ form: 'guide', ...common, name, type });
      else
        declarations.push(
          syntax.body
            ? syntax
            : {
                ...syntax,
                asVariable: context.place === 'namespace' ? asVariable(common, name, type) : undefined,
              },
        );
      if (syntax.body) return declarations;
    } else if (base) {
      const bitWidth =
        context.place === 'class' && parser.take(':') ? parser.grammar.constant(parser) : undefined;
      declarations.push({
        form: 'variable',
        ...common,
        name,
        type,
        isPack,
        bitWidth,
        initialiser: tolerantInitialiser(parser, context),
        at: name.at,
      });
    } else throw parser.expected('a type');
  } while (parser.take(','));
  expectEnd(parser);
  return declarations;
}

export function parseDeclaration(parser: Parser, context: DeclarationContext): Declaration[] {
  parser.skipAttributes();
  const heads: TemplateHead[] = [];
  const common: Common = {
    order: parser.order,
    heads,
    access: 'public',
    specifiers: new Set(),
    at: parser.token.at,
  };
  if (parser.is('extern') && parser.peek().kind === 'string') {
    parser.next += 2;
    if (parser.is('{')) return bracedDeclarations(parser);
  }
  if (parser.is('namespace') || (parser.is('inline') && parser.peek().text === 'namespace'))
    return [parseNamespace(parser, common)];
  while (parser.is('template') && parser.peek().text === '<') heads.push(parseTemplateHead(parser));
  // An explicit instantiation changes nothing that can be seen.
  if (parser.is('template') || (parser.is('extern') && parser.peek().text === 'template')) {
    while (!parser.take(';')) parser.skip();
    return [];
  }
  if (parser.take('using')) return parseUsing(parser, common);
  if (parser.take('concept')) {
    const name = parseName(parser);
    parser.expect('=');
    const value = parseExpression(parser);
    expectEnd(parser);
    return [{ form: 'concept', ...common, name, value }];
  }
  if (parser.take('static_assert')) {
    parser.expect('(');
    const [test] = parser.list(')', () => parser.grammar.assignment(parser));
    expectEnd(parser);
    return test ? [{ form: 'static-assert', ...common, test }] : [];
  }
  return parseSimple(parser, context, common);
}
