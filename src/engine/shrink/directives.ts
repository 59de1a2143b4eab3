// Takes the conditions and the needless includes out of a text that includes no file of the project.
import { includesFor, standardHeadersAt } from '../codegen/headers.ts';
import type { Settings } from '../copy/request.ts';
import { describerFor } from '../copy/units.ts';
import { isStandardHeader } from '../cpp/preprocess/includes.ts';
import { unlessRejected } from '../cpp/rejection.ts';
import { tokensOf } from './listing.ts';

interface Directive {
  name: string;
  start: number;
  end: number;
}

/** The directives from an `#if` to its `#endif`. */
type Conditional = Directive[];

function directivesOf(text: string): Directive[] {
  const directives: Directive[] = [];
  let open: Directive | undefined;
  for (const { text: word, startsLine, at } of tokensOf(text)) {
    if (startsLine) open = word === '#' ? { name: '', start: at.start, end: at.end } : undefined;
    if (!open) continue;
    if (startsLine) directives.push(open);
    else open.name ||= word;
    open.end = at.end;
  }
  return directives;
}

function conditionalsOf(text: string): Conditional[] {
  const [open, closed]: Conditional[][] = [[], []];
  for (const directive of directivesOf(text)) {
    if (directive.name.startsWith('if')) open.push([directive]);
    else if (/^(el|endif)/.test(directive.name)) open.at(-1)?.push(directive);
    if (directive.name === 'endif') closed.push(...open.splice(-1));
  }
  return closed;
}

/** The stretches may overlap. */
function replaced(text: string, edits: { start: number; end: number; by?: string }[]): string {
  let [result, done] = ['', 0];
  for (const { start, end, by = '' } of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, Math.max(done, start)) + by;
    done = Math.max(done, end);
  }
  return result + text.slice(done);
}

/** Only the branches that are compiled. The preprocessor is asked, by a mark that is put into each. */
export function withConditionsSettled(settings: Settings): string {
  const { declarations } = settings;
  const conditionals = conditionalsOf(declarations);
  if (conditionals.length === 0) return declarations;
  const markOf = ({ start }: Directive): string => `branch_at_${start}`;
  const marked = replaced(
    declarations,
    conditionals.flat().map((each) => ({ start: each.end, end: each.end, by: `\n${markOf(each)};\n` })),
  );
  const output = unlessRejected(
    () => describerFor({ ...settings, declarations: marked }).unit.preprocessor.output,
  );
  const compiled = new Set(output?.map(({ text }) => text));
  const undecided = new Set(output?.flatMap(({ gap }) => [...(gap?.words ?? [])]));
  const edits = conditionals.flatMap((directives) =>
    directives.some((each) => undecided.has(markOf(each)))
      ? []
      : directives.map((each, index) => ({
          start: each.start,
          end: compiled.has(markOf(each)) ? each.end + 1 : (directives[index + 1]?.start ?? each.end),
        })),
  );
  return replaced(declarations, edits);
}

/** The headers that a text needs. Undefined if it has a name in std whose header is not known. */
function neededHeaders(code: string): Set<string> | undefined {
  const tokens = tokensOf(code);
  const found = tokens.map((_, index) => standardHeadersAt(tokens, index));
  const isUnknown = ({ text }: { text: string }, index: number): boolean =>
    tokens[index - 2]?.text === 'std' && found[index].length === 0 && !text.endsWith('_t');
  if (tokens.some(isUnknown)) return undefined;
  const always = new Set(includesFor('').split('\n'));
  const more = includesFor(code)
    .split('\n')
    .flatMap((line) => (always.has(line) ? [] : (/<(.*)>/.exec(line)?.[1] ?? [])));
  return new Set([...found.flat(), ...more, ...(/int\w*_t\b/.test(code) ? ['cstdint'] : [])]);
}

/** Without idle pragmas, repeated includes, and standard headers that nothing uses. The rest stay in place. */
export function withFewerIncludes({ declarations, steps }: Settings): string {
  const directives = directivesOf(declarations);
  const includes = directives.filter(({ name }) => name === 'include');
  const needed = neededHeaders(
    [replaced(declarations, includes), ...steps.map(({ code }) => code ?? '')].join('\n'),
  );
  const hasConditions = directives.some(({ name }) => name === 'endif');
  const seen = new Set<string>();
  const isNeedless = ({ name, start, end }: Directive): boolean => {
    const line = declarations.slice(start, end);
    if (name !== 'include') return /^#\s*pragma\s+(once|warning|(end)?region|\w+\s+diagnostic)/.test(line);
    const header = /["<](.*)[">]/.exec(line)?.[1] ?? line;
    const isRepeated = seen.has(header) && !hasConditions;
    seen.add(header);
    const isUsed = !needed || needed.has(header) || needed.has(`c${header.replace(/\.h$/, '')}`);
    return isRepeated || (isStandardHeader(header) && !isUsed);
  };
  return replaced(
    declarations,
    directives.filter(isNeedless).map(({ start, end }) => ({ start, end: end + 1 })),
  );
}
