// Makes the rows into declarations. A row is parsed when its name is first looked up, and once for all units.
import { declare, openNamespace } from '../cpp/meaning/declare.ts';
import type { Scope } from '../cpp/meaning/entities.ts';
import { addEntity } from '../cpp/meaning/scopes.ts';
import { tokenize } from '../cpp/preprocess/tokens.ts';
import { parseTranslationUnit } from '../cpp/syntax/index.ts';
import { type ClassSyntax, type Declaration, lastPart } from '../cpp/syntax/tree.ts';
import type { Machine, Native, Natives, Typed } from '../execute/machine.ts';
import type { ClassRow, Family, Row, TopRow } from './rows.ts';

const functions: (Native | Typed)[] = [];
const classes: Natives['classes'][number][] = [];
export const NATIVES: Machine['natives'] = { functions, classes };

/** The names that the rows' casts start with. */
const TYPE_NAMES = new Set<string>();

function textOf(row: Row): string {
  if (typeof row !== 'string') return `${row[0]} = native ${functions.push(row[1]) - 1};`;
  return `${row};`;
}

function parse(text: string, className?: string): Declaration[] {
  const declarations = parseTranslationUnit(
    tokenize(text, { text: 'library' }),
    -Infinity,
    TYPE_NAMES,
    className,
  );
  for (const each of declarations)
    if (each.form === 'unread')
      throw new Error(
        `A row cannot be read: ${each.rejection.message} ${text.slice(each.at.start, each.at.start + 200)}`,
      );
  return declarations;
}

const parsed = new Map<Row | ClassRow, Declaration[]>();
const members = new WeakMap<ClassSyntax, { row: ClassRow; parsed?: Declaration[] }>();

export function declarationsOf(row: Row | ClassRow): Declaration[] {
  let declarations = parsed.get(row);
  if (declarations) return declarations;
  const isClass = typeof row !== 'string' && 'head' in row;
  declarations = parse(isClass ? `${row.head} {};` : textOf(row));
  const [syntax] = declarations;
  if (isClass && syntax.form === 'class') {
    if (row.create) syntax.native = classes.push(row.create) - 1;
    members.set(syntax, { row });
  }
  parsed.set(row, declarations);
  return declarations;
}

export function membersOf(syntax: ClassSyntax): Declaration[] {
  const own = members.get(syntax);
  if (!own) return syntax.body?.members() ?? [];
  return (own.parsed ??= parse(own.row.rows.map(textOf).join('\n'), lastPart(syntax.name).name));
}

function withoutTemplateHead(text: string): string {
  if (!text.startsWith('template')) return text;
  let at = text.indexOf('<') + 1;
  for (let depth = 1; depth > 0; at++) depth += Number(text[at] === '<') - Number(text[at] === '>');
  // A requires-clause of a row at the top stands in parentheses.
  if (!text.startsWith(' requires (', at)) return text.slice(at);
  at += ' requires ('.length;
  for (let depth = 1; depth > 0; at++) depth += Number(text[at] === '(') - Number(text[at] === ')');
  return text.slice(at);
}

/** The name that a row declares, told without parsing it. */
export function nameOf(row: TopRow): string {
  if (typeof row !== 'string' && 'name' in row) return row.name;
  const text = withoutTemplateHead(typeof row === 'string' ? row : 'head' in row ? row.head : row[0]);
  const name =
    /^\s*(?:enum class|class|struct|enum|using|concept) (\w+)(?!\w|::)|(operator(?:\(\)|""\w+|[^\w\s(]+)|\w+)(?:\(| =|$|\{)/.exec(
      text.replace('decltype(auto)', 'auto'),
    );
  if (!name) throw new Error(`A row has no name: ${text}`);
  return name[1] ?? name[2];
}

interface Namespace {
  rows: Map<string, TopRow[]>;
  inner: Map<string, Namespace>;
}

export function indexFamilies(families: readonly Family[]): Namespace {
  const global: Namespace = { rows: new Map(), inner: new Map() };
  for (const [path, rows] of families.flatMap((family) => Object.entries(family))) {
    const namespace = path
      .split('::')
      .filter(Boolean)
      .reduce((outer, name): Namespace => {
        if (!outer.inner.has(name)) outer.inner.set(name, { rows: new Map(), inner: new Map() });
        return outer.inner.get(name) as Namespace;
      }, global);
    for (const row of rows)
      if (!namespace.rows.get(nameOf(row))?.push(row)) namespace.rows.set(nameOf(row), [row]);
  }
  return global;
}

export function install(namespace: Namespace, scope: Scope): void {
  const done = new Set<string>();
  scope.pending = (name) => {
    if (done.has(name) || (!namespace.rows.has(name) && !namespace.inner.has(name))) return;
    done.add(name);
    const inner = namespace.inner.get(name);
    if (inner) install(inner, openNamespace(scope, name));
    for (const row of namespace.rows.get(name) ?? []) {
      if (typeof row !== 'string' && 'resolve' in row)
        addEntity(scope.names, name, { is: 'intrinsic', ...row });
      else for (const declaration of declarationsOf(row)) declare(declaration, scope);
    }
  };
}
