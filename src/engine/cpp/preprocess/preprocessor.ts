// Files and macros in, tokens out. It follows the directives; the expander does the rest.
import { LIMITS } from '../../limits.ts';
import { type Place, joinPlaces, notModelled } from '../rejection.ts';
import type { Inquirer } from '../snapshot.ts';
import { judgeCondition } from './condition.ts';
import { Expander, type Expanding, type Macro, countTokens, gapToken } from './expander.ts';
import { type Expanded, Nesting, callsIn, fold } from './folding.ts';
import { isLibraryHeader, isStandardHeader, vendoredVersion } from './includes.ts';
import { cutIntoStretches, tokensWithin } from './stretches.ts';
import { type Source, type Token, declarableWords, spell, tokenize, widthOf, wordsOf } from './tokens.ts';

export interface Surroundings {
  files: Inquirer;
  /** The macros of the compiler, the system and the libraries. */
  predefined(name: string): Macro | undefined;
  /** Whether a header is one that the model stands in for. */
  standsInFor(path: string): boolean;
  /** Whether a macro is defined by some of the platform's compilers only. */
  isDisputed(name: string): boolean;
  /** Reads every token, however often it has before. The result is the same. */
  neverFolds?: boolean;
}

/** An #if that took a macro for undefined, and the orders of the tokens that hang on it. */
export interface Choice {
  macro: string;
  at: Place;
  from: number;
  to: number;
  /** The names that what it left out may declare. */
  skipped: Set<string>;
  /** The includes that were missing by then, which might have defined it. */
  unseenCount: number;
}

interface OpenFile {
  path?: string;
  tokens: readonly Token[];
  next: number;
  groups: Group[];
  /** The tokens that are left of a stretch, last first. */
  unfolded: Token[];
}

/** One #if, up to its #endif. */
interface Group {
  isTaken: boolean;
  choices: Choice[];
}

export function readMacro([name, ...rest]: readonly Token[]): Macro {
  if (rest[0]?.text !== '(' || rest[0].isSpaced) return { name: name.text, body: rest };
  const closing = rest.findIndex(({ text }) => text === ')');
  const list = rest.slice(1, closing).map(({ text }) => text);
  const isVariadic = list.at(-1) === '...';
  const parameters = list.filter((text) => text !== ',' && text !== '...');
  if (isVariadic && (list.at(-2) ?? ',') === ',') parameters.push('__VA_ARGS__');
  return { name: name.text, parameters, isVariadic, body: rest.slice(closing + 1) };
}

export class Preprocessor {
  /** How many tokens have been read, as the parser counts them. A declaration's `order` is such a count. */
  order = 0;
  readonly unseen: { path: string; at: Place }[] = [];
  /** The includes that the model stood in for. */
  readonly modelled = new Set<string>();
  readonly choices: Choice[] = [];
  /** Each #error that was met. */
  readonly errors: { text: string; at: Place }[] = [];
  /** The files that were read, each with those that it included. */
  readonly reached = new Map<string, Set<string>>();
  /** The macros as they were when nlohmann/json was first included, which is when it reads its settings. */
  private atLibrary?: Map<string, Macro | undefined>;
  /** Whether a #pragma pack was met, after which the sizes of classes are not known. */
  mayPack = false;
  private readonly macros = new Map<string, Macro | undefined>();
  private readonly once = new Set<string>();
  private readonly included = new Set<string>();
  private readonly emitted: Token[] = [];
  private nesting = new Nesting();
  private readonly open: OpenFile[] = [];
  private readonly shared: Expanding = {
    find: (name) => this.find(name),
    active: new Set(),
    made: 0,
    madeBeforeUse: 0,
    depth: 0,
  };

  constructor(private readonly surroundings: Surroundings) {}

  find(name: string): Macro | undefined {
    return this.macros.has(name) ? this.macros.get(name) : this.surroundings.predefined(name);
  }

  /** Whether one of the library's settings is on; undefined if it is not set. */
  setting(name: string): boolean | undefined {
    const body = (this.atLibrary ?? this.macros).get(name)?.body;
    return typeof body === 'object' ? judgeCondition(this.expand(body)) : undefined;
  }

  isDefined(name: string): boolean {
    return this.macros.get(name) !== undefined;
  }

  /** As after -D. */
  define(flag: string): void {
    const text = flag.trim().replace(/^-D\s*/, '');
    const tokens = tokenize(text.includes('=') ? text.replace('=', ' ') : `${text} 1`, { text: 'library' });
    if (tokens[0]?.kind === 'word') this.macros.set(tokens[0].text, readMacro(tokens));
  }

  /** Reads on with one more text, and gives its tokens. Some of them may be folded. */
  read(text: string, source: Source): Token[] {
    if (source.file !== undefined) this.reached.set(source.file, new Set());
    const { tokens } = cutIntoStretches(text, source);
    this.open.push({ path: source.file, tokens, next: 0, groups: [], unfolded: [] });
    this.nesting = new Nesting();
    const first = this.emitted.length;
    const expander = new Expander(this.shared, (isFree) => this.take(isFree));
    for (let token = expander.next(); token; token = expander.next()) {
      this.emitted.push(token);
      this.nesting.pass(token);
      if ((this.order += widthOf(token)) > LIMITS.tokens) countTokens(this.shared, Infinity, token.at);
    }
    return this.emitted.slice(first);
  }

  /** Everything read so far. */
  get output(): Token[] {
    return this.tokens(() => true);
  }

  /** Everything read so far, less the folded stretches that are of no interest. */
  tokens(matters: (stretch: Expanded) => boolean): Token[] {
    const tokens: Token[] = [];
    for (const token of this.emitted)
      if (!token.folded) tokens.push(token);
      else if (matters(token.folded.expanded)) for (const each of token.folded.tokens) tokens.push(each);
    return tokens;
  }

  /** The words that look like the use of a macro, and are none. */
  calls(): Set<string> {
    const calls = new Set(callsIn(this.emitted));
    for (const { folded } of this.emitted) for (const name of folded?.expanded.calls ?? []) calls.add(name);
    return calls;
  }

  /** A text that has no directives, with its macros expanded. */
  expand(tokens: readonly Token[]): Token[] {
    return Expander.all(this.shared, tokens);
  }

  private take(isFree: boolean): Token | undefined {
    for (let file = this.open.at(-1); file; file = this.open.at(-1)) {
      if (file.unfolded.length > 0) return file.unfolded.pop();
      const token = file.tokens[file.next];
      if (!token) this.open.pop();
      else if (token.stretch) {
        file.next++;
        const mayFold = isFree && this.nesting.isBetweenDeclarations && !this.surroundings.neverFolds;
        const folded = mayFold && fold(token.stretch, token, this.shared);
        if (folded) return folded;
        file.unfolded = tokensWithin(token).reverse();
      } else if (token.text !== '#' || !token.startsLine) return file.tokens[file.next++];
      else {
        const gap = this.directive(file, this.line(file));
        if (gap) return gap;
      }
    }
    return undefined;
  }

  /** The tokens of a directive, after its `#`. */
  private line(file: OpenFile): Token[] {
    const start = ++file.next;
    while (file.next < file.tokens.length && !file.tokens[file.next].startsLine) file.next++;
    return file.tokens.slice(start, file.next);
  }

  private directive(file: OpenFile, [name, ...rest]: Token[]): Token | undefined {
    const text = name?.text ?? '';
    if (/^if(n?def)?$/.test(text)) {
      file.groups.push({ isTaken: false, choices: [] });
      return this.branch(file, name, rest);
    }
    if (/^(el(if(n?def)?|se)|endif)$/.test(text)) return this.branch(file, name, rest);
    if (text === 'define' && rest[0]?.kind === 'word') this.macros.set(rest[0].text, readMacro(rest));
    else if (text === 'undef' && rest[0]) this.macros.set(rest[0].text, undefined);
    else if (text === 'include' || text === 'import') this.include(file, name, rest);
    else if (text === 'pragma' && rest[0]?.text === 'once' && file.path) this.once.add(file.path);
    else if (text === 'pragma') this.mayPack ||= rest[0]?.text === 'pack';
    else if (text === 'error')
      this.errors.push({ text: spell(rest), at: joinPlaces(name.at, (rest.at(-1) ?? name).at) });
    return undefined;
  }

  /** Moves on to the branch that is taken, or past the #endif. What cannot be judged becomes a gap. */
  private branch(file: OpenFile, first: Token, firstRest: Token[]): Token | undefined {
    const group = file.groups.at(-1);
    let doubt: { token: Token; words: Set<string> } | undefined;
    for (let [name, ...rest] = [first, ...firstRest]; group && name && name.text !== 'endif';) {
      if (!group.isTaken) {
        const holds = name.text === 'else' || this.holds(file, group, name, rest);
        group.isTaken = holds !== false;
        if (holds) return undefined;
        const at = joinPlaces(name.at, (rest.at(-1) ?? name).at);
        if (holds === undefined)
          doubt = { token: { ...name, at, text: `#${spell([name, ...rest])}` }, words: new Set() };
      }
      const start = file.next;
      this.skipBranch(file);
      const left =
        doubt || group.choices.length > 0 ? file.tokens.slice(start, file.next).flatMap(tokensWithin) : [];
      for (const word of doubt ? wordsOf(left) : []) doubt?.words.add(word);
      for (const word of declarableWords(left)) for (const { skipped } of group.choices) skipped.add(word);
      [name, ...rest] = this.line(file);
    }
    file.groups.pop();
    for (const choice of group?.choices ?? []) choice.to = this.order;
    if (!doubt) return undefined;
    const { token, words } = doubt;
    return gapToken(
      token,
      words,
      notModelled(`Whether ${token.text.slice(0, 80)} holds cannot be told here.`, token.at),
    );
  }

  private skipBranch(file: OpenFile): void {
    const { tokens } = file;
    for (let depth = 0; file.next < tokens.length; file.next++) {
      if (tokens[file.next].text !== '#' || !tokens[file.next].startsLine) continue;
      const name = tokens[file.next + 1]?.text ?? '';
      if (name.startsWith('if')) depth++;
      else if (depth === 0 && /^(el(if|se)|endif)/.test(name)) return;
      else if (name === 'endif') depth--;
    }
  }

  private holds(file: OpenFile, group: Group, directive: Token, rest: Token[]): boolean | undefined {
    const number = (token: Token, holds: boolean): Token => ({
      ...token,
      kind: 'number',
      text: holds ? '1' : '0',
    });
    // An include guard, or a default: the next line defines what this one asks for.
    const isGuard = ({ text }: Token): boolean =>
      file.tokens[file.next + 1]?.text === 'define' && file.tokens[file.next + 2]?.text === text;
    const defined = (token: Token): Token => {
      if (this.find(token.text)) return number(token, true);
      if (this.surroundings.isDisputed(token.text)) return { ...token, kind: 'gap' };
      if (!isGuard(token) && !/^_[_A-Z]/.test(token.text)) {
        const from = this.order;
        const choice = {
          macro: token.text,
          at: token.at,
          from,
          to: from,
          skipped: new Set<string>(),
          unseenCount: this.unseen.length,
        };
        group.choices.push(choice);
        this.choices.push(choice);
      }
      return number(token, false);
    };
    if (directive.text.endsWith('def')) {
      const holds = rest[0] && judgeCondition([defined(rest[0])]);
      return holds === undefined ? undefined : holds !== directive.text.endsWith('ndef');
    }
    const resolved: Token[] = [];
    for (let index = 0; index < rest.length; index++) {
      const token = rest[index];
      const hasParentheses = rest[index + 1]?.text === '(';
      if (token.text === 'defined' && rest[index + (hasParentheses ? 2 : 1)]) {
        resolved.push(defined(rest[index + (hasParentheses ? 2 : 1)]));
        index += hasParentheses ? 3 : 1;
      } else if (token.text === '__has_include' && hasParentheses) {
        const closing = rest.findIndex(({ text }, at) => at > index && text === ')');
        const end = closing < 0 ? rest.length : closing;
        const isThere = this.locate(file, rest.slice(index + 2, end)).file !== undefined;
        resolved.push(isThere ? number(token, true) : { ...token, kind: 'gap' });
        index = end;
      } else resolved.push(token);
    }
    const expanded = this.expand(resolved);
    const isUnknownName = ({ kind, text }: Token, index: number): boolean =>
      kind === 'word' && !/^(true|false|and|or|not)$/.test(text) && expanded[index + 1]?.text !== '(';
    return judgeCondition(
      expanded.map((token, index) =>
        isUnknownName(token, index) ? { ...defined(token), text: '0' } : token,
      ),
    );
  }

  /** `file` is null for a header that the model has its own knowledge of. */
  private locate(from: OpenFile, written: Token[]): { path: string; file?: string | null } {
    const text = spell(written[0]?.kind === 'word' ? this.expand(written) : written);
    const path = /^["<]([^">]*)/.exec(text)?.[1].replaceAll('\\', '/') ?? text;
    const isQuoted = text.startsWith('"');
    if (isLibraryHeader(path) || this.surroundings.standsInFor(path) || (!isQuoted && isStandardHeader(path)))
      return { path, file: null };
    const { index, project } = this.surroundings.files;
    const file = index.find(path, isQuoted, from.path);
    if (file !== undefined)
      return { path, file: project.factOf(file, vendoredVersion, vendoredVersion) ? null : file };
    return { path, file: isStandardHeader(path) || /(^|\/)json(_fwd)?\.hpp$/.test(path) ? null : undefined };
  }

  private include(from: OpenFile, directive: Token, written: Token[]): void {
    const { path, file } = this.locate(from, written);
    const at = joinPlaces((written[0] ?? directive).at, (written.at(-1) ?? directive).at);
    if (file === undefined && !this.unseen.some((each) => each.path === path)) this.unseen.push({ path, at });
    if (file === null && /json\.h/.test(path)) this.atLibrary ??= new Map(this.macros);
    if (file === null) this.modelled.add(path);
    if (typeof file !== 'string') return;
    if (from.path !== undefined) this.reached.get(from.path)?.add(file);
    if (this.once.has(file)) return;
    if (this.open.length > LIMITS.includeDepth)
      throw notModelled(`Includes are nested more than ${LIMITS.includeDepth} deep.`, at);
    const { tokens, count } = cutIntoStretches(this.surroundings.files.textOf(file), { text: 'file', file });
    // A file that is met again is nearly always skipped by its guard, which is quick.
    countTokens(this.shared, this.included.has(file) ? 1 + (count >> 5) : count, at);
    this.included.add(file);
    if (!this.reached.has(file)) this.reached.set(file, new Set());
    this.open.push({ path: file, tokens, next: 0, groups: [], unfolded: [] });
  }
}
