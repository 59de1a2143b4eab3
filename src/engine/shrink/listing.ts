// All the C++ of a request as parts, and the same texts without some of them.
import type { Settings } from '../copy/request.ts';
import { type Token, tokenize } from '../cpp/preprocess/tokens.ts';
import { type Level, type Part, splitIntoParts } from './parts.ts';

export type Code = Pick<Settings, 'declarations' | 'files' | 'steps'>;

export interface Text {
  source: string;
  tokens: Token[];
  parts: Part[];
}

export const tokensOf = (text: string): Token[] => tokenize(text, { text: 'declarations' });

function read(source: string, level: Level): Text {
  const tokens = tokensOf(source);
  return { source, tokens, parts: splitIntoParts(tokens, level) };
}

/** What stands between a token and the one before, without comments. */
function gapBefore({ source, tokens }: Text, index: number): string {
  const { at, startsLine, isSpaced } = tokens[index];
  const gap = source.slice(tokens[index - 1]?.at.end ?? 0, at.start);
  const indent = /^[ \t]*/.exec(gap.slice(gap.lastIndexOf('\n') + 1))?.[0];
  if (startsLine) return `${/\n[ \t\r]*\n/.test(gap) ? '\n' : ''}\n${indent}`;
  return /\\[ \t]*\r?\n/.test(gap) ? ` \\\n${indent}` : isSpaced ? ' ' : '';
}

/** What follows a cut takes over the place on the line, or the blank line, that the cut part had. */
function gapAfterCut(owed: string | undefined, own: string, { text, startsLine }: Token): string {
  if (owed === undefined || /^[;)}]$/.test(text)) return own;
  if (!startsLine) return owed;
  return owed.startsWith('\n\n') ? own.replace(/^\n+/, '\n\n') : own;
}

function write(text: Text, gone: ReadonlySet<Part>): string {
  const { tokens } = text;
  const pieces: string[] = [];
  let next = 0;
  /** The gap before what was left out. */
  let owed: string | undefined;
  const copyUpTo = (end: number): void => {
    for (; next < end; next++) {
      const gap = gapAfterCut(owed, gapBefore(text, next), tokens[next]);
      const isAtEdge = /^[{:]$/.test(pieces.at(-1) ?? '') || tokens[next].text === '}';
      pieces.push(isAtEdge ? gap.replace('\n\n', '\n') : gap, tokens[next].text);
      owed = undefined;
    }
  };
  const visit = (parts: Part[]): void => {
    for (const part of parts) {
      if (!gone.has(part)) {
        visit(part.children);
        continue;
      }
      copyUpTo(part.from);
      const endsList = part.level === 'list' && tokens[part.to - 1].text !== ',';
      if (endsList && pieces.at(-1) === ',') pieces.length -= 2;
      owed ??= gapBefore(text, part.from);
      next = part.to;
    }
  };
  visit(text.parts);
  copyUpTo(tokens.length);
  return pieces.join('').trim();
}

export class Listing {
  readonly texts: Text[];
  /** Every part, each before those within it. */
  readonly parts: Part[] = [];
  /** The words of a part that are in none of its children. */
  readonly words = new Map<Part, Set<string>>();
  /** The words of the two types, and of the defines. */
  readonly roots: Set<string>;
  private readonly homes = new Map<Part, Text>();

  constructor(private readonly settings: Settings) {
    const { declarations, files, steps, source, target, defines } = settings;
    this.texts = [
      ...[declarations, ...Object.values(files)].map((text) => read(text, 'namespace')),
      ...steps.map(({ code = '' }) => read(code, 'block')),
    ];
    this.roots = new Set([source, target, ...defines].join(' ').match(/[\p{L}\w$]+/gu));
    for (const text of this.texts) for (const part of text.parts) this.add(part, text);
  }

  tokensOf(part: Part): Token[] {
    return this.homes.get(part)?.tokens.slice(part.from, part.to) ?? [];
  }

  without(gone: ReadonlySet<Part>): Code {
    const [declarations, ...rest] = this.texts.map((text) => write(text, gone));
    const paths = Object.keys(this.settings.files);
    return {
      declarations: declarations && `${declarations}\n`,
      files: Object.fromEntries(paths.map((path, index) => [path, `${rest[index]}\n`])),
      steps: this.settings.steps.map((step, index) =>
        step.code === undefined ? step : { ...step, code: rest[paths.length + index] },
      ),
    };
  }

  private add(part: Part, text: Text): void {
    const words = new Set<string>();
    this.parts.push(part);
    this.words.set(part, words);
    this.homes.set(part, text);
    let at = part.from;
    for (const { from, to } of [...part.children, { from: part.to, to: part.to }]) {
      for (; at < from; at++) if (text.tokens[at].kind === 'word') words.add(text.tokens[at].text);
      at = to;
    }
    for (const child of part.children) this.add(child, text);
  }
}
