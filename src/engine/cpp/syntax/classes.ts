// The definitions of classes and enums.
import { Rejection, attempt, lazy, notModelled } from '../rejection.ts';
import { MACRO_LIKE, parseSpecifiers } from './declarators.ts';
import { parseName, startsName } from './names.ts';
import type { Parser } from './parser.ts';
import { parseDeclarations } from './recovery.ts';
import {
  type Access,
  type ClassSyntax,
  type EnumSyntax,
  type Name,
  type TemplateHead,
  lastPart,
  simpleName,
} from './tree.ts';

function headName(parser: Parser): Name | undefined {
  const isExportMacro = (): boolean =>
    MACRO_LIKE.test(parser.text) &&
    parser.isIdentifier(1) &&
    parser.peek().text !== 'final' &&
    /^(\{|:|final|<)$/.test(parser.peek(2).text);
  if (isExportMacro()) parser.next++;
  const name = startsName(parser) ? parseName(parser) : undefined;
  parser.take('final');
  return name;
}

function parseBases(parser: Parser, fallback: Access): ClassSyntax['bases'] {
  const bases: ClassSyntax['bases'] = [];
  do {
    const words: string[] = [];
    while (/^(public|protected|private|virtual)$/.test(parser.text)) words.push(parser.advance().text);
    const name = parseName(parser);
    const access = (words.find((word) => word !== 'virtual') as Access | undefined) ?? fallback;
    bases.push({
      type: { form: 'named', name, at: name.at },
      access,
      isVirtual: words.includes('virtual'),
      isExpansion: parser.take('...'),
    });
  } while (parser.take(','));
  return bases;
}

function classBody(parser: Parser, className: string, access: Access): ClassSyntax['body'] {
  const start = parser.next;
  if (!parser.is('{')) throw parser.expected("'{'");
  parser.skip();
  const inner = parser.within(start + 1, parser.next - 1);
  const closingBrace = parser.tokens[parser.next - 1].at;
  const members = lazy(() => parseDeclarations(inner, { place: 'class', className }, access));
  let [mayHoldTypes, mayConstruct] = [false, false];
  for (let index = inner.next; index < inner.end; index++) {
    const { text } = parser.tokens[index];
    mayHoldTypes ||= text === 'struct' || text === 'class' || text === 'enum' || text === 'union';
    mayConstruct ||= text === 'using' || (text === className && parser.tokens[index + 1].text !== '&');
  }
  return {
    members,
    mayHoldTypes,
    // The library's classes get their members from rows.
    mayConstruct: mayConstruct || closingBrace.text === 'library',
    closingBrace,
    lastOrder: parser.order,
    end: parser.is(';') ? parser.token.at : closingBrace,
  };
}

function parseEnumerators(parser: Parser, syntax: EnumSyntax): void {
  const start = parser.next;
  parser.skip();
  const inner = parser.within(start + 1, parser.next);
  const enumerators: NonNullable<EnumSyntax['enumerators']> = (syntax.enumerators = []);
  const read = attempt(() =>
    inner.list('}', () => {
      const { at } = inner.token;
      const name = inner.identifier();
      if (inner.is('('))
        throw notModelled(`${name} looks like a macro, and its definition is not among the files.`, at);
      inner.skipAttributes();
      enumerators.push({ name, value: inner.take('=') ? inner.grammar.constant(inner) : undefined, at });
    }),
  );
  if (read instanceof Rejection) syntax.rejection = read;
}

/** A definition, or a declaration such as `class C;`. Undefined where the keyword only names a type. */
export function parseClassOrEnum(
  parser: Parser,
  heads: TemplateHead[],
): ClassSyntax | EnumSyntax | undefined {
  const { next: start, order } = parser;
  const { text: key, at: keyAt } = parser.advance();
  const isScoped = key === 'enum' && (parser.take('class') || parser.take('struct'));
  const isPacked = parser.skipAttributes();
  const written = headName(parser);
  if (!/^[{:;]$/.test(parser.text)) {
    parser.next = start;
    return undefined;
  }
  const name = written ?? simpleName(`(unnamed ${order})`, keyAt, order);
  parser.typeNames.add(lastPart(name).name);
  const common = {
    name,
    order,
    heads,
    access: 'public' as const,
    specifiers: new Set<string>(),
    at: name.at,
  };
  if (key === 'enum') {
    const syntax: EnumSyntax = {
      form: 'enum',
      ...common,
      isScoped,
      underlying: parser.take(':') ? parseSpecifiers(parser).type : undefined,
    };
    if (parser.is('{')) parseEnumerators(parser, syntax);
    return syntax;
  }
  const access = key === 'class' ? 'private' : 'public';
  const bases = parser.take(':') ? parseBases(parser, access) : [];
  const body = parser.is(';') ? undefined : classBody(parser, lastPart(name).name, access);
  const isAnonymous = !written && parser.is(';');
  return {
    form: 'class',
    key: key as ClassSyntax['key'],
    ...common,
    bases,
    body,
    isAnonymous,
    isPacked: parser.skipAttributes() || isPacked,
  };
}
