// A header's namespaces, aliases, classes and enums. What is not understood is passed over.
import { LIMITS } from '../../limits.ts';
import { type Place, Rejection } from '../rejection.ts';
import {
  type Entity,
  type EnumSyntax,
  type Header,
  type Name,
  type RecordSyntax,
  type Scope,
  newScope,
  plainName,
} from './ast.ts';
import { Cursor, checkBrackets, typesTooDeep } from './cursor.ts';
import { parseBaseType, parseExtents, parseNamePart, parseType, withIndirection } from './expressions.ts';
import { parseTemplateParameters, skipAttributes } from './functions.ts';
import {
  Malformed,
  type Site,
  endDeclaration,
  looksLikeMacro,
  missingSemicolon,
  parseMember,
  parseVariables,
} from './members.ts';
import { preprocess } from './preprocess.ts';
import type { Token } from './tokens.ts';
import { checkTextSize } from './type-text.ts';

const ACCESS = ['public', 'protected', 'private'];
const CLASS_KEYS = ['struct', 'class', 'union'];

function nameOf(name: string, at: Place): Name {
  return { form: 'name', parts: [{ name, at }], global: false, isConst: false, at };
}

function declare(scope: Scope, name: string, entity: Entity, at: Place): void {
  const known = scope.symbols.get(name)?.is;
  if ((known === 'record' || known === 'enum') && (entity.is === 'record' || entity.is === 'enum')) {
    throw new Malformed(`${name} is defined twice.`, at);
  }
  scope.symbols.set(name, entity);
}

function parseNamespace(cursor: Cursor, site: Site, depth: number): void {
  const isInline = cursor.take('inline');
  cursor.expect('namespace');
  if (cursor.peek(1).text === '=') {
    const { text } = cursor.word();
    cursor.next();
    site.scope.symbols.set(text, { is: 'import', name: parseBaseType(cursor), scope: site.scope });
    return;
  }
  let { scope } = site;
  const names = cursor.is('{') ? [''] : parseBaseType(cursor).parts.map((part) => part.name);
  for (const name of names) {
    const known = scope.symbols.get(name);
    const inner = known?.is === 'namespace' ? known.scope : newScope(name, scope);
    if (inner !== (known?.is === 'namespace' && known.scope) && (isInline || !name)) scope.opened.push(inner);
    scope.symbols.set(name, { is: 'namespace', scope: inner });
    scope = inner;
  }
  parseBlock(cursor, { ...site, scope }, depth + names.length);
}

function parseUsing(cursor: Cursor, { scope, template }: Site): void {
  cursor.next();
  if (cursor.take('namespace')) scope.opened.push(parseBaseType(cursor));
  else if (cursor.peek(1).text === '=') {
    const { text } = cursor.word();
    cursor.next();
    const type = { ...parseType(cursor), extents: parseExtents(cursor) };
    if (cursor.is('(')) throw cursor.expected("';'");
    scope.symbols.set(text, { is: 'alias', parameters: template, type, scope });
  } else {
    const name = parseBaseType(cursor);
    if (!scope.record)
      scope.symbols.set(name.parts[name.parts.length - 1].name, { is: 'import', name, scope });
  }
  if (!cursor.take(';')) throw cursor.peek().startsLine ? missingSemicolon(cursor) : cursor.expected("';'");
}

/** Whether a class or enum body follows, rather than a mere mention of the type. */
function startsDefinition(cursor: Cursor): boolean {
  if (!cursor.is(...CLASS_KEYS, 'enum')) return false;
  const start = cursor.index;
  cursor.next();
  skipAttributes(cursor);
  cursor.until('{', ';', '(', '=');
  const opensBody = cursor.is('{');
  cursor.index = start;
  return opensBody;
}

/** `fallbackName` is for `typedef struct { … } Name;` and other unnamed types. */
function fallbackName(cursor: Cursor, isTypedef: boolean): string {
  const start = cursor.index;
  cursor.until('{');
  cursor.skip();
  skipAttributes(cursor);
  const name = isTypedef ? cursor.peek().text : `(unnamed at ${cursor.peek().at.start})`;
  cursor.index = start;
  return name;
}

function parseEnum(cursor: Cursor, { scope }: Site, isTypedef: boolean): EnumSyntax {
  const keyword = cursor.next();
  const scoped = cursor.take('class') || cursor.take('struct');
  skipAttributes(cursor);
  const { text: name, at } = cursor.is('{', ':')
    ? { text: fallbackName(cursor, isTypedef), at: keyword.at }
    : cursor.word();
  const underlying = cursor.take(':') ? parseBaseType(cursor) : undefined;
  if (!cursor.is('{')) throw cursor.expected("'{'");
  const body = new Cursor(cursor.group(), at);
  const enumerators = body.list('', () => {
    const enumerator = body.word();
    skipAttributes(body);
    return { name: enumerator.text, value: body.take('=') ? body.until(',') : undefined, at: enumerator.at };
  });
  if (!body.done) {
    const rejection = body.expected("','");
    // Anything but a bare name may be a macro at work.
    throw body.peek().kind === 'word' && body.peek(1).text !== '('
      ? new Malformed(rejection.message, body.peek().at)
      : rejection;
  }
  const owner: EnumSyntax = { is: 'enum', name, scope, scoped, underlying, enumerators, at };
  declare(scope, name, owner, at);
  if (!scoped)
    for (const each of enumerators)
      scope.symbols.set(each.name, { is: 'enumerator', owner, name: each.name });
  return owner;
}

function parseBases(cursor: Cursor, publicByDefault: boolean): RecordSyntax['bases'] {
  return cursor.list('{', () => {
    let isPublic = publicByDefault;
    while (cursor.is(...ACCESS, 'virtual'))
      if (!cursor.take('virtual')) isPublic = cursor.next().text === 'public';
    return { type: parseBaseType(cursor), isPublic };
  });
}

function parseRecord(cursor: Cursor, site: Site, isTypedef: boolean, depth: number): RecordSyntax {
  const keyword = cursor.next();
  skipAttributes(cursor);
  if (looksLikeMacro(cursor.peek()) && cursor.peek(1).kind === 'word' && cursor.peek(1).text !== 'final')
    cursor.next();
  let part = cursor.is('{', ':')
    ? { name: fallbackName(cursor, isTypedef), at: keyword.at }
    : parseNamePart(cursor, false);
  while (cursor.take('::')) part = parseNamePart(cursor, false);
  cursor.take('final');
  const isPublic = keyword.text !== 'class';
  const { name, at, args: specialises } = part;
  const scope = newScope(name, site.scope);
  const bases = cursor.take(':') ? parseBases(cursor, isPublic) : [];
  const record: RecordSyntax = {
    is: 'record',
    name,
    scope,
    parameters: site.template,
    specialises,
    bases,
    fields: [],
    methods: [],
    unread: new Set(),
    at,
    closingBrace: at,
    end: at,
  };
  scope.record = record;
  parseBlock(cursor, { header: site.header, scope, isPublic }, depth + 1);
  const names = new Set<string>();
  for (const field of record.fields) {
    if (names.has(field.name)) throw new Malformed(`${field.name} is declared twice.`, field.at);
    names.add(field.name);
  }
  record.closingBrace = cursor.peek(-1).at;
  record.end = cursor.peek().at;
  if (specialises) site.header.specialisations.push(record);
  else
    declare(
      site.scope,
      name,
      keyword.text === 'union' ? { is: 'unmodelled', reason: 'is a union', at } : record,
      at,
    );
  return record;
}

/** Reads a class or enum definition, and returns its name as a type. */
function parseDefinition(cursor: Cursor, site: Site, isTypedef: boolean, depth: number): Name {
  const { name, at } = cursor.is('enum')
    ? parseEnum(cursor, site, isTypedef)
    : parseRecord(cursor, site, isTypedef, depth);
  skipAttributes(cursor);
  const continues =
    cursor.is(';', '*', '&', '(') ||
    (cursor.is('const', 'static', 'constexpr') && !cursor.peek().startsLine) ||
    (cursor.peek().kind === 'word' && /^([;,=[{]|_\w+)$/.test(cursor.peek(1).text));
  if (!continues) throw missingSemicolon(cursor);
  return nameOf(name, at);
}

function parseTypedef(cursor: Cursor, site: Site, depth: number): void {
  cursor.next();
  const base = startsDefinition(cursor) ? parseDefinition(cursor, site, true, depth) : parseBaseType(cursor);
  const aliases = new Map<Token, Name>();
  let word: Token;
  do {
    const pointee = withIndirection(cursor, base);
    aliases.set((word = cursor.word()), { ...pointee, extents: parseExtents(cursor) });
  } while (cursor.take(','));
  endDeclaration(cursor, site, base, word);
  for (const [{ text }, type] of aliases)
    if (text !== plainName(base)) site.scope.symbols.set(text, { is: 'alias', type, scope: site.scope });
}

/** Returns false if what looked like a macro is the start of an ordinary declaration. */
function parseMacro(cursor: Cursor, { header, scope }: Site): boolean {
  const name = cursor.peek();
  const isOwn = header.functionMacros.has(name.text);
  if (!(isOwn || looksLikeMacro(name)) || name.text === scope.record?.name) return false;
  if (cursor.peek(1).text !== '(') return cursor.peek(1).startsLine && cursor.take(name.text);
  cursor.next();
  const args = cursor.group();
  header.macros.push({ name: name.text, args, scope, at: name.at, closingParenthesis: cursor.peek(-1).at });
  // It may declare members.
  if (!name.text.startsWith('NLOHMANN_')) for (const { text } of args) scope.record?.unread.add(text);
  if (cursor.is('{')) cursor.skip();
  return true;
}

function parseDeclaration(cursor: Cursor, site: Site, depth: number): void {
  skipAttributes(cursor);
  if (cursor.take(';') || parseMacro(cursor, site)) return;
  if (cursor.take('template')) {
    const template = parseTemplateParameters(cursor);
    if (cursor.is('template')) throw cursor.expected('a declaration');
    return parseDeclaration(cursor, { ...site, template }, depth);
  }
  if (cursor.is('namespace') || (cursor.is('inline') && cursor.peek(1).text === 'namespace')) {
    return parseNamespace(cursor, site, depth);
  }
  if (cursor.is('extern') && cursor.peek(2).text === '{') {
    cursor.index += 2;
    return parseBlock(cursor, site, depth + 1);
  }
  if (cursor.is('using')) return parseUsing(cursor, site);
  if (cursor.is('typedef')) return parseTypedef(cursor, site, depth);
  if (!startsDefinition(cursor)) return parseMember(cursor, site);
  const start = cursor.index;
  const type = parseDefinition(cursor, site, false, depth);
  if (!cursor.take(';')) return parseVariables(cursor, site, type, new Set());
  // The members of an anonymous struct or union belong to the class around it.
  if (plainName(type)?.startsWith('('))
    for (const { text } of cursor.tokens.slice(start, cursor.index)) site.scope.record?.unread.add(text);
}

/** Skips a declaration that could not be read, and notes the names that it may have declared. */
function passOver(cursor: Cursor, scope: Scope): void {
  const head = cursor.until(';', '{');
  cursor.skip();
  for (const [index, token] of head.entries()) {
    if (token.kind !== 'word') continue;
    scope.record?.unread.add(token.text);
    const declares =
      [...CLASS_KEYS, 'using', 'enum'].includes(head[index - 1]?.text) &&
      !/^[,>]$/.test(head[index + 1]?.text);
    if (declares && !scope.record && !scope.symbols.has(token.text)) {
      scope.symbols.set(token.text, {
        is: 'unmodelled',
        reason: 'has no definition that can be read here',
        at: token.at,
      });
    }
  }
}

function parseDeclarations(cursor: Cursor, start: Site, depth: number): void {
  let site = start;
  while (!cursor.done) {
    if (cursor.is(...ACCESS) && (cursor.peek(1).text === ':' || cursor.peek(2).text === ':')) {
      site = { ...site, isPublic: cursor.is('public') };
      while (!cursor.take(':')) cursor.next();
      continue;
    }
    const { index } = cursor;
    try {
      parseDeclaration(cursor, site, depth);
    } catch (error) {
      if (!(error instanceof Rejection) || error instanceof Malformed || error.outcome === 'refused')
        throw error;
      cursor.index = index;
      passOver(cursor, site.scope);
    }
  }
}

function parseBlock(cursor: Cursor, site: Site, depth: number): void {
  const { at } = cursor.peek();
  if (!cursor.is('{')) throw cursor.expected("'{'");
  if (depth > LIMITS.typeDepth) throw typesTooDeep(at);
  parseDeclarations(new Cursor(cursor.group(), at), site, depth);
}

export function parseHeader(text: string): Header {
  const start: Place = { text: 'declarations', start: 0, end: 0 };
  checkTextSize(text, start);
  const { tokens, ...preprocessed } = preprocess(text);
  checkBrackets(tokens);
  const header: Header = {
    text,
    global: newScope(''),
    functions: [],
    macros: [],
    specialisations: [],
    ...preprocessed,
  };
  parseDeclarations(new Cursor(tokens, start), { header, scope: header.global, isPublic: true }, 0);
  return header;
}
