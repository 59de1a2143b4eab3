// The declarations of a folded token. Once a stretch has been parsed, its outline says what it declares,
// and it is parsed again, where it stands now, only when more than that is asked of it.
import type { Folded } from '../preprocess/folding.ts';
import type { Token } from '../preprocess/tokens.ts';
import { type Place, inSameText } from '../rejection.ts';
import { type Outline, outlineOf } from './outlines.ts';
import type { TypeNames } from './parser.ts';
import type { Declaration, Unread } from './tree.ts';

type Read = Exclude<Declaration, Unread>;

export interface Parsed {
  /** Each with its order within the stretch, and whether its place lies there rather than in a macro. */
  outlines: { outline: Outline; offset: number; isWithin: boolean }[];
  /** Which names the parser asked about, and whether each was a type. */
  answers: [string, boolean][];
  typeNames: string[];
}

type Parse = (tokens: readonly Token[], firstOrder: number, typeNames: TypeNames) => Declaration[];

/** Notes what one stretch asks and adds. Its bodies, which are parsed later, meet the unit's names as they are then. */
class NotedNames implements TypeNames {
  readonly added = new Set<string>();
  isNoting = true;

  constructor(
    private readonly names: TypeNames,
    readonly answers: Map<string, boolean>,
  ) {}

  has(name: string): boolean {
    if (!this.isNoting) return this.names.has(name);
    if (this.added.has(name)) return true;
    if (!this.answers.has(name)) this.answers.set(name, this.names.has(name));
    return this.answers.get(name) === true;
  }

  add(name: string): void {
    (this.isNoting ? this.added : this.names).add(name);
  }
}

interface Deferred {
  outline: Outline;
  order: number;
  within?: Place;
  index: number;
  readAll(): Declaration[];
}

const read = (deferred: Deferred): Declaration => deferred.readAll()[deferred.index];

/** Stands for a declaration, and parses it when more than its outline and its order is asked for. */
const READ_ON_USE: ProxyHandler<Deferred> = {
  get(deferred, key): unknown {
    if (key === 'outline') return deferred.outline;
    if (key === 'within') return deferred.within;
    if (key === 'order') return deferred.order;
    return key === 'form' ? deferred.outline.form : Reflect.get(read(deferred), key);
  },
  has: (deferred, key) => key in read(deferred),
  ownKeys: (deferred) => Reflect.ownKeys(read(deferred)),
  getOwnPropertyDescriptor: (deferred, key) => Reflect.getOwnPropertyDescriptor(read(deferred), key),
};

/** What is broken may mean something else beside its neighbours, and what has no name is named by its order. */
function standsAlone(syntax: Declaration): syntax is Read {
  if (syntax.form === 'unread' || syntax.form === 'namespace') return false;
  return (syntax.form !== 'class' && syntax.form !== 'enum') || !syntax.name.parts[0].name.startsWith('(');
}

/** Undefined if its tokens have to be parsed among the others. */
export function declarationsIn(
  folded: Folded,
  firstOrder: number,
  typeNames: TypeNames,
  parse: Parse,
): Declaration[] | undefined {
  const {
    expanded,
    source: { at },
  } = folded;
  const parseWith = (names: NotedNames): Declaration[] => {
    const declarations = parse(folded.tokens, firstOrder, names);
    names.isNoting = false;
    return declarations;
  };
  const { parsed } = expanded;
  if (parsed?.answers.every(([name, isType]) => typeNames.has(name) === isType)) {
    for (const name of parsed.typeNames) typeNames.add(name);
    let all: Declaration[] | undefined;
    const readAll = (): Declaration[] =>
      (all ??= parseWith(new NotedNames(typeNames, new Map(parsed.answers))));
    return parsed.outlines.map(({ outline, offset, isWithin }, index) => {
      const order = firstOrder + offset;
      return new Proxy(
        { outline, order, within: isWithin ? at : undefined, index, readAll },
        READ_ON_USE,
      ) as unknown as Declaration;
    });
  }
  const names = new NotedNames(typeNames, new Map());
  const declarations = parseWith(names);
  if (!declarations.every(standsAlone)) return void (expanded.canFold = false);
  for (const name of names.added) typeNames.add(name);
  expanded.parsed = {
    outlines: declarations.map((each) => ({
      outline: outlineOf(each),
      offset: each.order - firstOrder,
      isWithin: inSameText(each.at, at) && each.at.start >= at.start && each.at.end <= at.end,
    })),
    answers: [...names.answers],
    typeNames: [...names.added],
  };
  return declarations;
}
