// Expressions, by precedence climbing.
import { LIMITS } from '../../limits.ts';
import { notModelled } from '../rejection.ts';
import { parseSpecifiers, parseTypeId } from './declarators.ts';
import { parseName, startsName, typeOrValue } from './names.ts';
import { FUNDAMENTAL_WORDS, type Parser } from './parser.ts';
import {
  type Braces,
  type CastStyle,
  type Expression,
  type Initialiser,
  type TypeSyntax,
  lastPart,
} from './tree.ts';

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<=>', '<< >>', '+ -', '* / %', '.* ->*'];
const PRECEDENCE = new Map(LEVELS.flatMap((signs, level) => signs.split(' ').map((sign) => [sign, level])));
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
/** A chain such as `a + b + c` is as deep a tree as it is long. */
const LONGEST_CHAIN = 2 * LIMITS.syntaxDepth;

function checkChain(parser: Parser, length: number): void {
  if (length > LONGEST_CHAIN)
    throw notModelled(`This expression chains more than ${LONGEST_CHAIN} operators.`, parser.token.at);
}

/** The operator ahead, with the halves of `>>` together again. */
function operatorAhead(parser: Parser): string {
  if (!parser.is('>')) return parser.token.kind === 'sign' ? parser.text : '';
  if (parser.isInAngles) return '';
  const { text, isSpaced } = parser.peek();
  return !isSpaced && /^>=?$/.test(text) ? `>${text}` : '>';
}

function takeOperator(parser: Parser, operator: string): void {
  parser.next += operator.startsWith('>>') ? 2 : 1;
}

function listItem(parser: Parser): Expression {
  const pattern = parseAssignment(parser);
  return parser.take('...') ? { form: 'expansion', pattern, at: pattern.at } : pattern;
}

function parseBraces(parser: Parser): Braces {
  const start = parser.next++;
  const designators: string[] = [];
  const item = (): Expression => {
    if (parser.take('.')) {
      designators.push(parser.identifier());
      if (!parser.is('{')) parser.expect('=');
    }
    return listItem(parser);
  };
  const items = parser.nested(() => parser.list('}', item));
  if (designators.length > 0 && designators.length < items.length)
    throw parser.expected('a designator for every item');
  return {
    form: 'braces',
    items,
    designators: designators.length > 0 ? designators : undefined,
    at: parser.from(start),
  };
}

function parseArguments(parser: Parser): Expression[] {
  parser.expect('(');
  return parser.nested(() => parser.list(')', () => listItem(parser)));
}

export function parseInitialiser(parser: Parser): Initialiser | undefined {
  const start = parser.next;
  const made = (style: Initialiser['style'], args: Expression[]): Initialiser => ({
    style,
    args,
    at: parser.from(start),
  });
  if (parser.take('=')) return made('copy', [parseAssignment(parser)]);
  if (parser.is('{')) return made('direct', [parseBraces(parser)]);
  return parser.is('(') ? made('parentheses', parseArguments(parser)) : undefined;
}

/** What follows `(`: an expression or a fold, and then `)`. */
function parenthesised(parser: Parser, start: number): Expression {
  const foldOperator = (): string => {
    const operator = operatorAhead(parser);
    takeOperator(parser, operator);
    return operator;
  };
  const left = parser.is('...') ? undefined : parseExpression(parser);
  if (left && parser.take(')')) return { form: 'parenthesised', operand: left, at: parser.from(start) };
  if (left && !isFoldAhead(parser)) throw parser.expected("')'");
  let operator = left && foldOperator();
  parser.expect('...');
  if (!parser.is(')')) operator = foldOperator();
  const right = parser.is(')') ? undefined : parseUnary(parser);
  parser.expect(')');
  return { form: 'fold', operator: operator ?? '', left, right, at: parser.from(start) };
}

function isFoldAhead(parser: Parser): boolean {
  return parser.peek(operatorAhead(parser).startsWith('>>') ? 2 : 1).text === '...';
}

function inParentheses<T>(parser: Parser, rule: () => T): T {
  parser.expect('(');
  const result = parser.nested(rule);
  parser.expect(')');
  return result;
}

function parsePrimary(parser: Parser): Expression {
  const { next: start, token } = parser;
  const { kind, text } = token;
  if (kind === 'number' || kind === 'char' || kind === 'string' || /^(true|false|nullptr)$/.test(text)) {
    const tokens = [parser.advance()];
    while (kind === 'string' && parser.token.kind === 'string') tokens.push(parser.advance());
    return { form: 'literal', tokens, at: parser.from(start) };
  }
  if (parser.take('this')) return { form: 'this', at: token.at };
  if (parser.take('(')) return parser.nested(() => parenthesised(parser, start));
  if (text === '[') return parser.nested(() => parser.grammar.lambda(parser));
  if (text === 'requires') return parser.nested(() => parser.grammar.requires(parser));
  if (/^(static|dynamic|const|reinterpret)_cast$/.test(text)) {
    parser.next++;
    parser.expect('<');
    const type = parser.nested(() => parseTypeId(parser), true);
    parser.expect('>');
    const operand = inParentheses(parser, () => parseExpression(parser));
    return { form: 'cast', style: text as CastStyle, type, operand, at: parser.from(start) };
  }
  if (parser.take('typeid')) {
    const operand = inParentheses(parser, () => typeOrValue(parser, () => parser.is(')')));
    return { form: 'typeid', operand, at: parser.from(start) };
  }
  let type: TypeSyntax | undefined;
  if (FUNDAMENTAL_WORDS.has(text) || text === 'typename') type = parseSpecifiers(parser).type;
  else if (startsName(parser) || text === 'operator') {
    const name = parseName(parser, true);
    if (!parser.is('{') || parser.isInConstraint) return name;
    type = { form: 'named', name, at: name.at };
  }
  if (!type || !(parser.is('(') || parser.is('{'))) throw parser.expected('an expression');
  return { form: 'construct', type, initialiser: parseInitialiser(parser), at: parser.from(start) };
}

function parsePostfix(parser: Parser): Expression {
  const start = parser.next;
  let result = parsePrimary(parser);
  for (let length = 0; ; checkChain(parser, ++length)) {
    const { text } = parser;
    if (text === '(')
      result = { form: 'call', callee: result, args: parseArguments(parser), at: parser.from(start) };
    else if (parser.take('[')) {
      const index = parser.nested(() => parseExpression(parser));
      parser.expect(']');
      result = { form: 'index', object: result, index, at: parser.from(start) };
    } else if (parser.take('.') || parser.take('->'))
      result = {
        form: 'member',
        object: result,
        isArrow: text === '->',
        name: parseName(parser, true),
        at: parser.from(start),
      };
    else if (parser.take('++') || parser.take('--'))
      result = { form: 'postfix', operator: text, operand: result, at: parser.from(start) };
    else return result;
  }
}

/** The type of `(T) x`. Before a sign, only a name that is known to be a type makes a cast. */
function castType(parser: Parser): TypeSyntax | undefined {
  parser.next++;
  const type = parser.nested(() => parseTypeId(parser));
  if (type.form === 'function' || type.form === 'array' || !parser.take(')')) return undefined;
  const { kind, text } = parser.token;
  if (kind !== 'sign') return kind === 'end' || parser.isInConstraint ? undefined : type;
  if (!/^([-+*&!~(]|\+\+|--|::)$/.test(text) || parser.peek().text === '...') return undefined;
  if (type.form !== 'named' || /^[!~]$/.test(text)) return type;
  const { name } = lastPart(type.name);
  return parser.typeNames.has(name) || /(_t|_type|^string|^json)$/.test(name) ? type : undefined;
}

function parseSizeof(parser: Parser): Expression {
  const start = parser.next++;
  if (parser.take('...'))
    return {
      form: 'pack-size',
      name: inParentheses(parser, () => parser.identifier()),
      at: parser.from(start),
    };
  if (parser.is('(')) {
    const operand = inParentheses(parser, () => typeOrValue(parser, () => parser.is(')')));
    return { form: 'sizeof', operand, at: parser.from(start) };
  }
  const value = parseUnary(parser);
  return { form: 'sizeof', operand: { value, isExpansion: false, at: value.at }, at: parser.from(start) };
}

function parseNew(parser: Parser): Expression {
  const start = parser.next++;
  let { type } = parseSpecifiers(parser);
  if (!type) throw notModelled('Placement new is not modelled.', parser.from(start));
  while (parser.take('*')) type = { form: 'pointer', to: type, at: type.at };
  if (parser.take('[')) {
    type = { form: 'array', element: type, size: parser.nested(() => parseExpression(parser)), at: type.at };
    parser.expect(']');
  }
  return {
    form: 'new',
    type,
    initialiser: parser.is('=') ? undefined : parseInitialiser(parser),
    at: parser.from(start),
  };
}

function parseUnary(parser: Parser): Expression {
  const { next: start, text } = parser;
  const operand = (): Expression => parser.nested(() => parseUnary(parser), parser.isInAngles);
  if (parser.token.kind !== 'string' && /^([-+*&!~]|\+\+|--|delete|noexcept)$/.test(text)) {
    parser.next++;
    if (text === 'delete' && parser.is('[')) parser.skip();
    return { form: 'unary', operator: text, operand: operand(), at: parser.from(start) };
  }
  if (text === 'sizeof') return parseSizeof(parser);
  if (text === 'new') return parseNew(parser);
  const type = text === '(' ? parser.attempt(() => castType(parser)) : undefined;
  return type
    ? { form: 'cast', style: 'c', type, operand: operand(), at: parser.from(start) }
    : parsePostfix(parser);
}

function parseBinary(parser: Parser, lowest: number): Expression {
  const start = parser.next;
  let left = parseUnary(parser);
  for (let length = 0; ; checkChain(parser, ++length)) {
    const operator = operatorAhead(parser);
    const level = PRECEDENCE.get(operator) ?? -1;
    if (level < lowest || isFoldAhead(parser)) return left;
    const { order } = parser;
    takeOperator(parser, operator);
    left = {
      form: 'binary',
      operator,
      left,
      right: parseBinary(parser, level + 1),
      order,
      at: parser.from(start),
    };
  }
}

export function parseConditional(parser: Parser): Expression {
  const start = parser.next;
  const test = parseBinary(parser, 0);
  if (!parser.take('?')) return test;
  const chosen = parser.nested(() => parseExpression(parser));
  parser.expect(':');
  const otherwise = parser.nested(() => parseAssignment(parser), parser.isInAngles);
  return { form: 'conditional', test, chosen, otherwise, at: parser.from(start) };
}

export function parseAssignment(parser: Parser): Expression {
  const start = parser.next;
  const rest = (): Expression => parser.nested(() => parseAssignment(parser), parser.isInAngles);
  if (parser.is('{')) return parseBraces(parser);
  if (parser.take('throw'))
    return {
      form: 'throw',
      operand: /^[;):,]$/.test(parser.text) ? undefined : rest(),
      at: parser.from(start),
    };
  const left = parseConditional(parser);
  const { order } = parser;
  const operator = operatorAhead(parser);
  if (!ASSIGNMENT.test(operator) || isFoldAhead(parser)) return left;
  takeOperator(parser, operator);
  return { form: 'binary', operator, left, right: rest(), order, at: parser.from(start) };
}

export function parseExpression(parser: Parser): Expression {
  const start = parser.next;
  let left = parseAssignment(parser);
  for (let length = 0; parser.is(',') && !isFoldAhead(parser); checkChain(parser, ++length)) {
    const order = parser.order;
    parser.next++;
    left = {
      form: 'binary',
      operator: ',',
      left,
      right: parseAssignment(parser),
      order,
      at: parser.from(start),
    };
  }
  return left;
}

/** After `requires`: primary expressions, joined by `&&` and `||`. */
export function parseConstraint(parser: Parser, operator: string = '||'): Expression {
  const { next: start, isInConstraint } = parser;
  const operand = (): Expression => {
    if (operator === '||') return parseConstraint(parser, '&&');
    parser.isInConstraint = startsName(parser);
    try {
      return parsePrimary(parser);
    } finally {
      parser.isInConstraint = isInConstraint;
    }
  };
  let left = operand();
  while (parser.take(operator))
    left = { form: 'binary', operator, left, right: operand(), order: parser.order, at: parser.from(start) };
  return left;
}
