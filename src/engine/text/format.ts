// Lays JSON text out anew. It moves only white space, so digits, escapes, repeated keys and comments stay.
import { parses } from './validity.ts';

const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[^]*?\*\/|[^\s[\]{}:,"/]+|\S/g;
/** A container stays on one line if it is no wider than this. */
const INLINE_WIDTH = 56;

const opens = (token: string): boolean => token === '[' || token === '{';
const closes = (token: string): boolean => token === ']' || token === '}';
const spaced = (token: string): string => (token === ',' || token === ':' ? `${token} ` : token);

/** The index of the token that closes the container at `start`, if that fits one line. */
function inlineEnd(tokens: string[], start: number): number | undefined {
  for (let at = start, depth = 0, width = 0; width <= INLINE_WIDTH && !tokens[at].startsWith('/'); at++) {
    depth += Number(opens(tokens[at])) - Number(closes(tokens[at]));
    if (depth === 0) return at;
    width += spaced(tokens[at]).length;
  }
  return undefined;
}

/** Undefined if the text is not JSON. */
export function formatJson(text: string): string | undefined {
  if (!parses(text, true) || text.includes('\0')) return undefined;
  const tokens: string[] = text.match(TOKENS) ?? [];
  const lines: string[] = [];
  let [line, depth, lineDepth] = ['', 0, 0];
  const endLine = (): void => {
    if (line) lines.push('  '.repeat(lineDepth) + line.trimEnd());
    [line, lineDepth] = ['', depth];
  };
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const end = opens(token) ? inlineEnd(tokens, at) : undefined;
    if (end !== undefined) {
      line += tokens
        .slice(at, end + 1)
        .map(spaced)
        .join('');
      at = end;
      continue;
    }
    depth += Number(opens(token)) - Number(closes(token));
    if (closes(token)) endLine();
    line += token.startsWith('/') && /\S$/.test(line) ? ` ${token}` : spaced(token);
    if (opens(token) || token === ',' || token.startsWith('/')) endLine();
  }
  endLine();
  return `${lines.join('\n')}\n`;
}
