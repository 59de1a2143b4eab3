// Text that is almost JSON: what it is instead, and the JSON that it stands for.
import { readQuoted } from '../cpp/preprocess/literals.ts';
import { type Token, tokenize } from '../cpp/preprocess/tokens.ts';
import { firstInvalidUtf8 } from '../json/utf8.ts';
import { parses } from './validity.ts';

export interface Diagnosis {
  /** Each completes "JSON has no …". */
  causes: string[];
  /** The text as JSON, where there is only one thing that it can mean. */
  repaired?: string;
}

/** Every piece may run to the end of its line or of the text, so that none is scanned twice. */
const PIECES =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|[“”„][^“”\n]*[“”]?|‘[^’\n]*’?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[-+]?[\w$.]+(?:[-+]\d+)?|[ \t\r\n]+|[^]/g;
const PYTHON_WORDS = new Map([
  ['True', 'true'],
  ['False', 'false'],
  ['None', 'null'],
]);

/** Undefined if the literal is wide, or no valid UTF-8. */
function literalText(token: Token): string | undefined {
  const { prefix, units } = readQuoted(token.text);
  const bytes = Uint8Array.from(units);
  return prefix === '' && firstInvalidUtf8(bytes) < 0 ? new TextDecoder().decode(bytes) : undefined;
}

/** Adjacent literals, as in `R"({…})"_json` or `"{\"a\":" "1}"`, perhaps in a declaration. */
function cppString(text: string): string | undefined {
  const tokens = /^\s*[[{]/.test(text) ? [] : tokenize(text, { text: 'source' });
  const [first, last] = [
    tokens.findIndex(({ kind }) => kind === 'string'),
    tokens.findLastIndex(({ kind }) => kind === 'string'),
  ];
  const pieces =
    first < 0
      ? []
      : tokens
          .slice(first, last + 1)
          .map((token) => (token.kind === 'string' ? literalText(token) : undefined));
  return !pieces.includes(undefined) && /^\s*[[{]/.test(pieces.join('')) ? pieces.join('') : undefined;
}

function unwrap(text: string, causes: Set<string>): string {
  const fences = text.split(/^[ \t]*(?:```|~~~).*\n?/m, 4);
  const inner = fences.length === 3 ? fences[1] : text;
  if (inner !== text) causes.add('Markdown fence around it');
  const literal = cppString(inner);
  if (literal !== undefined) causes.add('C++ string literal around it');
  return literal ?? inner;
}

function requote(piece: string): string {
  return `"${piece.slice(1, -1).replace(/\\.|"/g, (part) => (part === '"' ? '\\"' : part === "\\'" ? "'" : part))}"`;
}

/** What is wrong with one piece, and what it should be. */
function mend(
  piece: string,
  next: string | undefined,
  previous: string | undefined,
): [cause: string, text: string] | undefined {
  if (/^\/[/*]/.test(piece)) return ['comments', ''];
  if (/^'.*'$/s.test(piece)) return ['single quotes', requote(piece)];
  if (/^[“”„‘].*[“”’]$/s.test(piece)) return ['curly quotes', requote(piece)];
  if (piece === ',' && /^[\]}]$/.test(next ?? '') && !/^[[{,]$/.test(previous ?? ','))
    return ['trailing commas', ''];
  if (/^[\u00a0\u2000-\u200b\u202f\u3000]$/.test(piece)) return ['no-break or invisible spaces', ' '];
  if (next === ':' && /^[\w$]+$/.test(piece)) return ['keys without quotes', `"${piece}"`];
  if (/^[-+]?(nan|inf|infinity)$/i.test(piece))
    return ['NaN or Infinity (dump() writes them as null)', 'null'];
  const word = PYTHON_WORDS.get(piece);
  return word ? ["True, False or None in Python's spelling", word] : undefined;
}

function mendPieces(text: string, causes: Set<string>): string {
  const pieces: string[] = text.match(PIECES) ?? [];
  const solid = [...pieces.keys()].filter((index) => !/^(\s|\u200b|\/[/*])/.test(pieces[index]));
  let passed = 0;
  const mended = pieces.map((piece, index) => {
    const previous = pieces[solid[passed - 1]];
    if (solid[passed] === index) passed++;
    const [cause, better] = mend(piece, pieces[solid[passed]], previous) ?? [];
    if (cause) causes.add(cause);
    // A comment between two words must keep them apart.
    return cause === 'comments' && /\w/.test(pieces[index + 1] ?? '') ? ' ' : (better ?? piece);
  });
  return mended.join('');
}

/** Undefined for JSON, and for text with no fault that is known here. */
export function diagnose(text: string): Diagnosis | undefined {
  if (parses(text)) return undefined;
  if (text.trim() === '') return { causes: ['empty document: this one holds no value at all'] };
  const causes = new Set<string>();
  let repaired = mendPieces(unwrap(text.replace(/^\ufeff/, ''), causes), causes);
  const lines = repaired
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length > 1 && lines.slice(0, 20).every((line) => parses(line))) {
    causes.add('second value after the first: this is JSON Lines');
    repaired = `[\n${lines.map((line) => `  ${line}`).join(',\n')}\n]\n`;
  }
  return causes.size === 0 ? undefined : { causes: [...causes], ...(parses(repaired) && { repaired }) };
}
