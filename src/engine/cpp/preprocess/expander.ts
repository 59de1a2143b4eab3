// Macro expansion. A macro is switched off while its own result is being read, which is why this ends.
import { LIMITS, formatCount } from '../../limits.ts';
import {
  type Place,
  type Rejection,
  compileError,
  inSameText,
  joinPlaces,
  notModelled,
} from '../rejection.ts';
import { type Expansion, type Token, spell, tokenize, wordsOf } from './tokens.ts';

export interface Macro {
  name: string;
  /** Undefined for a macro without parentheses. */
  parameters?: string[];
  /** The last parameter takes all further arguments. */
  isVariadic?: boolean;
  /** A function makes the result from the arguments as they were written. */
  body: readonly Token[] | ((name: Token, args: Token[][]) => Token[] | Rejection);
  /** Whether each use gives something else. */
  varies?: boolean;
  /** All of the above as a text, once two macros have been compared. */
  definition?: string;
}

/** What all the expanders of one translation unit share. */
export interface Expanding {
  find: (name: string) => Macro | undefined;
  active: Set<Macro>;
  made: number;
  /** How many had been made when the outermost macro began. */
  madeBeforeUse: number;
  depth: number;
}

interface Frame {
  tokens: readonly Token[];
  next: number;
  macro?: Macro;
}

export function gapToken(from: Token, words: ReadonlySet<string>, rejection: Rejection): Token {
  return { ...from, kind: 'gap', text: '…', gap: { words, rejection } };
}

export function countTokens(shared: Expanding, count: number, at: Place): void {
  shared.made += count;
  if (shared.made > LIMITS.tokens)
    throw notModelled(
      `The C++ has more than ${formatCount(LIMITS.tokens)} tokens once its macros are expanded.`,
      at,
    );
}

/** The use of a macro, as near as it can be had to something that the user wrote. */
function placeOfUse(name: Token, opening: Token | undefined, closing: Token, args: Token[][]): Place {
  if (!opening) return name.at;
  if (closing.spelled.text === 'library') return args[0]?.[0]?.at ?? name.at;
  const isAdjacent = inSameText(name.spelled, opening.spelled) && name.spelled.end === opening.spelled.start;
  return joinPlaces(isAdjacent ? name.spelled : opening.spelled, closing.spelled);
}

/** A token of a macro's body, at a use of that macro. Spreading it would take several times as long. */
function placed({ kind, text, spelled, isSpaced, startsLine }: Token, at: Place, via: Expansion): Token {
  return { kind, text, at, spelled, isSpaced, startsLine, via };
}

function stringify(tokens: Token[]): string {
  const escaped = tokens.map((token) =>
    token.kind === 'string' || token.kind === 'char'
      ? { ...token, text: token.text.replace(/["\\]/g, '\\$&') }
      : token,
  );
  return `"${spell(escaped)}"`;
}

function paste(left: Token, right: Token): Token[] {
  const text = left.text + right.text;
  if (text.length > LIMITS.declarationBytes) throw notModelled('## makes a token that is too long.', left.at);
  const pasted = tokenize(text, { text: 'library' });
  return pasted.length === 1 ? [{ ...left, kind: pasted[0].kind, text, isPainted: false }] : [left, right];
}

function closingIndex(body: readonly Token[], opening: number): number {
  let depth = 0;
  for (let index = opening; index < body.length; index++) {
    depth += Number(body[index].text === '(') - Number(body[index].text === ')');
    if (depth === 0) return index;
  }
  return body.length;
}

export class Expander {
  private readonly frames: Frame[] = [];

  constructor(
    private readonly shared: Expanding,
    /** `isFree` says that the token is not wanted for the arguments of a macro. */
    private readonly source: (isFree: boolean) => Token | undefined,
  ) {}

  static all(shared: Expanding, tokens: readonly Token[]): Token[] {
    if (!tokens.some(({ kind, text }) => kind === 'word' && shared.find(text))) return [...tokens];
    if (++shared.depth > LIMITS.syntaxDepth)
      throw notModelled(`Macros are nested more than ${LIMITS.syntaxDepth} deep.`, tokens[0].at);
    let next = 0;
    const result = new Expander(shared, () => tokens[next++]).rest();
    shared.depth--;
    return result;
  }

  rest(): Token[] {
    const result: Token[] = [];
    for (let token = this.next(); token; token = this.next()) result.push(token);
    return result;
  }

  /** The next token that no macro replaces. */
  next(): Token | undefined {
    for (;;) {
      const token = this.take(true);
      const macro = token?.kind === 'word' && !token.isPainted ? this.shared.find(token.text) : undefined;
      if (!token || !macro) return token;
      if (this.shared.active.has(macro)) return { ...token, isPainted: true };
      const { shared } = this;
      if (shared.depth === 0 && shared.active.size === 0) shared.madeBeforeUse = shared.made;
      const tokens = this.expand(token, macro);
      if (!tokens) return token;
      countTokens(shared, tokens.length + 1, token.at);
      if (shared.made - shared.madeBeforeUse > LIMITS.macroTokens)
        throw notModelled(
          `This one use of a macro makes more than ${formatCount(LIMITS.macroTokens)} tokens.`,
          token.at,
        );
      this.frames.push({ tokens, next: 0, macro });
      this.shared.active.add(macro);
    }
  }

  private take(isFree: boolean = false): Token | undefined {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      if (frame.next < frame.tokens.length) return frame.tokens[frame.next++];
      if (frame.macro) this.shared.active.delete(frame.macro);
      this.frames.pop();
    }
    return this.source(isFree);
  }

  private readArguments({ parameters = [], isVariadic }: Macro): { args: Token[][]; closing?: Token } {
    const args: Token[][] = [[]];
    let depth = 0;
    for (let token = this.take(); token; token = this.take()) {
      if (token.text === ')' && depth === 0) return { args, closing: token };
      depth += Number(token.text === '(') - Number(token.text === ')');
      const takesRest = isVariadic && args.length === parameters.length;
      if (token.text === ',' && depth === 0 && !takesRest) args.push([]);
      else args[args.length - 1].push(token);
    }
    return { args };
  }

  /** Undefined where a macro with parameters is not followed by any. */
  private expand(name: Token, macro: Macro): Token[] | undefined {
    const { parameters, isVariadic } = macro;
    const opening = parameters && this.take();
    if (parameters && opening?.text !== '(') {
      if (opening) this.frames.push({ tokens: [opening], next: 0 });
      return undefined;
    }
    const { args, closing } = parameters ? this.readArguments(macro) : { args: [], closing: name };
    const broken = (rejection: Rejection): Token[] => [gapToken(name, wordsOf(args.flat()), rejection)];
    if (!closing) return broken(compileError(`Expected ')' after the arguments of ${macro.name}.`, name.at));
    if (parameters?.length === 0 && args[0].length === 0) args.shift();
    if (isVariadic && args.length + 1 === parameters?.length) args.push([]);
    if (args.length !== (parameters?.length ?? 0))
      return broken(
        compileError(`${macro.name} takes ${parameters?.length} arguments, not ${args.length}.`, name.at),
      );
    const body = typeof macro.body === 'function' ? macro.body(name, args) : macro.body;
    if (body instanceof Error) return broken(body);
    if (typeof macro.body === 'function') return [...body];
    const via: Expansion = { name: macro.name, nameAt: name.at, closingAt: closing.at, outer: name.via };
    const result = this.substitute(
      body,
      parameters ?? [],
      args,
      placeOfUse(name, opening, closing, args),
      via,
    );
    if (result.length > 0 && result[0].isSpaced !== name.isSpaced)
      result[0] = { ...result[0], isSpaced: name.isSpaced };
    return result;
  }

  private substitute(
    body: readonly Token[],
    parameters: string[],
    args: Token[][],
    at: Place,
    via: Expansion,
  ): Token[] {
    const result: Token[] = [];
    const expanded: Token[][] = [];
    const expandedAt = (index: number): Token[] =>
      (expanded[index] ??= Expander.all(this.shared, args[index]));
    let pastes = false;
    let isLeftEmpty = false;
    for (let index = 0; index < body.length; index++) {
      const token = body[index];
      if (token.text === '##') {
        pastes = true;
        continue;
      }
      const parameter = token.kind === 'word' ? parameters.indexOf(token.text) : -1;
      const quoted = token.text === '#' ? parameters.indexOf(body[index + 1]?.text) : -1;
      let piece: Token[];
      if (quoted >= 0) {
        piece = [{ ...token, kind: 'string', text: stringify(args[quoted]), at, via }];
        index++;
      } else if (token.text === '__VA_OPT__' && args.length > 0) {
        const end = closingIndex(body, index + 1);
        const hasMore = expandedAt(args.length - 1).length > 0;
        piece = hasMore ? this.substitute(body.slice(index + 2, end), parameters, args, at, via) : [];
        index = end;
      } else if (parameter < 0) piece = [placed(token, at, via)];
      else piece = pastes || body[index + 1]?.text === '##' ? args[parameter] : expandedAt(parameter);

      countTokens(this.shared, piece.length >> 4, at);
      const left: Token | undefined = pastes && !isLeftEmpty ? result.pop() : undefined;
      // In `, ## __VA_ARGS__` the comma goes if there are no arguments, as g++, clang and MSVC all have it.
      const isOptionalComma = left?.text === ',' && parameter === parameters.length - 1;
      if (left && piece.length > 0)
        result.push(...(isOptionalComma ? [left, piece[0]] : paste(left, piece[0])));
      else if (left && !isOptionalComma) result.push(left);
      else if (piece.length > 0)
        result.push(
          piece[0].isSpaced === token.isSpaced ? piece[0] : { ...piece[0], isSpaced: token.isSpaced },
        );
      for (let rest = 1; rest < piece.length; rest++) result.push(piece[rest]);
      isLeftEmpty = piece.length === 0 && !left;
      pastes = false;
    }
    return result;
  }
}
