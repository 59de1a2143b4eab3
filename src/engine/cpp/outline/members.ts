// Declarations that begin with a type: data members, constants and functions.
import { type Place, Rejection } from '../rejection.ts';
import { SCALARS_BY_NAME } from '../scalars.ts';
import type { Header, Name, Scope, TemplateParameter } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseBaseType, parseExpression, parseExtents, withIndirection } from './expressions.ts';
import { parseSignature, skipAttributes } from './functions.ts';
import type { Token } from './tokens.ts';

/** Where a declaration stands. */
export interface Site {
  header: Header;
  scope: Scope;
  isPublic: boolean;
  template?: TemplateParameter[];
}

/** Certainly no C++. Any other failure to parse may be C++ beyond this parser, and is passed over. */
export class Malformed extends Rejection {
  constructor(message: string, place: Place) {
    super('compile-error', message, place);
  }
}

const SPECIFIERS = new Set(
  'static inline constexpr consteval constinit friend virtual explicit mutable extern thread_local __inline __inline__ __extension__'.split(
    ' ',
  ),
);

export function looksLikeMacro({ text }: Token): boolean {
  return /^_*([A-Z][A-Z\d]*_[A-Z\d_]*|[A-Z]{3,})$/.test(text);
}

function isSurelyAType({ parts }: Name, from: Scope): boolean {
  const [{ name, args }] = parts;
  let scope: Scope | undefined = from;
  while (scope && !scope.symbols.has(name)) scope = scope.parent;
  return scope !== undefined || parts.length > 1 || args !== undefined || SCALARS_BY_NAME.has(name);
}

/**
 * Reads the `;` after `type name`. If it is not there, either of the two may be a macro from another
 * header, so it is only sure to be missing where they are plainly what they seem.
 */
export function endDeclaration(cursor: Cursor, { scope }: Site, type: Name, name: Token): void {
  if (cursor.take(';')) return;
  const mayBeMacro = (token: Token): boolean => looksLikeMacro(token) || token.text.startsWith('_');
  const next = cursor.peek();
  const startsAnother = next.startsLine ? next.text !== '(' : next.kind === 'word' && !mayBeMacro(next);
  const isNamePlain = !mayBeMacro(name) || cursor.peek(-1) !== name;
  throw startsAnother && isNamePlain && isSurelyAType(type, scope)
    ? missingSemicolon(cursor)
    : cursor.expected("';'");
}

export function missingSemicolon(cursor: Cursor): Malformed {
  return new Malformed(`Expected ';' after '${cursor.peek(-1).text.slice(0, 40)}'.`, cursor.peek(-1).at);
}

function parseSpecifiers(cursor: Cursor): Set<string> {
  const specifiers = new Set<string>();
  for (skipAttributes(cursor); ; skipAttributes(cursor)) {
    // `EXPORT void f()`: a macro from some other header, before the real type.
    const isDecoration =
      looksLikeMacro(cursor.peek()) &&
      cursor.peek(1).kind === 'word' &&
      (cursor.peek(2).kind === 'word' || ['::', '<', '*', '&'].includes(cursor.peek(2).text));
    const isSpecifier = SPECIFIERS.has(cursor.peek(Number(cursor.is('const'))).text);
    if (!isSpecifier && !isDecoration) return specifiers;
    specifiers.add(cursor.next().text);
  }
}

function addFunction(
  cursor: Cursor,
  site: Site,
  name: Pick<Token, 'text' | 'at'>,
  isFriend: boolean,
  qualifier?: string,
): void {
  const { scope, isPublic, template } = site;
  const list = scope.record && !isFriend ? scope.record.methods : site.header.functions;
  const signature = parseSignature(cursor);
  list.push({
    ...signature,
    name: name.text,
    qualifier,
    templateParameters: template,
    isPublic,
    isFriend,
    scope,
    at: name.at,
  });
}

function parseInitialiser(cursor: Cursor): Token[] | undefined {
  const isAssigned = cursor.take('=');
  const start = cursor.index;
  if (!isAssigned && !cursor.is('{')) return undefined;
  if (!isAssigned) cursor.skip();
  else {
    // Only a real parse knows that the comma in `std::pair<int, int>{}` starts no new member.
    try {
      parseExpression(cursor);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      cursor.index = start;
    }
    if (cursor.index > start && cursor.peek().kind === 'word' && cursor.peek().startsLine)
      throw missingSemicolon(cursor);
    cursor.until(',', ';');
  }
  return cursor.tokens.slice(start, cursor.index);
}

/** Reads `a, b[2] = {};` after their type. */
export function parseVariables(
  cursor: Cursor,
  site: Site,
  base: Name,
  specifiers: ReadonlySet<string>,
): void {
  const { scope, isPublic } = site;
  const declared: (() => void)[] = [];
  let word: Token;
  do {
    const pointee = withIndirection(cursor, base);
    const { text: name, at } = (word = cursor.word());
    const type = { ...pointee, extents: parseExtents(cursor) };
    skipAttributes(cursor);
    const isBitField = cursor.take(':') && cursor.until(',', ';', '=', '{').length > 0;
    const initialiser = parseInitialiser(cursor);
    if (scope.record && !specifiers.has('static')) {
      declared.push(() => scope.record?.fields.push({ name, type, isPublic, isBitField, initialiser, at }));
    } else if (initialiser && (specifiers.has('constexpr') || specifiers.has('const') || type.isConst)) {
      declared.push(() => scope.symbols.set(name, { is: 'constant', type, value: initialiser, scope, at }));
    }
  } while (cursor.take(','));
  // Nothing counts until the whole declaration is understood.
  endDeclaration(cursor, site, base, word);
  for (const declare of declared) declare();
}

export function parseMember(cursor: Cursor, site: Site): void {
  const specifiers = parseSpecifiers(cursor);
  const isFriend = specifiers.has('friend');
  if (cursor.is('~', 'operator') || (isFriend && cursor.is('class', 'struct')))
    throw cursor.expected('a type');
  const type = parseBaseType(cursor);
  if (cursor.is('(')) {
    const { name, at } = type.parts[type.parts.length - 1];
    const qualifier = type.parts.at(-2)?.name;
    if (name !== (qualifier ?? site.scope.record?.name)) throw cursor.expected('a name');
    return addFunction(cursor, site, { text: name, at }, false, qualifier);
  }

  while (SPECIFIERS.has(cursor.peek().text)) specifiers.add(cursor.next().text);
  const afterType = cursor.index;
  withIndirection(cursor, type);
  if (cursor.is('operator')) {
    const { at } = cursor.next();
    const sign = cursor.is('(') ? [cursor.next(), cursor.next()] : cursor.until('(', ';');
    return addFunction(
      cursor,
      site,
      { text: `operator${sign.map(({ text }) => text).join('')}`, at },
      isFriend,
    );
  }
  if (cursor.peek().kind === 'word' && ['(', '::', '<'].includes(cursor.peek(1).text)) {
    const { parts } = parseBaseType(cursor);
    const { name, at } = parts[parts.length - 1];
    if (!cursor.is('(')) throw cursor.expected("'('");
    return addFunction(cursor, site, { text: name, at }, isFriend, parts.at(-2)?.name);
  }
  cursor.index = afterType;
  parseVariables(cursor, site, type, specifiers);
}
