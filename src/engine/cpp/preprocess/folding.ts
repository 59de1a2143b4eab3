// A stretch that has been expanded before, under the same macros, goes on to the parser as one folded token.
// Its own tokens are made only if they are asked for, and then at the place where it stands now.
import type { Parsed } from '../syntax/folded.ts';
import { Expander, type Expanding, type Macro, countTokens } from './expander.ts';
import { type Stretch, tokensWithin } from './stretches.ts';
import { type Token, spell, widthOf } from './tokens.ts';

/** What a stretch comes to. None of this depends on where it stands. */
export interface Expanded {
  /** The words that it met and that were no macros. */
  words: string[];
  macros: { name: string; definition: string }[];
  /** The words that are left, and look like the use of a macro. */
  calls: string[];
  /** Its tokens as the parser counts them, and those that its macros made on the way. */
  width: number;
  made: number;
  canFold: boolean;
  /** The parser's own notes. */
  parsed?: Parsed;
}

/** One for each version of the library, and one to spare. */
const MOST_EXPANSIONS = 4;
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

function definitionOf(macro: Macro): string {
  const { parameters, isVariadic, body } = macro;
  return (macro.definition ??= `${parameters?.join()} ${isVariadic} ${typeof body === 'function' ? '' : spell(body)}`);
}

/** The words that may be macros which nothing has defined. */
export function callsIn(tokens: readonly Token[]): string[] {
  return tokens
    .filter(
      ({ kind, text }, index) =>
        kind === 'word' && tokens[index + 1]?.text === '(' && /^(NLOHMANN|[A-Z][A-Z\d]*_)/.test(text),
    )
    .map(({ text }) => text);
}

/** Whether they end a declaration, and leave nothing open for later tokens to close. */
function isClosed(tokens: readonly Token[]): boolean {
  const open: string[] = [];
  for (const { kind, text } of tokens) {
    if (kind === 'gap') return false;
    if (kind !== 'sign') continue;
    const closer = CLOSERS.get(text);
    if (closer) open.push(closer);
    else if ((text === ')' || text === ']' || text === '}') && open.pop() !== text) return false;
  }
  return open.length === 0 && /^[;}]$/.test(tokens.at(-1)?.text ?? '');
}

function expandAlone(token: Token, find: Expanding['find'], made: number): { tokens: Token[]; made: number } {
  const alone: Expanding = { find, active: new Set(), made, madeBeforeUse: made, depth: 0 };
  const source = tokensWithin(token);
  let next = 0;
  return { tokens: new Expander(alone, () => source[next++]).rest(), made: alone.made - made };
}

export class Folded {
  constructor(
    readonly expanded: Expanded,
    readonly source: Token,
    /** Those of `expanded`, as this unit has them. */
    private readonly macros: Macro[],
    private made?: Token[],
  ) {}

  get tokens(): Token[] {
    const find = (name: string): Macro | undefined => this.macros.find((macro) => macro.name === name);
    return (this.made ??= expandAlone(this.source, find, 0).tokens);
  }
}

function recall(expanded: Expanded, token: Token, { find }: Expanding): Folded | undefined {
  const macros: Macro[] = [];
  for (const { name, definition } of expanded.macros) {
    const macro = find(name);
    if (!macro || definitionOf(macro) !== definition) return undefined;
    macros.push(macro);
  }
  for (const word of expanded.words) if (find(word)) return undefined;
  return new Folded(expanded, token, macros);
}

function learn({ expansions }: Stretch, token: Token, shared: Expanding): Folded {
  const met = new Map<string, Macro | undefined>();
  const find = (name: string): Macro | undefined => {
    if (!met.has(name)) met.set(name, shared.find(name));
    const macro = met.get(name);
    return macro?.varies ? undefined : macro;
  };
  const { tokens, made } = expandAlone(token, find, shared.made);
  const macros = [...met.values()].filter((macro) => macro !== undefined);
  const expanded = {
    words: [...met.keys()].filter((name) => !met.get(name)),
    macros: macros.map((macro) => ({ name: macro.name, definition: definitionOf(macro) })),
    calls: callsIn(tokens),
    width: tokens.reduce((sum, each) => sum + widthOf(each), 0),
    made,
    canFold: isClosed(tokens) && !macros.some(({ varies }) => varies),
  };
  if (expansions.unshift(expanded) > MOST_EXPANSIONS) expansions.pop();
  return new Folded(expanded, token, macros, tokens);
}

/** Undefined for a stretch that has to be read token by token. */
export function fold(stretch: Stretch, token: Token, shared: Expanding): Token | undefined {
  let folded: Folded | undefined;
  for (const expanded of stretch.expansions) folded ??= recall(expanded, token, shared);
  folded ??= learn(stretch, token, shared);
  if (!folded.expanded.canFold) return undefined;
  const { at } = token;
  countTokens(shared, folded.expanded.made, at);
  return { kind: 'stretch', text: '', at, spelled: at, isSpaced: true, startsLine: true, folded };
}

/** Follows the output, to tell where a declaration of a namespace may start. The parser has the last word on that. */
export class Nesting {
  private depth = 0;
  private last = ';';
  private opensScope = false;

  get isBetweenDeclarations(): boolean {
    return this.depth === 0 && (this.last === ';' || this.last === '}' || this.last === '{');
  }

  pass({ text, folded }: Token): void {
    if (folded) return;
    if (text === '{' && !this.opensScope) this.depth++;
    else if (text === '}' && this.depth > 0) this.depth--;
    if (text === 'namespace' || text === '"C"') this.opensScope = true;
    else if (text === '{' || text === ';') this.opensScope = false;
    this.last = text;
  }
}
