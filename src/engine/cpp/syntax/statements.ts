// Statements. One that cannot be read becomes an `unread` statement, which ends its block.
import { Rejection, attempt } from '../rejection.ts';
import { parseDeclarator, parseParameter, parseSpecifiers } from './declarators.ts';
import { parseAssignment, parseExpression, parseInitialiser } from './expressions.ts';
import { parseName } from './names.ts';
import type { Parser } from './parser.ts';
import {
  type Condition,
  type FunctionBodySyntax,
  type Handler,
  type Statement,
  type TypeSyntax,
  type VariableSyntax,
  simpleName,
} from './tree.ts';

const DECLARATION_WORDS =
  /^(using|typedef|static_assert|struct|class|union|enum|namespace|static|const|constexpr|extern|auto)$/;

/** A variable up to its initialiser. */
function variableHead(parser: Parser): VariableSyntax | undefined {
  const { next: start, order } = parser;
  const { type: base, specifiers } = parseSpecifiers(parser);
  if (!base) return undefined;
  const common = { form: 'variable' as const, order, heads: [], access: 'public' as const, specifiers };
  const reference = /^&&?$/.test(parser.text) && parser.peek().text === '[' ? parser.advance() : undefined;
  if (base.form === 'auto' && parser.take('[')) {
    const bindings = parser.list(']', () => parser.identifier());
    const at = parser.from(start);
    const type: VariableSyntax['type'] = reference
      ? { form: 'reference', to: base, isRvalue: reference.text === '&&', at }
      : base;
    return { ...common, name: simpleName('', at), type, bindings, at };
  }
  const { name, build } = parseDeclarator(parser, 'variable');
  return name?.parts.length === 1 ? { ...common, name, type: build(base), at: name.at } : undefined;
}

function headBefore(parser: Parser, follower: RegExp): VariableSyntax | undefined {
  return parser.attempt(() => {
    const head = variableHead(parser);
    return follower.test(parser.text) ? head : undefined;
  });
}

function isSurelyType(type: TypeSyntax, { typeNames }: Parser): boolean {
  if (type.form !== 'named' || type.isConst) return true;
  const [first, second] = type.name.parts;
  return second !== undefined || first.args !== undefined || typeNames.has(first.name);
}

function simpleStatement(parser: Parser): Statement {
  const start = parser.next;
  if (parser.take(';')) return { form: 'block', statements: [], at: parser.from(start) };
  const head = headBefore(parser, /^[=;,({]$/);
  if (head?.bindings) {
    const declarations = [{ ...head, initialiser: parseInitialiser(parser) }];
    parser.expect(';');
    return { form: 'declarations', declarations, at: parser.from(start) };
  }
  // `ok && f(x);`, `archive & f(x);` and `g(*p);` have the form of declarations too.
  const type = head?.type;
  const isFunctionPointer = type?.form === 'pointer' && type.to.form === 'function' && parser.is('=');
  const isLikelyCall =
    (type?.form === 'reference' &&
      !/^[={]$/.test(parser.text) &&
      (type.isRvalue || !isSurelyType(type.to, parser))) ||
    (type !== undefined && parser.tokens[parser.next - 1].text === ')' && !isFunctionPointer);
  parser.next = start;
  if ((head && !isLikelyCall) || DECLARATION_WORDS.test(parser.text))
    return {
      form: 'declarations',
      declarations: parser.grammar.declaration(parser, { place: 'block' }),
      at: parser.from(start),
    };
  const value = parseExpression(parser);
  parser.expect(';');
  return { form: 'expression', value, at: parser.from(start) };
}

function condition(parser: Parser): Condition {
  const head = headBefore(parser, /^[={]$/);
  return head ? { ...head, initialiser: parseInitialiser(parser) } : parseExpression(parser);
}

/** How many semicolons stand between here and the parenthesis that closes. */
function semicolonsAhead(parser: Parser): number {
  const start = parser.next;
  let count = 0;
  for (; !parser.is(')'); parser.skip()) count += Number(parser.is(';'));
  parser.next = start;
  return count;
}

function selection(parser: Parser): { first?: Statement; test: Condition } {
  parser.expect('(');
  const first = semicolonsAhead(parser) > 0 ? simpleStatement(parser) : undefined;
  const test = condition(parser);
  parser.expect(')');
  return { first, test };
}

function forStatement(parser: Parser, start: number): Statement {
  parser.expect('(');
  const semicolons = semicolonsAhead(parser);
  const first = semicolons > 0 ? simpleStatement(parser) : undefined;
  if (semicolons < 2) {
    const variable = variableHead(parser);
    if (!variable) throw parser.expected('a variable');
    parser.expect(':');
    const range = parseAssignment(parser);
    parser.expect(')');
    const at = parser.from(start);
    return { form: 'range-for', first, variable, range, body: parseStatement(parser), at };
  }
  const test = parser.is(';') ? undefined : condition(parser);
  parser.expect(';');
  const step = parser.is(')') ? undefined : parseExpression(parser);
  parser.expect(')');
  const at = parser.from(start);
  return { form: 'loop', first, test, step, body: parseStatement(parser), at };
}

function handlers(parser: Parser): Handler[] {
  const all: Handler[] = [];
  do {
    const start = parser.next;
    parser.expect('catch');
    parser.expect('(');
    const parameter = parser.take('...') ? undefined : parseParameter(parser);
    parser.expect(')');
    all.push({ parameter, at: parser.from(start), body: parseBlock(parser) });
  } while (parser.is('catch'));
  return all;
}

function keywordStatement(parser: Parser): Statement | undefined {
  const { next: start, text } = parser;
  const ended = <T>(result: T, sign: string = ';'): T & Pick<Statement, 'at'> => {
    parser.expect(sign);
    return { ...result, at: parser.from(start) };
  };
  parser.next++;
  switch (text) {
    case 'if': {
      const isConstexpr = parser.take('constexpr');
      const head = { ...selection(parser), at: parser.from(start), chosen: parseStatement(parser) };
      return {
        form: 'if',
        isConstexpr,
        ...head,
        otherwise: parser.take('else') ? parseStatement(parser) : undefined,
      };
    }
    case 'while':
      return { form: 'loop', ...selection(parser), at: parser.from(start), body: parseStatement(parser) };
    case 'do': {
      const body = parseStatement(parser);
      parser.expect('while');
      return ended({ form: 'loop' as const, body, ...selection(parser), testsLast: true });
    }
    case 'for':
      return forStatement(parser, start);
    case 'switch':
      return { form: 'switch', ...selection(parser), at: parser.from(start), body: parseStatement(parser) };
    case 'case':
    case 'default':
      return ended(
        { form: 'case' as const, value: text === 'case' ? parser.grammar.constant(parser) : undefined },
        ':',
      );
    case 'break':
    case 'continue':
      return ended({ form: text });
    case 'goto':
      return ended({ form: text, label: parser.identifier() });
    case 'return':
      return ended({ form: text, value: parser.is(';') ? undefined : parseExpression(parser) });
    case 'try':
      return { form: 'try', at: parser.from(start), body: parseBlock(parser), handlers: handlers(parser) };
    default:
      parser.next = start;
      return undefined;
  }
}

function parseStatement(parser: Parser): Statement {
  return parser.nested(() => {
    parser.skipAttributes();
    const { gap, at, text } = parser.token;
    if (parser.is('{')) return parseBlock(parser);
    if (gap || (parser.isIdentifier() && parser.peek().text === ':')) {
      parser.next += gap ? 1 : 2;
      return gap ? { form: 'unread', rejection: gap.rejection, at } : { form: 'label', label: text, at };
    }
    return keywordStatement(parser) ?? simpleStatement(parser);
  });
}

function parseBlock(parser: Parser): Statement {
  const start = parser.next;
  if (!parser.is('{')) throw parser.expected("'{'");
  parser.skip();
  const end = parser.next;
  const statements: Statement[] = [];
  for (parser.next = start + 1; parser.next < end - 1;) {
    const first = parser.next;
    const statement = attempt(() => parseStatement(parser));
    if (!(statement instanceof Rejection)) {
      statements.push(statement);
      continue;
    }
    // What follows may lean on what this declares, so the rest of the block goes with it.
    statements.push({ form: 'unread', rejection: statement, at: parser.tokens[first].at });
    break;
  }
  parser.next = end;
  return { form: 'block', statements, at: parser.from(start) };
}

export function parseFunctionBody(parser: Parser): FunctionBodySyntax {
  const { at } = parser.token;
  const hasHandlers = parser.take('try');
  const initialisers: FunctionBodySyntax['initialisers'] = [];
  if (parser.take(':')) {
    do {
      const [name, initialiser] = [parseName(parser), parseInitialiser(parser)];
      if (!initialiser) throw parser.expected("'('");
      initialisers.push({ name, initialiser, isExpansion: parser.take('...') });
    } while (parser.take(','));
  }
  const body = parseBlock(parser);
  return { initialisers, block: hasHandlers ? { form: 'try', body, handlers: handlers(parser), at } : body };
}
