// Types: the specifiers that name one, and the declarators that build on it.
import { parseName, startsName, templateArgument } from './names.ts';
import { FUNDAMENTAL_WORDS, type Parser } from './parser.ts';
import {
  type FunctionType,
  type Name,
  type Parameter,
  type TemplateHead,
  type TemplateParameter,
  type TypeSyntax,
  simpleName,
} from './tree.ts';

const SPECIFIERS = new Set(
  `static inline constexpr consteval constinit extern mutable virtual explicit friend typedef thread_local register
  __inline __inline__ __forceinline __extension__`.split(/\s+/),
);
const IGNORED = /^(__restrict(__)?|__cdecl|__stdcall|__fastcall)$/;
/** A word that was most likely a macro of an include, such as one that exports a function. */
export const MACRO_LIKE = /^(_*[A-Z][A-Z\d]*_[A-Z\d_]*|[A-Z][A-Z\d]{2,}|__\w+)$/;

export interface Specified {
  type?: TypeSyntax;
  specifiers: Set<string>;
}

function fundamental(words: string[]): string | undefined {
  const count = (word: string): number => words.filter((each) => each === word).length;
  const sign = count('unsigned') > 0 ? 'unsigned ' : '';
  const rest = words.filter((word) => !/^((un)?signed|long|short|int)$/.test(word));
  if (rest.length > 1 || count('long') > 2 || count('int') > 1 || (count('long') > 0 && count('short') > 0))
    return undefined;
  if (rest[0] === 'char')
    return words.length > 2 ? undefined : `${sign || (count('signed') > 0 ? 'signed ' : '')}char`;
  if (rest[0] === 'double' && count('long') === 1) return 'long double';
  if (rest[0]?.startsWith('__')) return sign + (rest[0] === '__int64' ? 'long long' : rest[0]);
  if (rest[0]) return words.length === 1 ? rest[0] : undefined;
  return sign + (count('short') > 0 ? 'short' : ['int', 'long', 'long long'][count('long')]);
}

/** Whether the word ahead is an unknown macro that stands before a whole declaration, as in `API int f();`. */
function isStrayMacro(parser: Parser): boolean {
  if (!parser.isIdentifier() || !MACRO_LIKE.test(parser.text) || parser.typeNames.has(parser.text))
    return false;
  const { text } = parser.peek();
  if (
    FUNDAMENTAL_WORDS.has(text) ||
    SPECIFIERS.has(text) ||
    /^(auto|struct|class|enum|template|using)$/.test(text)
  )
    return true;
  const skipped = text === 'const' ? 1 : 0;
  if (!parser.isIdentifier(1 + skipped)) return false;
  const start = parser.next;
  parser.next += 1 + skipped;
  const isTypeAndName =
    parser.attempt(() => parseName(parser)) &&
    (parser.isIdentifier() || /^(\*|&&?|operator|const)$/.test(parser.text));
  parser.next = start;
  return isTypeAndName === true;
}

export interface SpecifierRules {
  /** Reads a class or an enum that is defined here. */
  definition?(): TypeSyntax | undefined;
  /** Whether the name ahead is what is being declared, as for a constructor. */
  startsDeclarator?(): boolean;
  explicitIf?(): void;
}

export function parseSpecifiers(parser: Parser, rules: SpecifierRules = {}): Specified {
  const specifiers = new Set<string>();
  const words: string[] = [];
  let type: TypeSyntax | undefined;
  let at = parser.token.at;
  let first = -1;
  for (;;) {
    parser.skipAttributes();
    const { text, next: start } = parser;
    const hasType = type !== undefined || words.length > 0;
    if (SPECIFIERS.has(text) || text === 'const' || text === 'volatile' || IGNORED.test(text)) {
      specifiers.add(parser.advance().text);
      if (text === 'explicit' && parser.is('(')) rules.explicitIf?.();
    } else if (FUNDAMENTAL_WORDS.has(text) && !type) {
      if (words.push(parser.advance().text) === 1) first = start;
      at = parser.from(first);
    } else if (text === 'auto' && (!hasType || type?.form === 'named')) {
      type = {
        form: 'auto',
        constraint: type?.form === 'named' ? type.name : undefined,
        at: parser.advance().at,
      };
    } else if (hasType) break;
    else if (/^(struct|class|union|enum|typename)$/.test(text)) {
      type = text === 'typename' ? undefined : rules.definition?.();
      if (type) continue;
      parser.next++;
      const name = parseName(parser);
      type = { form: 'named', name, isElaborated: text !== 'typename', at: name.at };
    } else if (rules.definition && isStrayMacro(parser)) parser.next++;
    else if (startsName(parser) && !rules.startsDeclarator?.()) {
      const name = parseName(parser);
      type = (name.parts.length === 1 && name.parts[0].name === 'decltype' && name.parts[0].type) || {
        form: 'named',
        name,
        at: name.at,
      };
    } else break;
  }
  if (words.length > 0) {
    const spelling = fundamental(words);
    if (!spelling) throw parser.expected('a type that exists');
    type = { form: 'fundamental', spelling, at };
  }
  if (type && specifiers.has('const')) type = { ...type, isConst: true };
  if (type && specifiers.has('volatile')) type = { ...type, isVolatile: true };
  return { type, specifiers };
}

export interface Declarator {
  name?: Name;
  isPack: boolean;
  /** Applies it to the type of the specifiers. */
  build(base: TypeSyntax): TypeSyntax;
}

type Layer = (inner: TypeSyntax) => TypeSyntax;

function pointerLayer(parser: Parser): Layer | undefined {
  const start = parser.next;
  if (parser.is('&') || parser.is('&&')) {
    const { text, at } = parser.advance();
    return (to) => ({ form: 'reference', to, isRvalue: text === '&&', at });
  }
  const mayBeOwner = parser.isIdentifier() && /^(::|<)$/.test(parser.peek().text);
  const owner = mayBeOwner
    ? parser.attempt(() => {
        const name = parseName(parser);
        return parser.take('::') && parser.is('*') ? name : undefined;
      })
    : undefined;
  if (!parser.take('*')) return undefined;
  const at = parser.from(start);
  let isConst = false;
  while (/^(const|volatile)$/.test(parser.text) || IGNORED.test(parser.text))
    if (parser.advance().text === 'const') isConst = true;
  return (to) =>
    owner ? { form: 'member-pointer', to, owner, isConst, at } : { form: 'pointer', to, isConst, at };
}

export function parseParameter(parser: Parser): Parameter {
  const start = parser.next;
  const { type } = parseSpecifiers(parser);
  if (!type) throw parser.expected('a type');
  const { name, isPack, build } = parseDeclarator(parser, 'optional');
  parser.skipAttributes();
  const fallback = parser.take('=') ? parser.grammar.assignment(parser) : undefined;
  return { name: name?.parts[0].name, type: build(type), isPack, fallback, at: parser.from(start) };
}

/** Parameters, and all that may follow them in a function's type. */
export function functionLayer(parser: Parser): (returns: TypeSyntax) => FunctionType {
  const start = parser.next;
  parser.expect('(');
  if (parser.is('void') && parser.peek().text === ')') parser.next++;
  const items = parser.nested(() =>
    parser.list(')', () => (parser.take('...') ? undefined : parseParameter(parser))),
  );
  const parameters = items.filter((item) => item !== undefined);
  const own = {
    parameters,
    hasEllipsis: parameters.length < items.length,
    isConstMember: false,
    isNoexcept: false,
  };
  let referenceQualifier: FunctionType['referenceQualifier'];
  let trailing: TypeSyntax | undefined;
  for (;;) {
    parser.skipAttributes();
    const { text } = parser;
    if (text === 'const') own.isConstMember = true;
    else if ((text === '&' || text === '&&') && !parser.isInAngles) referenceQualifier = text;
    else if (text === 'noexcept')
      own.isNoexcept = parser.peek().text !== '(' || parser.peek(2).text === 'true';
    else if (!/^(volatile|throw|mutable|constexpr|->)$/.test(text)) break;
    parser.next++;
    if (text === '->') trailing = parseTypeId(parser);
    else if ((text === 'noexcept' || text === 'throw') && parser.is('(')) parser.skip();
  }
  const at = parser.from(start);
  return (returns) => ({ form: 'function', returns: trailing ?? returns, ...own, referenceQualifier, at });
}

function arrayLayer(parser: Parser): Layer {
  const start = parser.next++;
  const size = parser.is(']') ? undefined : parser.nested(() => parser.grammar.expression(parser));
  parser.expect(']');
  const at = parser.from(start);
  return (element) => ({ form: 'array', element, size, at });
}

function opensInnerDeclarator(parser: Parser): boolean {
  if (!parser.is('(')) return false;
  const start = parser.next++;
  while (IGNORED.test(parser.text)) parser.next++;
  const isInner = pointerLayer(parser) !== undefined;
  parser.next = start;
  return isInner;
}

/** With `variable`, parentheses after the name are left for an initialiser. */
export function parseDeclarator(
  parser: Parser,
  naming: 'none' | 'optional' | 'required' | 'variable',
): Declarator {
  const prefixes: Layer[] = [];
  while (IGNORED.test(parser.text)) parser.next++;
  for (let layer = pointerLayer(parser); layer; layer = pointerLayer(parser)) prefixes.push(layer);
  let inner: Declarator = { isPack: naming !== 'none' && parser.take('...'), build: (base) => base };
  const isInner = opensInnerDeclarator(parser);
  if (isInner) {
    parser.next++;
    inner = parser.nested(() => parseDeclarator(parser, naming));
    parser.expect(')');
  } else if (
    naming === 'required' ||
    naming === 'variable' ||
    (naming === 'optional' && parser.isIdentifier())
  ) {
    // A calling convention from an include, as in `void CALL start()`.
    if (MACRO_LIKE.test(parser.text) && parser.isIdentifier(1) && parser.peek(2).text === '(') parser.next++;
    inner.name = parseName(parser);
  }
  const suffixes: Layer[] = [];
  for (;;) {
    parser.skipAttributes();
    const mayBeFunction = parser.is('(') && (isInner || naming !== 'variable');
    const layer = parser.is('[')
      ? arrayLayer(parser)
      : mayBeFunction
        ? parser.attempt(() => functionLayer(parser))
        : undefined;
    if (!layer) break;
    suffixes.unshift(layer);
  }
  const layers = [...prefixes, ...suffixes];
  return { ...inner, build: (base) => inner.build(layers.reduce((type, layer) => layer(type), base)) };
}

export function parseTypeId(parser: Parser): TypeSyntax {
  const { type } = parseSpecifiers(parser);
  if (!type) throw parser.expected('a type');
  return parseDeclarator(parser, 'none').build(type);
}

function templateParameter(parser: Parser): TemplateParameter {
  const { next: start, order } = parser;
  if (parser.is('template')) parseTemplateHead(parser);
  const isType = /^(class|typename)$/.test(parser.text) && !/^(::|<)$/.test(parser.peek(2).text);
  let own: Pick<TemplateParameter, 'isPack' | 'valueType'> & { name?: string };
  if (isType) {
    parser.next++;
    own = { isPack: parser.take('...'), name: parser.isIdentifier() ? parser.identifier() : undefined };
  } else {
    // `Concept T` reads as a value too, and only look-up can tell.
    const { type } = parseSpecifiers(parser);
    if (!type) throw parser.expected('a template parameter');
    const { name, isPack, build } = parseDeclarator(parser, 'optional');
    own = { isPack, name: name?.parts[0].name, valueType: build(type) };
  }
  if (isType && own.name) parser.typeNames.add(own.name);
  const fallback = parser.take('=') ? templateArgument(parser) : undefined;
  return {
    ...own,
    name: own.name ?? `(unnamed ${Number.isFinite(order) ? order : start})`,
    fallback,
    at: parser.from(start),
  };
}

export function parseTemplateHead(parser: Parser): TemplateHead {
  parser.take('template');
  parser.expect('<');
  const parameters = parser.nested(() => parser.list('>', () => templateParameter(parser)), true);
  return { parameters, requires: parser.take('requires') ? parser.grammar.constraint(parser) : undefined };
}

/** Makes a template parameter of each `auto` among a function's parameters. */
export function inventParameters(type: FunctionType): { type: FunctionType; invented: TemplateParameter[] } {
  const invented: TemplateParameter[] = [];
  const replace = (part: TypeSyntax, isPack: boolean): TypeSyntax => {
    if (part.form === 'pointer' || part.form === 'reference')
      return { ...part, to: replace(part.to, isPack) };
    if (part.form !== 'auto') return part;
    const { at, constraint, isConst } = part;
    const name = `(auto ${invented.length})`;
    invented.push({ name, isPack, constraint, at });
    return { form: 'named', name: simpleName(name, at), isConst, at };
  };
  const parameters = type.parameters.map((each) => ({ ...each, type: replace(each.type, each.isPack) }));
  return { type: invented.length > 0 ? { ...type, parameters } : type, invented };
}
