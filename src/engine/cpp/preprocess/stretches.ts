// A text, cut into stretches of whole lines that each seem to hold a declaration. A stretch is known by its letters,
// wherever it stands, so what is learnt of it outlives any edit elsewhere. Where the cuts fall changes only the speed.
import type { Expanded } from './folding.ts';
import { type Source, type Token, Scanner, placeIn, tokenize } from './tokens.ts';

export interface Stretch {
  text: string;
  tokenCount: number;
  /** Whether it looks like whole declarations. */
  isWhole: boolean;
  /** Whether it is cut the same whatever comes after it. */
  isSettled: boolean;
  /** What came after it last time, which nearly always does again. */
  follower?: Stretch;
  /** What it came to, under each set of macros. */
  expansions: Expanded[];
}

/** A text's tokens, with one of the kind `stretch` for each whole stretch. */
export interface Cut {
  tokens: Token[];
  /** How many there are in all. */
  count: number;
}

/** Some 100 MB of what is known about them. */
const MOST_CHARACTERS = 6_000_000;
const stretches = new Map<string, Stretch>();
const files = new Map<string, { text: string; cut: Cut }>();
let characters = 0;

export function forgetStretches(): void {
  stretches.clear();
  files.clear();
  characters = 0;
}

const MACRO_USE = /[A-Z][A-Z\d]*_\w+\s*\(/y;

/** One directive, the opening of a namespace, or the lines up to one that ends a declaration. */
function stretchAt(text: string, from: number): Stretch {
  const scanner = new Scanner(text, from);
  let [end, tokenCount, depth, last] = [text.length, 0, 0, ''];
  let [isDirective, isMacroUse, opensScope] = [false, false, false];
  const endsDeclaration = (): boolean => last === ';' || last === '}' || (last === ')' && isMacroUse);
  for (; scanner.next(); tokenCount++) {
    const { kind, start } = scanner;
    const sign = kind === 'sign' && scanner.end === start + 1 ? text[start] : '';
    if (tokenCount === 0) {
      MACRO_USE.lastIndex = start;
      [isDirective, isMacroUse] = [sign === '#', MACRO_USE.test(text)];
    } else if (
      scanner.lineEnd >= 0 &&
      (isDirective || sign === '#' || (depth > 0 ? opensScope : endsDeclaration() && sign !== '{'))
    ) {
      end = scanner.lineEnd;
      break;
    }
    if (depth === 0) opensScope ||= text.startsWith('namespace', start) || text.startsWith('"C"', start);
    if (sign === '{' || sign === '(') depth++;
    else if (sign === '}' || sign === ')') depth--;
    last = sign;
  }
  const known = stretches.get(text.slice(from, end));
  if (known) return known;
  // A copy, since a slice would keep the whole text alive.
  const own = ` ${text.slice(from, end)}`.slice(1);
  const stretch = {
    text: own,
    tokenCount,
    isWhole: !isDirective && depth === 0 && endsDeclaration(),
    // A raw string that is never closed is none, until an edit further on closes it.
    isSettled: end < text.length && !own.includes('R"'),
    expansions: [],
  };
  characters += own.length;
  stretches.set(own, stretch);
  return stretch;
}

function cutAfresh(text: string, source: Source): Cut {
  if (characters > MOST_CHARACTERS) forgetStretches();
  const cut: Cut = { tokens: [], count: 0 };
  let previous: Stretch | undefined;
  for (let start = 0; start < text.length; start += previous.text.length) {
    const likely = previous?.follower;
    const stretch =
      likely?.isSettled && text.slice(start, start + likely.text.length) === likely.text
        ? likely
        : stretchAt(text, start);
    if (previous) previous.follower = stretch;
    previous = stretch;
    cut.count += stretch.tokenCount;
    if (stretch.isWhole) {
      const at = placeIn(source, start, start + stretch.text.length);
      cut.tokens.push({
        kind: 'stretch',
        text: '',
        at,
        spelled: at,
        isSpaced: true,
        startsLine: true,
        stretch,
      });
    } else for (const token of tokenize(stretch.text, source, start)) cut.tokens.push(token);
  }
  return cut;
}

/** A file that has not changed is not read again, whichever unit includes it. */
export function cutIntoStretches(text: string, source: Source): Cut {
  if (source.file === undefined) return cutAfresh(text, source);
  const known = files.get(source.file);
  if (known?.text === text) return known.cut;
  const cut = cutAfresh(text, source);
  files.set(source.file, { text, cut });
  return cut;
}

/** The tokens that one stands for: itself, unless it is a stretch. */
export function tokensWithin(token: Token): Token[] {
  return token.stretch ? tokenize(token.stretch.text, token.at, token.at.start) : [token];
}
